package num

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
)

// Float returns the float nearest to a, which is infinite if a is too large.
func (a Int) Float() float64 {
	if a.big == nil {
		return float64(a.clamped)
	}
	return bigFloat(a.big)
}

func bigFloat(b *big.Int) float64 {
	if b.BitLen() > 1024 {
		return math.Inf(b.Sign())
	}
	f, _ := b.Float64()
	return f
}

// OfFloat returns the whole part of f, which is finite.
func OfFloat(f float64) Int {
	if math.Abs(f) < 1<<63 {
		return Of(int64(f))
	}
	b, _ := big.NewFloat(f).Int(nil)
	return OfBig(b)
}

// exactFloat reports whether a is so small that a float holds it and all below it.
func (a Int) exactFloat() bool { return uint64(a.clamped+1<<53) <= 1<<54 }

// CompareFloat is [Compare] with a float that is not NaN. It does not round a.
func CompareFloat(a Int, f float64) int {
	if math.IsInf(f, 0) {
		return cmp.Compare(0, f)
	}
	if rounded := a.Float(); rounded != f || a.exactFloat() {
		return cmp.Compare(rounded, f)
	}
	return Compare(a, OfFloat(f))
}

// Ratio returns the float nearest to a ÷ b, which may be infinite. b is not 0.
func Ratio(a, b Int) float64 {
	if a.exactFloat() && b.exactFloat() {
		return float64(a.clamped) / float64(b.clamped)
	}
	// A quotient of 64 bits or more, made odd if it is inexact, rounds as the true one does.
	scale := a.BitLen() - b.BitLen() - 65
	x, y := new(big.Int).Abs(a.Big()), new(big.Int).Abs(b.Big())
	x.Lsh(x, uint(max(-scale, 0)))
	y.Lsh(y, uint(max(scale, 0)))
	if _, rest := x.QuoRem(x, y, new(big.Int)); rest.Sign() != 0 {
		x.SetBit(x, 0, 1)
	}
	quotient := new(big.Float).SetInt(x)
	f, _ := quotient.SetMantExp(quotient, scale).Float64()
	if a.clamped^b.clamped < 0 {
		return -f
	}
	return f
}

// Text returns a in decimal.
func Text(p *rt.Process, a Int, at rt.Pos) (text string) {
	if a.Fits() {
		return strconv.FormatInt(a.clamped, 10)
	}
	p.Reserve(a.BitLen()/3, at)
	perform(p, a.words()*a.words(), func() { text = a.big.String() })
	return text
}

// Parse reads decimal digits after an optional sign, and reports whether text is just that.
func Parse(p *rt.Process, text string, at rt.Pos) (a Int, ok bool) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Of(n), true
	}
	digits, negative := strings.CutPrefix(text, "-")
	if !negative {
		digits = strings.TrimPrefix(text, "+")
	}
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return Int{}, false
	}
	return Compute(p, int64(len(digits))*10/3, at, func(z *big.Int) {
		setDigits(z, digits)
		if negative {
			z.Neg(z)
		}
	}), true
}

// setDigits halves long numerals, on which big.Int's SetString is quadratic.
func setDigits(z *big.Int, digits string) *big.Int {
	if len(digits) <= 2000 {
		z.SetString(digits, 10)
		return z
	}
	low := len(digits) / 2
	setDigits(z, digits[:len(digits)-low])
	z.Mul(z, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(low)), nil))
	return z.Add(z, setDigits(new(big.Int), digits[len(digits)-low:]))
}
