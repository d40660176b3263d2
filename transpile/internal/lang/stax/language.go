// Package stax is Stax as a [lang.Language]. The compiler is in the packages below
// it, each of which uses only those before it in this list:
//
//	lattice    what can be known of a value
//	meaning    the rows of the runtime's table: operands, result types, effects
//	describe   the wording of explain and of the reference
//	shape      which inputs a program is compiled for
//	abi        what generated code uses of the runtime
//	gen        calls, tests of kinds, assumptions, loops and their memory
//	arith      arithmetic on intervals
//	arrays     elements, literals, and arrays that are never made
//	pipeline   meanings on arrays, defined as streams
//	lower      the walk over the syntax: stacks, dispatch, blocks and loops
//
// rules_test.go has a program for each optimisation, with what it does to the Go.
package stax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/describe"
)

// Language is Stax.
var Language = &lang.Language{
	Name:       "stax",
	Title:      "Stax",
	Extensions: []string{".stax"},
	Unpack:     unpack,
	Compile:    compile,
	Load: func(source string, options lang.Options, observe rt.Observer) (func(*rt.Process), error) {
		program, err := syntax.Parse(source)
		if err != nil {
			return nil, err
		}
		return runtime.InterpretObserved(program, options.Compat, observe), nil
	},
	Outline:   describe.Outline,
	Meaning:   describe.Meaning,
	Samples:   describe.Samples,
	Reference: describe.Reference,
}

// unpack takes a packed program as text if it can be that, and else as raw bytes.
func unpack(file []byte) (source string, size int, err error) {
	if !syntax.IsPacked(file) {
		return "", 0, nil
	}
	packed, rest := syntax.FromText(strings.TrimRight(string(file), "\r\n"))
	if utf8.Valid(file) && syntax.IsPacked(packed) {
		if rest != "" {
			stray, _ := utf8.DecodeRuneInString(rest)
			const message = "the program is packed, but its character %d, %q, is not in Stax's code page"
			return "", 0, rt.Fault{Message: fmt.Sprintf(message, len(packed)+1, stray)}
		}
		file = packed
	}
	return syntax.Unpack(file), len(file), nil
}
