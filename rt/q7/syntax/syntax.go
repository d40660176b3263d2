// Package syntax parses Microscript II.
//
// A program is a flat list of instructions in which every bracket, also one that
// the source leaves out, has a partner. That serves an evaluator as jumps and a
// compiler as a tree.
//
// Its names are exported only for the evaluator and the compiler.
package syntax

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
)

// An Op is an instruction's character, or one of the constants below.
type Op byte

// The instructions that are not a single character.
const (
	Int    Op = '0'
	Float  Op = '.'
	String Op = '"'
	// Bad is a malformed literal in a code block, which fails when it is reached.
	Bad Op = 0
)

// commands are the instructions of one character, brackets aside.
const commands = "=~eE_@R<>?!INFpPqQnafDTCL+*|&sokd#$vl`txh;-%/K"

// An Instr is one instruction.
type Instr struct {
	Op      Op
	At, End rt.Pos // equal for a closing bracket that is left out
	// Partner is the index of a bracket's partner.
	Partner int32
	// N is the value of an Int, or the bits of a Float.
	N int64
}

// A Program is parsed source.
type Program struct {
	Source string
	Code   []Instr
}

// Text returns the value of a String, or the source within the braces of a '{'.
func (p *Program) Text(in Instr) string {
	if in.Op == '{' {
		return p.Source[in.End:p.Code[in.Partner].At]
	}
	quoted := p.Source[in.At+1 : in.End-1]
	if !strings.Contains(quoted, `\`) {
		return quoted
	}
	var text strings.Builder
	for i := 0; i < len(quoted); i++ {
		c := quoted[i]
		if c == '\\' {
			i++
			c = quoted[i]
			if c == 'n' {
				c = '\n'
			}
		}
		text.WriteByte(c)
	}
	return text.String()
}

// Problem says what is wrong with a Bad instruction.
func (p *Program) Problem(in Instr) string {
	switch p.Source[in.At] {
	case '"':
		return "this string is never closed"
	case '{':
		return "this code block is never closed"
	case '\'':
		return "a character must follow '"
	}
	return "this integer does not fit in 64 bits"
}

// Parse parses a whole program. Its error is an [rt.Fault].
func Parse(source string) (*Program, error) {
	program, err := ParseBlock(source)
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(program.Code); i++ {
		switch in := program.Code[i]; in.Op {
		case Bad:
			return nil, rt.Fault{At: in.At, Message: program.Problem(in)}
		case '{':
			i = int(in.Partner)
		default:
		}
	}
	return program, nil
}

// ParseBlock parses the source of a code block, in which a malformed literal is
// a Bad instruction. Its only error is nesting that is too deep.
//
//	code    = { literal | command | "(" code [")"] | "[" code ["]"] | "{" code "}" | other } .
//	literal = ["-"] digit { digit } ["." { digit }] | "'" character | `"` { ["\"] character } `"` .
func ParseBlock(source string) (*Program, error) {
	program := new(Program)
	if err := program.Reset(source); err != nil {
		return nil, err
	}
	return program, nil
}

// Reset is [ParseBlock] into a program's own memory. After an error the program is of no use.
func (p *Program) Reset(source string) error {
	parser := parser{Program: Program{Source: source, Code: p.Code[:0]}}
	err := parser.parse()
	*p = parser.Program
	return err
}

func (p *parser) parse() error {
	for p.next < len(p.Source) {
		p.instruction()
		if len(p.open) > rt.MaxNesting {
			return rt.Fault{At: rt.Pos(p.next - 1),
				Message: fmt.Sprintf("brackets nest more than %d deep", rt.MaxNesting)}
		}
	}
	p.finish()
	return nil
}

type parser struct {
	Program
	next int     // the offset of what is not yet read
	open []int32 // the indices of the open brackets, innermost last
	// cut is a literal that the end of the source cut short.
	cut *Instr
}

func (p *parser) add(op Op, at int, n int64) {
	p.Code = append(p.Code, Instr{Op: op, At: rt.Pos(at), End: rt.Pos(p.next), N: n})
}

func (p *parser) instruction() {
	at, c := p.next, p.Source[p.next]
	p.next++
	switch {
	case isDigit(c), c == '-' && p.next < len(p.Source) && isDigit(p.Source[p.next]):
		p.number(at)
	case c == '\'':
		p.character(at)
	case c == '"':
		p.text(at)
	case c == '(', c == '[', c == '{':
		p.open = append(p.open, int32(len(p.Code)))
		p.add(Op(c), at, 0)
	case c == ')':
		p.close(at, '(', "[{")
	case c == ']':
		p.close(at, '[', "{")
	case c == '}':
		p.close(at, '{', "")
	case strings.IndexByte(commands, c) >= 0:
		p.add(Op(c), at, 0)
		if (c == 'h' || c == 'x') && len(p.open) == 0 {
			p.next = len(p.Source)
		}
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (p *parser) digits() {
	for p.next < len(p.Source) && isDigit(p.Source[p.next]) {
		p.next++
	}
}

func (p *parser) number(at int) {
	p.digits()
	if strings.HasPrefix(p.Source[p.next:], ".") {
		p.next++
		p.digits()
		f, _ := strconv.ParseFloat(p.Source[at:p.next], 64) // too large is Infinity
		p.add(Float, at, int64(math.Float64bits(f)))
	} else if n, err := strconv.ParseInt(p.Source[at:p.next], 10, 64); err == nil {
		p.add(Int, at, n)
	} else {
		p.add(Bad, at, 0)
	}
}

func (p *parser) character(at int) {
	r, size := utf8.DecodeRuneInString(p.Source[p.next:])
	p.next += size
	if size == 0 {
		p.add(Bad, at, 0)
	} else {
		p.add(Int, at, int64(r))
	}
}

func (p *parser) text(at int) {
	for ; p.next < len(p.Source); p.next++ {
		switch p.Source[p.next] {
		case '\\':
			p.next++
		case '"':
			p.next++
			p.add(String, at, 0)
			return
		}
	}
	p.next = len(p.Source)
	p.add(Bad, at, 0)
	last := p.Code[len(p.Code)-1]
	p.cut = &last
}

// close closes the innermost open bracket of a kind, with all that is open
// inside it, unless one of the walls comes first.
func (p *parser) close(at int, opener Op, walls string) {
	for depth, index := range slices.Backward(p.open) {
		op := p.Code[index].Op
		if op == opener {
			for len(p.open) > depth+1 {
				p.closeInnermost(at, at)
			}
			p.closeInnermost(at, p.next)
		}
		if op == opener || strings.IndexByte(walls, byte(op)) >= 0 {
			return
		}
	}
}

func (p *parser) closeInnermost(at, end int) {
	opener := p.open[len(p.open)-1]
	p.open = p.open[:len(p.open)-1]
	p.Code[opener].Partner = int32(len(p.Code))
	closer := ")]}"[strings.IndexByte("([{", byte(p.Code[opener].Op))]
	p.Code = append(p.Code, Instr{Op: Op(closer), At: rt.Pos(at), End: rt.Pos(end), Partner: opener})
}

// finish closes what the end of the source leaves open. A string or a code
// block that is still open swallows the closers of the brackets round it, so
// the error stands even where those brackets are skipped.
func (p *parser) finish() {
	for depth, opener := range p.open {
		if in := p.Code[opener]; in.Op == '{' {
			if p.cut == nil {
				p.cut = &Instr{Op: Bad, At: in.At, End: rt.Pos(p.next)}
			}
			p.Code, p.open = append(p.Code[:opener], *p.cut), p.open[:depth]
			break
		}
	}
	enclosed := len(p.open) > 0
	for len(p.open) > 0 {
		p.closeInnermost(p.next, p.next)
	}
	if p.cut != nil && enclosed {
		p.Code = append(p.Code, *p.cut)
	}
}

// Unsigned returns a number literal's N as the author's interpreter reads it:
// without its minus sign.
func (p *Program) Unsigned(in Instr) int64 {
	switch {
	case p.Source[in.At] != '-':
		return in.N
	case in.Op == Float:
		return in.N & math.MaxInt64
	}
	return -in.N
}
