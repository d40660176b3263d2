package stax

import "github.com/q7go/q7go/rt/num"

// Length gives the length.
func Length(_ Site, a Array) int64 { return a.Len() }

// Element gets the element at index b, modulo the length.
func Element(s Site, a Array, b Value) Value {
	if b.ref == nil {
		return a.At(Wrap(b.bits, a.Len()))
	}
	return a.At(Modulo(s, b, Small(a.Len())).bits)
}

// Wrap returns an index modulo a length that is not 0.
func Wrap(i, length int64) int64 {
	if uint64(i) < uint64(length) {
		return i
	}
	return num.Mod64(i, length)
}

// ElementsAt gets the element at each index in b.
func ElementsAt(s Site, a, b Array) Array {
	if bytes, _ := a.bytes(); bytes != nil {
		if indices, ok := b.bytes(); ok {
			return gathered(s, bytes, indices, MakeBytes)
		}
		if indices, ok := s.smallInts(b); ok {
			return gathered(s, bytes, indices, MakeBytes)
		}
	}
	if ints, _ := a.ints(); ints != nil {
		if indices, ok := s.smallInts(b); ok {
			return gathered(s, ints, indices, MakeInts)
		}
	}
	return s.mapped(b, func(index Value) Value {
		if index.ref == nil {
			return Element(s, a, index)
		}
		s.expect(index, KindNumber, "an array of indices")
		return Element(s, a, OfInt(Floor(s, index)))
	})
}

// gathered returns the elements at some indices, modulo their number.
func gathered[T element, I compact](s Site, elements []T, indices []I, create maker[T]) Array {
	a, to := create(s, int64(len(indices)))
	for i, index := range indices {
		to[i] = elements[Wrap(int64(index), int64(len(elements)))]
	}
	return a
}

// ElementAtPath takes all the integers on top as a path into the array below them, and
// gets what is there.
func ElementAtPath(s Site) {
	array, path := s.popPath("@")
	v := array.Value()
	for _, index := range s.each(path) {
		if s.row(v).bits == 0 {
			Stop(s)
		}
		v = Element(s, v.Array(), index)
	}
	s.Push(v)
}

// First gets the first element.
func First(_ Site, a Array) Value { return a.At(0) }

// Last gets the last element.
func Last(_ Site, a Array) Value { return a.At(a.Len() - 1) }

// Ends pairs the first and the last element.
func Ends(s Site, a Array) Array { return Pair(s, First(s, a), Last(s, a)) }

// DropFirst drops the first element.
func DropFirst(s Site, a Array) Array { return window(s, a, 1, a.Len(), Site.slice) }

// UnconsLeft pushes all but the first element, and then the first.
func UnconsLeft(s Site, a Array) (Array, Value) { return DropFirst(s, a), First(s, a) }

// UnconsRight pushes all but the last element, and then the last.
func UnconsRight(s Site, a Array) (Array, Value) { return s.slice(a, 0, a.Len()-1), Last(s, a) }

// PopAt pushes a without the element at index b, modulo the length, and then that
// element.
func PopAt(s Site, a Array, b num.Int) (Array, Value) {
	i := s.mod(b, num.Of(a.Len())).Clamp()
	return RemoveAt(s, a, i), a.At(i)
}

// fromEnd resolves an index that counts from the end if it is negative.
func fromEnd(a Array, i int64) int64 {
	if i < 0 {
		return max(i, -1<<62) + a.Len()
	}
	return min(i, 1<<62)
}

// RemoveAt removes the element at index b, if there is one; a negative index counts
// from the end.
func RemoveAt(s Site, a Array, b int64) Array {
	b = fromEnd(a, b)
	if b < 0 {
		return a
	}
	return Concat(s, s.slice(a, 0, b), s.slice(a, b+1, a.Len()))
}

// InsertAt inserts c at index b; a negative index counts from the end, and zeros fill
// any gap.
func InsertAt(s Site, a Array, b int64, c Value) Array {
	b = fromEnd(a, b)
	return s.joined(s.slice(a, 0, b), s.zeros(b-a.Len()), Singleton(s, c), s.zeros(-b), s.slice(a, b, a.Len()))
}

