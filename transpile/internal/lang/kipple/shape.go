package kipple

import "github.com/q7go/q7go/rt/kipple/syntax"

// A shape is what is known of one stack at one place, in every run.
type shape struct {
	least, most depth
	// tested says that the top is 0 only if the stack is empty, as after ?.
	tested bool
	// known says that reading the top gives top. An empty stack gives 0.
	known bool
	top   int32
}

var (
	emptyShape   = shape{tested: true, known: true}
	unknownShape = shape{most: many}
)

func (s shape) join(other shape) shape {
	s.least, s.most, s.tested = min(s.least, other.least), max(s.most, other.most), s.tested && other.tested
	if !other.known || other.top != s.top {
		s.known, s.top = false, 0
	}
	return s
}

// zero reports whether reading the top gives 0.
func (s shape) zero() bool { return s.known && s.top == 0 }

// constantShape is a stack of one known value.
func constantShape(v int32) shape {
	return shape{least: 1, most: 1, tested: v != 0, known: true, top: v}
}

// under returns s with the values of a filled stack on top.
func (s shape) under(top shape) shape {
	top.least, top.most = min(s.least.plus(int(top.least)), few), s.most.plus(int(top.most))
	return top
}

// pop returns the rest of the stack, and its top as a stack of one value.
func (s shape) pop() (rest, top shape) {
	top = shape{least: 1, most: 1, tested: s.tested && s.least > 0, known: s.known, top: s.top}
	if s.most <= 1 {
		return emptyShape, top
	}
	return shape{least: s.least.minus(1), most: s.most.minus(1)}, top
}

// shapes is what is known of all stacks. The zero value is a place that no run reaches.
type shapes struct {
	reached bool
	of      [syntax.Stacks]shape
}

func initialShapes() shapes {
	s := shapes{reached: true}
	for i := range s.of {
		s.of[i] = emptyShape
	}
	s.of[syntax.Input] = unknownShape
	return s
}

func (s shapes) join(other shapes) shapes {
	if !s.reached {
		return other
	}
	if other.reached {
		for i := range s.of {
			s.of[i] = s.of[i].join(other.of[i])
		}
	}
	return s
}

// split returns what is known in the runs where a stack is filled, and where it is empty.
func (s shapes) split(stack syntax.Stack) (filled, empty shapes) {
	if s.of[stack].most > 0 {
		filled = s
		filled.of[stack].least = max(s.of[stack].least, 1)
	}
	if s.reached && s.of[stack].least == 0 {
		empty = s
		empty.of[stack] = emptyShape
	}
	return filled, empty
}

// taking returns s with the shapes of some stacks taken from other.
func (s shapes) taking(other shapes, stacks stackSet) shapes {
	if !other.reached {
		return other
	}
	s.reached = true
	for stack := range stacks.all() {
		s.of[stack] = other.of[stack]
	}
	return s
}

// step applies a node that has no body.
func (s *shapes) step(n *node) {
	target := &s.of[n.stack]
	switch n.kind {
	case wipe:
		*target = emptyShape
	case test:
		if target.zero() {
			*target = emptyShape
		} else if !target.tested {
			target.least, target.tested = 0, true
		}
	case text:
		if count := depth(0).plus(len(n.bytes)); count > 0 {
			top := constantShape(int32(n.bytes[len(n.bytes)-1]))
			top.least, top.most = count, count
			*target = target.under(top)
		}
	case pour:
		*target = target.under(shape{least: s.of[n.from].least, most: s.of[n.from].most})
		s.of[n.from] = emptyShape
	default:
		pushed := s.result(n)
		*target = target.under(pushed)
	}
}

// result pops the operand of a push, add or subtract, and returns what it pushes.
func (s *shapes) result(n *node) shape {
	left, right := s.of[n.stack], constantShape(n.number)
	if n.pops {
		s.of[n.from], right = s.of[n.from].pop()
	}
	switch {
	case n.spells():
		return shape{least: 1, most: many, tested: true}
	case n.kind == push:
		return right
	case !left.known || !right.known:
		return shape{least: 1, most: 1}
	case n.kind == add:
		return constantShape(left.top + right.top)
	}
	return constantShape(left.top - right.top)
}

// loopShapes is what is known of the stacks that a loop touches.
type loopShapes struct {
	start, end shapes // of an iteration
	test       shapes // before the first iteration or after any
}

// findShapes returns the shapes after the nodes, and leaves its findings in each loop that can run.
func findShapes(nodes []node, s shapes) shapes {
	for i := 0; i < len(nodes) && s.reached; i++ {
		switch n := &nodes[i]; n.kind {
		case loop:
			n.settleShapes(s)
			s = n.afterLoop(s)
		case branch:
			filled, empty := s.split(n.stack)
			s = findShapes(n.body, filled).join(findShapes(n.otherwise, empty))
		default:
			s.step(n)
		}
	}
	return s
}

// settleShapes iterates a loop to its fixed point. It resumes from the last
// one, or nested loops would take time exponential in their depth.
func (n *node) settleShapes(entry shapes) {
	entry = shapes{}.taking(entry, n.touched)
	next, _ := entry.split(n.stack)
	if n.shapes == nil {
		n.shapes = &loopShapes{}
	}
	known := n.shapes
	for next = known.start.join(next); next != known.start; next = known.start.join(next) {
		known.start = next
		known.end = findShapes(n.body, next)
		next, _ = known.end.split(n.stack)
	}
	known.test = known.test.join(entry).join(known.end)
}

// afterLoop returns the shapes after a settled loop.
func (n *node) afterLoop(entry shapes) shapes {
	entered, skipped := entry.split(n.stack)
	if !entered.reached {
		return skipped
	}
	_, left := n.shapes.end.split(n.stack)
	return skipped.join(entry.taking(left, n.touched))
}

// repeats reports whether a settled loop can run a second iteration.
func (n *node) repeats() bool {
	again, _ := n.shapes.end.split(n.stack)
	return again.reached
}
