package stax

// Speculative code loops over an array's elements as a Go slice, a view. A view
// must not change, so its store is pinned: from then on & copies the store where
// it would have revised it. Taking a view and changing an element in turn must
// not copy the whole store each time, so a small part of such a copy is viewed
// through a copy of its own.

// maxViewedRange bounds the ranges that are written out to be viewed.
const maxViewedRange = 1 << 22

// A widening is the latest long array that was converted for a view. An inner
// loop asks for the same view again and again.
type widening struct{ of, to Array }

// Bytes returns a view of an array whose elements are all bytes.
func Bytes(s Site, a Array) []byte {
	if a.store.bytes == nil || !a.store.pinned {
		a = s.viewable(a, byteWidth)
	}
	bytes, _ := a.bytes()
	return bytes
}

// Ints returns a view of an array whose elements are all small integers.
func Ints(s Site, a Array) []int64 {
	if bytes, ok := a.bytes(); ok && len(bytes) <= shortLen {
		_, ints := MakeInts(s, int64(len(bytes)))
		widen(ints, bytes)
		return ints
	}
	if a.store.ints == nil || !a.store.pinned {
		a = s.viewable(a, intWidth)
	}
	ints, _ := a.ints()
	return ints
}

// viewable returns an array with the elements of a, in a pinned store of a width that holds them.
func (s Site) viewable(a Array, w width) Array {
	switch last := s.m.widened; {
	case a.bits == 0:
		return a
	case a.bits == rangeBits:
		Assume(a.Len() <= maxViewedRange)
		fallthrough
	case a.width() != w:
		if last.of == a && last.to.store.width() == w {
			return last.to
		}
	case !a.store.contended || a.Len() > a.store.size()/8:
		a.store.pinned = true
		return a
	}
	converted := s.newArray(w, a.Len())
	converted.store.write(converted.bits>>32, a)
	converted.store.pinned = true
	if a.Len() > shortLen && !a.store.isSlab() {
		s.m.widened = widening{a, converted}
	}
	return converted
}

// widen copies bytes to the start of ints.
func widen(ints []int64, bytes []byte) {
	ints = ints[:len(bytes)]
	for i, b := range bytes {
		ints[i] = int64(b)
	}
}

// smallInts returns the elements of an array that is stored compactly, to be read at once.
func (s Site) smallInts(a Array) ([]int64, bool) {
	if ints, ok := a.ints(); ok || !a.IsCompact() {
		return ints, ok
	}
	converted, ints := MakeInts(s, a.Len())
	converted.store.write(converted.bits>>32, a)
	return ints, true
}
