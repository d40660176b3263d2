package q7

import (
	"time"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A Routine runs a literal code block on a machine.
type Routine = func(p *rt.Process, m *Machine, depth int32)

// A Machine is the memory of a program, as far as it is not in Go variables.
//
// No program can tell which stack of the ring is the first. So the machine has
// no selector: compiled code knows which stack it means, and where it cannot
// know, it first turns the ring so that the selected stack is Stacks[0].
type Machine struct {
	Stacks [3]Stack
	// X and Y are current only on the way into and out of [Machine.Run].
	X, Y Value

	p             *rt.Process
	started       time.Time
	continuations []snapshot
	routines      []Routine
	// interpret runs code built at run time. It is a field so that only the
	// programs that need the evaluator are linked with it.
	interpret func(source string, depth int32, at rt.Pos)
}

// NewMachine returns a machine with empty stacks.
func NewMachine(p *rt.Process) *Machine {
	return &Machine{Stacks: [3]Stack{{p: p}, {p: p}, {p: p}}, X: Null(), Y: Null(), p: p, started: time.Now()}
}

// Routine returns the index of a literal CODE's routine, or -1 for built code.
func (v Value) Routine() int32 { return v.ref.block - 1 }

// SetRoutines gives the machine the routines that [Code] refers to.
func (m *Machine) SetRoutines(routines ...Routine) { m.routines = routines }

// Turn turns the ring so that the selected stack becomes the first.
func (m *Machine) Turn(selected int) {
	s := &m.Stacks
	switch selected {
	case 1:
		s[0], s[1], s[2] = s[1], s[2], s[0]
	case 2:
		s[0], s[1], s[2] = s[2], s[0], s[1]
	}
}

// Run runs a CODE count times, on X, Y and the first stack.
func (m *Machine) Run(code Value, count int64, depth int32, at rt.Pos) {
	for range count {
		m.p.Descend(depth, at)
		if i := code.Routine(); i >= 0 {
			m.routines[i](m.p, m, depth)
		} else {
			m.interpret(code.Text(), depth, at)
		}
	}
}

// A snapshot is what a CONTINUATION restores. Its first stack is the selected one.
type snapshot struct {
	x, y   Value
	stacks [3]layer
}

// Save is the part of C that adds to the stack of continuations.
func (m *Machine) Save(x, y Value, selected int, at rt.Pos) {
	last := len(m.continuations)
	m.continuations = rt.Grow(m.p, m.continuations, 1, at)[:last+1]
	saved := &m.continuations[last]
	saved.x, saved.y = x, y
	for i := range saved.stacks {
		saved.stacks[i] = *m.Stacks[(selected+i)%3].freeze(at)
	}
}

// Continuation is the rest of C: it returns what was just saved, as a value.
// Only this allocates, and most programs never look at it.
func (m *Machine) Continuation(at rt.Pos) Value {
	m.p.Reserve(int(unsafe.Sizeof(snapshot{})+unsafe.Sizeof(object{})), at)
	saved := m.continuations[len(m.continuations)-1]
	return Value{ref: &object{kind: KindContinuation, saved: &saved}}
}

// NoContinuation is the error of L with nothing to load.
const NoContinuation = "there is no continuation to load"

// Load is L. It returns x and y, and selects the first stack.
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
		s := &m.Stacks[i]
		s.own.words, s.shared = s.own.words[:0], saved.stacks[i]
	}
	return saved.x, saved.y
}

// Date is D.
func Date() int64 { return time.Now().UnixMilli() }

// Elapsed is T.
func (m *Machine) Elapsed() int64 { return time.Since(m.started).Microseconds() }
