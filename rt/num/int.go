// Package num is the arithmetic that the languages share: integers of any size,
// and the float operations that package math gets wrong or does slowly.
//
// An [Int] is immutable, and costs no allocation while it fits an int64. Go
// inlines the common case of each basic operation. To stay within the inliner's
// budget, those operations pass their slow path as an argument: a call through
// a parameter is priced lower than a direct one, and compiles to the same code.
//
// A big result never shares memory with an operand. So a compiler that sees a
// result used for the last time may hand it to [AddInPlace], [SubInPlace] or
// [MulInPlace], and a loop that grows a number stops allocating.
//
// Its names are exported only for generated code.
package num

import (
	"math"
	"math/big"
	"math/bits"
)

// An Int is an integer of any size. The zero value is 0.
type Int struct {
	// clamped is the value, or the nearest int64 to it. Most questions about an
	// Int can thus be answered without a look at big.
	clamped int64
	big     *big.Int // nil if and only if the value fits an int64
}

// Of returns n as an Int.
func Of(n int64) Int { return Int{clamped: n} }

// OfBig returns b as an Int, which may keep b: the caller must not change it.
func OfBig(b *big.Int) Int {
	switch {
	case b.IsInt64():
		return Of(b.Int64())
	case b.Sign() < 0:
		return Int{math.MinInt64, b}
	}
	return Int{math.MaxInt64, b}
}

// Parts returns the two words of a, for a dynamic value to hold. If a fits an
// int64 they are a and nil. If not, the first is the least or greatest int64.
func (a Int) Parts() (int64, *big.Int) { return a.clamped, a.big }

// OfParts is the inverse of [Int.Parts].
func OfParts(clamped int64, b *big.Int) Int { return Int{clamped, b} }

// Fits reports whether a fits an int64.
func (a Int) Fits() bool { return a.big == nil }

// Clamp returns the int64 nearest to a. It has the sign of a, and compares as
// a does with every int64 but the least and the greatest.
func (a Int) Clamp() int64 { return a.clamped }

// Big returns a as a big.Int, which the caller must not change.
func (a Int) Big() *big.Int {
	if a.big != nil {
		return a.big
	}
	return big.NewInt(a.clamped)
}

// BitLen returns the length of the absolute value of a, in bits.
func (a Int) BitLen() int {
	if a.big != nil {
		return a.big.BitLen()
	}
	return bits.Len64(uint64(max(a.clamped, -a.clamped)))
}

// Less reports whether a < b.
func Less(a, b Int) bool { return less(a, b, Compare) }

func less(a, b Int, compare func(a, b Int) int) bool {
	return a.clamped < b.clamped || a.clamped == b.clamped && a.big != b.big && compare(a, b) < 0
}

// Equal reports whether a = b.
func Equal(a, b Int) bool { return equal(a, b, Compare) }

func equal(a, b Int, compare func(a, b Int) int) bool {
	return a.clamped == b.clamped && (a.big == b.big || compare(a, b) == 0)
}

// Compare returns -1, 0 or 1 as a is less than, equal to or greater than b.
func Compare(a, b Int) int {
	switch {
	case a.clamped < b.clamped:
		return -1
	case a.clamped > b.clamped:
		return 1
	case a.big == b.big:
		return 0
	}
	return a.Big().Cmp(b.Big())
}
