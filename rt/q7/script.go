package q7

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// A script is a program or built code, with the operations that one evaluator has made of it so far.
type script struct {
	*syntax.Program
	built bool   // at run time, so that it has no positions and its blocks have no routines
	sites []site // for each instruction, and for the end

	// These are allocated, and not yet used.
	spareOperations []operation
	spareValues     []Value
}

// A site is what the translator keeps for one instruction.
type site struct {
	// link is a block's routine for a {. For an x or a ] it is the index of the ]
	// of the innermost loop round it within its block. Either may be -1.
	link int32
	// forks and guards count those that it has been given, in all segments.
	forks, guards uint8
	entries       []entry
}

// An entry is a segment that jumps lead to.
type entry struct {
	arrival
	first *operation
}

// An arrival is what is known of the machine after a jump.
type arrival struct {
	x, y     Kind
	selected uint8
}

// anyArrival is that of a block, and of the instruction after a call.
var anyArrival = arrival{x: anyKind, y: anyKind}

func newScript(program *syntax.Program, built bool) *script {
	s := &script{Program: program, built: built, sites: make([]site, len(program.Code)+1)}
	loops := []int32{-1} // the ] of each open loop, and -1 for each open block
	routines := int32(0)
	for i, in := range program.Code {
		link := &s.sites[i].link
		*link = loops[len(loops)-1]
		switch in.Op {
		case '{':
			loops = append(loops, -1)
			if !built {
				*link = routines
				routines++
			} else {
				*link = -1
			}
		case '[':
			loops = append(loops, in.Partner)
		case ']', '}':
			loops = loops[:len(loops)-1]
			*link = loops[len(loops)-1]
		default:
		}
	}
	return s
}

// allocate returns a new T. It makes several at a time, so that those of a segment lie together.
func allocate[T any](p *rt.Process, spare *[]T, s *script) *T {
	const batch = 64
	if len(*spare) == 0 {
		size := min(len(s.Code)/2+2, batch)
		*spare = rt.Grow(p, []T(nil), size, s.position(0))[:size]
	}
	first := &(*spare)[0]
	*spare = (*spare)[1:]
	return first
}

// position returns where an error of an instruction is reported.
func (s *script) position(index int) rt.Pos {
	if s.built || index == len(s.Code) {
		return rt.Here
	}
	return s.Code[index].At
}

// literal returns the value of a literal.
func (s *script) literal(index int, compat bool) Value {
	in := s.Code[index]
	switch {
	case in.Op == syntax.String:
		return String(s.Text(in))
	case in.Op == '{':
		return Code(s.sites[index].link, s.Text(in))
	case compat:
		in.N = s.Unsigned(in)
	}
	if in.Op == syntax.Float {
		return Value{in.N, &floatObject}
	}
	return Int(in.N)
}
