package q7

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// A script is a program or built code, with the operations that one evaluator has made of it so far.
type script struct {
	*syntax.Program
	built bool // at run time, so that it has no positions and its blocks have no routines
	// links has a number for some instructions. For a { it is the block's routine. For an x or a ]
	// it is the index of the ] of the innermost loop round it within its block. Either may be -1.
	links []int32
	// entries holds the segment that starts at each instruction with each stack selected, once a jump leads there.
	entries [][3]*operation
	spare   []operation // allocated, and not yet used
}

func newScript(program *syntax.Program, built bool) *script {
	s := &script{
		Program: program, built: built,
		links: make([]int32, len(program.Code)), entries: make([][3]*operation, len(program.Code)+1),
	}
	loops := []int32{-1} // the ] of each open loop, and -1 for each open block
	routines := int32(0)
	for i, in := range program.Code {
		s.links[i] = loops[len(loops)-1]
		switch in.Op {
		case '{':
			loops = append(loops, -1)
			if !built {
				s.links[i] = routines
				routines++
			} else {
				s.links[i] = -1
			}
		case '[':
			loops = append(loops, in.Partner)
		case ']', '}':
			loops = loops[:len(loops)-1]
			s.links[i] = loops[len(loops)-1]
		default:
		}
	}
	return s
}

// entry returns the first operation of the segment that starts at an instruction.
// Until that has run, it is one that translates the segment in its own place.
func (s *script) entry(index int, selected uint8) *operation {
	entry := &s.entries[index][selected]
	if *entry == nil {
		*entry = s.newOperation()
		**entry = operation{code: opTranslate, script: s, index: int32(index), selected: selected}
	}
	return *entry
}

// newOperation allocates several at a time, so that those of a segment lie together.
func (s *script) newOperation() *operation {
	const batch = 64
	if len(s.spare) == 0 {
		s.spare = make([]operation, min(len(s.Code)/2+2, batch))
	}
	o := &s.spare[0]
	s.spare = s.spare[1:]
	return o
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
		return Code(s.links[index], s.Text(in))
	case compat:
		in.N = s.Unsigned(in)
	}
	if in.Op == syntax.Float {
		return Value{in.N, &floatObject}
	}
	return Int(in.N)
}
