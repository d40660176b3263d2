// Package ly is the runtime of Ly: its numbers, its strip of stacks, its
// instructions, and an evaluator for `q7go eval` and for very large programs.
//
// An instruction that reads input takes a caller. In a function that is the
// stack of the call, which stands in for input and output; elsewhere it is nil.
//
// Fast paths take their slow path as an argument, for the reason that package num gives.
//
// Its names are exported only for generated code.
package ly

import (
	"cmp"
	"math"
	"math/big"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
)

// A Value is an integer or a float. The zero value is the integer 0.
//
// Two more values are never on a stack: [None] and [Saved].
type Value struct {
	word int64    // the first part of a num.Int, or the bits of a float
	ref  *big.Int // the second part of a num.Int, or a tag
}

// Only the addresses of the tags matter.
var floatTag, noneTag, savedTag big.Int

// None returns the top of an empty stack, which is also an empty backup cell.
func None() Value { return Value{ref: &noneTag} }

// Saved returns what the backup cell holds once &s has saved a whole stack.
func Saved() Value { return Value{ref: &savedTag} }

// OfSmall returns an integer as a value.
func OfSmall(n int64) Value { return Value{word: n} }

// OfInt returns an integer as a value.
func OfInt(n num.Int) Value {
	word, ref := n.Parts()
	return Value{word, ref}
}

// OfFloat returns a float as a value.
func OfFloat(f float64) Value { return Value{int64(math.Float64bits(f)), &floatTag} }

// Small returns v, which is an integer that fits an int64.
func (v Value) Small() int64 { return v.word }

// Int returns v, which is an integer.
func (v Value) Int() num.Int { return num.OfParts(v.word, v.ref) }

// Float returns v, which is a float.
func (v Value) Float() float64 { return math.Float64frombits(uint64(v.word)) }

func (v Value) isFloat() bool { return v.ref == &floatTag }

// True reports whether v is a number other than zero.
func (v Value) True() bool { return v.word != 0 && (v.word != math.MinInt64 || !v.isFloat()) }

// Bit returns 1 for true and 0 for false.
func Bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// FitsUint31 reports whether n is from 0 to 2^31 - 1, so that the product of two such fits an int64.
func FitsUint31(n num.Int) bool { return uint64(n.Clamp()) <= math.MaxInt32 }

// Integer returns v, and fails if it is a float.
func Integer(v Value, at rt.Pos) num.Int {
	if v.isFloat() {
		rt.Fail(at, "an integer is needed, not a float")
	}
	return v.Int()
}

// Present returns v, and fails if it is [None].
func Present(v Value, at rt.Pos) Value {
	if v.ref == &noneTag {
		rt.Fail(at, "the stack has nothing left to compare with")
	}
	return v
}

// Equal reports whether y = x. [None] equals no number.
func Equal(y, x Value) bool { return equal(y, x, order) }

func equal(y, x Value, slow func(y, x Value) int) bool {
	if y.ref != nil || x.ref != nil {
		return slow(y, x) == 0
	}
	return y.word == x.word
}

// Less reports whether y < x.
func Less(y, x Value) bool { return less(y, x, order) }

func less(y, x Value, slow func(y, x Value) int) bool {
	if y.ref != nil || x.ref != nil {
		return slow(y, x) < 0
	}
	return y.word < x.word
}

// unordered is the order of two values of which one is NaN or [None].
const unordered = 2

// order compares exactly: it never rounds an integer to a float.
func order(y, x Value) int {
	switch {
	case !y.ordered() || !x.ordered():
		return unordered
	case y.isFloat() && x.isFloat():
		return cmp.Compare(y.Float(), x.Float())
	case y.isFloat():
		return -num.CompareFloat(x.Int(), y.Float())
	case x.isFloat():
		return num.CompareFloat(y.Int(), x.Float())
	}
	return num.Compare(y.Int(), x.Int())
}

func (v Value) ordered() bool { return v.ref != &noneTag && (!v.isFloat() || !math.IsNaN(v.Float())) }
