package ly

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
)

// Only Go that earlier releases generated uses the names in this file.

// Modest reports whether n is from 0 to 2^31 - 1.
//
// Deprecated: Use [FitsUint31].
func Modest(n num.Int) bool { return FitsUint31(n) }

// PackLine reads a line.
//
// Deprecated: Use [Stack.ReadLine].
func (s *Stack) PackLine(p *rt.Process, at rt.Pos) { s.ReadLine(p, at) }

// TakeRun pops the top, and the run below it if that is stored as words.
//
// Deprecated: Use [Stack.Drain].
func (s *Stack) TakeRun(p *rt.Process, at rt.Pos) (top int64, below []int64) {
	return s.drainWords(p, at)
}
