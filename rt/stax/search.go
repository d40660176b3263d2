package stax

import (
	"bytes"
	"encoding/binary"
	"iter"
	"math/bits"

	"github.com/q7go/q7go/rt/internal/ascii"
	"github.com/q7go/q7go/rt/internal/substring"
)

// matchesAt reports whether the elements of a from an index on equal those of part.
func (s Site) matchesAt(a Array, at int64, part Array) bool {
	if text, wanted, ok := bothBytes(a, part); ok {
		return bytes.HasPrefix(text[at:], wanted)
	}
	for i, v := range s.each(part) {
		if !Equal(s, a.At(at+i), v) {
			return false
		}
	}
	return true
}

// searchesLinearly reports whether a search for part is left to package substring.
// That needs equality to be transitive, which it is not where floats meet
// integers or arrays meet numbers: both [1 2] and [1 3] equal 1.
func (s Site) searchesLinearly(a, part Array) bool {
	if part.Len() <= substring.Short {
		return false
	}
	var kinds Kind
	for _, array := range []Array{a, part} {
		if array.IsCompact() {
			kinds |= KindInt
			continue
		}
		for _, v := range s.each(array) {
			if v.Is(KindArray) && !v.Array().IsCompact() {
				return false
			}
			kinds |= v.Kind()
		}
	}
	return kinds&^(KindInt|KindFraction) == 0 || kinds == KindFloat || kinds&^KindArray == 0
}

// indexFrom returns the first index from a start on at which part occurs in a, or -1, by a plain search.
func (s Site) indexFrom(a, part Array, start int64) int64 {
	if start > a.Len() {
		return -1
	}
	if text, wanted, ok := bothBytes(a, part); ok {
		if i := bytes.Index(text[start:], wanted); i >= 0 {
			return start + int64(i)
		}
		return -1
	}
	if ints, ok := a.ints(); ok && part.IsCompact() && part.Len() <= substring.Short {
		wanted, _ := s.smallInts(part)
		if i := indexOfInts(ints[start:], wanted); i >= 0 {
			return start + i
		}
		return -1
	}
	for at := start; at <= a.Len()-part.Len(); at++ {
		if s.matchesAt(a, at, part) {
			return at
		}
	}
	return -1
}

// firstIndex returns the first index at which part occurs in a, or -1.
func (s Site) firstIndex(a, part Array) int64 {
	if !s.searchesLinearly(a, part) {
		return s.indexFrom(a, part, 0)
	}
	return s.indexOfLong(a, part, false)
}

// indexOfLong returns the first or the last index of a part for which [Site.searchesLinearly] holds, or -1.
func (s Site) indexOfLong(a, part Array, last bool) int64 {
	found := int64(-1)
	for found = range s.query(a, part, true).All(s.m.Process, s.at) {
		if !last {
			break
		}
	}
	return found
}

func (s Site) query(a, part Array, overlap bool) substring.Query {
	equal := func(element, ofPart int64) bool {
		if element < part.Len() {
			return Equal(s, part.At(element), part.At(ofPart))
		}
		return Equal(s, a.At(element-part.Len()), part.At(ofPart))
	}
	return substring.Query{PartLen: part.Len(), TextLen: a.Len(), Equal: equal, Overlap: overlap}
}

// occurrences yields where part occurs in a. Unless they may overlap, part must not be empty.
func (s Site) occurrences(a, part Array, overlap bool) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		if s.searchesLinearly(a, part) {
			s.query(a, part, overlap).All(s.m.Process, s.at)(yield)
			return
		}
		step := part.Len()
		if overlap {
			step = 1
		}
		for at := s.indexFrom(a, part, 0); at >= 0 && yield(at); at = s.indexFrom(a, part, at+step) {
			s.m.Poll()
		}
	}
}

// Index gives the first index at which b occurs in a, or -1.
func Index(s Site, a, b Array) int64 {
	if a.bits == 0 {
		return -1
	}
	return s.firstIndex(a, b)
}

// LastIndex gives the last index at which b occurs in a, or -1.
func LastIndex(s Site, a, b Array) int64 {
	if s.searchesLinearly(a, b) {
		return s.indexOfLong(a, b, true)
	}
	if text, part, ok := bothBytes(a, b); ok {
		return int64(bytes.LastIndex(text, part))
	}
	at := max(a.Len()-b.Len(), -1)
	for at >= 0 && !s.matchesAt(a, at, b) {
		s.m.Poll()
		at--
	}
	return at
}

// Indices gives every index at which the string b occurs in a.
func Indices(s Site, a, b Array) Array {
	all := s.builder(0)
	for at := range s.occurrences(s.flatText(a), s.flatText(b), true) {
		all.Add(Small(at))
	}
	return all.Array()
}

// CountOccurrences counts the occurrences of the string b in a that do not overlap.
func CountOccurrences(s Site, a, b Array) (count int64) {
	a, b = s.flatText(a), s.flatText(b)
	if b.bits == 0 {
		return a.Len() - 1
	}
	if text, part, ok := bothBytes(a, b); ok && len(part) <= substring.Short {
		return int64(bytes.Count(text, part))
	}
	for range s.occurrences(a, b, false) {
		count++
	}
	return count
}

