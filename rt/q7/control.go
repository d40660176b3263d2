package q7

import "github.com/q7go/q7go/rt/q7/syntax"

// control translates a bracket, x or h, and reports whether the segment goes on.
func (t *translator) control(in syntax.Instr) (goesOn bool) {
	next, pastPartner := t.index+1, int(in.Partner)+1
	switch compat := t.e.compat; {
	case in.Op == '(':
		if t.answer == no {
			t.index = int(in.Partner)
		}
		return true
	case in.Op == 'h':
		t.emit(opHalt, nil, nil)
	case in.Op == 'x':
		return t.leave()
	case in.Op == ']' && compat:
		t.branch(opLoopCompat, pastPartner, next)
	case in.Op == ']':
		t.branch(opLoop, pastPartner, next)
	case compat:
		t.end(opEnterCompat)
		t.jump(next)
	default:
		t.branch(opLoop, next, pastPartner)
	}
	return false
}

// target returns the segment at an instruction, for a machine that is up to date.
func (t *translator) target(index int) *operation {
	return t.e.entry(t.s, index, arrival{t.x.kind, t.y.kind, t.selected})
}

func (t *translator) branch(code opcode, ifTrue, ifFalse int) {
	o := t.end(code)
	o.next, o.other = t.target(ifTrue), t.target(ifFalse)
}

// jump ends the segment, and goes on at an instruction.
func (t *translator) jump(index int) {
	if t.last == nil || t.x.place != &t.e.X {
		t.end(opSettle)
	} else {
		t.settle()
	}
	t.last.next = t.target(index)
}

// leave translates x, and reports whether the segment goes on.
// Under compat it passes over the loops that are running as if they had no brackets.
func (t *translator) leave() (goesOn bool) {
	loop := t.s.sites[t.index].link
	for ; loop >= 0 && t.e.compat; loop = t.s.sites[loop].link {
		o := t.end(opLeaveCompat)
		o.other = t.target(int(loop))
	}
	if loop < 0 {
		t.end(opReturn)
		return false
	}
	t.index = int(loop) - 1
	return true
}

// call translates ~ or * if it is known to run code, and reports whether it is. That ends the segment.
func (t *translator) call(op syntax.Op) (done bool) {
	var code, count operand
	switch {
	case op == '~' && t.x.kind == KindCode:
		code, count = t.x, t.constant(Int(1))
	case op == '*' && t.x.kind == KindCode && t.peek().kind == KindInt:
		code, count = t.x, t.pop()
	case op == '*' && t.x.kind == KindInt && t.peek().kind == KindCode:
		code, count = t.pop(), t.x
	default:
		return false
	}
	code, count = t.keep(code), t.keep(count)
	o := t.end(opCall)
	o.b, o.c, o.next = code.place, count.place, t.e.entry(t.s, t.index+1, anyArrival)
	return true
}

// mayCall translates ~ or * on unknown kinds. It returns x for the path on which no code runs.
// For ~, popped is the count 1.
func (t *translator) mayCall(popped operand) operand {
	popped = t.keep(popped)
	o := t.end(opMayCall)
	o.b, o.other = popped.place, t.e.entry(t.s, t.index+1, anyArrival)
	return operand{place: &t.e.X, kind: anyKind}
}
