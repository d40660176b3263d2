package ly

import (
	"slices"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// The budgets count instructions, with those of inlined calls.
const (
	wholeBudget lang.Threshold = 5000 // of the largest program that is compiled whole
	loopBudget  lang.Threshold = 4000 // of all compiled loops of a larger one
)

// cost returns what an instruction counts for in a budget.
func (p *plan) cost(in syntax.Instruction) int {
	switch {
	case in.Op == syntax.Comment:
		return 0
	case in.Op == syntax.Call && p.functions[int(in.Arg)].inline:
		return 1 + p.functions[int(in.Arg)].size
	}
	return 1
}

// isLarge also charges each bracket for its depth, since the work on nested
// loops is not linear. Code outside all brackets is cheap: Go inlines nothing into it.
func (p *plan) isLarge() bool {
	const discount = 10
	budget := p.Limit(wholeBudget)
	depth, straight := 0, 0
	for _, in := range p.Code {
		switch in.Op {
		case syntax.Open, syntax.Define:
			budget, depth = budget-depth, depth+1
		case syntax.Close, syntax.Return:
			depth--
		}
		if depth == 0 && in.Op != syntax.Call {
			straight += p.cost(in)
		} else {
			budget -= p.cost(in)
		}
	}
	return straight > budget*discount
}

// A candidate is a loop of a large program.
type candidate struct {
	flow.Candidate
	open       int
	depth      int // how many loops of its function are around it
	height     int // and how deep they nest inside it
	inFunction bool
}

// chooseLoops spends a budget on the program's loops, and returns the outermost of those that it pays for.
func (p *plan) chooseLoops(budget int) []*candidate {
	const overhead = 16 // of a loop, for the function that it may become
	var all []*candidate
	var choices []*flow.Candidate
	byOpen, bodies := map[int32]*candidate{}, 0
	for i, in := range p.Code {
		loop := byOpen[in.Loop]
		switch in.Op {
		case syntax.Define:
			bodies++
		case syntax.Return:
			bodies--
		case syntax.Open:
			inner := &candidate{
				Candidate: flow.Candidate{Cost: overhead, Once: p.runsOnce(i)}, open: i, inFunction: bodies > 0,
			}
			if loop != nil {
				inner.Outer, inner.depth = &loop.Candidate, loop.depth+1
			}
			loop, byOpen[int32(i)], all, choices = inner, inner, append(all, inner), append(choices, &inner.Candidate)
		}
		if loop != nil {
			loop.Cost += p.cost(in)
			// Compiled code can neither end a call of the evaluator's nor make one.
			endsCall := in.Op == ';' && loop.inFunction
			makesCall := in.Op == syntax.Call && !p.functions[int(in.Arg)].alone
			loop.Excluded = loop.Excluded || endsCall || makesCall
		}
	}
	for _, loop := range slices.Backward(all) {
		loop.Cost += loop.height * loop.height
		if outer := byOpen[p.Code[loop.open].Loop]; outer != nil {
			outer.height = max(outer.height, loop.height+1)
		}
	}
	flow.ChooseLoops(choices, budget)
	return slices.DeleteFunc(all, func(loop *candidate) bool { return !loop.Outermost() })
}
