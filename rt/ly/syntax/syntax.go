// Package syntax parses Ly.
//
// A program is one list of instructions in source order, in which brackets and
// calls refer to their partners by index. The evaluator jumps along that list,
// and the compiler takes slices of it as blocks.
//
// Its names are exported only for the evaluator and the compiler.
package syntax

import "github.com/q7go/q7go/rt"

// A Program is a parsed program.
type Program struct {
	Code  []Instruction
	Texts []string // what the instructions with a text stand for
}

// An Instruction is an operation, with its extent in the source.
type Instruction struct {
	Op      Op
	At, End rt.Pos
	// Loop is the index of the Open of the innermost loop around the instruction
	// in its own function, or -1. A loop's own brackets are outside it.
	Loop int32
	// Arg depends on Op.
	Arg int64
}

// An Op is what an instruction does. A command is the character that spells it,
// plus [Whole] if & modifies it. The rest are named here.
type Op uint8

// Whole marks the commands that & modifies, as in Whole + 'o'.
const Whole Op = 128

// The operations that are not commands.
const (
	Comment    Op = '#'
	Number     Op = '0'  // Arg is its value
	LongNumber Op = '('  // too large for an int64; Texts[Arg] is its digits
	Character  Op = '\'' // Arg is its code point
	String     Op = '"'  // Texts[Arg] is its text
	Open       Op = '['  // Arg is the index of its Close
	Close      Op = ']'  // Arg is the index of its Open
	Define     Op = '{'  // with the name before it; Arg is the index of its Return
	Return     Op = '}'  // Arg is the index of its Define
	Call       Op = 'X'  // Arg is the index of the function's Define
	Invalid    Op = 0    // fails when it is reached; Texts[Arg] says why
)

const (
	commands      = "inour:f!Np<>yaI~+-*/%^?=GLcSJR`,$sl;Ww"
	wholeCommands = "+noup:s"
)
