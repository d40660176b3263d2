package stax

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A GeneratorMode is what the character after g stands for.
type GeneratorMode struct {
	// Stop names the condition that ends the generator, by its letter in lower case.
	Stop byte
	// Popping is set if each value is popped after the block has run, where
	// otherwise the top of the stack is looked at before, and each time after.
	Popping bool
	// Count is how many values a digit asks for, or else 0.
	Count int64
}

// ParseGeneratorMode returns the mode that a character names, and whether it names one.
func ParseGeneratorMode(name string) (mode GeneratorMode, ok bool) {
	if len(name) != 1 {
		return mode, false
	}
	const digits, shiftedDigits = "1234567890", "!@#$%^&*()"
	if lower := name[0] | ' '; 'a' <= lower && lower <= 'z' {
		switch lower {
		case 'u', 'f', 'c', 'i', 'p', 't', 's', 'e', 'l', 'n':
			ok = true
		}
		return GeneratorMode{Stop: lower, Popping: name[0] < 'a'}, ok
	}
	i := strings.Index(digits+shiftedDigits, name)
	return GeneratorMode{Stop: 'n', Popping: i >= len(digits), Count: int64(i%len(digits) + 1)}, i >= 0
}

// Single reports whether the generator gives only its last value.
func (mode GeneratorMode) Single() bool {
	return mode.Stop == 's' || mode.Stop == 'e' || mode.Stop == 'p'
}

// A Generator collects the values of one run of g, and knows when to stop.
type Generator struct {
	site     Site
	mode     GeneratorMode
	wanted   int64 // how many more values
	target   Value
	previous Value // the latest value, kept or not
	last     Value // the latest that was kept
	kept     Builder
	seen     catalog
	start    int64 // of the loop, for the mode that keeps only that
}

// NewGenerator starts a generator. argument is its count or target, if the mode takes one.
func NewGenerator(s Site, name string, argument Value) *Generator {
	g := new(Generator) // which stays on the caller's stack, as this function is inlined
	g.begin(s, name, argument)
	return g
}

func (g *Generator) begin(s Site, name string, argument Value) {
	mode, _ := ParseGeneratorMode(name)
	g.site, g.kept.site, g.seen.site = s, s, s
	g.mode, g.wanted, g.target, g.previous, g.last = mode, math.MaxInt64, argument, None(), None()
	switch {
	case mode.Count > 0:
		g.wanted = mode.Count
	case mode.Stop == 's':
		g.wanted = 1
	case mode.Stop != 'n' && mode.Stop != 'e':
	case !argument.Is(KindInt):
		Mismatch(s, "g"+name, argument.Kind())
	default:
		g.wanted = min(argument.bits, 1<<62) + Bit(mode.Stop == 'e')
	}
}

// Wants reports whether the generator needs another value.
func (g *Generator) Wants() bool { return g.wanted > 0 }

// Offer gives the generator a value, and says whether that passed the filter.
func (g *Generator) Offer(v Value, passed bool) {
	previous := g.previous
	g.previous = v
	if !passed {
		return
	}
	switch g.mode.Stop {
	case 'u', 'l':
		if id := g.indexOf(v); id >= 0 {
			g.wanted, g.start = 0, int64(id)*Bit(g.mode.Stop == 'l')
			return
		}
	case 'i', 'p':
		if previous != None() && Equal(g.site, v, previous) {
			g.wanted = 0
			return
		}
	case 't':
		if Equal(g.site, v, g.target) {
			g.wanted = 1
		}
	}
	g.wanted, g.last = g.wanted-1, v
	if !g.mode.Single() {
		g.kept.Add(v)
	}
}

