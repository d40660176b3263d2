package ly

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

// The evaluator runs a large program. Each loop that [flow.ChooseLoops] picks is
// compiled to a function that the evaluator calls.

// runLarge lowers a large program.
func (c *compiler) runLarge(loops []*candidate) {
	args := []ir.Expr{c.Process, ir.Source, ir.BoolOf(c.Compat)}
	for _, loop := range loops {
		args = append(args, routine.LoopAt.Call(ir.PosOf(c.plan.Code[loop.open].At), c.loopFunction(loop)))
	}
	c.Do(routine.RunLarge.Call(args...))
}

// loopFunction lowers a loop to the function that ly.LoopAt takes.
func (c *compiler) loopFunction(candidate *candidate) *ir.Func {
	stack := &ir.Var{Name: "current", T: routine.StackType}
	caller, saved := &ir.Var{Name: "caller", T: routine.StackType}, &ir.Var{Name: "saved", T: routine.StackType}
	backup, breaks := &ir.Var{Name: "backup", T: routine.ValueType}, &ir.Var{Name: "breaks", T: ir.Int64}
	f := c.Entry(flow.Routine{Name: "loop", At: c.plan.Code[candidate.open].At, Body: func() {
		c.control = control{breaks: breaks}
		c.strip.Allocate(candidate.inFunction, caller)
		c.strip.Adopt(stack, saved, backup)
		c.Emit(ir.Set(c.At, breaks, value.Int64Of(0)))
		c.Block(func(exit *flow.Label) {
			for further := candidate.depth; further > 0; further-- {
				c.loops = append(c.loops, &loop{leave: func() {
					c.Emit(ir.Set(c.At, breaks, ir.Binary(breaks, token.ADD, value.Int64Of(int64(further)))))
					exit.Jump()
				}})
			}
			c.loop(candidate.open)
		})
		if c.Reachable() {
			last, cell := c.strip.Release()
			c.Emit(&ir.Return{At: c.At, Values: []ir.Expr{last, cell, breaks}})
		}
	}})
	f.Params = append(f.Params, stack, caller, saved, backup)
	f.Results = []ir.Type{routine.StackType, routine.ValueType, ir.Int64}
	return f
}
