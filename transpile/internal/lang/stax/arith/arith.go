// Package arith lowers arithmetic and comparisons on numbers.
//
// An integer is an int64 wherever its interval shows that nothing overflows, so
// `9{J7%3*m` has no checks. Otherwise it is a num.Int, whose common case Go inlines.
//
// Speculative code assumes that an integer fits an int64 where it is stored in an
// array or indexes one. [Emitter.Fit] then computes it again, in checked int64s,
// and the num.Ints are dead code. Other integers may well be meant to grow, and stay exact.
package arith

import (
	"go/token"
	"math"
	"math/bits"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// An Emitter adds arithmetic to a [gen.Emitter].
type Emitter struct {
	*gen.Emitter
	tests     map[ir.Expr]test        // by the variable that holds the result
	narrowers map[ir.Expr]checkedForm // likewise
}

// New returns an Emitter.
func New(e *gen.Emitter) *Emitter { return &Emitter{e, map[ir.Expr]test{}, map[ir.Expr]checkedForm{}} }

// A checkedForm computes an integer again, in some number of operations on checked int64s.
type checkedForm struct {
	compute    func() flow.Value
	operations int
}

// maxChecked bounds the operations of a checked form, and so the size of its integer.
const maxChecked = 12

// Steps holds the integers that take a very long run to add up to an overflow.
var Steps = types.Between(-1<<32, 1<<32)

// FitType returns the type that [Emitter.Fit] gives a value of a type, or a wider one.
func (e *Emitter) FitType(t types.Type) types.Type {
	isHuge := t.Range.Low() == math.MaxInt64 || t.Range.High() == math.MinInt64
	if !e.Speculative || lattice.IsSmall(t) || !t.Kinds.Within(lattice.Integer) || isHuge {
		return t
	}
	return lattice.IntIn(t.Range.Clamp())
}

// Fit returns an integer as an int64, if the code is speculative and it may be one.
func (e *Emitter) Fit(v flow.Value) (fitted flow.Value) {
	t := e.FitType(v.Type)
	if t == v.Type {
		return v
	}
	if form, ok := e.narrowers[v.Expr]; ok {
		fitted = form.compute()
	} else {
		fitted = e.Unbox(t, e.Limiting(abi.Int64.Call(v.Expr)))
	}
	e.Replace(v, fitted)
	return fitted
}

// AssumeAtLeast narrows an integer to those from low on, if the code is speculative and it may be one.
func (e *Emitter) AssumeAtLeast(v flow.Value, low int64) flow.Value {
	if !e.Speculative || !v.Kinds.Within(lattice.Integer) || v.Range.Low() >= low || v.Range.High() < low {
		return v
	}
	e.Assume(ir.Binary(abi.AsInt(v), token.GEQ, abi.Int(low)))
	return e.Narrow(v, lattice.IntIn(v.Range.Meet(types.AtLeast(low))))
}

// exactly evaluates an operation on integers whose result may not fit an int64. If its
// operands have checked forms or need none, it gets one too, which applies checked to them.
func (e *Emitter) exactly(r types.Interval, call *ir.Op, a, b flow.Value,
	checked func(a, b flow.Value) flow.Value) flow.Value {
	operations := 1
	for _, operand := range []flow.Value{a, b} {
		if form, ok := e.narrowers[operand.Expr]; ok {
			operations += form.operations
		} else if !lattice.IsSmall(operand.Type) {
			operations += maxChecked
		}
	}
	if operations > maxChecked {
		return e.Bounded(r, call)
	}
	v := e.Bounded(r, gen.Droppable(call)) // it is too small to fail
	if !lattice.IsSmall(v.Type) {
		e.narrowers[v.Expr] = checkedForm{func() flow.Value { return checked(e.Fit(a), e.Fit(b)) }, operations}
	}
	return v
}

// An operator has a function for each thing that its operands may be.
type operator struct {
	interval func(a, b types.Interval) types.Interval
	small    *ir.Routine  // for int64s: it checks for overflow, or rounds down
	big      *ir.Routine  // for integers of any size
	general  meaning.Func // for any numbers
}

var operators = map[token.Token]operator{
	token.ADD: {types.Interval.Add, abi.Add64, prim.BigAdd, runtime.Add},
	token.SUB: {types.Interval.Sub, abi.Sub64, prim.BigSub, runtime.Subtract},
	token.MUL: {types.Interval.Mul, abi.Mul64, prim.BigMul, runtime.Multiply},
	token.QUO: {types.Interval.Div, prim.Div64, prim.BigDiv, runtime.Divide},
	token.REM: {types.Interval.Mod, prim.Mod64, prim.BigMod, runtime.Modulo},
}

// Big returns a call of a function on two integers of any size.
func (e *Emitter) Big(r *ir.Routine, a, b flow.Value) *ir.Op {
	return r.Call(e.Process, abi.AsBig(a), abi.AsBig(b), e.Here())
}

// Arithmetic applies + - * / or % to numbers.
func (e *Emitter) Arithmetic(a flow.Value, op token.Token, b flow.Value) flow.Value {
	t := meaning.Widest(a.Type, b.Type)
	divides := op == token.QUO || op == token.REM
	if divides && t.Kinds == lattice.Whole {
		b = e.AssumeAtLeast(b, 1)
	}
	switch {
	case t.Kinds == lattice.Float && op != token.REM:
		return e.Define(t, ir.Binary(abi.AsFloat(a), op, abi.AsFloat(b)))
	case t.Kinds == lattice.Whole && !divides:
		return e.Combine(a, op, b)
	case t.Kinds == lattice.Whole && b.Range.Low() > 0:
		return e.Divide(a, op, b)
	case t.Kinds == lattice.Whole && op == token.REM:
		remainders := b.Range.Abs().Sub(types.Exactly(1)).Meet(types.Naturals)
		t.Range = remainders.Join(a.Range).Join(types.Exactly(0)) // by zero, it is a
	case op == token.QUO && (!b.Kinds.Within(lattice.Integer) || b.Range.Has(0)):
		t.Kinds |= lattice.Float // of a division by zero
	}
	if op == token.QUO && b.Expr == abi.Int(2) {
		return e.Unbox(t, e.CallFunc(runtime.Halve, a))
	}
	return e.Unbox(t, e.CallFunc(operators[op].general, a, b))
}

// Combine applies + - or * to integers.
func (e *Emitter) Combine(a flow.Value, op token.Token, b flow.Value) flow.Value {
	if op == token.ADD && a.Expr == abi.Int(0) || op == token.MUL && a.Expr == abi.Int(1) {
		return b
	}
	checked := func(a, b flow.Value) flow.Value {
		r := operators[op].interval(a.Range, b.Range)
		if r.Fits() {
			return e.Bounded(r, ir.Binary(abi.AsInt(a), op, abi.AsInt(b)))
		}
		return e.Bounded(r.Clamp(), e.Limiting(operators[op].small.Call(abi.AsInt(a), abi.AsInt(b))))
	}
	r := operators[op].interval(a.Range, b.Range)
	counts := e.Speculative && op != token.MUL && (a.Range.Within(Steps) || b.Range.Within(Steps))
	if lattice.IsSmall(a.Type) && lattice.IsSmall(b.Type) && (r.Fits() || counts) {
		return checked(a, b)
	}
	return e.exactly(r, e.Big(operators[op].big, a, b), a, b, checked)
}

// Divide applies / or % to an integer and a positive one.
func (e *Emitter) Divide(a flow.Value, op token.Token, b flow.Value) flow.Value {
	r := operators[op].interval(a.Range, b.Range)
	divisor, isConst := b.Range.Constant()
	powerOfTwo := isConst && divisor&(divisor-1) == 0
	switch {
	case !lattice.IsSmall(a.Type) || !lattice.IsSmall(b.Type):
		again := func(a, b flow.Value) flow.Value { return e.Divide(a, op, b) }
		return e.exactly(r, e.Big(operators[op].big, a, b), a, b, again)
	case a.Range.Low() >= 0:
		return e.Bounded(r, ir.Binary(abi.AsInt(a), op, abi.AsInt(b)))
	case powerOfTwo && op == token.QUO:
		return e.Bounded(r, ir.Binary(abi.AsInt(a), token.SHR, abi.Int(int64(bits.TrailingZeros64(uint64(divisor))))))
	case powerOfTwo:
		return e.Bounded(r, ir.Binary(abi.AsInt(a), token.AND, abi.Int(divisor-1)))
	}
	return e.Bounded(r, operators[op].small.Call(abi.AsInt(a), abi.AsInt(b)))
}

// Extreme returns the lesser of two integers for <, or the greater for >.
func (e *Emitter) Extreme(a flow.Value, op token.Token, b flow.Value) flow.Value {
	r, builtin, general := a.Range.Min(b.Range), prim.Min, runtime.Min
	if op == token.GTR {
		r, builtin, general = a.Range.Max(b.Range), prim.Max, runtime.Max
	}
	if lattice.IsSmall(a.Type) && lattice.IsSmall(b.Type) {
		return e.Bounded(r, builtin.CallFor(ir.Int64, abi.AsInt(a), abi.AsInt(b)))
	}
	again := func(a, b flow.Value) flow.Value { return e.Extreme(a, op, b) }
	return e.exactly(r, gen.Droppable(e.CallFunc(general, a, b)), a, b, again)
}

// AtLeastZero returns an integer, or 0 if it is negative.
func (e *Emitter) AtLeastZero(a flow.Value) flow.Value {
	if a.Range.Low() >= 0 {
		return a
	}
	return e.Extreme(a, token.GTR, abi.Constant(0))
}

// Abs returns the absolute value of an integer.
func (e *Emitter) Abs(a flow.Value) flow.Value {
	if a.Range.Low() >= 0 {
		return a
	}
	v := e.Extreme(a, token.GTR, e.Combine(abi.Constant(0), token.SUB, a))
	v.Range = v.Range.Meet(types.Naturals)
	return v
}

// bitwise applies &, | or ^ to int64s.
func (e *Emitter) bitwise(a flow.Value, op token.Token, b flow.Value) flow.Value {
	r := types.Int64s
	switch {
	case op == token.AND && b.Range.Low() >= 0:
		r = types.Between(0, b.Range.High())
	case op == token.AND && a.Range.Low() >= 0:
		r = types.Between(0, a.Range.High())
	case min(a.Range.Low(), b.Range.Low()) >= 0:
		r = types.Between(0, int64(1<<bits.Len64(uint64(a.Range.High()|b.Range.High()))-uint64(1)))
	}
	return e.Bounded(r, ir.Binary(abi.AsInt(a), op, abi.AsInt(b)))
}
