package stax

import (
	"math/big"
	"math/bits"

	"github.com/q7go/q7go/rt/num"
)

const wordBits = bits.UintSize

// bitwise applies an operation of math/big to integers that are not both small.
func (s Site) bitwise(a, b num.Int, operation func(z, x, y *big.Int) *big.Int) num.Int {
	s.reserve(int64(max(a.BitLen(), b.BitLen())/8), 1)
	return num.OfBig(operation(new(big.Int), a.Big(), b.Big()))
}

// And keeps the bits that are set in both.
func And(s Site, a, b num.Int) num.Int {
	if a.Fits() && b.Fits() {
		return num.Of(a.Clamp() & b.Clamp())
	}
	return s.bitwise(a, b, (*big.Int).And)
}

// Or keeps the bits that are set in either.
func Or(s Site, a, b num.Int) num.Int {
	if a.Fits() && b.Fits() {
		return num.Of(a.Clamp() | b.Clamp())
	}
	return s.bitwise(a, b, (*big.Int).Or)
}

// Xor keeps the bits that are set in just one.
func Xor(s Site, a, b num.Int) num.Int {
	if a.Fits() && b.Fits() {
		return num.Of(a.Clamp() ^ b.Clamp())
	}
	return s.bitwise(a, b, (*big.Int).Xor)
}

// ShiftLeft multiplies a by 2 to the power b; an integer rounds down.
func ShiftLeft(s Site, a Value, b int64) Value {
	distance := max(b, -max(b, -1<<62))
	switch {
	case a.Is(KindInt) && b >= 0:
		return OfInt(num.Lsh(s.m.Process, a.Int(), distance, s.at))
	case a.Is(KindInt):
		return OfInt(num.Rsh(s.m.Process, a.Int(), distance, s.at))
	case b >= 0:
		return Multiply(s, a, PowerOfTwo(s, Small(distance)))
	}
	return Divide(s, a, PowerOfTwo(s, Small(distance)))
}

// ShiftRight divides a by 2 to the power b; an integer rounds down.
func ShiftRight(s Site, a Value, b int64) Value { return ShiftLeft(s, a, -max(b, -1<<62)) }

// GetBit gives bit b of a.
func GetBit(s Site, a num.Int, b int64) bool {
	if a.Fits() && b >= 0 {
		return a.Clamp()>>b&1 != 0
	}
	return !IsEven(s, ShiftRight(s, OfInt(a), b).Int())
}

// mask returns the integer with just that bit set. No bit has a negative index.
func (s Site) mask(bit int64) num.Int {
	if bit < 0 {
		return num.Int{}
	}
	return PowerOfTwo(s, Small(bit)).Int()
}

// SetBit sets bit b of a.
func SetBit(s Site, a num.Int, b int64) num.Int { return Or(s, a, s.mask(b)) }

// ClearBit clears bit b of a.
func ClearBit(s Site, a num.Int, b int64) num.Int { return And(s, a, s.sub(num.Of(-1), s.mask(b))) }

// FlipBit flips bit b of a.
func FlipBit(s Site, a num.Int, b int64) num.Int { return Xor(s, a, s.mask(b)) }

func (s Site) eachBit(a num.Int, indices Array, change func(Site, num.Int, int64) num.Int) num.Int {
	for _, i := range s.each(indices) {
		a = change(s, a, s.count(i))
	}
	return a
}

// SetBits sets the bits of a that b lists.
func SetBits(s Site, a num.Int, b Array) num.Int { return s.eachBit(a, b, SetBit) }

// ClearBits clears the bits of a that b lists.
func ClearBits(s Site, a num.Int, b Array) num.Int { return s.eachBit(a, b, ClearBit) }

// FlipBits flips the bits of a that b lists.
func FlipBits(s Site, a num.Int, b Array) num.Int { return s.eachBit(a, b, FlipBit) }

// CountBits counts the bits that are set in the absolute value.
func CountBits(_ Site, a num.Int) (count int64) {
	if a.Fits() {
		return int64(bits.OnesCount64(unsigned(a.Clamp())))
	}
	for _, word := range a.Big().Bits() {
		count += int64(bits.OnesCount(uint(word)))
	}
	return count
}

// unsigned returns the absolute value of n.
func unsigned(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

// LowBit keeps only the lowest bit that is set.
func LowBit(s Site, a num.Int) num.Int { return And(s, a, s.neg(a)) }

// HighBit keeps only the highest bit that is set in the absolute value.
func HighBit(s Site, a num.Int) num.Int { return s.div(s.mask(int64(a.BitLen())), num.Of(2)) }

// FillBits sets all bits below the highest one that is set.
func FillBits(s Site, a num.Int) num.Int {
	if a.Clamp() < 0 {
		return num.Of(-1)
	}
	return s.sub(s.mask(int64(a.BitLen())), num.Of(1))
}

// IsEven tests whether a is even.
func IsEven(_ Site, a num.Int) bool {
	if a.Fits() {
		return a.Clamp()&1 == 0
	}
	return a.Big().Bit(0) == 0
}

// ParitySign raises -1 to the power a.
func ParitySign(s Site, a num.Int) int64 { return 2*Bit(IsEven(s, a)) - 1 }
