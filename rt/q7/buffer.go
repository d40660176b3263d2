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
// Short texts follow one another in a shared chunk, so most of them allocate nothing.

const (
	// maxShort is the length of the longest text that is put in a chunk.
	maxShort = 192
	// leastGap is the least spare room that is left in front of a short text which grows at both ends.
	leastGap = 16
	// maxText is the length of the longest text: a [Value] has 32 bits for its end.
	maxText = math.MaxUint32
)

// texts makes the STRINGs and CODEs of a run.
type texts struct {
	p      *rt.Process
	chunks [2]chunks // for STRINGs, and for CODEs
}

// chunks are those in use for one kind. One is filled from its start, and the other from its end.
type chunks struct{ forward, backward *object }

// A chunk is an object with its bytes, in one allocation.
// It is small, because any one text in it keeps all of it alive.
type chunk struct {
	object
	room [2*maxShort + 4*leastGap]byte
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
	return int(v.start()) - int(v.ref.floor)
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
	if n > maxShort-v.length() {
		return t.copyAlone(v, int64(v.roomBefore()), growth(v, n), at)
	}
	return t.copyForward(v, 0, n, at)
}

// withRoomBefore returns a copy of a text that has room for n more bytes in front.
func (t *texts) withRoomBefore(v Value, n int, at rt.Pos) Value {
	in := t.chunksFor(v)
	switch {
	case n > maxShort-v.length():
		return t.copyAlone(v, growth(v, n), int64(v.roomAfter()), at)
	case v.ref == in.forward: // it has grown at its end, and may do so again
		return t.copyForward(v, n+max(v.length(), leastGap), 0, at)
	}
	if size := v.length() + n; in.backward == nil || int(in.backward.start) < size {
		in.backward = t.newChunk(v.ref.kind, in.backward == nil, size, at)
		in.backward.start = uint32(len(in.backward.bytes))
		in.backward.end = in.backward.start
	}
	o := in.backward
	end := o.start
	o.start -= uint32(copy(o.bytes[int(end)-v.length():], v.Text()))
	return Value{int64(o.start)<<32 | int64(end), o}
}

// copyForward returns a copy of a short text in the forward chunk, with that much room on each side.
func (t *texts) copyForward(v Value, before, after int, at rt.Pos) Value {
	in, size := t.chunksFor(v), before+v.length()+after
	if in.forward == nil || len(in.forward.bytes)-int(in.forward.end) < size {
		in.forward = t.newChunk(v.ref.kind, in.forward == nil, size, at)
	}
	o := in.forward
	start := o.end + uint32(before)
	o.floor, o.start = uint16(o.end), start
	o.end = start + uint32(copy(o.bytes[start:], v.Text()))
	return Value{int64(start)<<32 | int64(o.end), o}
}

func (t *texts) chunksFor(v Value) *chunks { return &t.chunks[v.ref.kind-KindString] }

// newChunk returns an empty chunk with room for size bytes.
func (t *texts) newChunk(kind Kind, first bool, size int, at rt.Pos) *object {
	if first && size <= len(firstChunk{}.room) {
		t.p.Reserve(int(unsafe.Sizeof(firstChunk{})), at)
		c := new(firstChunk)
		c.kind, c.bytes = kind, c.room[:]
		return &c.object
	}
	t.p.Reserve(int(unsafe.Sizeof(chunk{})), at)
	c := new(chunk)
	c.kind, c.bytes = kind, c.room[:]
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
