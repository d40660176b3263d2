package stax

import (
	"math"

	"github.com/q7go/q7go/rt/num"
)

// draw returns the next 64 random bits. The language fixes them: they come from
// Marsaglia's xorshift generator, seeded with a hash of the source.
func (m *Machine) draw() uint64 {
	if m.seed == 0 {
		for _, r := range m.source {
			m.seed = m.seed*37 + uint64(r)
		}
	}
	m.seed ^= m.seed << 13
	m.seed ^= m.seed >> 7
	m.seed ^= m.seed << 17
	return m.seed
}

// RandomInt draws an integer from 0 to below a; the sequence depends only on the
// program.
func RandomInt(s Site, a num.Int) num.Int {
	if a.Clamp() <= 0 {
		s.fail("there is nothing to choose from")
	}
	for ; a.Fits(); s.m.Poll() {
		// The last, partial round of remainders is drawn again, so that all are equally likely.
		bound := uint64(a.Clamp())
		if n := s.m.draw(); n <= math.MaxUint64-(-bound)%bound {
			return num.Of(int64(n % bound))
		}
	}
	words := int64(s.sub(a, num.Of(1)).BitLen()+63) / 64
	space := s.mask(64 * words)
	for limit := s.sub(space, s.mod(space, a)); ; s.m.Poll() {
		var n num.Int
		for range words {
			bits := s.m.draw()
			n = FromDigits(s, s.list(OfInt(n), Small(int64(bits>>32)), Small(int64(uint32(bits)))), num.Of(1<<32))
		}
		if num.Less(n, limit) {
			return s.mod(n, a)
		}
	}
}

// RandomFloat draws a float from 0 to below a.
func RandomFloat(s Site, a float64) float64 { return float64(s.m.draw()) / (1 << 64) * a }

// RandomElement draws an element.
func RandomElement(s Site, a Array) Value { return a.At(RandomInt(s, num.Of(a.Len())).Clamp()) }
