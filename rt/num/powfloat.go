package num

import (
	"math"
	"math/big"
)

// PowFloat returns x to the power y, correctly rounded. Its special cases are
// those of [math.Pow].
//
// It computes exp(y log x) to about 75 bits with pairs of floats. Only if that
// is too near the middle of two floats does it start over with math/big.
func PowFloat(x, y float64) float64 {
	switch {
	case y == 2:
		return x * x
	case y == -1:
		return 1 / x
	case y == 0.5 && x > 0:
		return math.Sqrt(x)
	case x == 0 || x == 1 || y == 0 || y == 1 || !finite(x) || !finite(y):
		return math.Pow(x, y)
	case x > 0:
		return powPositive(x, y)
	case y != math.Trunc(y):
		return math.NaN()
	case ModFloat(y, 2) == 0:
		return powPositive(-x, y)
	}
	return -powPositive(-x, y)
}

func finite(f float64) bool { return math.Abs(f) <= math.MaxFloat64 }

func powPositive(x, y float64) float64 {
	fraction, twos := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, twos = fraction*2, twos-1
	}
	ln2 := pair{math.Ln2, 2.3190468138462996e-17}
	logarithm := ln2.times(pair{hi: float64(twos)}).plus(logNearOne(fraction))
	switch estimate := logarithm.hi * y; {
	case estimate > 710:
		return math.Inf(1)
	case estimate < -746:
		return 0
	}
	t := logarithm.times(pair{hi: y})
	scale := math.RoundToEven(t.hi / math.Ln2)
	power := expNearZero(t.plus(ln2.times(pair{hi: -scale})))
	const doubt = 0x1p-69
	// A subnormal result would be rounded a second time.
	if scale > -1022 && power.hi+(power.lo+doubt) == power.hi+(power.lo-doubt) {
		return math.Ldexp(power.hi, int(scale))
	}
	return powPrecise(fraction, twos, y, int(scale))
}

// A pair is the unevaluated sum of two floats, the second far smaller.
type pair struct{ hi, lo float64 }

func exactSum(a, b float64) pair {
	sum := a + b
	part := sum - a
	return pair{sum, (a - (sum - part)) + (b - part)}
}

func normalize(hi, lo float64) pair {
	sum := hi + lo
	return pair{sum, lo - (sum - hi)}
}

func (a pair) plus(b pair) pair {
	sum := exactSum(a.hi, b.hi)
	return normalize(sum.hi, sum.lo+(a.lo+b.lo))
}

func (a pair) times(b pair) pair {
	product := float64(a.hi * b.hi) // the conversion forbids fusing
	return normalize(product, math.FMA(a.hi, b.hi, -product)+(a.hi*b.lo+a.lo*b.hi))
}

func quotient(a float64, b pair) pair {
	q := a / b.hi
	return pair{q, (math.FMA(-q, b.hi, a) - q*b.lo) / b.hi}
}

// logNearOne sums the series of 2 atanh((x-1)/(x+1)), for x within √2 of 1.
// In both series the late terms are small enough for plain floats.
func logNearOne(x float64) pair {
	s := quotient(x-1, exactSum(x, 1))
	square := s.times(s)
	var sum pair
	for k := 35.0; k > 13; k -= 2 {
		sum.hi = sum.hi*square.hi + 2/k
	}
	for k := 13.0; k > 0; k -= 2 {
		sum = sum.times(square).plus(quotient(2, pair{hi: k}))
	}
	return sum.times(s)
}

// expNearZero sums the series of exp x, for x within (log 2)/2 of 0.
func expNearZero(x pair) pair {
	var sum pair
	factorial := 6402373705728000.0 // of 18, which a float holds exactly
	for k := 18.0; k >= 0; k-- {
		if k > 7 {
			sum.hi = sum.hi*x.hi + 1/factorial
		} else {
			sum = sum.times(x).plus(quotient(1, pair{hi: factorial}))
		}
		factorial /= max(k, 1)
	}
	return sum
}

// precision is far more bits than any power needs that is not exactly a tie.
const precision = 320

func precise(f float64) *big.Float { return big.NewFloat(f).SetPrec(precision) }

// powPrecise returns (fraction × 2^twos)^y, which is near 2^scale.
func powPrecise(fraction float64, twos int, y float64, scale int) float64 {
	ln2 := logPrecise(2)
	t := precise(float64(twos))
	t.Mul(t, ln2).Add(t, logPrecise(fraction)).Mul(t, precise(y))
	t.Sub(t, ln2.Mul(ln2, precise(float64(scale))))
	sum, term := precise(1), precise(1)
	for k := 1.0; k < 60; k++ {
		sum.Add(sum, term.Mul(term, t).Quo(term, big.NewFloat(k)))
	}
	// Dropping the bits in doubt makes a tie exact again.
	f, _ := sum.SetMantExp(sum.SetPrec(precision-64), scale).Float64()
	return f
}

func logPrecise(x float64) *big.Float {
	term, above := precise(x), precise(x)
	term.Sub(term, precise(1)).Quo(term, above.Add(above, precise(1)))
	square, sum, part := new(big.Float).Mul(term, term), precise(0), precise(0)
	for k := 1.0; k < precision*2/3; k += 2 {
		sum.Add(sum, part.Quo(term, big.NewFloat(k/2)))
		term.Mul(term, square)
	}
	return sum
}