// indexOf returns the index of a value among those kept, or -1 for one that is about to join them.
// A few small integers are searched where they are, and need no catalog.
func (g *Generator) indexOf(v Value) int {
	switch kept := &g.kept; {
	case g.seen.items != nil:
	case v.ref != nil || kept.Len() >= shortLen:
		for _, n := range kept.bytes {
			g.seen.add(Small(int64(n)))
		}
		for _, n := range kept.ints {
			g.seen.add(Small(n))
		}
	case kept.ints == nil && v.width() == byteWidth:
		return slices.Index(kept.bytes, byte(v.bits))
	default:
		return slices.Index(kept.ints, v.bits)
	}
	if id, added := g.seen.add(v); !added {
		return id
	}
	return -1
}

// Result returns the values, or the one value of a mode that gives only that.
func (g *Generator) Result() Value {
	if !g.mode.Single() {
		return RemoveLeft(g.site, g.kept.Array(), g.start).Value()
	}
	if g.last == None() {
		g.site.fail("the generator has given no value")
	}
	return g.last
}

// PrintLines prints each element on a line of its own.
func PrintLines(s Site, a Array) {
	for _, v := range s.each(a) {
		PrintLine(s, v)
	}
}

// Generate is g with a mode. Its block is on the stack, unless it follows a
// closed block or there is none: then the rest of the block serves, and the
// values are printed.
func Generate(s Site, name string, closed bool, rest *Block) Flow {
	mode, ok := ParseGeneratorMode(name)
	if !ok {
		Unknown(s, "g"+name)
	}
	step, flow := rest, Left
	if s.top().Is(KindBlock) && !closed {
		step, flow = s.Pop().Block(), Next
	}
	var filter *Block
	if s.top().Is(KindBlock) {
		filter = s.Pop().Block()
	} else if mode.Stop == 'f' {
		s.fail(fmt.Sprintf("`g%s` needs a filter", name))
	}
	var argument Value
	if mode.TakesArgument() {
		argument = s.Pop()
	}
	g := NewGenerator(s, name, argument)
	if g.wanted == 0 {
		s.Push(empty().Value())
		return flow
	}
	outer := s.enter(step)
	s.m.frame.nesting = outer.nesting // each of its two blocks is a call of its own
	s.generate(g, step, filter)
	s.m.frame = outer
	if result := g.Result(); flow == Next || mode.Single() {
		s.Push(result)
	} else {
		PrintLines(s, result.Array())
	}
	return flow
}

// TakesArgument reports whether the generator pops a count or a target.
func (mode GeneratorMode) TakesArgument() bool {
	return mode.Stop == 't' || mode.Stop == 'e' || mode.Stop == 'n' && mode.Count == 0
}

// generate runs the iterations. A cancelled one gives no value, and in mode c it is the last.
func (s Site) generate(g *Generator, step, filter *Block) {
	loop := &s.m.frame
	for index := int64(0); g.Wants(); index++ {
		s.m.Poll()
		loop.item, loop.second, loop.index = s.top(), None(), index
		cancelled := (index > 0 || g.mode.Popping) && s.advance(step)
		var v Value
		passed := true
		if !cancelled {
			v = s.top()
		}
		if !cancelled && filter != nil {
			loop.item = v
			cancelled = s.call(filter)
			if !cancelled {
				passed = Truthy(s.Pop())
				s.Push(v)
			}
		}
		if cancelled && g.mode.Stop == 'c' {
			return
		}
		if !passed && g.mode.Stop == 'f' {
			break
		}
		if !cancelled {
			g.Offer(v, passed)
			if g.mode.Popping {
				s.Pop()
			}
		}
	}
	if !g.mode.Popping {
		s.Pop()
	}
}

// advance runs a generator's block, which is ^ if it is empty, and reports whether it was cancelled.
func (s Site) advance(step *Block) (cancelled bool) {
	if step.run != nil {
		return s.call(step)
	}
	s.idle()
	switch v := s.Pop(); {
	case v.Is(KindNumber):
		s.Push(Increment(s, v))
	case v.Is(KindArray):
		s.Push(Upper(s, v.Array()).Value())
	default:
		Mismatch(s, "^", v.Kind())
	}
	return false
}

// Unknown fails on an instruction that Stax does not have.
func Unknown(s Site, name string) { s.fail(fmt.Sprintf("unknown instruction %q", name)) }
