package q7

import "github.com/q7go/q7go/rt"

// EmptyStack is the error of popping an empty stack.
const EmptyStack = "pop from an empty stack"

// A Stack is one of the three stacks. Its lower part may be shared with
// continuations, so that making or loading one copies nothing.
type Stack struct {
	own    cells
	shared sharedPart
	p      *rt.Process

	// A [Mark] may need the own cells below floor, even those that have been
	// popped. So a push that would overwrite one first moves it to the trail.
	floor int
	trail []overwritten
}

// Len returns the number of values.
func (s *Stack) Len() int64 { return int64(s.shared.height + len(s.own.words)) }

// Push pushes v.
func (s *Stack) Push(v Value, at rt.Pos) { s.own.push(s, v, at, (*Stack).pushAny) }

// push pushes v on the stack that owns the cells.
func (c *cells) push(s *Stack, v Value, at rt.Pos, pushAny func(*Stack, Value, rt.Pos)) {
	n := len(c.words)
	if n == cap(c.words) || n < s.floor || n >= len(c.refs) && v.ref != nil {
		pushAny(s, v, at)
		return
	}
	c.words = append(c.words, v.n)
	if n < len(c.refs) {
		c.refs[n] = v.ref
	}
}

func (s *Stack) pushAny(v Value, at rt.Pos) { s.own.set(s.p, s.extend(1, at), v, at) }

// extend adds n slots, which must then be set, and returns the index of the first.
func (s *Stack) extend(n int, at rt.Pos) int {
	first := len(s.own.words)
	if first < s.floor {
		s.lowerFloor(at)
	}
	if n > cap(s.own.words)-first {
		s.own.words = rt.Grow(s.p, s.own.words, n, at)
	}
	s.own.words = s.own.words[:first+n]
	return first
}

// PushAll pushes the values in order.
func (s *Stack) PushAll(values []Value, at rt.Pos) {
	for _, v := range values {
		s.Push(v, at)
	}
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
	if len(s.own.words) == 0 {
		thaw(s, at)
	}
	top := len(s.own.words) - 1
	v.n, s.own.words = s.own.words[top], s.own.words[:top]
	if top < len(s.own.refs) {
		v.ref = s.own.refs[top]
	}
	return v
}

// Top returns the top value. One that is shared stays so, and costs the next snapshot nothing.
func (s *Stack) Top(at rt.Pos) Value { return s.top(at, (*Stack).sharedTop) }

func (s *Stack) top(at rt.Pos, sharedTop func(*Stack, rt.Pos) Value) Value {
	if len(s.own.words) == 0 {
		return sharedTop(s, at)
	}
	return s.own.get(len(s.own.words) - 1)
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
