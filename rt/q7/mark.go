package q7

import "github.com/q7go/q7go/rt"

// A Mark is an earlier state of a stack. It takes constant time to make, and going back to it takes time
// only for the values that were popped and then overwritten. Marks must be undone last first,
// or not at all, and a stack that has one must not be shared with a snapshot.
type Mark struct {
	height, floor, trail int
}

// An overwritten is a cell of a stack as a [Mark] needs it.
type overwritten struct {
	index int
	value Value
}

// Mark returns the stack's state.
func (s *Stack) Mark() Mark {
	mark := Mark{len(s.own.words), s.floor, len(s.trail)}
	s.floor = max(s.floor, mark.height)
	return mark
}

// Undo takes the stack back to a mark, and uses the mark up.
func (s *Stack) Undo(mark Mark) { s.undo(mark, (*Stack).replay) }

func (s *Stack) undo(mark Mark, replay func(*Stack, int)) {
	if len(s.trail) > mark.trail {
		replay(s, mark.trail)
	}
	s.own.words, s.floor = s.own.words[:mark.height], mark.floor
}

// replay puts back the cells that have been moved to the trail since it had that length.
func (s *Stack) replay(length int) {
	words := s.own.words[:cap(s.own.words)]
	for i := len(s.trail) - 1; i >= length; i-- {
		cell := s.trail[i]
		words[cell.index] = cell.value.n
		if cell.index < len(s.own.refs) {
			s.own.refs[cell.index] = cell.value.ref
		}
	}
	s.trail = s.trail[:length]
}

// lowerFloor moves the popped cells that a mark needs to the trail, so that pushes may overwrite them.
func (s *Stack) lowerFloor(at rt.Pos) {
	top := len(s.own.words)
	kept := cells{s.own.words[:s.floor], s.own.refs}
	if s.floor-top > cap(s.trail)-len(s.trail) {
		s.trail = rt.Grow(s.p, s.trail, s.floor-top, at)
	}
	for i := top; i < s.floor; i++ {
		s.trail = append(s.trail, overwritten{i, kept.get(i)})
	}
	s.floor = top
}
