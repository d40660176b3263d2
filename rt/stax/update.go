package stax

import (
	"math"
	"slices"

	"github.com/q7go/q7go/rt"
)

// This file makes changing an array cost constant time, amortised, although
// arrays are values and nothing counts references.
//
// An array that ends where its store does grows into the store's free room,
// which no other array sees. So does one that starts where its store does.
//
// To replace an element, the elements move to a new store and are changed there.
// The old store keeps a note of how to undo that, and gets a copy only if an
// array looks at it again (Baker's rerooting, cut short). Where the compiler
// knows that no array can, it calls [AssignInPlace], which writes no note.

// An undo says how to get a store's elements back from its successor's.
type undo struct {
	successor *store
	index     int64
	old       Value
	site      Site // answers for the memory of the copy
}

// revise returns the successor of a store, in which one element is replaced.
func (s Site) revise(st *store, i int64, v Value) *store {
	s.reserve(1, storeSize+undoSize)
	successor := *st
	successor.revisions++
	*st = store{undo: &undo{&successor, i, st.window(i, i+1).At(0), s}, revisions: st.revisions}
	successor.set(i, v)
	return &successor
}

// revisable reports whether revising the store of a, to hold v, is better than
// copying a. A copy now and then lets go of the notes.
func (a Array) revisable(v Value) bool {
	st := a.store
	return st.span == nil && !st.pinned && v.width() <= st.width() && a.Len() > max(shortLen, st.size()/4) &&
		int64(st.revisions) < a.Len()*st.width().bytes()/bytesPerRevision
}

// bytesPerRevision is about how much can be copied to new memory in the time that a revision takes.
const bytesPerRevision = 32

// restore gives a store its elements back.
func (st *store) restore() {
	var notes []*undo
	newest := st
	for ; newest.undo != nil; newest = newest.undo.successor {
		notes = append(notes, newest.undo)
	}
	// The copy may be longer than the store was, which only keeps it from growing in place.
	restored := st.undo.site.newStore(newest.width(), newest.size(), newest.size())
	restored.write(0, newest.window(0, newest.size()))
	for _, note := range slices.Backward(notes) {
		restored.set(note.index, note.old)
	}
	restored.revisions = 1
	*st = *restored
}

// write stores the elements of an array, which are no wider than the store, from an index on.
func (st *store) write(at int64, a Array) {
	if a.bits > 0 {
		switch from, to := a.bounds(); {
		case st.bytes != nil && a.store.bytes != nil:
			copy(st.bytes[at:], a.store.bytes[from:to])
			return
		case st.ints != nil && a.store.ints != nil:
			copy(st.ints[at:], a.store.ints[from:to])
			return
		case st.ints != nil && a.store.bytes != nil:
			widen(st.ints[at:], a.store.bytes[from:to])
			return
		case st.values != nil && a.store.values != nil:
			rt.Copy(st.values[at:], a.store.values[from:to])
			return
		}
	}
	for i := range a.Len() {
		st.set(at+i, a.At(i))
	}
}

// width returns a width that holds the elements.
func (a Array) width() width {
	a.store.settle((*store).restore)
	return a.store.width()
}

// relocate copies an array to a new store of at least that width, between
// places that are zero. It leaves free room at the end, if it is asked to.
func (s Site) relocate(a Array, w width, before, after int64, room bool) *store {
	s.checkLen(max(before, a.Len(), after))
	size := before + a.Len() + after
	capacity := size
	if room {
		capacity = max(size, min(before+2*a.Len(), maxLen))
	}
	w = max(w, a.width())
	st := s.pooledStore(w, size, capacity, room)
	if w != valueWidth {
		st.zero(0, before)
		st.zero(size-after, size)
	}
	st.write(before, a)
	st.contended = a.store.pinned || a.store.contended
	return st
}

// zero clears the elements of a store of small integers from one index up to another.
func (st *store) zero(from, to int64) {
	if st.bytes != nil {
		clear(st.bytes[from:to])
	} else {
		clear(st.ints[from:to])
	}
}

// extended returns a with more places at its end, for the caller to fill with values of a width.
func (s Site) extended(a Array, more int64, w width) Array {
	w = max(w, a.width())
	from, to := a.bounds()
	if a.bits > 0 && w == a.store.width() && to == a.store.size() && a.store.lengthen(more) {
		return a.store.window(from, to+more)
	}
	if size := a.Len() + more; max(a.Len(), more, size) <= shortLen && w != valueWidth {
		longer := s.newArray(w, size)
		longer.store.write(longer.bits>>32, a)
		return longer
	}
	// An array that has grown at its start may do so again.
	front := a.Len() / 2 * Bit(a.store.front > 0)
	st := s.relocate(a, w, front, more, true)
	st.front = int32(front)
	return st.window(front, st.size())
}

