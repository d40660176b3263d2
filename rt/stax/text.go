package stax

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/q7go/q7go/rt/internal/ascii"
)

// Text returns the code points of a string.
func Text(s Site, text string) Array {
	if ascii.Valid(text) {
		a, bytes := MakeBytes(s, int64(len(text)))
		copy(bytes, text)
		return a
	}
	b := s.builder(int64(utf8.RuneCountInString(text)))
	b.addText(text)
	return b.Array()
}

// ofBytes returns an array of the bytes, which it copies.
func (s Site) ofBytes(bytes []byte) Array {
	a, to := MakeBytes(s, int64(len(bytes)))
	copy(to, bytes)
	return a
}

// flatText returns an array as string instructions see it: flat, and with spaces for zeros.
func (s Site) flatText(a Array) Array {
	if bytes, ok := a.bytes(); ok && !hasZero(bytes) {
		return a
	} else if ok {
		text, to := MakeBytes(s, a.Len())
		copyText(to, bytes)
		return text
	}
	text := s.builder(0)
	if ints, ok := a.ints(); ok {
		for _, n := range ints {
			text.Add(Small(int64(s.char(Small(n)))))
		}
		return text.Array()
	}
	s.walk(a, func(step walkStep, v Value) {
		if step == leaf {
			text.Add(Small(int64(s.char(v))))
		}
	})
	return text.Array()
}

// copyText is copy, with spaces for zeros.
func copyText(to, from []byte) {
	const low, high = 0x7f7f7f7f7f7f7f7f, ascii.HighBits
	for ; len(from) >= 8; to, from = to[8:], from[8:] {
		word := binary.LittleEndian.Uint64(from)
		zeros := ^(word&low + low | word) & high
		binary.LittleEndian.PutUint64(to, word|zeros>>2)
	}
	for i, b := range from {
		to[i] = cmp.Or(b, ' ')
	}
}

func hasZero(bytes []byte) bool { return strings.IndexByte(borrow(bytes), 0) >= 0 }

// char returns an element of a string as a character.
func (s Site) char(v Value) rune {
	s.expect(v, KindInt, "a string")
	switch {
	case v.bits == 0:
		return ' '
	case v.bits < 0 || v.bits > unicode.MaxRune:
		s.fail("expected a string, but an element is no code point")
	}
	return rune(v.bits)
}

// appendText appends an array, as a string, in UTF-8.
func (s Site) appendText(buffer []byte, a Array) []byte {
	if bytes, ok := a.bytes(); ok && ascii.Valid(borrow(bytes)) {
		start := len(buffer)
		buffer = grow(s, buffer, a.Len(), 0)[:start+len(bytes)]
		copyText(buffer[start:], bytes)
		return buffer
	}
	if ints, ok := a.ints(); ok {
		buffer = grow(s, buffer, a.Len(), 0)
		for _, n := range ints {
			if uint64(n-1) < utf8.RuneSelf-1 {
				buffer = append(buffer, byte(n))
			} else {
				buffer = utf8.AppendRune(grow(s, buffer, utf8.UTFMax, 0), s.char(Small(n)))
			}
		}
		return buffer
	}
	if rows, ok := a.values(); ok && !slices.ContainsFunc(rows, isNoCompactRow) {
		for _, row := range rows {
			s.m.Poll()
			buffer = s.appendText(buffer, row.Array())
		}
		return buffer
	}
	s.walk(a, func(step walkStep, v Value) {
		if step == leaf {
			buffer = utf8.AppendRune(grow(s, buffer, utf8.UTFMax, 0), s.char(v))
		}
	})
	return buffer
}

// isNoCompactRow reports whether v is anything but an array of small integers.
func isNoCompactRow(v Value) bool { return !v.Is(KindArray) || !v.Array().IsCompact() }

// borrowText is goString for a caller that is done with the string before it prints or borrows another.
func (s Site) borrowText(a Array) string {
	if bytes, ok := a.bytes(); ok && ascii.Plain(borrow(bytes)) {
		return borrow(bytes)
	}
	s.m.scratch = s.appendText(s.m.scratch[:0], a)
	return borrow(s.m.scratch)
}

func (s Site) goString(a Array) string { return borrow(s.appendText(nil, a)) }

// mapText changes each character of a string.
func (s Site) mapText(a Array, f func(rune) rune) Array {
	return s.mapChars(s.flatText(a), f)
}

// mapChars changes each element that is a code point, and leaves the others.
func (s Site) mapChars(a Array, f func(rune) rune) Array {
	if bytes, ok := a.bytes(); ok && ascii.Valid(borrow(bytes)) { // which f leaves so
		mapped, to := MakeBytes(s, a.Len())
		for i, b := range bytes {
			to[i] = byte(f(rune(b)))
		}
		return mapped
	}
	return s.mapped(a, func(v Value) Value {
		if v.ref != nil || uint64(v.bits) > unicode.MaxRune {
			return v
		}
		return Small(int64(f(rune(v.bits))))
	})
}

// Lower puts the string in lower case.
func Lower(s Site, a Array) Array {
	if lower, ok := s.recased(a, 'A'); ok {
		return lower
	}
	return s.mapText(a, unicode.ToLower)
}

