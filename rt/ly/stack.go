package ly

import (
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A Stack is one stack of a strip, linked to its neighbours.
//
// It is kept in two piles that stand back to back, so that reversing it is
// swapping them. All fast paths look at the upper pile alone.
type Stack struct {
	pile
	lower       *pile // the bottom of the stack, upside down; nil until a long stack is reversed
	left, right *Stack
	first       [1]int64 // most stacks of a long strip never hold more
}

// NewStrip returns the one stack of a new strip.
func NewStrip() *Stack { return new(Stack) }

// Right returns the next stack of the strip.
func (s *Stack) Right(p *rt.Process, at rt.Pos) *Stack { return s.step(p, s.right, at, growRight) }

// Left returns the previous stack of the strip.
func (s *Stack) Left(p *rt.Process, at rt.Pos) *Stack { return s.step(p, s.left, at, growLeft) }

func (s *Stack) step(p *rt.Process, next *Stack, at rt.Pos, grow func(*rt.Process, *Stack, rt.Pos) *Stack) *Stack {
	if next == nil {
		return grow(p, s, at)
	}
	return next
}

func growRight(p *rt.Process, s *Stack, at rt.Pos) *Stack {
	s.right, _ = newStacks(p, at)
	s.right.left = s
	return s.right
}

func growLeft(p *rt.Process, s *Stack, at rt.Pos) *Stack {
	_, s.left = newStacks(p, at)
	s.left.right = s
	return s.left
}

// newStacks returns the ends of a piece of strip.
func newStacks(p *rt.Process, at rt.Pos) (leftmost, rightmost *Stack) {
	var stacks [12]Stack
	p.Reserve(int(unsafe.Sizeof(stacks)), at)
	for i := range stacks {
		s := &stacks[i]
		if s.words = s.first[:0]; i > 0 {
			s.left, stacks[i-1].right = &stacks[i-1], s
		}
	}
	return &stacks[0], &stacks[len(stacks)-1]
}

// Len returns how many values s holds.
func (s *Stack) Len() int64 {
	if s.lower != nil {
		return int64(len(s.words) + len(s.lower.words))
	}
	return int64(len(s.words))
}

// Reverse reverses s, in constant time.
func (s *Stack) Reverse(p *rt.Process, at rt.Pos) {
	const short = 16
	if s.lower == nil {
		if len(s.words) <= short {
			s.reverse(p, at)
			return
		}
		s.lower = new(pile)
	}
	s.pile, *s.lower = *s.lower, s.pile
}

// refill moves half of the lower pile to an empty upper one, so that either end
// can then be popped for as long as the move took. It reports whether s has a value.
func (s *Stack) refill(p *rt.Process, at rt.Pos) bool {
	if len(s.words) > 0 || s.lower == nil {
		return len(s.words) > 0
	}
	s.lower.moveFirst(p, (len(s.lower.words)+1)/2, &s.pile, at)
	s.reverse(p, at)
	return len(s.words) > 0
}

// flatten moves all values to the upper pile, for an instruction that visits them all.
func (s *Stack) flatten(p *rt.Process, at rt.Pos) {
	if l := s.lower; l != nil {
		l.reverse(p, at)
		l.extend(p, s.pile, at)
		s.pile, s.lower = *l, nil
	}
	s.trim()
}

// Clear empties s.
func (s *Stack) Clear() {
	s.truncate(0)
	s.lower = nil
}
