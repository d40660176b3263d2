package opt

import (
	"go/token"
	"slices"
	"testing"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
)

func TestUpdateInPlace(t *testing.T) {
	p := &ir.Var{T: ir.Process}
	a, b, c, given := &ir.Var{T: ir.BigInt}, &ir.Var{T: ir.BigInt}, &ir.Var{T: ir.BigInt}, &ir.Var{T: ir.BigInt}
	one := prim.BigOf.Call(ir.IntOf(ir.Int64, 1))
	apply := func(op *ir.Routine, x, y ir.Expr) ir.Expr {
		return op.Call(p, x, y, ir.PosOf(0))
	}
	keep := func(e ir.Expr) ir.Stmt {
		return &ir.Assign{From: []ir.Expr{ir.NewPackage("elsewhere").Func("Keep", ir.Writes, ir.Void).Call(e)}}
	}
	compare := func(borrows bool) ir.Stmt {
		less := prim.BigLess.Call(a, b).With(ir.Ownership{Borrows: borrows})
		return &ir.If{Cond: ir.Unary(token.NOT, less), Then: ir.Block{&ir.Return{}}}
	}
	inPlace := []*ir.Routine{prim.BigAdd.InPlace, prim.BigSub.InPlace, prim.BigMul.InPlace}
	shift := &ir.Assign{To: []*ir.Var{a, b}, From: []ir.Expr{b, c}}
	for name, test := range map[string]struct {
		body ir.Block
		want ir.Expr // the operand that is overwritten
	}{
		"a, b = b, a+b":       {ir.Block{ir.Set(0, c, apply(prim.BigAdd, a, b)), shift}, a},
		"a, b = b, b*a":       {ir.Block{ir.Set(0, c, apply(prim.BigMul, b, a)), shift}, a},
		"a, b = b, b-a":       {ir.Block{ir.Set(0, c, apply(prim.BigSub, b, a)), shift}, nil},
		"both stay live":      {ir.Block{ir.Set(0, c, apply(prim.BigAdd, a, b)), keep(c)}, nil},
		"kept in a body gone": {ir.Block{ir.Set(0, c, apply(prim.BigAdd, a, b)), keep(b), shift}, nil},
		"copied while live":   {ir.Block{ir.Set(0, c, a), ir.Set(0, a, apply(prim.BigAdd, a, one)), keep(c)}, nil},
		"from a parameter":    {ir.Block{ir.Set(0, a, apply(prim.BigAdd, a, one)), keep(b), ir.Set(0, a, given)}, nil},
		"borrowed":            {ir.Block{compare(true), ir.Set(0, a, apply(prim.BigAdd, a, one))}, a},
		"given away":          {ir.Block{compare(false), ir.Set(0, a, apply(prim.BigAdd, a, one))}, nil},
	} {
		f := &ir.Func{
			Params: []*ir.Var{p, given},
			Body:   ir.Block{ir.Set(0, a, one), ir.Set(0, b, one), &ir.Loop{Body: test.body}},
		}
		updateInPlace(f)
		var got ir.Expr
		for e := range f.Body.Exprs() {
			if op, ok := e.(*ir.Op); ok && slices.Contains(inPlace, op.Routine) {
				got = op.Args[1]
			}
		}
		if got != test.want {
			t.Errorf("%s: overwrites %p, want %p", name, got, test.want)
		}
	}
}
