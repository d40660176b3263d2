package stax

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// An inputGuard is where a speculative version checks the shape of its input.
type inputGuard struct {
	rest   *ir.Group // for the check of what lies below the values that it takes
	inputs []flow.Value
	// The first values of x and y are checked only if some instruction may read them.
	registers [regY + 1]ir.Expr
	reads     []*ir.Group // each keeps a register live until the guard is closed
}

// expect evaluates a Value that is assumed to have a shape. With the effect Reads,
// the check is dead code unless the value is needed.
func (c *compiler) expect(effect ir.Effect, v ir.Expr, word string) flow.Value {
	t := typeOfShape(word)
	return named(itemName(t), c.unbox(t, c.assuming(ir.Call(effect, valueType, runtimePath, "Expect", v, ir.StringOf(word)))))
}

// expectRegister assumes a shape for what a register starts as, unless it has been set.
func (c *compiler) expectRegister(r int, getter, word string) {
	if c.Registers[r] == c.none {
		v := c.expect(ir.Reads, c.quickCall(ir.Reads, valueType, getter), word)
		c.Registers[r], c.guard.registers[r] = named(registerNames[r], v), v.Expr
	}
}

// readRegister returns x or y for an instruction. That may rely on the type alone,
// as a failure or a folded comparison does, so the read is marked in the code.
func (c *compiler) readRegister(r int) flow.Value {
	v := c.register(r)
	if _, variable := v.Expr.(*ir.Var); variable && c.guard.rest != nil {
		read := c.gap()
		read.Body = ir.Block{&ir.Assign{From: []ir.Expr{ir.Call(ir.Writes, nothing, "", "read", v.Expr)}}}
		c.guard.reads = append(c.guard.reads, read)
	}
	return v
}

// guardInput takes the shape's values out of the machine, and holds them under
// whatever the program has put on the input stack.
func (c *compiler) guardInput() {
	take := "TakeInput"
	if c.program.Lines {
		take = "Take"
	}
	c.guard = inputGuard{reads: c.guard.reads}
	for _, word := range c.shape.values {
		input := c.expect(ir.Writes, ir.Method(ir.Writes, valueType, c.machine, take), word)
		if variable, ok := input.Expr.(*ir.Var); ok {
			variable.Name = "input"
		}
		c.guard.inputs = slices.Insert(c.guard.inputs, 0, input)
	}
	c.guard.rest = c.gap()
	c.Stacks[inputStack] = flow.Stack{Top: slices.Concat(c.guard.inputs, c.Stacks[inputStack].Top), Below: typeOfShape(c.shape.rest)}
	if c.program.Lines && c.shape.values != nil {
		c.Stacks[mainStack].Below = bottom
	}
	if c.whole.usesX {
		c.expectRegister(regX, "X", c.shape.x)
	}
	if c.whole.usesY {
		c.expectRegister(regY, "Y", lineShape)
	}
	c.evidence = evidence{current: c.evidence.current, loops: c.evidence.loops, shows: c.evidence.shows}
}

// closeGuard checks the rest of the input, as far as the version has turned out to depend on it.
func (c *compiler) closeGuard() {
	c.fill(c.guard.rest, func() {
		switch {
		case c.shape.rest == "" && c.evidence.touched:
			c.assume(ir.Binary(c.quickCall(ir.Writes, ir.Int64, "InputDepth"), token.EQL, intOf(0)))
		case c.shape.values == nil:
			c.Do(c.assuming(ir.Method(ir.Writes, nothing, c.machine, "ExpectInputs", ir.StringOf(cmp.Or(c.shape.rest, "any")))))
		}
	})
	if c.whole.usesX || c.whole.usesY {
		c.checkLiveRegisters()
	}
	for _, read := range c.guard.reads {
		read.Body = nil
	}
}

// checkLiveRegisters keeps the checks of those first values of x and y that may be read.
func (c *compiler) checkLiveRegisters() {
	ir.Live(c.Main.Body, func(s ir.Stmt, after ir.VarSet) {
		assign, ok := s.(*ir.Assign)
		for r, first := range c.guard.registers {
			if ok && len(assign.To) == 1 && ir.Expr(assign.To[0]) == first && assign.Needs(0, after) {
				assign.From[0] = requiringCheck(assign.From[0])
				c.evidence.readsX = c.evidence.readsX || r == regX
			}
		}
	})
}

// requiringCheck returns an unboxed call of Expect, with an effect that keeps it from being dead.
func requiringCheck(e ir.Expr) ir.Expr {
	op := *e.(*ir.Op)
	if op.Name == "Expect" {
		op.Effect = ir.Writes
	} else {
		op.Args = slices.Concat([]ir.Expr{requiringCheck(op.Args[0])}, op.Args[1:])
	}
	return &op
}

// holdsInput reports whether some value that the guard took is still on the input stack.
func (c *compiler) holdsInput() bool {
	return slices.ContainsFunc(c.Stacks[inputStack].Top, func(v flow.Value) bool {
		return slices.ContainsFunc(c.guard.inputs, func(input flow.Value) bool { return input.Expr == v.Expr })
	})
}
