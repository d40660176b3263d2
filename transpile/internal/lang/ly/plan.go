package ly

import (
	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/ly/strip"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A plan is what is known of a program before it is lowered.
type plan struct {
	*syntax.Program
	lang.Options
	source    string
	table     map[syntax.Op]*instruction
	anything  types.Type // all that the program can make
	window    strip.Window
	functions map[int]*function // by the index of their definitions
	last      int               // the index of the last instruction that is no comment
}

func newPlan(source string, program *syntax.Program, options lang.Options) *plan {
	p := &plan{
		Program: program, Options: options, source: source, table: byOp(),
		anything:  value.AnyInteger.Join(value.Missing.Type),
		functions: findFunctions(program.Code, options),
	}
	if uses(program.Code, '/', '^') {
		p.anything.Kinds |= value.Float
	}
	if uses(program.Code, syntax.Whole+'s') {
		p.anything.Kinds |= value.Saved
	}
	if !options.NoOpt {
		p.window = strip.FindWindow(program.Code)
	}
	for i, in := range program.Code {
		if in.Op != syntax.Comment {
			p.last = i
		}
	}
	return p
}

// runsOnce reports whether a loop is sure not to start a second iteration.
//
// Rule "once": a loop that ends in 0, in ; or in a $ with a count is an if.
func (p *plan) runsOnce(open int) bool {
	end := p.Code[open].Arg
	switch last := p.Code[end-1]; {
	case p.NoOpt:
		return false
	case last.Op == '$':
		return p.Code[end-2].Op == syntax.Number && p.Code[end-2].Arg > 0
	default:
		return last.Op == ';' || last.Op == syntax.Number && last.Arg == 0
	}
}
