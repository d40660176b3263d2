package stax

import (
	"encoding/binary"
	"math"

	"github.com/q7go/q7go/rt"
)

// Go takes minutes to compile a function call for each instruction of a very
// large program. So such a program lists its calls as data, a thread: the
// compiler has parsed it, decoded its literals and made a function of each
// instruction that it uses, and all that is left here is to call them in turn.

// An Op is the compiled form of an instruction. rest is nil unless the instruction may need it.
type Op func(m *Machine, at rt.Pos, rest *Block) Flow

// A Stitch is an opcode of threaded code, under the name that was released.
//
// An entry of a thread is its opcode, its position less that of the entry before, a number,
// and a text with its length before it. The numbers are varints.
type Stitch byte

// The opcodes.
const (
	StitchOp       Stitch = iota // calls the op of that number
	StitchRestOp                 // the same, with the rest of the thread
	StitchInt                    // pushes the number
	StitchFloat                  // pushes the float with those bits
	StitchText                   // pushes the [Literal] in that slot
	StitchData                   // pushes the [Data] in that slot
	StitchBlock                  // pushes a block with a source of that length, whose thread is the text
	StitchCompiled               // pushes the compiled block of that number
	StitchPiece                  // pops a piece of a template
	StitchTemplate               // pushes the template, uncrammed if the number is 1 or 2 for an array or an integer
	StitchTarget                 // pops the next target of G
)

// AppendStitch appends an entry to a thread.
func AppendStitch(thread []byte, opcode Stitch, distance rt.Pos, number int64, text string) []byte {
	thread = append(thread, byte(opcode))
	for _, n := range []int64{int64(distance), number, int64(len(text))} {
		thread = binary.AppendVarint(thread, n)
	}
	return append(thread, text...)
}

func readVarint(thread string) (n int64, rest string) {
	n, size := binary.Varint([]byte(thread[:min(len(thread), binary.MaxVarintLen64)]))
	return n, thread[size:]
}

// AddOp numbers the next op.
func (m *Machine) AddOp(op Op) { m.ops = append(m.ops, op) }

// AddBlock numbers the next compiled block.
func (m *Machine) AddBlock(b *Block) { m.compiled = append(m.compiled, b) }

// Follow runs a thread, whose positions start from the site's.
func Follow(s Site, thread string) Flow {
	m, template := s.m, empty()
	for thread != "" {
		opcode := Stitch(thread[0])
		distance, rest := readVarint(thread[1:])
		number, rest := readVarint(rest)
		size, rest := readVarint(rest)
		text, flow := rest[:size], Next
		thread, s.at = rest[size:], s.at+rt.Pos(distance)
		switch opcode {
		case StitchOp:
			flow = m.ops[number](m, s.at, nil)
		case StitchRestOp:
			flow = m.ops[number](m, s.at, s.threaded("", thread))
		case StitchInt:
			s.Push(Small(number))
		case StitchFloat:
			s.Push(OfFloat(math.Float64frombits(uint64(number))))
		case StitchText:
			s.Push(Literal(s, int(number), text).Value())
		case StitchData:
			s.Push(Data(s, int(number), text))
		case StitchBlock:
			s.Push(s.threaded(m.source[s.at:][:number], text).Value())
		case StitchCompiled:
			s.Push(m.compiled[number].Value())
		case StitchPiece:
			template = Concat(s, template, Piece(s, s.Pop()))
		case StitchTemplate:
			s.Push(s.uncrammed(template, number == 1, number == 2))
			template = empty()
		case StitchTarget:
			m.AddTarget(s.Pop().Block())
		}
		if flow != Next {
			return flow
		}
	}
	return Next
}

func (s Site) threaded(source, thread string) *Block {
	if thread == "" {
		return EmptyBlock(source)
	}
	return NewBlock(source, func(*rt.Process, *Machine, int32) Flow { return Follow(s, thread) })
}
