package q7

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// An operation is one step of the evaluator. It reads the values that a and b point to,
// and stores its result where to points: in x or y of the machine, or in a temporary.
type operation struct {
	code     opcode
	selected uint8 // the index of stack
	at       rt.Pos
	to, a, b *Value
	stack    *Stack
	// other is where a branch leads if its test fails, or where an instruction goes to run code.
	next, other *operation

	// The instruction that it comes from.
	script *script
	index  int32
}

type opcode uint8

const (
	opMove opcode = iota
	opPush
	opPop
	opPeek
	opSize // a is how many values are not yet on the stack
	opAdd
	opSubtract
	opMultiply
	opDivide
	opRemainder
	opEqual
	opTruth
	opNot
	opOr
	opAnd
	opTilde
	opCodePoints
	opContinuation
	opOther // any other instruction, with x as a and y as b
	opTranslate
	opFail
	opHalt

	// These first store a in x, after which the machine is up to date.
	opSettle
	opBranch
	opLoop
	opReturn
	opCall
	opRepeat
	opSave
	opLoad
	opEnterCompat
	opLoopCompat
	opLeaveCompat
	opBefore
	opAfter
)

// opcodes holds the operation of each instruction that has one of its own.
var opcodes = [...]opcode{
	'+': opAdd, '-': opSubtract, '/': opDivide, '%': opRemainder, '=': opEqual,
	'?': opTruth, '!': opNot, '|': opOr, '&': opAnd, 'K': opCodePoints,
}

// run runs operations to the end of a block. It takes x, y and the first
// stack from the machine, and leaves them there.
//
// It does itself only what is quick and usual, so that Go keeps its few variables in registers.
func (e *evaluator) run(o *operation, depth int32) {
	for {
		switch o.code {
		case opMove:
			*o.to = *o.a
		case opPush:
			o.stack.Push(*o.a, o.at)
		case opPop:
			*o.to = o.stack.Pop(o.at)
		case opPeek:
			*o.to = o.stack.Top(o.at)
		case opSize:
			*o.to = Int(o.stack.Len() + o.a.n)
		case opAdd:
			switch {
			case o.onInts():
				*o.to = Int(o.a.n + o.b.n)
			case o.onNumbers():
				*o.to = Float(o.a.Float() + o.b.Float())
			case o.a.Kind() == KindQueue:
				o.a.Queue().Add(e.p, *o.b, o.at)
				*o.to = *o.a
			default:
				*o.to = e.add(*o.a, *o.b, o.at)
			}
		case opSubtract:
			switch {
			case o.onInts():
				*o.to = Int(o.a.n - o.b.n)
			case o.onNumbers():
				*o.to = Float(o.a.Float() - o.b.Float())
			default:
				*o.to = e.subtract(*o.a, *o.b, o.at)
			}
		case opMultiply:
			switch {
			case o.onInts():
				*o.to = Int(o.a.n * o.b.n)
			case o.onNumbers():
				*o.to = Float(o.a.Float() * o.b.Float())
			case Repeats(*o.a, *o.b):
				o = o.other
				continue
			default:
				*o.to = multiply(e.p, *o.a, *o.b, o.at)
			}
		case opDivide:
			switch {
			case o.onInts() && o.b.n != 0:
				*o.to = Int(o.a.n / o.b.n)
			case o.onNumbers() && !o.onInts():
				*o.to = Float(o.a.Float() / o.b.Float())
			default:
				*o.to = Divide(e.p, *o.a, *o.b, o.at)
			}
		case opRemainder:
			if o.onInts() && o.b.n != 0 {
				*o.to = Int(o.a.n % o.b.n)
			} else {
				*o.to = Remainder(e.p, *o.a, *o.b, o.at)
			}
		case opEqual:
			if o.onInts() {
				*o.to = Bool(o.a.n == o.b.n)
			} else {
				*o.to = Bool(equal(e.p, *o.a, *o.b, e.compat, o.at))
			}
		case opTruth:
			*o.to = Bool(o.a.Truthy())
		case opNot:
			*o.to = Bool(!o.a.Truthy())
		case opTilde:
			switch x := *o.a; x.Kind() {
			case KindCode:
				o = o.other
				continue
			case KindQueue:
				o.stack.Push(x.Queue().Take(o.at), o.at)
				*o.to = x
			default:
				*o.to = o.stack.Tilde(x, o.at)
			}
		case opSettle:
			e.X = *o.a
		case opLoop:
			e.p.Poll()
			fallthrough
		case opBranch:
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
		case opCall, opRepeat:
			e.call(o, depth+1)
		case opOther:
			*o.to = e.other(o.script.Code[o.index].Op, *o.a, *o.b, o.stack, o.at)
		default:
			o = e.runRare(o)
			continue
		}
		o = o.next
	}
}

