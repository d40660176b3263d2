// Package ly compiles Ly.
//
// It plans a program, and then walks it once for each pass of package flow. The walk
// lowers loops and calls, and looks each other instruction up in a table. The packages
// below it do the rest, and each uses only those before it:
//
//	routine  the runtime's functions, with their facts
//	value    numbers: their types, arithmetic and comparisons
//	strip    the stacks and the backup cell, in variables or in memory; input and output
//	rewrite  loops of finished code that only drain a stack, or only index it
//
// Each optimisation is a function whose comment starts with "Rule". All of them
// rest on what flow knows, or ask it whether it is conservative, so NoOpt turns them off.
//
//	Rule             Example                  Becomes
//	range            (1000)%:*                int64 arithmetic with no overflow check
//	modular product  :*7+(1000000000000037)%  a 128-bit product, with no big integer
//	counter          ` in any loop            n++: no run is long enough to overflow it
//	guard            n[…]                     a second copy of the loop for input below 2^31
//	power            2^   2(64)^              a product, a constant
//	truth, divides   L![…]   2/3%[…]          a condition, with no 0, 1 or float remainder between
//	comparison       9G[…]                    a narrower interval on each side
//	once             […0]   […1$]             if
//	test             9[…,]                    the top is not 0 in the body, so the count stays an int64
//	break            2$   =$                  break, with a label or a condition
//	window           >…<                      nothing, within 12 stacks to either side
//	slot, whole      2NI   &:r                moves between variables
//	temporary spill  [:I…,]                   counters on top of an indexed stack keep their types
//	store            l1NWp                    a store in an array, with no push or pop
//	drain, table     [o]   [sp>lI…<]          a local slice, for a stack that a loop only pops or only indexes
//	data, text       "text"   "text"&o        one push, one print
//	inline, reuse    Q{n:*}7Q                 the body in place, on variables or a strip that is used again
//
// In a large program only the loops that flow chooses are compiled, and the
// evaluator runs the rest; see large.go.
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

func samplesFor(source string) []lang.Sample {
	program, err := syntax.Parse(source)
	return lang.LineSamples(err == nil && uses(program.Code, 'i'))
}

// uses reports whether the code has any of the operations.
func uses(code []syntax.Instruction, ops ...syntax.Op) bool {
	return slices.ContainsFunc(code, func(in syntax.Instruction) bool { return slices.Contains(ops, in.Op) })
}
