package ly

import (
	"math"
	"math/big"
	"math/bits"
	"time"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
)

// A slowPath finishes an operation whatever its operands.
type slowPath func(p *rt.Process, y, x Value, at rt.Pos) Value

// Add returns y + x.
func Add(p *rt.Process, y, x Value, at rt.Pos) Value { return add(p, y, x, at, addSlow) }

func add(p *rt.Process, y, x Value, at rt.Pos, slow slowPath) Value {
	sum := y.word + x.word
	if y.ref != nil || x.ref != nil || (sum < y.word) != (x.word < 0) {
		return slow(p, y, x, at)
	}
	return Value{word: sum}
}

func addSlow(p *rt.Process, y, x Value, at rt.Pos) Value {
	if y.isFloat() || x.isFloat() {
		return OfFloat(ToFloat(y, at) + ToFloat(x, at))
	}
	return OfInt(num.Add(p, y.Int(), x.Int(), at))
}

// Sub returns y - x.
func Sub(p *rt.Process, y, x Value, at rt.Pos) Value { return sub(p, y, x, at, subSlow) }

func sub(p *rt.Process, y, x Value, at rt.Pos, slow slowPath) Value {
	difference := y.word - x.word
	if y.ref != nil || x.ref != nil || (difference > y.word) != (x.word < 0) {
		return slow(p, y, x, at)
	}
	return Value{word: difference}
}

func subSlow(p *rt.Process, y, x Value, at rt.Pos) Value {
	if y.isFloat() || x.isFloat() {
		return OfFloat(ToFloat(y, at) - ToFloat(x, at))
	}
	return OfInt(num.Sub(p, y.Int(), x.Int(), at))
}

// Mul returns y × x.
func Mul(p *rt.Process, y, x Value, at rt.Pos) Value { return mul(p, y, x, at, mulSlow) }

func mul(p *rt.Process, y, x Value, at rt.Pos, slow slowPath) Value {
	high, low := bits.Mul64(uint64(y.word), uint64(x.word))
	if y.ref != nil || x.ref != nil || high != 0 || int64(low) < 0 {
		return slow(p, y, x, at)
	}
	return Value{word: int64(low)}
}

func mulSlow(p *rt.Process, y, x Value, at rt.Pos) Value {
	if y.isFloat() || x.isFloat() {
		return OfFloat(ToFloat(y, at) * ToFloat(x, at))
	}
	return OfInt(num.Mul(p, y.Int(), x.Int(), at))
}

// Mod returns the remainder of y ÷ x, with the sign of x.
func Mod(p *rt.Process, y, x Value, at rt.Pos) Value { return mod(p, y, x, at, modSlow) }

func mod(p *rt.Process, y, x Value, at rt.Pos, slow slowPath) Value {
	if y.ref != nil || x.ref != nil || y.word < 0 || x.word <= 0 {
		return slow(p, y, x, at)
	}
	return Value{word: y.word % x.word}
}

func modSlow(p *rt.Process, y, x Value, at rt.Pos) Value {
	if y.isFloat() || x.isFloat() {
		return OfFloat(ModFloat(ToFloat(y, at), ToFloat(x, at), at))
	}
	return OfInt(num.Mod(p, y.Int(), x.Int(), at))
}

// ModFloat is [Mod] for floats.
func ModFloat(y, x float64, at rt.Pos) float64 { return modFloat(y, x, at, modFloatSlow) }

// Ly has no whole division, so most floats that meet % are whole numbers.
func modFloat(y, x float64, at rt.Pos, slow func(y, x float64, at rt.Pos) float64) float64 {
	i, j := int64(y), int64(x)
	if float64(i) != y || float64(j) != x || uint64(i) >= 1<<62 || j <= 0 {
		return slow(y, x, at)
	}
	return float64(i % j)
}

func modFloatSlow(y, x float64, at rt.Pos) float64 {
	rest := num.ModFloat(y, Divisor(x, at))
	switch {
	case rest == 0:
		return math.Copysign(0, x)
	case (rest < 0) != (x < 0):
		return rest + x
	}
	return rest
}

// Divides reports whether y % x is zero. x is positive.
func Divides(x int32, y float64) bool { return divides(x, y, modFloatSlow) }

func divides(x int32, y float64, slow func(y, x float64, at rt.Pos) float64) bool {
	if i := int64(y); float64(i) == y && uint64(i) < 1<<62 {
		return i%int64(x) == 0
	}
	return slow(y, float64(x), 0) == 0
}

