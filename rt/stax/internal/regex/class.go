package regex

import (
	"cmp"
	"slices"
	"unicode"
)

// A class is a set of characters, as inclusive ranges.
type class []charRange

type charRange struct{ low, high rune }

// classOf returns the class whose ranges a string lists, by their two ends.
func classOf(ends string) (c class) {
	for pair := range slices.Chunk([]rune(ends), 2) {
		c = append(c, charRange{pair[0], pair[1]})
	}
	return c
}

// The predefined classes, for classOf.
const (
	digits   = "09"
	wordLike = "09AZ__az"
	lineEnds = "\n\n\r\r\u2028\u2029"
	spaces   = "\t\r  \u00a0\u00a0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f\u205f\u205f\u3000\u3000\ufeff\ufeff"
)

// complement returns the characters that are not in c, whose ranges it sorts.
func (c class) complement() (rest class) {
	slices.SortFunc(c, func(a, b charRange) int { return cmp.Compare(a.low, b.low) })
	var next rune
	for _, r := range c {
		if r.low > next {
			rest = append(rest, charRange{next, r.low - 1})
		}
		next = max(next, r.high+1)
	}
	if next <= unicode.MaxRune {
		rest = append(rest, charRange{next, unicode.MaxRune})
	}
	return rest
}

// A set is a class in the form that is quick to test.
type set struct {
	bytes [4]uint64 // a bit for each character below 256
	wide  class     // the ranges that reach past those
}

func (s *set) add(c class) {
	for _, r := range c {
		for char := r.low; char <= min(r.high, 255); char++ {
			s.bytes[char/64] |= 1 << (char % 64)
		}
		if r.high > 255 {
			s.wide = append(s.wide, r)
		}
	}
}

func (s *set) has(char rune) bool {
	if uint32(char) < 256 {
		return s.bytes[uint8(char)/64]>>(uint8(char)%64)&1 != 0
	}
	for _, r := range s.wide {
		if r.low <= char && char <= r.high {
			return true
		}
	}
	return false
}
