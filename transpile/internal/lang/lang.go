// Package lang says what a language provides to the rest of q7go.
package lang

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// A Language is one entry of the registry. Its functions take source text that
// is valid UTF-8 with LF line ends, and report a syntax error as an [rt.Fault].
type Language struct {
	Name       string   // the value of --lang
	Title      string   // the name in prose
	Extensions []string // in lower case, with the dot
	RawInput   bool     // programs read bytes, so the line end that closes a file is input too

	// Unpack, if not nil, sees a file's bytes before they are decoded. If they
	// are a packed program, it returns the source that they stand for, and the
	// size in bytes by which golfers score it. Otherwise the size is 0.
	Unpack func(file []byte) (source string, size int, err error)

	// Compile lowers a program. The driver runs the shared passes on the result.
	// It is nil only for Stax under the build tag q7go_staxonly.
	Compile func(source string, options Options) (*ir.Program, error)

	// Load parses a program for the evaluator. observe may be nil.
	Load func(source string, options Options, observe rt.Observer) (body func(*rt.Process), err error)

	// Warnings, if not nil, returns what deserves a word in a program that parses.
	Warnings func(source string, options Options) []rt.Fault

	// Outline lists a program's instructions in source order.
	Outline func(source string, options Options) ([]Step, error)

	// Meaning, if not nil, says in a few words what an instruction does with
	// operands that an [rt.Step] names. If it is empty, the outline's summary holds.
	// It may have the placeholders of [NameOperands].
	Meaning func(instruction, operands string) string

	// Samples returns small inputs of the shapes that a program may take, the likeliest first.
	Samples func(source string) []Sample

	// Reference returns the instruction table, for the reference page.
	Reference func() []Instruction
}

// Options are the choices that reach a language.
type Options struct {
	// Compat follows the author's interpreter where it departs from the specification.
	Compat bool
	// NoOpt turns the optimisations off.
	NoOpt bool
	// Notes makes Compile leave an [ir.Note] wherever it lowers an instruction.
	Notes bool
	// Sample, if not nil, is an example of the input. Only its shape may matter.
	Sample []byte
	// Thresholds, if not nil, gives each threshold a value of at least 1. Only tests set it.
	Thresholds func(standard Threshold) int
}

// A Step is one instruction of a program, as explain shows it.
type Step struct {
	At, End rt.Pos
	Depth   int // how many blocks enclose it
	// Summary says what the instruction does when nothing is known of its
	// operands, or what a literal stands for.
	Summary string
	// Passive marks a step that gets no note although it is not dead: a closing
	// bracket, a comment, the inside of a block that may only be data.
	Passive bool
	// Role is its part of speech.
	Role Role
	// Quiet marks a step whose result is not worth showing: it leaves none, or its summary has it.
	Quiet bool
	// Overloaded says that Summary lists several meanings.
	Overloaded bool
}

// A Role is a part of speech, by which an editor colours a step.
type Role string

// The roles. That of most instructions is empty.
const (
	Number   Role = "number"
	Text     Role = "string"
	Control  Role = "control"
	Variable Role = "variable"
	Comment  Role = "comment"
	Invalid  Role = "invalid"
)

// An Instruction is one row of a reference page: one meaning of one instruction.
type Instruction struct {
	Section  string // the heading that it stands under
	Name     string // as it is written in a program
	Operands string // their types, or empty
	Result   string // its types, or empty
	Summary  string
	Names    string // what it is usually called, with commas between, or empty
	Example  Example
}

// An Example is a whole program, with its input and what it prints.
type Example struct {
	Program, Input, Output string
}
