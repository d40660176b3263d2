package stax

import (
	"encoding/binary"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt/num"
)

// Evaluate reads a as data, in the form of the input, and pushes each value in it.
func Evaluate(s Site, a Array) {
	// Most strings hold only small integers, and those go straight to the stack.
	depth := len(s.m.main)
	for text := s.borrowText(a); ; {
		n, rest, ok := shortDecimal(text)
		if !ok {
			break
		}
		s.Push(Small(n))
		text = skipSeparators(rest)
		if text == "" {
			return
		}
	}
	s.m.main = s.m.main[:depth]
	values, ok := s.parseData(s.goString(a))
	if !ok {
		s.fail("the string is not data: numbers, strings and arrays of them")
	}
	s.push(values...)
}

// parseData reads values that blanks or commas separate. An array that is still
// open at the end is dropped.
func (s Site) parseData(text string) (values []Value, ok bool) {
	var open []Builder
	expect := countFlat(text)
	for ; text != ""; s.m.Poll() {
		var v Value
		switch innermost := len(open) - 1; text[0] {
		case ' ', '\t', '\r', '\n', ',':
			text = text[1:]
			continue
		case '[':
			open, text = append(grow(s, open, 1, 0), s.builder(countFlat(text[1:]))), text[1:]
			text = open[innermost+1].parseInts(text)
			continue
		case ']':
			if ok = innermost >= 0; ok {
				v, open, text = open[innermost].Array().Value(), open[:innermost], text[1:]
			}
		case '"':
			v, text, ok = s.parseString(text[1:])
		default:
			v, text, ok = s.parseNumber(text)
		}
		switch {
		case !ok:
			return nil, false
		case len(open) > 0:
			open[len(open)-1].Add(v)
		default:
			values = append(grow(s, values, 1, expect), v)
		}
	}
	return values, true
}

// countFlat estimates how many values a text has before its first bracket.
func countFlat(text string) int64 {
	const short = 16
	var count int64 = 1
	for i := range min(len(text), short) { // a short row is not worth four searches
		if text[i] == '[' || text[i] == ']' {
			return count
		}
		count += Bit(text[i] == ',' || text[i] == ' ')
	}
	flat, _, _ := strings.Cut(text, "[")
	flat, _, _ = strings.Cut(flat, "]")
	return min(int64(max(strings.Count(flat, ","), strings.Count(flat, " ")))+1, maxLen)
}

// parseInts adds the small integers that the text of an array starts with, and
// returns the rest. They are stored as int64s, which is how loops will view them.
func (b *Builder) parseInts(text string) (rest string) {
	for {
		n, rest, ok := shortDecimal(text)
		if !ok {
			return text
		}
		b.AddInt(n)
		text = skipSeparators(rest)
	}
}

func skipSeparators(text string) string {
	for text != "" && (text[0] == ',' || text[0] == ' ') {
		text = text[1:]
	}
	return text
}

// eightDigits reads a text of up to eight digits as one word, with no branch on how many they are.
// That word may reach past the text, into memory that it is a part of.
func eightDigits(text []byte) (n int64, ok bool) {
	if uint(len(text)-1) >= 8 || cap(text) < 8 {
		return 0, false
	}
	const ones = 0x0101010101010101
	digits := (binary.LittleEndian.Uint64(text[:8]) ^ '0'*ones) << (64 - 8*len(text))
	ok = (digits|(digits+(0x80-10)*ones))&(0x80*ones) == 0
	// Each step joins neighbours: digits to pairs, pairs to fours, and fours to the number.
	digits = (digits*10 + digits>>8) & 0x00ff00ff00ff00ff
	digits = (digits*100 + digits>>16) & 0x0000ffff0000ffff
	return int64(uint32(digits*10000 + digits>>32)), ok
}

// shortDecimal reads an integer of up to 18 digits that is no part of another number.
func shortDecimal(text string) (n int64, rest string, ok bool) {
	start := 0
	if text != "" && text[0] == '-' {
		start = 1
	}
	end := start
	for ; end < len(text) && text[end]-'0' <= 9; end++ {
		n = n*10 + int64(text[end]-'0')
	}
	if start > 0 {
		n = -n
	}
	rest = text[end:]
	return n, rest, uint(end-start-1) < 18 && (rest == "" || rest[0] == ' ' || rest[0] == ',' || rest[0] == ']')
}

