package q7

import (
	"strconv"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A buffer holds a text that can be extended in place, at either end.
//
// The values that share an object are all prefixes of its text, or all suffixes.
// That text reaches to one end of the buffer, so adding at that end only makes
// a longer value. Turning to the other end takes a new object, which takes over the buffer.
type buffer struct {
	bytes      []byte
	start, end int // of the part that is written, and never changes again
}

// lineSize is the least room that a growing text gets.
const lineSize = 72

// A shortText is an object with its buffer, in one allocation.
type shortText struct {
	object object
	buffer buffer
	bytes  [lineSize]byte
}

// Append is + where x is a STRING or a CODE. It takes amortised time for the
// shorter text alone, as long as nothing has been added to the longer one yet.
func Append(p *rt.Process, x, o Value, at rt.Pos) Value {
	// Most strings are built a character at a time.
	if o.ref != nil && o.ref.kind == x.ref.kind {
		if b := x.ref.buffer; o.n == 1 && x.canGrow() && !x.ref.suffixes && b.end < len(b.bytes) {
			b.bytes[b.end] = o.Text()[0]
			b.end++
			return Value{x.n + 1, x.ref}
		}
		if x.n == 1 && o.hasRoomInFront() {
			return o.withInFront(x.Text()[0])
		}
	}
	return appendAny(p, x, o, at)
}

// Prepend is [Append] on two STRINGs, of which o is the likelier to grow on.
// Lengths alone cannot tell that at the start, and a wrong guess costs a new buffer.
func Prepend(p *rt.Process, x, o Value, at rt.Pos) Value {
	switch {
	case x.n == 1 && o.hasRoomInFront():
		return o.withInFront(x.Text()[0])
	case x.n == o.n:
		return extend(p, o, x.Text(), true, at)
	}
	return appendAny(p, x, o, at)
}

func (v Value) hasRoomInFront() bool { return v.ref.suffixes && v.canGrow() && v.ref.buffer.start > 0 }

func (v Value) withInFront(c byte) Value {
	b := v.ref.buffer
	b.start--
	b.bytes[b.start] = c
	return Value{v.n + 1, v.ref}
}

func appendAny(p *rt.Process, x, o Value, at rt.Pos) Value {
	switch kind := o.Kind(); {
	case kind == KindInt:
		var digits [20]byte
		return extend(p, x, string(strconv.AppendInt(digits[:0], o.n, 10)), false, at)
	case kind != x.ref.kind:
		return extend(p, x, Format(p, o, at), false, at)
	case x.n == 0:
		return o
	case o.n > x.n && (o.canGrow() || !x.canGrow()):
		return extend(p, o, x.Text(), true, at)
	}
	return extend(p, x, o.Text(), false, at)
}

// canGrow reports whether v is all the text of a buffer.
func (v Value) canGrow() bool {
	b := v.ref.buffer
	return b != nil && b.end-b.start == int(v.n)
}

// extend returns v with a text after it, or in front of it.
func extend(p *rt.Process, v Value, text string, inFront bool, at rt.Pos) Value {
	if text == "" {
		return v
	}
	ref, b := v.ref, v.ref.buffer
	switch {
	case !v.canGrow():
		p.Reserve(int(unsafe.Sizeof(shortText{})), at)
		short := &shortText{}
		ref, b = &short.object, &short.buffer
		if b.bytes = short.bytes[:]; int(v.n)+len(text) > len(b.bytes) {
			b.bytes = newBytes(p, int(v.n)+len(text), at)
		}
		if inFront {
			b.start = len(b.bytes) - int(v.n)
		}
		b.end = b.start + copy(b.bytes[b.start:], v.Text())
	case ref.suffixes != inFront:
		p.Reserve(int(unsafe.Sizeof(object{})), at)
		ref.buffer, ref = nil, &object{}
	}
	if inFront {
		b.makeRoom(p, len(text), 0, at)
		b.start -= copy(b.bytes[b.start-len(text):], text)
		ref.text = unsafe.String(&b.bytes[0], b.end)
	} else {
		b.makeRoom(p, 0, len(text), at)
		b.end += copy(b.bytes[b.end:], text)
		ref.text = unsafe.String(&b.bytes[b.start], len(b.bytes)-b.start)
	}
	ref.kind, ref.suffixes, ref.buffer = v.ref.kind, inFront, b
	return Value{int64(b.end - b.start), ref}
}

// makeRoom sees that so many bytes are free before and after the text. A side
// that lacks them gets room for as much again as there is, and at least for a line.
func (b *buffer) makeRoom(p *rt.Process, before, after int, at rt.Pos) {
	text, front, back := b.bytes[b.start:b.end], b.start, len(b.bytes)-b.end
	switch {
	case before > front:
		front = before + max(len(text), lineSize)
	case after > back:
		back = after + max(len(text), lineSize)
	default:
		return
	}
	b.bytes = newBytes(p, front+len(text)+back, at)
	b.start, b.end = front, front+copy(b.bytes[front:], text)
}

func newBytes(p *rt.Process, size int, at rt.Pos) []byte {
	return rt.Grow(p, []byte(nil), size, at)[:size]
}
