package stax

import (
	"fmt"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/stax/internal/regex"
)

// A Machine is the state of one run of a program. Compiled code keeps as much of
// that state as it can in local variables instead.
type Machine struct {
	*rt.Process

	main  []Value
	input []Value // not yet there, until loaded
	x, y  Value   // no value, until set or loaded
	frame Frame

	source  string
	options Options
	loaded  bool
	given   *givenInput // nil until it is read
	// sharesInput says that input is still a part of given, which a restart needs.
	sharesInput bool
	// watchesRegions says that only the machine and the running loops hold values: no compiled code does, and no observer.
	watchesRegions bool

	printed bool // something was, so the end prints no value
	lineEnd bool // the last thing printed was a line

	// Gotos counts the calls of G that are under way.
	Gotos   int
	targets []*Block // of G, by depth
	seed    uint64   // of the random numbers; 0 until the first

	ops      []Op
	compiled []*Block

	slabs, lastingSlabs [valueWidth]*store     // by width
	spare               [valueWidth + 1]*store // the short buffers for the next Builders
	pool                pool
	families            int64 // how many there have been; see [AssignCell]
	widened             widening
	scratch             []byte
	catalog             catalog // whose memory the next one takes
	keys                []keyed // likewise, for a sort
	primes              []int64
	constants           []Value
	patterns            map[string]*regex.Regexp
	evaluator           *evaluator

	observed bool // the evaluator reports its steps
}

// Options say how a program takes its input.
type Options uint8

// The options, which are the prefix directives.
const (
	RawInput  Options = 1 << iota // never evaluate it
	LineInput                     // unless it is evaluated, gather its lines in an array
)

// NewMachine starts a run. The source is needed only if the program quotes
// itself or draws random numbers.
func NewMachine(p *rt.Process, source string, options Options) *Machine {
	p.ClearOnFormFeed()
	return &Machine{
		Process: p, source: strings.TrimRight(source, "\n"), options: options,
		x: None(), y: None(), frame: Frame{item: None(), second: None()},
	}
}

// A Site is an instruction's place in a running program.
type Site struct {
	m  *Machine
	at rt.Pos
}

// At returns the site at a position.
func (m *Machine) At(at rt.Pos) Site { return Site{m, at} }

func (s Site) fail(message string) { rt.Fail(s.at, message) }

func (s Site) reserve(count int64, size uintptr) { s.m.ReserveEach(count, int(size), s.at) }

// expect fails unless an element is of one of the kinds.
func (s Site) expect(v Value, kinds Kind, what string) {
	if !v.Is(kinds) {
		s.fail(fmt.Sprintf("expected %s, but an element is %s", what, v.Kind().noun()))
	}
}

func (k Kind) noun() string {
	switch k {
	case KindInt:
		return "an integer"
	case KindFraction:
		return "a fraction"
	case KindFloat:
		return "a float"
	case KindBlock:
		return "a block"
	}
	return "an array"
}

// Mismatch ends the program because no meaning of an instruction takes these
// operands: with an error or, if the stacks have run out, quietly.
func Mismatch(s Site, name string, operands ...Kind) {
	nouns := make([]string, len(operands))
	for i, kind := range operands {
		if kind == KindNone {
			Exhausted(s)
		}
		nouns[i] = kind.noun()
	}
	list := nouns[len(nouns)-1]
	if len(nouns) > 1 {
		list = strings.Join(nouns[:len(nouns)-1], ", ") + " and " + list
	}
	s.fail(fmt.Sprintf("`%s` cannot take %s", name, list))
}

// Push pushes a value on the main stack.
func (s Site) Push(v Value) { s.m.push(v, s.at, (*Machine).growMain) }

func (m *Machine) push(v Value, at rt.Pos, slow func(*Machine, rt.Pos)) {
	if len(m.main) == cap(m.main) {
		slow(m, at)
	}
	m.main = append(m.main, v)
}

func (m *Machine) growMain(at rt.Pos) { m.main = grow(m.At(at), m.main, 1, 0) }

// Take pops the main stack or else the input stack. If both are empty, it returns no value.
func (m *Machine) Take() Value { return m.take(0, (*Machine).takeSlow) }

func (m *Machine) take(at rt.Pos, slow func(*Machine, rt.Pos) Value) Value {
	top := len(m.main) - 1
	if top < 0 {
		return slow(m, at)
	}
	v := m.main[top]
	m.main = m.main[:top]
	return v
}

func (m *Machine) takeSlow(rt.Pos) Value {
	m.load()
	if len(m.main) > 0 {
		return m.Take()
	}
	return m.TakeInput()
}

// TakeInput pops the input stack. If that is empty, it returns no value.
func (m *Machine) TakeInput() Value {
	m.load()
	top := len(m.input) - 1
	if top < 0 {
		return None()
	}
	v := m.input[top]
	m.input = m.input[:top]
	return v
}

// Pop is [Machine.Take], but ends the program if there is no value.
func (s Site) Pop() Value { return s.m.take(s.at, (*Machine).popSlow) }

func (m *Machine) popSlow(at rt.Pos) Value {
	v := m.takeSlow(at)
	if v == None() {
		Exhausted(m.At(at))
	}
	return v
}

// Peek returns the value that depth others lie on, in the two stacks taken as one.
func (m *Machine) Peek(depth int) Value { return m.peek(depth, (*Machine).peekSlow) }

func (m *Machine) peek(depth int, slow func(*Machine, int) Value) Value {
	if i := len(m.main) - 1 - depth; i >= 0 {
		return m.main[i]
	}
	return slow(m, depth)
}

func (m *Machine) peekSlow(depth int) Value {
	m.load()
	if depth < len(m.main) {
		return m.main[len(m.main)-1-depth]
	}
	depth -= len(m.main)
	if depth < len(m.input) {
		return m.input[len(m.input)-1-depth]
	}
	return None()
}

// top returns the top value, or ends the program if there is none.
func (s Site) top() Value {
	v := s.m.Peek(0)
	if v == None() {
		Exhausted(s)
	}
	return v
}

// Finish ends a program that has run to its end: it runs the blocks that are on
// top of the stack, and then stops.
func Finish(s Site) {
	for s.m.Peek(0).Is(KindBlock) {
		s.call(s.m.Take().Block())
	}
	Stop(s)
}

// StopAt ends the program, as asking for an element of an empty array does.
func StopAt(s Site, _, _ Value) { Stop(s) }

// StopAtEnds is [StopAt] without an index.
func StopAtEnds(s Site, _ Value) { Stop(s) }

// Stop ends the program. If that has printed nothing, it prints the top value.
func Stop(s Site) {
	if s.m.printed {
		Exhausted(s)
	}
	StopWith(s, s.m.Take())
}

// StopWith is [Stop] with the top of the stack given.
func StopWith(s Site, top Value) {
	if !s.m.printed && top != None() {
		PrintLine(s, top)
	}
	Exhausted(s)
}

// StopWithText is StopWith for a string that has no NUL.
func StopWithText(s Site, text string) {
	if !s.m.printed {
		PrintText(s, text)
	}
	Exhausted(s)
}

// Exhausted ends a program whose stacks are empty. It finishes the last line of output.
func Exhausted(s Site) {
	if !s.m.lineEnd {
		s.m.PrintByte('\n')
	}
	rt.Halt()
}
