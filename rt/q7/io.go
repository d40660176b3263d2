package q7

import (
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
)

// Print is p.
func Print(p *rt.Process, x Value, at rt.Pos) {
	if x.Kind() == KindInt {
		p.PrintInt(x.n)
	} else {
		p.Print(Format(p, x, at))
	}
}

// PrintQuoted is q.
func PrintQuoted(p *rt.Process, x Value, at rt.Pos) {
	text := Format(p, x, at) // which may fail, before anything is printed
	p.PrintByte('"')
	p.Print(text)
	p.PrintByte('"')
}

// PrintAll is a.
func (s *Stack) PrintAll(at rt.Pos) {
	for s.Len() > 0 {
		s.p.Poll()
		Print(s.p, s.Pop(at), at)
		s.p.PrintByte('\n')
	}
}

func borrowLine(p *rt.Process, at rt.Pos) string {
	line, ok := p.BorrowLine(at)
	if !ok {
		rt.Fail(at, "the input has ended")
	}
	return line
}

// ReadString is I.
func (m *Machine) ReadString(at rt.Pos) Value {
	return m.texts.append(empty(), borrowLine(m.p, at), at)
}

// ReadInt is N.
func ReadInt(p *rt.Process, at rt.Pos) int64 {
	line := borrowLine(p, at)
	if n, err := strconv.Atoi(line); err == nil {
		return int64(n)
	}
	return ParseInt(strings.TrimSpace(line), at)
}

// ReadFloat is F.
func ReadFloat(p *rt.Process, at rt.Pos) float64 {
	return parseFloat(strings.TrimSpace(borrowLine(p, at)), at)
}
