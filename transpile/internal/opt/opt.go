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
	"github.com/q7go/q7go/transpile/internal/parallel"
)

// A pass rewrites a program in place: as a whole, or each function by itself.
type pass struct {
	name     string
	whole    func(*ir.Program)
	function func(*ir.Func)
}

// passes lists the passes in order. With NoOpt they are just those that the
// Go needs to compile, in good time, and to pass vet.
func passes(options lang.Options) []pass {
	clean := []pass{each("flatten", flatten), each("removeDeadCode", removeDeadCode), each("flatten", flatten)}
	splitting := pass{name: "split", whole: func(program *ir.Program) { split(program, options) }}
	if options.NoOpt {
		return append(clean, splitting)
	}
	return slices.Concat(clean, []pass{
		{name: "trimSignatures", whole: trimSignatures},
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

func each(name string, rewrite func(*ir.Func)) pass { return pass{name: name, function: rewrite} }

// Run rewrites the program in place.
func Run(program *ir.Program, options lang.Options) { run(program, passes(options)...) }

// run takes each function through neighbouring passes without waiting for the other functions.
func run(program *ir.Program, passes ...pass) {
	for len(passes) > 0 {
		if passes[0].whole != nil {
			passes[0].whole(program)
			passes = passes[1:]
			continue
		}
		count := 1
		for count < len(passes) && passes[count].whole == nil {
			count++
		}
		parallel.Each(program.Funcs(), func(f *ir.Func) {
			for _, p := range passes[:count] {
				p.function(f)
			}
		})
		passes = passes[count:]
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
		run(program, p)
		last, err = p.name, program.Check()
	}
	if err != nil {
		return fmt.Errorf("after %s: %w", last, err)
	}
	return nil
}
