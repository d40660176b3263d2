package value

import (
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// Domain is the part of a [flow.Domain] that says how values are held.
type Domain struct{}

// GoType implements [flow.Domain].
func (Domain) GoType(t types.Type) ir.Type { return goType(t) }

func goType(t types.Type) ir.Type {
	switch k := t.Kinds; {
	case IsInt64(t):
		return ir.Int64
	case k.Within(Integer):
		return ir.BigInt
	case k == Float:
		return ir.Float64
	case k == None, k == Saved:
		return ir.Bool // never read: the kind says it all
	}
	return routine.ValueType
}

// Convert implements [flow.Domain].
func (Domain) Convert(v flow.Value, t types.Type) ir.Expr {
	from, to := v.Expr.Type(), goType(t)
	switch {
	case v.Kinds == None:
		return routine.None.Call()
	case v.Kinds == Saved:
		return routine.Saved.Call()
	case to == routine.ValueType:
		return boxes[from].Call(v.Expr)
	case from == routine.ValueType:
		return unboxes[to].Call(v.Expr)
	case to == ir.BigInt:
		return prim.BigOf.Call(v.Expr)
	}
	return prim.BigClamp.Call(v.Expr)
}

// These make an ly.Value of a Go type, and read it as one.
var (
	boxes   = map[ir.Type]*ir.Routine{ir.Int64: routine.OfSmall, ir.BigInt: routine.OfInt, ir.Float64: routine.OfFloat}
	unboxes = map[ir.Type]*ir.Routine{ir.Int64: routine.Small, ir.BigInt: routine.Int, ir.Float64: routine.Float}
)

// Static implements [flow.Domain].
func (Domain) Static(flow.Value) bool { return false }
