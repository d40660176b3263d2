package stax

import (
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// Short arrays of small integers share a store, a slab, and so need no
// allocation of their own. A slab holds no pointers, so all that a live array
// keeps from the collector is the rest of its slab.
const (
	shortLen = 64
	slabLen  = 1024
)

// newArray returns an array of a positive length, whose elements the caller must all set.
func (s Site) newArray(w width, count int64) Array {
	if count > shortLen || w == valueWidth {
		return s.pooledStore(w, count, count, false).window(0, count)
	}
	st := s.m.slabs[w]
	if st == nil || !st.lengthen(count) {
		st = s.newStore(w, count, slabLen)
		st.pinned, s.m.slabs[w] = true, st
	}
	return st.window(st.size()-count, st.size())
}

// isSlab reports whether st may be a slab, whose room may be used again.
func (st *store) isSlab() bool { return st.pinned && st.capacity() == slabLen }

func (st *store) capacity() int64 { return int64(cap(st.bytes) + cap(st.ints) + cap(st.values)) }

// MakeBytes returns a new array and its elements, which the caller must all set
// before the array is used. It is empty unless the count is positive.
func MakeBytes(s Site, count int64) (Array, []byte) {
	if st := s.m.slabs[byteWidth]; st != nil && uint64(count-1) < uint64(min(shortLen, cap(st.bytes)-len(st.bytes))) {
		from := int64(len(st.bytes))
		st.bytes = st.bytes[:from+count]
		return Array{st, from<<32 | count}, st.bytes[from:]
	}
	if count <= 0 {
		return empty(), nil
	}
	a := s.newArray(byteWidth, count)
	return a, a.store.bytes[a.bits>>32:]
}

// MakeInts is [MakeBytes] for small integers.
func MakeInts(s Site, count int64) (Array, []int64) {
	if st := s.m.slabs[intWidth]; st != nil && uint64(count-1) < uint64(min(shortLen, cap(st.ints)-len(st.ints))) {
		from := int64(len(st.ints))
		st.ints = st.ints[:from+count]
		return Array{st, from<<32 | count}, st.ints[from:]
	}
	if count <= 0 {
		return empty(), nil
	}
	a := s.newArray(intWidth, count)
	return a, a.store.ints[a.bits>>32:]
}

// MakeValues is [MakeBytes] for any values.
func MakeValues(s Site, count int64) (Array, []Value) {
	if count <= 0 {
		return empty(), nil
	}
	st := s.pooledStore(valueWidth, count, count, false)
	return Array{st, count}, st.values
}

// Shorten returns the first elements of an array that was just made, and gives up the others.
func Shorten(s Site, a Array, count int64) Array {
	st, from := a.store, a.bits>>32
	if a.Len() > slabLen && count < a.Len()/4 && st.values == nil {
		return s.joined(st.window(from, from+count)) // which lets go of the long store
	}
	if a.bits != 0 && from+a.Len() == st.size() {
		st.truncate(from + count)
	}
	return st.window(from, from+count)
}

// A maker is [MakeBytes], [MakeInts] or [MakeValues].
type maker[T element] func(s Site, count int64) (Array, []T)

// The Go types in which elements are stored.
type (
	element interface{ byte | int64 | Value }
	compact interface{ byte | int64 }
)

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
	grown := allocate[T](s, size, expect)
	rt.Copy(grown, slice)
	return grown
}

// fewValues is how many values are allocated together with their store.
const fewValues = 4

func (s Site) newStore(w width, length, capacity int64) *store {
	s.reserve(1, storeSize)
	switch w {
	case byteWidth:
		return &store{bytes: allocate[byte](s, length, capacity)}
	case intWidth:
		return &store{ints: allocate[int64](s, length, capacity)}
	}
	if capacity <= fewValues {
		// One allocation serves for both.
		s.reserve(fewValues, valueSize)
		both := &struct {
			store
			room [fewValues]Value
		}{}
		both.values = both.room[:length]
		return &both.store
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

// truncate drops the places of a store from an index on.
func (st *store) truncate(size int64) {
	switch {
	case st.bytes != nil:
		st.bytes = st.bytes[:size]
	case st.ints != nil:
		st.ints = st.ints[:size]
	default:
		clear(st.values[size:])
		st.values = st.values[:size]
	}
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
