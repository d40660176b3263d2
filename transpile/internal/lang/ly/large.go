package ly

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt/ly"
	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// The evaluator runs a large program. Each loop that [flow.ChooseLoops] picks is
// compiled to a function that the evaluator calls.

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
			inner := &candidate{Candidate: flow.Candidate{Cost: overhead, Once: p.runsOnce(i)}, open: i, inFunction: bodies > 0}
			if loop != nil {
				inner.Outer, inner.depth = &loop.Candidate, loop.depth+1
			}
			loop, byOpen[int32(i)], all, choices = inner, inner, append(all, inner), append(choices, &inner.Candidate)
		}
		if loop != nil {
			loop.Cost += p.cost(in)
			// Compiled code can neither end a call of the evaluator's nor make one.
			loop.Excluded = loop.Excluded || in.Op == ';' && loop.inFunction || in.Op == syntax.Call && !p.functions[int(in.Arg)].alone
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

// runLarge lowers a large program.
func (c *compiler) runLarge(loops []*candidate) {
	args := []ir.Expr{c.Process, ir.Source, ir.BoolOf(c.Compat)}
	for _, loop := range loops {
		args = append(args, ir.Call(ir.Pure, ir.TypeFor[ly.Loop](), lyPackage, "LoopAt", ir.PosOf(c.Code[loop.open].At), c.loopFunction(loop)))
	}
	c.Do(ir.Call(ir.Writes, ir.Type{}, lyPackage, "RunLarge", args...))
}

// loopFunction lowers a loop to the function that ly.LoopAt takes.
func (c *compiler) loopFunction(candidate *candidate) *ir.Func {
	stack, caller, saved := &ir.Var{Name: "current", T: stackType}, &ir.Var{Name: "caller", T: stackType}, &ir.Var{Name: "saved", T: stackType}
	backup, breaks := &ir.Var{Name: "backup", T: valueType}, &ir.Var{Name: "breaks", T: ir.Int64}
	f := c.Entry(flow.Routine{Name: "loop", At: c.Code[candidate.open].At, Body: func() {
		own := &frame{breaks: breaks}
		if candidate.inFunction {
			own.level = 1
		}
		c.allocate(own, caller)
		c.adopt(stack, saved, backup)
		c.Emit(ir.Set(c.At, breaks, int64Of(0)))
		c.Block(func(exit *flow.Label) {
			for further := candidate.depth; further > 0; further-- {
				c.loops = append(c.loops, &loop{leave: func() {
					c.Emit(ir.Set(c.At, breaks, ir.Binary(breaks, token.ADD, int64Of(int64(further)))))
					exit.Jump()
				}})
			}
			c.loop(candidate.open)
		})
		if c.Reachable() {
			c.Generalise()
			c.Emit(&ir.Return{At: c.At, Values: []ir.Expr{c.pointers[c.current()], c.Registers[c.level].Expr, breaks}})
		}
	}})
	f.Params, f.Results = append(f.Params, stack, caller, saved, backup), []ir.Type{stackType, valueType, ir.Int64}
	return f
}

// adopt makes the frame's strip and backup cell those of the evaluator, of which nothing is known.
func (c *compiler) adopt(stack, saved, backup *ir.Var) {
	c.Emit(ir.Set(c.At, c.pointers[c.current()], stack))
	c.findNeighbours()
	c.pointers[c.savedStack()] = saved
	for i := c.stackAt(c.window.left); i <= c.savedStack(); i++ {
		c.Stacks[i].Below = c.anything
	}
	c.Registers[c.level] = flow.Value{Type: c.anything, Expr: backup}
}
