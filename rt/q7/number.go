package q7

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/internal/prime"
	"github.com/q7go/q7go/rt/num"
)

func number(instruction string, x Value, at rt.Pos) float64 {
	if !x.isNumber() {
		Mismatch(instruction, at, x)
	}
	return x.Float()
}

// PowerOfTwo is e.
func PowerOfTwo(_ *rt.Process, x Value, at rt.Pos) Value { return Float(Exp2(number("e", x, at))) }

// Exp2 returns 2 to the power of f, correctly rounded.
func Exp2(f float64) float64 {
	const beyond = 2000 // any power past this is 0 or infinite
	if f == math.Trunc(f) {
		return math.Ldexp(1, int(min(max(f, -beyond), beyond)))
	}
	return num.PowFloat(2, f)
}

// PowerOfTen is E.
func PowerOfTen(_ *rt.Process, x Value, at rt.Pos) Value { return Float(Exp10(number("E", x, at))) }

// Exp10 returns 10 to the power of f, correctly rounded.
func Exp10(f float64) float64 {
	const exact = 22 // the last power of ten that a float holds
	if f == math.Trunc(f) && 0 <= f && f <= exact {
		return math.Pow10(int(f))
	}
	return num.PowFloat(10, f)
}

// SquareRoot is @.
func SquareRoot(_ *rt.Process, x Value, at rt.Pos) Value {
	return Float(math.Sqrt(number("@", x, at)))
}

// ToInt is _.
func ToInt(_ *rt.Process, x Value, at rt.Pos) Value {
	switch x.Kind() {
	case KindString:
		return Int(ParseInt(x.Text(), at))
	case KindFloat:
		return Int(Truncate(x.Float()))
	case KindBool:
		return Int(x.n)
	default:
		return Mismatch("_", at, x)
	}
}

// Truncate is _ on a FLOAT. It saturates, and gives 0 for NaN.
func Truncate(f float64) int64 {
	switch {
	case math.Abs(f) < 1<<63:
		return int64(f)
	case f > 0:
		return math.MaxInt64
	case f < 0:
		return math.MinInt64
	}
	return 0
}

// ParseInt is _ on a STRING.
func ParseInt(text string, at rt.Pos) int64 {
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		rt.Fail(at, fmt.Sprintf("%.40q is not a 64-bit integer", text))
	}
	return n
}

// parseFloat accepts what Java does: no underscores, one spelling of the
// infinities and of NaN, and a suffix for the type.
func parseFloat(text string, at rt.Pos) float64 {
	plain, unsigned := text, strings.TrimLeft(text, "+-")
	named := unsigned == "Infinity" || unsigned == "NaN"
	if last := len(text) - 1; !named && last > 0 && strings.ContainsAny(text[last:], "dDfF") {
		plain = text[:last]
	}
	f, err := strconv.ParseFloat(plain, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) || !named && strings.ContainsAny(text, "_nN") {
		rt.Fail(at, fmt.Sprintf("%.40q is not a number", text))
	}
	return f
}

// Random is R.
func Random(p *rt.Process, x Value, _ rt.Pos) Value {
	switch x.Kind() {
	case KindInt:
		return Int(RandomInt(p, x.n))
	case KindFloat:
		return Float(RandomFloat(p, x.Float()))
	default:
		return Float(RandomFloat(p, 1))
	}
}

// RandomInt draws an integer from 0 towards bound, which it never is unless that is 0.
func RandomInt(p *rt.Process, bound int64) int64 {
	switch {
	case bound > 0:
		return p.Random().Int64N(bound)
	case bound < 0:
		return -int64(p.Random().Uint64N(uint64(-bound)))
	}
	return 0
}

// RandomFloat draws a float from 0 towards bound.
func RandomFloat(p *rt.Process, bound float64) float64 { return p.Random().Float64() * bound }

// NotPositive is the error of ; with an INT below 1.
const NotPositive = "; needs a positive INT"

// IsPrime is ;.
func IsPrime(_ *rt.Process, x Value, at rt.Pos) Value {
	if x.Kind() != KindInt {
		Mismatch(";", at, x)
	}
	return Bool(Prime(x.n, at))
}

// Prime is ; on an INT.
func Prime(n int64, at rt.Pos) bool {
	if n < 1 {
		rt.Fail(at, NotPositive)
	}
	return prime.Test(uint64(n))
}
