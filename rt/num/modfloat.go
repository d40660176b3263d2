package num

import (
	"math"
	"math/bits"
)

// ModFloat returns the exact remainder of x ÷ y, with the sign of x, as C's
// fmod does. It equals [math.Mod], and is many times faster.
func ModFloat(x, y float64) float64 { return modFloat(x, y, modFloatSlow) }

func modFloat(x, y float64, slow func(x, y float64) float64) float64 {
	i, j := int64(x), int64(y)
	if float64(i) != x || float64(j) != y || uint64(i-1) >= 1<<62 || j <= 0 {
		return slow(x, y)
	}
	return float64(i % j)
}

func modFloatSlow(x, y float64) float64 {
	switch {
	case y == 0 || math.IsNaN(y) || math.IsNaN(x) || math.IsInf(x, 0):
		return math.NaN()
	case math.Abs(x) < math.Abs(y):
		return x
	}
	rest, from := split(x)
	divisor, to := split(y)
	for rest %= divisor; from > to; {
		step := min(from-to, 63)
		_, rest = bits.Div64(rest>>(64-step), rest<<step, divisor)
		from -= step
	}
	return math.Copysign(math.Ldexp(float64(rest), to), x)
}

// split returns the integer and the power of two whose product is |f|.
func split(f float64) (mantissa uint64, exponent int) {
	fraction, exponent := math.Frexp(math.Abs(f))
	return uint64(int64(fraction * (1 << 53))), exponent - 53
}
