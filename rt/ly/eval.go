package ly

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/ly/syntax"
)

// Load parses a program for the evaluator. With compat it follows the author's
// interpreter where that departs from the specification. trace may be nil.
func Load(source string, compat bool, trace rt.Tracer) (body func(*rt.Process), err error) {
	return LoadObserved(source, compat, trace.Observer())
}

// LoadObserved is [Load] with an observer, which may be nil.
func LoadObserved(source string, compat bool, observe rt.Observer) (body func(*rt.Process), err error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	return func(p *rt.Process) {
		e := &evaluator{Program: program, p: p, source: source, compat: compat, observe: observe}
		e.main()
	}, nil
}

type evaluator struct {
	*syntax.Program
	p       *rt.Process
	source  string
	compat  bool
	observe rt.Observer
	loops   map[rt.Pos]loopFunc // those that are compiled
}

func (e *evaluator) main() {
	f := &frame{evaluator: e, s: NewStrip(), backup: None()}
	switch reachedEnd := f.run(0); {
	case reachedEnd && e.compat:
		f.s.PrintNumbers(e.p, " ", rt.Pos(len(e.source)))
	case reachedEnd:
		f.noteFinalStack()
	}
}

// A frame is the memory of the program, or of one call.
type frame struct {
	*evaluator
	s, caller *Stack
	backup    Value
	saved     *Stack
	depth     int32
}

// run runs the code from an index on, and reports whether it reached its end rather than a ;.
func (f *frame) run(next int64) bool {
	for ; next < int64(len(f.Code)); next++ {
		in := &f.Code[next]
		if f.observe != nil {
			f.report(in, false)
		}
		switch in.Op {
		case syntax.Comment:
			continue
		case syntax.Return:
			return true
		case syntax.Open:
			if !f.s.Top().True() {
				next = in.Arg
			}
		case syntax.Close:
			f.p.Poll()
			if f.s.Top().True() {
				next = in.Arg
			}
		case '$':
			next = f.leave(next, f.takeIndex(in.At))
		case compiledLoop:
			next = f.leave(in.Arg, f.runCompiled(in.At))
		case syntax.Define:
			next = in.Arg
		case syntax.Call:
			f.call(in)
		case ';':
		default:
			f.execute(in)
		}
		if f.observe != nil {
			f.report(in, true)
		}
		if in.Op == ';' {
			return false
		}
	}
	return true
}

// leave returns the Close of the last of that many loops around an instruction.
func (e *evaluator) leave(from, count int64) int64 {
	for ; count > 0 && e.Code[from].Loop >= 0; count-- {
		from = e.Code[e.Code[from].Loop].Arg
	}
	return from
}

func (f *frame) call(in *syntax.Instruction) {
	callee := &frame{evaluator: f.evaluator, s: NewStrip(), caller: f.s, backup: None(), depth: f.depth + 1}
	f.p.Descend(callee.depth, in.At)
	if callee.run(in.Arg + 1) {
		f.s.Append(f.p, callee.s, in.At)
	}
}

func (f *frame) takeIndex(at rt.Pos) int64 { return Integer(f.s.Take(f.p, at), at).Clamp() }

// execute runs an instruction that leaves the flow of control alone.
func (f *frame) execute(in *syntax.Instruction) {
	p, s, at := f.p, f.s, in.At
	switch in.Op {
	case syntax.Invalid:
		rt.Fail(at, f.Texts[in.Arg])
	case syntax.String:
		s.PushText(p, f.Texts[in.Arg], at)
	case '<':
		f.s = s.Left(p, at)
	case '>':
		f.s = s.Right(p, at)
	case ':':
		s.Duplicate(p, at)
	case 'p':
		s.Take(p, at)
	case 'f':
		x, y := s.Pop(p, f.caller, at), s.Pop(p, f.caller, at)
		s.Push(p, x, at)
		s.Push(p, y, at)
	case 's':
		f.backup = s.Top()
	case 'l':
		s.Load(p, f.backup, f.saved, at)
	case 'W':
		x, y := s.Take(p, at), s.Take(p, at)
		s.Swap(p, Integer(y, at).Clamp(), Integer(x, at).Clamp(), at)
	case 'R':
		x, y := s.Pop(p, f.caller, at), s.Pop(p, f.caller, at)
		s.PushRange(p, Integer(y, at), Integer(x, at), at)
	case 'S':
		s.PushDigits(p, Integer(s.Pop(p, f.caller, at), at), at)
	case 'w':
		Sleep(p, s.Pop(p, f.caller, at), at)
	case 'i':
		s.ReadLine(p, at)
	case 'o', 'u':
		f.print(in.Op, s.Take(p, at), at)
	case syntax.Whole + 'p':
		s.Clear()
	case syntax.Whole + 'n':
		f.readAll(at)
	case 'r', 'a', syntax.Whole + '+', syntax.Whole + 'o', syntax.Whole + 'u', syntax.Whole + ':', syntax.Whole + 's':
		f.executeWhole(in.Op, at)
	default:
		s.Push(p, f.compute(in), at)
	}
}

