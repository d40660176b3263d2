// Package opt turns the code that a lowering leaves, with a variable for every
// value and copies on every edge, into the code that a person would write.
//
// The Go compiler would find much of this by itself. The passes are here so
// that the output can be read, so that it compiles at all (Go rejects unused
// variables), and so that Go has less to compile.
package opt

import "github.com/q7go/q7go/transpile/internal/ir"

// A pass rewrites one function.
type pass func(*ir.Func)

// required are the passes without which the Go would not compile, or not pass vet.
var required = []pass{flatten, removeDeadCode, flatten}

// tidying are the optional passes, in order. Forwarding comes up again because
// the passes between remove second uses.
var tidying = []pass{
	joinPrints, updateInPlace, descendOnce, structure, forward, coalesce, sequence,
	structure, mergeIfs, forward, hoistConditions, inlineConditions,
}

// Run rewrites the program in place. Without optimize it does only what the Go
// compiler needs.
func Run(program *ir.Program, optimize bool) {
	apply(program, required)
	if optimize {
		trimSignatures(program)
		apply(program, tidying)
		apply(program, required)
	}
	split(program)
	if optimize {
		apply(program, []pass{countLoops})
	}
}

func apply(program *ir.Program, passes []pass) {
	for _, f := range program.Funcs() {
		for _, pass := range passes {
			pass(f)
		}
	}
}
