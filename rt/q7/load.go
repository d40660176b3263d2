package q7

import (
	"errors"
	"unsafe"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

const (
	// maxCached bounds the total length of the built code that stays parsed.
	maxCached = 1 << 18
	// cachedOverhead is added to each text's length, for the memory that even the shortest takes.
	cachedOverhead = 24
)

// An evaluator runs scripts on a machine.
type evaluator struct {
	*Machine
	p       *rt.Process // the machine's, one load nearer
	compat  bool
	observe rt.Observer
	// blocks holds the start of each literal block, unless compiled code has routines for them.
	blocks []*operation
	// once says of each loop under way whether it was reached with a false x,
	// which under compat runs its body once as if it had no brackets.
	once []bool
	// temporaries hold values from one operation of a segment to a later one.
	temporaries [temporariesPerInstruction * maxSegment]Value
	zero        Value // what a plain product adds

	// Built code is parsed once for each text. The values that ran last are found without reading their text.
	cache  map[string]*script
	cached int
	recent [64]recentCode

	direct       syntax.Program // see direct.go
	untranslated uint           // runs of code that had no translation
}

// A recentCode is a value that has run, with its first operation.
type recentCode struct {
	code  Value
	start *operation
}

// UseEvaluator lets a machine run code that is built at run time.
func UseEvaluator(m *Machine, compat bool) {
	m.interpreter = &evaluator{Machine: m, p: m.p, compat: compat}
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
		e := &evaluator{Machine: NewMachine(p), p: p, compat: compat, observe: observe}
		e.interpreter = e
		s := newScript(program, false)
		for i, in := range program.Code {
			if in.Op == '{' {
				e.blocks = append(e.blocks, e.entry(s, i+1, anyArrival))
			}
		}
		e.run(e.entry(s, 0, anyArrival), 0)
		Print(p, e.X, rt.Pos(len(source)))
		if compat {
			p.PrintByte('\n')
		}
	}, nil
}

// interpret runs code built at run time. Its errors are reported at the
// instruction of the source that ran it.
func (e *evaluator) interpret(code Value, count int64, depth int32, at rt.Pos) {
	outer := e.p.At
	if at != rt.Here {
		e.p.At = at
	}
	recent := &e.recent[code.end()%uint32(len(e.recent))]
	if recent.code == code || e.find(recent, code, count) {
		for start := recent.start; count > 0; count-- {
			e.run(start, depth)
			e.p.Poll()
		}
	} else {
		e.runDirectly(depth)
	}
	e.p.At = outer
}

// find makes built code the recent one, and reports true, unless that is to be run directly.
func (e *evaluator) find(recent *recentCode, code Value, count int64) (found bool) {
	s := e.cache[code.Text()]
	if s == nil {
		if e.runsDirectly(code.Text(), count) {
			return false
		}
		s = e.parse(code.Text())
	}
	*recent = recentCode{code, e.entry(s, 0, anyArrival)}
	return true
}

// parse returns a new script for built code, and puts it in the cache.
func (e *evaluator) parse(source string) *script {
	e.p.ReserveEach(int64(len(source)), int(2*unsafe.Sizeof(syntax.Instr{})+unsafe.Sizeof(site{})), rt.Here)
	program, err := syntax.ParseBlock(source)
	if fault := (rt.Fault{}); errors.As(err, &fault) {
		rt.Fail(rt.Here, fault.Message)
	}
	e.cached += len(source) + cachedOverhead
	if e.cache == nil || e.cached > maxCached {
		e.cache, e.cached = map[string]*script{}, len(source)+cachedOverhead
	}
	s := newScript(program, true)
	e.cache[source] = s
	return s
}
