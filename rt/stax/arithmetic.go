package stax

import (
	"math"
	"math/bits"

	"github.com/q7go/q7go/rt/num"
)

// An operation finishes an arithmetic instruction whatever its operands.
type operation func(s Site, a, b Value) Value

func (s Site) add(a, b num.Int) num.Int { return num.Add(s.m.Process, a, b, s.at) }
func (s Site) sub(a, b num.Int) num.Int { return num.Sub(s.m.Process, a, b, s.at) }
func (s Site) mul(a, b num.Int) num.Int { return num.Mul(s.m.Process, a, b, s.at) }
func (s Site) div(a, b num.Int) num.Int { return num.Div(s.m.Process, a, b, s.at) }
func (s Site) mod(a, b num.Int) num.Int { return num.Mod(s.m.Process, a, b, s.at) }
func (s Site) pow(a, b num.Int) num.Int { return num.Pow(s.m.Process, a, b, s.at) }
func (s Site) neg(a num.Int) num.Int    { return num.Neg(s.m.Process, a, s.at) }

func (s Site) abs(a num.Int) num.Int {
	if a.Clamp() < 0 {
		return s.neg(a)
	}
	return a
}

// widest returns the kind in which two numbers are combined.
func widest(a, b Value) Kind { return 1 << (bits.Len8(uint8(a.Kind()|b.Kind())) - 1) }

func infinity(sign int) Value { return OfFloat(math.Inf(sign)) }

// Add adds the numbers.
func Add(s Site, a, b Value) Value { return add(s, a, b, addSlow) }

func add(s Site, a, b Value, slow operation) Value {
	sum := a.bits + b.bits
	if a.ref != nil || b.ref != nil || (sum < a.bits) != (b.bits < 0) {
		return slow(s, a, b)
	}
	return Value{bits: sum}
}

func addSlow(s Site, a, b Value) Value {
	switch widest(a, b) {
	case KindInt:
		return OfInt(s.add(a.Int(), b.Int()))
	case KindFraction:
		return s.addFractions(a.fraction(), b.fraction())
	}
	return OfFloat(a.Float() + b.Float())
}

// Subtract subtracts b from a.
func Subtract(s Site, a, b Value) Value { return subtract(s, a, b, subtractSlow) }

func subtract(s Site, a, b Value, slow operation) Value {
	difference := a.bits - b.bits
	if a.ref != nil || b.ref != nil || (difference > a.bits) != (b.bits < 0) {
		return slow(s, a, b)
	}
	return Value{bits: difference}
}

func subtractSlow(s Site, a, b Value) Value {
	switch widest(a, b) {
	case KindInt:
		return OfInt(s.sub(a.Int(), b.Int()))
	case KindFraction:
		return s.addFractions(a.fraction(), Negate(s, b).fraction())
	}
	return OfFloat(a.Float() - b.Float())
}

// Multiply multiplies the numbers.
func Multiply(s Site, a, b Value) Value { return multiply(s, a, b, multiplySlow) }

// A negative operand makes the unsigned product too large, unless the other is 0.
func multiply(s Site, a, b Value, slow operation) Value {
	high, low := bits.Mul64(uint64(a.bits), uint64(b.bits))
	if a.ref != nil || b.ref != nil || high|low>>63 != 0 {
		return slow(s, a, b)
	}
	return Value{bits: int64(low)}
}

func multiplySlow(s Site, a, b Value) Value {
	switch widest(a, b) {
	case KindInt:
		return OfInt(s.mul(a.Int(), b.Int()))
	case KindFraction:
		return s.multiplyFractions(a.fraction(), b.fraction())
	}
	return OfFloat(a.Float() * b.Float())
}

// Divide divides a by b; integers round down, and dividing by zero gives a float.
func Divide(s Site, a, b Value) Value { return divide(s, a, b, divideSlow) }

