package stax

import (
	"math"
	"unsafe"
)

// A Builder collects the elements of a new array, in the narrowest form that holds them.
type Builder struct {
	site   Site
	expect int64 // how many elements to make room for at first
	bytes  []byte
	ints   []int64
	values []Value
}

// NewBuilder returns a Builder for about that many elements. A loop may end long
// before its count, so not too much room is made in advance.
func NewBuilder(s Site, about int64) *Builder {
	return &Builder{site: s, expect: min(about, 1<<22)}
}

// builder returns a Builder for that many elements, which must fit in memory.
func (s Site) builder(count int64) Builder {
	s.checkLen(count)
	return Builder{site: s, expect: count}
}

func (s Site) checkLen(count int64) {
	if count > maxLen {
		s.fail("out of memory: the array is too long")
	}
}

// allocate is make, within the memory limit.
func allocate[T any](s Site, length, capacity int64) []T {
	var element T
	s.checkLen(capacity)
	s.reserve(capacity, unsafe.Sizeof(element))
	return make([]T, length, capacity)
}

// grow returns the slice with room for more elements: for expect in all, if that is enough.
func grow[T any](s Site, slice []T, more, expect int64) []T {
	size := int64(len(slice))
	if more <= int64(cap(slice))-size && slice != nil {
		return slice
	}
	s.checkLen(more)
	if size+more > expect {
		expect = max(size+more, min(2*size, maxLen), 8)
	}
	return append(allocate[T](s, 0, expect), slice...)
}

// A width is one of the three forms of storage, from the narrowest to the widest.
type width uint8

const (
	byteWidth width = iota
	intWidth
	valueWidth
)

func (v Value) width() width {
	switch {
	case v.ref != nil:
		return valueWidth
	case uint64(v.bits) > math.MaxUint8:
		return intWidth
	}
	return byteWidth
}

// width returns the form of a store that holds its elements.
func (st *store) width() width {
	switch {
	case st.values != nil:
		return valueWidth
	case st.ints != nil || st.span != nil:
		return intWidth
	}
	return byteWidth
}

// Len returns the number of elements so far.
func (b *Builder) Len() int64 { return int64(len(b.bytes) + len(b.ints) + len(b.values)) }

// prepare makes room for more elements of a width.
func (b *Builder) prepare(more int64, w width) {
	switch size := b.Len(); {
	case b.values != nil:
		b.values = grow(b.site, b.values, more, b.expect)
	case w == valueWidth:
		b.values = grow(b.site, b.values, size+more, b.expect)
		for _, n := range b.bytes {
			b.values = append(b.values, Small(int64(n)))
		}
		for _, n := range b.ints {
			b.values = append(b.values, Small(n))
		}
		b.bytes, b.ints = nil, nil
	case b.ints != nil:
		b.ints = grow(b.site, b.ints, more, b.expect)
	case w == intWidth:
		b.ints = grow(b.site, b.ints, size+more, b.expect)
		for _, n := range b.bytes {
			b.ints = append(b.ints, int64(n))
		}
		b.bytes = nil
	default:
		b.bytes = grow(b.site, b.bytes, more, b.expect)
	}
}

// Add appends an element.
func (b *Builder) Add(v Value) { b.add(v, (*Builder).addWide) }

func (b *Builder) add(v Value, slow func(*Builder, Value)) {
	if v.ref == nil && uint64(v.bits) <= math.MaxUint8 && len(b.bytes) < cap(b.bytes) {
		b.bytes = append(b.bytes, byte(v.bits))
	} else {
		slow(b, v)
	}
}

func (b *Builder) addWide(v Value) {
	switch {
	case v.ref == nil && len(b.ints) < cap(b.ints):
		b.ints = append(b.ints, v.bits)
	case len(b.values) < cap(b.values):
		b.values = append(b.values, v)
	default:
		b.prepare(1, v.width())
		b.Add(v)
	}
}

// Extend appends the elements of an array.
func (b *Builder) Extend(a Array) {
	if bytes, ok := a.bytes(); ok && len(bytes) <= cap(b.bytes)-len(b.bytes) {
		b.bytes = append(b.bytes, bytes...)
		return
	}
	if a.bits == rangeBits {
		b.prepare(a.Len(), max(a.At(0).width(), a.At(a.Len()-1).width()))
	} else {
		from, to := a.bounds()
		st := a.store
		switch b.prepare(to-from, st.width()); {
		case st.bytes != nil && b.bytes != nil:
			b.bytes = append(b.bytes, st.bytes[from:to]...)
			return
		case st.ints != nil && b.ints != nil:
			b.ints = append(b.ints, st.ints[from:to]...)
			return
		case st.values != nil:
			b.values = append(b.values, st.values[from:to]...)
			return
		}
	}
	for _, v := range b.site.each(a) {
		b.Add(v)
	}
}