// Embed writes the elements of c over those of a from index b on; a negative index
// counts from the end, and zeros fill any gap.
func Embed(s Site, a Array, b int64, c Array) Array {
	b = fromEnd(a, b)
	if b < 0 {
		a, b = s.joined(s.zeros(-b), a), 0
	}
	if c.bits == 0 {
		return a
	}
	s.checkLen(c.Len())
	return s.joined(PadRight(s, a, b), c, s.slice(a, b+c.Len(), a.Len()))
}

// zeros returns that many zeros, or none for a negative count.
func (s Site) zeros(count int64) Array {
	if count <= 0 {
		return empty()
	}
	a, bytes := MakeBytes(s, count)
	clear(bytes)
	return a
}

// Singleton makes an array of a alone.
func Singleton(s Site, a Value) Array { return s.list(a) }

// Pair pairs the values.
func Pair(s Site, a, b Value) Array { return s.list(a, b) }

// ListBytes returns an array of the bytes.
func ListBytes(s Site, bytes ...byte) Array { return s.ofBytes(bytes) }

// ListInts returns an array of the integers.
func ListInts(s Site, ints ...int64) Array {
	a, to := MakeInts(s, int64(len(ints)))
	for i, n := range ints { //nolint:staticcheck // for a few, this is quicker than the call that copy makes
		to[i] = n
	}
	return a
}

// PadRight cuts a to length b, or fills it up with zeros at the end; a negative b
// removes that many from the end.
func PadRight(s Site, a Array, b int64) Array {
	b = fromEnd(a, b)
	if b <= a.Len() {
		return s.slice(a, 0, b)
	}
	if bytes, ok := a.bytes(); ok {
		return s.amidZeros(bytes, 0, b)
	}
	return s.joined(a, s.zeros(b-a.Len()))
}

// PadLeft keeps the last b elements, or fills a up with zeros at the start; a negative
// b removes that many from the start.
func PadLeft(s Site, a Array, b int64) Array {
	b = fromEnd(a, b)
	if b <= a.Len() {
		return s.slice(a, a.Len()-b, a.Len())
	}
	if bytes, ok := a.bytes(); ok {
		return s.amidZeros(bytes, b-a.Len(), b)
	}
	return s.joined(s.zeros(b-a.Len()), a)
}

// amidZeros returns an array of a length that has some bytes from an index on, and zeros elsewhere.
func (s Site) amidZeros(bytes []byte, from, length int64) Array {
	a, to := MakeBytes(s, length)
	clear(to)
	copy(to[from:], bytes)
	return a
}

// PadNumeralRight writes a, and cuts or fills that to length b at the end.
func PadNumeralRight(s Site, a Value, b int64) Array { return PadRight(s, Numeral(s, a), b) }

// PadNumeralLeft writes a, and cuts or fills that to length b at the start.
func PadNumeralLeft(s Site, a Value, b int64) Array { return PadLeft(s, Numeral(s, a), b) }

// BeginWith writes a over the start of b.
func BeginWith(s Site, a, b Array) Array {
	return s.joined(s.slice(a, 0, b.Len()), s.slice(b, a.Len(), b.Len()))
}

// EndWith writes a over the end of b.
func EndWith(s Site, a, b Array) Array {
	return s.joined(s.slice(b, 0, b.Len()-a.Len()), s.slice(a, a.Len()-b.Len(), a.Len()))
}

// RemoveLeft removes b elements from the start; a negative b adds zeros.
func RemoveLeft(s Site, a Array, b int64) Array { return PadLeft(s, a, max(a.Len()-max(b, -1<<62), 0)) }

// RemoveRight removes b elements from the end; a negative b adds zeros.
func RemoveRight(s Site, a Array, b int64) Array {
	return PadRight(s, a, max(a.Len()-max(b, -1<<62), 0))
}

// SplitAt splits a before index b, and pushes both parts.
func SplitAt(s Site, a Array, b int64) (Array, Array) {
	b = fromEnd(a, b)
	return s.slice(a, 0, b), s.slice(a, b, a.Len())
}
