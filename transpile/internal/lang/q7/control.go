package q7

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// branch lowers the ( at index i, with its body.
func (c *compiler) branch(i int) {
	from, to := i+1, int(c.Code[i].Partner)
	c.noteEntry()
	inner := c.Code[from]
	if inner.Op == '[' && int(inner.Partner) == to-1 && !c.Conservative() {
		// "([…])" is how a loop is written that --compat must not run once.
		c.step(from)
		c.noteEntry()
		c.while(from)
		return
	}
	c.If(c.truth(c.x()), func() { c.sequence(from, to) }, nil)
}

// loop lowers the [ at index i, with its body.
func (c *compiler) loop(i int) {
	c.noteEntry()
	skipped := ir.Not(c.truth(c.x()))
	if skipped != ir.BoolOf(false) {
		c.note.Compat = "reached with a false x, the body runs once"
	}
	if !c.options.Compat || skipped == ir.BoolOf(false) {
		c.while(i)
		return
	}
	once, outer := c.Let(skipped), c.exit
	c.repeat(i, func(l *flow.Loop) {
		c.Block(func(end *flow.Label) {
			c.exitingBy(func() { c.If(once, outer, end.Jump) }, i+1, int(c.Code[i].Partner))
		})
		if c.Reachable() {
			l.While(ir.Binary(ir.Not(once), token.LAND, c.truth(c.x())))
		}
		if c.Reachable() {
			c.Poll()
		}
	})
}

// while lowers a loop that tests x before each iteration.
func (c *compiler) while(i int) {
	c.repeat(i, func(l *flow.Loop) {
		l.While(c.truth(c.x()))
		if !c.Reachable() {
			return
		}
		c.Poll()
		next := func() {
			// A body that ends with a false x is an if, and costs no types at the head.
			if c.Reachable() && c.truth(c.x()) == ir.BoolOf(false) {
				l.Break()
			}
			l.Continue()
		}
		c.exitingBy(next, i+1, int(c.Code[i].Partner))
		next()
	})
}

func (c *compiler) repeat(i int, body func(*flow.Loop)) {
	end := c.Code[c.Code[i].Partner].End
	if c.folded() {
		end = 0 // there is no source to echo
	}
	c.loops++
	c.Loop(end, body)
	c.loops--
}

func (c *compiler) leave(_, _ flow.Value) { c.exit() }
func (c *compiler) halt(_, _ flow.Value)  { c.Halt() }

// popWhen returns the lowering of & or |, which pop into x if it has that truth value.
func popWhen(truth bool) lowering {
	return func(c *compiler, x, o flow.Value) {
		c.If(ir.Binary(c.truth(x), token.EQL, ir.BoolOf(truth)), func() { c.popX(x, o) }, nil)
	}
}
