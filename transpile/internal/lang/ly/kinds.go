package ly

import (
	"math"
	"math/bits"

	"github.com/q7go/q7go/transpile/internal/types"
)

// The kinds of integers are classes of size, in order from the most negative.
// A loop widens a variable class by class, so there are few.
const (
	minusBig types.Kinds = 1 << iota
	minus63
	minusTally
	minus32
	minus31
	zero
	plus31
	plus32
	// A tally started below 2^61 and has since moved only by ones. No run lasts
	// long enough to take it to 2^62.
	plusTally
	plus63
	plusBig

	float
	none  // the top of an empty stack, or an empty backup cell
	saved // a backup cell that holds a whole stack

	integer = float - 1
	small   = integer &^ (minusBig | plusBig) // fits an int64
	tally   = small &^ (minus63 | plus63)
	number  = integer | float
)

// A span holds the bounds of an integer, which may be infinite. Where a float
// cannot hold a bound exactly, it is rounded outwards.
type span struct{ low, high float64 }

// classes has the span of each kind of positive integer.
var classes = [...]span{{1, 1<<31 - 1}, {1 << 31, 1<<32 - 1}, {1 << 32, 1 << 62}, {1 << 61, 1 << 63}, {1 << 63, math.Inf(1)}}

var (
	everything = span{math.Inf(-1), math.Inf(1)}
	codePoints = span{0, 0x10ffff}
)

// spanOfKinds returns the least span that holds the integers among k.
func spanOfKinds(k types.Kinds) span {
	class := func(bit int) span {
		switch n := bit - len(classes); {
		case n > 0:
			return classes[n-1]
		case n < 0:
			return classes[-n-1].negated()
		}
		return span{}
	}
	if k &= integer; k == 0 {
		return everything
	}
	return span{class(bits.TrailingZeros32(uint32(k))).low, class(bits.Len32(uint32(k)) - 1).high}
}

// kinds returns the classes that s overlaps.
func (s span) kinds() (k types.Kinds) {
	if s.holds(0) {
		k = zero
	}
	for i, class := range classes {
		if s.overlaps(class) {
			k |= plus31 << i
		}
		if s.overlaps(class.negated()) {
			k |= minus31 >> i
		}
	}
	return k
}

func (s span) holds(n float64) bool     { return s.low <= n && n <= s.high }
func (s span) overlaps(other span) bool { return s.low <= other.high && other.low <= s.high }
func (s span) negated() span            { return span{-s.high, -s.low} }

// exact reports whether floats hold all of s exactly.
func (s span) exact() bool { return -1<<53 < s.low && s.high < 1<<53 }

// outwards makes up for the rounding of bounds that have just been computed.
func (s span) outwards() span {
	if math.Abs(s.low) >= 1<<53 {
		s.low = math.Nextafter(s.low, math.Inf(-1))
	}
	if math.Abs(s.high) >= 1<<53 {
		s.high = math.Nextafter(s.high, math.Inf(1))
	}
	return s
}

func (s span) plus(x span) span  { return span{s.low + x.low, s.high + x.high}.outwards() }
func (s span) minus(x span) span { return s.plus(x.negated()) }

func (s span) times(x span) span {
	product := func(a, b float64) float64 {
		if a == 0 || b == 0 {
			return 0 // even if the other is infinite
		}
		return a * b
	}
	a, b, c, d := product(s.low, x.low), product(s.low, x.high), product(s.high, x.low), product(s.high, x.high)
	return span{min(a, b, c, d), max(a, b, c, d)}.outwards()
}

func (s span) modulo(x span) span {
	rest := span{x.low + 1, x.high - 1}.outwards()
	rest = span{min(rest.low, 0), max(rest.high, 0)}
	if s.low >= 0 {
		rest.high = min(rest.high, s.high)
	}
	return rest
}
