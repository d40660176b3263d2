package stax

import (
	"math"
	"math/big"
	"unsafe"

	"github.com/q7go/q7go/rt/num"
)

// A Value is any Stax value, in two words. The zero Value is the integer 0.
//
//	kind             ref          bits
//	small integer    nil          the integer
//	float            &tags.float  its bits
//	small fraction   &tags.ratio  numerator and denominator, 32 bits each
//	no value         &tags.none   noneBits
//	large integer    *big.Int     the least or the greatest int64
//	large fraction   *fraction    fractionBits
//	block            *Block       blockBits
//	array            *store       as in an Array
//
// This file alone converts ref.
type Value struct {
	ref  unsafe.Pointer
	bits int64
}

// tags lends its addresses to the values that need no memory. It is never written.
var tags struct{ float, ratio, none byte }

const (
	rangeBits = -1 - iota
	fractionBits
	blockBits
	noneBits
)

// A Kind is a set of the kinds of values that instructions tell apart.
type Kind uint8

// The kinds.
const (
	KindInt Kind = 1 << iota
	KindFraction
	KindFloat
	KindEmpty // an array without elements
	KindFull  // any other array
	KindBlock
	KindNone // what lies below the bottom of the stacks

	KindNumber = KindInt | KindFraction | KindFloat
	KindArray  = KindEmpty | KindFull
	KindAny    = KindNumber | KindArray | KindBlock
)

// Kind returns the one kind of v.
func (v Value) Kind() Kind {
	switch v.ref {
	case nil:
		return KindInt
	case unsafe.Pointer(&tags.float):
		return KindFloat
	case unsafe.Pointer(&tags.ratio):
		return KindFraction
	}
	switch v.bits {
	case math.MinInt64, math.MaxInt64:
		return KindInt
	case fractionBits:
		return KindFraction
	case blockBits:
		return KindBlock
	case noneBits:
		return KindNone
	case 0:
		return KindEmpty
	}
	return KindFull
}

// Is reports whether v is of one of the kinds.
func (v Value) Is(kinds Kind) bool { return v.is(kinds, Value.Kind) }

func (v Value) is(kinds Kind, slow func(Value) Kind) bool {
	if v.ref == nil {
		return kinds&KindInt != 0
	}
	return slow(v)&kinds != 0
}

// isStored reports whether v is an array that is neither empty nor a range.
func (v Value) isStored() bool {
	return v.ref != nil && uint64(v.bits-1) < math.MaxInt64-1 && v.ref != unsafe.Pointer(&tags.float) &&
		v.ref != unsafe.Pointer(&tags.ratio)
}

// None returns what stands for no value.
func None() Value { return Value{unsafe.Pointer(&tags.none), noneBits} }

// Small returns n as a Value.
func Small(n int64) Value { return Value{bits: n} }

// Clamp returns the int64 nearest to an integer.
func (v Value) Clamp() int64 { return v.bits }

// Bit returns 1 for true and 0 for false.
func Bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// OfInt returns n as a Value.
func OfInt(n num.Int) Value {
	clamped, large := n.Parts()
	return Value{unsafe.Pointer(large), clamped}
}

// Int returns the integer that v is.
func (v Value) Int() num.Int { return num.OfParts(v.bits, (*big.Int)(v.ref)) }

// OfFloat returns f as a Value.
func OfFloat(f float64) Value {
	return Value{unsafe.Pointer(&tags.float), int64(math.Float64bits(f))}
}

// Float returns the float nearest to a number.
func (v Value) Float() float64 { return v.float(Value.exactToFloat) }

func (v Value) float(slow func(Value) float64) float64 {
	if v.ref == unsafe.Pointer(&tags.float) {
		return math.Float64frombits(uint64(v.bits))
	}
	return slow(v)
}

func (v Value) exactToFloat() float64 {
	if v.Is(KindInt) {
		return v.Int().Float()
	}
	f := v.fraction()
	return num.Ratio(f.top, f.bottom)
}

// ofFraction returns a fraction in lowest terms as a Value.
func (s Site) ofFraction(top, bottom num.Int) Value {
	if t, b := top.Clamp(), bottom.Clamp(); t == int64(int32(t)) && b <= math.MaxUint32 {
		return Value{unsafe.Pointer(&tags.ratio), t<<32 | b}
	}
	s.reserve(1, unsafe.Sizeof(fraction{}))
	return Value{unsafe.Pointer(&fraction{top, bottom}), fractionBits}
}

// fraction returns an integer or a fraction as a fraction.
func (v Value) fraction() fraction {
	switch {
	case v.ref == unsafe.Pointer(&tags.ratio):
		return fraction{num.Of(v.bits >> 32), num.Of(int64(uint32(v.bits)))}
	case v.ref != nil && v.bits == fractionBits:
		return *(*fraction)(v.ref)
	}
	return fraction{v.Int(), num.Of(1)}
}

// Value returns b as a Value.
func (b *Block) Value() Value { return Value{unsafe.Pointer(b), blockBits} }

// Block returns the block that v is.
func (v Value) Block() *Block { return (*Block)(v.ref) }

// Value returns a as a Value.
func (a Array) Value() Value { return Value{unsafe.Pointer(a.store), a.bits} }

// Array returns the array that v is.
func (v Value) Array() Array { return Array{(*store)(v.ref), v.bits} }

// The sizes that are announced to the memory limit.
const (
	valueSize = unsafe.Sizeof(Value{})
	storeSize = unsafe.Sizeof(store{})
	undoSize  = unsafe.Sizeof(undo{})
)

// borrow returns bytes as a string, for a callee that does not keep it.
func borrow(bytes []byte) string { return unsafe.String(unsafe.SliceData(bytes), len(bytes)) }

// unwritable returns a string as bytes, which must never be written.
func unwritable(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }
