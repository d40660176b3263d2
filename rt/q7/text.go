package q7

import (
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/internal/substring"
)

// RepeatText is * on a STRING and an INT.
func RepeatText(p *rt.Process, text string, count int64, at rt.Pos) Value {
	if text == "" || count <= 0 {
		return empty()
	}
	p.ReserveEach(count, len(text), at)
	checkLength(count*int64(len(text)), at)
	return String(strings.Repeat(text, int(count)))
}

// RepeatFrom is [RepeatText] for the first length bytes of copies, a STRING that repeats those bytes.
// It must come from [String]. A result that is no longer than copies shares its memory.
func RepeatFrom(p *rt.Process, copies Value, length int, count int64, at rt.Pos) Value {
	if most := int64(copies.length()); 0 <= count && count <= most && count*int64(length) <= most {
		return Value{count * int64(length), copies.ref}
	}
	return RepeatText(p, copies.Text()[:length], count, at)
}

// Remove is - on STRINGs.
func (m *Machine) Remove(x Value, unwanted string, at rt.Pos) Value {
	return m.texts.remove(x, unwanted, at)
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

func (t *texts) remove(x Value, unwanted string, at rt.Pos) Value {
	text := x.Text()
	switch {
	case len(unwanted) > substring.Short:
		return removeLong(t.p, text, unwanted, at)
	case unwanted == "" || !strings.Contains(text, unwanted):
		return x
	case len(unwanted) > 1:
		t.p.Reserve(len(text), at)
		return String(strings.ReplaceAll(text, unwanted, ""))
	}
	v := t.withRoomAfter(empty(), len(text), at)
	kept, length, skipped := v.ref.bytes[v.end():], int64(0), unwanted[0]
	for _, b := range []byte(text) { // with no branch to mispredict
		kept[length] = b
		length += Bit(b != skipped)
	}
	if length == 0 {
		return empty()
	}
	return v.grownAtEnd(int(length))
}

// Character is K on anything but a STRING.
func Character(p *rt.Process, x Value, at rt.Pos) Value { return character(p, x, at, anyCharacter) }

func character(p *rt.Process, x Value, at rt.Pos, slow func(*rt.Process, Value, rt.Pos) Value) Value {
	if x.ref == nil && uint64(x.n) < utf8.RuneSelf {
		return Value{x.n<<32 | (x.n + 1), &ascii}
	}
	return slow(p, x, at)
}

func anyCharacter(p *rt.Process, x Value, at rt.Pos) Value {
	if x.Kind() != KindInt {
		Mismatch("K", at, x)
	}
	p.Reserve(int(unsafe.Sizeof(object{})), at)
	return String(string(CodePoint(x.n, at)))
}

// CodePoint returns n, and fails if it is the code point of no character.
func CodePoint(n int64, at rt.Pos) rune {
	if uint64(n) >= utf8.RuneSelf {
		checkCodePoint(n, at)
	}
	return rune(n)
}

func checkCodePoint(n int64, at rt.Pos) {
	if n < 0 || n > utf8.MaxRune || !utf8.ValidRune(rune(n)) {
		rt.Fail(at, fmt.Sprintf("%d is not the code point of a character", n))
	}
}

// PrintCharacter is K on an INT, and then p.
func PrintCharacter(p *rt.Process, n int64, at rt.Pos) { printCharacter(p, n, at, printRune) }

func printCharacter(p *rt.Process, n int64, at rt.Pos, slow func(*rt.Process, int64, rt.Pos)) {
	if !p.PrintASCII(n) {
		slow(p, n, at)
	}
}

func printRune(p *rt.Process, n int64, at rt.Pos) { p.PrintRune(CodePoint(n, at)) }

// ascii holds every STRING of one byte, so that making one allocates nothing.
var ascii = func() object {
	bytes := make([]byte, utf8.RuneSelf)
	for c := range bytes {
		bytes[c] = byte(c)
	}
	return object{kind: KindString, bytes: bytes, end: utf8.RuneSelf}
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
		rest /= 10
		if rest == 0 {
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
func (s *Stack) Fill(x, y Value, at rt.Pos) Value { return (&texts{p: s.p}).fillFrom(s, x, y, at) }

func (t *texts) fillFrom(s *Stack, x, y Value, at rt.Pos) Value {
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
	return t.fill(x.Text(), values, at)
}

// fill is f with its values at hand, one for each placeholder.
func (t *texts) fill(format string, values []Value, at rt.Pos) Value {
	filled := empty()
	for _, v := range values {
		var before string
		before, format, _ = strings.Cut(format, Placeholder)
		filled = t.appendValue(t.append(filled, before, at), v, at)
	}
	return t.append(filled, format, at)
}
