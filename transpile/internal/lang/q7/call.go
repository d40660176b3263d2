package q7

import (
	"cmp"
	"go/token"
	"slices"
	"strconv"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/types"
)

const (
	// inlineBudget is how many instructions the inlined copies of one block may add up to.
	inlineBudget lang.Threshold = 300
	// maxInlineDepth bounds the copies of copies.
	maxInlineDepth lang.Threshold = 3
	// maxGuarded is the most blocks that a call of an unknown one chooses among.
	maxGuarded lang.Threshold = 8
)

// A block is a literal code block.
type block struct {
	from, to int // its instructions
	at, end  rt.Pos
	data     *ir.Data
	routine  ir.Const // its index at run time

	recursive bool
	inlinedAt []rt.Pos // the calls that have a share of its budget
}

// run lowers ~ on a CODE.
func (c *compiler) run(x, _ flow.Value) {
	c.choose(x, intOf(1), c.call)
}

// runTimes lowers * on a CODE and an INT, in either order.
func (c *compiler) runTimes(x, o flow.Value) {
	var count ir.Expr
	switch {
	case o.Kinds == integer:
		count = o.Expr
	case x.Kinds == integer:
		x, count = o, x.Expr
	default:
		results := c.Results(ir.Call(ir.Pure, nothing, runtimePath, "CodeAndCount", c.box(x), c.box(o)), valueType, ir.Int64)
		x, count = flow.ValueOf(code, results[0]), results[1]
	}
	if ir.Binary(count, token.GTR, intOf(0)) != ir.BoolOf(false) {
		c.choose(x, count, func(b *block) { c.callTimes(b, count) })
	}
}

func (c *compiler) callTimes(b *block, count ir.Expr) {
	at, left := c.At, &ir.Var{Name: "left", T: ir.Int64}
	c.Emit(ir.Set(at, left, count))
	c.loops++
	c.Loop(0, func(l *flow.Loop) {
		l.While(ir.Binary(left, token.GTR, intOf(0)))
		c.Poll()
		c.Emit(ir.Set(at, left, ir.Binary(left, token.SUB, intOf(1))))
		c.call(b)
	})
	c.loops--
}

// choose lowers count calls of a CODE. If the program has only a few literal
// blocks and builds none, it tests which one this is, and so keeps all that it
// knows. lower lowers the calls of a known block.
func (c *compiler) choose(v flow.Value, count ir.Expr, lower func(*block)) {
	if b := c.blocks[v.Expr]; b != nil {
		lower(b)
		return
	}
	if len(c.ordered) == 0 || len(c.ordered) > c.options.Limit(maxGuarded) || c.Recall(&c.built) != 0 {
		c.runUnknown(v.Expr, count)
		return
	}
	c.guarded = cmp.Or(c.guarded, len(c.ordered))
	c.chooseAmong(c.ordered, c.Let(ir.Method(ir.Pure, ir.Int32, v.Expr, "Routine")), lower)
}

func (c *compiler) chooseAmong(blocks []*block, routine ir.Expr, lower func(*block)) {
	b := blocks[0]
	chosen := ir.Expr(ir.BoolOf(true))
	if len(blocks) > 1 {
		chosen = ir.Binary(routine, token.EQL, b.routine)
	}
	c.If(chosen,
		func() { c.Instance(strconv.Itoa(b.from), func() { lower(b) }) },
		func() { c.chooseAmong(blocks[1:], routine, lower) })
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
	if c.Conservative() || b.recursive || len(c.active) >= c.options.Limit(maxInlineDepth) {
		return false
	}
	if !slices.Contains(b.inlinedAt, c.At) && (len(b.inlinedAt)+1)*max(b.to-b.from, 1) <= c.options.Limit(inlineBudget) {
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
		c.Registers[i] = c.Define(types.Of(anything), c.register(i))
	}
}

// dynamicSetup returns the statements that let the machine run any block: each
// literal one by a function, and the rest by the evaluator.
func (c *compiler) dynamicSetup() ir.Block {
	var routines []ir.Expr
	for len(routines) < len(c.ordered) { // a block may reach more of them
		b := c.ordered[len(routines)]
		routines = append(routines, c.Entry(flow.Routine{Name: "routine", At: b.at, End: b.end, Body: func() {
			c.loadRegisters()
			if c.blockBody(b); c.Reachable() {
				c.storeRegisters()
			}
		}}))
	}
	setup := ir.Block{&ir.Assign{From: []ir.Expr{ir.Method(ir.Writes, nothing, c.machine, "SetRoutines", routines...)}}}
	if !c.Learned(&c.built) {
		return setup
	}
	c.learnElements(queue, anything)
	for _, fact := range []*flow.Fact{&c.savedX, &c.savedY, &c.savedStacks} {
		c.Learn(fact, anything)
	}
	use := ir.Call(ir.Writes, nothing, runtimePath, "UseEvaluator", c.machine, ir.BoolOf(c.options.Compat))
	return append(setup, &ir.Assign{From: []ir.Expr{use}})
}