// StartsWith tests whether a starts with b.
func StartsWith(s Site, a, b Array) bool { return a.Len() >= b.Len() && s.matchesAt(a, 0, b) }

// EndsWith tests whether a ends with b.
func EndsWith(s Site, a, b Array) bool {
	return a.Len() >= b.Len() && s.matchesAt(a, a.Len()-b.Len(), b)
}

// split returns the parts of a between the occurrences of a separator.
func (s Site) split(a, separator Array) Array {
	if separator.bits == 0 {
		return Groups(s, a, 1)
	}
	if text, mark, ok := bothBytes(a, separator); ok && len(mark) == 1 {
		return s.splitAtByte(a, text, mark[0])
	}
	parts, from := s.builder(0), int64(0)
	for at := range s.occurrences(a, separator, false) {
		parts.Add(s.slice(a, from, at).Value())
		from = at + separator.Len()
	}
	parts.Add(s.slice(a, from, a.Len()).Value())
	return parts.Array()
}

// splitAtByte is split for an array with those bytes.
func (s Site) splitAtByte(a Array, text []byte, separator byte) Array {
	count := int64(bytes.Count(text, []byte{separator})) + 1
	all, parts := MakeValues(s, count)
	from := a.bits >> 32
	for i := range parts {
		size := FieldLen(text, separator)
		parts[i] = a.store.window(from, from+size).Value()
		from, text = from+size+1, text[min(int(size)+1, len(text)):]
	}
	return all
}

// FieldLen returns how many bytes come before the first separator, or before the end.
func FieldLen(text []byte, separator byte) int64 {
	// Most fields are too short for a call to pay, so the first eight bytes are searched as one word.
	// That may reach past the text, into memory that it is a part of.
	if cap(text) >= 8 {
		const ones = 0x0101010101010101
		word := binary.LittleEndian.Uint64(text[:8]) ^ ones*uint64(separator)
		if zeros := (word - ones) &^ word & ascii.HighBits; zeros != 0 {
			return int64(min(bits.TrailingZeros64(zeros)/8, len(text)))
		}
		if len(text) <= 8 {
			return int64(len(text))
		}
	}
	if i := bytes.IndexByte(text, separator); i >= 0 {
		return int64(i)
	}
	return int64(len(text))
}

// Split splits the string a at each b.
func Split(s Site, a, b Array) Array { return s.split(s.flatText(a), s.flatText(b)) }

// SplitWords splits the string at each space.
func SplitWords(s Site, a Array) Array { return Split(s, a, Text(s, " ")) }

// SplitLines splits the string at each line end.
func SplitLines(s Site, a Array) Array { return Split(s, a, Text(s, "\n")) }

// SplitOnce pushes what comes before the first b in a, and then what comes after it.
func SplitOnce(s Site, a, b Array) (Array, Array) {
	at := s.firstIndex(a, b)
	if at < 0 {
		return a, empty()
	}
	return s.slice(a, 0, at), s.slice(a, at+b.Len(), a.Len())
}

// Join joins the elements of a with b between them, numbers as text; two arrays of
// arrays multiply as matrices.
func Join(s Site, a, b Array) Array {
	if s.isMatrix(b) && s.isMatrix(a) {
		return s.multiplyMatrices(a, b)
	}
	joined := s.builder(0)
	if rows, ok := a.values(); ok {
		joined.expect = min(totalLen(rows)+max(a.Len()-1, 0)*min(b.Len(), maxLen), maxLen)
	}
	for i, v := range s.each(a) {
		if i > 0 {
			joined.Extend(b)
		}
		joined.Write(v)
	}
	return joined.Array()
}

// JoinWords joins the elements with a 0 between them, which prints as a space.
func JoinWords(s Site, a Array) Array { return Join(s, a, Singleton(s, Small(0))) }

// JoinLines joins the elements with a line end between them.
func JoinLines(s Site, a Array) Array { return Join(s, a, Singleton(s, Small('\n'))) }

// ReplaceAll replaces each b in the string a with c.
func ReplaceAll(s Site, a, b, c Array) Array {
	a, b = s.flatText(a), s.flatText(b)
	if text, part, ok := bothBytes(a, b); ok && len(part) > 0 && len(part) <= substring.Short {
		if with, ok := c.bytes(); ok {
			return s.replaceBytes(a, text, part, with)
		}
	}
	return Join(s, s.split(a, b), c)
}

// ReplaceFirst replaces the first b in the string a with c.
func ReplaceFirst(s Site, a, b, c Array) Array {
	a, b, c = s.flatText(a), s.flatText(b), s.flatText(c)
	if s.firstIndex(a, b) < 0 {
		return a
	}
	before, after := SplitOnce(s, a, b)
	return s.joined(before, c, after)
}
