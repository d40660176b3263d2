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

func (o operands) integers() bool { return (o.y.Kinds | o.x.Kinds).Within(integer) }
func (o operands) int64s() bool   { return isInt64(o.y.Type) && isInt64(o.x.Type) }

// ranges returns the intervals of the operands, where they are integers.
func (o operands) ranges() (y, x types.Interval) { return rangeOf(o.y.Type), rangeOf(o.x.Type) }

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
	if v.Kinds == float || isInt64(v.Type) {
		return ir.Convert(ir.Float64, v.Expr)
	}
	return c.Let(c.checked(ir.Float64, "ToFloat", c.boxed(v)))
}

// An operator is one of + - and *.
type operator struct {
	name     string // in packages ly and num
	token    token.Token
	interval func(y, x types.Interval) types.Interval
	fold     func(z, y, x *big.Int) *big.Int
}

func (c *compiler) add(o operands) flow.Value {
	return c.apply(operator{"Add", token.ADD, types.Interval.Add, (*big.Int).Add}, o)
}

func (c *compiler) subtract(o operands) flow.Value {
	return c.apply(operator{"Sub", token.SUB, types.Interval.Sub, (*big.Int).Sub}, o)
}

func (c *compiler) multiply(o operands) flow.Value {
	return c.apply(operator{"Mul", token.MUL, types.Interval.Mul, (*big.Int).Mul}, o)
}

func (c *compiler) increment(o operands) flow.Value { return c.add(operands{o.x, constant(1)}) }
func (c *compiler) decrement(o operands) flow.Value { return c.subtract(operands{o.x, constant(1)}) }

// Rule "range": an operation whose result is sure to fit an int64 has no check.
func (c *compiler) apply(op operator, o operands) flow.Value {
	if o.floats() {
		return c.Define(anyFloat, ir.Binary(c.toFloat(o.y), op.token, c.toFloat(o.x)))
	}
	if y, x, ok := o.constants(); ok {
		return c.bigConstant(op.fold(y, y, x))
	}
	result := op.interval(o.ranges())
	if !o.int64s() || !result.Fits() {
		return c.overflowing(op, result, o)
	}
	v := c.bounded(result, ir.Binary(o.y.Expr, op.token, o.x.Expr))
	if op.token != token.MUL && o.stepsCounter() {
		v.Kinds = counter
	}
	return v
}

// stepsCounter reports whether a sum or a difference moves a counter by at most one.
//
// Rule "counter": the result is a counter too, so it stays an int64 in any loop.
func (o operands) stepsCounter() bool {
	step := types.Between(-1, 1)
	return o.y.Kinds|o.x.Kinds == counter && (o.x.Range.Within(step) || o.y.Range.Within(step))
}

// A product is an integer that is y × x + addend, none of them negative or beyond an int64.
type product struct{ y, x, addend ir.Expr }

// overflowing lowers an operation whose result may not fit an int64.
//
// Rule "modular product": if only the remainder of a product is used, 128 bits do, and it is never made.
func (c *compiler) overflowing(op operator, result types.Interval, o operands) flow.Value {
	var made product
	if op.token == token.ADD && c.products[o.x.Expr].addend != nil {
		o.y, o.x = o.x, o.y
	}
	switch left := c.products[o.y.Expr]; {
	case op.token == token.MUL && isNatural(o.y) && isNatural(o.x):
		made = product{o.y.Expr, o.x.Expr, int64Of(0)}
	case op.token == token.ADD && left.addend == int64Of(0) && isNatural(o.x):
		made = product{left.y, left.x, o.x.Expr}
	default:
		return c.general(op.name, result, o)
	}
	call := c.onIntegers(op.name, o)
	call.Effect = ir.Reads // it is too small to fail
	v := c.bounded(result, call)
	c.products[v.Expr] = made
	return v
}

// isNatural reports whether v is an int64 that is not negative.
func isNatural(v flow.Value) bool { return integerIn(v.Type, types.Naturals.Clamp()) }

// general calls the runtime's form of an operation whose result, if an integer, is in an interval.
func (c *compiler) general(name string, result types.Interval, o operands) flow.Value {
	if o.integers() {
		return c.bounded(result, c.onIntegers(name, o))
	}
	return c.unboxed(integersIn(result).Join(anyFloat), c.runtime(valueType, name, c.boxed(o.y), c.boxed(o.x)))
}

