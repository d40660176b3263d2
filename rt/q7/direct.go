package q7

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// Translating code takes as long as running it directly some dozens of times, and much built code runs only once.
// So of the runs of texts that have no translation, only one in directRuns makes one.
// A text that runs often is soon that one.

const (
	directRuns = 64
	// maxDirect bounds the length of code that is run directly, and so the memory that is kept for parsing it.
	maxDirect = 1 << 10
)

// runsDirectly reports whether to run built code without a translation. If so, it has parsed it into e.direct.
func (e *evaluator) runsDirectly(source string, count int64) bool {
	if count > 1 || e.observe != nil || len(source) > maxDirect {
		return false
	}
	e.untranslated++
	return e.untranslated%directRuns != 0 && e.direct.Reset(source) == nil
}

// runDirectly runs e.direct an instruction at a time. At one that it leaves out, such
// as a loop or a call, it translates the code after all, and goes on from there.
func (e *evaluator) runDirectly(depth int32) {
	s, selected := script{Program: &e.direct, built: true}, 0
	for i := 0; i < len(s.Code); i++ {
		switch in := s.Code[i]; in.Op {
		case syntax.Int, syntax.Float, syntax.String:
			e.X = s.literal(i, e.compat)
		case '>':
			selected = (selected + 1) % 3
		case '<':
			selected = (selected + 2) % 3
		case '(':
			if !e.X.Truthy() {
				i = int(in.Partner)
			}
		case ')':
		default:
			if !e.step(in.Op, &e.Stacks[selected]) {
				e.run(e.entry(e.parse(s.Source), i, arrival{anyKind, anyKind, uint8(selected)}), depth)
				return
			}
		}
	}
	e.Turn(selected)
}

// step runs an instruction on x, y and a stack, if it needs nothing else. It reports whether it did.
func (e *evaluator) step(op syntax.Op, stack *Stack) (done bool) {
	const at = rt.Here
	switch x := e.X; op {
	case '[', 'x', 'h', '{', '~', 'C', 'L', syntax.Bad:
		return false
	case 's':
		stack.Push(x, at)
	case 'o':
		e.X = stack.Pop(at)
	case 'k':
		e.X = stack.Top(at)
	case 'd':
		stack.Push(stack.Top(at), at)
	case 'v':
		e.Y = x
	case 'l':
		e.X = e.Y
	case '`':
		e.X, e.Y = e.Y, x
	case '#':
		e.X = Int(stack.Len())
	case '?', '!':
		e.X = Bool(x.Truthy() == (op == '?'))
	case '|', '&':
		if x.Truthy() == (op == '&') {
			e.X = stack.Pop(at)
		}
	case '=':
		e.X = Bool(equal(e.p, x, stack.Pop(at), e.compat, at))
	case '+', '-', '*', '/', '%':
		if op == '*' && Repeats(x, stack.Top(at)) {
			return false
		}
		e.X = e.binary(op, x, stack.Pop(at), at)
	default:
		e.X = e.unary(op, x, e.Y, stack, at)
	}
	return true
}
