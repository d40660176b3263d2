package value

import (
	"math"
	"math/big"
	"unicode/utf8"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/types"
)

// Int64Of returns an int64 as an expression.
func Int64Of(n int64) ir.Const { return ir.IntOf(ir.Int64, n) }

// Constant returns an int64 as a value.
func Constant(n int64) flow.Value {
	return flow.Value{Type: IntegersIn(types.Exactly(n)), Expr: Int64Of(n)}
}

// ConstantOf returns the value of an integer constant that fits an int64.
func ConstantOf(v flow.Value) (n int64, ok bool) {
	k, ok := v.Expr.(ir.Const)
	return k.N, ok && k.T == ir.Int64
}

// maxConstantBits bounds the integers that a program's package computes as it starts.
const maxConstantBits = 4096

// bigConstant returns n, which has at most maxConstantBits.
func (b *Builder) bigConstant(n *big.Int) flow.Value {
	if n.IsInt64() {
		return Constant(n.Int64())
	}
	digits := n.String()
	if b.constants[digits] == nil {
		b.constants[digits] = &ir.Data{Name: "constant", Value: routine.Constant.Call(ir.StringOf(digits))}
	}
	if n.Sign() < 0 {
		return flow.Value{Type: IntegersIn(types.AtMost(math.MinInt64)), Expr: b.constants[digits]}
	}
	return flow.Value{Type: IntegersIn(types.AtLeast(math.MaxInt64)), Expr: b.constants[digits]}
}

// CharacterOf returns the character whose code is the constant v, if there is one.
func CharacterOf(v flow.Value) (r rune, ok bool) {
	n, ok := ConstantOf(v)
	return rune(n), ok && n == int64(rune(n)) && utf8.ValidRune(rune(n))
}

// Literal returns the integer that a program spells with these digits.
func (b *Builder) Literal(digits string) flow.Value {
	if len(digits) > maxConstantBits*3/10 {
		return b.Bounded(types.Naturals, b.Computed(routine.Literal, ir.StringOf(digits)))
	}
	n, _ := new(big.Int).SetString(digits, 10)
	return b.bigConstant(n)
}
