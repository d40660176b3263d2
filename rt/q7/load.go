package q7

import (
	"errors"
	"unsafe"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// maxCached bounds the total length of the built code that stays parsed.
const maxCached = 1 << 18

// A step is an instruction, prepared for the evaluator.
type step struct {
	op syntax.Op
	at rt.Pos
	// jump is a bracket's partner. outer is the ] of the innermost loop round
	// the step within its block, or -1.
	jump, outer int32
	literal     Value
}

// A script is a program or built code, prepared for the evaluator.
type script struct {
	*syntax.Program
	steps []step
}

// An evaluator runs scripts on a machine.
type evaluator struct {
	*Machine
	compat  bool
	observe rt.Observer
	cache   map[string]*script
	cached  int
	// once says of each loop under way whether it was reached with a false x,
	// which under compat runs its body once as if it had no brackets.
	once []bool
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
	s, blocks := prepare(program, compat, true)
	return func(p *rt.Process) {
		e := &evaluator{Machine: NewMachine(p), compat: compat, observe: observe}
		e.interpret = e.interpretBuilt
		for _, start := range blocks {
			e.routines = append(e.routines, func(_ *rt.Process, _ *Machine, depth int32) { e.run(s, start, depth) })
		}
		e.run(s, 0, 0)
		Print(p, e.X, rt.Pos(len(source)))
		if compat {
			p.PrintByte('\n')
		}
	}, nil
}

// prepare returns a program's script. If the program is the whole source, the
// script has positions, and its literal blocks are routines that start at blocks.
func prepare(program *syntax.Program, compat, whole bool) (s *script, blocks []int) {
	s = &script{program, make([]step, len(program.Code))}
	loops := []int32{-1} // the ] of each open loop, and -1 for each open block
	for i, in := range program.Code {
		st := step{op: in.Op, at: rt.Here, jump: in.Partner, outer: loops[len(loops)-1]}
		if whole {
			st.at = in.At
		}
		if compat && (in.Op == syntax.Int || in.Op == syntax.Float) {
			in.N = program.Unsigned(in)
		}
		switch in.Op {
		case syntax.Int:
			st.literal = Int(in.N)
		case syntax.Float:
			st.op, st.literal = syntax.Int, Value{in.N, &floatObject}
		case syntax.String:
			st.op, st.literal = syntax.Int, String(program.Text(in))
		case '{':
			routine := -1
			if whole {
				routine, blocks = len(blocks), append(blocks, i+1)
			}
			st.literal, loops = Code(int32(routine), program.Text(in)), append(loops, -1)
		case '[':
			loops = append(loops, in.Partner)
		case ']', '}':
			loops = loops[:len(loops)-1]
			st.outer = loops[len(loops)-1]
		default:
		}
		s.steps[i] = st
	}
	return s, blocks
}

// interpretBuilt runs code built at run time. Its errors are reported at the
// instruction of the source that ran it.
func (e *evaluator) interpretBuilt(source string, depth int32, at rt.Pos) {
	outer := e.p.At
	if at != rt.Here {
		e.p.At = at
	}
	e.run(e.parse(source), 0, depth)
	e.p.At = outer
}

func (e *evaluator) parse(source string) *script {
	if s := e.cache[source]; s != nil {
		return s
	}
	e.p.ReserveEach(int64(len(source)), 2*int(unsafe.Sizeof(step{})+unsafe.Sizeof(syntax.Instr{})), rt.Here)
	program, err := syntax.ParseBlock(source)
	if fault := (rt.Fault{}); errors.As(err, &fault) {
		rt.Fail(rt.Here, fault.Message)
	}
	if e.cached += len(source); e.cache == nil || e.cached > maxCached {
		e.cache, e.cached = map[string]*script{}, len(source)
	}
	e.cache[source], _ = prepare(program, e.compat, false)
	return e.cache[source]
}
