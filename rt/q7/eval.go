package q7

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// run runs a script from a step to the end of that step's block. It takes x, y
// and the selected stack from the machine, and leaves them there.
func (e *evaluator) run(s *script, start int, depth int32) {
	p, steps := e.p, s.steps
	x, selected, stack := e.X, uint8(0), &e.Stacks[0]
	for i := start; i < len(steps); i++ {
		here, st := i, &steps[i]
		if e.observe != nil {
			e.report(s, i, x, selected, false)
		}
		switch at := st.at; st.op {
		case syntax.Int:
			x = st.literal
		case 's':
			stack.Push(x, at)
		case 'o':
			x = stack.Pop(at)
		case 'k':
			x = stack.peek(at)
		case 'd':
			stack.Push(stack.peek(at), at)
		case 'v':
			e.Y = x
		case 'l':
			x = e.Y
		case '`':
			x, e.Y = e.Y, x
		case '>':
			selected = "\x01\x02\x00"[selected]
			stack = &e.Stacks[selected]
		case '<':
			selected = "\x02\x00\x01"[selected]
			stack = &e.Stacks[selected]
		case '+':
			if e.compat {
				x = AddCompat(p, x, stack.Pop(at), at)
			} else {
				x = Add(p, x, stack.Pop(at), at)
			}
		case '-':
			x = Subtract(p, x, stack.Pop(at), at)
		case '/':
			x = Divide(p, x, stack.Pop(at), at)
		case '%':
			x = Remainder(p, x, stack.Pop(at), at)
		case '=':
			x = Bool(equal(p, x, stack.Pop(at), e.compat, at))
		case '?':
			x = Bool(x.Truthy())
		case '!':
			x = Bool(!x.Truthy())
		case '|', '&':
			if x.Truthy() == (st.op == '&') {
				x = stack.Pop(at)
			}
		case '*':
			o := stack.Pop(at)
			if Repeats(x, o) {
				code, count := CodeAndCount(x, o)
				x, selected, stack = e.call(s, i, x, selected, code, count, depth), 0, &e.Stacks[0]
				continue
			}
			x = Multiply(p, x, o, at)
		case '~':
			if x.Kind() == KindCode {
				x, selected, stack = e.call(s, i, x, selected, x, 1, depth), 0, &e.Stacks[0]
				continue
			}
			x = stack.Tilde(x, at)
		case 'C':
			e.Save(x, e.Y, int(selected), at)
			x = e.Continuation(at)
		case 'L':
			x, e.Y = e.Load(x, at)
			selected, stack = 0, &e.Stacks[0]
		case '{':
			x, i = st.literal, int(st.jump)
		case '(':
			if !x.Truthy() {
				i = int(st.jump)
			}
		case ')':
			continue
		case '[':
			if e.compat {
				e.once = append(rt.Grow(p, e.once, 1, at), !x.Truthy())
			} else if !x.Truthy() {
				i = int(st.jump)
			}
		case ']':
			p.Poll()
			if x.Truthy() && (!e.compat || !e.once[len(e.once)-1]) {
				i = int(st.jump)
			} else if e.compat {
				e.once = e.once[:len(e.once)-1]
			}
		case 'x':
			i = e.leave(steps, st.outer) - 1
		case '}':
			i = len(steps)
			continue
		case 'h':
			e.report(s, i, x, selected, true)
			rt.Halt()
		case syntax.Bad:
			rt.Fail(at, s.Problem(s.Code[i]))
		default:
			x = e.rare(st.op, x, stack, at)
		}
		if e.observe != nil {
			e.report(s, here, x, selected, true)
		}
	}
	e.X = x
	e.Turn(int(selected))
}

// rare runs the instructions that change no more than x and the selected stack,
// and are not worth a place in run's frame.
func (e *evaluator) rare(op syntax.Op, x Value, stack *Stack, at rt.Pos) Value {
	switch p := e.p; op {
	case '#':
		return Int(stack.Len())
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
		return stack.Fill(x, e.Y, at)
	case 'I':
		return ReadString(p, at)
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

// call runs code for step i and returns x. The first stack is then the selected one.
func (e *evaluator) call(s *script, i int, x Value, selected uint8, code Value, count int64, depth int32) Value {
	e.report(s, i, x, selected, true)
	e.X = x
	e.Turn(int(selected))
	e.Run(code, count, depth+1, s.steps[i].at)
	return e.X
}

// leave returns the step that x goes to, from within the loop that ends at loop.
func (e *evaluator) leave(steps []step, loop int32) int {
	for loop >= 0 && e.compat && e.once[len(e.once)-1] {
		e.once, loop = e.once[:len(e.once)-1], steps[loop].outer
	}
	if loop < 0 {
		return len(steps)
	}
	return int(loop)
}