func divide(s Site, a, b Value, slow operation) Value {
	if a.ref != nil || b.ref != nil || a.bits < 0 || b.bits <= 0 {
		return slow(s, a, b)
	}
	return Value{bits: a.bits / b.bits}
}

func divideSlow(s Site, a, b Value) Value {
	switch kind := widest(a, b); {
	case kind == KindFloat || !Truthy(b):
		return OfFloat(a.Float() / b.Float())
	case kind == KindInt:
		return OfInt(s.div(a.Int(), b.Int()))
	}
	return s.multiplyFractions(a.fraction(), Invert(s, b).fraction())
}

// Modulo gives the remainder of a by b, which is not negative; by zero, it gives a.
func Modulo(s Site, a, b Value) Value { return modulo(s, a, b, moduloSlow) }

func modulo(s Site, a, b Value, slow operation) Value {
	if a.ref != nil || b.ref != nil || a.bits < 0 || b.bits <= 0 {
		return slow(s, a, b)
	}
	return Value{bits: a.bits % b.bits}
}

func moduloSlow(s Site, a, b Value) Value {
	switch kind := widest(a, b); {
	case kind == KindFloat:
		return OfFloat(moduloFloat(a.Float(), b.Float()))
	case !Truthy(b):
		return Add(s, a, b)
	case kind == KindInt:
		return OfInt(s.mod(a.Int(), s.abs(b.Int())))
	}
	b = Abs(s, b)
	return Subtract(s, a, Multiply(s, b, OfInt(Floor(s, Divide(s, a, b)))))
}

func moduloFloat(a, b float64) float64 {
	if b == 0 {
		return a
	}
	rest := num.ModFloat(a, b)
	if rest < 0 {
		rest += math.Abs(b)
	}
	return rest
}

// DivMod pushes the quotient, rounded down, and then the remainder.
func DivMod(s Site, a, b Value) (num.Int, Value) {
	if !Truthy(b) {
		s.fail("division by zero")
	}
	return Floor(s, Divide(s, a, b)), Modulo(s, a, b)
}

// Power raises a to the power b.
func Power(s Site, a, b Value) Value {
	if a.Is(KindFloat) || !b.Is(KindInt) {
		x, y := a.Float(), b.Float()
		if math.Abs(x) == 1 && math.IsInf(y, 0) || math.IsNaN(y) {
			return OfFloat(math.NaN())
		}
		return OfFloat(num.PowFloat(x, y))
	}
	if b.bits < 0 {
		a = Invert(s, a)
	}
	exponent := s.abs(b.Int())
	if a.Is(KindInt) {
		return OfInt(s.pow(a.Int(), exponent))
	}
	f := a.fraction()
	return s.ofFraction(s.pow(f.top, exponent), s.pow(f.bottom, exponent))
}

// Increment adds 1.
func Increment(s Site, a Value) Value { return Add(s, a, Small(1)) }

// Decrement subtracts 1.
func Decrement(s Site, a Value) Value { return Subtract(s, a, Small(1)) }

// Double doubles a.
func Double(s Site, a Value) Value { return Add(s, a, a) }

// Halve halves a; an integer rounds down.
func Halve(s Site, a Value) Value { return halve(s, a, divideSlow) }

func halve(s Site, a Value, slow operation) Value {
	if a.ref != nil {
		return slow(s, a, Value{bits: 2})
	}
	return Value{bits: a.bits >> 1}
}

// Square squares a.
func Square(s Site, a Value) Value { return Multiply(s, a, a) }

// SquareBoth squares both numbers.
func SquareBoth(s Site, a, b Value) (Value, Value) { return Square(s, a), Square(s, b) }

// Negate negates a.
func Negate(s Site, a Value) Value {
	switch a.Kind() {
	case KindInt:
		return OfInt(s.neg(a.Int()))
	case KindFraction:
		f := a.fraction()
		return s.ofFraction(s.neg(f.top), f.bottom)
	}
	return OfFloat(-a.Float())
}

