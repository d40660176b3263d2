package q7

import (
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

func write(p *rt.Process, b *strings.Builder, text string, at rt.Pos) {
	if b.Cap()-b.Len() < len(text) {
		makeRoom(p, b, len(text), at)
	}
	b.WriteString(text)
}

func makeRoom(p *rt.Process, b *strings.Builder, n int, at rt.Pos) {
	p.ReserveEach(2*int64(b.Cap())+int64(n), 1, at) // as Grow allocates
	b.Grow(n)
}

func repeatText(p *rt.Process, text string, count int64, at rt.Pos) Value {
	if text == "" || count <= 0 {
		return String("")
	}
	p.ReserveEach(count, len(text), at)
	return String(strings.Repeat(text, int(count)))
}

// Character is K on anything but a STRING.
func Character(p *rt.Process, x Value, at rt.Pos) Value {
	if x.Kind() != KindInt {
		Mismatch("K", at, x)
	}
	if x.n < 0 || x.n > utf8.MaxRune || !utf8.ValidRune(rune(x.n)) {
		rt.Fail(at, fmt.Sprintf("%d is not the code point of a character", x.n))
	}
	if x.n < utf8.RuneSelf {
		return Value{1, &ascii[x.n]}
	}
	p.Reserve(int(unsafe.Sizeof(object{})), at)
	return String(string(rune(x.n)))
}

// ascii holds the strings of one byte, so that making one allocates nothing.
var ascii = func() (objects [utf8.RuneSelf]object) {
	for c := range objects {
		objects[c] = object{kind: KindString, text: string(rune(c))}
	}
	return objects
}()

// PushCodePoints is K on a STRING.
func (s *Stack) PushCodePoints(text string, at rt.Pos) {
	count := utf8.RuneCountInString(text)
	i := s.extend(count, at) + count
	for _, r := range text {
		i--
		s.own.set(s.p, i, Int(int64(r)), at)
	}
}

// Placeholder is what f replaces.
const Placeholder = "%s"

// Fill is f. It takes its values from y if that is a QUEUE, and otherwise from the stack.
func (s *Stack) Fill(x, y Value, at rt.Pos) Value {
	if x.Kind() != KindString {
		Mismatch("f", at, x)
	}
	values := make([]Value, 0, 8)
	for range strings.Count(x.Text(), Placeholder) {
		if y.Kind() == KindQueue {
			values = append(values, y.Queue().Take(at))
		} else {
			values = append(values, s.Pop(at))
		}
	}
	return FillWith(s.p, x.Text(), at, values...)
}

// FillWith is f with its values at hand, one for each placeholder.
func FillWith(p *rt.Process, format string, at rt.Pos, values ...Value) Value {
	var text strings.Builder
	makeRoom(p, &text, len(format)+8*len(values), at)
	for _, v := range values {
		var before string
		before, format, _ = strings.Cut(format, Placeholder)
		write(p, &text, before, at)
		writeValue(p, &text, v, at)
	}
	write(p, &text, format, at)
	return String(text.String())
}
