package strip

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
	"github.com/q7go/q7go/transpile/internal/types"
)

// MaxUnrolled is the most held slots that an instruction visits one by one.
const MaxUnrolled = 16

// allHeld reports whether the current stack is short and has nothing in memory.
//
// Rule "whole": an instruction on all of such a stack works on its variables.
func (s *Strip) allHeld() bool {
	return !s.InMemory() && len(s.Held()) <= MaxUnrolled
}

func (s *Strip) clear(stack int) {
	if s.below(stack) != value.Nothing {
		s.b.Do(routine.Clear.Call(s.pointers[stack]))
	}
	s.b.Stacks[stack] = flow.Stack{}
}

// copyAll pushes all values of one stack on another, or on itself.
func (s *Strip) copyAll(to, from int) {
	s.b.SpillBelow(from, MaxUnrolled)
	if s.below(from) != value.Nothing {
		s.b.Spill(to)
		s.do(to, routine.Append, s.pointers[from])
		s.stored(to, s.below(from))
	}
	for _, v := range slices.Clone(s.b.Stacks[from].Top) {
		s.b.Push(to, v)
	}
}

// DropAll lowers &p.
func (s *Strip) DropAll(value.Operands) { s.clear(s.current()) }

// DuplicateAll lowers &:.
func (s *Strip) DuplicateAll(value.Operands) { s.copyAll(s.current(), s.current()) }

// Reverse lowers r.
func (s *Strip) Reverse(value.Operands) {
	if s.allHeld() {
		slices.Reverse(s.Held())
	} else {
		s.pushInMemory(value.Nothing, routine.Reverse)
	}
}

// Sort lowers a.
func (s *Strip) Sort(value.Operands) {
	switch held := s.Held(); {
	case s.allHeld() && len(held) < 2:
	case s.allHeld() && len(held) == 2 && (held[0].Kinds | held[1].Kinds).Within(value.Integer):
		s.b.If(s.b.Less(held[1], held[0]), func() { slices.Reverse(s.Held()) }, nil)
	default:
		s.pushInMemory(value.Nothing, routine.Sort)
	}
}

// Sum lowers &+.
func (s *Strip) Sum(value.Operands) {
	total := value.Constant(0)
	if s.allHeld() {
		for _, v := range s.Held() {
			total = s.b.Add(value.Operands{Y: total, X: v})
		}
	} else {
		s.b.Spill(s.current())
		total = s.b.Unboxed(sumOf(s.below(s.current())), s.method(s.current(), routine.Sum))
	}
	if s.b.Compat {
		s.clear(s.current())
	}
	s.Push(total)
}

// sumOf returns the type of the sum of a stack with values of a type.
func sumOf(t types.Type) types.Type {
	if t.Kinds.Within(value.Integer) {
		return value.IntegersIn(t.Range.Mul(types.Between(0, maxLength)))
	}
	return value.AnyInteger.Join(t)
}

// PushRange lowers R.
func (s *Strip) PushRange(o value.Operands) {
	low, high := o.Ranges()
	// A range has to fit in memory, so either of its ends bounds the other.
	lengths := types.Between(0, maxLength)
	if spanned := value.Spanning(low, high); !spanned.IsEmpty() {
		values := spanned.Meet(low.Add(lengths)).Meet(high.Sub(lengths))
		s.pushInMemory(value.IntegersIn(values), routine.PushRange, s.b.Unbounded(o.Y), s.b.Unbounded(o.X))
	}
}

// Split lowers S.
func (s *Strip) Split(o value.Operands) {
	if o.X.Range.High() < 0 {
		s.b.Fail("a negative number cannot be split into digits")
		return
	}
	s.pushInMemory(value.IntegersIn(types.Between(0, 9)), routine.PushDigits, s.b.Unbounded(o.X))
}

// Join lowers J.
func (s *Strip) Join(value.Operands) {
	s.IfEmpty(s.ReadLines)
	s.b.Spill(s.current())
	joined := s.b.Define(value.AnyInteger, s.method(s.current(), routine.Join))
	s.b.Stacks[s.current()] = flow.Stack{}
	s.Push(joined)
}
