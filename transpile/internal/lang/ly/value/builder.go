// Package value lowers what Ly does to numbers, apart from any stack.
//
// A value is an int64, an integer of any size, a float64, or a number that may be
// either. An integer's interval decides which: the product of two integers in
// [0, 999] is a plain int64 product, and that of two inputs is a call of package num.
package value

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A Builder is flow's builder for one pass over a program, with Ly's operations on numbers.
// An operation that is sure to fail ends the path, and its result means nothing.
type Builder struct {
	*flow.Builder
	lang.Options
	// Failure is the message of the latest error that was certain.
	Failure string

	constants map[string]*ir.Data // by their digits
	// These say how a variable was computed. Where paths meet with different
	// values, flow makes a new variable, which is in neither.
	products   map[ir.Expr]product
	conditions map[ir.Expr]condition // under which it is other than 0
}

// NewBuilder returns the builder for a pass.
func NewBuilder(b *flow.Builder, options lang.Options) *Builder {
	return &Builder{
		Builder: b, Options: options,
		constants: map[string]*ir.Data{}, products: map[ir.Expr]product{}, conditions: map[ir.Expr]condition{},
	}
}

// Fail lowers an error that is certain, and ends the path.
func (b *Builder) Fail(message string) {
	b.Failure = message
	b.Builder.Fail(message)
}

// Boxed returns v as an ly.Value.
func (b *Builder) Boxed(v flow.Value) ir.Expr { return b.As(v, AnyNumber) }

// Clamped returns the int64 nearest to an integer.
func (b *Builder) Clamped(v flow.Value) ir.Expr { return b.As(v, anyInt64) }

// Unbounded returns an integer as a num.Int.
func (b *Builder) Unbounded(v flow.Value) ir.Expr { return b.As(v, AnyInteger) }

// Unboxed evaluates a call that returns a value of a type, in a Go type that may be wider.
func (b *Builder) Unboxed(t types.Type, call ir.Expr) flow.Value {
	return b.Narrow(b.Define(AnyNumber, call), t)
}

// Computed calls a function of package ly that takes the process first and the position last.
func (b *Builder) Computed(r *ir.Routine, args ...ir.Expr) *ir.Op {
	return r.Call(slices.Concat([]ir.Expr{b.Process}, args, []ir.Expr{b.Pos()})...)
}

// Checked calls a function of package ly that takes the position last, and may fail.
func (b *Builder) Checked(r *ir.Routine, args ...ir.Expr) *ir.Op {
	return r.Call(append(args, b.Pos())...)
}

// Bounded evaluates an integer that lies in an interval.
func (b *Builder) Bounded(i types.Interval, e ir.Expr) flow.Value {
	v := b.Unboxed(IntegersIn(i), e)
	if n, ok := ConstantOf(v); ok {
		return Constant(n)
	}
	if n, ok := i.Constant(); ok {
		return Constant(n)
	}
	return v
}

// Bit returns 1 if cond holds, and 0 otherwise.
//
// Rule "truth": a loop or ! that tests the bit uses cond itself.
func (b *Builder) Bit(cond ir.Expr) flow.Value {
	if k, ok := cond.(ir.Const); ok {
		return Constant(k.N)
	}
	cond = b.Let(cond)
	v := b.Bounded(types.Between(0, 1), routine.Bit.Call(cond))
	b.conditions[v.Expr] = condition{test: cond}
	return v
}

// Truth returns whether v is a number other than zero.
func (b *Builder) Truth(v flow.Value) ir.Expr {
	switch {
	case v.Kinds&Float == 0 && v.Range.Within(zeroRange):
		return ir.BoolOf(false)
	case v.Kinds.Within(Integer) && !v.Range.Has(0):
		return ir.BoolOf(true)
	case b.conditions[v.Expr].test != nil:
		return b.conditions[v.Expr].test
	case v.Kinds.Within(Integer | None): // none reads as 0
		return ir.Binary(b.Clamped(v), token.NEQ, Int64Of(0))
	case v.Kinds == Float:
		return ir.Binary(v.Expr, token.NEQ, ir.FloatOf(0))
	}
	return routine.True.Call(v.Expr)
}