// Append appends b to a.
func Append(s Site, a Array, b Value) Array {
	st, end := a.store, a.bits>>32+int64(uint32(a.bits))
	switch {
	case b.ref == nil && end == int64(len(st.ints)) && len(st.ints) < cap(st.ints):
		st.ints = append(st.ints, b.bits)
		return Array{st, a.bits + 1}
	case b.width() == byteWidth && end == int64(len(st.bytes)) && len(st.bytes) < cap(st.bytes):
		st.bytes = append(st.bytes, byte(b.bits))
		return Array{st, a.bits + 1}
	}
	if from, to := a.bounds(); to < a.store.size() && a.revisable(b) {
		return s.revise(a.store, to, b).window(from, to+1)
	}
	longer := s.extended(a, 1, b.width())
	longer.store.set(longer.bits>>32+a.Len(), b)
	return longer
}

// AppendByte is [Append] for a byte, and an array that is likely to hold only bytes.
func AppendByte(s Site, a Array, b byte) Array { return appendByte(s, a, b, appendByteSlow) }

func appendByte(s Site, a Array, b byte, slow func(Site, Array, byte) Array) Array {
	st := a.store
	if int(uint32(a.bits>>32+a.bits)) != len(st.bytes) || len(st.bytes) == cap(st.bytes) {
		return slow(s, a, b)
	}
	st.bytes = append(st.bytes, b)
	a.bits++
	return a
}

func appendByteSlow(s Site, a Array, b byte) Array { return alone(Append(s, a, Small(int64(b)))) }

// AppendInt is [Append] for a small integer, and an array that is unlikely to hold only bytes.
func AppendInt(s Site, a Array, n int64) Array { return appendInt(s, a, n, appendIntSlow) }

func appendInt(s Site, a Array, n int64, slow func(Site, Array, int64) Array) Array {
	st := a.store
	if int(uint32(a.bits>>32+a.bits)) != len(st.ints) || len(st.ints) == cap(st.ints) {
		return slow(s, a, n)
	}
	st.ints = append(st.ints, n)
	a.bits++
	return a
}

func appendIntSlow(s Site, a Array, n int64) Array {
	if a.width() != byteWidth {
		return alone(Append(s, a, Small(n)))
	}
	longer := s.extended(a, 1, intWidth)
	longer.store.ints[longer.bits>>32+a.Len()] = n
	return alone(longer)
}

// alone marks a new array as shared unless it is all of its store, as one that is changed in place must be.
func alone(a Array) Array {
	if a.store.pinned || a.bits != a.store.size() {
		Share(a)
	}
	return a
}

// Prefix returns that many elements from the start of an array that has them.
func Prefix(s Site, a Array, count int64) Array { return Window(s, a, 0, count) }

// PrefixInPlace is [Prefix] on the terms of [AssignInPlace]. It gives up the other elements,
// so an array that serves as a stack grows into their room again.
func PrefixInPlace(s Site, a Array, count int64) Array {
	if a.store.revisions != 0 || count == 0 {
		return Prefix(s, a, count)
	}
	a.store.truncate(count)
	return Array{a.store, count}
}

// Concat concatenates the arrays.
func Concat(s Site, a, b Array) Array {
	switch {
	case b.bits == 0:
		return a
	case a.bits == 0:
		return b
	case b.Len() == 1:
		return Append(s, a, b.At(0))
	case b.Len() > max(a.Len(), shortLen):
		return s.prefixed(a, b)
	}
	if x, y, ok := bothBytes(a, b); ok && len(x)+len(y) <= shortLen {
		both, to := MakeBytes(s, int64(len(x)+len(y)))
		copy(to[copy(to, x):], y)
		return both
	}
	longer := s.extended(a, b.Len(), b.width())
	longer.store.write(longer.bits>>32+a.Len(), b)
	return longer
}

// Prepend puts a before the elements of b.
func Prepend(s Site, a Value, b Array) Array {
	if st := b.store; st.front > 0 && b.bits>>32 == int64(st.front) && a.width() <= st.width() {
		st.front--
		st.set(int64(st.front), a)
		return Array{st, b.bits - 1<<32 + 1}
	}
	if bytes, ok := b.bytes(); ok && len(bytes) < shortLen && a.width() == byteWidth {
		return prepended(s, byte(a.bits), bytes, MakeBytes)
	}
	if ints, ok := b.ints(); ok && len(ints) < shortLen && a.ref == nil {
		return prepended(s, a.bits, ints, MakeInts)
	}
	return Concat(s, Singleton(s, a), b)
}

