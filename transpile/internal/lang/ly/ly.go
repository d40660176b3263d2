// Package ly compiles Ly.
//
// It walks the program once for each round of package flow. The stacks near the
// current one, and the backup cell, are held in typed variables for as long as
// their shape is known. An integer's kinds say how large it may be, so that
// arithmetic that cannot overflow is plain int64 arithmetic.
//
// Each optimisation is a function whose comment starts with "Rule". All of them
// rest on what flow knows, or ask it whether it is thrifty, so NoOpt turns them off.
package ly

import (
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/ly"
	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// Language is Ly's entry in the registry.
var Language = &lang.Language{
	Name:       "ly",
	Title:      "Ly",
	Extensions: []string{".ly"},
	Compile:    compile,
	Load:       load,
	Warnings:   warnings,
	Outline:    outline,
	Samples:    samplesFor,
	Reference:  reference,
}

func load(source string, options lang.Options, observe rt.Observer) (func(*rt.Process), error) {
	return ly.LoadObserved(source, options.Compat, observe)
}

func warnings(source string, options lang.Options) []rt.Fault {
	program, err := syntax.Parse(source)
	if err != nil || options.Compat || uses(program.Code, 'o', 'u', syntax.Whole+'o', syntax.Whole+'u') {
		return nil
	}
	return []rt.Fault{{Message: "the program has no o or u, so it prints nothing; with --compat it prints its stack at the end"}}
}

func samplesFor(source string) []lang.Sample {
	program, err := syntax.Parse(source)
	return lang.LineSamples(err == nil && uses(program.Code, 'i'))
}

// uses reports whether the code has any of the operations.
func uses(code []syntax.Instruction, ops ...syntax.Op) bool {
	return slices.ContainsFunc(code, func(in syntax.Instruction) bool { return slices.Contains(ops, in.Op) })
}
