package q7

import "github.com/q7go/q7go/rt"

// run runs operations to the end of a block. It takes x, y and the first
// stack from the machine, and leaves them there.
//
// It does itself only what is quick and usual, so that Go keeps its few variables in registers.
func (e *evaluator) run(o *operation, depth int32) {
	for {
		if len(o.formula) > 0 {
			o.formula.run()
		}
		switch o.code {
		case opFormula:
		case opSize:
			*o.to = Int(o.stack.Len() + o.a.n)
		case opGuard:
			if o.a.Kind() != o.kind {
				o = o.other
				continue
			}
		case opTest:
			if !o.a.Truthy() {
				o = o.other
				continue
			}
		case opTestEqual:
			if !e.equal(*o.a, *o.b, o.at, equal) {
				o = o.other
				continue
			}
		case opMove:
			*o.to = *o.a
		case opPush:
			o.stack.Push(*o.a, o.at)
		case opPop:
			v := o.stack.Pop(o.at)
			*o.to = v
			if o.rejects(v) {
				o = o.other
				continue
			}
		case opPeek:
			v := o.stack.Top(o.at)
			*o.to = v
			if o.rejects(v) {
				o = o.other
				continue
			}
		case opEnqueue:
			o.a.Queue().Add(e.p, *o.b, o.at)
		case opDequeue:
			*o.to = o.a.Queue().Take(o.at)
		case opBinary:
			*o.to = e.binary(o.op, *o.a, *o.b, o.at)
		case opUnary:
			*o.to = e.unary(o.op, *o.a, *o.b, o.stack, o.at)
		case opSettle:
			e.X = *o.a
		case opLoop:
			e.p.Poll()
			x := *o.a
			e.X = x
			if !x.Truthy() {
				o = o.other
				continue
			}
		case opReturn:
			e.X = *o.a
			e.Turn(int(o.selected))
			return
		case opCall:
			e.call(o, *o.b, o.c.n, depth+1)
		default:
			o = e.runRare(o, depth)
			continue
		}
		o = o.next
	}
}

// call runs the code of ~ or *. The first stack is then the selected one.
func (e *evaluator) call(o *operation, code Value, count int64, depth int32) {
	e.X = *o.a
	if e.observe != nil {
		e.report(o, true)
	}
	e.Turn(int(o.selected))
	if i := int(code.Routine()); 0 <= i && i < len(e.blocks) {
		for range count {
			e.p.Descend(depth, o.at)
			e.run(e.blocks[i], depth)
		}
	} else {
		e.Run(code, count, depth, o.at)
	}
}

// runRare runs an operation that [evaluator.run] does not, and returns the one to run next.
func (e *evaluator) runRare(o *operation, depth int32) *operation {
	if o.code == opMayCall {
		return e.mayCall(o, depth)
	}
	if o.code >= opSettle {
		e.X = *o.a
	}
	switch o.code {
	case opSave:
		e.Save(e.X, e.Y, int(o.selected), o.at)
	case opContinuation:
		*o.to = e.Continuation(o.at)
	case opLoad:
		e.X, e.Y = e.Load(e.X, o.at)
	case opEnterCompat, opLoopCompat, opLeaveCompat:
		return e.runCompat(o)
	case opBefore, opAfter:
		e.report(o, o.code == opAfter)
	case opTranslate:
		o.resume.translate()
		return o
	case opHalt:
		rt.Halt()
	default:
		rt.Fail(o.at, o.script.Problem(o.script.Code[o.index]))
	}
	return o.next
}

// mayCall runs ~ or * on operands of any kinds, and returns the operation to run next.
func (e *evaluator) mayCall(o *operation, depth int32) *operation {
	x, popped := *o.a, *o.b
	switch {
	case Repeats(x, popped):
		code, count := CodeAndCount(x, popped)
		e.call(o, code, count, depth+1)
		return o.other
	case o.op == '*':
		e.X = Multiply(e.p, x, popped, o.at)
	default:
		e.X = o.stack.Tilde(x, o.at)
	}
	return o.next
}

// runCompat runs [, ] or x as the author's interpreter does, and returns the operation to run next.
func (e *evaluator) runCompat(o *operation) *operation {
	if o.code == opEnterCompat {
		e.once = append(rt.Grow(e.p, e.once, 1, o.at), !e.X.Truthy())
		return o.next
	}
	last := len(e.once) - 1
	if o.code == opLeaveCompat {
		if !e.once[last] {
			return o.other
		}
		e.once = e.once[:last]
		return o.next
	}
	e.p.Poll()
	if e.X.Truthy() && !e.once[last] {
		return o.next
	}
	e.once = e.once[:last]
	return o.other
}
