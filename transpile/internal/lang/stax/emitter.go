package stax

import (
	"cmp"
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// An emitter is the lowest layer of the compiler: it emits calls of the runtime,
// tests of kinds, assumptions and loops, and counts their effects.
type emitter struct {
	*flow.Builder
	*unit
	scope
	here *instruction
	none flow.Value

	speculative bool // the code may assume what is likely
	blockValues bool // some block is put where any value may be

	effects  effects
	evidence evidence
	regions  regions

	// What is known of an array beside its type, by its atom.
	virtuals map[ir.Expr]*virtual
	texts    map[ir.Expr]string
}

// effects counts what the code lowered so far may do.
type effects struct {
	writes      int // prints, failures and changes of the machine
	reads       int // of the registers
	assumptions int
	underflows  int // pops that are sure to find nothing
	views       int // which assume that no range is huge
	work        int // loops, and calls that may take more than constant time
	lowest      int // the fewest held slots that a pop has left on the main stack
}

// pos returns where the current instruction stands, as the runtime takes it.
func (c *emitter) pos() ir.Expr {
	if c.position != nil {
		return c.position
	}
	return c.Pos()
}

func (c *emitter) site() ir.Expr { return ir.Method(ir.Pure, siteType, c.machine, "At", c.pos()) }

// runtimeCall returns a call of a function that takes the current site first.
func (c *emitter) runtimeCall(effect ir.Effect, result ir.Type, name string, args ...ir.Expr) *ir.Op {
	c.effects.work++
	return c.quickCall(effect, result, name, args...)
}

// quickCall is runtimeCall for a function that takes constant time, or polls as it allocates.
func (c *emitter) quickCall(effect ir.Effect, result ir.Type, name string, args ...ir.Expr) *ir.Op {
	return ir.Call(effect, result, runtimePath, name, append([]ir.Expr{c.site()}, args...)...)
}

// exit calls a function of the runtime that ends the program.
func (c *emitter) exit(name string, args ...ir.Expr) {
	c.effects.writes++
	c.Do(c.quickCall(ir.Exits, nothing, name, args...))
}

// variable returns a new variable, which is assigned again and again, with its first value.
func (c *emitter) variable(name string, first ir.Expr) *ir.Var {
	v := &ir.Var{Name: name, T: first.Type()}
	c.set(v, first)
	return v
}

func (c *emitter) set(v *ir.Var, e ir.Expr) { c.Emit(ir.Set(c.At, v, e)) }

// gap holds a place for code that depends on what is lowered after it.
func (c *emitter) gap() *ir.Group {
	g := &ir.Group{}
	c.Emit(g)
	return g
}

// fill emits code in a gap. The code must not use the state.
func (c *emitter) fill(gap *ir.Group, emit func()) {
	gap.Body = nil
	c.Into(&gap.Body, emit)
}

// box returns v as a runtime Value.
func (c *emitter) box(v flow.Value) ir.Expr { return c.As(v, anyValue) }

// unbox evaluates e, of any Go type, as a value that is known to be of a type.
func (c *emitter) unbox(t types.Type, e ir.Expr) flow.Value {
	t = cmp.Or(restrict(t, c.possible()), zero) // with no kind, no run gets here
	if n, ok := t.Range.Constant(); ok && t.Kinds == whole && ir.EffectOf(e) <= ir.Reads {
		return constantOf(n)
	}
	return c.Define(t, convert(e, goTypeOf(t)))
}

// bounded evaluates an integer that is known to lie in an interval.
func (c *emitter) bounded(r types.Interval, e ir.Expr) flow.Value {
	if constant, ok := e.(ir.Const); ok {
		return constantOf(constant.N)
	}
	return c.unbox(intIn(r), e)
}

// snapshot is bounded for a variable that will be assigned again.
func (c *emitter) snapshot(r types.Interval, v *ir.Var) flow.Value {
	return c.bounded(r, c.variable(v.Name, v))
}

// possible returns the kinds of a value of which nothing is known. Most programs
// give every block straight to an instruction, and then it is no block.
func (c *emitter) possible() types.Kinds {
	if c.blockValues || c.Conservative() {
		return anything | none
	}
	return (anything | none) &^ block
}

// blocksBecomeValues learns that a block is put where any value may be.
func (c *emitter) blocksBecomeValues() {
	if !c.blockValues {
		c.blockValues = true
		c.Retry()
	}
}

// length returns the length of an array, without making one that is virtual.
func (c *emitter) length(a flow.Value) ir.Expr {
	if n, ok := lenOf(a.Type).Constant(); ok {
		return intOf(n)
	}
	if v := c.virtuals[a.Expr]; v != nil && v.length != nil {
		return v.length
	}
	return ir.Method(ir.Pure, ir.Int64, a.Expr, "Len").With(borrowing)
}

// is returns the test of whether v is of some kinds, which the runtime tells from its others.
func (c *emitter) is(v flow.Value, kinds types.Kinds) ir.Expr {
	switch {
	case v.Kinds.Within(kinds), v.Kinds&kinds == 0:
		return ir.BoolOf(v.Kinds&kinds != 0)
	case v.Kinds.Within(array):
		return ir.Binary(ir.Binary(c.length(v), token.EQL, intOf(0)), token.EQL, ir.BoolOf(kinds&empty != 0))
	}
	return ir.Method(ir.Pure, ir.Bool, v.Expr, "Is", runtimeMask(kinds&v.Kinds))
}

// truthOf returns the test of whether v is truthy.
func (c *emitter) truthOf(v flow.Value) ir.Expr {
	switch {
	case v.Kinds == block, v.Kinds.Within(integer) && !v.Range.Has(0):
		return ir.BoolOf(true)
	case v.Kinds.Within(integer):
		return convert(v.Expr, ir.Bool)
	case v.Kinds == float:
		return ir.Binary(v.Expr, token.NEQ, ir.FloatOf(0))
	case v.Kinds.Within(array):
		return c.is(v, full)
	}
	return pure(ir.Bool, "Truthy", v.Expr)
}

// narrow returns v as a value of a type that it has just been found to have, and tells the state.
func (c *emitter) narrow(v flow.Value, t types.Type) flow.Value {
	if t == v.Type {
		return v
	}
	known := c.Define(t, convert(v.Expr, goTypeOf(t)))
	c.Replace(v, known)
	return known
}

// split branches on whether v is of some kinds, and gives each side what is then known of v.
func (c *emitter) split(v flow.Value, kinds types.Kinds, then, otherwise func(flow.Value)) {
	side := func(kinds types.Kinds, lower func(flow.Value)) func() {
		return func() {
			if known := c.narrow(v, restrict(v.Type, kinds)); lower != nil {
				lower(known)
			}
		}
	}
	c.If(c.is(v, kinds), side(kinds, then), side(^kinds, otherwise))
}

// assuming counts a call that gives up the speculation where an assumption fails.
func (c *emitter) assuming(call *ir.Op) *ir.Op {
	c.effects.assumptions++
	return call
}

// assume gives up the speculation unless cond holds.
func (c *emitter) assume(cond ir.Expr) {
	if cond != ir.BoolOf(true) {
		c.Do(c.assuming(ir.Call(ir.Writes, nothing, runtimePath, "Assume", cond)))
	}
}

// assumeKinds narrows v to some kinds, if the code is speculative and v may be of them.
func (c *emitter) assumeKinds(v flow.Value, kinds types.Kinds) flow.Value {
	if !c.speculative || v.Kinds&kinds == 0 {
		return v
	}
	c.assume(c.is(v, kinds))
	return c.narrow(v, restrict(v.Type, kinds))
}

// loop lowers a loop of the current instruction.
func (c *emitter) loop(body func(*flow.Loop)) {
	c.loopReleasing(func(l *flow.Loop, release func()) {
		release()
		body(l)
	})
}

// loopReleasing is loop for a body that says where the last iteration's arrays are dead.
func (c *emitter) loopReleasing(body func(l *flow.Loop, release func())) {
	c.loopDepth++
	c.effects.work++
	c.evidence.loops = true
	// The loop stands at its block, so that the comment above it shows both.
	at, echo := c.At, c.here.echo
	if echo.end != 0 {
		c.At = echo.at
	}
	c.inRegion(func(release func()) {
		c.Loop(echo.end, func(l *flow.Loop) {
			c.At = at
			body(l, release)
		})
	})
	c.At = at
	c.loopDepth--
}