// Abs gives the absolute value.
func Abs(s Site, a Value) Value {
	if a.Is(KindFloat) {
		return OfFloat(math.Abs(a.Float()))
	}
	if Sign(s, a) < 0 {
		return Negate(s, a)
	}
	return a
}

// Distance gives the distance between the numbers.
func Distance(s Site, a, b Value) Value { return Abs(s, Subtract(s, a, b)) }

// Sign gives the sign: -1, 0 or 1.
func Sign(s Site, a Value) int64 { return Compare(s, a, Value{}) }

// Floor rounds down.
func Floor(s Site, a Value) num.Int {
	if !a.Is(KindFloat) {
		f := a.fraction()
		return s.div(f.top, f.bottom)
	}
	f := a.Float()
	if math.IsNaN(f) || math.IsInf(f, 0) {
		s.fail(s.numeral(a) + " cannot become an integer")
	}
	return num.OfFloat(math.Floor(f))
}

// Ceiling rounds up.
func Ceiling(s Site, a Value) num.Int {
	floor := Floor(s, a)
	return s.add(floor, num.Of(Bit(Less(s, OfInt(floor), a))))
}

// Round rounds to the nearest integer, a half up.
func Round(s Site, a Value) num.Int {
	return Floor(s, Add(s, a, s.ofFraction(num.Of(1), num.Of(2))))
}

// FractionalPart gives the part of a above its floor.
func FractionalPart(s Site, a Value) Value { return Modulo(s, a, Small(1)) }

// PowerOfTwo raises 2 to the power a.
func PowerOfTwo(s Site, a Value) Value {
	if a.Is(KindInt) && a.bits >= 0 {
		return OfInt(num.Lsh(s.m.Process, num.Of(1), a.bits, s.at))
	}
	return Power(s, Small(2), a)
}

// PowerOfTen raises 10 to the power a.
func PowerOfTen(s Site, a Value) Value { return Power(s, Small(10), a) }

// Triangular gives the triangular number a(a+1)/2.
func Triangular(s Site, a Value) Value { return Halve(s, Multiply(s, a, Increment(s, a))) }

// Plus is `+` on values of any kinds, as instructions that add up elements apply it.
func Plus(s Site, a, b Value) Value { return add(s, a, b, plusSlow) }

func plusSlow(s Site, a, b Value) Value {
	switch x, y := a.Is(KindArray), b.Is(KindArray); {
	case x && y:
		return Concat(s, a.Array(), b.Array()).Value()
	case x:
		return Append(s, a.Array(), b).Value()
	case y:
		return Prepend(s, a, b.Array()).Value()
	case widest(a, b) > KindFloat:
		Mismatch(s, "+", a.Kind(), b.Kind())
	}
	return Add(s, a, b)
}

// minus is `-` on values of any kinds.
func (s Site) minus(a, b Value) Value {
	switch {
	case a.Is(KindArray) && b.Is(KindArray):
		return Difference(s, a.Array(), b.Array()).Value()
	case a.Is(KindArray):
		return Without(s, a.Array(), b).Value()
	case widest(a, b) > KindFloat:
		Mismatch(s, "-", a.Kind(), b.Kind())
	}
	return Subtract(s, a, b)
}

// times is `*` on numbers, and on an array and an integer.
func (s Site) times(a, b Value) Value {
	switch {
	case a.Is(KindArray) && b.Is(KindInt):
		return Repeat(s, a.Array(), b.bits).Value()
	case a.Is(KindInt) && b.Is(KindArray):
		return Repeat(s, b.Array(), a.bits).Value()
	case a.Is(KindArray) && b.Is(KindArray):
		return Join(s, a.Array(), b.Array()).Value()
	case widest(a, b) > KindFloat:
		Mismatch(s, "*", a.Kind(), b.Kind())
	}
	return Multiply(s, a, b)
}
