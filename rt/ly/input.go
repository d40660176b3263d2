package ly

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
)

// implicit reads the next number. At an empty line or the end it returns 0 and false.
func implicit(p *rt.Process, caller *Stack, at rt.Pos) (v Value, read bool) {
	if caller != nil {
		if caller.Len() == 0 {
			return Value{}, false
		}
		return caller.Take(p, at), true
	}
	line, _ := p.BorrowLine(at)
	if line == "" {
		return Value{}, false
	}
	return OfInt(parseInput(p, line, at)), true
}

// Implicit returns what popping an empty stack gives.
func Implicit(p *rt.Process, caller *Stack, at rt.Pos) Value {
	v, _ := implicit(p, caller, at)
	return v
}

// ReadNumber reads a line of standard input, which must hold an integer.
func ReadNumber(p *rt.Process, at rt.Pos) num.Int {
	line, ok := p.BorrowLine(at)
	if !ok {
		rt.Fail(at, "the input has ended")
	}
	return parseInput(p, line, at)
}

const notAnInteger = "the input is not an integer"

func parseInput(p *rt.Process, input string, at rt.Pos) num.Int {
	if n, err := strconv.Atoi(input); err == nil {
		return num.Of(int64(n))
	}
	n, ok := parseInteger(p, input, at)
	if !ok {
		rt.Fail(at, notAnInteger)
	}
	return n
}

func isInteger(p *rt.Process, input string, at rt.Pos) bool {
	_, ok := parseInteger(p, input, at)
	return ok
}

// parseInteger reads an integer as Python does: it may have spaces around it,
// single underscores between digits, and the digits of any script.
func parseInteger(p *rt.Process, input string, at rt.Pos) (num.Int, bool) {
	input = strings.TrimSpace(input)
	if n, ok := num.Parse(p, input, at); ok {
		return n, true
	}
	n, ok := num.Parse(p, strings.Map(plainDigit, input), at)
	digits := strings.TrimLeft(input, "+-")
	return n, ok && !strings.Contains("_"+digits+"_", "__")
}

func plainDigit(r rune) rune {
	switch {
	case r == '_':
		return -1
	case !unicode.IsDigit(r):
		return r
	}
	// Unicode has its digits in runs of ten, from zero up.
	zero := r
	for unicode.IsDigit(zero - 1) {
		zero--
	}
	return '0' + (r-zero)%10
}

// ReadLine pushes the code points of a line of standard input, or 0 if there is none.
func (s *Stack) ReadLine(p *rt.Process, at rt.Pos) {
	switch line, ok := p.BorrowLine(at); {
	case !ok:
		s.Push(p, Value{}, at)
	case line != "" && s.Len() == 0 && p.LineIsPlain(line):
		s.packLine(p, line, at)
	default:
		s.PushText(p, line, at)
	}
}

// ReadText pushes the code points of the next line, if there is one.
func (s *Stack) ReadText(p *rt.Process, caller *Stack, at rt.Pos) {
	if caller == nil {
		line, _ := p.BorrowLine(at)
		s.PushText(p, line, at)
	} else if v, read := implicit(p, caller, at); read {
		s.PushText(p, text(p, v, at), at)
	}
}

// ReadWords pushes all numbers that are left of the input, the first on top.
func (s *Stack) ReadWords(p *rt.Process, caller *Stack, at rt.Pos) {
	if caller != nil {
		s.Append(p, caller, at)
		caller.Clear()
		return
	}
	var all pile
	pastEmptyLine := false
	for line, ok := p.BorrowLine(at); ok; line, ok = p.BorrowLine(at) {
		pastEmptyLine = pastEmptyLine || line == ""
		for _, word := range strings.Fields(line) {
			if pastEmptyLine && !isInteger(p, word, at) {
				rt.Fail(at, notAnInteger+"; with --compat &n stops at the empty line before it")
			}
			all.add(p, OfInt(parseInput(p, word, at)), at)
		}
	}
	all.reverse(p, at)
	s.extend(p, &all, at)
}

// ReadLines pushes one number for each line up to an empty one, the last on top.
func (s *Stack) ReadLines(p *rt.Process, caller *Stack, at rt.Pos) {
	for v, read := implicit(p, caller, at); read; v, read = implicit(p, caller, at) {
		s.Push(p, v, at)
	}
}
