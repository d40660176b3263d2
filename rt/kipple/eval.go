package kipple

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/kipple/syntax"
)

// Load parses a program for the evaluator. trace may be nil. The error is an [rt.Fault].
func Load(source string, trace rt.Tracer) (body func(*rt.Process), err error) {
	return LoadObserved(source, trace.Observer())
}

// LoadObserved is [Load] with an observer, which may be nil.
func LoadObserved(source string, observe rt.Observer) (body func(*rt.Process), err error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	c := code{traced: observe != nil}
	c.block(program.Ops)
	c.add(instruction{op: opEnd})
	return func(p *rt.Process) {
		m := &machine{p: p, texts: c.texts}
		m.trace = func(step int32) {
			e := c.steps[step]
			observe(rt.Step{At: e.start, End: e.end, Text: source[e.start:e.end], Done: e.done,
				Memory: view{m, e.subject}})
		}
		if program.ReadsInput {
			m.stacks[syntax.Input] = Read(p)
		}
		m.run(c.instructions)
		Write(p, m.stacks[syntax.Output])
	}, nil
}

// A machine is one run of the evaluator.
type machine struct {
	stacks [256][]int32 // any syntax.Stack indexes it without a bounds check
	p      *rt.Process
	texts  []string
	trace  func(step int32)
}

// run runs a program. Go saves its registers around every call, so the inner
// loop makes none: it leaves what needs one to [machine.slowly].
func (m *machine) run(code []instruction) {
	for next := m.quickly(code, 0); code[next].op != opEnd; next = m.quickly(code, next) {
		if m.slowly(code[next]) {
			next++
		}
	}
}

// quickly runs instructions from next on, and returns the first that it cannot.
func (m *machine) quickly(code []instruction, next int) int {
	for ; ; next++ {
		in := &code[next]
		a := &m.stacks[in.a]
		if len(*a) == cap(*a) && in.op <= opCountdown {
			return next
		}
		switch in.op {
		case opPush:
			put(a, in.n)
		case opMove:
			put(a, take(&m.stacks[in.b]))
		case opStep:
			put(a, Top(*a)+in.n)
		case opAdd:
			left := Top(*a)
			put(a, left+take(&m.stacks[in.b]))
		case opSubtract:
			left := Top(*a)
			put(a, left-take(&m.stacks[in.b]))
		case opTest:
			if Top(*a) == 0 {
				*a = (*a)[:0]
			}
		case opEnter:
			if len(*a) == 0 {
				next = int(in.jump) - 1
			}
		case opRepeat:
			if len(*a) != 0 {
				m.p.Poll()
				next = int(in.jump) - 1
			}
		case opDiscard:
			take(&m.stacks[in.b])
			*a = (*a)[:0]
		case opClear:
			*a = (*a)[:0]
		case opCopy:
			put(a, Top(m.stacks[in.b])+in.n)
		case opMoveTest:
			putOrClear(a, take(&m.stacks[in.b]))
		case opStepTest:
			putOrClear(a, Top(*a)+in.n)
		case opCountdown:
			if putOrClear(a, Top(*a)+in.n) {
				m.p.Poll()
				next = int(in.jump) - 1
			}
		default:
			return next
		}
	}
}

// slowly runs an instruction that needs a call, or only makes room for one
// that does not. It reports whether the instruction is done.
func (m *machine) slowly(in instruction) bool {
	a, b := &m.stacks[in.a], &m.stacks[in.b]
	switch in.op {
	case opText:
		*a = PushBytes(m.p, *a, m.texts[in.n], in.at)
	case opSpell:
		rest, v := Pop(*a)
		*a = PushDigits(m.p, rest, v, in.at)
	case opPour:
		*a, *b = Pour(m.p, *a, *b, in.at), (*b)[:0]
	case opTrace:
		m.trace(in.n)
		m.p.Poll()
	default:
		*a = grow(m.p, *a, in.at)
		return false
	}
	return true
}

// The following change a stack in place, which stores only its length.

// put pushes a value onto a stack that has room for it.
func put(s *[]int32, v int32) {
	n := len(*s)
	*s = (*s)[:n+1]
	(*s)[n] = v
}

// putOrClear pushes a value and applies ?. It reports whether the stack is filled.
func putOrClear(s *[]int32, v int32) bool {
	if v == 0 {
		*s = (*s)[:0]
		return false
	}
	put(s, v)
	return true
}

func take(s *[]int32) int32 {
	n := len(*s)
	if n == 0 {
		return 0
	}
	v := (*s)[n-1]
	*s = (*s)[:n-1]
	return v
}
