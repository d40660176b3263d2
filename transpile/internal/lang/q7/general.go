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
	inRuntime(c.dialect(rtAdd, rtAddCompat))(c, x, o, result)
}

func (c *compiler) anyEqual(x, o flow.Value, result types.Kinds) {
	c.learnCompared(x.Kinds, o.Kinds)
	inRuntime(c.dialect(rtEqual, rtEqualCompat))(c, x, o, result)
}

// dialect chooses between a function of the runtime and its form for --compat.
func (c *compiler) dialect(usual, compat *ir.Routine) *ir.Routine {
	if c.options.Compat {
		return compat
	}
	return usual
}

func (c *compiler) printAny(v flow.Value, quoted bool) {
	function := rtPrintQuoted
	if !quoted {
		function = rtPrint
		c.noteOperands(v, flow.Value{})
	}
	c.Do(function.Call(c.Process, c.box(v), c.Pos()))
}

func (c *compiler) anyMultiply(x, o flow.Value, result types.Kinds) {
	repeats := ir.Expr(ir.BoolOf(false))
	if x.Kinds&code != 0 && o.Kinds&integer != 0 || x.Kinds&integer != 0 && o.Kinds&code != 0 {
		repeats = rtRepeats.Call(c.box(x), c.box(o))
	}
	c.If(repeats,
		func() { c.runTimes(x, o) },
		func() { inRuntime(rtMultiply)(c, x, o, result) })
}

func (c *compiler) anyTilde(x, _ flow.Value, result types.Kinds) {
	c.If(hasKind(x, code), func() { c.run(x, x) }, func() {
		stack := c.stack(c.Cursor)
		if x.Kinds&queue != 0 {
			stack = c.spill(c.elements(x.Kinds))
		}
		c.setX(c.unbox(result, stackTilde.Call(stack, x.Expr, c.Pos())))
	})
}

func (c *compiler) anyCodePoints(x, o flow.Value, result types.Kinds) {
	if x.Kinds&text == 0 {
		inRuntime(rtCharacter)(c, x, o, result)
		return
	}
	c.setX(c.unbox(result, stackCodePoints.Call(c.spill(integer), x.Expr, c.Pos())))
}

func (c *compiler) anyFill(x, _ flow.Value, _ types.Kinds) {
	stack := c.stack(c.Cursor)
	if !c.y().Kinds.Within(queue) {
		stack = c.spill(0)
	}
	c.set(text, stackFill.Call(stack, x.Expr, c.box(c.y()), c.Pos()))
}
