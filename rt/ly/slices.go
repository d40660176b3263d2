package ly

import (
	"bytes"
	"math"

	"github.com/q7go/q7go/rt"
)

// A compiled loop that only pops a stack, or only indexes it, keeps the stack's
// values in a slice of its own, which Go holds in registers.

// maxRun is the most values that a loop takes between two polls.
const maxRun = 1024

// Drain is [Stack.TakeNonzero], and also pops values below the top, up to the first 0. It returns them
// as they are stored, so one of text and words is empty. They stay valid until s is used again.
func (s *Stack) Drain(p *rt.Process, at rt.Pos) (top int64, text []byte, words []int64) {
	switch {
	case s.isPacked():
		top, text = s.drainBytes()
	case len(s.words) > 0 || s.extra != nil:
		top, words = s.drainWords(p, at)
	}
	return top, text, words
}

// TakeText is [Stack.Drain] for a stack of characters, which saves the loop a slice.
// The run is always bytes, and so also ends at a value that does not fit one.
func (s *Stack) TakeText(p *rt.Process, at rt.Pos) (top int64, below []byte) {
	if len(s.words) == 0 && s.extra == nil {
		return 0, nil
	}
	if n := s.size(); s.isPlain() && n <= maxRun {
		text := s.bytes()
		s.setPacked(0)
		return int64(text[n-1]), text[:n-1]
	}
	if s.isPacked() {
		return s.drainBytes()
	}
	top = s.TakeNonzero(p, at)
	words, start := s.words, len(s.words)
	for floor := max(s.tagged, start-maxRun); top != 0 && start > floor && uint64(words[start-1]-1) < math.MaxUint8; {
		start--
	}
	if start == len(words) {
		return top, nil
	}
	// The popped words are free, so their own memory takes the bytes.
	s.words, below = words[:start], bytesOf(words[start:], len(words)-start)
	narrow(below, words[start:])
	return top, below
}

func (s *Stack) drainWords(p *rt.Process, at rt.Pos) (top int64, below []int64) {
	top = s.TakeNonzero(p, at)
	if top == 0 || s.tagged >= len(s.words) {
		return top, nil
	}
	start, floor := len(s.words), max(s.tagged, len(s.words)-maxRun)
	for words := s.words; start > floor && words[start-1] != 0; {
		start--
	}
	s.words, below = s.words[:start], s.words[start:]
	return top, below
}

func (s *Stack) drainBytes() (top int64, below []byte) {
	text := s.bytes()
	start, last := max(len(text)-maxRun, 0), len(text)-1
	if text[last] == 0 {
		return 0, nil
	}
	if !s.isPlain() && bytes.IndexByte(text[start:], 0) >= 0 { // which is much quicker than a search backward
		start = bytes.LastIndexByte(text, 0) + 1
	}
	s.setPacked(start)
	return int64(text[last]), text[start:last]
}

// Table returns the values of s if they are one slice of small integers, and
// otherwise nil. It stays valid while s is only indexed and swapped in.
func (s *Stack) Table() []int64 {
	s.unpackIfFree()
	if s.tagged != 0 || s.inTwoPiles() {
		return nil
	}
	return s.words
}

// IndexIn is [Stack.Index], given the stack's [Stack.Table].
func (s *Stack) IndexIn(table []int64, i int64, at rt.Pos) Value {
	return s.indexIn(table, i, at, (*Stack).indexSlow)
}

func (s *Stack) indexIn(table []int64, i int64, at rt.Pos, slow func(*Stack, int64, rt.Pos) Value) Value {
	if uint64(i) < uint64(len(table)) {
		return Value{word: table[i]}
	}
	return slow(s, i, at)
}

// ExchangeIn is [Stack.Exchange], given the stack's [Stack.Table].
func (s *Stack) ExchangeIn(table []int64, p *rt.Process, top, i, j int64, at rt.Pos) int64 {
	return s.exchangeIn(table, p, top, i, j, at, (*Stack).exchangeSlow)
}

func (s *Stack) exchangeIn(table []int64, p *rt.Process, top, i, j int64, at rt.Pos, slow exchangeFunc) int64 {
	if uint64(i) < uint64(len(table)) && (j == -1 || j == int64(len(table))) {
		table[i], top = top, table[i]
		return top
	}
	return slow(s, p, top, i, j, at)
}
