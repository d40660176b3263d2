package q7

import (
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The general forms that are more than a call of the runtime.

func (c *compiler) anyAdd(x, o flow.Value, result types.Kinds) {
	c.learnElements(x.Kinds, o.Kinds)
	c.Learn(&c.built, x.Kinds&code)
	inRuntime(c.dialect("Add"))(c, x, o, result)
}

func (c *compiler) anyEqual(x, o flow.Value, result types.Kinds) {
	inRuntime(c.dialect("Equal"))(c, x, o, result)
}

// dialect returns the name of a runtime function that --compat replaces.
func (c *compiler) dialect(name string) string {
	if c.options.Compat {
		return name + "Compat"
	}
	return name
}

func (c *compiler) anyMultiply(x, o flow.Value, result types.Kinds) {
	repeats := ir.Expr(ir.BoolOf(false))
	if x.Kinds&code != 0 && o.Kinds&integer != 0 || x.Kinds&integer != 0 && o.Kinds&code != 0 {
		repeats = ir.Call(ir.Pure, ir.Bool, runtimePath, "Repeats", c.box(x), c.box(o))
	}
	c.If(repeats,
		func() { c.runTimes(x, o) },
		func() { inRuntime("Multiply")(c, x, o, result) })
}

func (c *compiler) anyTilde(x, _ flow.Value, result types.Kinds) {
	c.If(hasKind(x, code), func() { c.run(x, x) }, func() {
		stack := c.stack(c.Cursor)
		if x.Kinds&queue != 0 {
			stack = c.spill(c.elements(x.Kinds))
		}
		c.setX(c.unbox(result, ir.Method(ir.Writes, valueType, stack, "Tilde", x.Expr, c.Pos())))
	})
}

func (c *compiler) anyCodePoints(x, o flow.Value, result types.Kinds) {
	if x.Kinds&text == 0 {
		inRuntime("Character")(c, x, o, result)
		return
	}
	c.setX(c.unbox(result, ir.Method(ir.Writes, valueType, c.spill(integer), "CodePoints", x.Expr, c.Pos())))
}

func (c *compiler) anyFill(x, _ flow.Value, _ types.Kinds) {
	stack := c.stack(c.Cursor)
	if !c.y().Kinds.Within(queue) {
		stack = c.spill(0)
	}
	c.set(text, ir.Method(ir.Writes, valueType, stack, "Fill", x.Expr, c.box(c.y()), c.Pos()))
}
