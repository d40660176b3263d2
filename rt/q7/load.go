package q7

import (
	"errors"
	"unsafe"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// maxCached bounds the total length of the built code that stays parsed.
const maxCached = 1 << 18

// An evaluator runs scripts on a machine.
type evaluator struct {
	*Machine
	compat  bool
	observe rt.Observer
	// once says of each loop under way whether it was reached with a false x,
	// which under compat runs its body once as if it had no brackets.
	once []bool
	// temporaries hold values from one operation of a segment to a later one.
	temporaries [temporariesPerInstruction * maxSegment]Value

	// Built code is parsed once for each text. The values that ran last are found without reading their text.
	cache  map[string]*script
	cached int
	recent [8]struct {
		code  Value
		start *operation
	}
}

// UseEvaluator lets a machine run code that is built at run time.
func UseEvaluator(m *Machine, compat bool) {
	m.interpret = (&evaluator{Machine: m, compat: compat}).interpretBuilt
}

// Load parses a whole program for the evaluator. Its error is an [rt.Fault].
// trace may be nil.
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
		e := &evaluator{Machine: NewMachine(p), compat: compat, observe: observe}
		e.interpret = e.interpretBuilt
		s := newScript(program, false)
		for i, in := range program.Code {
			if in.Op == '{' {
				start := s.entry(i+1, 0)
				e.routines = append(e.routines, func(_ *rt.Process, _ *Machine, depth int32) { e.run(start, depth) })
			}
		}
		e.run(s.entry(0, 0), 0)
		Print(p, e.X, rt.Pos(len(source)))
		if compat {
			p.PrintByte('\n')
		}
	}, nil
}

// interpretBuilt runs code built at run time. Its errors are reported at the
// instruction of the source that ran it.
func (e *evaluator) interpretBuilt(code Value, depth int32, at rt.Pos) {
	outer := e.p.At
	if at != rt.Here {
		e.p.At = at
	}
	recent := &e.recent[code.end()%uint32(len(e.recent))]
	if recent.code != code {
		recent.code, recent.start = code, e.parse(code.Text()).entry(0, 0)
	}
	e.run(recent.start, depth)
	e.p.At = outer
}

func (e *evaluator) parse(source string) *script {
	if s := e.cache[source]; s != nil {
		return s
	}
	e.p.ReserveEach(int64(len(source)), 2*int(unsafe.Sizeof(operation{})), rt.Here)
	program, err := syntax.ParseBlock(source)
	if fault := (rt.Fault{}); errors.As(err, &fault) {
		rt.Fail(rt.Here, fault.Message)
	}
	e.cached += len(source)
	if e.cache == nil || e.cached > maxCached {
		e.cache, e.cached = map[string]*script{}, len(source)
	}
	s := newScript(program, true)
	e.cache[source] = s
	return s
}