// repeat appends an element that many times, if that is positive.
func (b *Builder) repeat(v Value, times int64) {
	if times > 0 {
		b.prepare(times, v.width())
	}
	for range times {
		b.site.m.Poll()
		b.Add(v)
	}
}

// addText appends the code points of a string.
func (b *Builder) addText(text string) {
	for _, r := range text {
		b.Add(Small(int64(r)))
	}
}

// Array returns what was collected. The Builder must not be used again.
func (b *Builder) Array() Array {
	count := b.Len()
	switch {
	case count == 0:
		return empty()
	case count > shortLen || b.values != nil:
		b.site.reserve(1, storeSize)
		return (&store{bytes: b.bytes, ints: b.ints, values: b.values}).window(0, count)
	case b.bytes != nil:
		return b.site.ofBytes(b.bytes)
	}
	st, from := b.site.shelve(count, intWidth)
	copy(st.ints[from:], b.ints)
	return st.window(from, from+count)
}

// tabulate returns the array whose element i is f(i).
func (s Site) tabulate(count int64, f func(i int64) Value) Array {
	var few [shortLen / 2]Value
	if 0 < count && count <= int64(len(few)) {
		s.m.Poll()
		for i := range count {
			few[i] = f(i)
		}
		return s.list(few[:count]...)
	}
	b := s.builder(count)
	for i := range count {
		s.m.Poll()
		b.Add(f(i))
	}
	return b.Array()
}

// rows is tabulate for an array of arrays.
func (s Site) rows(count int64, f func(i int64) Array) Array {
	return s.tabulate(count, func(i int64) Value { return f(i).Value() })
}

func (s Site) mapped(a Array, f func(Value) Value) Array {
	return s.tabulate(a.Len(), func(i int64) Value { return f(a.At(i)) })
}

func (s Site) filtered(a Array, keep func(Value) bool) Array {
	b := s.builder(0)
	for _, v := range s.each(a) {
		if keep(v) {
			b.Add(v)
		}
	}
	return b.Array()
}

// indices returns the indices below count that pass a test.
func (s Site) indices(count int64, test func(i int64) bool) Array {
	b := s.builder(0)
	for i := range count {
		if s.m.Poll(); test(i) {
			b.Add(Small(i))
		}
	}
	return b.Array()
}

// list returns an array of the values, which it copies.
func (s Site) list(values ...Value) Array {
	widest := byteWidth
	for _, v := range values {
		widest = max(widest, v.width())
	}
	if count := int64(len(values)); count <= shortLen && widest != valueWidth {
		st, from := s.shelve(count, widest)
		for i, v := range values {
			st.set(from+int64(i), v)
		}
		return st.window(from, from+count)
	}
	b := s.builder(int64(len(values)))
	b.prepare(b.expect, widest)
	for _, v := range values {
		b.Add(v)
	}
	return b.Array()
}

// joined returns the elements of several arrays in a new one.
func (s Site) joined(parts ...Array) Array {
	var size int64
	for _, part := range parts {
		s.checkLen(part.Len())
		size += part.Len()
	}
	b := s.builder(size)
	for _, part := range parts {
		b.Extend(part)
	}
	return b.Array()
}

// Short arrays of small integers share a store, a shelf, and so need no
// allocation of their own. A shelf holds no pointers, so all that a live array
// keeps from the collector is the rest of its shelf.
const (
	shortLen = 32
	shelfLen = 512
)

// shelve returns room for a short array: a store, and the index where the room starts.
func (s Site) shelve(count int64, w width) (st *store, from int64) {
	st = s.m.shelves[w]
	if st == nil || !st.lengthen(count) {
		st = s.newStore(w, count, shelfLen)
		s.m.shelves[w] = st
	}
	return st, st.size() - count
}

func (s Site) newStore(w width, length, capacity int64) *store {
	s.reserve(1, storeSize)
	switch w {
	case byteWidth:
		return &store{bytes: allocate[byte](s, length, capacity)}
	case intWidth:
		return &store{ints: allocate[int64](s, length, capacity)}
	}
	return &store{values: allocate[Value](s, length, capacity)}
}

// lengthen adds places at the end of a store, and reports whether there was room.
func (st *store) lengthen(more int64) bool {
	switch size := st.size(); {
	case more <= int64(cap(st.bytes))-size:
		st.bytes = st.bytes[:size+more]
	case more <= int64(cap(st.ints))-size:
		st.ints = st.ints[:size+more]
	case more <= int64(cap(st.values))-size:
		st.values = st.values[:size+more]
	default:
		return false
	}
	return true
}

// set stores a value that is no wider than the store.
func (st *store) set(i int64, v Value) {
	switch {
	case st.bytes != nil:
		st.bytes[i] = byte(v.bits)
	case st.ints != nil:
		st.ints[i] = v.bits
	default:
		st.values[i] = v
	}
}
