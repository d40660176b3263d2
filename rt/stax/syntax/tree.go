// Package syntax reads Stax programs: it unpacks them, parses them and decodes
// their literals. It is part of the runtime because `l` runs code that a
// program has built.
//
// Its names are exported only for the evaluator and the compiler.
package syntax

import (
	"math/big"

	"github.com/q7go/q7go/rt"
)

// A Program is a parsed program.
type Program struct {
	Source string // without the line ends that close the file
	// Main is the code before the first unmatched }, and Targets holds the code
	// after each. Every part but the last ends with its }.
	Main    []Node
	Targets [][]Node
	// Comments are not nodes of any part.
	Comments []Node

	Goto  bool // there is a G somewhere
	Raw   bool // a leading i: the input is not evaluated
	Lines bool // a leading m, f or F: it applies to the lines of the input
}

// Target returns the code that G runs when depth calls of G are under way, its own included.
func (p *Program) Target(depth int) []Node {
	if len(p.Targets) == 0 {
		return p.Main
	}
	return p.Targets[min(depth, len(p.Targets))-1]
}

// Code returns a part of a program without the } that may end it.
func Code(part []Node) []Node {
	if last := len(part) - 1; last >= 0 && part[last].Kind == Instruction && part[last].Text == "}" {
		return part[:last]
	}
	return part
}

// A Kind says what a [Node] is.
type Kind uint8

// The kinds of nodes, each with the fields that it sets.
const (
	Instruction Kind = iota // Text is its name, which need not be a known one
	Integer                 // Ints holds the value
	Integers                // a crammed array: Ints
	Float                   // Float
	String                  // Text holds the characters
	Template                // Body holds a String or a Block for each piece
	Block                   // Body
	Generator               // Text is the mode, the character after g
	Comment
)

// A Node is a literal, a block or an instruction.
type Node struct {
	Kind Kind
	// Ending is how a string or template ends.
	Ending Ending
	// Closed marks a block that ends with }, and a generator that follows one.
	Closed  bool
	At, End rt.Pos
	Source  string // what lies from At to End
	Text    string
	Float   float64
	Ints    []*big.Int
	Body    []Node
}

// An Ending says what becomes of the characters of a string or template.
type Ending uint8

// The endings. A string without a template is uncrammed by the parser.
const (
	Pushed        Ending = iota
	Printed              // "… without its quote: printed, and not pushed
	Shown                // `… without its back quote: printed as a line, and pushed
	CrammedArray         // "…"!
	CrammedNumber        // "…"%
)
