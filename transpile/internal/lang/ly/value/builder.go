package ly

import (
	"go/token"
	"math"
	"math/big"
	"slices"

	"github.com/q7go/q7go/rt/ly"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

const (
	lyPackage  = ir.Runtime + "/ly"
	numPackage = ir.Runtime + "/num"
)

var (
	valueType = ir.TypeFor[ly.Value]()
	stackType = ir.TypeFor[*ly.Stack]()
	intType   = ir.BigInt

	// noValue is the backup cell before s, and the top of a stack that is known to be empty.
	noValue = flow.ValueOf(none, ir.BoolOf(false))
	// savedStack is the backup cell after &s.
	savedStack = flow.ValueOf(saved, ir.BoolOf(false))
)

// GoType implements [flow.Domain].
func (*compiler) GoType(t types.Type) ir.Type {
	switch k := t.Kinds; {
	case isInt64(t):
		return ir.Int64
	case k.Within(integer):
		return intType
	case k == float:
		return ir.Float64
	case k == none, k == saved:
		return ir.Bool // never read: the kind says it all
	}
	return valueType
}

// Convert implements [flow.Domain].
func (c *compiler) Convert(v flow.Value, t types.Type) ir.Expr {
	from, to := v.Expr.Type(), c.GoType(t)
	switch {
	case v.Kinds == none:
		return ir.Call(ir.Pure, to, lyPackage, "None")
	case v.Kinds == saved:
		return ir.Call(ir.Pure, to, lyPackage, "Saved")
	case to == valueType:
		return ir.Call(ir.Pure, to, lyPackage, "Of"+variantOf(from), v.Expr)
	case from == valueType:
		return ir.Method(ir.Pure, to, v.Expr, variantOf(to))
	case to == intType:
		return ir.BigOf(v.Expr)
	}
	return ir.BigClamp(v.Expr)
}

// variantOf returns the name by which an ly.Value is made from a type, and read as one.
func variantOf(t ir.Type) string {
	switch t {
	case ir.Int64:
		return "Small"
	case intType:
		return "Int"
	}
	return "Float"
}

// Static implements [flow.Domain].
func (*compiler) Static(flow.Value) bool { return false }

// boxed returns v as an ly.Value.
func (c *compiler) boxed(v flow.Value) ir.Expr { return c.As(v, anyNumber) }

// clamped returns the int64 nearest to an integer.
func (c *compiler) clamped(v flow.Value) ir.Expr { return c.As(v, anyInt64) }

// unbounded returns an integer as a num.Int.
func (c *compiler) unbounded(v flow.Value) ir.Expr { return c.As(v, anyInteger) }

// unboxed evaluates a call that returns a value of a type, in a Go type that may be wider.
func (c *compiler) unboxed(t types.Type, call ir.Expr) flow.Value {
	return c.Narrow(c.Define(anyNumber, call), t)
}

// runtime calls a function of package ly that takes the process first and the position last.
func (c *compiler) runtime(result ir.Type, name string, args ...ir.Expr) *ir.Op {
	return ir.Call(ir.Writes, result, lyPackage, name, slices.Concat([]ir.Expr{c.Process}, args, []ir.Expr{c.Pos()})...)
}

// checked calls a function of package ly that takes the position last, and may fail.
func (c *compiler) checked(result ir.Type, name string, args ...ir.Expr) *ir.Op {
	return ir.Call(ir.Writes, result, lyPackage, name, append(args, c.Pos())...)
}

func int64Of(n int64) ir.Const { return ir.IntOf(ir.Int64, n) }

func constant(n int64) flow.Value {
	return flow.Value{Type: integersIn(types.Exactly(n)), Expr: int64Of(n)}
}

// constantOf returns the value of an integer constant that fits an int64.
func constantOf(v flow.Value) (n int64, ok bool) {
	k, ok := v.Expr.(ir.Const)
	return k.N, ok && k.T == ir.Int64
}

// maxConstantBits bounds the integers that a program's package computes as it starts.
const maxConstantBits = 4096

// bigConstant returns n, which has at most maxConstantBits.
func (c *compiler) bigConstant(n *big.Int) flow.Value {
	if n.IsInt64() {
		return constant(n.Int64())
	}
	digits := n.String()
	if c.constants[digits] == nil {
		c.constants[digits] = &ir.Data{Name: "constant", Value: ir.Call(ir.Pure, intType, lyPackage, "Constant", ir.StringOf(digits))}
	}
	if n.Sign() < 0 {
		return flow.Value{Type: integersIn(types.AtMost(math.MinInt64)), Expr: c.constants[digits]}
	}
	return flow.Value{Type: integersIn(types.AtLeast(math.MaxInt64)), Expr: c.constants[digits]}
}

// bounded evaluates an integer that lies in an interval.
func (c *compiler) bounded(i types.Interval, e ir.Expr) flow.Value {
	v := c.unboxed(integersIn(i), e)
	if n, ok := constantOf(v); ok {
		return constant(n)
	}
	if n, ok := i.Constant(); ok {
		return constant(n)
	}
	return v
}

// bit returns 1 if cond holds, and 0 otherwise.
//
// Rule "truth": a loop or ! that tests the bit uses cond itself.
func (c *compiler) bit(cond ir.Expr) flow.Value {
	if k, ok := cond.(ir.Const); ok {
		return constant(k.N)
	}
	cond = c.Let(cond)
	v := c.bounded(types.Between(0, 1), ir.Call(ir.Pure, ir.Int64, lyPackage, "Bit", cond))
	c.conditions[v.Expr] = condition{test: cond}
	return v
}

// truth returns whether v is a number other than zero.
func (c *compiler) truth(v flow.Value) ir.Expr {
	switch {
	case v.Kinds&float == 0 && v.Range.Within(zeroRange):
		return ir.BoolOf(false)
	case v.Kinds.Within(integer) && !v.Range.Has(0):
		return ir.BoolOf(true)
	case c.conditions[v.Expr].test != nil:
		return c.conditions[v.Expr].test
	case v.Kinds.Within(integer | none): // none reads as 0
		return ir.Binary(c.clamped(v), token.NEQ, int64Of(0))
	case v.Kinds == float:
		return ir.Binary(v.Expr, token.NEQ, ir.FloatOf(0))
	}
	return ir.Method(ir.Pure, ir.Bool, v.Expr, "True")
}
