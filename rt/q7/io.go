package q7

import (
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

func readLine(p *rt.Process, at rt.Pos) string {
	line, ok := p.ReadLine(at)
	if !ok {
		rt.Fail(at, "the input has ended")
	}
	return line
}

// ReadString is I.
func ReadString(p *rt.Process, at rt.Pos) Value { return String(readLine(p, at)) }

// ReadInt is N.
func ReadInt(p *rt.Process, at rt.Pos) int64 {
	return parseInt(strings.TrimSpace(readLine(p, at)), at)
}

// ReadFloat is F.
func ReadFloat(p *rt.Process, at rt.Pos) float64 {
	return parseFloat(strings.TrimSpace(readLine(p, at)), at)
}