// onIntegers calls a function of package num on both operands.
func (c *compiler) onIntegers(name string, o operands) *ir.Op {
	return ir.BigBinary(c.Process, c.unbounded(o.y), name, c.unbounded(o.x), c.Pos())
}

func (c *compiler) negate(o operands) flow.Value {
	switch x := o.x; {
	case x.Kinds == float:
		return c.Define(anyFloat, ir.Unary(token.SUB, x.Expr))
	case x.Kinds == counter:
		return c.Define(types.Type{Kinds: counter, Range: rangeOf(x.Type).Neg()}, ir.Unary(token.SUB, x.Expr))
	case x.Kinds.Within(integer):
		return c.subtract(operands{constant(0), x})
	}
	return c.Define(anyNumber, c.runtime(valueType, "Neg", o.x.Expr))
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
	exact := integerIn(o.y.Type, exactFloats) && integerIn(o.x.Type, exactFloats)
	switch {
	case exact || o.floats():
		if y, x := c.toFloat(o.y), c.divisor(o.x); c.Reachable() {
			return c.Define(anyFloat, ir.Binary(y, token.QUO, x))
		}
	case o.x.Type == zero:
		c.fail(divisionByZero)
	default:
		return c.Define(anyFloat, c.checked(ir.Float64, "Div", c.boxed(o.y), c.boxed(o.x)))
	}
	return flow.Value{}
}

func (c *compiler) modulo(o operands) flow.Value {
	if o.floats() {
		return c.moduloFloat(o)
	}
	result := remainders(o.ranges())
	switch p, isProduct := c.products[o.y.Expr]; {
	case o.x.Type == zero:
		c.fail(divisionByZero)
		return flow.Value{}
	case isProduct && isNatural(o.x):
		c.FailIf(ir.Not(c.truth(o.x)), divisionByZero)
		return c.bounded(result, ir.Call(ir.Pure, ir.Int64, numPackage, "MulAddMod", p.y, p.x, p.addend, o.x.Expr))
	case !o.int64s():
		return c.general("Mod", result, o)
	}
	c.FailIf(ir.Not(c.truth(o.x)), divisionByZero)
	if isNatural(o.y) && isNatural(o.x) {
		return c.bounded(result, ir.Binary(o.y.Expr, token.REM, o.x.Expr))
	}
	return c.bounded(result, ir.Call(ir.Pure, ir.Int64, numPackage, "Mod64", o.y.Expr, o.x.Expr))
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
	if !known || !guardRange.Has(n) {
		return c.Define(anyFloat, call)
	}
	call.Effect = ir.Pure // it cannot fail
	rest := c.Define(anyFloat, call)
	c.conditions[rest.Expr] = condition{test: c.Let(ir.Not(ir.Call(ir.Pure, ir.Bool, lyPackage, "Divides", ir.IntOf(ir.Int32, n), y)))}
	return rest
}

// Rule "power": a square is a product, and a power of constants is a constant.
func (c *compiler) power(o operands) flow.Value {
	base, exponent := o.ranges()
	switch y, x, known := o.constants(); {
	case o.floats() || exponent.High() < 0:
		return c.Define(anyFloat, c.checked(ir.Float64, "PowFloat", c.toFloat(o.y), c.toFloat(o.x)))
	case !o.integers() || exponent.Low() < 0:
		return c.Define(anyNumber, c.runtime(valueType, "Pow", c.boxed(o.y), c.boxed(o.x)))
	case known && float64(y.BitLen())*float64(exponent.High()) <= maxConstantBits:
		return c.bigConstant(y.Exp(y, x, nil))
	case exponent == types.Exactly(2):
		return c.multiply(operands{o.y, o.y})
	case base.Low() >= 0:
		return c.general("Pow", types.Naturals, o)
	}
	return c.general("Pow", types.Integers, o)
}

func (c *compiler) random(o operands) flow.Value {
	result := types.Integers
	if o.integers() {
		if result = spanning(o.ranges()); result.IsEmpty() {
			c.fail("the range to draw from is empty")
			return flow.Value{}
		}
	}
	return c.bounded(result, c.runtime(intType, "Random", c.boxed(o.y), c.boxed(o.x)))
}

func (c *compiler) countDigits(o operands) flow.Value {
	name := "CountDigits"
	if c.Compat {
		name = "CountCharacters"
	}
	return c.bounded(types.Between(0, 1<<30), c.runtime(ir.Int64, name, c.boxed(o.x)))
}
