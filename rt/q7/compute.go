package q7

import "github.com/q7go/q7go/rt/q7/syntax"

// The steps of arithmetic, where the operands are known to be numbers.
var (
	onInts   = [...]stepCode{'+': addInts, '-': subtractInts, '*': multiplyAdd, '/': divideInts, '%': remainderInts}
	onFloats = [...]stepCode{'+': addFloats, '-': subtractFloats, '*': multiplyFloats, '/': divideFloats}
)

// compute translates an instruction that does more than move values, once it is prepared.
func (t *translator) compute(op syntax.Op) {
	switch op {
	case '+', '-', '*', '/', '%':
		t.x = t.binary(op, t.x, t.pop())
	case '~':
		t.tilde()
	case '=':
		t.pop()
		fallthrough
	case '?', '!':
		t.x = t.constant(Bool((t.answer == yes) != (op == '!')))
	case '#':
		pushed := t.constant(Int(int64(len(t.pushed[t.selected]))))
		t.x = t.define(opSize, KindInt, pushed.place, nil)
	case 'C':
		t.end(opSave)
		t.x = operand{kind: KindContinuation}
	case 'L':
		t.end(opLoad)
		t.arrive(anyArrival)
	default:
		x := t.readX()
		if op == 'f' || op == 'a' || op == 'K' && x.kind != KindInt {
			t.spill(t.selected)
		}
		t.x = t.define(opUnary, unaryKind(op, x.kind), x.place, t.y.place)
	}
}

// unaryKind returns the kind that x has after [evaluator.unary].
func unaryKind(op syntax.Op, x Kind) Kind {
	switch op {
	case 't', '_', 'N', 'D', 'T':
		return KindInt
	case 'e', 'E', '@', 'F':
		return KindFloat
	case ';':
		return KindBool
	case 'K', 'f', 'I':
		return KindString
	case '$':
		return KindQueue
	case 'R':
		return anyKind
	}
	return x
}

// binary returns the result of arithmetic on x and a popped value.
func (t *translator) binary(op syntax.Op, x, o operand) operand {
	numbers, mayFail := x.isNumber() && o.isNumber(), (op == '/' || op == '%') && o.is(0)
	switch {
	case numbers && x.constant && o.constant && !mayFail:
		return t.constant(t.e.binary(op, *x.place, *o.place, t.s.position(t.index)))
	case x.kind == KindInt && o.kind == KindInt:
		return t.onInts(op, x, o)
	case numbers && op != '%':
		return t.calculate(onFloats[op], KindFloat, t.toFloat(x), t.toFloat(o))
	case op == '+' && x.kind == KindQueue:
		t.emit(opEnqueue, x.place, o.place)
		return x
	case op == '+' && (x.kind == KindString || x.kind == KindCode):
		return t.define(opBinary, x.kind, x.place, o.place)
	case op == '*' && (x.kind == anyKind || o.kind == anyKind):
		return t.mayCall(o)
	}
	return t.define(opBinary, anyKind, x.place, o.place)
}

func (t *translator) onInts(op syntax.Op, x, o operand) operand {
	last := t.lastStep()
	if last != nil && last.to == o.place && (op == '+' || op == '*') {
		x, o = o, x // so that the step goes on from the last
	}
	switch {
	case op == '+' && o.is(0), op == '*' && (o.is(1) || x.is(0)):
		return x
	case op == '+' && x.is(0), op == '*' && (x.is(1) || o.is(0)):
		return o
	case op == '+' && t.isLastProduct(x) && o.place != x.place:
		last.c = o.place
		return x
	}
	return t.calculate(onInts[op], KindInt, x, o)
}

// isLastProduct reports whether v is a product that the last step computes, and that neither y nor a stack holds.
func (t *translator) isLastProduct(v operand) bool {
	last := t.lastStep()
	return last != nil && last.to == v.place && last.code == multiplyAdd && last.c == &t.e.zero &&
		v.place != t.y.place && !t.isPushed(v.place)
}

func (t *translator) toFloat(v operand) operand {
	switch {
	case v.kind == KindFloat:
		return v
	case v.constant:
		return t.constant(Float(v.place.Float()))
	}
	return t.calculate(toFloat, KindFloat, v, v)
}

// tilde translates ~ where x is not known to be a CODE.
func (t *translator) tilde() {
	switch t.x.kind {
	case KindInt:
		t.x = t.binary('-', t.constant(Int(-1)), t.x)
	case KindQueue:
		t.push(t.define(opDequeue, anyKind, t.x.place, nil))
	default:
		t.x = t.mayCall(t.constant(Int(1)))
	}
}
