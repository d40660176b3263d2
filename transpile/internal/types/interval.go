package types

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// An Interval is a set of consecutive integers. Each end is an int64 that belongs
// to it, or is infinite. The zero Interval is empty.
type Interval struct {
	// The two bounds are taken apart, to save their padding: every state holds many intervals.
	lowClamped, highClamped int64
	lowBeyond, highBeyond   int8
	inhabited               bool
}

func (i Interval) low() bound  { return bound{i.lowClamped, i.lowBeyond} }
func (i Interval) high() bound { return bound{i.highClamped, i.highBeyond} }

// A bound is an int64, or lies beyond them all.
type bound struct {
	clamped int64
	beyond  int8 // -1, 0 or 1
}

var (
	minusInfinity = bound{math.MinInt64, -1}
	plusInfinity  = bound{math.MaxInt64, 1}
)

// Intervals that come up often.
var (
	Integers = between(minusInfinity, plusInfinity)
	Naturals = AtLeast(0)
	Int64s   = Between(math.MinInt64, math.MaxInt64)
	Int32s   = Between(math.MinInt32, math.MaxInt32)
	Bytes    = Between(0, math.MaxUint8)
)

// Between returns the integers from low to high, both included.
func Between(low, high int64) Interval { return between(bound{clamped: low}, bound{clamped: high}) }

// Exactly returns the interval of a constant.
func Exactly(n int64) Interval { return Between(n, n) }

// AtLeast returns the integers from low on.
func AtLeast(low int64) Interval { return between(bound{clamped: low}, plusInfinity) }

// AtMost returns the integers up to high.
func AtMost(high int64) Interval { return between(minusInfinity, bound{clamped: high}) }

func between(low, high bound) Interval {
	if compare(low, high) > 0 {
		return Interval{}
	}
	// An end that has overflowed inwards still bounds the interval as an int64.
	return Interval{low.clamped, high.clamped, min(low.beyond, 0), max(high.beyond, 0), true}
}

func compare(a, b bound) int {
	return cmp.Or(cmp.Compare(a.clamped, b.clamped), cmp.Compare(a.beyond, b.beyond))
}

func least(bounds ...bound) bound    { return slices.MinFunc(bounds, compare) }
func greatest(bounds ...bound) bound { return slices.MaxFunc(bounds, compare) }

// Low returns the int64 nearest to the lower end.
func (i Interval) Low() int64 { return i.lowClamped }

// High returns the int64 nearest to the upper end.
func (i Interval) High() int64 { return i.highClamped }

// IsEmpty reports whether i holds no integer.
func (i Interval) IsEmpty() bool { return !i.inhabited }

// Fits reports whether every integer of i is an int64.
func (i Interval) Fits() bool { return i.lowBeyond == 0 && i.highBeyond == 0 }

// Has reports whether i holds n.
func (i Interval) Has(n int64) bool { return Exactly(n).Within(i) }

// Constant returns the integer of an interval that holds just one.
func (i Interval) Constant() (n int64, ok bool) { return i.Low(), i.inhabited && i.low() == i.high() }

// Clamp returns the int64s that are nearest to the integers of i.
func (i Interval) Clamp() Interval {
	i.lowBeyond, i.highBeyond = 0, 0
	return i
}

// Within reports whether every integer of i is in j.
func (i Interval) Within(j Interval) bool {
	return !i.inhabited || j.inhabited && compare(j.low(), i.low()) <= 0 && compare(i.high(), j.high()) <= 0
}

// Join returns the least interval that holds both.
func (i Interval) Join(j Interval) Interval {
	if !i.inhabited || !j.inhabited {
		return cmp.Or(i, j)
	}
	return between(least(i.low(), j.low()), greatest(i.high(), j.high()))
}

// Meet returns the integers that are in both.
func (i Interval) Meet(j Interval) Interval {
	if !i.inhabited || !j.inhabited {
		return Interval{}
	}
	return between(greatest(i.low(), j.low()), least(i.high(), j.high()))
}

// thresholds are where widening stops an end: where a value changes its sign or its Go type.
var thresholds = []int64{math.MinInt64, math.MinInt32, -1, 0, math.MaxUint8, math.MaxInt32, math.MaxInt64}

