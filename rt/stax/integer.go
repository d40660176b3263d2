package stax

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"github.com/q7go/q7go/rt/num"
)

// GCD gives the greatest common divisor.
func GCD(s Site, a, b num.Int) num.Int {
	if x, y := unsigned(a.Clamp()), unsigned(b.Clamp()); x|y <= math.MaxUint32 {
		return num.Of(int64(gcd32(uint32(x), uint32(y))))
	}
	if !b.Fits() {
		a, b = b, a
	}
	switch {
	case b.Clamp() == 0:
		return s.abs(a)
	case b.Clamp() == 1:
		return b
	case !b.Fits():
		size := int64(max(a.BitLen(), b.BitLen()))
		return num.Compute(s.m.Process, size, s.at, func(z *big.Int) { z.GCD(nil, nil, a.Big(), b.Big()) })
	}
	// One division brings the operands to the same size, where halving is quicker.
	return s.abs(num.Of(int64(gcd64(unsigned(s.mod(a, b).Clamp()), unsigned(b.Clamp())))))
}

// gcd32 divides once, which brings the operands to the same size.
func gcd32(a, b uint32) uint64 {
	a, b = max(a, b), min(a, b)
	if b <= 1 {
		return uint64(cmp.Or(b, a))
	}
	return gcd64(uint64(a%b), uint64(b))
}

// gcd64 is Stein's algorithm, for a b that is not 0.
func gcd64(a, b uint64) uint64 {
	twos := bits.TrailingZeros64(a | b)
	for b >>= bits.TrailingZeros64(b); a != 0; {
		a >>= bits.TrailingZeros64(a) & 63
		a, b = max(a, b)-min(a, b), min(a, b)
	}
	return b << twos
}

// GCDOfAll gives the greatest common divisor of the elements.
func GCDOfAll(s Site, a Array) (n num.Int) {
	for _, v := range s.each(a) {
		n = GCD(s, n, s.integer(v))
	}
	return n
}

// LCM gives the least common multiple, with the sign of the product.
func LCM(s Site, a, b num.Int) num.Int {
	if b.Clamp() == 0 {
		return b
	}
	return s.mul(a, s.div(b, GCD(s, a, b)))
}

// LCMOfAll gives the least common multiple of the elements.
func LCMOfAll(s Site, a Array) num.Int {
	n := num.Of(1)
	for _, v := range s.each(a) {
		n = LCM(s, n, s.integer(v))
	}
	return n
}

// Coprime tests whether a and b have no common factor.
func Coprime(s Site, a, b num.Int) bool { return GCD(s, a, b).Clamp() == 1 }

// ReduceAll divides the elements by their greatest common divisor.
func ReduceAll(s Site, a Array) Array {
	common := Max(s, OfInt(GCDOfAll(s, a)), Small(1))
	return s.mapped(a, func(v Value) Value { return Divide(s, v, common) })
}

// divideOut divides a by b for as long as that is exact. a is not 0, and |b| > 1.
func (s Site) divideOut(a, b num.Int) (rest num.Int, times int64) {
	if s.mod(a, b).Clamp() != 0 {
		return a, 0
	}
	// Squaring the divisor takes out a high power in few steps.
	rest, times = s.divideOut(s.div(a, b), s.mul(b, b))
	if s.mod(rest, b).Clamp() == 0 {
		return s.div(rest, b), 2*times + 2
	}
	return rest, 2*times + 1
}

// DivideOut divides a by b for as long as nothing remains.
func DivideOut(s Site, a, b num.Int) num.Int {
	if a.Clamp() != 0 && unsigned(b.Clamp()) > 1 {
		a, _ = s.divideOut(a, b)
	}
	return a
}

// Multiplicity counts how often b divides a, which may be infinitely often.
func Multiplicity(s Site, a, b num.Int) Value {
	switch {
	case a.Clamp() == 0 || unsigned(b.Clamp()) == 1:
		return infinity(1)
	case b.Clamp() == 0:
		return Small(0)
	}
	_, times := s.divideOut(a, b)
	return Small(times)
}

// NextMultiple rounds a ÷ b up, and multiplies by b again.
func NextMultiple(s Site, a, b num.Int) num.Int {
	return s.mul(s.neg(s.div(s.neg(a), b)), b)
}

