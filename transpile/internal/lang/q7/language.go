// Package q7 compiles Microscript II.
//
// It walks the program once for each pass of package flow, with x and y as
// registers and the ring as three stacks. The table in table.go gives each
// instruction's meanings. Where the operands' kinds leave one meaning, that is
// lowered to plain Go; otherwise the instruction's general form in the runtime
// is called, and the table still bounds the kinds of its result.
//
//	What is known                                Becomes
//	an INT, FLOAT, BOOLEAN or QUEUE              an int64, float64, bool or pointer
//	the selection, the same on all paths         nothing; otherwise the ring is turned at run time
//	the block that runs                          inlined if it is small and does not recur, or else a typed function
//	a few blocks that a value may be             a test of which it is, then a known block
//	nothing of the block                         a call through the machine, after which no type is known
//	the constants that code is built from        a known block; see block.go
//	all that is put in the queues of one $       the type of their elements
//	the C that an L goes back to                 nothing but the variables of then; see continuation.go
//	the pieces of a STRING                       work on the pieces, and no STRING unless it is kept; see pieces.go
//	the likely type of an operand of / % = ~     a test for it, with the general form behind it
package q7

import (
	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// Language is Microscript II.
var Language = &lang.Language{
	Name:       "q7",
	Title:      "Microscript II",
	Extensions: []string{".q7", ".ms2"},
	Compile:    compile,
	Load: func(source string, options lang.Options, observe rt.Observer) (func(*rt.Process), error) {
		return runtime.LoadObserved(source, options.Compat, observe)
	},
	Outline:   outline,
	Meaning:   meaningOf,
	Samples:   samplesFor,
	Reference: reference,
}