// Widen is Join, with each end that moves taken on to the next threshold.
func (i Interval) Widen(next Interval) Interval {
	joined := i.Join(next)
	if !i.inhabited {
		return joined
	}
	if at, exact := slices.BinarySearch(thresholds, joined.Low()); joined.low() != i.low() && !exact {
		joined.lowClamped = thresholds[at-1]
	}
	if at, _ := slices.BinarySearch(thresholds, joined.High()); joined.high() != i.high() {
		joined.highClamped = thresholds[at]
	}
	return joined
}

func (i Interval) coarsen() Interval {
	if !i.inhabited {
		return i
	}
	for _, coarse := range []Interval{Between(0, math.MaxInt32), Naturals.Clamp(), Int64s, Naturals} {
		if i.Within(coarse) {
			return coarse
		}
	}
	return Integers
}

// Neg returns the negations of the integers.
func (i Interval) Neg() Interval { return Exactly(0).Sub(i) }

// Add returns the sums of an integer of each.
func (i Interval) Add(j Interval) Interval {
	return i.combine(j, sum(i.low(), j.low()), sum(i.high(), j.high()))
}

// Sub returns the differences of an integer of each.
func (i Interval) Sub(j Interval) Interval {
	return i.combine(j, difference(i.low(), j.high()), difference(i.high(), j.low()))
}

// Mul returns the products of an integer of each.
func (i Interval) Mul(j Interval) Interval {
	return i.combine(j, product(i.low(), j.low()), product(i.low(), j.high()),
		product(i.high(), j.low()), product(i.high(), j.high()))
}

// Min returns the lesser ones of an integer of each.
func (i Interval) Min(j Interval) Interval {
	return i.combine(j, least(i.low(), j.low()), least(i.high(), j.high()))
}

// Max returns the greater ones of an integer of each.
func (i Interval) Max(j Interval) Interval {
	return i.combine(j, greatest(i.low(), j.low()), greatest(i.high(), j.high()))
}

// Abs returns the absolute values.
func (i Interval) Abs() Interval { return i.Max(i.Neg()).Meet(Naturals) }

// Div returns the quotients, rounded down, by the integers of j, which must be positive.
func (i Interval) Div(j Interval) Interval {
	low, high := i.low(), i.high()
	if low.beyond == 0 && j.Low() > 0 {
		low.clamped = min((low.clamped+1)/j.Low()-1, 0)
		if i.Low() >= 0 {
			low.clamped = 0
		}
	}
	if high.beyond == 0 && j.Low() > 0 {
		high.clamped = max(high.clamped/j.Low(), 0)
	}
	return i.combine(j, low, high)
}

// Mod returns the remainders, which are not negative, by the integers of j, which must be positive.
func (i Interval) Mod(j Interval) Interval {
	high := difference(j.high(), bound{clamped: 1})
	if i.Low() >= 0 {
		high = least(high, i.high())
	}
	return i.combine(j, bound{}, high)
}

// combine returns the interval from the least to the greatest of some results of an operation on i and j.
func (i Interval) combine(j Interval, results ...bound) Interval {
	if !i.inhabited || !j.inhabited {
		return Interval{}
	}
	return between(least(results...), greatest(results...))
}

func infinity(negative bool) bound {
	if negative {
		return minusInfinity
	}
	return plusInfinity
}

// sum never gets infinities of both signs, since it adds like ends.
func sum(a, b bound) bound {
	n := a.clamped + b.clamped
	switch {
	case a.beyond+b.beyond != 0:
		return infinity(a.beyond+b.beyond < 0)
	case (n < a.clamped) != (b.clamped < 0):
		return infinity(b.clamped < 0)
	}
	return bound{clamped: n}
}

func difference(a, b bound) bound {
	n := a.clamped - b.clamped
	switch {
	case a.beyond != b.beyond:
		return infinity(a.beyond < b.beyond)
	case (n > a.clamped) != (b.clamped < 0):
		return infinity(b.clamped > 0)
	}
	return bound{clamped: n}
}

func product(a, b bound) bound {
	x, y := a.clamped, b.clamped
	high, low := bits.Mul64(uint64(x), uint64(y))
	if x != 0 && y != 0 && (a.beyond|b.beyond != 0 || int64(high)-x>>63&y-y>>63&x != int64(low)>>63) {
		return infinity(x < 0 != (y < 0))
	}
	return bound{clamped: int64(low)}
}

func (i Interval) String() string {
	if !i.inhabited {
		return "∅"
	}
	return fmt.Sprintf("[%v, %v]", i.low(), i.high())
}

func (b bound) String() string { return [...]string{"-∞", fmt.Sprint(b.clamped), "∞"}[b.beyond+1] }