// parseString reads up to a closing quote. A backslash that starts no escape stands for itself.
func (s Site) parseString(text string) (v Value, rest string, ok bool) {
	if plain, rest, ok := strings.Cut(text, `"`); ok && !strings.Contains(plain, `\`) {
		return Text(s, plain).Value(), rest, true
	}
	chars := s.builder(0)
	for {
		end := strings.IndexAny(text, `"\`)
		if end < 0 || text[end:] == `\` {
			return v, "", false
		}
		chars.addText(text[:end])
		if text[end] == '"' {
			return chars.Array().Value(), text[end+1:], true
		}
		char, size := unescape(text[end+1:])
		chars.Add(Small(char))
		text = text[end+1+size:]
	}
}

// unescape returns what a backslash before text stands for, and how much of text that takes.
func unescape(text string) (char int64, size int) {
	switch {
	case text[0] == 'n':
		return '\n', 1
	case text[0] == '"' || text[0] == '\\':
		return int64(text[0]), 1
	case len(text) >= 3 && (text[0] == 'x' || text[0] == 'X'):
		if code, err := strconv.ParseUint(text[1:3], 16, 8); err == nil {
			return int64(code), 3
		}
	}
	return '\\', 0
}

// parseNumber reads an infinity, a float, a fraction, or an integer in base 16, 2 or 10.
func (s Site) parseNumber(text string) (v Value, rest string, ok bool) {
	if n, rest, ok := shortDecimal(text); ok {
		return Small(n), rest, true
	}
	if f, rest, ok := plainFloat(text); ok {
		return OfFloat(f), rest, true
	}
	const decimal = "0123456789"
	unsigned, negative := strings.CutPrefix(text, "-")
	if rest, ok = strings.CutPrefix(unsigned, "∞"); ok {
		return infinity(1 - 2*int(Bit(negative))), rest, true
	}
	rest = strings.TrimLeft(unsigned, decimal)
	if rest == unsigned {
		return v, "", false
	}
	whole := text[:len(text)-len(rest)]
	if rest == "" || rest[0] == ' ' || rest[0] == ',' || rest[0] == ']' {
		n, _ := num.Parse(s.m.Process, whole, s.at)
		return OfInt(n), rest, true
	}
	if end := skip(skip(rest, decimal, "."), decimal, "e", "E", "e-", "E-"); end != rest {
		f, _ := strconv.ParseFloat(text[:len(text)-len(end)], 64) // out of range is infinite
		return OfFloat(f), end, true
	}
	n, _ := num.Parse(s.m.Process, whole, s.at)
	if end := skip(rest, decimal, "/", "/-"); end != rest {
		bottom, _ := num.Parse(s.m.Process, rest[1:len(rest)-len(end)], s.at)
		if bottom.Clamp() == 0 {
			return v, "", false
		}
		return s.reduced(n, bottom), end, true
	}
	base, end := int64(16), skip(unsigned, decimal+"abcdefABCDEF", "0x", "0X")
	if end == unsigned {
		base, end = 2, skip(unsigned, "01", "0b", "0B")
	}
	if end == unsigned {
		return OfInt(n), rest, true
	}
	v = OfInt(FromBase(s, Text(s, unsigned[2:len(unsigned)-len(end)]), num.Of(base)))
	if negative {
		v = Negate(s, v)
	}
	return v, end, true
}

// plainFloat reads digits with a point among them, which are no part of another number.
func plainFloat(text string) (f float64, rest string, ok bool) {
	digitsFrom := func(i int) int {
		for i < len(text) && text[i]-'0' <= 9 {
			i++
		}
		return i
	}
	start := int(Bit(text[0] == '-'))
	point := digitsFrom(start)
	end := digitsFrom(point + 1)
	if point == start || end == point+1 || text[point] != '.' || end < len(text) && text[end]|' ' == 'e' {
		return 0, "", false
	}
	f, _ = strconv.ParseFloat(text[:end], 64) // out of range is infinite
	return f, text[end:], true
}

// skip removes one of the prefixes and the digits after it, if there are any.
func skip(text, digits string, prefixes ...string) string {
	for _, prefix := range prefixes {
		if after, ok := strings.CutPrefix(text, prefix); ok {
			if rest := strings.TrimLeft(after, digits); rest != after {
				return rest
			}
		}
	}
	return text
}
