// Package gen is the lowest layer of the Stax compiler that emits code. It calls the
// runtime, tests and assumes kinds, builds loops, and counts what the code may do.
//
// [Emitter.Finish] completes a program with what can be decided only when all of
// it is there: which results are worth keeping, which loops must poll, and which
// can use their memory again.
package gen

import (
	"cmp"
	"go/token"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/lang/stax/shape"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The stacks.
const (
	MainStack = iota
	InputStack
)

// An Emitter emits the code of one version of a program.
type Emitter struct {
	*flow.Builder
	Place
	Comment
	Streams stream.Builder

	Options     lang.Options
	Machine     *ir.Var
	Speculative bool // the code may assume what is likely
	// BlockValues says that some block is put where any value may be. It lasts from pass to pass.
	BlockValues bool
	// IsEmpty returns the test of whether an array has no elements. usesUp says that
	// nothing else is wanted of it. The layer that knows lazy arrays sets this.
	IsEmpty func(a flow.Value, usesUp bool) ir.Expr

	Meaning  *meaning.Meaning // that is being lowered
	Effects  Effects
	Evidence shape.Evidence

	arrays map[*ir.Var]arrayFacts
}

// A Place says where in the generated program the code goes.
type Place struct {
	Outermost bool    // in the main function
	LoopDepth int     // how many loops enclose it, in its function
	Position  ir.Expr // in a helper that many instructions share, where the current one stands
}

// A Comment says what source the comments of the current instruction's loops show.
type Comment struct {
	End  rt.Pos // of the instruction
	Echo Span   // the instruction with its block, if that stands beside it
}

// EchoEnd returns where the source of a fused loop ends.
func (c Comment) EchoEnd() rt.Pos { return max(c.End, c.Echo.End) }

// A Span is a part of the source.
type Span struct{ At, End rt.Pos }

// Effects counts what the code lowered so far may do. To learn what a block does, compare them before and after.
type Effects struct {
	Writes      int // prints, failures and changes of the machine
	Assumptions int // without which the code might have done anything
	Limits      int // assumptions that only an integer or an array is not huge
	Underflows  int // pops that are sure to find nothing
}

// Restart begins a pass.
func (e *Emitter) Restart(b *flow.Builder) {
	e.Builder, e.Streams = b, stream.Builder{Flow: b, Host: e}
	e.Place, e.Effects, e.Evidence = Place{Outermost: true}, Effects{}, shape.Evidence{}
	e.arrays = map[*ir.Var]arrayFacts{}
}

// Here returns where the current instruction stands, as the runtime takes it.
func (e *Emitter) Here() ir.Expr {
	if e.Position != nil {
		return e.Position
	}
	return e.Pos()
}

// Call returns a call of a routine that takes the current site first.
func (e *Emitter) Call(r *ir.Routine, args ...ir.Expr) *ir.Op {
	return r.Call(append([]ir.Expr{abi.At.Call(e.Machine, e.Here())}, args...)...)
}

// CallMeaning returns a call of a meaning's function, on the operands that it takes.
func (e *Emitter) CallMeaning(m *meaning.Meaning, operands ...flow.Value) *ir.Op {
	args := make([]ir.Expr, len(operands))
	for i, v := range operands {
		if m.Params[i] == abi.ValueType && m.Results != meaning.Flows {
			args[i] = e.Box(v) // it may be kept
		} else {
			args[i] = abi.Convert(v.Expr, m.Params[i])
		}
	}
	return e.Call(m.Routine, args...)
}

// CallFunc is [Emitter.CallMeaning] for a function of the table.
func (e *Emitter) CallFunc(f meaning.Func, operands ...flow.Value) *ir.Op {
	return e.CallMeaning(meaning.Of(f), operands...)
}

// Droppable marks a new call as one that is dead code unless its result is needed.
func Droppable(call *ir.Op) *ir.Op {
	call.Effect = ir.Reads
	return call
}

// Exit calls a routine that ends the program.
func (e *Emitter) Exit(r *ir.Routine, args ...ir.Expr) {
	e.Effects.Writes++
	e.Do(e.Call(r, args...))
}

// Fill emits code in a gap, in place of what is there. The code must not use the state.
func (e *Emitter) Fill(gap *ir.Group, emit func()) {
	gap.Body = nil
	e.Aside(&gap.Body, emit)
}

// PushMain pushes values on the main stack.
func (e *Emitter) PushMain(values ...flow.Value) {
	for _, v := range values {
		e.Push(MainStack, v)
	}
}

// GoType implements [flow.Domain] and [stream.Host].
func (*Emitter) GoType(t types.Type) ir.Type { return abi.GoType(t) }

// Cast implements [stream.Host].
func (*Emitter) Cast(x ir.Expr, to ir.Type) ir.Expr { return abi.Convert(x, to) }

// Box returns v as a runtime Value.
func (e *Emitter) Box(v flow.Value) ir.Expr { return e.As(v, lattice.AnyValue) }

// Unbox evaluates x, of any Go type, as a value that is known to be of a type.
func (e *Emitter) Unbox(t types.Type, x ir.Expr) flow.Value {
	t = cmp.Or(lattice.Restrict(t, e.Possible()), lattice.Zero) // with no kind, no run gets here
	n, isConst := t.Range.Constant()
	if isConst && t.Kinds == lattice.Whole && ir.EffectOf(x) <= ir.Reads {
		return abi.Constant(n)
	}
	return e.Define(t, abi.Convert(x, abi.GoType(t)))
}

// Bounded evaluates an integer that is known to lie in an interval.
func (e *Emitter) Bounded(r types.Interval, x ir.Expr) flow.Value {
	if constant, ok := x.(ir.Const); ok {
		return abi.Constant(constant.N)
	}
	return e.Unbox(lattice.IntIn(r), x)
}

// Possible returns the kinds of a value of which nothing is known. Most programs
// give every block straight to an instruction, and then it is no block.
func (e *Emitter) Possible() types.Kinds {
	if e.BlockValues || e.Conservative() {
		return lattice.Anything | lattice.None
	}
	return (lattice.Anything | lattice.None) &^ lattice.Block
}

// BlocksBecomeValues learns that a block is put where any value may be.
func (e *Emitter) BlocksBecomeValues() {
	if !e.BlockValues {
		e.BlockValues = true
		e.Retry()
	}
}

// Is returns the test of whether v is of some kinds, which the runtime tells from its others.
func (e *Emitter) Is(v flow.Value, kinds types.Kinds) ir.Expr {
	switch {
	case v.Kinds.Within(kinds), v.Kinds&kinds == 0:
		return ir.BoolOf(v.Kinds&kinds != 0)
	case v.Kinds.Within(lattice.Array):
		return ir.Binary(e.IsEmpty(v, false), token.EQL, ir.BoolOf(kinds&lattice.Empty != 0))
	}
	return abi.Is.Call(v.Expr, abi.Mask(kinds&v.Kinds))
}

// TruthOf returns the test of whether an operand is truthy.
func (e *Emitter) TruthOf(v flow.Value) ir.Expr {
	switch {
	case v.Kinds == lattice.Block, v.Kinds.Within(lattice.Integer) && !v.Range.Has(0):
		return ir.BoolOf(true)
	case v.Kinds.Within(lattice.Integer):
		return abi.Convert(v.Expr, ir.Bool)
	case v.Kinds == lattice.Float:
		return ir.Binary(v.Expr, token.NEQ, ir.FloatOf(0))
	case v.Kinds == lattice.Array:
		return ir.Not(e.IsEmpty(v, true))
	case v.Kinds.Within(lattice.Array):
		return e.Is(v, lattice.Full)
	}
	return abi.Truthy.Call(v.Expr)
}

// Narrow returns v as a value of a type that it has just been found to have, and tells the state.
func (e *Emitter) Narrow(v flow.Value, t types.Type) flow.Value {
	if t == v.Type {
		return v
	}
	known := e.Builder.Define(t, abi.Convert(v.Expr, abi.GoType(t)))
	e.Replace(v, known)
	return known
}

// Split branches on whether v is of some kinds, and gives each side what is then known of v.
func (e *Emitter) Split(v flow.Value, kinds types.Kinds, then, otherwise func(flow.Value)) {
	side := func(kinds types.Kinds, lower func(flow.Value)) func() {
		return func() {
			known := e.Narrow(v, lattice.Restrict(v.Type, kinds))
			if lower != nil {
				lower(known)
			}
		}
	}
	e.If(e.Is(v, kinds), side(kinds, then), side(^kinds, otherwise))
}

// Assuming counts a call that gives up the version where an assumption fails.
func (e *Emitter) Assuming(call *ir.Op) *ir.Op {
	e.Effects.Assumptions++
	return call
}

// Limiting is [Emitter.Assuming] for a call that only assumes that something is not
// huge. The code after it would do the same without the assumption, so a loop may skip it.
func (e *Emitter) Limiting(call *ir.Op) *ir.Op {
	e.Effects.Limits++
	return call
}

// Assume gives up the version unless cond holds.
func (e *Emitter) Assume(cond ir.Expr) {
	if cond != ir.BoolOf(true) {
		e.Do(e.Assuming(abi.Assume.Call(cond)))
	}
}

// AssumeKinds narrows v to some kinds, if the code is speculative and v may be of them.
func (e *Emitter) AssumeKinds(v flow.Value, kinds types.Kinds) flow.Value {
	if !e.Speculative || v.Kinds&kinds == 0 {
		return v
	}
	e.Assume(e.Is(v, kinds))
	return e.Narrow(v, lattice.Restrict(v.Type, kinds))
}

// Named gives v's variable a name for its role, unless it has one.
func Named(name string, v flow.Value) flow.Value {
	variable, ok := v.Expr.(*ir.Var)
	if ok && (variable.Name == "n" || variable.Name == "v" || variable.Name == "list") {
		variable.Name = name
	}
	return v
}

// NamedItem names v as an item of a loop.
func NamedItem(v flow.Value) flow.Value {
	switch {
	case v.Kinds.Within(lattice.Array) && lattice.IsChar(lattice.ElemOf(v.Type)):
		return Named("line", v)
	case v.Kinds.Within(lattice.Array):
		return Named("row", v)
	case lattice.IsChar(v.Type):
		return Named("char", v)
	}
	return Named("item", v)
}
