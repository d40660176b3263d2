package stax

import (
	"go/token"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

func numberRules() []rule {
	binary := func(op token.Token) lowering {
		return total(func(c *compiler, v []flow.Value) { c.push(c.arithmetic(v[0], op, v[1])) })
	}
	with := func(op token.Token, n int64) lowering {
		return total(func(c *compiler, v []flow.Value) { c.push(c.arithmetic(v[0], op, constantOf(n))) })
	}
	squaring := total(func(c *compiler, v []flow.Value) {
		for _, operand := range v {
			c.push(c.arithmetic(operand, token.MUL, operand))
		}
	})
	comparing := func(op token.Token) lowering {
		return total(func(c *compiler, v []flow.Value) { c.push(c.compare(v[0], op, v[1])) })
	}
	bitwise := func(op token.Token) lowering {
		return onInt64s(func(c *compiler, v []flow.Value) flow.Value { return c.bitwise(v[0], op, v[1]) })
	}
	choosing := func(op token.Token) lowering {
		return onIntegers(func(c *compiler, v []flow.Value) flow.Value { return c.extreme(v[0], op, v[1]) })
	}
	return []rule{
		{runtime.Add, binary(token.ADD)}, {runtime.Subtract, binary(token.SUB)}, {runtime.Multiply, binary(token.MUL)},
		{runtime.Divide, binary(token.QUO)}, {runtime.Modulo, binary(token.REM)}, {runtime.DivMod, lowerDivMod},
		{runtime.Increment, with(token.ADD, 1)}, {runtime.Decrement, with(token.SUB, 1)},
		{runtime.Halve, with(token.QUO, 2)}, {runtime.Negate, with(token.MUL, -1)},
		{runtime.Double, total(func(c *compiler, v []flow.Value) { c.push(c.arithmetic(v[0], token.ADD, v[0])) })},
		{runtime.Square, squaring}, {runtime.SquareBoth, squaring},
		{runtime.Equal, total(lowerEqual)}, {runtime.Less, comparing(token.LSS)}, {runtime.Greater, comparing(token.GTR)},
		{runtime.And, bitwise(token.AND)}, {runtime.Or, bitwise(token.OR)}, {runtime.Xor, bitwise(token.XOR)},
		{runtime.ShiftLeft, shifting(token.MUL)}, {runtime.ShiftRight, shifting(token.QUO)}, {runtime.GetBit, lowerGetBit},
		{runtime.Min, choosing(token.LSS)}, {runtime.Max, choosing(token.GTR)},
		{runtime.Power, lowerPower}, {runtime.PowerOfTwo, assumingNatural}, {runtime.PowerOfTen, assumingNatural},
		{runtime.Abs, onIntegers(func(c *compiler, v []flow.Value) flow.Value { return c.abs(v[0]) })},
		{runtime.Distance, onIntegers(func(c *compiler, v []flow.Value) flow.Value { return c.abs(c.combine(v[0], token.SUB, v[1])) })},
		{runtime.Sign, onInt64s(func(c *compiler, v []flow.Value) flow.Value {
			return c.extreme(c.extreme(v[0], token.LSS, constantOf(1)), token.GTR, constantOf(-1))
		})},
		{runtime.Clamp, onIntegers(func(c *compiler, v []flow.Value) flow.Value {
			return c.extreme(v[1], token.GTR, c.extreme(v[2], token.LSS, v[0]))
		})},
		{runtime.Between, onInt64s(func(c *compiler, v []flow.Value) flow.Value {
			n := asInt(v[0])
			return c.Define(truthValue, ir.Binary(ir.Binary(asInt(v[1]), token.LEQ, n), token.LAND, ir.Binary(n, token.LSS, asInt(v[2]))))
		})},
		{runtime.Triangular, onIntegers(func(c *compiler, v []flow.Value) flow.Value {
			return c.divide(c.combine(v[0], token.MUL, c.combine(v[0], token.ADD, constantOf(1))), token.QUO, constantOf(2))
		})},
		{runtime.IsEven, onIntegers(func(c *compiler, v []flow.Value) flow.Value {
			return c.compare(c.divide(v[0], token.REM, constantOf(2)), token.EQL, constantOf(0))
		})},
		{runtime.Not, total(func(c *compiler, v []flow.Value) { c.push(c.Define(truthValue, ir.Not(c.truthOf(v[0])))) })},
		{runtime.IsArray, total(func(c *compiler, v []flow.Value) { c.push(c.Define(truthValue, c.is(v[0], array))) })},
		{runtime.ToFloat, total(func(c *compiler, v []flow.Value) { c.push(c.Define(types.Of(float), asFloat(v[0]))) })},
		{runtime.DivideFloats, total(func(c *compiler, v []flow.Value) {
			c.push(c.Define(types.Of(float), ir.Binary(asFloat(v[0]), token.QUO, asFloat(v[1]))))
		})},
	}
}

func joinOf(values []flow.Value) (t types.Type) {
	for _, v := range values {
		t = t.Join(v.Type)
	}
	return t
}

// when returns the lowering of a meaning with one result, for operands whose types pass a test.
func when(applies func(types.Type) bool, result func(*compiler, []flow.Value) flow.Value) lowering {
	return func(c *compiler, v []flow.Value) bool {
		if !applies(joinOf(v)) {
			return false
		}
		c.push(result(c, v))
		return true
	}
}

func onInt64s(result func(*compiler, []flow.Value) flow.Value) lowering { return when(isSmall, result) }

func onIntegers(result func(*compiler, []flow.Value) flow.Value) lowering {
	return when(func(t types.Type) bool { return t.Kinds.Within(integer) }, result)
}

// assumingNatural only narrows the last operand, which makes the result an integer.
func assumingNatural(c *compiler, v []flow.Value) bool {
	v[len(v)-1] = c.assumeAtLeast(v[len(v)-1], 0)
	return false
}

func lowerDivMod(c *compiler, v []flow.Value) bool {
	if v[1] = c.assumeAtLeast(v[1], 1); !isSmall(joinOf(v)) || v[1].Range.Low() < 1 {
		return false
	}
	c.push(c.divide(v[0], token.QUO, v[1]), c.divide(v[0], token.REM, v[1]))
	return true
}

// shifting returns the lowering of a shift of an integer: by a constant, or to the right.
func shifting(op token.Token) lowering {
	return func(c *compiler, v []flow.Value) bool {
		switch distance, isConst := v[1].Range.Constant(); {
		case v[0].Kinds.Within(integer) && isConst && 0 <= distance && distance < 63:
			c.push(c.arithmetic(v[0], op, constantOf(1<<distance)))
		case op == token.QUO && isSmall(joinOf(v)) && v[1].Range.Low() >= 0:
			c.push(c.bounded(v[0].Range.Join(types.Between(min(v[0].Range.Low(), 0), 0)), shiftedRight(v[0], v[1])))
		default:
			return false
		}
		return true
	}
}

func lowerGetBit(c *compiler, v []flow.Value) bool {
	if v[1] = c.assumeAtLeast(v[1], 0); !isSmall(joinOf(v)) || v[1].Range.Low() < 0 {
		return false
	}
	c.push(c.bounded(types.Between(0, 1), ir.Binary(shiftedRight(v[0], v[1]), token.AND, intOf(1))))
	return true
}

// lowerPower makes a product of a low power of an integer.
func lowerPower(c *compiler, v []flow.Value) bool {
	if !joinOf(v).Kinds.Within(integer) {
		return false
	}
	if v[1] = c.assumeAtLeast(v[1], 0); v[1].Range.Low() < 0 {
		return false
	}
	if exponent, ok := v[1].Range.Constant(); ok && 1 <= exponent && exponent <= 4 {
		product := v[0]
		for range exponent - 1 {
			product = c.combine(product, token.MUL, v[0])
		}
		c.push(product)
		return true
	}
	c.effects.writes++
	c.effects.work++
	c.push(c.Define(anyInteger, ir.BigBinary(c.Process, asBig(v[0]), "Pow", asBig(v[1]), c.pos())))
	return true
}

func shiftedRight(n, distance flow.Value) ir.Expr {
	if distance.Range.Low() > 63 {
		distance = constantOf(63) // go vet objects to more
	}
	return ir.Binary(asInt(n), token.SHR, asInt(distance))
}
