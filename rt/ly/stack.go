package ly

import (
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A Stack is one stack of a strip, linked to its neighbours.
//
// One that is reversed again and again is kept in two piles that stand back to back,
// so that reversing it is swapping them. All fast paths look at the upper pile alone.
type Stack struct {
	pile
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
	s.right, _ = newStacks(p, s.pieceLength(), at)
	s.right.left = s
	return s.right
}

func growLeft(p *rt.Process, s *Stack, at rt.Pos) *Stack {
	_, s.left = newStacks(p, s.pieceLength(), at)
	s.left.right = s
	return s.left
}

// pieceLength returns how many stacks to add to the strip that ends in s. A short
// strip doubles, so that a function call makes few stacks and a long walk few allocations.
func (s *Stack) pieceLength() int {
	const least, most = 7, 1024
	length := least
	for next := s.left; next != nil && length < most; next = next.left {
		length++
	}
	for next := s.right; next != nil && length < most; next = next.right {
		length++
	}
	return length
}

// newStacks returns the ends of a piece of strip.
func newStacks(p *rt.Process, length int, at rt.Pos) (leftmost, rightmost *Stack) {
	p.ReserveEach(int64(length), int(unsafe.Sizeof(Stack{})), at)
	stacks := make([]Stack, length)
	for i := range stacks {
		s := &stacks[i]
		s.words = s.first[:0]
		if i > 0 {
			s.left, stacks[i-1].right = &stacks[i-1], s
		}
	}
	return &stacks[0], &stacks[len(stacks)-1]
}

// neverGrown reports whether s still keeps its values in first.
func (s *Stack) neverGrown() bool { return unsafe.SliceData(s.words) == &s.first[0] }

// inTwoPiles reports whether s has a lower pile.
func (s *Stack) inTwoPiles() bool { return s.extra != nil && s.lower != nil }

// Len returns how many values s holds.
func (s *Stack) Len() int64 {
	if s.inTwoPiles() {
		return int64(s.size() + s.lower.size())
	}
	return int64(s.size())
}

// Reverse reverses s, in amortised constant time.
func (s *Stack) Reverse(p *rt.Process, at rt.Pos) {
	if lower := s.lowerToSwap(p, at); lower != nil {
		s.lower = nil
		s.pile, *lower = *lower, s.pile
		s.lower = lower
	}
}

// lowerToSwap returns the lower pile, unless it is better to reverse s in place, which it then does.
func (s *Stack) lowerToSwap(p *rt.Process, at rt.Pos) *pile {
	const short, shortPacked = 16, 256
	if s.inTwoPiles() {
		return s.lower
	}
	if s.size() > shortPacked || s.size() > short && !s.isPacked() {
		s.needExtra(p, at)
		if s.reversed {
			return &pile{extra: new(extra)}
		}
		s.reversed = true // filling it has paid for one time
	}
	s.reverse(p, at)
	return nil
}

// refill moves half of the lower pile to an empty upper one, so that either end
// can then be popped for as long as the move took. It reports whether s has a value.
func (s *Stack) refill(p *rt.Process, at rt.Pos) bool {
	if s.size() == 0 && s.inTwoPiles() {
		s.lower.moveFirst(p, (s.lower.size()+1)/2, &s.pile, at)
		s.reverse(p, at)
	}
	return s.size() > 0
}

// flatten moves all values to the upper pile, for an instruction that visits them all.
func (s *Stack) flatten(p *rt.Process, at rt.Pos) {
	if s.inTwoPiles() {
		s.lower.reverse(p, at)
		s.lower.extend(p, &s.pile, at)
		s.pile = *s.lower
	}
	s.trim()
}

// Clear empties s.
func (s *Stack) Clear() {
	s.truncate(0)
	if s.extra != nil {
		s.lower, s.reversed = nil, false
	}
}
