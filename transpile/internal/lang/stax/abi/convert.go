package abi

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// GoType returns the Go type that holds any value of a type.
func GoType(t types.Type) ir.Type {
	switch {
	case t.Kinds == lattice.Truth:
		return ir.Bool
	case lattice.IsSmall(t):
		return ir.Int64
	case t.Kinds.Within(lattice.Integer):
		return ir.BigInt
	case t.Kinds == lattice.Float:
		return ir.Float64
	case t.Kinds == lattice.Block:
		return BlockType
	case t.Kinds.Within(lattice.Array):
		return ArrayType
	}
	return ValueType
}

// Convert returns e in another Go type. An integer is clamped to an int64, and
// any number rounded to a float64.
func Convert(e ir.Expr, to ir.Type) ir.Expr {
	from := e.Type()
	constant, isConst := e.(ir.Const)
	switch {
	case from == to:
		return e
	case from == ir.Bool && isConst:
		return Convert(Int(constant.N), to)
	case from == ir.Bool:
		return Convert(Bit.Call(e), to)
	case from == ir.Byte, from == ir.Int32, from == ir.Int:
		return Convert(ir.Convert(ir.Int64, e), to)
	case to == ir.Byte:
		return ir.Convert(to, Convert(e, ir.Int64))
	case to == ir.Bool:
		return ir.Binary(Convert(e, ir.Int64), token.NEQ, Int(0))
	case from == ir.Int64 && to == ir.Float64:
		return ir.Convert(to, e)
	case from == ir.Int64 && to == ir.BigInt:
		return prim.BigOf.Call(e)
	case from == ir.BigInt && to == ir.Int64:
		return prim.BigClamp.Call(e)
	case from == ir.BigInt && to == ir.Float64:
		return prim.BigFloat.Call(e)
	case to == ValueType:
		return boxers[from].Call(e)
	}
	return unboxers[to].Call(Convert(e, ValueType))
}

// AsInt returns an integer as an int64, clamped.
func AsInt(v flow.Value) ir.Expr { return Convert(v.Expr, ir.Int64) }

// AsFloat returns a number as a float64.
func AsFloat(v flow.Value) ir.Expr { return Convert(v.Expr, ir.Float64) }

// AsBig returns an integer as one of any size.
func AsBig(v flow.Value) ir.Expr { return Convert(v.Expr, ir.BigInt) }

// Int returns an int64 constant.
func Int(n int64) ir.Const { return ir.IntOf(ir.Int64, n) }

// Constant returns n as a value.
func Constant(n int64) flow.Value {
	return flow.Value{Type: lattice.IntIn(types.Exactly(n)), Expr: Int(n)}
}

// kindSets pairs the runtime's sets of kinds with the compiler's, the widest first.
var kindSets = []struct {
	mask  ir.Global
	kinds types.Kinds
}{
	{global("KindAny", KindType), lattice.Anything},
	{global("KindNumber", KindType), lattice.Number},
	{global("KindArray", KindType), lattice.Array},
	{global("KindInt", KindType), lattice.Integer},
	{global("KindFraction", KindType), lattice.Fraction},
	{global("KindFloat", KindType), lattice.Float},
	{global("KindEmpty", KindType), lattice.Empty},
	{global("KindFull", KindType), lattice.Full},
	{global("KindBlock", KindType), lattice.Block},
	{global("KindNone", KindType), lattice.None},
}

// Mask returns the set of the runtime's kinds that covers some kinds.
func Mask(kinds types.Kinds) (mask ir.Expr) {
	kinds = lattice.Coarse(kinds)
	for _, set := range kindSets {
		if !set.kinds.Within(kinds) {
			continue
		}
		kinds &^= set.kinds
		if mask == nil {
			mask = set.mask
		} else {
			mask = ir.Binary(mask, token.OR, set.mask)
		}
	}
	return mask
}

// KindOf returns the runtime's kind of v, as far as an error names it.
func KindOf(v flow.Value) ir.Expr {
	if v.Expr.Type() == ValueType {
		return Kind.Call(v.Expr)
	}
	return Mask(v.Kinds)
}
