package q7

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// equal lowers =.
func (c *compiler) equal(x, o flow.Value) {
	c.learnCompared(x.Kinds, o.Kinds)
	comparable := typesOf(x.Kinds)&o.Kinds != 0 || mixesNumbers(x.Kinds, o.Kinds) && !c.options.Compat
	switch {
	case !comparable:
		c.set(boolean, ir.BoolOf(false))
	case hasOneType(x.Kinds) && hasOneType(o.Kinds):
		c.set(boolean, c.sameValue(x, o))
	default:
		c.noteOperands(x, o)
		c.guard(c.instructions['='], x, o, func() { c.anyEqual(x, o, boolean) })
	}
}

// sameValue compares two values of one type, or an INT and a FLOAT.
func (c *compiler) sameValue(x, o flow.Value) ir.Expr {
	switch {
	case x.Kinds == null:
		return ir.BoolOf(true)
	case x.Kinds == integer && o.Kinds == float:
		return rtSameNumber.Call(x.Expr, o.Expr)
	case x.Kinds == float && o.Kinds == integer:
		return rtSameNumber.Call(o.Expr, x.Expr)
	case x.Kinds.Within(queue):
		return rtEqualQueues.Call(c.Process, x.Expr, o.Expr, ir.BoolOf(c.options.Compat), c.Pos())
	case x.Kinds == text:
		return c.sameText(x, o)
	case x.Kinds.Within(code):
		return ir.Binary(c.asString(x), token.EQL, c.asString(o))
	}
	return ir.Binary(x.Expr, token.EQL, o.Expr)
}

func (c *compiler) sameText(x, o flow.Value) ir.Expr {
	first, ok := c.onlyCharacter(x)
	second, alsoOK := c.onlyCharacter(o)
	if ok && alsoOK {
		return ir.Binary(first, token.EQL, second)
	}
	return ir.Binary(c.asString(x), token.EQL, c.asString(o))
}

// mixesNumbers reports whether one operand may be an INT and the other a FLOAT.
func mixesNumbers(x, o types.Kinds) bool {
	return x&integer != 0 && o&float != 0 || x&float != 0 && o&integer != 0
}
