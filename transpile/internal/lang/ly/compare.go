package ly

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

func (c *compiler) less(y, x flow.Value) ir.Expr { return c.compare("Less", token.LSS, operands{y, x}) }

// compare returns Go's comparison where that is exact, and else the runtime's.
func (c *compiler) compare(name string, op token.Token, o operands) ir.Expr {
	// An integer and its clamped value compare alike with an int64 that is not near the ends.
	clamps := o.within(integer) && (o.y.Kinds.Within(tally) || o.x.Kinds.Within(tally))
	isFloat := func(v flow.Value) bool { return v.Kinds == float || v.Kinds.Within(small) && c.spanOf(v).exact() }
	switch {
	case o.within(small) || clamps:
		return ir.Binary(c.clamped(o.y), op, c.clamped(o.x))
	case o.within(integer):
		return ir.Call(ir.Reads, ir.Bool, numPackage, name, c.As(o.y, types.Of(integer)), c.As(o.x, types.Of(integer)))
	case isFloat(o.y) && isFloat(o.x):
		return ir.Binary(c.toFloat(o.y), op, c.toFloat(o.x))
	}
	return ir.Call(ir.Pure, ir.Bool, lyPackage, name, c.boxed(o.y), c.boxed(o.x))
}

func (c *compiler) not(o operands) flow.Value { return c.bit(ir.Not(c.truth(o.x))) }

func (c *compiler) isEqual(o operands) flow.Value {
	if o.y = c.peek(); o.y.Kinds == none {
		return constant(0)
	}
	return c.bit(c.compare("Equal", token.EQL, o))
}

func (c *compiler) isLess(o operands) {
	if y := c.present(); c.Reachable() {
		c.push(c.bit(c.less(y, o.x)))
	}
}

func (c *compiler) isGreater(o operands) {
	if y := c.present(); c.Reachable() {
		c.push(c.bit(c.less(o.x, y)))
	}
}

// present returns the top of the current stack, which must be there.
func (c *compiler) present() flow.Value {
	top := c.peek()
	if top.Kinds == none {
		c.fail("the stack has nothing left to compare with")
	} else if top.Kinds&none != 0 {
		top = c.unboxed(top.Kinds&number, c.checked(valueType, "Present", top.Expr))
	}
	return top
}
