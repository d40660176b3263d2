package ly

import (
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/ly/syntax"
)

// A Loop is the compiled form of one loop of a large program.
type Loop struct {
	at  rt.Pos
	run loopFunc
}

// A loopFunc returns the stack and the backup cell that a loop ends with, and
// how many of the loops around it a $ has left too.
type loopFunc = func(p *rt.Process, depth int32, s, caller, saved *Stack, backup Value) (*Stack, Value, int64)

// LoopAt returns the loop that opens at a position.
func LoopAt(at rt.Pos, run loopFunc) Loop { return Loop{at, run} }

// compiledLoop takes the place of the Open of a loop that is compiled.
const compiledLoop syntax.Op = 1

// RunLarge runs a program that is too large for Go to compile in good time.
// The loops that are given run as they are, and the evaluator runs the rest.
func RunLarge(p *rt.Process, source string, compat bool, loops ...Loop) {
	program, err := syntax.Parse(source)
	if err != nil {
		panic(err) // it parsed when it was compiled
	}
	e := &evaluator{Program: program, p: p, source: source, compat: compat, loops: map[rt.Pos]loopFunc{}}
	byPosition := func(in syntax.Instruction, at rt.Pos) int { return int(in.At - at) }
	for _, loop := range loops {
		i, _ := slices.BinarySearchFunc(e.Code, loop.at, byPosition)
		e.Code[i].Op, e.loops[loop.at] = compiledLoop, loop.run
	}
	e.main()
}

// runCompiled runs the compiled loop at a position, and returns how many more loops to leave.
func (f *frame) runCompiled(at rt.Pos) (breaks int64) {
	if f.saved == nil {
		f.saved = NewStrip()
	}
	f.s, f.backup, breaks = f.loops[at](f.p, f.depth, f.s, f.caller, f.saved, f.backup)
	return breaks
}
