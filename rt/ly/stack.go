package ly

import (
	"math/big"
	"slices"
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

// A pile is a list of values. One of small integers is a plain []int64.
type pile struct {
	words []int64
	refs  []*big.Int // of the first values only: all after them are small integers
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

func (l *pile) get(i int) Value {
	if i < len(l.refs) {
		return Value{l.words[i], l.refs[i]}
	}
	return Value{word: l.words[i]}
}

func (l *pile) set(p *rt.Process, i int, v Value, at rt.Pos) {
	if v.ref != nil && i >= len(l.refs) {
		l.refs = rt.Grow(p, l.refs, i+1-len(l.refs), at)[:i+1]
	}
	if l.words[i] = v.word; i < len(l.refs) {
		l.refs[i] = v.ref
	}
}

func (l *pile) add(p *rt.Process, v Value, at rt.Pos) {
	l.words = append(rt.Grow(p, l.words, 1, at), 0)
	l.set(p, len(l.words)-1, v, at)
}

// makeRoom makes room for n values, and a few more: a push or two onto a long
// range must not move it all.
func (l *pile) makeRoom(p *rt.Process, n int, at rt.Pos) {
	const spare = 8
	if n > cap(l.words)-len(l.words) {
		l.words = rt.Grow(p, l.words, n+spare, at)
	}
}

// extend adds the values of another pile, or of l itself.
func (l *pile) extend(p *rt.Process, more pile, at rt.Pos) {
	if n := len(l.words); len(more.refs) > 0 {
		l.refs = rt.Grow(p, l.refs, n+len(more.refs)-len(l.refs), at)[:n]
		l.refs = append(l.refs, more.refs...)
	}
	l.makeRoom(p, len(more.words), at)
	l.words = append(l.words, more.words...)
}

// truncate keeps n values. The spare room of refs is always nil.
func (l *pile) truncate(n int) {
	l.words = l.words[:n]
	for len(l.refs) > n {
		l.refs[len(l.refs)-1] = nil
		l.refs = l.refs[:len(l.refs)-1]
	}
}

func (l *pile) reverse(p *rt.Process, at rt.Pos) {
	if n := len(l.words); len(l.refs) > 0 {
		l.refs = rt.Grow(p, l.refs, n-len(l.refs), at)[:n]
		slices.Reverse(l.refs)
	}
	slices.Reverse(l.words)
}

// trim makes refs as short as it can be.
func (l *pile) trim() {
	for len(l.refs) > 0 && l.refs[len(l.refs)-1] == nil {
		l.refs = l.refs[:len(l.refs)-1]
	}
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
	l := s.lower
	half := (len(l.words) + 1) / 2
	refs := min(half, len(l.refs))
	s.extend(p, pile{l.words[:half], l.refs[:refs]}, at)
	s.reverse(p, at)
	l.words, l.refs = slices.Delete(l.words, 0, half), slices.Delete(l.refs, 0, refs)
	return half > 0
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
