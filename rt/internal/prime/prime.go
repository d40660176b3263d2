// Package prime tests machine words for primality.
package prime

import "math/bits"

// Test reports whether n is prime. It is the Miller-Rabin test, with bases that
// are known to make it exact for numbers of n's size.
func Test(n uint64) bool {
	const below64 = 0x28208a20a08a28ac // bit p is set for each prime p
	switch {
	case n < 64:
		return uint64(below64)>>n&1 != 0
	case n%2 == 0 || n%3 == 0 || n%5 == 0 || n%7 == 0 || n%11 == 0 || n%13 == 0 || n%17 == 0 || n%19 == 0:
		return false
	case n < 23*23:
		return true
	}
	m := NewModulus(n)
	if n < 1_373_653 {
		return m.passes(2) && m.passes(3)
	}
	if n < 4_759_123_141 {
		return m.passes(2) && m.passes(7) && m.passes(61)
	}
	for _, base := range [...]uint64{2, 325, 9375, 28178, 450775, 9780504, 1795265022} {
		if !m.passes(base) {
			return false
		}
	}
	return true
}

// A Modulus multiplies modulo an odd n without dividing, by Montgomery's method:
// x stands for x ÷ 2⁶⁴.
type Modulus struct{ n, inverse, one uint64 }

// NewModulus prepares for an odd n.
func NewModulus(n uint64) Modulus {
	inverse := n
	for range 5 { // Newton's method doubles the bits that are right, from 3
		inverse *= 2 - n*inverse
	}
	return Modulus{n, inverse, -n % n}
}

// Mul returns a × b ÷ 2⁶⁴, modulo n.
func (m Modulus) Mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	excess, _ := bits.Mul64(low*m.inverse, m.n)
	if high < excess {
		high += m.n
	}
	return high - excess
}

// passes reports whether n is a strong probable prime to a base below it.
func (m Modulus) passes(base uint64) bool {
	_, power := bits.Div64(base, 0, m.n)
	twos := bits.TrailingZeros64(m.n - 1)
	x := m.one
	for exponent := (m.n - 1) >> twos; exponent != 0; exponent >>= 1 {
		if exponent&1 != 0 {
			x = m.Mul(x, power)
		}
		power = m.Mul(power, power)
	}
	if x == m.one {
		return true
	}
	for range twos {
		if x == m.n-m.one {
			return true
		}
		x = m.Mul(x, x)
	}
	return false
}
