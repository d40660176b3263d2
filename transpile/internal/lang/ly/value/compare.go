package ly

import (
	"cmp"
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

func (c *compiler) less(y, x flow.Value) ir.Expr { return c.compare("Less", token.LSS, operands{y, x}) }

// compare returns Go's comparison where that is exact, and else the runtime's.
func (c *compiler) compare(name string, op token.Token, o operands) ir.Expr {
	// An integer and its clamped value compare alike with an int64 that is not near the ends.
	clamps := o.integers() && (rangeOf(o.y.Type).Within(counterRange) || rangeOf(o.x.Type).Within(counterRange))
	isFloat := func(v flow.Value) bool { return v.Kinds == float || integerIn(v.Type, exactFloats) }
	switch {
	case o.int64s() || clamps:
		return ir.Binary(c.clamped(o.y), op, c.clamped(o.x))
	case o.integers():
		return ir.BigCall(ir.Reads, ir.Bool, name, c.unbounded(o.y), c.unbounded(o.x))
	case isFloat(o.y) && isFloat(o.x):
		return ir.Binary(c.toFloat(o.y), op, c.toFloat(o.x))
	}
	return ir.Call(ir.Pure, ir.Bool, lyPackage, name, c.boxed(o.y), c.boxed(o.x))
}

// A condition is how a value that is only 0 or not came about.
type condition struct {
	test ir.Expr
	// ifTrue and ifFalse are the operands of a comparison, as each outcome leaves them.
	ifTrue, ifFalse []flow.Value
}

// lessBit returns 1 if y < x, and 0 otherwise.
//
// Rule "comparison": a loop that tests the bit narrows the intervals of both.
func (c *compiler) lessBit(y, x flow.Value) flow.Value {
	bit := c.bit(c.less(y, x))
	if cond, ok := c.conditions[bit.Expr]; ok && (operands{y, x}).integers() {
		cond.ifTrue, cond.ifFalse = ordered(y, x, 1), ordered(x, y, 0)
		c.conditions[bit.Expr] = cond
	}
	return bit
}

// ordered narrows the types of two integers, given that high - low is at least gap.
func ordered(low, high flow.Value, gap int64) []flow.Value {
	below, above := rangeOf(high.Type).Sub(types.AtLeast(gap)), rangeOf(low.Type).Add(types.AtLeast(gap))
	low.Type, high.Type = integersIn(rangeOf(low.Type).Meet(below)).Meet(low.Type), integersIn(rangeOf(high.Type).Meet(above)).Meet(high.Type)
	return []flow.Value{low, high}
}

// assume narrows the places that hold those variables, where the Go type stays.
func (c *compiler) assume(narrowed []flow.Value) {
	for _, v := range narrowed {
		if _, variable := v.Expr.(*ir.Var); variable && v.Type != nothing && c.GoType(v.Type) == v.Expr.Type() {
			c.Refine(v.Expr, func(t types.Type) types.Type { return cmp.Or(t.Meet(v.Type), t) })
		}
	}
}

func (c *compiler) not(o operands) flow.Value {
	bit := c.bit(ir.Not(c.truth(o.x)))
	if cond, ok := c.conditions[bit.Expr]; ok {
		cond.ifTrue, cond.ifFalse = c.conditions[o.x.Expr].ifFalse, c.conditions[o.x.Expr].ifTrue
		c.conditions[bit.Expr] = cond
	}
	return bit
}

func (c *compiler) isEqual(o operands) flow.Value {
	if o.y = c.peek(); o.y.Kinds == none {
		return constant(0)
	}
	return c.bit(c.compare("Equal", token.EQL, o))
}

func (c *compiler) isLess(o operands) {
	if y := c.present(); c.Reachable() {
		c.push(c.lessBit(y, o.x))
	}
}

func (c *compiler) isGreater(o operands) {
	if y := c.present(); c.Reachable() {
		c.push(c.lessBit(o.x, y))
	}
}

// present returns the top of the current stack, which must be there.
func (c *compiler) present() flow.Value {
	top := c.peek()
	if top.Kinds == none {
		c.fail("the stack has nothing left to compare with")
	} else if top.Kinds&none != 0 {
		top = c.unboxed(top.Meet(anyNumber), c.checked(valueType, "Present", top.Expr))
	}
	return top
}
