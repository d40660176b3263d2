package value

import (
	"math"
	"strconv"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The kinds. An integer's type also has its interval.
const (
	// A counter is an integer that started within ±2^61 and has since moved only
	// by ones. No run lasts long enough to take it out of counterRange, which an
	// interval alone cannot prove of a loop.
	counter types.Kinds = 1 << iota
	otherInteger
	Float
	None  // the top of an empty stack, or an empty backup cell
	Saved // a backup cell that holds a whole stack

	Integer = counter | otherInteger
	Number  = Integer | Float
)

// The intervals and the types that have names.
var (
	counterStart = types.Between(-1<<61, 1<<61)
	counterRange = types.Between(-1<<62, 1<<62)
	exactFloats  = types.Between(-1<<53, 1<<53) // the integers that a float64 is sure to hold
	CodePoints   = types.Between(0, 0x10ffff)
	// GuardRange is what a guard hopes for: the product of two such integers fits an int64.
	GuardRange = types.Between(0, math.MaxInt32)
	zeroRange  = types.Exactly(0)

	anyInt64   = IntegersIn(types.Int64s)
	AnyInteger = IntegersIn(types.Integers)
	anyFloat   = types.Of(Float)
	AnyNumber  = AnyInteger.Join(anyFloat)
	Zero       = IntegersIn(zeroRange)
	Nothing    = types.Type{}
)

var (
	// Missing is the backup cell before s, and the top of a stack that is known to be empty.
	Missing = flow.ValueOf(None, ir.BoolOf(false))
	// SavedStack is the backup cell after &s.
	SavedStack = flow.ValueOf(Saved, ir.BoolOf(false))
)

// IntegersIn returns the type of the integers in an interval.
func IntegersIn(i types.Interval) types.Type {
	switch {
	case i.IsEmpty():
		return types.Type{}
	case i.Within(counterStart):
		return types.Type{Kinds: counter, Range: i}
	}
	return types.Type{Kinds: Integer, Range: i}
}

// rangeOf returns the interval of the integers in t.
func rangeOf(t types.Type) types.Interval {
	if t.Kinds&otherInteger == 0 {
		return t.Range.Meet(counterRange)
	}
	return t.Range
}

// IntegerIn reports whether t has only integers, all in an interval.
func IntegerIn(t types.Type, i types.Interval) bool {
	return t.Kinds.Within(Integer) && rangeOf(t).Within(i)
}

// IsInt64 reports whether t has only integers that fit an int64.
func IsInt64(t types.Type) bool { return IntegerIn(t, types.Int64s) }

// IsText reports whether the values of t are bytes, or the characters that reading text gives, which mostly are.
func IsText(t types.Type) bool {
	return IntegerIn(t, types.Between(0, math.MaxUint8)) || t.Kinds.Within(Integer) && t.Range == CodePoints
}

// Overlaps reports whether two intervals have an integer in common.
func Overlaps(i, j types.Interval) bool { return !i.Meet(j).IsEmpty() }

// withoutZero returns t less the integer 0, where that is an end of its interval.
func withoutZero(t types.Type) types.Type {
	rest := t.Range.Meet(types.AtLeast(1)).Join(t.Range.Meet(types.AtMost(-1)))
	return t.Meet(IntegersIn(rest).Join(types.Of(^Integer)))
}

// Spanning returns the integers that are at least one of low and at most one of high.
func Spanning(low, high types.Interval) types.Interval {
	return low.Add(types.Naturals).Meet(high.Sub(types.Naturals))
}

// remainders returns what y % x may be. It has the sign of x.
func remainders(y, x types.Interval) types.Interval {
	positive, negative := x.Meet(types.AtLeast(1)), x.Meet(types.AtMost(-1))
	return y.Mod(positive).Join(y.Neg().Mod(negative.Neg()).Neg())
}

// Describe returns a constant, or else the name of a value's type, as explain shows it.
func Describe(v flow.Value) string {
	if n, ok := ConstantOf(v); ok {
		return strconv.FormatInt(n, 10)
	}
	switch {
	case IsInt64(v.Type):
		return "int64"
	case v.Kinds.Within(Integer):
		return "integer"
	case v.Kinds == Float:
		return "float"
	case v.Kinds.Within(Number):
		return "number"
	}
	return "?"
}
