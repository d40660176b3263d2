package q7

import (
	"strconv"
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
)

// The functions in this file add to either end of a STRING or a CODE, and keep its kind. Each takes
// amortised time for what it adds, as long as nothing has been added to that end of that text before.

// maxDigits is the length of the longest INT as text.
const maxDigits = len("-9223372036854775808")

// Append returns v with text after it.
func (m *Machine) Append(v Value, text string, at rt.Pos) Value { return m.texts.append(v, text, at) }

func (t *texts) append(v Value, text string, at rt.Pos) Value {
	if text == "" {
		return v
	}
	if v.roomAfter() < len(text) {
		v = t.withRoomAfter(v, len(text), at)
	}
	return v.grownAtEnd(copy(v.ref.bytes[v.end():], text))
}

// Prepend returns v with text in front of it.
func (m *Machine) Prepend(v Value, text string, at rt.Pos) Value { return m.texts.prepend(v, text, at) }

func (t *texts) prepend(v Value, text string, at rt.Pos) Value {
	if text == "" {
		return v
	}
	if v.roomBefore() < len(text) {
		v = t.withRoomBefore(v, len(text), at)
	}
	return v.grownInFront(copy(v.ref.bytes[int(v.start())-len(text):], text))
}

// Join returns one text after another of the same kind. It adds the shorter to the longer.
func (m *Machine) Join(x, o Value, at rt.Pos) Value { return m.texts.join(x, o, at) }

func (t *texts) join(x, o Value, at rt.Pos) Value {
	if o.length() > x.length() {
		return t.prepend(o, x.Text(), at)
	}
	return t.append(x, o.Text(), at)
}

// appendValue is + where x is a STRING or a CODE.
func (t *texts) appendValue(x, o Value, at rt.Pos) Value {
	switch o.Kind() {
	case KindInt:
		return t.appendInt(x, o.n, at)
	case x.ref.kind:
		return t.join(x, o, at)
	default:
		return t.append(x, Format(t.p, o, at), at)
	}
}

// AppendRune returns v with a character after it.
func (m *Machine) AppendRune(v Value, r rune, at rt.Pos) Value {
	return m.appendASCII(v, r, at, (*Machine).appendRune)
}

func (m *Machine) appendASCII(v Value, r rune, at rt.Pos, slow func(*Machine, Value, rune, rt.Pos) Value) Value {
	o := v.ref
	if uint32(v.n) != o.end || uint(o.end) >= uint(len(o.bytes)) || r >= utf8.RuneSelf {
		return slow(m, v, r, at)
	}
	o.bytes[o.end] = byte(r)
	o.end++
	v.n++
	return v
}

func (m *Machine) appendRune(v Value, r rune, at rt.Pos) Value {
	if v.roomAfter() < utf8.UTFMax {
		v = m.texts.withRoomAfter(v, utf8.UTFMax, at)
	}
	return v.grownAtEnd(utf8.EncodeRune(v.ref.bytes[v.end():], r))
}

// PrependRune returns v with a character in front of it.
func (m *Machine) PrependRune(v Value, r rune, at rt.Pos) Value {
	return m.prependASCII(v, r, at, (*Machine).prependRune)
}

func (m *Machine) prependASCII(v Value, r rune, at rt.Pos, slow func(*Machine, Value, rune, rt.Pos) Value) Value {
	o := v.ref
	if uint32(v.n>>32) != o.start || o.start == uint32(o.floor) || r >= utf8.RuneSelf {
		return slow(m, v, r, at)
	}
	o.start--
	o.bytes[o.start] = byte(r)
	v.n -= 1 << 32
	return v
}

func (m *Machine) prependRune(v Value, r rune, at rt.Pos) Value {
	size := utf8.RuneLen(r)
	if v.roomBefore() < size {
		v = m.texts.withRoomBefore(v, size, at)
	}
	return v.grownInFront(utf8.EncodeRune(v.ref.bytes[int(v.start())-size:], r))
}

// AppendInt returns v with an INT after it.
func (m *Machine) AppendInt(v Value, n int64, at rt.Pos) Value {
	return m.texts.appendDigit(v, n, at, (*texts).appendInt)
}

func (t *texts) appendDigit(v Value, n int64, at rt.Pos, slow func(*texts, Value, int64, rt.Pos) Value) Value {
	o := v.ref
	if uint32(v.n) != o.end || uint(o.end) >= uint(len(o.bytes)) || uint64(n) > 9 {
		return slow(t, v, n, at)
	}
	o.bytes[o.end] = '0' + byte(n)
	o.end++
	v.n++
	return v
}

func (t *texts) appendInt(v Value, n int64, at rt.Pos) Value {
	if v.roomAfter() < maxDigits {
		v = t.withRoomAfter(v, maxDigits, at)
	}
	room := v.ref.bytes[v.end():]
	return v.grownAtEnd(len(strconv.AppendInt(room[:0], n, 10)))
}

// PrependInt returns v with an INT in front of it.
func (m *Machine) PrependInt(v Value, n int64, at rt.Pos) Value {
	return m.texts.prependDigit(v, n, at, (*texts).prependInt)
}

func (t *texts) prependDigit(v Value, n int64, at rt.Pos, slow func(*texts, Value, int64, rt.Pos) Value) Value {
	o := v.ref
	if uint32(v.n>>32) != o.start || o.start == uint32(o.floor) || uint64(n) > 9 {
		return slow(t, v, n, at)
	}
	o.start--
	o.bytes[o.start] = '0' + byte(n)
	v.n -= 1 << 32
	return v
}

func (t *texts) prependInt(v Value, n int64, at rt.Pos) Value {
	if v.roomBefore() < maxDigits {
		v = t.withRoomBefore(v, maxDigits, at)
	}
	room := v.ref.bytes[:v.start()]
	first := len(room) - 1
	rest := uint64(max(n, -n)) // right for the least INT too
	for ; rest >= 10; rest /= 10 {
		room[first] = '0' + byte(rest%10)
		first--
	}
	room[first] = '0' + byte(rest)
	if n < 0 {
		first--
		room[first] = '-'
	}
	return v.grownInFront(len(room) - first)
}
