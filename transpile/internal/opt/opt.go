// Package opt turns the code that a lowering leaves, with a variable for every
// value and copies on every edge, into the code that a person would write.
//
// The Go compiler would find much of this by itself. The passes are here so
// that the output can be read, so that it compiles at all (Go rejects unused
// variables), and so that Go has less to compile.
package opt

import (
	"fmt"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// A pass rewrites a program in place.
type pass struct {
	name string
	run  func(*ir.Program)
}

// passes lists the passes in order. With NoOpt they are just those that the
// Go needs to compile, in good time, and to pass vet.
func passes(options lang.Options) []pass {
	clean := []pass{each("flatten", flatten), each("removeDeadCode", removeDeadCode), each("flatten", flatten)}
	splitting := pass{"split", func(program *ir.Program) { split(program, options) }}
	if options.NoOpt {
		return append(clean, splitting)
	}
	return slices.Concat(clean, []pass{
		{"trimSignatures", trimSignatures},
		each("joinPrints", joinPrints),
		each("updateInPlace", updateInPlace),
		each("descendOnce", descendOnce),
		each("structure", structure),
		each("forward", forward),
		each("coalesce", coalesce),
		each("sequence", sequence),
		each("structure", structure),
		each("mergeIfs", mergeIfs),
		each("forward", forward), // again, as the passes between remove second uses
		each("hoistConditions", hoistConditions),
		each("inlineConditions", inlineConditions),
	}, clean, []pass{
		splitting,
		each("countLoops", countLoops),
	})
}

// each returns the pass that rewrites each function by itself.
func each(name string, rewrite func(*ir.Func)) pass {
	return pass{name, func(program *ir.Program) {
		for _, f := range program.Funcs() {
			rewrite(f)
		}
	}}
}

// Run rewrites the program in place.
func Run(program *ir.Program, options lang.Options) {
	for _, p := range passes(options) {
		p.run(program)
	}
}

// RunChecked is [Run] for tests. It checks the program first and after every pass.
func RunChecked(program *ir.Program, options lang.Options) error {
	last := "lowering"
	err := program.Check()
	for _, p := range passes(options) {
		if err != nil {
			break
		}
		p.run(program)
		last, err = p.name, program.Check()
	}
	if err != nil {
		return fmt.Errorf("after %s: %w", last, err)
	}
	return nil
}
