// Package flow lowers a stack language to package ir by abstract
// interpretation. A language walks its syntax tree once and calls a [Builder];
// the builder keeps the registers and the top of each stack in typed variables,
// so that a stack exists at run time only where its depth is not known.
//
// Straight code needs no analysis: pushing and popping move [Value]s about in
// the current [State]. Where paths meet, the builder joins their states, with a
// phi variable for each place in which they differ, and goes back to each path to
// add the spills and copies that it needs.
//
// A loop is lowered on the guess that its body changes nothing. If a back edge
// proves that wrong, the code is thrown away and lowered again from a wider
// head, until one holds. Widening makes this end. Functions do the same
// one level up: a call trusts a summary of its callee, and when a summary changes
// the whole program is lowered again.
//
// So the language's callbacks run many times, and must change nothing but
// through the builder. All this work is metered: a program that takes too much
// is lowered once more with every loop and function fully general.
package flow

import (
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A Domain is a language's representation of values and stacks at run time.
type Domain interface {
	// GoType returns the Go type that holds any value of a type.
	GoType(t types.Type) ir.Type
	// Convert returns v as the Go type of another type, wider or narrower. It is
	// pure, and called only where the two types differ.
	Convert(v Value, to types.Type) ir.Expr
	// Spill emits code that pushes values, in order, on a stack in memory.
	Spill(stack int, values []Value)
	// Recentre emits code that makes the selected stack number 0, and changes the
	// state to match. It is called where paths disagree on a Cursor that is not 0.
	Recentre()
	// Static reports whether a function is worth specialising for this value, as
	// it is for a known block. It must be false for a variable.
	Static(v Value) bool
}

// A Config describes a language's machine, and the program at hand.
type Config struct {
	lang.Options
	Any       types.Type // holds every value of the language
	Registers []string   // their names, as hints for variables
	Stacks    int        // how many
	Size      int        // the program's length, which sets the budget of work
	// Names has the hints for variables of the language's own Go types. It may leave any out.
	Names map[ir.Type]string
}

// The budget of work, in steps.
const (
	baseBudget    lang.Threshold = 300_000
	budgetPerByte lang.Threshold = 24
)

// overBudget is the panic that abandons an attempt.
type overBudget struct{}

// Build returns the program that main lowers. It calls main once for each pass,
// with a builder whose stacks are empty; main must call [Builder.Begin] first.
func Build(config Config, main func(*Builder)) *ir.Program {
	if !config.NoOpt {
		budget := config.Limit(baseBudget) + config.Limit(budgetPerByte)*config.Size
		if program := TryBuild(config, &budget, main); program != nil {
			return program
		}
	}
	return attempt(&analysis{config: config, conservative: true, budget: new(int)}, main)
}

// TryBuild is Build on a budget of the caller's, in steps, from which it takes
// what it spends. It returns nil if that runs out.
func TryBuild(config Config, budget *int, main func(*Builder)) *ir.Program {
	return attempt(&analysis{config: config, budget: budget}, main)
}

// An analysis is what lasts from one pass to the next.
type analysis struct {
	config       Config
	conservative bool
	budget       *int
	callees      map[routineID]*callee
	saves        bool // the program makes snapshots
	pass         int
	stale        bool // a callee's needs have changed, so the summaries rest on guesses
	dirty        bool // this pass rests on something that has changed
}

func attempt(a *analysis, main func(*Builder)) (program *ir.Program) {
	defer func() {
		if reason := recover(); reason != nil && reason != (overBudget{}) {
			panic(reason)
		}
	}()
	a.callees = map[routineID]*callee{}
	for a.dirty = true; a.dirty; {
		a.dirty = false
		a.pass++
		a.forgetStaleSummaries()
		b := &Builder{analysis: a, Process: &ir.Var{Name: "p", T: ir.Process}, fetches: make([]int, a.config.Stacks)}
		f := &ir.Func{Name: "run", Params: []*ir.Var{b.Process}}
		b.Main, b.context = f, f.Params
		b.frame = frame{block: &f.Body, cache: &loopCache{}, depth: ir.IntOf(ir.Int32, 0)}
		b.State = &State{Stacks: make([]Stack, a.config.Stacks)}
		main(b)
		if !a.dirty {
			program = &ir.Program{Main: f}
		}
	}
	return program
}

// Conservative reports whether the language should do no optional work, such as
// inlining or specialising: the optimiser is off, or has used up its budget.
func (a *analysis) Conservative() bool { return a.conservative }

// Retry has the program lowered again after this pass, because the language
// has learned something. It must not learn without end.
func (a *analysis) Retry() { a.dirty = true }

// spend takes one step from the budget.
func (a *analysis) spend() {
	*a.budget--
	if *a.budget < 0 && !a.conservative {
		panic(overBudget{})
	}
}
