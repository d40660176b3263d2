package q7

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

const (
	// inlineBudget is how many instructions the inlined copies of one block may add up to.
	inlineBudget = 300
	// maxInlineDepth bounds the copies of copies.
	maxInlineDepth = 3
)

// A block is a literal code block.
type block struct {
	from, to int // its instructions
	at, end  rt.Pos
	data     *ir.Data

	recursive bool
	inlinedAt []rt.Pos // the calls that have a share of its budget
}

// run lowers ~ on a CODE.
func (c *compiler) run(x, _ flow.Value) {
	if b := c.blocks[x.Expr]; b != nil {
		c.call(b)
	} else {
		c.runUnknown(x.Expr, intOf(1))
	}
}

// runTimes lowers * on a CODE and an INT.
func (c *compiler) runTimes(x, o flow.Value) {
	if x.Kinds == integer {
		x, o = o, x
	}
	b := c.blocks[x.Expr]
	if b == nil {
		c.runUnknown(c.codeAndCount(x, o))
		return
	}
	at, left := c.At, &ir.Var{Name: "left", T: ir.Int64}
	c.Emit(ir.Set(at, left, o.Expr))
	if ir.Binary(o.Expr, token.GTR, intOf(0)) == ir.BoolOf(false) {
		return
	}
	c.loops++
	c.Loop(0, func(l *flow.Loop) {
		l.While(ir.Binary(left, token.GTR, intOf(0)))
		c.Poll()
		c.Emit(ir.Set(at, left, ir.Binary(left, token.SUB, intOf(1))))
		c.call(b)
	})
	c.loops--
}

func (c *compiler) codeAndCount(x, o flow.Value) (block, count ir.Expr) {
	if o.Kinds == integer {
		return c.box(x), o.Expr
	}
	results := c.Results(ir.Call(ir.Pure, nothing, runtimePath, "CodeAndCount", c.box(x), c.box(o)), valueType, ir.Int64)
	return results[0], results[1]
}

// call lowers a call of a known block.
func (c *compiler) call(b *block) {
	if !b.recursive && slices.Contains(c.active, b) {
		b.recursive = true
		c.Retry()
	}
	if c.shouldInline(b) {
		c.Inline(func() { c.blockBody(b) })
	} else {
		c.Call(flow.Routine{Name: "block", At: b.at, End: b.end, Body: func() { c.blockBody(b) }})
	}
}

func (c *compiler) shouldInline(b *block) bool {
	if c.Thrifty() || b.recursive || len(c.active) >= maxInlineDepth {
		return false
	}
	if !slices.Contains(b.inlinedAt, c.At) && (len(b.inlinedAt)+1)*max(b.to-b.from, 1) <= inlineBudget {
		b.inlinedAt = append(b.inlinedAt, c.At)
	}
	return slices.Contains(b.inlinedAt, c.At)
}

func (c *compiler) blockBody(b *block) {
	c.active = append(c.active, b)
	c.body(b.from, b.to)
	c.active = c.active[:len(c.active)-1]
}

// runUnknown lowers a call of a block that is known only at run time. All
// memory goes through the machine, and nothing is known of it afterwards.
func (c *compiler) runUnknown(block, count ir.Expr) {
	c.runsUnknown = true
	c.noteDynamic("which code runs here is known only at run time")
	c.storeRegisters()
	c.Do(ir.Method(ir.Writes, nothing, c.machine, "Run", block, count, c.Deeper(), c.Pos()))
	c.loadRegisters()
}

func (c *compiler) register(i int) ir.Expr {
	return ir.Field(ir.Reads, valueType, c.machine, []string{regX: "X", regY: "Y"}[i])
}

func (c *compiler) storeRegisters() {
	c.Generalise()
	for i, v := range c.Registers {
		c.Emit(&ir.Store{At: c.At, To: c.register(i), From: v.Expr})
	}
}

func (c *compiler) loadRegisters() {
	for i := range c.Registers {
		c.Registers[i] = c.Define(anything, c.register(i))
	}
}

// dynamicSetup returns the statements that let the machine run any block: each
// literal one by a function, and the rest by the evaluator.
func (c *compiler) dynamicSetup() ir.Block {
	var routines []ir.Expr
	for i := 0; i < len(c.ordered); i++ { // a block may reach more of them
		b := c.ordered[i]
		routines = append(routines, c.Entry(flow.Routine{Name: "routine", At: b.at, End: b.end, Body: func() {
			c.loadRegisters()
			if c.blockBody(b); c.Reachable() {
				c.storeRegisters()
			}
		}}))
	}
	setup := ir.Block{&ir.Assign{From: []ir.Expr{ir.Method(ir.Writes, nothing, c.machine, "SetRoutines", routines...)}}}
	if !c.buildsCode {
		return setup
	}
	for _, fact := range []*flow.Fact{&c.queued, &c.savedX, &c.savedY, &c.savedStacks} {
		c.Learn(fact, anything)
	}
	use := ir.Call(ir.Writes, nothing, runtimePath, "UseEvaluator", c.machine, ir.BoolOf(c.options.Compat))
	return append(setup, &ir.Assign{From: []ir.Expr{use}})
}
