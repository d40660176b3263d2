package value

import (
	"cmp"
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A comparison has a form for machine numbers, one for integers of any size, and one for any values.
type comparison struct {
	token             token.Token
	integers, general *ir.Routine
}

// Less returns whether y < x.
func (b *Builder) Less(y, x flow.Value) ir.Expr {
	return b.compare(comparison{token.LSS, prim.BigLess, routine.Less}, Operands{y, x})
}

// Equal returns whether y = x.
func (b *Builder) Equal(y, x flow.Value) ir.Expr {
	return b.compare(comparison{token.EQL, prim.BigEqual, routine.Equal}, Operands{y, x})
}

// compare returns Go's comparison where that is exact, and else the runtime's.
func (b *Builder) compare(op comparison, o Operands) ir.Expr {
	// An integer and its clamped value compare alike with an int64 that is not near the ends.
	clamps := o.Integers() && (rangeOf(o.Y.Type).Within(counterRange) || rangeOf(o.X.Type).Within(counterRange))
	isFloat := func(v flow.Value) bool { return v.Kinds == Float || IntegerIn(v.Type, exactFloats) }
	switch {
	case o.int64s() || clamps:
		return ir.Binary(b.Clamped(o.Y), op.token, b.Clamped(o.X))
	case o.Integers():
		return op.integers.Call(b.Unbounded(o.Y), b.Unbounded(o.X))
	case isFloat(o.Y) && isFloat(o.X):
		return ir.Binary(b.toFloat(o.Y), op.token, b.toFloat(o.X))
	}
	return op.general.Call(b.Boxed(o.Y), b.Boxed(o.X))
}

// A condition is how a value that is only 0 or not came about.
type condition struct {
	test ir.Expr
	// ifTrue and ifFalse are the operands of a comparison, as each outcome leaves them.
	ifTrue, ifFalse []flow.Value
}

// LessBit returns 1 if y < x, and 0 otherwise.
//
// Rule "comparison": a loop that tests the bit narrows the intervals of both.
func (b *Builder) LessBit(y, x flow.Value) flow.Value {
	bit := b.Bit(b.Less(y, x))
	if cond, ok := b.conditions[bit.Expr]; ok && (Operands{y, x}).Integers() {
		cond.ifTrue, cond.ifFalse = ordered(y, x, 1), ordered(x, y, 0)
		b.conditions[bit.Expr] = cond
	}
	return bit
}

// ordered narrows the types of two integers, given that high - low is at least gap.
func ordered(low, high flow.Value, gap int64) []flow.Value {
	below, above := rangeOf(high.Type).Sub(types.AtLeast(gap)), rangeOf(low.Type).Add(types.AtLeast(gap))
	low.Type = IntegersIn(rangeOf(low.Type).Meet(below)).Meet(low.Type)
	high.Type = IntegersIn(rangeOf(high.Type).Meet(above)).Meet(high.Type)
	return []flow.Value{low, high}
}

// AssumeTrue records what it means that a value is not 0.
func (b *Builder) AssumeTrue(v flow.Value) {
	b.assume(b.conditions[v.Expr].ifTrue)
	b.Replace(v, b.Narrow(v, withoutZero(v.Type)))
}

// AssumeFalse records what it means for the operands of a comparison that its result is 0.
func (b *Builder) AssumeFalse(v flow.Value) { b.assume(b.conditions[v.Expr].ifFalse) }

// assume narrows the places that hold those variables, where the Go type stays.
func (b *Builder) assume(narrowed []flow.Value) {
	for _, v := range narrowed {
		if _, variable := v.Expr.(*ir.Var); variable && v.Type != Nothing && goType(v.Type) == v.Expr.Type() {
			b.Refine(v.Expr, func(t types.Type) types.Type { return cmp.Or(t.Meet(v.Type), t) })
		}
	}
}

// Not lowers !.
func (b *Builder) Not(o Operands) flow.Value {
	bit := b.Bit(ir.Not(b.Truth(o.X)))
	if cond, ok := b.conditions[bit.Expr]; ok {
		cond.ifTrue, cond.ifFalse = b.conditions[o.X.Expr].ifFalse, b.conditions[o.X.Expr].ifTrue
		b.conditions[bit.Expr] = cond
	}
	return bit
}
