package stax

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/q7go/q7go/rt/num"
)

// Truthy reports whether v is neither zero nor an empty array.
func Truthy(v Value) bool { return truthy(v, truthySlow) }

func truthy(v Value, slow func(Value) bool) bool {
	return v.bits != 0 && (v.ref == nil || slow(v))
}

func truthySlow(v Value) bool {
	switch v.Kind() {
	case KindFloat:
		return v.Float() != 0
	case KindFraction:
		return v.fraction().top.Clamp() != 0
	}
	return true
}

// Not tests whether a is falsy: zero or empty.
func Not(_ Site, a Value) bool { return !Truthy(a) }

// IsArray tests whether a is an array.
func IsArray(_ Site, a Value) bool { return a.Is(KindArray) }

// Equal tests whether a equals b; an array equals a number if its first element does.
func Equal(s Site, a, b Value) bool { return equal(s, a, b, equalSlow) }

func equal(s Site, a, b Value, slow func(Site, Value, Value) bool) bool {
	if a.ref != nil || b.ref != nil {
		return slow(s, a, b)
	}
	return a.bits == b.bits
}

func equalSlow(s Site, a, b Value) bool {
	if a.isStored() && b.isStored() && a.Array().Len() != b.Array().Len() {
		return false
	}
	return s.compare(a, b, byEquality) == 0
}

// Less tests whether a is less than b; arrays compare as words do.
func Less(s Site, a, b Value) bool { return less(s, a, b, Compare) }

func less(s Site, a, b Value, slow func(Site, Value, Value) int64) bool {
	if a.ref != nil || b.ref != nil {
		return slow(s, a, b) < 0
	}
	return a.bits < b.bits
}

// Greater tests whether a is greater than b.
func Greater(s Site, a, b Value) bool { return less(s, b, a, Compare) }

// Compare gives -1, 0 or 1 as a is less than, equal to or greater than b.
func Compare(s Site, a, b Value) int64 { return int64(s.order(a, b)) }

func (s Site) order(a, b Value) int {
	if a.ref == nil && b.ref == nil {
		return cmp.Compare(a.bits, b.bits)
	}
	return s.compare(a, b, byOrder)
}

// A pairing is two arrays that are being compared, with the next index.
type pairing struct {
	a, b Array
	next int64
}

// A comparison says how values are compared. For all but the first, all that
// matters of the result is whether it is 0.
type comparison uint8

const (
	byOrder    comparison = iota // beside a number, an array stands for the first number in it
	byEquality                   // beside a number, an array stands for its first element
	bySameness                   // an array differs from every number
)

// compare orders two values, however deep they nest.
func (s Site) compare(a, b Value, by comparison) (order int) {
	if order, ok := compareCompact(a, b); ok {
		return order
	}
	var shallow [4]pairing
	path := shallow[:0]
	for ; order == 0; s.m.Poll() {
		switch {
		case a.ref == nil && b.ref == nil:
			order = cmp.Compare(a.bits, b.bits)
		case !a.Is(KindArray) || !b.Is(KindArray):
			order = s.compareUnlike(a, b, by)
		case by != byOrder && a.Array().Len() != b.Array().Len():
			return 1
		default:
			var done bool
			order, done = compareCompact(a, b)
			if !done {
				x, y := a.Array(), b.Array()
				path = append(path, pairing{a: x, b: y, next: sharedStart(x, y)})
			}
		}
		for order == 0 {
			if len(path) == 0 {
				return 0
			}
			here := &path[len(path)-1]
			if here.next < min(here.a.Len(), here.b.Len()) {
				a, b = here.a.At(here.next), here.b.At(here.next)
				here.next++
				break
			}
			order, path = cmp.Compare(here.a.Len(), here.b.Len()), path[:len(path)-1]
		}
	}
	return order
}

// sharedStart returns how many elements two arrays are known to start alike with.
// Two ranges that agree in their first two go on agreeing, and may be far too long to go through.
func sharedStart(a, b Array) int64 {
	if a.bits != rangeBits || b.bits != rangeBits {
		return 0
	}
	x, y := a.store.span, b.store.span
	if x.first != y.first || x.step != y.step {
		return 0
	}
	return min(x.count, y.count)
}

// compareCompact compares two arrays that are stored as bytes or int64s, if a and b are such.
func compareCompact(a, b Value) (order int, ok bool) {
	if !a.isStored() || !b.isStored() {
		return 0, false
	}
	xBytes, xIsBytes := a.Array().bytes()
	yBytes, yIsBytes := b.Array().bytes()
	if xIsBytes && yIsBytes {
		return bytes.Compare(xBytes, yBytes), true
	}
	xInts, xIsInts := a.Array().ints()
	yInts, yIsInts := b.Array().ints()
	switch {
	case xIsInts && yIsInts:
		return slices.Compare(xInts, yInts), true
	case xIsInts && yIsBytes:
		return slices.CompareFunc(xInts, yBytes, compareToByte), true
	case xIsBytes && yIsInts:
		return -slices.CompareFunc(yInts, xBytes, compareToByte), true
	}
	return 0, false
}

func compareToByte(n int64, b byte) int { return cmp.Compare(n, int64(b)) }

// compareUnlike compares values that are not both arrays.
func (s Site) compareUnlike(a, b Value, by comparison) int {
	equality := by != byOrder
	for by != bySameness && (a.Is(KindFull) || b.Is(KindFull)) {
		if a.Is(KindFull) {
			a = a.Array().At(0)
		} else {
			b = b.Array().At(0)
		}
		if equality {
			break
		}
	}
	switch kinds := a.Kind() | b.Kind(); {
	case kinds == KindInt:
		return num.Compare(a.Int(), b.Int())
	case kinds&^(KindInt|KindFraction) == 0:
		x, y := a.fraction(), b.fraction()
		return num.Compare(s.mul(x.top, y.bottom), s.mul(y.top, x.bottom))
	case kinds&^KindNumber == 0:
		x, y := a.Float(), b.Float()
		if math.IsNaN(x) || math.IsNaN(y) {
			return int(Bit(equality))
		}
		return cmp.Compare(x, y)
	case equality:
		return 1
	case kinds == KindBlock:
		return strings.Compare(a.Block().source, b.Block().source)
	case a.Is(KindEmpty) || b.Is(KindBlock):
		return -1
	}
	return 1
}

// Min keeps the lesser number.
func Min(s Site, a, b Value) Value {
	if Less(s, a, b) {
		return a
	}
	return b
}

// Max keeps the greater number.
func Max(s Site, a, b Value) Value {
	if Greater(s, a, b) {
		return a
	}
	return b
}

// Between tests whether b ≤ a < c.
func Between(s Site, a, b, c Value) bool { return Greater(s, c, a) && !Greater(s, b, a) }

// Clamp limits a to the range from b to c.
func Clamp(s Site, a, b, c Value) Value {
	limited := Max(s, b, Min(s, c, a))
	if a.Is(KindFloat) {
		return OfFloat(limited.Float())
	}
	return limited
}
