package q7

import (
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// EmptyStack is the error of popping an empty stack.
const EmptyStack = "pop from an empty stack"

// thawStep is how many shared values a stack copies when it runs out of its own.
const thawStep = 16

// A Stack is one of the three stacks. Its lower part may be shared with
// continuations, so that making or loading one copies nothing.
type Stack struct {
	own    []Value
	shared layer
	p      *rt.Process
}

// A layer is a run of values that never change, on top of another.
type layer struct {
	values []Value
	below  *layer
	base   int // how many values are below
}

// Len returns the number of values.
func (s *Stack) Len() int64 { return int64(s.shared.base + len(s.shared.values) + len(s.own)) }

// Push pushes v.
func (s *Stack) Push(v Value, at rt.Pos) { s.push(v, at, (*Stack).grow) }

func (s *Stack) push(v Value, at rt.Pos, grow func(*Stack, rt.Pos)) {
	if len(s.own) == cap(s.own) {
		grow(s, at)
	}
	s.own = append(s.own, v)
}

func (s *Stack) grow(at rt.Pos) { s.own = rt.Grow(s.p, s.own, 1, at) }

// PushAll pushes the values in order.
func (s *Stack) PushAll(values []Value, at rt.Pos) {
	s.own = append(rt.Grow(s.p, s.own, len(values), at), values...)
}

// PushInts pushes the integers in order.
func (s *Stack) PushInts(values []int64, at rt.Pos) {
	for _, n := range values {
		s.Push(Int(n), at)
	}
}

// Pop pops a value.
func (s *Stack) Pop(at rt.Pos) Value { return s.pop(at, (*Stack).thaw) }

func (s *Stack) pop(at rt.Pos, thaw func(*Stack, rt.Pos)) (v Value) {
	if len(s.own) == 0 {
		thaw(s, at)
	}
	v, s.own = s.own[len(s.own)-1], s.own[:len(s.own)-1]
	return v
}

// thaw copies a few shared values into the stack's own part, which is empty.
func (s *Stack) thaw(at rt.Pos) {
	if len(s.shared.values) == 0 {
		rt.Fail(at, EmptyStack)
	}
	rest := max(0, len(s.shared.values)-thawStep)
	s.PushAll(s.shared.values[rest:], at)
	s.shared.values = s.shared.values[:rest]
	if rest == 0 && s.shared.below != nil {
		s.shared = *s.shared.below
	}
}

// freeze shares all of the stack, and returns it as a layer.
func (s *Stack) freeze(at rt.Pos) layer {
	if len(s.own) == 0 {
		return s.shared
	}
	top := layer{values: s.own}
	if len(s.shared.values) > 0 {
		s.p.Reserve(int(unsafe.Sizeof(top)), at)
		top.below, top.base = new(s.shared), s.shared.base+len(s.shared.values)
	}
	s.shared, s.own = top, s.own[len(s.own):]
	return top
}

func (s *Stack) peek(at rt.Pos) Value {
	if len(s.own) == 0 {
		s.thaw(at)
	}
	return s.own[len(s.own)-1]
}

// Tilde is ~ on anything but a CODE.
func (s *Stack) Tilde(x Value, at rt.Pos) Value {
	switch x.Kind() {
	case KindInt:
		return Int(^x.n)
	case KindQueue:
		s.Push(x.Queue().Take(at), at)
		return x
	default:
		return Mismatch("~", at, x)
	}
}

// CodePoints is K.
func (s *Stack) CodePoints(x Value, at rt.Pos) Value {
	if x.Kind() != KindString {
		return Character(s.p, x, at)
	}
	s.PushCodePoints(x.Text(), at)
	return x
}
