package q7

import (
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// Most instructions only move values about. So the evaluator first translates each segment, which is a run of
// instructions up to a branch, into operations that read their operands where they already are.
// The translator follows where x, y and the pushed values are, and puts them in their real places at the segment's end.
//
//	1sl-v]    becomes    Y = Y - 1
//	                     X = Y, and loop if that is true
//
// A segment is translated when it is first reached. With an observer, the machine is up to date at every instruction.

const (
	// maxSegment bounds the instructions of a segment, and so the code that two segments can have in common.
	maxSegment = 64
	// temporariesPerInstruction is the most that one instruction takes, with what it needs to end the segment.
	temporariesPerInstruction = 4
)

// A translator makes the operations of one segment.
type translator struct {
	e     *evaluator
	s     *script
	index int // of the instruction

	first, last *operation
	temporaries int // how many are in use

	// x and y point to where their values are. x is nil while it is the continuation
	// that was just saved, which is made only if something reads it.
	x, y     *Value
	pushed   [3][]pushedValue // what belongs on top of each stack
	selected uint8
}

// A pushedValue is one that is not yet on its stack.
type pushedValue struct {
	value *Value
	at    rt.Pos
}

// translate turns an entry of a script into the first operation of its segment.
func (e *evaluator) translate(entry *operation) {
	t := translator{
		e: e, s: entry.script, index: int(entry.index),
		first: entry, x: &e.X, y: &e.Y, selected: entry.selected,
	}
	for range maxSegment {
		if t.index == len(t.s.Code) || t.s.Code[t.index].Op == '}' {
			t.end(opReturn)
			return
		}
		if !t.instruction(t.s.Code[t.index]) {
			return
		}
		t.index++
	}
	t.jump(t.index)
}

// instruction translates one instruction, and reports whether the segment goes on after it.
func (t *translator) instruction(in syntax.Instr) (goesOn bool) {
	if in.Op == ')' {
		return true
	}
	t.report(opBefore)
	switch in.Op {
	case '(', '[', ']', 'x', 'h':
		t.report(opAfter)
		t.control(in)
		return false
	case syntax.Bad:
		t.emit(opFail, nil, nil)
		return false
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
		literal := t.s.literal(t.index, t.e.compat)
		t.x = &literal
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
	default:
		return false
	}
	return true
}

func (t *translator) compute(op syntax.Op) {
	switch op {
	case '+', '-', '/', '%', '=':
		t.x = t.define(opcodes[op], t.readX(), t.pop())
	case '*':
		x, o := t.readX(), t.pop()
		t.x = t.define(opMultiply, x, o)
		t.last.other = t.call(opRepeat, x, o)
	case '~':
		t.spill(t.selected)
		x := t.readX()
		t.x = t.define(opTilde, x, nil)
		t.last.other = t.call(opCall, x, nil)
	case '?', '!':
		t.x = t.define(opcodes[op], t.readX(), nil)
	case '#':
		pushed := Int(int64(len(t.pushed[t.selected])))
		t.x = t.define(opSize, &pushed, nil)
	case '|', '&', 'K':
		t.spill(t.selected)
		t.x = t.define(opcodes[op], t.readX(), nil)
	case 'C':
		t.end(opSave)
		t.x = nil
	case 'L':
		t.end(opLoad)
		t.selected = 0
	case 'f', 'a':
		t.spill(t.selected)
		fallthrough
	default:
		t.x = t.define(opOther, t.readX(), t.y)
	}
}

// call returns the path on which the current instruction runs code with those operands, and does not compute x.
func (t *translator) call(code opcode, x, o *Value) *operation {
	path := *t
	path.first, path.last, path.x = t.s.newOperation(), nil, x
	if o == &t.e.X || o == &t.e.Y {
		o = path.define(opMove, o, nil)
	}
	call := path.end(code)
	call.b, call.next = o, t.s.entry(t.index+1, 0)
	return path.first
}

// control translates an instruction that ends a segment.
func (t *translator) control(in syntax.Instr) {
	next, pastPartner := t.index+1, int(in.Partner)+1
	switch compat := t.e.compat; {
	case in.Op == 'h':
		t.emit(opHalt, nil, nil)
	case in.Op == 'x':
		t.leave()
	case in.Op == ']' && compat:
		t.branch(opLoopCompat, pastPartner, next)
	case in.Op == ']':
		t.branch(opLoop, pastPartner, next)
	case in.Op == '[' && compat:
		t.end(opEnterCompat)
		t.jump(next)
	default:
		t.branch(opBranch, next, pastPartner)
	}
}

func (t *translator) branch(code opcode, ifTrue, ifFalse int) {
	o := t.end(code)
	o.next, o.other = t.s.entry(ifTrue, t.selected), t.s.entry(ifFalse, t.selected)
}

// leave translates x. Under compat it passes over the loops that are running as if they had no brackets.
func (t *translator) leave() {
	loop := t.s.links[t.index]
	for ; loop >= 0 && t.e.compat; loop = t.s.links[loop] {
		t.end(opLeaveCompat).other = t.s.entry(int(loop), t.selected)
	}
	if loop < 0 {
		t.end(opReturn)
	} else {
		t.jump(int(loop))
	}
}

// jump ends the segment, and goes on at an instruction.
func (t *translator) jump(index int) {
	if t.last == nil || t.x != &t.e.X {
		t.end(opSettle)
	} else {
		t.settle()
	}
	t.last.next = t.s.entry(index, t.selected)
}

// report tells the observer, if there is one, of the current instruction.
func (t *translator) report(code opcode) {
	if t.e.observe != nil {
		t.end(code)
	}
}

// end brings the machine up to date, and adds an operation. Storing x is left to that operation.
func (t *translator) end(code opcode) *operation {
	t.settle()
	o := t.emit(code, t.x, nil)
	t.x = &t.e.X
	return o
}

// settle puts all values but x in their places.
func (t *translator) settle() {
	t.readX()
	for i := range t.pushed {
		t.spill(uint8(i))
	}
	y := &t.e.Y
	if t.y == y {
		return
	}
	if t.x == y {
		t.x = t.define(opMove, y, nil)
	}
	t.emit(opMove, t.y, nil).to = y
	t.y = y
}

// spill puts on a stack what has been pushed on it.
func (t *translator) spill(stack uint8) {
	for _, pushed := range t.pushed[stack] {
		o := t.emit(opPush, pushed.value, nil)
		o.stack, o.at = &t.e.Stacks[stack], pushed.at
	}
	t.pushed[stack] = nil
}

func (t *translator) readX() *Value {
	if t.x == nil {
		t.x = t.define(opContinuation, nil, nil)
	}
	return t.x
}

// copyToY translates v. If the last operation computes x, it mostly can do so straight into y's place.
func (t *translator) copyToY() {
	x, y := t.readX(), &t.e.Y
	t.y = x
	if t.last == nil || t.last.to != x || t.isPushed(x) || t.isPushed(y) {
		return
	}
	t.last.to, t.x, t.y = y, y, y
}

func (t *translator) isPushed(place *Value) bool {
	for _, stack := range t.pushed {
		if slices.ContainsFunc(stack, func(pushed pushedValue) bool { return pushed.value == place }) {
			return true
		}
	}
	return false
}

func (t *translator) push(place *Value) {
	t.pushed[t.selected] = append(t.pushed[t.selected], pushedValue{place, t.s.position(t.index)})
}

func (t *translator) pop() *Value {
	pushed := t.pushed[t.selected]
	if len(pushed) == 0 {
		return t.define(opPop, nil, nil)
	}
	t.pushed[t.selected] = pushed[:len(pushed)-1]
	return pushed[len(pushed)-1].value
}

func (t *translator) peek() *Value {
	pushed := t.pushed[t.selected]
	if len(pushed) == 0 {
		return t.define(opPeek, nil, nil)
	}
	return pushed[len(pushed)-1].value
}

// define adds an operation, and returns the new temporary that holds its result.
func (t *translator) define(code opcode, a, b *Value) *Value {
	o := t.emit(code, a, b)
	o.to = &t.e.temporaries[t.temporaries]
	t.temporaries++
	return o.to
}

func (t *translator) emit(code opcode, a, b *Value) *operation {
	o := t.first
	if t.last != nil {
		o = t.s.newOperation()
		t.last.next = o
	}
	*o = operation{
		code: code, a: a, b: b, stack: &t.e.Stacks[t.selected], selected: t.selected,
		script: t.s, index: int32(t.index), at: t.s.position(t.index),
	}
	t.last = o
	return o
}