func (f *frame) print(op syntax.Op, v Value, at rt.Pos) {
	switch {
	case f.caller == nil && op == 'o':
		PrintCharacter(f.p, v, at)
	case f.caller == nil:
		PrintNumber(f.p, v, at)
	case op == 'o':
		f.caller.Push(f.p, OfSmall(CodePoint(v, at)), at)
	default:
		f.caller.Push(f.p, v, at)
	}
}

func (f *frame) printNumbers(at rt.Pos) {
	switch {
	case f.caller != nil:
		f.caller.Append(f.p, f.s, at)
		f.s.Clear()
	case f.compat:
		f.s.PrintNumbers(f.p, "\n", at)
	default:
		f.s.PrintNumbers(f.p, " ", at)
	}
}

func (f *frame) readAll(at rt.Pos) {
	if f.compat {
		f.s.ReadLines(f.p, f.caller, at)
	} else {
		f.s.ReadWords(f.p, f.caller, at)
	}
}

// executeWhole runs the instructions that, with compat, first fill an empty stack from the input.
func (f *frame) executeWhole(op syntax.Op, at rt.Pos) {
	p, s := f.p, f.s
	if f.compat && s.Len() == 0 {
		if op == syntax.Whole+'o' {
			s.ReadText(p, f.caller, at)
		} else {
			f.readAll(at)
		}
	}
	switch op {
	case 'r':
		s.Reverse(p, at)
	case 'a':
		s.Sort(p, at)
	case syntax.Whole + '+':
		sum := s.Sum(p, at)
		if f.compat {
			s.Clear()
		}
		s.Push(p, sum, at)
	case syntax.Whole + 'o':
		s.PrintCharacters(p, f.caller, at)
	case syntax.Whole + 'u':
		f.printNumbers(at)
	case syntax.Whole + ':':
		s.Append(p, s, at)
	case syntax.Whole + 's':
		f.backup, f.saved = Saved(), NewStrip()
		f.saved.Append(p, s, at)
	}
}

// compute pops the operands of an instruction that pushes one value, and returns that value.
func (f *frame) compute(in *syntax.Instruction) Value {
	p, s, at := f.p, f.s, in.At
	switch in.Op {
	case syntax.Number, syntax.Character:
		return OfSmall(in.Arg)
	case syntax.LongNumber:
		return OfInt(Literal(p, f.Texts[in.Arg], at))
	case 'n':
		if f.caller != nil {
			return Implicit(p, f.caller, at)
		}
		return OfInt(ReadNumber(p, at))
	case 'y':
		return OfSmall(s.Len())
	case 'J':
		if s.Len() == 0 {
			s.ReadLines(p, f.caller, at)
		}
		return OfInt(s.Join(p, at))
	case 'I':
		return s.Index(f.takeIndex(at), at)
	case '~':
		return OfSmall(Bit(s.Contains(s.Take(p, at))))
	case '=':
		x := s.Take(p, at)
		return OfSmall(Bit(Equal(s.Top(), x)))
	}
	x := s.Pop(p, f.caller, at)
	switch in.Op {
	case '`':
		return Add(p, x, OfSmall(1), at)
	case ',':
		return Sub(p, x, OfSmall(1), at)
	case 'N':
		return Neg(p, x, at)
	case '!':
		return OfSmall(Bit(!x.True()))
	case 'L':
		return OfSmall(Bit(Less(Present(s.Top(), at), x)))
	case 'G':
		return OfSmall(Bit(Less(x, Present(s.Top(), at))))
	case 'c':
		if f.compat {
			return OfSmall(CountCharacters(p, x, at))
		}
		return OfSmall(CountDigits(p, x, at))
	case '+':
		return Add(p, s.Pop(p, f.caller, at), x, at)
	case '*':
		return Mul(p, s.Pop(p, f.caller, at), x, at)
	case '%':
		return Mod(p, s.Pop(p, f.caller, at), x, at)
	}
	y, x := s.PopUnder(p, f.caller, x, at)
	switch in.Op {
	case '-':
		return Sub(p, y, x, at)
	case '/':
		return OfFloat(Div(y, x, at))
	case '^':
		return Pow(p, y, x, at)
	}
	return OfInt(Random(p, y, x, at))
}
