package stax

import (
	"go/token"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

const runtimePath = ir.Runtime + "/stax"

var (
	valueType   = ir.TypeFor[runtime.Value]()
	arrayType   = ir.TypeFor[runtime.Array]()
	blockType   = ir.TypeFor[*runtime.Block]()
	kindType    = ir.TypeFor[runtime.Kind]()
	siteType    = ir.TypeFor[runtime.Site]()
	flowType    = ir.TypeFor[runtime.Flow]()
	builderType = ir.TypeFor[*runtime.Builder]()
	machineType = ir.TypeFor[*runtime.Machine]()
	nothing     = ir.Type{}
)

// borrowing is the ownership of an operation that keeps none of its operands.
var borrowing = ir.Ownership{Borrows: true}

// goTypeOf returns the Go type that holds any value of a type.
func goTypeOf(t types.Type) ir.Type {
	switch {
	case t.Kinds == truth:
		return ir.Bool
	case isSmall(t):
		return ir.Int64
	case t.Kinds.Within(integer):
		return ir.BigInt
	case t.Kinds == float:
		return ir.Float64
	case t.Kinds == block:
		return blockType
	case t.Kinds.Within(array):
		return arrayType
	}
	return valueType
}

// convert returns e in another Go type. An integer is clamped to an int64, and
// any number rounded to a float64.
func convert(e ir.Expr, to ir.Type) ir.Expr {
	from := e.Type()
	constant, isConst := e.(ir.Const)
	switch {
	case from == to:
		return e
	case from == ir.Bool && isConst:
		return convert(intOf(constant.N), to)
	case from == ir.Bool:
		return convert(pure(ir.Int64, "Bit", e), to)
	case from == ir.Byte, from == ir.Int:
		return convert(ir.Convert(ir.Int64, e), to)
	case to == ir.Byte:
		return ir.Convert(to, convert(e, ir.Int64))
	case to == ir.Bool:
		return ir.Binary(convert(e, ir.Int64), token.NEQ, intOf(0))
	case from == ir.Int64 && to == ir.Float64:
		return ir.Convert(to, e)
	case from == ir.Int64 && to == ir.BigInt:
		return ir.BigOf(e)
	case from == ir.BigInt && to == ir.Int64:
		return ir.BigClamp(e)
	case from == ir.BigInt && to == ir.Float64:
		return ir.BigFloat(e)
	case to == valueType && (from == arrayType || from == blockType):
		return ir.Method(ir.Pure, to, e, "Value").With(ir.Ownership{Wraps: true})
	case to == valueType:
		return pure(to, map[ir.Type]string{ir.Int64: "Small", ir.BigInt: "OfInt", ir.Float64: "OfFloat"}[from], e)
	}
	return ir.Method(ir.Pure, to, e, map[ir.Type]string{ir.Int64: "Clamp", ir.BigInt: "Int", ir.Float64: "Float", arrayType: "Array", blockType: "Block"}[to])
}

func asInt(v flow.Value) ir.Expr   { return convert(v.Expr, ir.Int64) }
func asFloat(v flow.Value) ir.Expr { return convert(v.Expr, ir.Float64) }
func asBig(v flow.Value) ir.Expr   { return convert(v.Expr, ir.BigInt) }

func pure(result ir.Type, name string, args ...ir.Expr) *ir.Op {
	return ir.Call(ir.Pure, result, runtimePath, name, args...)
}

func intOf(n int64) ir.Const { return ir.IntOf(ir.Int64, n) }

func constantOf(n int64) flow.Value { return flow.Value{Type: intIn(types.Exactly(n)), Expr: intOf(n)} }

// runtimeMask returns the set of the runtime's kinds that covers some kinds.
func runtimeMask(kinds types.Kinds) (mask ir.Expr) {
	kinds = coarse(kinds)
	for _, k := range runtimeKinds {
		if !k.kinds.Within(kinds) {
			continue
		}
		kinds &^= k.kinds
		if name := (ir.Global{Pkg: runtimePath, Name: k.name, T: kindType}); mask == nil {
			mask = name
		} else {
			mask = ir.Binary(mask, token.OR, name)
		}
	}
	return mask
}

// kindOf returns the runtime's kind of v, as far as an error names it.
func kindOf(v flow.Value) ir.Expr {
	if v.Expr.Type() == valueType {
		return ir.Method(ir.Pure, kindType, v.Expr, "Kind")
	}
	return runtimeMask(v.Kinds)
}

// named gives v's variable a name for its role, unless it has one.
func named(name string, v flow.Value) flow.Value {
	if variable, ok := v.Expr.(*ir.Var); ok && (variable.Name == "n" || variable.Name == "v" || variable.Name == "list") {
		variable.Name = name
	}
	return v
}

// itemName returns a name for an item of a loop.
func itemName(t types.Type) string {
	switch {
	case t.Kinds.Within(array) && elemOf(t) == asciiChar:
		return "line"
	case t.Kinds.Within(array):
		return "row"
	case t == asciiChar:
		return "char"
	}
	return "item"
}
