package q7

import (
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A sharedPart is the lower part of a stack, which never changes. It is two words, so continuations are small.
type sharedPart struct {
	layer  *layer // that holds its top value
	height int
}

// A layer is one value, or a run of them, on top of a shared part. A part may end within a run.
type layer struct {
	value Value
	run   *cells
	below sharedPart
}

// top returns the top value of a part that is not empty.
func (s sharedPart) top() Value {
	if s.layer.run == nil {
		return s.layer.value
	}
	return s.layer.run.get(s.height - 1 - s.layer.below.height)
}

// popped returns a part without its top value.
func (s sharedPart) popped() sharedPart {
	if s.height-1 == s.layer.below.height {
		return s.layer.below
	}
	return sharedPart{s.layer, s.height - 1}
}

// sharedTop returns the top value of a stack whose own part is empty.
func (s *Stack) sharedTop(at rt.Pos) Value {
	if s.shared.height == 0 {
		rt.Fail(at, EmptyStack)
	}
	return s.shared.top()
}

// thaw moves the top shared value to the stack's own part, which is empty.
func (s *Stack) thaw(at rt.Pos) {
	s.Push(s.sharedTop(at), at)
	s.shared = s.shared.popped()
}

// A savedStack is a stack as a snapshot has it. Its top value, which changes most, is a copy and takes no layer.
type savedStack struct {
	shared sharedPart
	top    Value // which refers to noTopObject if all values are shared
}

var noTopObject object

// saveIn saves the stack.
func (s *Stack) saveIn(saved *savedStack, at rt.Pos) {
	saved.top = Value{ref: &noTopObject}
	if n := len(s.own.words); n > 0 {
		saved.top = s.own.get(n - 1)
		if n > 1 {
			s.freeze(n-1, at)
		}
	}
	saved.shared = s.shared
}

func (s *Stack) restore(saved *savedStack, at rt.Pos) {
	s.own.words, s.shared = s.own.words[:0], saved.shared
	if saved.top.ref != &noTopObject {
		s.Push(saved.top, at)
	}
}

// freeze moves the first n own values, which are all but the top, to the shared part.
// A few are copied, so that the stack keeps its memory. More take theirs with them.
func (s *Stack) freeze(n int, at rt.Pos) {
	const few, size = 2, int(unsafe.Sizeof(layer{}))
	if n <= few {
		s.p.Reserve(n*size, at)
		for i := range n {
			s.shared = sharedPart{&layer{value: s.own.get(i), below: s.shared}, s.shared.height + 1}
		}
		top := s.own.get(n)
		s.own.words = s.own.words[:0]
		s.Push(top, at)
		return
	}
	type layerAndRun struct {
		layer
		cells
	}
	s.p.Reserve(int(unsafe.Sizeof(layerAndRun{})), at)
	top := &layerAndRun{layer{below: s.shared}, s.own}
	top.run = &top.cells
	s.shared = sharedPart{&top.layer, s.shared.height + n}
	s.own = cells{s.own.words[n:], s.own.refs[min(n, len(s.own.refs)):]}
}
