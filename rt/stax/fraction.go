package stax

import (
	"math"
	"math/big"

	"github.com/q7go/q7go/rt/num"
)

// A fraction is in lowest terms, and its bottom is positive.
type fraction struct{ top, bottom num.Int }

// reduced returns top/bottom, whose bottom is not 0, in lowest terms.
func (s Site) reduced(top, bottom num.Int) Value {
	common := GCD(s, top, bottom)
	if bottom.Clamp() < 0 {
		common = s.neg(common)
	}
	return s.ofFraction(s.cancel(top, common), s.cancel(bottom, common))
}

// cancel divides by a common factor, which is most often 1.
func (s Site) cancel(n, factor num.Int) num.Int {
	if factor.Clamp() == 1 {
		return n
	}
	return s.div(n, factor)
}

// addFractions and multiplyFractions cancel before they multiply (Knuth, The Art
// of Computer Programming, 4.5.1). With one small operand they take linear time,
// where reducing the result would take quadratic time.
func (s Site) addFractions(a, b fraction) Value {
	common := GCD(s, a.bottom, b.bottom)
	rest := s.cancel(a.bottom, common)
	top := s.add(s.mul(a.top, s.cancel(b.bottom, common)), s.mul(b.top, rest))
	common = GCD(s, top, common)
	return s.ofFraction(s.cancel(top, common), s.mul(rest, s.cancel(b.bottom, common)))
}

func (s Site) multiplyFractions(a, b fraction) Value {
	one, other := GCD(s, a.top, b.bottom), GCD(s, b.top, a.bottom)
	return s.ofFraction(
		s.mul(s.cancel(a.top, one), s.cancel(b.top, other)),
		s.mul(s.cancel(a.bottom, other), s.cancel(b.bottom, one)))
}

// Invert gives 1/a, which for an integer is a fraction.
func Invert(s Site, a Value) Value {
	if a.Is(KindFloat) {
		return OfFloat(1 / a.Float())
	}
	f := a.fraction()
	switch {
	case f.top.Clamp() == 0:
		s.fail("division by zero")
	case f.top.Clamp() < 0:
		return s.ofFraction(s.neg(f.bottom), s.neg(f.top))
	}
	return s.ofFraction(f.bottom, f.top)
}

// Numerator gives the numerator.
func Numerator(_ Site, a Value) num.Int { return a.fraction().top }

// Denominator gives the denominator.
func Denominator(_ Site, a Value) num.Int { return a.fraction().bottom }

// Terms pushes the numerator and then the denominator.
func Terms(s Site, a Value) (num.Int, num.Int) { return Numerator(s, a), Denominator(s, a) }

// TermPair pairs the numerator and the denominator.
func TermPair(s Site, a Value) Array {
	return Pair(s, OfInt(Numerator(s, a)), OfInt(Denominator(s, a)))
}

// Properize pushes the floor and then the rest.
func Properize(s Site, a Value) (num.Int, Value) { return Floor(s, a), FractionalPart(s, a) }

// Rationalize makes a fraction of a: of a float, the simplest that agrees with it to
// 50 bits.
func Rationalize(s Site, a Value) Value {
	if !a.Is(KindFloat) {
		f := a.fraction()
		return s.ofFraction(f.top, f.bottom)
	}
	floor, f := Floor(s, a), a.Float()
	if f == math.Floor(f) {
		return s.ofFraction(floor, num.Of(1))
	}
	exact := new(big.Rat).SetFloat64(math.Abs(f))
	margin := new(big.Rat).Quo(exact, big.NewRat(1<<50, 1))
	best := simplest(new(big.Rat).Sub(exact, margin), margin.Add(exact, margin))
	if f < 0 {
		best.Neg(best)
	}
	return s.ofFraction(num.OfBig(best.Num()), num.OfBig(best.Denom()))
}

// simplest returns the fraction with the least denominator from low to high, by
// following their continued fractions until they part.
func simplest(low, high *big.Rat) *big.Rat {
	if low.IsInt() {
		return low
	}
	whole := new(big.Rat).SetInt(new(big.Int).Quo(low.Num(), low.Denom()))
	if next := new(big.Rat).Add(whole, big.NewRat(1, 1)); next.Cmp(high) <= 0 {
		return next
	}
	rest := simplest(high.Inv(high.Sub(high, whole)), low.Inv(low.Sub(low, whole)))
	return whole.Add(whole, rest.Inv(rest))
}