func (o *operation) onInts() bool { return o.a.ref == nil && o.b.ref == nil }

func (o *operation) onNumbers() bool { return o.a.isNumber() && o.b.isNumber() }

func (e *evaluator) add(x, o Value, at rt.Pos) Value {
	if e.compat && passesNull(x, o) {
		return x
	}
	return e.texts.add(x, o, at)
}

func (e *evaluator) subtract(x, o Value, at rt.Pos) Value {
	if x.Kind() == KindString && o.Kind() == KindString {
		return e.Remove(x, o.Text(), at)
	}
	return subtract(e.p, x, o, at)
}

// call runs the code of ~ or *. The first stack is then the selected one.
func (e *evaluator) call(o *operation, depth int32) {
	code, count := *o.a, int64(1)
	e.X = code
	if o.code == opRepeat {
		code, count = CodeAndCount(code, *o.b)
	}
	if e.observe != nil {
		e.report(o, true)
	}
	e.Turn(int(o.selected))
	e.Run(code, count, depth, o.at)
}

// runRare runs an operation that [evaluator.run] does not, and returns the one to run next.
func (e *evaluator) runRare(o *operation) *operation {
	if o.code >= opSettle {
		e.X = *o.a
	}
	switch o.code {
	case opOr, opAnd:
		x := *o.a
		if x.Truthy() == (o.code == opAnd) {
			x = o.stack.Pop(o.at)
		}
		*o.to = x
	case opCodePoints:
		*o.to = o.stack.CodePoints(*o.a, o.at)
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
		e.translate(o)
		return o
	case opHalt:
		rt.Halt()
	default:
		rt.Fail(o.at, o.script.Problem(o.script.Code[o.index]))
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

// other runs an instruction that has no operation of its own, and returns x.
func (e *evaluator) other(op syntax.Op, x, y Value, stack *Stack, at rt.Pos) Value {
	switch p := e.p; op {
	case '$':
		return NewQueue(p, at).Value()
	case 't':
		return Int(int64(x.Kind()))
	case 'e':
		return PowerOfTwo(p, x, at)
	case 'E':
		return PowerOfTen(p, x, at)
	case '@':
		return SquareRoot(p, x, at)
	case '_':
		return ToInt(p, x, at)
	case 'R':
		return Random(p, x, at)
	case ';':
		return IsPrime(p, x, at)
	case 'f':
		return e.texts.fillFrom(stack, x, y, at)
	case 'I':
		return e.ReadString(at)
	case 'N':
		return Int(ReadInt(p, at))
	case 'F':
		return Float(ReadFloat(p, at))
	case 'D':
		return Int(Date())
	case 'T':
		return Int(e.Elapsed())
	case 'p', 'P':
		Print(p, x, at)
	case 'q', 'Q':
		PrintQuoted(p, x, at)
	case 'a':
		stack.PrintAll(at)
	default:
	}
	if op == 'P' || op == 'Q' || op == 'n' {
		e.p.PrintByte('\n')
	}
	return x
}
