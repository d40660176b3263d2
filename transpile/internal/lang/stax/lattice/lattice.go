// Package lattice says what the compiler can know of a Stax value, in the terms
// of package types: its kinds, the interval of an integer, and the length and
// the elements of an array.
//
// For example, the digits of a number have the type FullListOf(UpTo(9)): an
// array that is not empty, of integers from 0 to 9.
package lattice

import (
	"math"
	"unicode"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/types"
)

// MaxStored bounds the length of every array but a range.
const MaxStored = math.MaxInt32

// MaxCount bounds the index of a loop: no run lasts long enough to pass it.
const MaxCount = 1 << 62

var positives = types.Between(1, math.MaxInt64)

// Types that come up often.
var (
	Bottom     = types.Type{}
	TruthValue = types.Type{Kinds: Truth, Range: types.Between(0, 1)}
	AnyInteger = IntIn(types.Integers)
	AnyNumber  = Restrict(AnyValue, Number)
	AnyArray   = Restrict(AnyValue, Array)
	AnyValue   = types.Type{Kinds: Anything, Range: types.Integers, Len: types.Naturals.Clamp()}.WithElem(types.Any)
	AnyOrNone  = AnyValue.Join(types.Of(None))

	Zero      = UpTo(0)
	ASCIIChar = UpTo(unicode.MaxASCII)
	PlainChar = IntIn(types.Between(1, unicode.MaxASCII)) // no 0, which stands for a space
	AnyChar   = UpTo(unicode.MaxRune)
)

// IntIn returns the type of the integers in an interval.
func IntIn(r types.Interval) types.Type {
	if r.IsEmpty() {
		return Bottom
	}
	return types.Type{Kinds: Whole, Range: r}
}

// UpTo returns the type of the integers from 0 to high.
func UpTo(high int64) types.Type { return IntIn(types.Between(0, high)) }

// ArrayOf returns the type of an array with such elements and such a length.
func ArrayOf(elem types.Type, length types.Interval) (t types.Type) {
	elem = Restrict(elem, Anything)
	if elem.Kinds&Truth != 0 { // no array holds bools
		elem.Kinds = elem.Kinds&^Truth | Whole
	}
	positive := length.Meet(positives)
	if !positive.IsEmpty() && elem != Bottom {
		t = types.Type{Kinds: Full, Len: positive}.WithElem(elem)
	}
	if length.Low() <= 0 || t == Bottom {
		t.Kinds |= Empty
	}
	return t
}

// ListOf returns the type of an array that is no range, with such elements.
func ListOf(elem types.Type) types.Type { return ArrayOf(elem, types.Between(0, MaxStored)) }

// FullListOf is [ListOf] for an array that is not empty.
func FullListOf(elem types.Type) types.Type { return ArrayOf(elem, types.Between(1, MaxStored)) }

// ElemOf returns what the arrays of a type may hold.
func ElemOf(t types.Type) types.Type {
	elem := t.Elem().Meet(AnyValue)
	elem.Kinds &^= Truth
	return elem
}

// LeavesOf returns what the arrays of a type may hold at any depth, arrays aside.
func LeavesOf(t types.Type) types.Type {
	elem := ElemOf(t)
	if elem.Kinds&Full == 0 || t.Elem() == types.Any {
		return Restrict(elem, ^Array)
	}
	return Restrict(elem, ^Array).Join(LeavesOf(elem))
}

// LenOf returns the lengths of the arrays of a type.
func LenOf(t types.Type) types.Interval {
	if t.Kinds&Empty != 0 {
		return t.Len.Join(types.Exactly(0))
	}
	return t.Len.Meet(positives) // widening may have let in 0
}

// Restrict returns the values of a type that are of some kinds.
func Restrict(t types.Type, kinds types.Kinds) types.Type {
	t.Kinds &= kinds
	if t.Kinds&Integer == 0 {
		t.Range = types.Interval{}
	}
	if t.Kinds&Full == 0 {
		t = types.Type{Kinds: t.Kinds, Range: t.Range}
	}
	return t
}

// JoinOf returns the least type that holds some values.
func JoinOf(values []flow.Value) (t types.Type) {
	for _, v := range values {
		t = t.Join(v.Type)
	}
	return t
}

// IsSmall reports whether a type holds only integers that fit an int64.
func IsSmall(t types.Type) bool { return t.Kinds.Within(Integer) && t.Range.Fits() }

// IsByte reports whether a type holds only integers that fit a byte.
func IsByte(t types.Type) bool { return t.Kinds.Within(Integer) && t.Range.Within(types.Bytes) }

// IsFlat reports whether the arrays of a type hold no arrays that have memory.
func IsFlat(t types.Type) bool { return ElemOf(t).Kinds&Full == 0 }

// IsChar reports whether a type is that of the characters of a text, rather than of small numbers.
func IsChar(t types.Type) bool { return t == ASCIIChar || t == PlainChar }
