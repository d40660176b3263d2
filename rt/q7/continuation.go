package q7

import (
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A run keeps its continuations in one of two ways, and never in both.
//
// If L only ever pops the stack of continuations, they are loaded last first and at most once.
// Each is then a checkpoint, with a [Mark] for each stack, and nothing is allocated.
//
// If the program may load a CONTINUATION that it holds as a value, any of them may be loaded at any time.
// Each is then a snapshot, which shares the stacks' layers.

// NoContinuation is the error of L with nothing to load.
const NoContinuation = "there is no continuation to load"

var tokenObject = object{kind: KindContinuation}

// Token returns a CONTINUATION for a program that neither loads it through the machine nor compares it.
func Token() Value { return Value{ref: &tokenObject} }

// A checkpoint is a continuation that is loaded at most once.
type checkpoint struct {
	x, y             Value
	marks            [3]Mark
	turned, selected uint8
}

// Checkpoint is C, for a continuation that only [Machine.Backtrack] loads.
func (m *Machine) Checkpoint(x, y Value, selected int, at rt.Pos) {
	last := len(m.checkpoints)
	if last == cap(m.checkpoints) {
		m.checkpoints = rt.Grow(m.p, m.checkpoints, 1, at)
	}
	m.checkpoints = m.checkpoints[:last+1]
	saved, s := &m.checkpoints[last], &m.Stacks
	saved.x, saved.y = x, y
	saved.marks[0], saved.marks[1], saved.marks[2] = s[0].Mark(), s[1].Mark(), s[2].Mark()
	saved.turned, saved.selected = uint8(m.turned), uint8(selected)
}

// Backtrack is L on the last checkpoint. It returns x and y, and leaves the stack
// that was selected at the index that the caller asks for.
func (m *Machine) Backtrack(selected int, at rt.Pos) (x, y Value) {
	last := len(m.checkpoints) - 1
	if last < 0 {
		rt.Fail(at, NoContinuation)
	}
	saved, s := &m.checkpoints[last], &m.Stacks
	m.checkpoints = m.checkpoints[:last]
	m.Turn(steps(m.turned, int(saved.turned)))
	s[0].Undo(saved.marks[0])
	s[1].Undo(saved.marks[1])
	s[2].Undo(saved.marks[2])
	m.Turn(steps(selected, int(saved.selected)))
	return saved.x, saved.y
}

// steps returns how far to the right one place of the ring is from another.
func steps(from, to int) int {
	if to < from {
		return to - from + 3
	}
	return to - from
}

// A snapshot is a continuation that can be loaded many times. Its first stack is the selected one.
type snapshot struct {
	x, y   Value
	stacks [3]savedStack
}

// Save is the part of C that adds a snapshot to the stack of continuations.
func (m *Machine) Save(x, y Value, selected int, at rt.Pos) {
	last := len(m.continuations)
	if last == cap(m.continuations) {
		m.continuations = rt.Grow(m.p, m.continuations, 1, at)
	}
	m.continuations = m.continuations[:last+1]
	m.saveIn(&m.continuations[last], x, y, selected, at)
}

func (m *Machine) saveIn(saved *snapshot, x, y Value, selected int, at rt.Pos) {
	saved.x, saved.y = x, y
	for i := range m.Stacks {
		m.Stacks[i].saveIn(&saved.stacks[steps(selected, i)], at)
	}
}

// Continuation is the rest of C: it returns what was just saved, as a value.
// Only this allocates, and most programs never look at it.
func (m *Machine) Continuation(at rt.Pos) Value {
	v := m.newContinuation(at)
	*v.ref.saved = m.continuations[len(m.continuations)-1]
	return v
}

// Capture is C in a program that never pops the stack of continuations.
// The snapshot is not put there, so it lives only as long as its value.
func (m *Machine) Capture(x, y Value, selected int, at rt.Pos) Value {
	v := m.newContinuation(at)
	m.saveIn(v.ref.saved, x, y, selected, at)
	return v
}

func (m *Machine) newContinuation(at rt.Pos) Value {
	type continuation struct {
		object
		snapshot
	}
	m.p.Reserve(int(unsafe.Sizeof(continuation{})), at)
	c := new(continuation)
	c.kind, c.saved = KindContinuation, &c.snapshot
	return Value{ref: &c.object}
}

// Load is L on snapshots. It returns x and y, and selects the first stack.
func (m *Machine) Load(x Value, at rt.Pos) (Value, Value) {
	var saved *snapshot
	switch last := len(m.continuations) - 1; {
	case x.Kind() == KindContinuation:
		saved = x.ref.saved
	case last < 0:
		rt.Fail(at, NoContinuation)
	default:
		saved, m.continuations = &m.continuations[last], m.continuations[:last]
	}
	for i := range m.Stacks {
		m.Stacks[i].restore(&saved.stacks[i], at)
	}
	return saved.x, saved.y
}
