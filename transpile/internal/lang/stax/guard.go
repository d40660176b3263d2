package stax

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// Nothing is known of the input: not its kinds, nor how many values it has. But
// most programs that run long take a few counts. So a program with loops is
// lowered twice from where it first needs the input: for exactly that, and in
// general. Trial lowerings find how many counts it takes.

// maxCounts is the most counts that a program is specialised for.
const maxCounts = 3

// An inputGuard says where a program is specialised for its input, and gathers what a trial finds.
type inputGuard struct {
	counts int // 0 for no guard
	from   int // the index of the first node of the main code that it guards
	trial  bool
	failed bool // the code for any other input is being lowered

	touched bool   // the input is needed
	at      rt.Pos // by this node of the main code, first
	current rt.Pos // the node of the main code that is being lowered, or -1 after the last
	loops   bool   // something repeats
	starved bool   // some instruction is sure to find no operand
}

func chooseGuard(program *syntax.Program, options lang.Options, t *table) inputGuard {
	options.Notes = false
	try := func(guard inputGuard) inputGuard {
		guard.trial = true
		c := newCompiler(program, options, t, guard)
		if options.NoOpt || program.Raw || c.isLarge() || !c.whole.repeats && !c.restarts() {
			return inputGuard{}
		}
		if c.build(); c.Conservative() {
			return inputGuard{}
		}
		return c.guard
	}
	general := try(inputGuard{})
	if !general.touched {
		return inputGuard{}
	}
	var guard inputGuard
	for (len(program.Targets) == 0 || program.Goto) && program.Main[guard.from].At < general.at {
		guard.from++
	}
	for guard.counts = 1; guard.counts <= maxCounts; guard.counts++ {
		if found := try(guard); found.loops && !found.starved {
			return guard
		}
	}
	return inputGuard{}
}

// settled reports whether a trial has found out what it is for.
func (g *inputGuard) settled() bool { return g.trial && (g.counts == 0 && g.touched || g.starved) }

// touchInput records that the instruction being lowered may need the input.
func (c *compiler) touchInput() {
	if !c.guard.touched && c.guard.current >= 0 {
		c.guard.touched, c.guard.at = true, c.guard.current
	}
}

// guarded lowers the main code and the end of the program, behind the guard if there is one.
func (c *compiler) guarded(nodes []syntax.Node) {
	c.guard.touched, c.guard.loops, c.guard.starved = false, false, false
	if c.guard.counts == 0 || c.Conservative() {
		c.toEnd(nodes)
		return
	}
	c.Block(func(end *flow.Label) {
		c.leave, c.cancel = end.Jump, end.Jump
		if nodes = c.part(nodes, c.guard.from); !c.Reachable() {
			return
		}
		hasCounts := ir.Expr(ir.Method(ir.Writes, ir.Bool, c.machine, "HasCounts", ir.IntOf(ir.Int, int64(c.guard.counts))))
		c.guard.loops = false
		c.If(ir.Binary(ir.BoolOf(c.guard.trial), token.LOR, hasCounts), func() {
			c.holdCounts()
			c.Instance("counts", func() { c.toEnd(nodes) })
		}, func() {
			c.guard.failed = true
			c.toEnd(nodes)
			c.guard.failed = false
		})
	})
	if c.Reachable() {
		c.finish()
	}
}

// holdCounts takes the counts out of the machine, under whatever the program has put on the input stack.
func (c *compiler) holdCounts() {
	counts := make([]flow.Value, c.guard.counts)
	for i := range counts {
		counts[len(counts)-1-i] = c.unbox(tiny, ir.Method(ir.Writes, valueType, c.machine, "TakeInput"))
	}
	c.Stacks[inputStack] = flow.Stack{Top: slices.Concat(counts, c.Stacks[inputStack].Top)}
	if c.program.Lines {
		c.Stacks[mainStack].Below.Kinds = 0
	}
	if c.Registers[regX] == c.none && c.whole.usesX && !c.guard.touched {
		c.Registers[regX] = counts[0]
	}
}
