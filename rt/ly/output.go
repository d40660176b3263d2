package ly

import (
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/internal/ascii"
)

// PrintNumber prints v.
func PrintNumber(p *rt.Process, v Value, at rt.Pos) {
	if v.ref == nil {
		p.PrintInt(v.word)
	} else {
		p.Print(text(p, v, at))
	}
}

// CodePoint returns v, and fails if it is the code of no character.
func CodePoint(v Value, at rt.Pos) int64 {
	if v.ref != nil || v.word != int64(rune(v.word)) || !utf8.ValidRune(rune(v.word)) {
		rt.Fail(at, "the number is not the code of a character")
	}
	return v.word
}

// PrintCharacter prints the character whose code is v.
func PrintCharacter(p *rt.Process, v Value, at rt.Pos) { printCharacter(p, v, at, printRune) }

func printCharacter(p *rt.Process, v Value, at rt.Pos, slow func(*rt.Process, Value, rt.Pos)) {
	if v.ref != nil || !p.PrintASCII(v.word) {
		slow(p, v, at)
	}
}

func printRune(p *rt.Process, v Value, at rt.Pos) { p.PrintRune(rune(CodePoint(v, at))) }

// PrintNumbers empties s, and prints its values from the bottom up to standard output.
func (s *Stack) PrintNumbers(p *rt.Process, separator string, at rt.Pos) {
	s.flatten(p, at)
	for i := range s.size() {
		p.Poll()
		if i > 0 {
			p.Print(separator)
		}
		PrintNumber(p, s.get(i), at)
	}
	s.Clear()
}

// PrintCharacters empties s, and prints its values as text from the bottom up.
func (s *Stack) PrintCharacters(p *rt.Process, caller *Stack, at rt.Pos) {
	if caller == nil && s.isPlain() {
		p.Print(asString(s.bytes()))
		s.setPacked(0)
		return
	}
	s.flatten(p, at)
	if caller == nil && s.isPacked() && ascii.Valid(asString(s.bytes())) {
		p.Print(asString(s.bytes()))
		s.Clear()
		return
	}
	for i := range s.size() {
		p.Poll()
		if caller == nil {
			PrintCharacter(p, s.get(i), at)
		} else {
			caller.Push(p, OfSmall(CodePoint(s.get(i), at)), at)
		}
	}
	s.Clear()
}
