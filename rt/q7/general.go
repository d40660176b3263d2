package q7

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// The evaluator's instructions on values of any kinds.

// binary runs arithmetic on x and a popped value, where that runs no code.
func (e *evaluator) binary(op syntax.Op, x, o Value, at rt.Pos) Value {
	switch {
	case op == '+' && e.compat && passesNull(x, o):
		return x
	case op == '+' && (x.ref != nil || o.ref != nil):
		return e.texts.add(x, o, at)
	case op == '+':
		return Int(x.n + o.n)
	case op == '-' && x.Kind() == KindString && o.Kind() == KindString:
		return e.Remove(x, o.Text(), at)
	case op == '-':
		return Subtract(e.p, x, o, at)
	case op == '*':
		return Multiply(e.p, x, o, at)
	case op == '/':
		return Divide(e.p, x, o, at)
	}
	return Remainder(e.p, x, o, at)
}

type comparison = func(p *rt.Process, x, o Value, strict bool, at rt.Pos) bool

// equal is =.
func (e *evaluator) equal(x, o Value, at rt.Pos, slow comparison) bool {
	if x.ref == nil && o.ref == nil {
		return x.n == o.n
	}
	return slow(e.p, x, o, e.compat, at)
}

// unary runs an instruction that has no operation of its own and no popped operand, and returns x.
func (e *evaluator) unary(op syntax.Op, x, y Value, stack *Stack, at rt.Pos) Value {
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
	case 'K':
		return stack.CodePoints(x, at)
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
