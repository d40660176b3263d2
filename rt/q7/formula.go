package q7

import (
	"math"

	"github.com/q7go/q7go/rt"
)

// A formula is a run of arithmetic on numbers of known kinds. It has a loop of its own,
// which tests no kind and keeps the latest result in a register.
type formula []step

// A step of a formula stores only a word, in a place that has the result's kind already.
type step struct {
	code stepCode
	at   rt.Pos
	// a is nil if it is the result of the step before.
	to, a, b, c *Value
}

type stepCode uint8

const (
	multiplyAdd stepCode = iota // a*b + c
	addInts
	subtractInts
	divideInts
	remainderInts

	toFloat
	addFloats
	subtractFloats
	multiplyFloats
	divideFloats
)

func (f formula) run() {
	var n int64
	for i := range f {
		s := &f[i]
		if s.a != nil {
			n = s.a.n
		}
		switch b := s.b.n; {
		case s.code == multiplyAdd:
			n = n*b + s.c.n
		case s.code >= toFloat:
			n = int64(math.Float64bits(s.code.onFloats(n, b)))
		case s.code == addInts:
			n += b
		case s.code == subtractInts:
			n -= b
		case s.code == divideInts:
			n /= Divisor(b, s.at)
		default:
			n %= Divisor(b, s.at)
		}
		s.to.n = n
	}
}

// onFloats returns the result of a step that makes a FLOAT, given the words of its operands.
func (code stepCode) onFloats(a, b int64) float64 {
	x, y := math.Float64frombits(uint64(a)), math.Float64frombits(uint64(b))
	switch code {
	case addFloats:
		return x + y
	case subtractFloats:
		return x - y
	case multiplyFloats:
		return x * y
	case divideFloats:
		return x / y
	default:
		return float64(a)
	}
}