// Upper puts the string in upper case.
func Upper(s Site, a Array) Array {
	if upper, ok := s.recased(a, 'a'); ok {
		return upper
	}
	upper := s.mapText(a, unicode.ToUpper)
	if IndexOf(s, upper, Small('ß')) < 0 {
		return upper
	}
	return ReplaceAll(s, upper, Text(s, "ß"), Text(s, "SS"))
}

// SetCase puts the string in upper case if b is 0, or else in lower case.
func SetCase(s Site, a Array, b int64) Array {
	a = Lower(s, a)
	if b == 0 {
		return Upper(s, a)
	}
	return a
}

func isLetter(r rune) bool { return 'a' <= r|' ' && r|' ' <= 'z' }

func isWordChar(r rune) bool { return isLetter(r) || '0' <= r && r <= '9' || r == '_' }

// SwapCase swaps the case of the letters from a to z.
func SwapCase(s Site, a Array) Array {
	return s.mapChars(a, func(r rune) rune {
		if isLetter(r) {
			return r ^ ' '
		}
		return r
	})
}

// TitleCase puts each word in lower case, but for its first letter.
func TitleCase(s Site, a Array) Array {
	inWord := false
	if title, ok := s.recased(a, 'A'); ok { // the array is new, so it may be changed
		text, _ := title.bytes()
		for i, b := range text {
			text[i] -= ' ' * byte(Bit(!inWord)&Bit(b-'a' < 26))
			inWord = isWordChar(rune(b))
		}
		return title
	}
	return s.mapChars(Lower(s, a), func(r rune) rune {
		wasInWord := inWord
		inWord = isWordChar(r)
		if inWord == wasInWord {
			return r
		}
		return unicode.ToUpper(r)
	})
}

// Caesar moves each letter b places on in the alphabet, which starts over.
func Caesar(s Site, a Array, b Value) Array {
	shift := rune(Modulo(s, b, Small(26)).bits)
	return s.mapChars(a, func(r rune) rune {
		if !isLetter(r) {
			return r
		}
		first := 'A' | r&' '
		return first + (r-first+shift)%26
	})
}

// Rot13 moves each letter 13 places on in the alphabet.
func Rot13(s Site, a Array) Array { return Caesar(s, a, Small(13)) }

func isBlank(v Value) bool {
	const nextLine, byteOrderMark = 0x85, 0xfeff // where ECMAScript and Unicode disagree
	return v.bits == byteOrderMark || v.bits != nextLine && unicode.IsSpace(rune(v.bits))
}

// TrimLeft removes white space from the start.
func TrimLeft(s Site, a Array) Array { return s.trimWhile(s.flatText(a), false, isBlank) }

// TrimRight removes white space from the end.
func TrimRight(s Site, a Array) Array { return s.trimWhile(s.flatText(a), true, isBlank) }

func (s Site) enclose(left rune, v Value, right rune) Array {
	return Append(s, Prepend(s, Small(int64(left)), s.asText(v)), Small(int64(right)))
}

// Parenthesize puts the text of a in parentheses.
func Parenthesize(s Site, a Value) Array { return s.enclose('(', a, ')') }

// Bracket puts the text of a in square brackets.
func Bracket(s Site, a Value) Array { return s.enclose('[', a, ']') }

// Tag puts the string in angle brackets.
func Tag(s Site, a Value) Array { return s.enclose('<', a, '>') }

// Reflect reverses the string, and turns its brackets and slashes round.
func Reflect(s Site, a Array) Array {
	const pairs = `()[]{}<>/\`
	return s.mapChars(Reverse(s, a), func(r rune) rune {
		if i := strings.IndexRune(pairs, r); i >= 0 {
			return rune(pairs[i^1])
		}
		return r
	})
}

// MirrorReflected appends the reflection, as :R makes it.
func MirrorReflected(s Site, a Array) Array { return s.joined(a, Reflect(s, a)) }

// PalindromizeReflected appends the reflection of all but the last character.
func PalindromizeReflected(s Site, a Array) Array { return s.joined(a, DropFirst(s, Reflect(s, a))) }

// EscapePattern escapes the characters that are special in a regular expression.
func EscapePattern(s Site, a Array) Array {
	escaped := s.builder(0)
	for _, v := range s.each(s.flatText(a)) {
		if strings.ContainsRune(`\^$.|?*+()[]{}`, rune(v.bits)) {
			escaped.Add(Small('\\'))
		}
		escaped.Add(v)
	}
	return escaped.Array()
}

// EncodeUTF8 encodes the string in UTF-8.
func EncodeUTF8(s Site, a Array) Array { return s.ofBytes(unwritable(s.borrowText(a))) }

// DecodeUTF8 decodes the bytes from UTF-8.
func DecodeUTF8(s Site, a Array) Array {
	_, bytes := MakeBytes(s, a.Len())
	for i, v := range s.each(a) {
		s.expect(v, KindNumber, "an array of bytes")
		bytes[i] = byte(Modulo(s, OfInt(Floor(s, v)), Small(256)).bits)
	}
	text := s.builder(0)
	for rest := strings.TrimPrefix(borrow(bytes), "\ufeff"); rest != ""; s.m.Poll() {
		r, size := utf8.DecodeRuneInString(rest)
		// A sequence that is cut short is one bad character, not one for each byte.
		for size < len(rest) && !utf8.FullRuneInString(rest[:size+1]) {
			size++
		}
		text.Add(Small(int64(r)))
		rest = rest[size:]
	}
	return text.Array()
}
