package lower

import (
	"cmp"
	"go/token"
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/lang/stax/shape"
)

// An inputGuard is where a speculative version checks the shape of its input.
type inputGuard struct {
	rest   *ir.Group // for the check of what lies below the values that it takes
	inputs []flow.Value
	// The first values of x and y are checked only if some instruction may read them.
	registers [regY + 1]ir.Expr
	reads     []*ir.Group // each keeps a register live until the guard is closed
}

// expectIfNeeded is [abi.Expect] as a check that is dead code unless the value is needed.
var expectIfNeeded = droppable(abi.Expect)

func droppable(r *ir.Routine) *ir.Routine {
	changed := *r
	changed.Effect = ir.Reads
	return &changed
}

// read keeps its operand live until the guard is closed. It is never emitted.
var read = &ir.Routine{Form: ir.FormCall, Name: "read", Effect: ir.Writes}

// expect evaluates a Value that is assumed to have a shape.
func (c *compiler) expect(check *ir.Routine, v ir.Expr, word string) flow.Value {
	return gen.NamedItem(c.Unbox(shape.TypeOf(word), c.Assuming(check.Call(v, ir.StringOf(word)))))
}

// expectRegister assumes a shape for what a register starts as, unless it has been set.
func (c *compiler) expectRegister(r int, word string) {
	if c.Registers[r] == c.none {
		v := c.expect(expectIfNeeded, gen.Droppable(c.CallFunc(registerGetters[r])), word)
		c.Registers[r], c.guard.registers[r] = gen.Named(registerNames[r], v), v.Expr
	}
}

// readRegister returns x or y for an instruction. That may rely on the type alone,
// as a failure or a folded comparison does, so the read is marked in the code.
func (c *compiler) readRegister(r int) flow.Value {
	v := c.register(r)
	if _, variable := v.Expr.(*ir.Var); variable && c.guard.rest != nil {
		marker := c.Gap()
		marker.Body = ir.Block{statement(read.Call(v.Expr))}
		c.guard.reads = append(c.guard.reads, marker)
	}
	return v
}

// guardInput takes the shape's values out of the machine, and holds them under
// whatever the program has put on the input stack.
func (c *compiler) guardInput() {
	c.guard = inputGuard{reads: c.guard.reads}
	for _, word := range c.shape.Values {
		input := c.takeInput(word)
		if variable, ok := input.Expr.(*ir.Var); ok {
			variable.Name = "input"
		}
		c.guard.inputs = slices.Insert(c.guard.inputs, 0, input)
	}
	c.guard.rest = c.Gap()
	held := slices.Concat(c.guard.inputs, c.Stacks[gen.InputStack].Top)
	c.Stacks[gen.InputStack] = flow.Stack{Top: held, Below: shape.TypeOf(c.shape.Rest)}
	if c.program.Lines && c.shape.Values != nil {
		c.Stacks[gen.MainStack].Below = lattice.Bottom
	}
	if c.whole.usesX {
		c.expectRegister(regX, c.shape.X)
	}
	if c.whole.usesY {
		c.expectRegister(regY, shape.Line)
	}
	c.Evidence = shape.Evidence{Current: c.Evidence.Current, Loops: c.Evidence.Loops, Shows: c.Evidence.Shows}
}

// takeInput takes the next value of the input, which is assumed to have a shape.
func (c *compiler) takeInput(word string) flow.Value {
	switch {
	case !c.program.Lines:
		return c.expect(abi.Expect, abi.TakeInput.Call(c.Machine), word)
	case word != shape.Lines || !c.shape.Unevaluated || len(c.shape.Values) > 1:
		return c.expect(abi.Expect, abi.Take.Call(c.Machine), word)
	}
	// The text is held once, and its lines are split off as they are needed.
	text := gen.Named("text", c.Define(lattice.FullListOf(lattice.PlainChar), c.Assuming(c.Call(abi.ExpectLines))))
	c.lowerMeaning(meaning.Of(runtime.SplitLines), []flow.Value{text})
	lines, _ := c.pop()
	return lines
}

// closeGuard checks the rest of the input, as far as the version has turned out to depend on it.
func (c *compiler) closeGuard() {
	c.Fill(c.guard.rest, func() {
		switch {
		case c.shape.Rest == "" && c.Evidence.Touched:
			c.Assume(ir.Binary(c.CallFunc(runtime.InputDepth), token.EQL, abi.Int(0)))
		case c.shape.Values == nil:
			c.Do(c.Assuming(abi.ExpectInputs.Call(c.Machine, ir.StringOf(cmp.Or(c.shape.Rest, "any")))))
		}
	})
	if c.whole.usesX || c.whole.usesY {
		c.checkLiveRegisters()
	}
	for _, marker := range c.guard.reads {
		marker.Body = nil
	}
}

// checkLiveRegisters keeps the checks of those first values of x and y that may be read.
func (c *compiler) checkLiveRegisters() {
	ir.Live(c.Main.Body, func(s ir.Stmt, after ir.VarSet) {
		assign, ok := s.(*ir.Assign)
		for r, first := range c.guard.registers {
			if ok && len(assign.To) == 1 && ir.Expr(assign.To[0]) == first && assign.Needs(0, after) {
				assign.From[0] = requiringCheck(assign.From[0])
				c.Evidence.ReadsX = c.Evidence.ReadsX || r == regX
			}
		}
	})
}

// requiringCheck returns an unboxed call of Expect, with an effect that keeps it from being dead.
func requiringCheck(e ir.Expr) ir.Expr {
	op := *e.(*ir.Op)
	if op.Routine == expectIfNeeded {
		op.Effect = ir.Writes
	} else {
		op.Args = slices.Concat([]ir.Expr{requiringCheck(op.Args[0])}, op.Args[1:])
	}
	return &op
}

// holdsInput reports whether some value that the guard took is still on the input stack.
func (c *compiler) holdsInput() bool {
	return slices.ContainsFunc(c.Stacks[gen.InputStack].Top, func(v flow.Value) bool {
		return slices.ContainsFunc(c.guard.inputs, func(input flow.Value) bool { return input.Expr == v.Expr })
	})
}
