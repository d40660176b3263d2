package ly

import (
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
	"github.com/q7go/q7go/transpile/internal/prim"
)

// compileFunctions makes a Go function of each one that is not inlined. It takes its caller's stack.
func (c *compiler) compileFunctions() {
	for _, define := range inOrderOfUse(c.plan.Code, c.plan.functions) {
		if c.plan.functions[define].inline && !c.Conservative() {
			continue
		}
		caller := &ir.Var{Name: "caller", T: routine.StackType}
		start, end := c.plan.Code[define], c.plan.Code[c.plan.Code[define].Arg]
		f := c.Entry(flow.Routine{Name: "function", At: start.At, End: end.End, Body: func() {
			c.control = control{}
			c.strip.Allocate(true, caller)
			c.run(define)
			if c.Reachable() {
				c.strip.SpillCaller()
			}
		}})
		f.Params = append(f.Params, caller)
		c.compiled[define] = f
	}
}

// run lowers a function's body in the current frame.
func (c *compiler) run(define int) {
	c.Block(func(exit *flow.Label) {
		c.exit = exit
		end := int(c.plan.Code[define].Arg)
		c.block(define+1, end)
		if c.Reachable() {
			c.At = c.plan.Code[end].At
			c.strip.PushResults()
			c.strip.EndFrame()
		}
	})
}

func (c *compiler) call(value.Operands) {
	define := int(c.current.Arg)
	if f := c.compiled[define]; f != nil {
		stack := c.strip.Lend()
		c.Do(prim.Descend.Call(c.Process, c.Deeper(), c.Pos()))
		c.Do(ir.Invoke(f, c.Process, c.Deeper(), stack))
		return
	}
	outer := c.control
	c.control = control{}
	c.strip.Inline(func() { c.run(define) })
	c.control, c.Failure = outer, ""
}

func (c *compiler) end(value.Operands) {
	if !c.strip.InFunction() {
		c.Halt()
		return
	}
	c.strip.EndFrame()
	c.exit.Jump()
}
