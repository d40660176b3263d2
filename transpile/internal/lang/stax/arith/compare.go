package arith

import (
	"go/token"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A test is a comparison of an int64 with another. A branch on its result bounds the
// first: in the block of `c1>{…}M`, the top value is at least 2.
type test struct {
	atom ir.Expr
	op   token.Token
	with types.Interval
}

// Compare applies ==, < or > to any values.
func (e *Emitter) Compare(a flow.Value, op token.Token, b flow.Value) flow.Value {
	both := a.Join(b.Type)
	if lattice.IsSmall(both) {
		result := e.Define(lattice.TruthValue, ir.Binary(abi.AsInt(a), op, abi.AsInt(b)))
		if _, variable := result.Expr.(*ir.Var); variable && result.Expr != a.Expr {
			e.tests[result.Expr] = test{a.Expr, op, b.Range}
		}
		return result
	}
	if op == token.GTR {
		a, op, b = b, token.LSS, a
	}
	big, general := prim.BigEqual, runtime.Equal
	if op == token.LSS {
		big, general = prim.BigLess, runtime.Less
	}
	switch {
	case both.Kinds.Within(lattice.Integer):
		return e.Define(lattice.TruthValue, big.Call(abi.AsBig(a), abi.AsBig(b)))
	case both.Kinds.Within(lattice.Number) && (a.Kinds == lattice.Float || b.Kinds == lattice.Float):
		return e.Define(lattice.TruthValue, ir.Binary(abi.AsFloat(a), op, abi.AsFloat(b)))
	}
	return e.Define(lattice.TruthValue, gen.Droppable(e.CallFunc(general, a, b)).With(prim.Borrows))
}

// Branch lowers a branch on whether v is truthy. Each side knows what that says
// of an array's length, or of the bounds of an integer.
func (e *Emitter) Branch(v flow.Value, then, otherwise func()) {
	t, known := e.tests[v.Expr]
	if !known {
		t = test{v.Expr, token.NEQ, types.Exactly(0)}
	}
	side := func(holds bool, lower func()) func() {
		return func() {
			if _, variable := t.atom.(*ir.Var); variable {
				e.Refine(t.atom, func(before types.Type) types.Type { return t.narrow(before, holds) })
			}
			if lower != nil {
				lower()
			}
		}
	}
	e.If(e.TruthOf(v), side(true, then), side(false, otherwise))
}

// narrow returns what is left of the type of the tested value where the test holds, or where it does not.
func (t test) narrow(before types.Type, holds bool) types.Type {
	r, after := before.Range, before
	excluded, exact := t.with.Constant()
	differs := t.op == token.NEQ && holds || t.op == token.EQL && !holds
	switch {
	case before.Kinds == lattice.Array && holds:
		return lattice.Restrict(before, lattice.Full)
	case before.Kinds == lattice.Array:
		return lattice.Restrict(before, lattice.Empty)
	case before.Kinds != lattice.Whole || !r.Fits():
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
