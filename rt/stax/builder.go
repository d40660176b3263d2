package stax

import (
	"math"

	"github.com/q7go/q7go/rt"
)

// A Builder collects the elements of a new array, in the narrowest form that holds them.
type Builder struct {
	site   Site
	expect int64  // how many elements to make room for at first
	buffer *store // whose memory one of these is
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

// A width is one of the three forms of storage, from the narrowest to the widest.
type width uint8

const (
	byteWidth width = iota
	intWidth
	valueWidth
)

// bytes returns the size of an element.
func (w width) bytes() int64 { return [...]int64{1, 8, int64(valueSize)}[w] }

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
	s, old, size := b.site, b.buffer, b.Len()
	if old != nil {
		w = max(w, old.width())
		if w == old.width() && more <= old.capacity()-size {
			return
		}
	}
	s.checkLen(more)
	capacity := b.expect
	if size+more > capacity {
		capacity = max(size+more, min(2*size, maxLen))
	}
	st := s.takeBuffer(w, capacity)
	if old != nil {
		old.lengthen(size)
		st.lengthen(size)
		st.write(0, old.window(0, size))
		s.returnBuffer(old)
	}
	b.buffer, b.bytes, b.ints, b.values = st, st.bytes, st.ints, st.values
	st.bytes, st.ints, st.values = st.bytes[:0], st.ints[:0], st.values[:0]
}

// takeBuffer returns a store with no elements for a Builder, which may outlive the current iteration of a region.
func (s Site) takeBuffer(w width, capacity int64) *store {
	if capacity > shortLen {
		return s.untrackedStore(w, capacity, true)
	}
	st := s.m.spare[w]
	if st == nil {
		return s.newStore(w, 0, shortLen)
	}
	s.m.spare[w] = nil
	return st
}

// returnBuffer leaves a store that a Builder is done with to the next.
func (s Site) returnBuffer(st *store) {
	switch w := st.width(); {
	case st.capacity() == shortLen:
		st.truncate(0)
		s.m.spare[w] = st
	case s.m.pool.accepts(w, st.capacity()):
		s.m.pool.put(st)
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

// AddInt is [Builder.Add] for a small integer that is unlikely to be a byte.
func (b *Builder) AddInt(n int64) { b.addInt(n, (*Builder).growInts) }

func (b *Builder) addInt(n int64, slow func(*Builder, int64)) {
	if len(b.ints) < cap(b.ints) {
		b.ints = append(b.ints, n)
	} else {
		slow(b, n)
	}
}

func (b *Builder) growInts(n int64) {
	b.prepare(1, intWidth)
	b.Add(Small(n))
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

func (b *Builder) addAll(values []Value) {
	for _, v := range values {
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
		b.prepare(to-from, st.width())
		switch {
		case st.bytes != nil && b.bytes != nil:
			b.bytes = append(b.bytes, st.bytes[from:to]...)
			return
		case st.ints != nil && b.ints != nil:
			b.ints = append(b.ints, st.ints[from:to]...)
			return
		case st.bytes != nil && b.ints != nil:
			for _, n := range st.bytes[from:to] {
				b.ints = append(b.ints, int64(n))
			}
			return
		case st.values != nil:
			size := len(b.values)
			b.values = b.values[:size+int(to-from)]
			rt.Copy(b.values[size:], st.values[from:to])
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
func (b *Builder) Array() (a Array) {
	s, st, count := b.site, b.buffer, b.Len()
	if st == nil {
		return empty()
	}
	st.lengthen(count)
	switch {
	case count > shortLen:
		if s.m.pool.accepts(st.width(), st.capacity()) {
			s.m.pool.track(st)
		}
		return st.window(0, count)
	case b.bytes != nil:
		a = s.ofBytes(b.bytes)
	case b.ints != nil:
		a = copied(s, b.ints, MakeInts)
	default:
		a = copied(s, b.values, MakeValues)
	}
	s.returnBuffer(st)
	return a
}

// tabulate returns the array whose element i is f(i).
func (s Site) tabulate(count int64, f func(i int64) Value) Array {
	var few [16]Value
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
	a, rows := MakeValues(s, count)
	for i := range rows {
		s.m.Poll()
		rows[i] = f(int64(i)).Value()
	}
	return a
}

func (s Site) mapped(a Array, f func(Value) Value) Array {
	return s.tabulate(a.Len(), func(i int64) Value { return f(a.At(i)) })
}

func (s Site) filtered(a Array, keep func(Value) bool) Array {
	if bytes, ok := a.bytes(); ok {
		return filterCompact(s, bytes, MakeBytes, keep)
	}
	if ints, ok := a.ints(); ok {
		return filterCompact(s, ints, MakeInts, keep)
	}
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
		s.m.Poll()
		if test(i) {
			b.Add(Small(i))
		}
	}
	return b.Array()
}

// list returns an array of the values, which it copies.
func (s Site) list(values ...Value) Array {
	var all Value // has the bits of any
	for _, v := range values {
		if v.ref != nil {
			return copied(s, values, MakeValues)
		}
		all.bits |= v.bits
	}
	if all.width() == byteWidth {
		return unboxed(s, values, MakeBytes)
	}
	return unboxed(s, values, MakeInts)
}

func unboxed[T compact](s Site, values []Value, create maker[T]) Array {
	a, elements := create(s, int64(len(values)))
	for i, v := range values {
		elements[i] = T(v.bits)
	}
	return a
}

func copied[T element](s Site, elements []T, create maker[T]) Array {
	a, to := create(s, int64(len(elements)))
	copy(to, elements)
	return a
}

// joined returns the elements of several arrays in a new one.
func (s Site) joined(parts ...Array) Array {
	var size int64
	widest := byteWidth
	for _, part := range parts {
		s.checkLen(part.Len())
		size += part.Len()
		widest = max(widest, part.width())
	}
	if size == 0 {
		return empty()
	}
	a := s.newArray(widest, size)
	at := a.bits >> 32
	for _, part := range parts {
		a.store.write(at, part)
		at += part.Len()
	}
	return a
}
