package stax

import (
	"go/token"
	"math"
	"math/big"
	"math/bits"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// Integers are int64s wherever their intervals show that nothing overflows, and
// otherwise num.Ints, whose common case Go inlines. Floats are float64s.

// maxCount bounds the index of a loop: no run lasts long enough to pass it.
const maxCount = 1 << 62

func numberLowerings() map[string]lowering {
	binary := func(op token.Token) lowering {
		return total(func(c *compiler, v []flow.Value) { c.push(c.arithmetic(v[0], op, v[1])) })
	}
	with := func(op token.Token, n int64) lowering {
		return total(func(c *compiler, v []flow.Value) { c.push(c.arithmetic(v[0], op, constantOf(n))) })
	}
	itself := func(op token.Token) lowering {
		return total(func(c *compiler, v []flow.Value) { c.push(c.arithmetic(v[0], op, v[0])) })
	}
	comparing := func(op token.Token) lowering {
		return total(func(c *compiler, v []flow.Value) { c.push(c.compare(v[0], op, v[1])) })
	}
	return map[string]lowering{
		"Add": binary(token.ADD), "Subtract": binary(token.SUB), "Multiply": binary(token.MUL),
		"Divide": binary(token.QUO), "Modulo": binary(token.REM),
		"Increment": with(token.ADD, 1), "Decrement": with(token.SUB, 1), "Halve": with(token.QUO, 2), "Negate": with(token.MUL, -1),
		"Double": itself(token.ADD), "Square": itself(token.MUL),
		"Equal": comparing(token.EQL), "Less": comparing(token.LSS), "Greater": comparing(token.GTR),
		"And": bitwise(token.AND), "Or": bitwise(token.OR), "Xor": bitwise(token.XOR),
		"ShiftLeft": shifting(token.MUL), "ShiftRight": shifting(token.QUO),
		"Min": extreme("min"), "Max": extreme("max"),
		"Power": (*compiler).power,
		"Not":   total(func(c *compiler, v []flow.Value) { c.push(c.Define(types.Of(truth), ir.Not(c.truthOf(v[0])))) }),
		"IsEven": total(func(c *compiler, v []flow.Value) {
			c.push(c.compare(c.arithmetic(v[0], token.REM, constantOf(2)), token.EQL, constantOf(0)))
		}),
		"IsArray": total(func(c *compiler, v []flow.Value) { c.push(c.Define(types.Of(truth), is(v[0], array))) }),
		"ToFloat": total(func(c *compiler, v []flow.Value) { c.push(c.Define(types.Of(float), asFloat(v[0]))) }),
	}
}

func asInt(v flow.Value) ir.Expr   { return convert(v.Expr, ir.Int64) }
func asFloat(v flow.Value) ir.Expr { return convert(v.Expr, ir.Float64) }
func asBig(v flow.Value) ir.Expr   { return convert(v.Expr, bigType) }

// operations names the function for each operator: in package num, and for any numbers.
var operations = map[token.Token]struct{ integers, numbers string }{
	token.ADD: {"Add", "Add"}, token.SUB: {"Sub", "Subtract"}, token.MUL: {"Mul", "Multiply"},
	token.QUO: {"Div", "Divide"}, token.REM: {"Mod", "Modulo"},
}

// arithmetic applies + - * / or % to numbers.
func (c *compiler) arithmetic(a flow.Value, op token.Token, b flow.Value) flow.Value {
	kinds := givenOf(a.Kinds, b.Kinds).widest()
	divides := op == token.QUO || op == token.REM
	switch {
	case kinds == float && op != token.REM:
		return c.Define(types.Of(float), ir.Binary(asFloat(a), op, asFloat(b)))
	case kinds == integer && divides && c.boundsOf(b).low > 0:
		return c.divide(a, op, b)
	case kinds == integer && !divides:
		if bounds, fits := combine(c.boundsOf(a), op, c.boundsOf(b)); fits && (a.Kinds | b.Kinds).Within(small) {
			return c.bounded(bounds, ir.Binary(asInt(a), op, asInt(b)))
		}
		return c.Define(types.Of(integer), c.onIntegers(a, op, b))
	case kinds == integer && op == token.REM && (a.Kinds | b.Kinds).Within(small):
		kinds = a.Kinds&negative | tiny | (a.Kinds|b.Kinds)&natural
		if b.Kinds&negative != 0 {
			kinds = small
		}
	case op == token.QUO && (!b.Kinds.Within(small) || c.boundsOf(b).low <= 0):
		kinds |= float // of a division by zero
	}
	if op == token.QUO && b.Expr == intOf(2) {
		return c.unbox(kinds, c.runtimeCall(ir.Writes, valueType, "Halve", c.box(a)))
	}
	return c.unbox(kinds, c.runtimeCall(ir.Writes, valueType, operations[op].numbers, c.box(a), c.box(b)))
}

func (c *compiler) onIntegers(a flow.Value, op token.Token, b flow.Value) ir.Expr {
	return ir.Call(ir.Writes, bigType, numPath, operations[op].integers, c.Process, asBig(a), asBig(b), c.pos())
}

// combine returns the interval of a sum, difference or product, and whether that fits an int64.
func combine(a interval, op token.Token, b interval) (result interval, fits bool) {
	result = interval{math.MaxInt64, math.MinInt64}
	apply := map[token.Token]func(z, x, y *big.Int) *big.Int{token.ADD: (*big.Int).Add, token.SUB: (*big.Int).Sub, token.MUL: (*big.Int).Mul}[op]
	for _, x := range []int64{a.low, a.high} {
		for _, y := range []int64{b.low, b.high} {
			corner := apply(new(big.Int), big.NewInt(x), big.NewInt(y))
			if !corner.IsInt64() {
				return result, false
			}
			result = interval{min(result.low, corner.Int64()), max(result.high, corner.Int64())}
		}
	}
	return result, true
}

// divide applies / or % to an integer and a positive one.
func (c *compiler) divide(a flow.Value, op token.Token, b flow.Value) flow.Value {
	x, y := c.boundsOf(a), c.boundsOf(b)
	bounds := interval{0, y.high - 1}
	if op == token.QUO {
		bounds = interval{min(x.low, x.low/y.high), max(x.high/y.low, 0)}
	} else if x.low >= 0 {
		bounds.high = min(bounds.high, x.high)
	}
	twos := bits.TrailingZeros64(uint64(y.low))
	switch powerOfTwo := y.high == 1<<twos && y.low == y.high; {
	case !a.Kinds.Within(small) && op == token.REM && b.Kinds.Within(small):
		return c.bounded(bounds, convert(c.onIntegers(a, op, b), ir.Int64))
	case !(a.Kinds | b.Kinds).Within(small):
		return c.Define(types.Of(integer), c.onIntegers(a, op, b))
	case x.low >= 0:
		return c.bounded(bounds, ir.Binary(asInt(a), op, asInt(b)))
	case powerOfTwo && op == token.QUO:
		return c.bounded(bounds, ir.Binary(asInt(a), token.SHR, intOf(int64(twos))))
	case powerOfTwo:
		return c.bounded(bounds, ir.Binary(asInt(a), token.AND, intOf(y.low-1)))
	}
	return c.bounded(bounds, ir.Call(ir.Pure, ir.Int64, numPath, operations[op].integers+"64", asInt(a), asInt(b)))
}

// A test is a comparison of an int64 with another, which bounds it where the result is known.
type test struct {
	value flow.Value
	op    token.Token
	with  interval
}

func (c *compiler) compare(a flow.Value, op token.Token, b flow.Value) flow.Value {
	both := a.Kinds | b.Kinds
	if op == token.GTR && !both.Within(small) {
		a, op, b = b, token.LSS, a
	}
	name := map[token.Token]string{token.EQL: "Equal", token.LSS: "Less"}[op]
	switch {
	case both.Within(small):
		result := c.Define(types.Of(truth), ir.Binary(asInt(a), op, asInt(b)))
		if _, variable := result.Expr.(*ir.Var); variable {
			c.tests[result.Expr] = test{a, op, c.boundsOf(b)}
		}
		return result
	case both.Within(integer):
		return c.Define(types.Of(truth), ir.Call(ir.Reads, ir.Bool, numPath, name, asBig(a), asBig(b)))
	case both.Within(number) && (a.Kinds == float || b.Kinds == float):
		return c.Define(types.Of(truth), ir.Binary(asFloat(a), op, asFloat(b)))
	}
	return c.Define(types.Of(truth), c.runtimeCall(ir.Reads, ir.Bool, name, c.box(a), c.box(b)))
}

// branch lowers a branch on whether v is truthy. Each side knows what that says of the bounds of an integer.
func (c *compiler) branch(v flow.Value, then, otherwise func()) {
	t, known := c.tests[v.Expr]
	if !known && v.Kinds.Within(small) {
		t, known = test{v, token.NEQ, interval{}}, true
	}
	_, variable := t.value.Expr.(*ir.Var)
	side := func(holds bool, lower func()) func() {
		if lower == nil || !known || !variable {
			return lower
		}
		return func() {
			before := c.boundsOf(t.value)
			outer, had := c.bounds[t.value.Expr]
			c.bounds[t.value.Expr] = t.narrow(before, holds)
			if lower(); had {
				c.bounds[t.value.Expr] = outer
			} else {
				delete(c.bounds, t.value.Expr)
			}
		}
	}
	c.If(c.truthOf(v), side(true, then), side(false, otherwise))
}

// narrow returns what is left of an interval where the test holds, or where it does not.
func (t test) narrow(i interval, holds bool) interval {
	narrowed := i
	switch exact := t.with.low == t.with.high; {
	case t.op == token.GTR && holds && t.with.low < i.high:
		narrowed.low = max(i.low, t.with.low+1)
	case t.op == token.GTR && !holds:
		narrowed.high = min(i.high, t.with.high)
	case t.op == token.LSS && holds && t.with.high > i.low:
		narrowed.high = min(i.high, t.with.high-1)
	case t.op == token.LSS && !holds:
		narrowed.low = max(i.low, t.with.low)
	case (t.op == token.NEQ && holds || t.op == token.EQL && !holds) && exact && i.low == t.with.low && i.low < i.high:
		narrowed.low++
	}
	if narrowed.low > narrowed.high {
		return i // no run takes this side
	}
	return narrowed
}

func bitwise(op token.Token) lowering {
	return func(c *compiler, v []flow.Value) bool {
		if !(v[0].Kinds | v[1].Kinds).Within(small) {
			return false
		}
		a, b := c.boundsOf(v[0]), c.boundsOf(v[1])
		bounds := interval{math.MinInt64, math.MaxInt64}
		switch {
		case op == token.AND && b.low >= 0:
			bounds = interval{0, b.high}
		case op == token.AND && a.low >= 0:
			bounds = interval{0, a.high}
		case min(a.low, b.low) >= 0:
			bounds = interval{0, int64(1<<bits.Len64(uint64(a.high|b.high)) - uint64(1))}
		}
		c.push(c.bounded(bounds, ir.Binary(asInt(v[0]), op, asInt(v[1]))))
		return true
	}
}

// shifting returns the lowering of a shift of an integer by a constant.
func shifting(op token.Token) lowering {
	return func(c *compiler, v []flow.Value) bool {
		distance, ok := v[1].Expr.(ir.Const)
		if ok = ok && v[0].Kinds.Within(integer) && 0 <= distance.N && distance.N < 63; ok {
			c.push(c.arithmetic(v[0], op, constantOf(1<<distance.N)))
		}
		return ok
	}
}

func extreme(builtin string) lowering {
	return func(c *compiler, v []flow.Value) bool {
		if !(v[0].Kinds | v[1].Kinds).Within(small) {
			return false
		}
		c.push(c.smallExtreme(builtin, v[0], v[1]))
		return true
	}
}

// smallExtreme applies Go's min or max to int64s.
func (c *compiler) smallExtreme(builtin string, x, y flow.Value) flow.Value {
	a, b := c.boundsOf(x), c.boundsOf(y)
	bounds := interval{min(a.low, b.low), min(a.high, b.high)}
	if builtin == "max" {
		bounds = interval{max(a.low, b.low), max(a.high, b.high)}
	}
	if bounds.low == bounds.high {
		return constantOf(bounds.low)
	}
	return c.bounded(bounds, ir.Call(ir.Pure, ir.Int64, "", builtin, asInt(x), asInt(y)))
}

// power lowers a power of an integer whose exponent is not negative.
func (c *compiler) power(v []flow.Value) bool {
	if !(v[0].Kinds | v[1].Kinds).Within(integer) || c.boundsOf(v[1]).low < 0 {
		return false
	}
	if exponent, ok := v[1].Expr.(ir.Const); ok && 1 <= exponent.N && exponent.N <= 4 {
		product := v[0]
		for range exponent.N - 1 {
			product = c.arithmetic(product, token.MUL, v[0])
		}
		c.push(product)
		return true
	}
	c.watch.noise++
	c.push(c.Define(types.Of(integer), ir.Call(ir.Writes, bigType, numPath, "Pow", c.Process, asBig(v[0]), asBig(v[1]), c.pos())))
	return true
}