// Divisor returns x, and fails if it is zero.
func Divisor(x float64, at rt.Pos) float64 {
	if x == 0 {
		rt.Fail(at, "division by zero")
	}
	return x
}

// Div returns y ÷ x.
func Div(y, x Value, at rt.Pos) float64 { return div(y, x, at, divSlow) }

func div(y, x Value, at rt.Pos, slow func(y, x Value, at rt.Pos) float64) float64 {
	if y.ref != nil || x.ref != nil || uint64(y.word|(x.word-1)) >= 1<<53 {
		return slow(y, x, at)
	}
	return float64(y.word) / float64(x.word)
}

func divSlow(y, x Value, at rt.Pos) float64 {
	if y.isFloat() || x.isFloat() {
		return ToFloat(y, at) / Divisor(ToFloat(x, at), at)
	}
	Divisor(float64(x.word), at)
	return finite(num.Ratio(y.Int(), x.Int()), at)
}

// Pow returns y to the power x: a float if either is one, or if x is negative.
func Pow(p *rt.Process, y, x Value, at rt.Pos) Value {
	if y.isFloat() || x.isFloat() || x.word < 0 {
		return OfFloat(PowFloat(ToFloat(y, at), ToFloat(x, at), at))
	}
	return OfInt(num.Pow(p, y.Int(), x.Int(), at))
}

// PowFloat is [Pow] for floats.
func PowFloat(y, x float64, at rt.Pos) float64 {
	power := num.PowFloat(y, x)
	switch {
	case math.Abs(power) <= math.MaxFloat64, math.IsInf(y, 0), math.IsInf(x, 0), math.IsNaN(y), math.IsNaN(x):
		return power
	case y == 0:
		rt.Fail(at, "zero has no negative power")
	case math.IsNaN(power):
		rt.Fail(at, "a negative number has no fractional power")
	}
	return finite(power, at)
}

// Neg returns -x.
func Neg(p *rt.Process, x Value, at rt.Pos) Value {
	if x.isFloat() {
		return OfFloat(-x.Float())
	}
	return OfInt(num.Neg(p, x.Int(), at))
}

// ToFloat returns the float nearest to v. It fails if v is an integer beyond all floats.
func ToFloat(v Value, at rt.Pos) float64 { return toFloat(v, at, bigToFloat) }

func toFloat(v Value, at rt.Pos, slow func(Value, rt.Pos) float64) float64 {
	switch v.ref {
	case nil:
		return float64(v.word)
	case &floatTag:
		return v.Float()
	}
	return slow(v, at)
}

func bigToFloat(v Value, at rt.Pos) float64 { return finite(v.Int().Float(), at) }

func finite(f float64, at rt.Pos) float64 {
	if math.IsInf(f, 0) {
		rt.Fail(at, "the number is too large for a float")
	}
	return f
}

// Random returns an integer from y to x, each as likely as the next.
func Random(p *rt.Process, y, x Value, at rt.Pos) num.Int {
	low := whole(y, at)
	span := num.Sub(p, whole(x, at), low, at)
	if span.Clamp() < 0 {
		rt.Fail(at, "the range to draw from is empty")
	}
	if span.Fits() {
		return num.Add(p, low, num.Of(int64(p.Random().Uint64N(uint64(span.Clamp())+1))), at)
	}
	size := span.BitLen()
	for {
		drawn := num.Compute(p, int64(size), at, func(z *big.Int) {
			words := make([]big.Word, size/bits.UintSize+1)
			for i := range words {
				words[i] = big.Word(p.Random().Uint())
			}
			z.Rsh(z.SetBits(words), uint(len(words)*bits.UintSize-size))
		})
		if !num.Less(span, drawn) {
			return num.Add(p, low, drawn, at)
		}
	}
}

// whole is [Integer], but accepts a float with no fraction.
func whole(v Value, at rt.Pos) num.Int {
	if f := v.Float(); v.isFloat() && f-math.Trunc(f) == 0 {
		return num.OfFloat(f)
	}
	return Integer(v, at)
}

// Sleep pauses for that many seconds.
func Sleep(p *rt.Process, seconds Value, at rt.Pos) {
	nanoseconds := ToFloat(seconds, at) * float64(time.Second)
	if math.IsNaN(nanoseconds) || nanoseconds < 0 || nanoseconds >= math.MaxInt64 {
		rt.Fail(at, "the time to sleep is negative or too long")
	}
	p.Sleep(time.Duration(nanoseconds))
}
