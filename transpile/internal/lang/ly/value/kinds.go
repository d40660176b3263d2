package ly

import (
	"math"

	"github.com/q7go/q7go/transpile/internal/types"
)

// The kinds. An integer's type also has its interval.
const (
	// A counter is an integer that started within ±2^61 and has since moved only
	// by ones. No run lasts long enough to take it out of counterRange, which an
	// interval alone cannot prove of a loop.
	counter types.Kinds = 1 << iota
	otherInteger
	float
	none  // the top of an empty stack, or an empty backup cell
	saved // a backup cell that holds a whole stack

	integer = counter | otherInteger
	number  = integer | float
)

var (
	counterStart = types.Between(-1<<61, 1<<61)
	counterRange = types.Between(-1<<62, 1<<62)
	exactFloats  = types.Between(-1<<53, 1<<53) // the integers that a float64 is sure to hold
	codePoints   = types.Between(0, 0x10ffff)
	// guardRange is what a guard hopes for: the product of two such integers fits an int64.
	guardRange = types.Between(0, math.MaxInt32)
	zeroRange  = types.Exactly(0)

	anyInt64   = integersIn(types.Int64s)
	anyInteger = integersIn(types.Integers)
	anyFloat   = types.Of(float)
	anyNumber  = anyInteger.Join(anyFloat)
	zero       = integersIn(zeroRange)
	nothing    = types.Type{}
)

// integersIn returns the type of the integers in an interval.
func integersIn(i types.Interval) types.Type {
	switch {
	case i.IsEmpty():
		return types.Type{}
	case i.Within(counterStart):
		return types.Type{Kinds: counter, Range: i}
	}
	return types.Type{Kinds: integer, Range: i}
}

// rangeOf returns the interval of the integers in t.
func rangeOf(t types.Type) types.Interval {
	if t.Kinds&otherInteger == 0 {
		return t.Range.Meet(counterRange)
	}
	return t.Range
}

// integerIn reports whether t has only integers, all in an interval.
func integerIn(t types.Type, i types.Interval) bool {
	return t.Kinds.Within(integer) && rangeOf(t).Within(i)
}

func isInt64(t types.Type) bool { return integerIn(t, types.Int64s) }

func overlaps(i, j types.Interval) bool { return !i.Meet(j).IsEmpty() }

// withoutZero returns t less the integer 0, where that is an end of its interval.
func withoutZero(t types.Type) types.Type {
	rest := t.Range.Meet(types.AtLeast(1)).Join(t.Range.Meet(types.AtMost(-1)))
	return t.Meet(integersIn(rest).Join(types.Of(^integer)))
}

// spanning returns the integers that are at least one of low and at most one of high.
func spanning(low, high types.Interval) types.Interval {
	return low.Add(types.Naturals).Meet(high.Sub(types.Naturals))
}

// remainders returns what y % x may be. It has the sign of x.
func remainders(y, x types.Interval) types.Interval {
	positive, negative := x.Meet(types.AtLeast(1)), x.Meet(types.AtMost(-1))
	return y.Mod(positive).Join(y.Neg().Mod(negative.Neg()).Neg())
}