// FloorSqrt gives the square root of the absolute value, rounded down.
func FloorSqrt(s Site, a Value) num.Int {
	if !a.Is(KindInt) {
		return Floor(s, OfFloat(Sqrt(s, a.Float())))
	}
	if a.ref == nil {
		n := unsigned(a.bits)
		root := uint64(math.Sqrt(float64(n)))
		return num.Of(int64(root) - Bit(root*root > n))
	}
	n := s.abs(a.Int())
	return num.Compute(s.m.Process, int64(n.BitLen()), s.at, func(z *big.Int) { z.Sqrt(n.Big()) })
}

// Root gives the bth root of the absolute value of a, rounded down.
func Root(s Site, a num.Int, b int64) num.Int {
	a = s.abs(a)
	size := int64(a.BitLen())
	switch {
	case b <= 1 || size <= 1:
		return a
	case b >= size:
		return num.Of(1)
	}
	// Newton's method falls to the root from above. It starts from the root of the upper half of the bits.
	low := size / b / 2
	x := s.mask((size + b - 1) / b)
	if low > 0 {
		upper := Root(s, num.Rsh(s.m.Process, a, low*b, s.at), b)
		x = num.Lsh(s.m.Process, s.add(upper, num.Of(1)), low, s.at)
	}
	for ; ; s.m.Poll() {
		next := s.div(s.add(s.mul(x, num.Of(b-1)), s.div(a, s.pow(x, num.Of(b-1)))), num.Of(b))
		if !num.Less(next, x) {
			return x
		}
		x = next
	}
}

// IsPower tests whether a is some integer to the power b.
func IsPower(s Site, a, b num.Int) bool {
	if !IsEven(s, b) {
		a = s.abs(a)
	}
	if b.Clamp() <= 0 {
		return a.Clamp() == 1
	}
	return num.Equal(s.pow(Root(s, a, b.Clamp()), b), a)
}

// product multiplies term(i) for i from one index up to another, in halves, so
// that the factors of each product are of a size.
func (s Site) product(from, to int64, term func(i int64) num.Int) num.Int {
	switch to - from {
	case 0:
		return num.Of(1)
	case 1:
		s.m.Poll()
		return term(from)
	}
	middle := from + (to-from)/2
	return s.mul(s.product(from, middle, term), s.product(middle, to, term))
}

// checkBits fails at once if an integer of that many bits cannot be had.
func (s Site) checkBits(size float64) {
	if size > 1<<20 {
		num.Compute(s.m.Process, int64(min(size, 1<<62)), s.at, func(*big.Int) {})
	}
}

// Factorial gives the factorial.
func Factorial(s Site, a int64) num.Int {
	const largestSmall = 20
	if a <= largestSmall {
		product := int64(1)
		for ; a > 1; a-- {
			product *= a
		}
		return num.Of(product)
	}
	s.checkBits(float64(a) * math.Log2(float64(a)/math.E))
	return s.product(0, a, func(i int64) num.Int { return num.Of(i + 1) })
}

// Choose counts the ways to choose b things from a.
func Choose(s Site, a, b num.Int) num.Int {
	if a.Clamp() < 0 || num.Less(a, b) {
		return num.Int{}
	}
	k := max(min(b.Clamp(), s.sub(a, b).Clamp()), 0)
	orders := Factorial(s, k)
	return s.div(s.product(0, k, func(i int64) num.Int { return s.sub(a, num.Of(i)) }), orders)
}

// Catalan gives the ath Catalan number.
func Catalan(s Site, a num.Int) num.Int {
	if a.Clamp() < 0 {
		return num.Int{}
	}
	return s.div(Choose(s, s.add(a, a), a), s.add(a, num.Of(1)))
}

// Fibonacci gives the ath Fibonacci number, of which those at 0 and 1 are 1.
func Fibonacci(s Site, a int64) num.Int {
	s.checkBits(math.Abs(float64(a)) * math.Log2(math.Phi))
	n := unsigned(a + 1)
	this, next := num.Of(0), num.Of(1)
	for bit := bits.Len64(n) - 1; bit >= 0; bit-- {
		this, next = s.mul(this, s.sub(s.add(next, next), this)), s.add(s.mul(this, this), s.mul(next, next))
		if n>>bit&1 != 0 {
			this, next = next, s.add(this, next)
		}
	}
	if a < 0 && n%2 == 0 {
		return s.neg(this)
	}
	return this
}
