package stax

import (
	"iter"
	"math"
)

// An Array is an immutable sequence of values: a window on a store, so that
// taking a part of it allocates nothing.
type Array struct {
	store *store
	// bits holds the window's start and length, 32 bits each. It is 0 if the
	// array is empty, and rangeBits for a range, which is all of its store.
	bits int64
}

// maxLen bounds the length of every array but a range.
const maxLen = math.MaxInt32 - 1

// A store holds the elements of arrays, in one of its first five fields. The
// slices grow at both ends, but an element that an array can see never changes;
// update.go has the two exceptions.
type store struct {
	bytes  []byte
	ints   []int64
	values []Value
	span   *span
	undo   *undo

	family    int64 // see [AssignCell]
	front     int32 // how many places before the first element are free
	revisions int32 // how many older stores depend on these elements
	pinned    bool  // its elements stay where they are, so it is never revised
	ascii     bool  // it is known to hold nothing else
	contended bool  // it was copied from a pinned store, to be changed
}

// A span is an arithmetic progression of small integers. It is not empty.
type span struct{ first, step, count int64 }

// nothing is the store of the empty array. It has no room, so it is never written.
var nothing store

// Empty pushes the empty array.
func Empty(Site) Array { return empty() }

func empty() Array { return Array{store: &nothing} }

// window returns the elements of a store from one index up to another.
func (st *store) window(from, to int64) Array {
	if from >= to {
		return empty()
	}
	return Array{st, from<<32 | (to - from)}
}

func (st *store) size() int64 { return int64(len(st.bytes) + len(st.ints) + len(st.values)) }

// bounds returns where an array that is no range lies in its store, and makes
// sure that the store holds its elements.
func (a Array) bounds() (from, to int64) {
	a.store.settle((*store).restore)
	return a.bits >> 32, a.bits>>32 + int64(uint32(a.bits))
}

// settle makes sure that a store holds its elements.
func (st *store) settle(restore func(*store)) {
	if st.undo != nil {
		restore(st)
	}
}

// Len returns the number of elements.
func (a Array) Len() int64 {
	if a.bits < 0 {
		return a.store.span.count
	}
	return int64(uint32(a.bits))
}

// At returns the element at an index that is in range.
func (a Array) At(i int64) Value { return a.store.at(a.bits>>32+i, (*store).atSlow) }

func (st *store) at(i int64, slow func(*store, int64) Value) Value {
	if uint64(i) < uint64(len(st.ints)) {
		return Value{bits: st.ints[i]}
	}
	if uint64(i) < uint64(len(st.bytes)) {
		return Value{bits: int64(st.bytes[i])}
	}
	return slow(st, i)
}

func (st *store) atSlow(i int64) Value {
	switch {
	case st.values != nil:
		return st.values[i]
	case st.undo != nil:
		st.restore()
		return st.at(i, (*store).atSlow)
	}
	return Small(st.span.first + (i-rangeBits)*st.span.step) // rangeBits is also where a range starts
}

// ValueAt is [Array.At] for an array whose elements are unlikely to be small integers.
func (a Array) ValueAt(i int64) Value { return a.store.valueAt(a.bits>>32+i, (*store).atAny) }

func (st *store) valueAt(i int64, slow func(*store, int64) Value) Value {
	if uint64(i) < uint64(len(st.values)) {
		return st.values[i]
	}
	return slow(st, i)
}

func (st *store) atAny(i int64) Value { return st.at(i, (*store).atSlow) }

// IsCompact reports whether a is stored in a form that holds only small integers.
func (a Array) IsCompact() bool { return a.store.values == nil && a.store.undo == nil }

// bytes returns the elements, if they are stored as bytes.
func (a Array) bytes() ([]byte, bool) {
	if a.store.bytes == nil {
		return nil, a.bits == 0
	}
	return a.store.bytes[a.bits>>32:][:uint32(a.bits)], true
}

// ints returns the elements, if they are stored as int64s.
func (a Array) ints() ([]int64, bool) {
	if a.store.ints == nil {
		return nil, a.bits == 0
	}
	return a.store.ints[a.bits>>32:][:uint32(a.bits)], true
}

// values returns the elements, if they are stored as values.
func (a Array) values() ([]Value, bool) {
	if a.store.values == nil {
		return nil, a.bits == 0
	}
	return a.store.values[a.bits>>32:][:uint32(a.bits)], true
}

// slice returns the elements from one index up to another. Both are clamped.
func (s Site) slice(a Array, from, to int64) Array {
	from, to = max(from, 0), min(to, a.Len())
	switch {
	case from >= to:
		return empty()
	case a.bits == rangeBits:
		return s.progression(a.At(from).bits, a.store.span.step, to-from)
	}
	return a.store.window(a.bits>>32+from, a.bits>>32+to)
}

// progression returns a range, all of whose elements fit an int64. A short one is written out.
func (s Site) progression(first, step, count int64) Array {
	if count <= 0 {
		return empty()
	}
	if count <= shortLen {
		return s.writeProgression(first, step, count)
	}
	s.reserve(1, storeSize)
	both := &struct { // one allocation serves for both
		store
		span span
	}{span: span{first, step, count}}
	both.store.span = &both.span
	return Array{&both.store, rangeBits}
}

// each yields the elements with their indices, and polls.
func (s Site) each(a Array) iter.Seq2[int64, Value] {
	return func(yield func(int64, Value) bool) {
		for i := range a.Len() {
			s.m.Poll()
			if !yield(i, a.At(i)) {
				return
			}
		}
	}
}

// elements returns a copy of the elements.
func (s Site) elements(a Array) []Value {
	values := allocate[Value](s, a.Len(), a.Len())
	for i, v := range s.each(a) {
		values[i] = v
	}
	return values
}

// A level is an array that a walk has entered, with the index of its next element.
type level struct {
	array Array
	next  int64
}

// A walkStep is what a walk has come to.
type walkStep uint8

const (
	leaf walkStep = iota
	opening
	closing
)

// walk visits all that is in an array, depth first, however deep it nests.
func (s Site) walk(a Array, visit func(walkStep, Value)) {
	var shallow [8]level
	path := append(shallow[:0], level{array: a})
	for visit(opening, a.Value()); len(path) > 0; s.m.Poll() {
		here := &path[len(path)-1]
		if here.next == here.array.Len() {
			visit(closing, here.array.Value())
			path = path[:len(path)-1]
			continue
		}
		v := here.array.At(here.next)
		here.next++
		if v.ref == nil || !v.Is(KindArray) {
			visit(leaf, v)
			continue
		}
		visit(opening, v)
		path = append(path, level{array: v.Array()})
	}
}

// asArray returns an array as it is, and any other value as its one element.
func (s Site) asArray(v Value) Array {
	if v.Is(KindArray) {
		return v.Array()
	}
	return Singleton(s, v)
}

// row returns an element that must be an array.
func (s Site) row(v Value) Array {
	s.expect(v, KindArray, "an array of arrays")
	return v.Array()
}

// count returns an element that must be an integer, clamped.
func (s Site) count(v Value) int64 {
	s.expect(v, KindInt, "an array of integers")
	return v.bits
}
