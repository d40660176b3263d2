package stax

import (
	"go/token"
	"math"
	"math/bits"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// maxCount bounds the index of a loop: no run lasts long enough to pass it.
const maxCount = 1 << 62

// numbers lowers arithmetic. Integers are int64s wherever their intervals show
// that nothing overflows, and otherwise num.Ints, whose common case Go inlines.
//
// Speculative code assumes that an integer fits where it is stored in an array or
// indexes one. It then computes it again, in checked int64s, and the num.Ints are
// dead. Other integers may well be meant to grow, and stay exact.
type numbers struct {
	*emitter
	tests   map[ir.Expr]test
	recipes map[ir.Expr]recipe
}

// A recipe computes an integer in checked int64s, in some number of operations.
type recipe struct {
	compute    func() flow.Value
	operations int
}

// maxRecipe bounds the operations of a recipe, and so the size of its integer.
const maxRecipe = 12

// steps holds the integers that take a very long run to add up to an overflow.
var steps = types.Between(-1<<32, 1<<32)

// fit returns an integer as an int64, if the code is speculative and it may be one.
func (c numbers) fit(v flow.Value) flow.Value {
	if !c.speculative || isSmall(v.Type) || !v.Kinds.Within(integer) {
		return v
	}
	var fitted flow.Value
	if r, ok := c.recipes[v.Expr]; ok {
		fitted = r.compute()
	} else if v.Range.Low() == math.MaxInt64 || v.Range.High() == math.MinInt64 {
		return v
	} else {
		fitted = c.bounded(v.Range.Clamp(), c.assuming(ir.Call(ir.Writes, ir.Int64, runtimePath, "Int64", v.Expr).With(borrowing)))
	}
	c.Replace(v, fitted)
	return fitted
}

// assumeAtLeast narrows an int64 to those from low on, if the code is speculative and it may be one.
func (c numbers) assumeAtLeast(v flow.Value, low int64) flow.Value {
	if !c.speculative || !v.Kinds.Within(integer) || v.Range.Low() >= low || v.Range.High() < low {
		return v
	}
	c.assume(ir.Binary(asInt(v), token.GEQ, intOf(low)))
	return c.narrow(v, intIn(v.Range.Meet(types.AtLeast(low))))
}

// exactly evaluates an operation on integers whose result may not fit an int64.
// If its operands have a recipe or need none, it gets one, which applies checked to them.
func (c numbers) exactly(r types.Interval, call *ir.Op, a, b flow.Value, checked func(a, b flow.Value) flow.Value) flow.Value {
	operations := 1
	for _, operand := range []flow.Value{a, b} {
		if known, ok := c.recipes[operand.Expr]; ok {
			operations += known.operations
		} else if !isSmall(operand.Type) {
			operations += maxRecipe
		}
	}
	if operations > maxRecipe {
		c.effects.work++
		return c.bounded(r, call)
	}
	call.Effect = ir.Reads // it is too small to fail
	v := c.bounded(r, call)
	if !isSmall(v.Type) {
		c.recipes[v.Expr] = recipe{func() flow.Value { return checked(c.fit(a), c.fit(b)) }, operations}
	}
	return v
}

// operators has, for each, its effect on intervals and its functions: for integers of any size, checked, and for any numbers.
var operators = map[token.Token]struct {
	interval              func(a, b types.Interval) types.Interval
	big, checked, general string
}{
	token.ADD: {types.Interval.Add, "Add", "Add64", "Add"}, token.SUB: {types.Interval.Sub, "Sub", "Sub64", "Subtract"}, token.MUL: {types.Interval.Mul, "Mul", "Mul64", "Multiply"},
	token.QUO: {types.Interval.Div, "Div", "", "Divide"}, token.REM: {types.Interval.Mod, "Mod", "", "Modulo"},
}

// arithmetic applies + - * / or % to numbers.
func (c numbers) arithmetic(a flow.Value, op token.Token, b flow.Value) flow.Value {
	t := givenOf(a, b).widest()
	divides := op == token.QUO || op == token.REM
	if divides && t.Kinds == whole {
		b = c.assumeAtLeast(b, 1)
	}
	switch {
	case t.Kinds == float && op != token.REM:
		return c.Define(t, ir.Binary(asFloat(a), op, asFloat(b)))
	case t.Kinds == whole && !divides:
		return c.combine(a, op, b)
	case t.Kinds == whole && b.Range.Low() > 0:
		return c.divide(a, op, b)
	case t.Kinds == whole && op == token.REM:
		t.Range = a.Range.Join(types.Exactly(0)).Join(b.Range.Abs().Sub(types.Exactly(1)).Meet(types.Naturals)) // by zero, it is a
	case op == token.QUO && (!b.Kinds.Within(integer) || b.Range.Has(0)):
		t.Kinds |= float // of a division by zero
	}
	if op == token.QUO && b.Expr == intOf(2) {
		return c.unbox(t, c.runtimeCall(ir.Writes, valueType, "Halve", c.box(a)))
	}
	return c.unbox(t, c.runtimeCall(ir.Writes, valueType, operators[op].general, c.box(a), c.box(b)))
}

// combine applies + - or * to integers.
func (c numbers) combine(a flow.Value, op token.Token, b flow.Value) flow.Value {
	checked := func(a, b flow.Value) flow.Value {
		r := operators[op].interval(a.Range, b.Range)
		if r.Fits() {
			return c.bounded(r, ir.Binary(asInt(a), op, asInt(b)))
		}
		return c.bounded(r.Clamp(), c.assuming(ir.Call(ir.Writes, ir.Int64, runtimePath, operators[op].checked, asInt(a), asInt(b))))
	}
	r := operators[op].interval(a.Range, b.Range)
	counts := c.speculative && op != token.MUL && (a.Range.Within(steps) || b.Range.Within(steps))
	if isSmall(a.Type) && isSmall(b.Type) && (r.Fits() || counts) {
		return checked(a, b)
	}
	return c.exactly(r, ir.BigBinary(c.Process, asBig(a), operators[op].big, asBig(b), c.pos()), a, b, checked)
}

// divide applies / or % to an integer and a positive one.
func (c numbers) divide(a flow.Value, op token.Token, b flow.Value) flow.Value {
	r := operators[op].interval(a.Range, b.Range)
	divisor, isConst := b.Range.Constant()
	switch powerOfTwo := isConst && divisor&(divisor-1) == 0; {
	case !isSmall(a.Type) || !isSmall(b.Type):
		return c.exactly(r, ir.BigBinary(c.Process, asBig(a), operators[op].big, asBig(b), c.pos()), a, b, func(a, b flow.Value) flow.Value { return c.divide(a, op, b) })
	case a.Range.Low() >= 0:
		return c.bounded(r, ir.Binary(asInt(a), op, asInt(b)))
	case powerOfTwo && op == token.QUO:
		return c.bounded(r, ir.Binary(asInt(a), token.SHR, intOf(int64(bits.TrailingZeros64(uint64(divisor))))))
	case powerOfTwo:
		return c.bounded(r, ir.Binary(asInt(a), token.AND, intOf(divisor-1)))
	}
	return c.bounded(r, ir.BigCall(ir.Pure, ir.Int64, operators[op].big+"64", asInt(a), asInt(b)))
}

// extreme returns the lesser of two integers for <, or the greater for >.
func (c numbers) extreme(a flow.Value, op token.Token, b flow.Value) flow.Value {
	r, builtin, function := a.Range.Min(b.Range), "min", "Min"
	if op == token.GTR {
		r, builtin, function = a.Range.Max(b.Range), "max", "Max"
	}
	if isSmall(a.Type) && isSmall(b.Type) {
		return c.bounded(r, ir.Call(ir.Pure, ir.Int64, "", builtin, asInt(a), asInt(b)))
	}
	return c.exactly(r, c.quickCall(ir.Reads, valueType, function, c.box(a), c.box(b)), a, b, func(a, b flow.Value) flow.Value { return c.extreme(a, op, b) })
}

// abs returns the absolute value of an integer.
func (c numbers) abs(a flow.Value) flow.Value {
	if a.Range.Low() >= 0 {
		return a
	}
	v := c.extreme(a, token.GTR, c.combine(constantOf(0), token.SUB, a))
	v.Range = v.Range.Meet(types.Naturals)
	return v
}

// bitwise applies &, | or ^ to int64s.
func (c numbers) bitwise(a flow.Value, op token.Token, b flow.Value) flow.Value {
	r := types.Int64s
	switch {
	case op == token.AND && b.Range.Low() >= 0:
		r = types.Between(0, b.Range.High())
	case op == token.AND && a.Range.Low() >= 0:
		r = types.Between(0, a.Range.High())
	case min(a.Range.Low(), b.Range.Low()) >= 0:
		r = types.Between(0, int64(1<<bits.Len64(uint64(a.Range.High()|b.Range.High()))-uint64(1)))
	}
	return c.bounded(r, ir.Binary(asInt(a), op, asInt(b)))
}

// A test is a comparison of an int64 with another, which bounds it where the result is known.
type test struct {
	atom ir.Expr
	op   token.Token
	with types.Interval
}

func (c numbers) compare(a flow.Value, op token.Token, b flow.Value) flow.Value {
	both := a.Join(b.Type)
	if op == token.GTR && !isSmall(both) {
		a, op, b = b, token.LSS, a
	}
	name := map[token.Token]string{token.EQL: "Equal", token.LSS: "Less"}[op]
	switch {
	case isSmall(both):
		result := c.Define(truthValue, ir.Binary(asInt(a), op, asInt(b)))
		if _, variable := result.Expr.(*ir.Var); variable && result.Expr != a.Expr {
			c.tests[result.Expr] = test{a.Expr, op, b.Range}
		}
		return result
	case both.Kinds.Within(integer):
		return c.Define(truthValue, ir.BigCall(ir.Reads, ir.Bool, name, asBig(a), asBig(b)))
	case both.Kinds.Within(number) && (a.Kinds == float || b.Kinds == float):
		return c.Define(truthValue, ir.Binary(asFloat(a), op, asFloat(b)))
	}
	return c.Define(truthValue, c.runtimeCall(ir.Reads, ir.Bool, name, c.box(a), c.box(b)).With(borrowing))
}

// branch lowers a branch on whether v is truthy. Each side knows what that says
// of an array's length, or of the bounds of an integer.
func (c numbers) branch(v flow.Value, then, otherwise func()) {
	t, known := c.tests[v.Expr]
	if !known {
		t = test{v.Expr, token.NEQ, types.Exactly(0)}
	}
	side := func(holds bool, lower func()) func() {
		return func() {
			if _, variable := t.atom.(*ir.Var); variable {
				c.Refine(t.atom, func(before types.Type) types.Type { return t.narrow(before, holds) })
			}
			if lower != nil {
				lower()
			}
		}
	}
	c.If(c.truthOf(v), side(true, then), side(false, otherwise))
}

// narrow returns what is left of the type of the tested value where the test holds, or where it does not.
func (t test) narrow(before types.Type, holds bool) types.Type {
	r, after := before.Range, before
	excluded, exact := t.with.Constant()
	switch differs := t.op == token.NEQ && holds || t.op == token.EQL && !holds; {
	case before.Kinds == array:
		return restrict(before, map[bool]types.Kinds{true: full, false: empty}[holds])
	case before.Kinds != whole || !r.Fits():
	case t.op == token.GTR && holds:
		after.Range = r.Meet(types.AtLeast(t.with.Low()).Add(types.Exactly(1)))
	case t.op == token.GTR:
		after.Range = r.Meet(types.AtMost(t.with.High()))
	case t.op == token.LSS && holds:
		after.Range = r.Meet(types.AtMost(t.with.High()).Sub(types.Exactly(1)))
	case t.op == token.LSS:
		after.Range = r.Meet(types.AtLeast(t.with.Low()))
	case differs && exact && r.Low() == excluded && excluded < r.High():
		after.Range = types.Between(excluded+1, r.High())
	}
	if after.Range.IsEmpty() {
		return before // no run takes this side
	}
	return after
}
