package shape

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
)

// A Version is one lowering of the whole program.
type Version struct {
	*ir.Program
	Evidence
	Shape   *Shape // nil if the input is not looked at
	Assumes bool   // it may give up
}

// Evidence is what lowering a version shows about how well the shape fits the program.
type Evidence struct {
	Loops    bool   // something repeats
	Touched  bool   // input is needed that the compiler does not hold
	FirstUse rt.Pos // the node of the main code that needs it first, or -1
	Current  rt.Pos // the node of the main code that is being lowered, or -1 after the last

	Starved bool // some instruction is sure to find no operand
	Fails   bool // some instruction is sure to have the wrong operands
	Gathers bool // L or |D is reached
	Drains  bool // that is while some input is unread, or input goes to memory
	Shows   bool // a user could tell that the program has started over
	ReadsX  bool // the first value of x is needed

	oddities map[rt.Pos]meaning.Oddity
}

// Odd records that an instruction makes little sense for the shape, or loses its types.
// At the position -1, all such instructions count as one.
func (e *Evidence) Odd(at rt.Pos, oddity meaning.Oddity) {
	if oddity > e.oddities[at] {
		if e.oddities == nil {
			e.oddities = map[rt.Pos]meaning.Oddity{}
		}
		e.oddities[at] = oddity
	}
}

// TouchInput records that the instruction being lowered may need the input.
func (e *Evidence) TouchInput() {
	if !e.Touched {
		e.Touched, e.FirstUse = true, e.Current
	}
}

// Usable reports whether a speculative version, which may be nil, can run and is worth trying.
func (v *Version) Usable() bool {
	return v != nil && v.Loops && !v.Shows && (!v.Starved || v.Shape == nil)
}

func (v *Version) size() (size int) {
	for _, f := range v.Funcs() {
		size += f.Body.Size()
	}
	return size
}
