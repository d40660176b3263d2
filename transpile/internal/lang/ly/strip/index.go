package strip

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
	"github.com/q7go/q7go/transpile/internal/types"
)

// heldSlot returns the place of the held slot that a constant index names, or nil.
//
// Rule "slot": I and W move such slots at no cost.
func (s *Strip) heldSlot(index flow.Value) *flow.Value {
	held := s.Held()
	i, ok := value.ConstantOf(index)
	if i < 0 {
		i += int64(len(held))
	} else if s.InMemory() {
		return nil
	}
	if !ok || i < 0 || i >= int64(len(held)) {
		return nil
	}
	return &held[i]
}

// checkIndices fails if the stack is all held and an index cannot be inside it.
func (s *Strip) checkIndices(indices ...flow.Value) (ok bool) {
	size := int64(len(s.Held()))
	outside := func(index flow.Value) bool { return !value.Overlaps(index.Range, types.Between(-size, size-1)) }
	if !s.InMemory() && slices.ContainsFunc(indices, outside) {
		s.b.Fail("the index is outside the stack")
	}
	return s.b.Reachable()
}

// PushIndexed lowers I.
func (s *Strip) PushIndexed(o value.Operands) {
	if slot := s.heldSlot(o.X); slot != nil {
		s.Push(*slot)
	} else if s.checkIndices(o.X) {
		s.Push(s.inspect(func(stack ir.Expr) flow.Value {
			return s.b.Unboxed(s.below(s.current()), routine.Index.Call(stack, s.b.Clamped(o.X), s.b.Pos()))
		}))
	}
}

// Swap lowers W.
func (s *Strip) Swap(o value.Operands) {
	stack, held := s.current(), s.Held()
	all := s.below(stack)
	for _, v := range held {
		all = all.Join(v.Type)
	}
	switch y, x := s.heldSlot(o.Y), s.heldSlot(o.X); {
	case y != nil && x != nil:
		*y, *x = *x, *y
	case !s.checkIndices(o.Y, o.X):
	case len(held) > 0 && value.IsInt64(all):
		// Rule "store": the top stays in a variable, as it is mostly swapped in and dropped.
		if _, known := value.ConstantOf(o.Y); known {
			o.Y, o.X = o.X, o.Y
		}
		top, _ := s.b.Pop(stack)
		s.b.Spill(stack)
		s.stored(stack, all)
		s.Push(s.b.Define(all, s.method(stack, routine.Exchange, top.Expr, s.b.Clamped(o.Y), s.b.Clamped(o.X))))
	default:
		s.pushInMemory(value.Nothing, routine.Swap, s.b.Clamped(o.Y), s.b.Clamped(o.X))
	}
}

// Contains lowers ~.
func (s *Strip) Contains(o value.Operands) {
	s.Push(s.inspect(func(stack ir.Expr) flow.Value {
		return s.b.Bit(routine.Contains.Call(stack, s.b.Boxed(o.X)))
	}))
}

// inspect lowers code that reads all of the current stack in memory, and changes nothing.
//
// Rule "temporary spill": the top slots, which tend to be a loop's counters, are in memory
// for that moment only, and so keep their types.
func (s *Strip) inspect(look func(stack ir.Expr) flow.Value) flow.Value {
	const lent = 2
	stack := s.current()
	s.b.SpillBelow(stack, lent)
	kept := slices.Clone(s.Held())
	s.b.Spill(stack)
	result := look(s.pointers[stack])
	for range kept {
		s.Take()
	}
	s.b.Stacks[stack].Top = kept
	return result
}
