package kipple

import "github.com/q7go/q7go/rt"

// Stacks holds all stacks for the parts of a large program that seldom run.
// Its methods are never inlined, which makes their callers many times quicker
// to build. They name a stack by its character: 'a' to 'z', or '@'.
type Stacks struct {
	p  *rt.Process
	of [32][]int32 // by the low bits of the name
}

// NewStacks returns empty stacks.
func NewStacks(p *rt.Process) *Stacks { return &Stacks{p: p} }

func (s *Stacks) named(name byte) *[]int32 { return &s.of[name%32] }

// Get returns a stack.
//
//go:noinline
func (s *Stacks) Get(name byte) []int32 { return *s.named(name) }

// Set replaces a stack.
//
//go:noinline
func (s *Stacks) Set(name byte, values []int32) { *s.named(name) = values }

// Filled reports whether a stack holds a value. It polls, for loops.
//
//go:noinline
func (s *Stacks) Filled(name byte) bool {
	s.p.Poll()
	return len(*s.named(name)) > 0
}

// Apply applies '<', '+' or '-' to a stack and a number.
//
//go:noinline
func (s *Stacks) Apply(name, operator byte, n int32, at rt.Pos) {
	s.apply(name, Top(*s.named(name)), operator, n, at)
}

// Take applies '<', '+' or '-' to a stack and a value popped from another.
//
//go:noinline
func (s *Stacks) Take(name, operator, from byte, at rt.Pos) {
	left := Top(*s.named(name))
	s.apply(name, left, operator, take(s.named(from)), at)
}

func (s *Stacks) apply(name byte, left int32, operator byte, v int32, at rt.Pos) {
	switch operator {
	case '+':
		v = left + v
	case '-':
		v = left - v
	}
	if stack := s.named(name); name == '@' {
		*stack = PushDigits(s.p, *stack, v, at)
	} else {
		*stack = Push(s.p, *stack, v, at)
	}
}

// PushBytes is [PushBytes] on a stack.
//
//go:noinline
func (s *Stacks) PushBytes(name byte, text string, at rt.Pos) {
	s.Set(name, PushBytes(s.p, s.Get(name), text, at))
}

// Pour moves all values of another stack onto a stack.
//
//go:noinline
func (s *Stacks) Pour(name, from byte, at rt.Pos) {
	s.Set(name, Pour(s.p, s.Get(name), s.Get(from), at))
	s.Clear(from)
}

// Test empties a stack if its top is 0.
//
//go:noinline
func (s *Stacks) Test(name byte) {
	if stack := s.named(name); Top(*stack) == 0 {
		*stack = (*stack)[:0]
	}
}

// Clear empties a stack.
//
//go:noinline
func (s *Stacks) Clear(name byte) {
	stack := s.named(name)
	*stack = (*stack)[:0]
}
