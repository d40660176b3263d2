package stax

import (
	"math"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/internal/ascii"
	"github.com/q7go/q7go/rt/num"
)

// A program is compiled speculatively: for a shape of input, and on assumptions
// such as that the integers in its arrays fit 64 bits. Where one fails, the
// attempt is given up, and the next version of the program starts from the
// beginning. A program depends on nothing but its input, so that prints the same
// again, and the process drops what has been written already.

// deoptimised is the panic that gives up an attempt.
type deoptimised struct{}

// Speculate runs a version of the program. It returns only if an assumption
// fails, with the machine as it was at the start.
func (m *Machine) Speculate(version func(p *rt.Process, m *Machine)) {
	defer func() {
		end := recover()
		if _, ok := end.(deoptimised); !ok {
			panic(end)
		}
		given := m.given
		*m = *NewMachine(m.Process, m.source, m.options)
		m.given = given
		m.Rewind()
	}()
	version(m.Process, m)
	rt.Halt()
}

// Deoptimise gives up the attempt of [Machine.Speculate].
func Deoptimise() { panic(deoptimised{}) }

// Assume gives up the attempt unless ok.
func Assume(ok bool) {
	if !ok {
		panic(deoptimised{})
	}
}

// Add64 returns a+b, which is assumed to fit.
func Add64(a, b int64) int64 {
	sum := a + b
	Assume((sum^a)&(sum^b) >= 0)
	return sum
}

// Sub64 returns a-b, which is assumed to fit.
func Sub64(a, b int64) int64 {
	difference := a - b
	Assume((difference^a)&(a^b) >= 0)
	return difference
}

// Mul64 returns a×b, which is assumed to fit.
func Mul64(a, b int64) int64 {
	product, fits := num.Mul64(a, b)
	Assume(fits)
	return product
}

// Int64 returns n, which is assumed to fit.
func Int64(n num.Int) int64 {
	Assume(n.Fits())
	return n.Clamp()
}

// ParseInt is [Evaluate] for a string that is assumed to be one small integer.
func ParseInt(s Site, a Array) int64 {
	if bytes, ok := a.bytes(); ok {
		return ParseBytes(s, bytes)
	}
	return s.onlyInt(a)
}

// ParseBytes is [ParseInt] for the elements of a string.
func ParseBytes(s Site, text []byte) int64 {
	if n, ok := eightDigits(text); ok {
		return n
	}
	if n, rest, ok := shortDecimal(borrow(text)); ok && rest == "" {
		return n
	}
	return s.onlyInt(s.ofBytes(text))
}

func (s Site) onlyInt(text Array) int64 {
	ints := ParseInts(s, text)
	Assume(ints.Len() == 1)
	return ints.At(0).bits
}

// ParseInts returns the values that [Evaluate] would push, which are assumed to be small integers.
func ParseInts(s Site, a Array) Array {
	text, ints := s.borrowText(a), s.builder(0)
	if ints.parseInts(text) == "" {
		return ints.Array()
	}
	values, ok := s.parseData(s.goString(a))
	Assume(ok)
	return ExpectSmall(s.list(values...))
}

// ExpectSmall returns an array of integers, which are assumed to fit an int64.
func ExpectSmall(a Array) Array {
	Assume(a.IsCompact() || hasShape(a.Value(), "[]int64"))
	return a
}

// Expect returns v, which is assumed to have a shape: "count" for an integer from
// 0 to below 2³¹; "ascii", "int32", "int64", "float64" or "any"; or one of
// those after one "[]" or more.
func Expect(v Value, shape string) Value {
	Assume(hasShape(v, shape))
	return v
}

// ExpectInputs assumes that all that is on the input stack has a shape, as for [Expect].
func (m *Machine) ExpectInputs(shape string) {
	m.load()
	Assume(!slices.ContainsFunc(m.input, func(v Value) bool { return !hasShape(v, shape) }))
}

func hasShape(v Value, shape string) bool {
	if shape == "any" {
		return v != None()
	}
	if shape[0] != '[' {
		low, high, integer := boundsOfShape(shape)
		return integer && v.ref == nil && low <= v.bits && v.bits <= high || !integer && v.Is(KindFloat)
	}
	if !v.Is(KindArray) {
		return false
	}
	a, element := v.Array(), shape[len("[]"):]
	if low, high, integer := boundsOfShape(element); integer && a.store.bytes != nil {
		bytes, _ := a.bytes()
		return high > math.MaxUint8 || a.store.ascii || ascii.Valid(borrow(bytes))
	} else if ints, ok := a.ints(); ok && integer {
		return !slices.ContainsFunc(ints, func(n int64) bool { return n < low || n > high })
	}
	for i := range a.Len() {
		if !hasShape(a.At(i), element) {
			return false
		}
	}
	return true
}

func boundsOfShape(shape string) (low, high int64, integer bool) {
	switch shape {
	case "ascii":
		return 0, math.MaxInt8, true
	case "count":
		return 0, math.MaxInt32, true
	case "int32":
		return math.MinInt32, math.MaxInt32, true
	}
	return math.MinInt64, math.MaxInt64, shape == "int64"
}
