package meaning

import (
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
)

// An Oddity says how unlikely it is that a programmer meant an instruction to get
// operands of some types. The compiler guesses the shape of the input by these:
// `|p` tests for a prime, so a program that starts with `{|pf` hardly reads text.
type Oddity int

// The oddities. Those of different instructions add up.
const (
	Usual Oddity = iota
	Unusual
	Rare
	Absurd
)

// OddityOn rates the meaning for its operands. isLiteral tells whether one is written in the program.
func (m *Meaning) OddityOn(operands []flow.Value, isLiteral func(flow.Value) bool) Oddity {
	if len(operands) == 0 {
		return Usual
	}
	isChar := lattice.IsChar(operands[0].Type)
	switch {
	case m.Section == "Regular expressions" && !isLiteral(operands[1]):
		return Absurd // the pattern would come from the input
	case isChar && (m.Section == "Integers" || m.Is(runtime.Square)):
		return Rare
	case isChar && m.takesCount(len(operands)):
		return Unusual
	case m.Effect == runtime.TotalOnText && !m.IsSilent(operands...):
		return Unusual // numbers would serve as text
	case m.Effect == runtime.TotalOnNumbers && len(operands) == 1 && !lattice.IsFlat(operands[0].Type):
		return Unusual // arrays would serve as numbers
	}
	return Usual
}

// takesCount reports whether the meaning makes an array out of its first operand
// as a number, such as its digits, or loops up to it.
func (m *Meaning) takesCount(operands int) bool {
	first := m.Kinds[len(m.Kinds)-1]
	if first == lattice.Anything {
		return false
	}
	loops := first&lattice.Array != 0 && m.Effect == runtime.Impure
	return loops || operands == 1 && slices.Contains(m.Returns, ir.TypeFor[runtime.Array]())
}
