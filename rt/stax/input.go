package stax

import (
	"slices"
	"strings"

	"github.com/q7go/q7go/rt/internal/ascii"
)

// A givenInput is what the input puts in a machine.
type givenInput struct {
	all   Array
	stack []Value // the top last
	lines Array   // for the main stack, unless it is empty
	x, y  Value
	// gathered is how many values of stack are reversed, to serve as an array.
	gathered int
}

// load takes the input, when the program first needs it. So a program that
// takes none does not wait for it.
func (m *Machine) load() {
	if !m.loaded {
		m.loaded = true
		m.At(0).takeInput()
	}
}

func (s Site) takeInput() {
	m := s.m
	if m.given == nil {
		s.outsideRegions(func() { m.given = s.readInput() })
	}
	slices.Reverse(m.given.stack[:m.given.gathered])
	m.input, m.sharesInput, m.given.gathered = m.given.stack, true, 0
	if m.given.lines.bits != 0 {
		s.Push(m.given.lines.Value())
	}
	if m.x == None() {
		m.x = m.given.x
	}
	if m.y == None() {
		m.y = m.given.y
	}
}

// growInput makes room to push on the input stack.
func (s Site) growInput(more int64) {
	m := s.m
	if m.load(); m.sharesInput {
		m.input, m.sharesInput = slices.Clip(m.input), false
		more++ // so that it moves
	}
	m.input = grow(s, m.input, more, 0)
}

// gatherGiven makes an array of a long input stack where it lies, if nothing has been pushed on it.
func (m *Machine) gatherGiven() (all Array, ok bool) {
	if !m.sharesInput || len(m.main) > 0 || len(m.input) <= shortLen {
		return all, false
	}
	values := slices.Clip(m.input)
	slices.Reverse(values)
	m.input, m.sharesInput, m.given.gathered = nil, false, len(values)
	if !slices.ContainsFunc(values, func(v Value) bool { return v.ref != nil }) {
		return m.At(0).list(values...), true
	}
	return (&store{values: values, pinned: true, revisions: 1}).window(0, int64(len(values))), true
}

func (s Site) readInput() *givenInput {
	text := strings.TrimSuffix(s.m.ReadText(s.at), "\n")
	given := &givenInput{all: s.adopt(text), lines: empty(), y: empty().Value()}
	trimmed := strings.TrimRight(text, "\n")
	if trimmed == "" {
		return given
	}
	lines := s.split(RemoveRight(s, given.all, int64(len(text)-len(trimmed))), Text(s, "\n"))
	given.y = lines.At(0)
	const quotes = `"""`
	switch text = trimmed; {
	case s.m.options&RawInput != 0:
	case lines.Len() == 1:
		if values, ok := s.parseData(text); ok && len(values) > 0 {
			// The first value is the deepest, where the first line is on top.
			given.x, given.stack = values[0], values
			return given
		}
	case strings.HasPrefix(text, quotes+"\n") && strings.HasSuffix(text, "\n"+quotes):
		lines = Singleton(s, Text(s, text[min(len(quotes)+1, len(text)-len(quotes)-1):len(text)-len(quotes)-1]).Value())
	}
	if s.m.options&LineInput != 0 {
		given.lines = lines
	} else {
		given.stack, _ = lines.values()
		slices.Reverse(given.stack)
	}
	return given
}

// adopt is [Text], but shares the string's memory where it can.
func (s Site) adopt(text string) Array {
	if !ascii.Valid(text) {
		return Text(s, text)
	}
	s.checkLen(int64(len(text)))
	return (&store{bytes: unwritable(text), pinned: true, ascii: true, revisions: 1}).window(0, int64(len(text)))
}

// HasCounts reports whether the input is just that many integers, from 0 to
// below 2³¹.
func (m *Machine) HasCounts(n int) bool {
	m.load()
	return len(m.input) == n && !slices.ContainsFunc(m.input, func(v Value) bool { return v.ref != nil || v.bits>>31 != 0 })
}

// Input returns all of the input, as one string, without the line end that closes it.
func Input(s Site) Array {
	s.m.load()
	return s.m.given.all
}
