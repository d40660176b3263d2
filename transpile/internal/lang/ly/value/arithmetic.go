package value

import (
	"go/token"
	"math/big"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

const divisionByZero = "division by zero"

// toFloat returns v as a float64.
func (b *Builder) toFloat(v flow.Value) ir.Expr {
	if v.Kinds == Float || IsInt64(v.Type) {
		return ir.Convert(ir.Float64, v.Expr)
	}
	return b.Let(b.Checked(routine.ToFloat, b.Boxed(v)))
}

// An operation has a form for integers of any size, and one for any values.
type operation struct{ integers, general *ir.Routine }

// An operator is one of + - and *, which Go has too.
type operator struct {
	operation
	token    token.Token
	interval func(y, x types.Interval) types.Interval
	fold     func(z, y, x *big.Int) *big.Int
}

var (
	plus      = operator{operation{prim.BigAdd, routine.Add}, token.ADD, types.Interval.Add, (*big.Int).Add}
	minus     = operator{operation{prim.BigSub, routine.Sub}, token.SUB, types.Interval.Sub, (*big.Int).Sub}
	times     = operator{operation{prim.BigMul, routine.Mul}, token.MUL, types.Interval.Mul, (*big.Int).Mul}
	remainder = operation{prim.BigMod, routine.Mod}
	power     = operation{prim.BigPow, routine.Pow}
)

// Add lowers +.
func (b *Builder) Add(o Operands) flow.Value { return b.apply(plus, o) }

// Subtract lowers -.
func (b *Builder) Subtract(o Operands) flow.Value { return b.apply(minus, o) }

// Multiply lowers *.
func (b *Builder) Multiply(o Operands) flow.Value { return b.apply(times, o) }

// Increment lowers `.
func (b *Builder) Increment(o Operands) flow.Value { return b.Add(Operands{o.X, Constant(1)}) }

// Decrement lowers the comma.
func (b *Builder) Decrement(o Operands) flow.Value { return b.Subtract(Operands{o.X, Constant(1)}) }

// Rule "range": an operation whose result is sure to fit an int64 has no check.
func (b *Builder) apply(op operator, o Operands) flow.Value {
	if o.Floats() {
		return b.Define(anyFloat, ir.Binary(b.toFloat(o.Y), op.token, b.toFloat(o.X)))
	}
	if y, x, ok := o.constants(); ok {
		return b.bigConstant(op.fold(y, y, x))
	}
	result := op.interval(o.Ranges())
	if !o.int64s() || !result.Fits() {
		return b.overflowing(op, result, o)
	}
	v := b.Bounded(result, ir.Binary(o.Y.Expr, op.token, o.X.Expr))
	if op.token != token.MUL && o.stepsCounter() {
		v.Kinds = counter
	}
	return v
}

// stepsCounter reports whether a sum or a difference moves a counter by at most one.
//
// Rule "counter": the result is a counter too, so it stays an int64 in any loop.
func (o Operands) stepsCounter() bool {
	step := types.Between(-1, 1)
	return o.Y.Kinds|o.X.Kinds == counter && (o.X.Range.Within(step) || o.Y.Range.Within(step))
}

// A product is an integer that is y × x + addend, none of them negative or beyond an int64.
type product struct{ y, x, addend ir.Expr }

// overflowing lowers an operation whose result may not fit an int64.
//
// Rule "modular product": if only the remainder of a product is used, 128 bits do, and it is never made.
func (b *Builder) overflowing(op operator, result types.Interval, o Operands) flow.Value {
	var made product
	if op.token == token.ADD && b.products[o.X.Expr].addend != nil {
		o.Y, o.X = o.X, o.Y
	}
	switch left := b.products[o.Y.Expr]; {
	case op.token == token.MUL && isNatural(o.Y) && isNatural(o.X):
		made = product{o.Y.Expr, o.X.Expr, Int64Of(0)}
	case op.token == token.ADD && left.addend == Int64Of(0) && isNatural(o.X):
		made = product{left.y, left.x, o.X.Expr}
	default:
		return b.general(op.operation, result, o)
	}
	call := b.onIntegers(op.operation, o)
	call.Effect = ir.Reads // it is too small to fail
	v := b.Bounded(result, call)
	b.products[v.Expr] = made
	return v
}

// isNatural reports whether v is an int64 that is not negative.
func isNatural(v flow.Value) bool { return IntegerIn(v.Type, types.Naturals.Clamp()) }

// general calls the runtime's form of an operation whose result, if an integer, is in an interval.
func (b *Builder) general(op operation, result types.Interval, o Operands) flow.Value {
	if o.Integers() {
		return b.Bounded(result, b.onIntegers(op, o))
	}
	return b.Unboxed(IntegersIn(result).Join(anyFloat), b.Computed(op.general, b.Boxed(o.Y), b.Boxed(o.X)))
}

// onIntegers calls a function of package num on both operands.
func (b *Builder) onIntegers(op operation, o Operands) *ir.Op {
	return b.Computed(op.integers, b.Unbounded(o.Y), b.Unbounded(o.X))
}

// Negate lowers N.
func (b *Builder) Negate(o Operands) flow.Value {
	switch x := o.X; {
	case x.Kinds == Float:
		return b.Define(anyFloat, ir.Unary(token.SUB, x.Expr))
	case x.Kinds == counter:
		return b.Define(types.Type{Kinds: counter, Range: rangeOf(x.Type).Neg()}, ir.Unary(token.SUB, x.Expr))
	case x.Kinds.Within(Integer):
		return b.Subtract(Operands{Constant(0), x})
	}
	return b.Define(AnyNumber, b.Computed(routine.Neg, o.X.Expr))
}

// divisor returns x as a float64, and fails if it is zero.
func (b *Builder) divisor(x flow.Value) ir.Expr {
	f := b.toFloat(x)
	switch b.Truth(x) {
	case ir.BoolOf(false):
		b.Fail(divisionByZero)
	case ir.BoolOf(true):
	default:
		f = b.Let(b.Checked(routine.Divisor, f))
	}
	return f
}

// Divide lowers /.
func (b *Builder) Divide(o Operands) flow.Value {
	exact := IntegerIn(o.Y.Type, exactFloats) && IntegerIn(o.X.Type, exactFloats)
	switch {
	case exact || o.Floats():
		y, x := b.toFloat(o.Y), b.divisor(o.X)
		if b.Reachable() {
			return b.Define(anyFloat, ir.Binary(y, token.QUO, x))
		}
	case o.X.Type == Zero:
		b.Fail(divisionByZero)
	default:
		return b.Define(anyFloat, b.Checked(routine.Div, b.Boxed(o.Y), b.Boxed(o.X)))
	}
	return flow.Value{}
}

// Modulo lowers %.
func (b *Builder) Modulo(o Operands) flow.Value {
	if o.Floats() {
		return b.moduloFloat(o)
	}
	result := remainders(o.Ranges())
	switch p, isProduct := b.products[o.Y.Expr]; {
	case o.X.Type == Zero:
		b.Fail(divisionByZero)
		return flow.Value{}
	case isProduct && isNatural(o.X):
		b.FailIf(ir.Not(b.Truth(o.X)), divisionByZero)
		return b.Bounded(result, prim.MulAddMod.Call(p.y, p.x, p.addend, o.X.Expr))
	case !o.int64s():
		return b.general(remainder, result, o)
	}
	b.FailIf(ir.Not(b.Truth(o.X)), divisionByZero)
	if isNatural(o.Y) && isNatural(o.X) {
		return b.Bounded(result, ir.Binary(o.Y.Expr, token.REM, o.X.Expr))
	}
	return b.Bounded(result, prim.Mod64.Call(o.Y.Expr, o.X.Expr))
}

// Rule "divides": a remainder by a constant that is only tested is not made a float.
func (b *Builder) moduloFloat(o Operands) flow.Value {
	y, x := b.toFloat(o.Y), b.toFloat(o.X)
	if b.Truth(o.X) == ir.BoolOf(false) {
		b.Fail(divisionByZero)
		return flow.Value{}
	}
	call := b.Checked(routine.ModFloat, y, x)
	n, known := ConstantOf(o.X)
	if !known || !GuardRange.Has(n) {
		return b.Define(anyFloat, call)
	}
	call.Effect = ir.Pure // it cannot fail
	rest := b.Define(anyFloat, call)
	b.conditions[rest.Expr] = condition{test: b.Let(ir.Not(routine.Divides.Call(ir.IntOf(ir.Int32, n), y)))}
	return rest
}

// Power lowers ^.
//
// Rule "power": a square is a product, and a power of constants is a constant.
func (b *Builder) Power(o Operands) flow.Value {
	base, exponent := o.Ranges()
	switch y, x, known := o.constants(); {
	case o.Floats() || exponent.High() < 0:
		return b.Define(anyFloat, b.Checked(routine.PowFloat, b.toFloat(o.Y), b.toFloat(o.X)))
	case !o.Integers() || exponent.Low() < 0:
		return b.Define(AnyNumber, b.Computed(routine.Pow, b.Boxed(o.Y), b.Boxed(o.X)))
	case known && float64(y.BitLen())*float64(exponent.High()) <= maxConstantBits:
		return b.bigConstant(y.Exp(y, x, nil))
	case exponent == types.Exactly(2):
		return b.Multiply(Operands{o.Y, o.Y})
	case base.Low() >= 0:
		return b.general(power, types.Naturals, o)
	}
	return b.general(power, types.Integers, o)
}

// Random lowers ?.
func (b *Builder) Random(o Operands) flow.Value {
	result := types.Integers
	if o.Integers() {
		result = Spanning(o.Ranges())
		if result.IsEmpty() {
			b.Fail("the range to draw from is empty")
			return flow.Value{}
		}
	}
	return b.Bounded(result, b.Computed(routine.Random, b.Boxed(o.Y), b.Boxed(o.X)))
}

// CountDigits lowers c.
func (b *Builder) CountDigits(o Operands) flow.Value {
	count := routine.CountDigits
	if b.Compat {
		count = routine.CountCharacters
	}
	return b.Bounded(types.Between(0, 1<<30), b.Computed(count, b.Boxed(o.X)))
}

// Sleep lowers w.
func (b *Builder) Sleep(o Operands) { b.Do(b.Computed(routine.Sleep, b.Boxed(o.X))) }
