// Package syntax parses Kipple.
//
// Kipple has no tokens in the usual sense: each operator takes whatever touches
// it as its operands, so two operators may share one, and all else is ignored.
//
// Its names are exported only for the evaluator and the compiler.
package syntax

import (
	"strconv"

	"github.com/q7go/q7go/rt"
)

// A Stack names one of the stacks: a to z are 0 to 25, and then comes @.
type Stack uint8

// The stacks that have a meaning of their own, and how many there are in all.
const (
	Input  Stack = 'i' - 'a'
	Output Stack = 'o' - 'a'
	Digits Stack = 26
	Stacks       = 27
)

func (s Stack) String() string {
	if s == Digits {
		return "@"
	}
	return string(rune('a' + s))
}

// A Kind is what an [Op] does.
type Kind uint8

// The kinds of operator.
const (
	Push     Kind = iota // 1>a or a<1
	Add                  // a+1
	Subtract             // a-1
	Text                 // "text">a or a<"text"
	Clear                // a?
	Loop                 // (a body)
)

// An Op is one operator with its operands.
type Op struct {
	Kind  Kind
	Stack Stack // the one that it changes or, for a loop, tests

	// The other operand of Push, Add and Subtract is popped from From if Pops is
	// set, and otherwise is Number.
	Pops   bool
	From   Stack
	Number int32

	// At is the operator's position; with its operands it spans Start to End.
	At, Start, End rt.Pos

	Close rt.Pos // a loop's closing parenthesis
	Body  []Op
	Bytes string // a string's bytes, in the order in which they are pushed
}

// Pushed returns the values that a Text leaves on its stack, from the bottom
// up: its bytes or, on @, their digits.
func (op Op) Pushed() string {
	if op.Stack != Digits {
		return op.Bytes
	}
	var digits []byte
	for _, b := range []byte(op.Bytes) {
		digits = strconv.AppendInt(digits, int64(b), 10)
	}
	return string(digits)
}

// A Program is a parsed program.
type Program struct {
	Ops []Op
	// Skipped has a warning for each operator that lacks an operand.
	Skipped []rt.Fault
	// ReadsInput tells whether any operator names stack i.
	ReadsInput bool
}