func prepended[T compact](s Site, first T, rest []T, create maker[T]) Array {
	a, to := create(s, int64(len(rest))+1)
	to[0] = first
	copy(to[1:], rest)
	return a
}

// prefixed is [Concat] for an a that is shorter than b.
func (s Site) prefixed(a, b Array) Array {
	from, to := b.bounds()
	st := b.store
	if from != int64(st.front) || from < a.Len() || a.width() > st.width() {
		s.checkLen(b.Len())
		// One that has grown at its end may do so again.
		grown := st.size() < st.capacity()
		from = a.Len() + b.Len()/2
		st, to = s.relocate(b, a.width(), from, 0, grown), from+b.Len()
	}
	from -= a.Len()
	st.write(from, a)
	st.front = int32(from)
	return st.window(from, to)
}

// Assign replaces the element at index b with c; a negative index counts from the end,
// and zeros fill any gap.
func Assign(s Site, a Array, b int64, c Value) Array {
	size := a.Len()
	if b < 0 {
		b += size
	}
	from, to := a.bounds()
	switch {
	case b == size && size > shortLen:
		// A store of its own makes the result safe for AssignInPlace, at the price of one note.
		return Assign(s, Append(s, a, c), b, c)
	case 0 <= b && b < size && a.revisable(c):
		return s.revise(a.store, from+b, c).window(from, to)
	}
	before := max(-max(b, -maxLen-1), 0)
	st := s.relocate(a, c.width(), before, max(min(b, maxLen)+1-size, 0), b >= size-1)
	st.set(b+before, c)
	return st.window(0, st.size())
}

// AssignInPlace is [Assign] for an array that Assign or [Filled] returned, perhaps grown by
// [AppendByte] or [AppendInt], if nothing else refers to it and nothing will use it again.
func AssignInPlace(s Site, a Array, b int64, c Value) Array {
	return overwriteByte(s, a, b, c, overwriteInt)
}

// AssignIntInPlace is [AssignInPlace] for an array that is unlikely to be stored as bytes.
func AssignIntInPlace(s Site, a Array, b int64, c Value) Array {
	return overwrite(s, a, b, c, AssignInPlace)
}

func overwriteByte(s Site, a Array, b int64, c Value, slow overwriter) Array {
	if uint64(b) >= uint64(len(a.store.bytes)) || c.ref != nil || uint64(c.bits) > math.MaxUint8 ||
		a.store.revisions != 0 {
		return slow(s, a, b, c)
	}
	a.store.bytes[b] = byte(c.bits)
	return a
}

func overwriteInt(s Site, a Array, b int64, c Value) Array {
	return overwrite(s, a, b, c, overwriteSlow)
}

type overwriter func(s Site, a Array, b int64, c Value) Array

func overwrite(s Site, a Array, b int64, c Value, slow overwriter) Array {
	if uint64(b) >= uint64(len(a.store.ints)) || c.ref != nil || a.store.revisions != 0 {
		return slow(s, a, b, c)
	}
	a.store.ints[b] = c.bits
	return a
}

func overwriteSlow(s Site, a Array, b int64, c Value) Array {
	if uint64(b) >= uint64(len(a.store.values)) || a.store.revisions != 0 {
		return Assign(s, a, b, c)
	}
	a.store.values[b] = c
	return a
}

// Slot returns the element that [Assign] would replace: 0 if it would extend the array.
func Slot(a Array, i int64) Value { return slot(a, i, slotSlow) }

// The fast path is for an array that is all of its store, as one that Assign has copied is.
func slot(a Array, i int64, slow func(Array, int64) Value) Value {
	if ints := a.store.ints; a.bits == int64(len(ints)) && uint64(i) < uint64(len(ints)) {
		return Value{bits: ints[i]}
	}
	return slow(a, i)
}

func slotSlow(a Array, i int64) Value {
	if i < 0 {
		i += a.Len()
	}
	if uint64(i) >= uint64(a.Len()) {
		return Value{}
	}
	return a.At(i)
}

// Share marks an array that something else may refer to, which [AssignInPlace] then does not change.
func Share(a Array) {
	if a.bits != 0 && a.store.revisions == 0 {
		a.store.revisions = 1
	}
}
