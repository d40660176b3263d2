package q7

import (
	"slices"

	"github.com/q7go/q7go/rt/q7/syntax"
)

// Most instructions only move values about. So the evaluator first translates each segment, which is the code
// up to a loop's bracket or a call, into operations that read their operands where they already are.
// The translator follows where x, y and the pushed values are, and puts them in their real places at the segment's end.
//
//	1sl-v]    becomes    Y = Y - 1
//	                     X = Y, and loop if that is true
//
// It also follows their kinds, so that arithmetic on numbers tests nothing and constants are folded.
// A segment is translated for the kinds that x and y arrive with, and only as far as the program has run:
// speculate.go says how that finds the other kinds, and how a segment forks.
//
// With an observer, the machine is up to date at every instruction, and every operation takes any kinds.

const (
	// maxSegment bounds the instructions of a segment, and so the code that two segments can have in common.
	maxSegment = 128
	// temporariesPerInstruction is the most that one instruction takes, with what it needs to end the segment.
	temporariesPerInstruction = 4
)

// A translator makes the operations of one path through a segment.
type translator struct {
	e      *evaluator
	s      *script
	index  int // of the instruction
	length int // of the segment so far, in instructions

	// first is the operation that started this translator, and that the first new one replaces.
	first, last *operation
	temporaries int // how many are in use

	// x has no place while it is the continuation that was just saved, which is made only if something reads it.
	x, y     operand
	machineY Kind             // of what y's real place holds
	pushed   [3][]pushedValue // what belongs on top of each stack
	selected uint8

	speculation
}

// entry returns the first operation of the segment that starts at an instruction.
func (e *evaluator) entry(s *script, index int, known arrival) *operation {
	site := &s.sites[index]
	for _, entry := range site.entries {
		if entry.arrival == known {
			return entry.first
		}
	}
	t := translator{e: e, s: s, index: index}
	t.arrive(known)
	first := t.later().first
	site.entries = append(site.entries, entry{known, first})
	return first
}

// arrive records that all values are in their real places.
func (t *translator) arrive(known arrival) {
	t.x, t.y = operand{place: &t.e.X, kind: known.x}, operand{place: &t.e.Y, kind: known.y}
	t.machineY, t.selected = known.y, known.selected
}

// later returns a copy of t, which goes on when the program reaches its first operation.
func (t *translator) later() *translator {
	t.e.p.Reserve(translatorSize, t.s.position(t.index))
	later := *t
	for i, values := range t.pushed {
		later.pushed[i] = slices.Clone(values)
	}
	later.first, later.last, later.speculation = t.newOperation(), nil, speculation{current: true}
	*later.first = operation{code: opTranslate, resume: &later}
	return &later
}

// translate goes on until the segment ends, or it must wait for the program.
func (t *translator) translate() {
	for ; t.length < maxSegment; t.length++ {
		if t.index == len(t.s.Code) || t.s.Code[t.index].Op == '}' {
			t.end(opReturn)
			return
		}
		if !t.instruction(t.s.Code[t.index]) {
			return
		}
		t.index++
		t.answer = unasked
	}
	t.jump(t.index)
}

// instruction translates one instruction, and reports whether to go on after it.
func (t *translator) instruction(in syntax.Instr) (goesOn bool) {
	if in.Op == ')' {
		return true
	}
	if t.answer == unasked { // or else this is the second time
		t.report(opBefore)
	}
	if !t.prepare(in.Op) {
		return false
	}
	switch in.Op {
	case '(', '[', ']', 'x', 'h':
		t.report(opAfter)
		return t.control(in)
	case syntax.Bad:
		t.emit(opFail, nil, nil)
		return false
	case '~', '*':
		if t.call(in.Op) {
			return false
		}
	}
	if !t.move(in.Op) {
		t.compute(in.Op)
	}
	t.report(opAfter)
	if in.Op == '{' {
		t.index = int(in.Partner)
	}
	return true
}

// move translates an instruction if it only moves values, and reports whether it does.
func (t *translator) move(op syntax.Op) bool {
	switch op {
	case syntax.Int, syntax.Float, syntax.String, '{':
		t.x = t.constant(t.s.literal(t.index, t.e.compat))
	case 's':
		t.push(t.readX())
	case 'o':
		t.x = t.pop()
	case 'k':
		t.x = t.peek()
	case 'd':
		t.push(t.peek())
	case 'v':
		t.copyToY()
	case 'l':
		t.x = t.y
	case '`':
		t.x, t.y = t.y, t.readX()
	case '>':
		t.selected = (t.selected + 1) % 3
	case '<':
		t.selected = (t.selected + 2) % 3
	case '|', '&':
		if (t.answer == yes) == (op == '&') {
			t.x = t.pop()
		}
	default:
		return false
	}
	return true
}

// report tells the observer, if there is one, of the current instruction.
func (t *translator) report(code opcode) {
	if t.e.observe != nil {
		t.end(code)
		t.forgetKinds()
	}
}

func (t *translator) forgetKinds() { t.arrive(arrival{anyKind, anyKind, t.selected}) }

func (t *translator) newOperation() *operation { return allocate(t.e.p, &t.s.spareOperations, t.s) }

// emit adds an operation for the current instruction. It takes over a formula that comes just before it.
func (t *translator) emit(code opcode, a, b *Value) *operation {
	o, before := t.first, formula(nil)
	if t.lastStep() != nil {
		o, before = t.last, t.last.formula
	} else if t.last != nil {
		o = t.newOperation()
		t.last.next = o
	}
	*o = operation{
		formula: before, code: code, a: a, b: b, stack: &t.e.Stacks[t.selected], selected: t.selected,
		script: t.s, index: int32(t.index), at: t.s.position(t.index),
	}
	if t.index < len(t.s.Code) {
		o.op = t.s.Code[t.index].Op
	}
	t.last, t.current, t.ran = o, t.current && code == opGuard, nil
	return o
}
