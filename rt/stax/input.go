package stax

import (
	"slices"
	"strings"

	"github.com/q7go/q7go/rt/internal/ascii"
)

// A givenInput is what the input puts in a machine. The text is held once, and the rest refers to it.
type givenInput struct {
	all  Array
	text string // all without the line ends that close it

	parsed bool    // the fields below are set
	stack  []Value // the top last
	lines  Array   // for the main stack, unless it is empty
	x      Value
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
	m, given := s.m, s.readInput()
	if !given.parsed {
		s.outsideRegions(func() { s.parseInput(given) })
	}
	slices.Reverse(given.stack[:given.gathered])
	m.input, m.sharesInput, given.gathered = given.stack, true, 0
	if given.lines.bits != 0 {
		s.Push(given.lines.Value())
	}
	s.startRegisters(given.x)
}

// startRegisters gives x and y their first values, unless the program has set them.
func (s Site) startRegisters(x Value) {
	m := s.m
	if m.x == None() {
		m.x = x
	}
	if m.y == None() {
		end := IndexOf(s, m.given.all, Small('\n'))
		if end < 0 {
			end = m.given.all.Len()
		}
		m.y = s.slice(m.given.all, 0, end).Value()
	}
}

// growInput makes room to push on the input stack.
func (s Site) growInput(more int64) {
	m := s.m
	m.load()
	if m.sharesInput {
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

// readInput reads the input, unless an earlier version of the program has.
func (s Site) readInput() *givenInput {
	if s.m.given == nil {
		text := strings.TrimSuffix(s.m.ReadText(s.at), "\n")
		given := &givenInput{text: strings.TrimRight(text, "\n"), lines: empty()}
		s.outsideRegions(func() { given.all = s.adopt(text) })
		s.m.given = given
	}
	return s.m.given
}

// trimmed returns the text as an array.
func (given *givenInput) trimmed(s Site) Array {
	return s.trimWhile(given.all, true, func(v Value) bool { return v.bits == '\n' })
}

// evaluated returns the values of an input that is one line of data, and otherwise nil.
func (s Site) evaluated(text string) []Value {
	if s.m.options&RawInput != 0 || strings.Contains(text, "\n") {
		return nil
	}
	values, _ := s.parseData(text)
	return values
}

// tripleQuoted returns what stands between two lines of three quotes, if the input is of that form.
func (s Site) tripleQuoted(text string) (inner string, ok bool) {
	const opening, closing = `"""` + "\n", "\n" + `"""`
	if s.m.options&RawInput != 0 || !strings.HasPrefix(text, opening) || !strings.HasSuffix(text, closing) {
		return "", false
	}
	end := len(text) - len(closing)
	return text[min(len(opening), end):end], true
}

// parseInput takes the input as data, or else as lines.
func (s Site) parseInput(given *givenInput) {
	given.parsed = true
	if given.text == "" {
		return
	}
	if values := s.evaluated(given.text); len(values) > 0 {
		// The first value is the deepest, where the first line is on top.
		given.x, given.stack = values[0], values
		return
	}
	var lines Array
	if inner, ok := s.tripleQuoted(given.text); ok {
		lines = Singleton(s, Text(s, inner).Value())
	} else {
		lines = s.split(given.trimmed(s), Text(s, "\n"))
	}
	if s.m.options&LineInput != 0 {
		given.lines = lines
	} else {
		given.stack, _ = lines.values()
		slices.Reverse(given.stack)
	}
}

// ExpectLines takes the input of a program with [LineInput] as one string, for code that splits
// it into lines as it goes. It assumes that the input is such lines, in ASCII and without a NUL.
func ExpectLines(s Site) Array {
	given := s.readInput()
	_, quoted := s.tripleQuoted(given.text)
	Assume(!s.m.loaded && given.text != "" && !quoted && given.all.store.ascii)
	Assume(strings.IndexByte(given.text, 0) < 0)
	if !given.parsed && !strings.Contains(given.text, "\n") { // one line may be data, which the next version will want
		s.outsideRegions(func() { s.parseInput(given) })
	}
	Assume(given.stack == nil)
	s.m.loaded = true
	s.startRegisters(Value{})
	return given.trimmed(s)
}

// adopt is [Text], but shares the string's memory where it can.
func (s Site) adopt(text string) Array {
	if !ascii.Valid(text) {
		return Text(s, text)
	}
	s.checkLen(int64(len(text)))
	return (&store{bytes: unwritable(text), pinned: true, ascii: true, revisions: 1}).window(0, int64(len(text)))
}

// Input returns all of the input, as one string, without the line end that closes it.
func Input(s Site) Array {
	s.m.load()
	return s.m.given.all
}
