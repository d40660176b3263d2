// Package q7 compiles Microscript II.
//
// It walks the program once for each round of package flow, with x and y as
// registers and the ring as three stacks. The table in table.go gives each
// instruction's meanings. Where the operands' kinds leave one meaning, that is
// lowered to plain Go; otherwise the instruction's general form in the runtime
// is called, and the table still bounds the kinds of its result.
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
