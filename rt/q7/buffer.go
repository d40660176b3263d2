package q7

import (
	"math"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A text is a range of an object's bytes, and written bytes never change. So a text that ends
// where the written part ends can grow in place: the longer text shares the bytes of the shorter.
//
//	bytes   . . . a b c d . . .        "bc" must be copied to grow at either end.
//	              ^start  ^end         "bcd" can grow at its end, and "abcd" at both.
//
// A long text has an object to itself, which doubles when it is full.
// Short STRINGs follow one another in a shared chunk, so most of them allocate nothing.

const (
	// maxShort is the length of the longest text that is put in a chunk.
	maxShort = 192
	// maxText is the length of the longest text: a [Value] has 32 bits for its end.
	maxText = math.MaxUint32
)

// texts makes the STRINGs and CODEs of a run.
type texts struct {
	p *rt.Process
	// The chunks in use: one is filled from its start, and the other from its end.
	forward, backward *object
}

// A chunk is an object with its bytes, in one allocation.
// It is small, because any one text in it keeps all of it alive.
type chunk struct {
	object
	room [448]byte
}

// A firstChunk is smaller still, because a caller with no machine drops its chunk after one text.
type firstChunk struct {
	object
	room [72]byte
}

func empty() Value { return Value{ref: &emptyObject} }

// roomAfter returns how many bytes can be added at the end of a text in place.
func (v Value) roomAfter() int {
	if v.end() != v.ref.end {
		return 0
	}
	return len(v.ref.bytes) - int(v.end())
}

// roomBefore returns how many bytes can be added in front of a text in place.
func (v Value) roomBefore() int {
	if v.start() != v.ref.start {
		return 0
	}
	return int(v.start())
}

// grownAtEnd returns a text with the n bytes that have just been written after it.
func (v Value) grownAtEnd(n int) Value {
	v.ref.end += uint32(n)
	return Value{v.n + int64(n), v.ref}
}

// grownInFront returns a text with the n bytes that have just been written before it.
func (v Value) grownInFront(n int) Value {
	v.ref.start -= uint32(n)
	return Value{v.n - int64(n)<<32, v.ref}
}

// withRoomAfter returns a copy of a text that has room for n more bytes at its end.
func (t *texts) withRoomAfter(v Value, n int, at rt.Pos) Value {
	size := v.length() + n
	if v.ref.kind != KindString || n > maxShort || size > maxShort {
		return t.copyAlone(v, int64(v.roomBefore()), growth(v, n), at)
	}
	if t.forward == nil || len(t.forward.bytes)-int(t.forward.end) < size {
		t.forward = t.newChunk(t.forward == nil, size, at)
	}
	o := t.forward
	start := o.end
	o.end += uint32(copy(o.bytes[start:], v.Text()))
	return Value{int64(start)<<32 | int64(o.end), o}
}

// withRoomBefore returns a copy of a text that has room for n more bytes in front.
func (t *texts) withRoomBefore(v Value, n int, at rt.Pos) Value {
	size := v.length() + n
	if v.ref.kind != KindString || n > maxShort || size > maxShort {
		return t.copyAlone(v, growth(v, n), int64(v.roomAfter()), at)
	}
	if t.backward == nil || int(t.backward.start) < size {
		t.backward = t.newChunk(t.backward == nil, size, at)
		t.backward.start = uint32(len(t.backward.bytes))
		t.backward.end = t.backward.start
	}
	o := t.backward
	end := o.start
	o.start -= uint32(copy(o.bytes[int(end)-v.length():], v.Text()))
	return Value{int64(o.start)<<32 | int64(end), o}
}

// newChunk returns an empty chunk with room for size bytes, which is at most maxShort.
func (t *texts) newChunk(first bool, size int, at rt.Pos) *object {
	if first && size <= len(firstChunk{}.room) {
		t.p.Reserve(int(unsafe.Sizeof(firstChunk{})), at)
		c := new(firstChunk)
		c.kind, c.bytes = KindString, c.room[:]
		return &c.object
	}
	t.p.Reserve(int(unsafe.Sizeof(chunk{})), at)
	c := new(chunk)
	c.kind, c.bytes = KindString, c.room[:]
	return &c.object
}

// growth returns the room for a text that needs n more bytes: those, and as much again as it has.
func growth(v Value, n int) int64 {
	const least = 32
	spare := min(int64(max(v.length(), least)), maxText-int64(v.length())-int64(n))
	return int64(n) + max(spare, 0)
}

// copyAlone returns a copy of a text in an object of its own, with that much room on each side.
func (t *texts) copyAlone(v Value, before, after int64, at rt.Pos) Value {
	size := before + int64(v.length()) + after
	t.p.ReserveEach(size, 1, at)
	checkLength(size, at)
	t.p.Reserve(int(unsafe.Sizeof(object{})), at)
	o := &object{kind: v.ref.kind, bytes: make([]byte, size), start: uint32(before), end: uint32(size - after)}
	rt.Copy(o.bytes[before:], v.ref.bytes[v.start():v.end()])
	return Value{before<<32 | int64(o.end), o}
}

func checkLength(length int64, at rt.Pos) {
	if length > maxText {
		rt.Fail(at, "out of memory: a text cannot take more than 4 GiB")
	}
}
