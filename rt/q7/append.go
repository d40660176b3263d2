package q7

import (
	"strconv"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A growing is a text that can be extended in place. A short one is a single allocation.
type growing struct {
	self   object
	buffer []byte
	short  [shortText]byte
}

const shortText = 24

// Append is + where x is a STRING or a CODE. It takes amortised time for the
// shorter text alone, as long as nothing has been added to the longer one yet.
func Append(p *rt.Process, x, o Value, at rt.Pos) Value {
	switch kind := o.Kind(); {
	case kind == KindInt:
		var digits [20]byte
		return extend(p, x, string(strconv.AppendInt(digits[:0], o.n, 10)), at)
	case kind != x.ref.kind:
		return extend(p, x, Format(p, o, at), at)
	case x.n == 0:
		return o
	case o.n > max(x.n, shortText) && o.canGrow():
		return prepend(p, x.Text(), o, at)
	}
	return extend(p, x, o.Text(), at)
}

// canGrow reports whether v is all the text of a buffer.
func (v Value) canGrow() bool { return v.ref.buffer != nil && len(v.ref.text) == int(v.n) }

func extend(p *rt.Process, x Value, text string, at rt.Pos) Value {
	if text == "" {
		return x
	}
	ref, length := x.ref, int(x.n)+len(text)
	if !x.canGrow() {
		p.Reserve(int(unsafe.Sizeof(growing{})), at)
		g := &growing{}
		g.buffer = append(rt.Grow(p, g.short[:0], length, at), x.Text()...)
		g.self.kind, g.self.buffer = ref.kind, &g.buffer
		ref = &g.self
	}
	if len(text) > cap(*ref.buffer)-len(*ref.buffer) {
		*ref.buffer = rt.Grow(p, *ref.buffer, len(text), at)
	}
	*ref.buffer = append(*ref.buffer, text...)
	return ref.last(length)
}

// prepend hands o's buffer on to a new object, since the old one's values start later.
func prepend(p *rt.Process, text string, o Value, at rt.Pos) Value {
	buffer, length := o.ref.buffer, len(text)+int(o.n)
	if len(*buffer) < length {
		spare := cap(*buffer) - len(*buffer)
		*buffer = rt.Grow(p, []byte(nil), length+int(o.n)+spare, at)[:length]
		*buffer = append(*buffer, o.Text()...)
	}
	copy((*buffer)[len(*buffer)-length:], text)
	p.Reserve(int(unsafe.Sizeof(object{})), at)
	o.ref.buffer = nil
	return (&object{kind: o.ref.kind, buffer: buffer}).last(length)
}

// last makes the buffer's last bytes the object's text. They never change again.
func (o *object) last(length int) Value {
	text := (*o.buffer)[len(*o.buffer)-length:]
	o.text = unsafe.String(unsafe.SliceData(text), length)
	return Value{int64(length), o}
}
