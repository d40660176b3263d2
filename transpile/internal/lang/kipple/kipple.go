// Package kipple compiles Kipple.
//
// Kipple has one type and no instruction that fails, so the whole task is to
// keep stacks out of memory. Most of them hold a flag or a counter, but nothing
// in the text says so: a counter pushes each new value on top of the old ones.
// The compiler therefore asks two questions at every loop and join:
//
//   - how many values can the stack hold here? (shape.go, forwards)
//   - how many of them can the program still see? (demand.go, backwards)
//
// Where either answer is small, the stack is that many scalars; elsewhere it is
// a slice. The choice is made anew at each place, as programs reuse stacks.
//
// Before that, simplify.go recovers the ifs and assignments that Kipple spells
// as loops, and growth.go finds the stacks that a runaway loop must fill.
// large.go keeps a large program quick to build.
//
// A stack is an []int32 in a local, or up to four scalars. NoOpt turns off all of
// these rules, and leaves a statement for each operator.
//
//	Rule           Example                          Becomes
//	foldTests      0>a?                             a is empty, with no push and no test
//	runOnce        (f … 0>f?)                       if
//	joinElse       1>e (f … 0>e? 0>f?) (e … 0>e?)   if and else
//	bulkMove       (a>b)                            one reversed copy
//	delayPushes    a+0 a>b                          a read of the top of a
//	shallowStacks  a>t … t>a                        scalars
//	unseenValues   (n … n-1 n?)                     scalars, or nothing
//	constantRuns   "text">a 10>a                    one string or table
package kipple

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/kipple"
	"github.com/q7go/q7go/rt/kipple/syntax"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// Language is Kipple's entry in the registry.
var Language = &lang.Language{
	Name:       "kipple",
	Title:      "Kipple",
	Extensions: []string{".k", ".kipple"},
	RawInput:   true,
	Samples:    lang.TextSamples,
	Compile:    compile,
	Load:       load,
	Warnings:   warnings,
	Outline:    outline,
	Reference:  reference,
}

// rules are the optimisations. With none, each operator is a statement on slices.
type rules uint16

const (
	foldTests     rules = 1 << iota // a ? or a loop whose outcome is known
	runOnce                         // a loop that empties its stack is an if
	joinElse                        // a loop on a flag that the if before it settles is that if's else
	bulkMove                        // (a>b) is one copy
	delayPushes                     // a value stays in a local until a loop or a join needs it in memory
	shallowStacks                   // a stack that holds few values is scalars
	unseenValues                    // a stack of which few values are ever seen is scalars
	constantRuns                    // a run of constant pushes is data

	allRules = 1<<iota - 1
)

func (r rules) has(rule rules) bool { return r&rule != 0 }

func rulesFor(options lang.Options) rules {
	if options.NoOpt {
		return 0
	}
	return allRules
}

func compile(source string, options lang.Options) (*ir.Program, error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	enabled := rulesFor(options)
	tree := plan(program, enabled)
	main := lower(tree, program.ReadsInput, chooseLocalLoops(tree, options), enabled)
	if options.Notes {
		main.Body = append(notes(program, tree), main.Body...)
	}
	return &ir.Program{Main: main}, nil
}

// plan returns the program's simplified tree, with what lowering needs to know.
func plan(program *syntax.Program, enabled rules) []node {
	tree := build(program.Ops)
	findShapes(tree, initialShapes())
	tree, _ = enabled.simplify(tree, initialShapes())
	findShapes(tree, initialShapes())
	findGrowth(tree)
	findDemand(tree, finalDemand())
	return tree
}

func load(source string, _ lang.Options, observe rt.Observer) (func(*rt.Process), error) {
	return kipple.LoadObserved(source, observe)
}

func warnings(source string, _ lang.Options) []rt.Fault {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil
	}
	return program.Skipped
}
