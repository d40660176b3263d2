package q7

import (
	"time"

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

	p       *rt.Process
	started time.Time
	texts   texts
	turned  int // how far the ring has been turned in all, modulo 3
	// The stack of continuations is one of these two; see continuation.go.
	checkpoints   []checkpoint
	continuations []snapshot
	routines      []Routine
	interpreter   interpreter
}

// An interpreter runs code built at run time, count times. It is an interface
// so that only the programs that need the evaluator are linked with it.
type interpreter interface {
	interpret(code Value, count int64, depth int32, at rt.Pos)
}

// NewMachine returns a machine with empty stacks.
func NewMachine(p *rt.Process) *Machine {
	return &Machine{
		Stacks: [3]Stack{{p: p}, {p: p}, {p: p}}, X: Null(), Y: Null(),
		p: p, started: time.Now(), texts: texts{p: p},
	}
}

// Routine returns the index of a literal CODE's routine, or -1 for built code.
func (v Value) Routine() int32 { return v.ref.block - 1 }

// SetRoutines gives the machine the routines that [Code] refers to.
// The evaluator runs a block whose routine is nil.
func (m *Machine) SetRoutines(routines ...Routine) { m.routines = routines }

// Turn turns the ring so that the selected stack becomes the first.
func (m *Machine) Turn(selected int) {
	if selected != 0 {
		m.turn(selected)
	}
}

func (m *Machine) turn(selected int) {
	s := &m.Stacks
	if selected == 1 {
		s[0], s[1], s[2] = s[1], s[2], s[0]
	} else {
		s[0], s[1], s[2] = s[2], s[0], s[1]
	}
	m.turned = (m.turned + selected) % len(s)
}

// Run runs a CODE count times, on X, Y and the first stack.
func (m *Machine) Run(code Value, count int64, depth int32, at rt.Pos) {
	if i := code.Routine(); i >= 0 && m.routines[i] != nil {
		for range count {
			m.p.Descend(depth, at)
			m.routines[i](m.p, m, depth)
		}
	} else if count > 0 {
		m.p.Descend(depth, at)
		m.interpreter.interpret(code, count, depth, at)
	}
}

// Date is D.
func Date() int64 { return time.Now().UnixMilli() }

// Elapsed is T.
func (m *Machine) Elapsed() int64 { return time.Since(m.started).Microseconds() }
