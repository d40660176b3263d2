package ly

import (
	"go/token"
	"math/big"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

const divisionByZero = "division by zero"

// pushes makes a row's lowering of a function that computes one value, or fails.
func pushes(compute func(*compiler, operands) flow.Value) func(*compiler, operands) {
	return func(c *compiler, o operands) {
		if v := compute(c, o); c.Reachable() {
			c.push(v)
		}
	}
}

func (o operands) within(kinds types.Kinds) bool { return (o.y.Kinds | o.x.Kinds).Within(kinds) }

// floats reports whether the operation is sure to be one on floats.
func (o operands) floats() bool { return o.y.Kinds == float || o.x.Kinds == float }

// constants returns the operands if both are int64 constants.
func (o operands) constants() (y, x *big.Int, ok bool) {
	a, first := constantOf(o.y)
	b, second := constantOf(o.x)
	if !first || !second {
		return nil, nil, false
	}
	return big.NewInt(a), big.NewInt(b), true
}

// toFloat returns v as a float64.
func (c *compiler) toFloat(v flow.Value) ir.Expr {
	if v.Kinds == float || v.Kinds.Within(small) {
		return ir.Convert(ir.Float64, v.Expr)
	}
	return c.Let(c.checked(ir.Float64, "ToFloat", c.boxed(v)))
}

// An operator is one of + - and *.
type operator struct {
	name  string // in packages ly and num
	token token.Token
	span  func(y, x span) span
	fold  func(z, y, x *big.Int) *big.Int
}

func (c *compiler) add(o operands) flow.Value {
	return c.apply(operator{"Add", token.ADD, span.plus, (*big.Int).Add}, o)
}

func (c *compiler) subtract(o operands) flow.Value {
	return c.apply(operator{"Sub", token.SUB, span.minus, (*big.Int).Sub}, o)
}

func (c *compiler) multiply(o operands) flow.Value {
	return c.apply(operator{"Mul", token.MUL, span.times, (*big.Int).Mul}, o)
}

func (c *compiler) increment(o operands) flow.Value { return c.add(operands{o.x, constant(1)}) }
func (c *compiler) decrement(o operands) flow.Value { return c.subtract(operands{o.x, constant(1)}) }

// Rule "range": an operation whose result is sure to fit an int64 has no check.
func (c *compiler) apply(op operator, o operands) flow.Value {
	if o.floats() {
		return c.Define(types.Of(float), ir.Binary(c.toFloat(o.y), op.token, c.toFloat(o.x)))
	}
	if y, x, ok := o.constants(); ok {
		return c.bigConstant(op.fold(y, y, x))
	}
	result := op.span(c.spanOf(o.y), c.spanOf(o.x))
	if !o.within(small) || !result.kinds().Within(small) {
		return c.overflowing(op, result, o)
	}
	v := c.bounded(result, ir.Binary(o.y.Expr, op.token, o.x.Expr))
	if op.token != token.MUL && c.counts(o) {
		v.Kinds &= tally
	}
	return v
}

// A wide is an integer that is y × x + addend, none of them negative or beyond an int64.
type wide struct{ y, x, addend ir.Expr }

// overflowing lowers an operation whose result may not fit an int64.
//
// Rule "wide": if only the remainder of a wide is used, 128 bits do, and it is never made.
func (c *compiler) overflowing(op operator, result span, o operands) flow.Value {
	natural := func(v flow.Value) bool { return v.Kinds.Within(small) && c.spanOf(v).low >= 0 }
	var w wide
	if op.token == token.ADD && c.wides[o.x.Expr].addend != nil {
		o.y, o.x = o.x, o.y
	}
	switch product := c.wides[o.y.Expr]; {
	case op.token == token.MUL && natural(o.y) && natural(o.x):
		w = wide{o.y.Expr, o.x.Expr, int64Of(0)}
	case op.token == token.ADD && product.addend == int64Of(0) && natural(o.x):
		w = wide{product.y, product.x, o.x.Expr}
	default:
		return c.general(op.name, result, o)
	}
	call := c.runtime(intType, numPackage, op.name, c.As(o.y, types.Of(integer)), c.As(o.x, types.Of(integer)))
	call.Effect = ir.Reads // it is too small to fail
	v := c.bounded(result, call)
	c.wides[v.Expr] = w
	return v
}

// counts reports whether a sum or a difference moves a tally by at most one.
//
// Rule "tally": the result is a tally too, so a counter stays an int64 in any loop.
func (c *compiler) counts(o operands) bool {
	step := func(v flow.Value) bool { s := c.spanOf(v); return -1 <= s.low && s.high <= 1 }
	return o.within(tally) && (step(o.x) || step(o.y))
}

// general calls the runtime's form of an operation whose result, if an integer, is within a span.
func (c *compiler) general(name string, result span, o operands) flow.Value {
	if o.within(integer) {
		return c.bounded(result, c.runtime(intType, numPackage, name, c.As(o.y, types.Of(integer)), c.As(o.x, types.Of(integer))))
	}
	return c.Define(types.Of(result.kinds()|float), c.runtime(valueType, lyPackage, name, c.boxed(o.y), c.boxed(o.x)))
}

func (c *compiler) negate(o operands) flow.Value {
	switch x := o.x; {
	case x.Kinds == float:
		return c.Define(types.Of(float), ir.Unary(token.SUB, x.Expr))
	case x.Kinds.Within(tally):
		return c.bounded(c.spanOf(x).negated(), ir.Unary(token.SUB, x.Expr))
	case x.Kinds.Within(integer):
		return c.subtract(operands{constant(0), x})
	}
	return c.Define(types.Of(number), c.runtime(valueType, lyPackage, "Neg", o.x.Expr))
}

// divisor returns x as a float64, and fails if it is zero.
func (c *compiler) divisor(x flow.Value) ir.Expr {
	f := c.toFloat(x)
	switch c.truth(x) {
	case ir.BoolOf(false):
		c.fail(divisionByZero)
	case ir.BoolOf(true):
	default:
		f = c.Let(c.checked(ir.Float64, "Divisor", f))
	}
	return f
}

func (c *compiler) divide(o operands) flow.Value {
	exact := o.within(small) && c.spanOf(o.y).exact() && c.spanOf(o.x).exact()
	switch {
	case exact || o.floats():
		if y, x := c.toFloat(o.y), c.divisor(o.x); c.Reachable() {
			return c.Define(types.Of(float), ir.Binary(y, token.QUO, x))
		}
	case o.x.Kinds == zero:
		c.fail(divisionByZero)
	default:
		return c.Define(types.Of(float), c.checked(ir.Float64, "Div", c.boxed(o.y), c.boxed(o.x)))
	}
	return flow.Value{}
}

func (c *compiler) modulo(o operands) flow.Value {
	if o.floats() {
		return c.moduloFloat(o)
	}
	y, x := c.spanOf(o.y), c.spanOf(o.x)
	switch w, isWide := c.wides[o.y.Expr]; {
	case o.x.Kinds == zero:
		c.fail(divisionByZero)
		return flow.Value{}
	case isWide && o.x.Kinds.Within(small) && x.low >= 0:
		c.FailIf(ir.Not(c.truth(o.x)), divisionByZero)
		return c.bounded(y.modulo(x), ir.Call(ir.Pure, ir.Int64, numPackage, "MulAddMod", w.y, w.x, w.addend, o.x.Expr))
	case !o.within(small):
		return c.general("Mod", y.modulo(x), o)
	}
	c.FailIf(ir.Not(c.truth(o.x)), divisionByZero)
	if y.low >= 0 && x.low >= 0 {
		return c.bounded(y.modulo(x), ir.Binary(o.y.Expr, token.REM, o.x.Expr))
	}
	return c.bounded(y.modulo(x), ir.Call(ir.Pure, ir.Int64, numPackage, "Mod64", o.y.Expr, o.x.Expr))
}

// Rule "divides": a remainder by a constant that is only tested is not made a float.
func (c *compiler) moduloFloat(o operands) flow.Value {
	y, x := c.toFloat(o.y), c.toFloat(o.x)
	if c.truth(o.x) == ir.BoolOf(false) {
		c.fail(divisionByZero)
		return flow.Value{}
	}
	call := c.checked(ir.Float64, "ModFloat", y, x)
	n, known := constantOf(o.x)
	if !known || o.x.Kinds != plus31 {
		return c.Define(types.Of(float), call)
	}
	call.Effect = ir.Pure // it cannot fail
	rest := c.Define(types.Of(float), call)
	c.truths[rest.Expr] = c.Let(ir.Not(ir.Call(ir.Pure, ir.Bool, lyPackage, "Divides", ir.IntOf(ir.Int32, n), y)))
	return rest
}

// Rule "power": a square is a product, and a power of constants is a constant.
func (c *compiler) power(o operands) flow.Value {
	base, exponent := c.spanOf(o.y), c.spanOf(o.x)
	switch y, x, known := o.constants(); {
	case o.floats() || exponent.high < 0:
		return c.Define(types.Of(float), c.checked(ir.Float64, "PowFloat", c.toFloat(o.y), c.toFloat(o.x)))
	case !o.within(integer) || exponent.low < 0:
		return c.Define(types.Of(number), c.runtime(valueType, lyPackage, "Pow", c.boxed(o.y), c.boxed(o.x)))
	case known && float64(y.BitLen())*exponent.high <= maxConstantBits:
		return c.bigConstant(y.Exp(y, x, nil))
	case exponent == span{2, 2}:
		return c.multiply(operands{o.y, o.y})
	case base.low >= 0:
		return c.general("Pow", span{0, everything.high}, o)
	}
	return c.general("Pow", everything, o)
}

func (c *compiler) random(o operands) flow.Value {
	result := everything
	if o.within(integer) {
		if result = (span{c.spanOf(o.y).low, c.spanOf(o.x).high}); result.low > result.high {
			c.fail("the range to draw from is empty")
			return flow.Value{}
		}
	}
	return c.bounded(result, c.runtime(intType, lyPackage, "Random", c.boxed(o.y), c.boxed(o.x)))
}

func (c *compiler) countDigits(o operands) flow.Value {
	name := "CountDigits"
	if c.Compat {
		name = "CountCharacters"
	}
	return c.bounded(span{0, 1 << 30}, c.runtime(ir.Int64, lyPackage, name, c.boxed(o.x)))
}
