package q7

import (
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/internal/substring"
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

// newText returns a STRING's object, and room for its text. A short one is a single allocation.
func newText(p *rt.Process, size int, at rt.Pos) (*object, []byte) {
	p.Reserve(int(unsafe.Sizeof(object{}))+size, at)
	switch {
	case size <= 32:
		both := new(struct {
			object
			room [32]byte
		})
		return &both.object, both.room[:size]
	case size <= 80:
		both := new(struct {
			object
			room [80]byte
		})
		return &both.object, both.room[:size]
	}
	return new(object), make([]byte, size)
}

// holding makes o a STRING of bytes that will not change again.
func (o *object) holding(text []byte) Value {
	o.kind, o.text = KindString, unsafe.String(unsafe.SliceData(text), len(text))
	return Value{int64(len(text)), o}
}

func removeLong(p *rt.Process, text, unwanted string, at rt.Pos) Value {
	p.Reserve(len(text), at)
	var kept strings.Builder
	var from int64
	for start := range substring.InText(text, unwanted).All(p, at) {
		kept.WriteString(text[from:start])
		from = start + int64(len(unwanted))
	}
	kept.WriteString(text[from:])
	return String(kept.String())
}

// remove is - on STRINGs.
func remove(p *rt.Process, x Value, unwanted string, at rt.Pos) Value {
	text := x.Text()
	switch {
	case len(unwanted) > substring.Short:
		return removeLong(p, text, unwanted, at)
	case unwanted == "" || !strings.Contains(text, unwanted):
		return x
	case len(unwanted) > 1:
		p.Reserve(len(text), at)
		return String(strings.ReplaceAll(text, unwanted, ""))
	}
	ref, kept := newText(p, len(text), at)
	length, skipped := int64(0), unwanted[0]
	for _, b := range []byte(text) { // with no branch to mispredict
		kept[length] = b
		length += Bit(b != skipped)
	}
	return ref.holding(kept[:length])
}

// Character is K on anything but a STRING.
func Character(p *rt.Process, x Value, at rt.Pos) Value { return character(p, x, at, anyCharacter) }

func character(p *rt.Process, x Value, at rt.Pos, slow func(*rt.Process, Value, rt.Pos) Value) Value {
	if x.ref == nil && uint64(x.n) < utf8.RuneSelf {
		return Value{1, &ascii[x.n]}
	}
	return slow(p, x, at)
}

func anyCharacter(p *rt.Process, x Value, at rt.Pos) Value {
	if x.Kind() != KindInt {
		Mismatch("K", at, x)
	}
	p.Reserve(int(unsafe.Sizeof(object{})), at)
	return String(string(codePoint(x.n, at)))
}

func codePoint(n int64, at rt.Pos) rune {
	if n < 0 || n > utf8.MaxRune || !utf8.ValidRune(rune(n)) {
		rt.Fail(at, fmt.Sprintf("%d is not the code point of a character", n))
	}
	return rune(n)
}

// PrintCharacter is K on an INT, and then p.
func PrintCharacter(p *rt.Process, n int64, at rt.Pos) { printCharacter(p, n, at, printRune) }

func printCharacter(p *rt.Process, n int64, at rt.Pos, slow func(*rt.Process, int64, rt.Pos)) {
	if !p.PrintASCII(n) {
		slow(p, n, at)
	}
}

func printRune(p *rt.Process, n int64, at rt.Pos) { p.PrintRune(codePoint(n, at)) }

// ascii holds the strings of one byte, so that making one allocates nothing.
var ascii = func() (objects [utf8.RuneSelf]object) {
	for c := range objects {
		objects[c] = object{kind: KindString, text: string(rune(c))}
	}
	return objects
}()

// PushCodePoints is K on a STRING.
func (s *Stack) PushCodePoints(text string, at rt.Pos) {
	first := s.extend(len(text), at)
	added := s.own.words[first:]
	var all byte
	for i, b := range []byte(text) {
		added[len(added)-1-i] = int64(b)
		all |= b
	}
	if all >= utf8.RuneSelf {
		i := first + utf8.RuneCountInString(text)
		s.own.words = s.own.words[:i]
		for _, r := range text {
			i--
			s.own.words[i] = int64(r)
		}
	}
	refs := s.own.refs
	clear(refs[min(first, len(refs)):min(len(s.own.words), len(refs))])
}

// PushDigits is K on the STRING of an INT.
func (s *Stack) PushDigits(n int64, at rt.Pos) {
	for rest := uint64(max(n, -n)); ; { // right for the least INT too
		s.Push(Int('0'+int64(rest%10)), at)
		if rest /= 10; rest == 0 {
			break
		}
	}
	if n < 0 {
		s.Push(Int('-'), at)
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
