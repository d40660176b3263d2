package arith

import (
	"go/token"
	"sync"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

type (
	lowering = meaning.Lowering[*Emitter]
	// A formula gives the one result of a meaning.
	formula func(e *Emitter, v []flow.Value) flow.Value
)

// Rules returns the lowerings of the meanings on numbers.
var Rules = sync.OnceValue(func() *meaning.Rules[*Emitter] {
	r := &meaning.Rules[*Emitter]{}
	addArithmetic(r)
	addFloats(r)
	addComparisons(r)
	addBits(r)
	return r
})

func addArithmetic(r *meaning.Rules[*Emitter]) {
	binary := func(op token.Token) lowering {
		return always(func(e *Emitter, v []flow.Value) flow.Value { return e.Arithmetic(v[0], op, v[1]) })
	}
	with := func(op token.Token, n int64) lowering {
		return always(func(e *Emitter, v []flow.Value) flow.Value { return e.Arithmetic(v[0], op, abi.Constant(n)) })
	}
	squaring := meaning.Always(func(e *Emitter, v []flow.Value) {
		for _, operand := range v {
			e.PushMain(e.Arithmetic(operand, token.MUL, operand))
		}
	})
	r.Add(runtime.Add, binary(token.ADD))
	r.Add(runtime.Subtract, binary(token.SUB))
	r.Add(runtime.Multiply, binary(token.MUL))
	r.Add(runtime.Divide, binary(token.QUO))
	r.Add(runtime.Modulo, binary(token.REM))
	r.Add(runtime.DivMod, divMod)
	r.Add(runtime.Increment, with(token.ADD, 1))
	r.Add(runtime.Decrement, with(token.SUB, 1))
	r.Add(runtime.Halve, with(token.QUO, 2))
	r.Add(runtime.Negate, with(token.MUL, -1))
	r.Add(runtime.Double, always(func(e *Emitter, v []flow.Value) flow.Value {
		return e.Arithmetic(v[0], token.ADD, v[0])
	}))
	r.Add(runtime.Square, squaring)
	r.Add(runtime.SquareBoth, squaring)
	r.Add(runtime.Power, power)
	r.Add(runtime.PowerOfTwo, powerOfTwo)
	r.Add(runtime.PowerOfTen, assumingNatural)
	r.Add(runtime.Abs, onIntegers(func(e *Emitter, v []flow.Value) flow.Value { return e.Abs(v[0]) }))
	r.Add(runtime.Distance, onIntegers(func(e *Emitter, v []flow.Value) flow.Value {
		return e.Abs(e.Combine(v[0], token.SUB, v[1]))
	}))
	r.Add(runtime.Triangular, onIntegers(func(e *Emitter, v []flow.Value) flow.Value {
		next := e.Combine(v[0], token.ADD, abi.Constant(1))
		return e.Divide(e.Combine(v[0], token.MUL, next), token.QUO, abi.Constant(2))
	}))
}

func addFloats(r *meaning.Rules[*Emitter]) {
	onFloats := func(result func(e *Emitter, v []flow.Value) ir.Expr) lowering {
		isFloat := func(t types.Type) bool { return t.Kinds == lattice.Float }
		return when(isFloat, func(e *Emitter, v []flow.Value) flow.Value {
			return e.Define(types.Of(lattice.Float), result(e, v))
		})
	}
	r.Add(runtime.Invert, onFloats(func(_ *Emitter, v []flow.Value) ir.Expr {
		return ir.Binary(ir.FloatOf(1), token.QUO, v[0].Expr)
	}))
	r.Add(runtime.Abs, onFloats(func(_ *Emitter, v []flow.Value) ir.Expr { return prim.Abs.Call(v[0].Expr) }))
	r.Add(runtime.Distance, onFloats(func(_ *Emitter, v []flow.Value) ir.Expr {
		return prim.Abs.Call(ir.Binary(v[0].Expr, token.SUB, v[1].Expr))
	}))
	for op, f := range map[token.Token]meaning.Func{token.LSS: runtime.Min, token.GTR: runtime.Max} {
		// Go's own min and max treat NaN and -0 otherwise.
		r.Add(f, onFloats(func(e *Emitter, v []flow.Value) ir.Expr {
			kept := e.Variable("f", v[1].Expr)
			e.If(ir.Binary(v[0].Expr, op, v[1].Expr), func() { e.Set(kept, v[0].Expr) }, nil)
			return e.Variable("f", kept)
		}))
	}
	r.Add(runtime.Floor, rounding(func(f ir.Expr) ir.Expr { return prim.Floor.Call(f) }))
	r.Add(runtime.Ceiling, rounding(func(f ir.Expr) ir.Expr { return prim.Ceil.Call(f) }))
	r.Add(runtime.Round, rounding(func(f ir.Expr) ir.Expr {
		return prim.Floor.Call(ir.Binary(f, token.ADD, ir.FloatOf(0.5)))
	}))
	r.Add(runtime.ToFloat, always(func(e *Emitter, v []flow.Value) flow.Value {
		return e.Define(types.Of(lattice.Float), abi.AsFloat(v[0]))
	}))
	r.Add(runtime.DivideFloats, always(func(e *Emitter, v []flow.Value) flow.Value {
		return e.Define(types.Of(lattice.Float), ir.Binary(abi.AsFloat(v[0]), token.QUO, abi.AsFloat(v[1])))
	}))
}

// rounding returns the lowering of a meaning that makes an integer of a float. It assumes that this is not huge.
func rounding(round func(f ir.Expr) ir.Expr) lowering {
	const limit = 1 << 62
	return func(e *Emitter, v []flow.Value) bool {
		if !e.Speculative || v[0].Kinds != lattice.Float {
			return false
		}
		whole := e.Variable("whole", round(v[0].Expr))
		e.Assume(ir.Binary(prim.Abs.Call(whole), token.LSS, ir.FloatOf(limit)))
		e.PushMain(e.Bounded(types.Between(-limit, limit), ir.Convert(ir.Int64, whole)))
		return true
	}
}

func addComparisons(r *meaning.Rules[*Emitter]) {
	comparing := func(op token.Token) lowering {
		return always(func(e *Emitter, v []flow.Value) flow.Value { return e.Compare(v[0], op, v[1]) })
	}
	choosing := func(op token.Token) lowering {
		return onIntegers(func(e *Emitter, v []flow.Value) flow.Value { return e.Extreme(v[0], op, v[1]) })
	}
	r.Add(runtime.Equal, comparing(token.EQL))
	r.Add(runtime.Less, comparing(token.LSS))
	r.Add(runtime.Greater, comparing(token.GTR))
	r.Add(runtime.Min, choosing(token.LSS))
	r.Add(runtime.Max, choosing(token.GTR))
	r.Add(runtime.Sign, onInt64s(func(e *Emitter, v []flow.Value) flow.Value {
		return e.Extreme(e.Extreme(v[0], token.LSS, abi.Constant(1)), token.GTR, abi.Constant(-1))
	}))
	r.Add(runtime.Clamp, onIntegers(func(e *Emitter, v []flow.Value) flow.Value {
		return e.Extreme(v[1], token.GTR, e.Extreme(v[2], token.LSS, v[0]))
	}))
	r.Add(runtime.Between, onInt64s(func(e *Emitter, v []flow.Value) flow.Value {
		n, low, high := abi.AsInt(v[0]), abi.AsInt(v[1]), abi.AsInt(v[2])
		inside := ir.Binary(ir.Binary(low, token.LEQ, n), token.LAND, ir.Binary(n, token.LSS, high))
		return e.Define(lattice.TruthValue, inside)
	}))
	r.Add(runtime.Not, always(func(e *Emitter, v []flow.Value) flow.Value {
		return e.Define(lattice.TruthValue, ir.Not(e.TruthOf(v[0])))
	}))
	r.Add(runtime.IsArray, always(func(e *Emitter, v []flow.Value) flow.Value {
		return e.Define(lattice.TruthValue, e.Is(v[0], lattice.Array))
	}))
}

func addBits(r *meaning.Rules[*Emitter]) {
	bitwise := func(op token.Token) lowering {
		return onInt64s(func(e *Emitter, v []flow.Value) flow.Value { return e.bitwise(v[0], op, v[1]) })
	}
	r.Add(runtime.And, bitwise(token.AND))
	r.Add(runtime.Or, bitwise(token.OR))
	r.Add(runtime.Xor, bitwise(token.XOR))
	r.Add(runtime.ShiftLeft, shifting(token.MUL))
	r.Add(runtime.ShiftRight, shifting(token.QUO))
	r.Add(runtime.GetBit, getBit)
	r.Add(runtime.ParitySign, onInt64s(func(e *Emitter, v []flow.Value) flow.Value {
		odd := e.bitwise(v[0], token.AND, abi.Constant(1))
		return e.Combine(abi.Constant(1), token.SUB, e.Combine(odd, token.ADD, odd))
	}))
	r.Add(runtime.IsEven, onIntegers(func(e *Emitter, v []flow.Value) flow.Value {
		return e.Compare(e.Divide(v[0], token.REM, abi.Constant(2)), token.EQL, abi.Constant(0))
	}))
}

// when returns the lowering of a formula, for operands whose types pass a test.
func when(applies func(types.Type) bool, result formula) lowering {
	return func(e *Emitter, v []flow.Value) bool {
		if !applies(lattice.JoinOf(v)) {
			return false
		}
		e.PushMain(result(e, v))
		return true
	}
}

func always(result formula) lowering { return when(func(types.Type) bool { return true }, result) }

func onInt64s(result formula) lowering { return when(lattice.IsSmall, result) }

func onIntegers(result formula) lowering {
	return when(func(t types.Type) bool { return t.Kinds.Within(lattice.Integer) }, result)
}

// assumingNatural only narrows the last operand, which makes the result an integer.
func assumingNatural(e *Emitter, v []flow.Value) bool {
	v[len(v)-1] = e.AssumeAtLeast(v[len(v)-1], 0)
	return false
}

func powerOfTwo(e *Emitter, v []flow.Value) bool {
	v[0] = e.AssumeAtLeast(v[0], 0)
	if !v[0].Kinds.Within(lattice.Integer) || !v[0].Range.Within(types.Between(0, 62)) {
		return false
	}
	r := types.Between(1<<v[0].Range.Low(), 1<<v[0].Range.High())
	e.PushMain(e.Bounded(r, ir.Binary(abi.Int(1), token.SHL, abi.AsInt(v[0]))))
	return true
}

func divMod(e *Emitter, v []flow.Value) bool {
	v[1] = e.AssumeAtLeast(v[1], 1)
	if !lattice.JoinOf(v).Kinds.Within(lattice.Integer) || !lattice.IsSmall(v[1].Type) || v[1].Range.Low() < 1 {
		return false
	}
	e.PushMain(e.Divide(v[0], token.QUO, v[1]), e.Divide(v[0], token.REM, v[1]))
	return true
}

// shifting returns the lowering of a shift of an integer: by a constant, or to the right.
func shifting(op token.Token) lowering {
	return func(e *Emitter, v []flow.Value) bool {
		n := v[0]
		distance, isConst := v[1].Range.Constant()
		switch {
		case n.Kinds.Within(lattice.Integer) && isConst && 0 <= distance && distance < 63:
			e.PushMain(e.Arithmetic(n, op, abi.Constant(1<<distance)))
		case op == token.QUO && lattice.IsSmall(lattice.JoinOf(v)) && v[1].Range.Low() >= 0:
			e.PushMain(e.Bounded(n.Range.Join(types.Between(min(n.Range.Low(), 0), 0)), shiftedRight(n, v[1])))
		default:
			return false
		}
		return true
	}
}

func getBit(e *Emitter, v []flow.Value) bool {
	v[1] = e.AssumeAtLeast(v[1], 0)
	if !lattice.IsSmall(lattice.JoinOf(v)) || v[1].Range.Low() < 0 {
		return false
	}
	e.PushMain(e.Bounded(types.Between(0, 1), ir.Binary(shiftedRight(v[0], v[1]), token.AND, abi.Int(1))))
	return true
}

// power makes a product of a low power of an integer.
func power(e *Emitter, v []flow.Value) bool {
	if !lattice.JoinOf(v).Kinds.Within(lattice.Integer) {
		return false
	}
	v[1] = e.AssumeAtLeast(v[1], 0)
	exponent, isConst := v[1].Range.Constant()
	if !isConst || exponent < 1 || exponent > 4 {
		return false
	}
	product := v[0]
	for range exponent - 1 {
		product = e.Combine(product, token.MUL, v[0])
	}
	e.PushMain(product)
	return true
}

func shiftedRight(n, distance flow.Value) ir.Expr {
	if distance.Range.Low() > 63 {
		distance = abi.Constant(63) // go vet objects to more
	}
	return ir.Binary(abi.AsInt(n), token.SHR, abi.AsInt(distance))
}
