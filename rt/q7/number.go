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
func PowerOfTwo(_ *rt.Process, x Value, at rt.Pos) Value {
	if x.Kind() == KindInt {
		return Float(math.Ldexp(1, int(min(max(x.n, -2000), 2000))))
	}
	return Float(num.PowFloat(2, number("e", x, at)))
}

// PowerOfTen is E.
func PowerOfTen(_ *rt.Process, x Value, at rt.Pos) Value {
	const exact = 22 // the last power of ten that a float holds
	if x.Kind() == KindInt && 0 <= x.n && x.n <= exact {
		return Float(math.Pow10(int(x.n)))
	}
	return Float(num.PowFloat(10, number("E", x, at)))
}

// SquareRoot is @.
func SquareRoot(_ *rt.Process, x Value, at rt.Pos) Value {
	return Float(math.Sqrt(number("@", x, at)))
}

// ToInt is _.
func ToInt(_ *rt.Process, x Value, at rt.Pos) Value {
	switch x.Kind() {
	case KindString:
		return Int(parseInt(x.Text(), at))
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

func parseInt(text string, at rt.Pos) int64 {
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
	switch {
	case x.Kind() == KindFloat:
		return Float(p.Random().Float64() * x.Float())
	case x.Kind() != KindInt:
		return Float(p.Random().Float64())
	case x.n > 0:
		return Int(p.Random().Int64N(x.n))
	case x.n < 0:
		return Int(-int64(p.Random().Uint64N(uint64(-x.n))))
	}
	return x
}

// NotPositive is the error of ; with an INT below 1.
const NotPositive = "; needs a positive INT"

// IsPrime is ;.
func IsPrime(_ *rt.Process, x Value, at rt.Pos) Value {
	if x.Kind() != KindInt {
		Mismatch(";", at, x)
	}
	if x.n < 1 {
		rt.Fail(at, NotPositive)
	}
	return Bool(prime.Test(uint64(x.n)))
}
