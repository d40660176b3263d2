package stax

import (
	"math"

	"github.com/q7go/q7go/rt/num"
)

// ToFloat converts a to a float.
func ToFloat(_ Site, a float64) float64 { return a }

// DivideFloats divides a by b as floats.
func DivideFloats(_ Site, a, b float64) float64 { return a / b }

// Sqrt gives the square root of the absolute value.
func Sqrt(_ Site, a float64) float64 { return math.Sqrt(math.Abs(a)) }

// Cos gives the cosine of a radians.
func Cos(_ Site, a float64) float64 { return math.Cos(a) }

// Sin gives the sine of a radians.
func Sin(_ Site, a float64) float64 { return math.Sin(a) }

// Tan gives the tangent of a radians.
func Tan(_ Site, a float64) float64 { return math.Tan(a) }

// Exp raises e to the power a.
func Exp(_ Site, a float64) float64 { return num.PowFloat(math.E, a) }

// Log gives the logarithm of a to the base b.
func Log(s Site, a, b Value) float64 {
	switch {
	case widest(a, b) != KindInt:
		return math.Log(a.Float()) / math.Log(b.Float())
	case a.bits == 0:
		return math.Inf(-1)
	case b.bits <= 1:
		return math.Inf(1)
	}
	// Going by a power of the base keeps exact results exact, and huge operands finite.
	n := s.abs(a.Int())
	exponent := s.floorLog(OfInt(n), b.Int())
	power := s.pow(b.Int(), num.Of(exponent))
	if num.Equal(power, n) {
		return float64(exponent)
	}
	return float64(exponent+1) + logRatio(n, s.mul(power, b.Int()))/logRatio(b.Int(), num.Of(1))
}

// logRatio returns the natural logarithm of a/b, which are positive and may be huge.
func logRatio(a, b num.Int) float64 {
	if twos := a.BitLen() - b.BitLen(); twos < -1000 || twos > 1000 {
		return logInt(a) - logInt(b)
	}
	return math.Log(num.Ratio(a, b))
}

func logInt(n num.Int) float64 {
	if n.BitLen() <= 64 {
		return math.Log(n.Float())
	}
	words := n.Big().Bits()
	top := float64(words[len(words)-1]) + math.Ldexp(float64(words[len(words)-2]), -wordBits)
	return math.Log(top) + float64((len(words)-1)*wordBits)*math.Ln2
}

// floorLog returns the greatest k with baseᵏ ≤ a, for a positive and finite a.
func (s Site) floorLog(a Value, base num.Int) int64 {
	var estimate float64
	if a.Is(KindFloat) {
		mantissa, twos := math.Frexp(a.Float())
		estimate = math.Log(mantissa) + float64(twos)*math.Ln2
	} else {
		estimate = logInt(a.fraction().top) - logInt(a.fraction().bottom)
	}
	estimate /= logInt(base)
	k := math.Round(estimate)
	if math.Abs(estimate-k) > 1e-6 {
		return int64(math.Floor(estimate))
	}
	return int64(k) - Bit(Less(s, a, Power(s, OfInt(base), Small(int64(k)))))
}

// magnitude is floorLog for any number that has a logarithm. An integer's sign is ignored.
func (s Site) magnitude(a Value, base int64) int64 {
	if a.Is(KindInt) {
		a = Abs(s, a)
	}
	if Sign(s, a) <= 0 || a == infinity(1) {
		s.fail(s.numeral(a) + " has no finite logarithm")
	}
	return s.floorLog(a, num.Of(base))
}

// FloorLog2 gives the logarithm to the base 2, rounded down.
func FloorLog2(s Site, a Value) int64 { return s.magnitude(a, 2) }

// FloorLog10 gives the logarithm to the base 10, rounded down.
func FloorLog10(s Site, a Value) int64 { return s.magnitude(a, 10) }

// FloatBits gives the 64 bits of the float, the sign first.
func FloatBits(s Site, a float64) Array {
	return s.tabulate(64, func(i int64) Value { return Small(int64(math.Float64bits(a) >> (63 - i) & 1)) })
}
