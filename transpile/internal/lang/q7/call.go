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
	maxGuarded lang.Threshold = 16
)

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
		results := c.Results(rtCodeAndCount.Call(c.box(x), c.box(o)), valueType, ir.Int64)
		x, count = flow.ValueOf((x.Kinds|o.Kinds)&code, results[0]), results[1]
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

// choose lowers count calls of a CODE. If that is one of a few known blocks, it tests
// which one, and so keeps all that it knows. lower lowers the calls of a known block.
func (c *compiler) choose(v flow.Value, count ir.Expr, lower func(*block)) {
	if b := c.blocks.byAtom[v.Expr]; b != nil {
		lower(b)
		return
	}
	candidates := c.blocks.among(v.Kinds)
	mayBeBuilt := v.Kinds&builtCode != 0 && c.Recall(&c.built) != 0
	if mayBeBuilt || len(candidates) == 0 || len(candidates) > c.options.Limit(maxGuarded) {
		c.runUnknown(v.Expr, count)
		return
	}
	c.guarded = cmp.Or(c.guarded, len(c.blocks.ordered))
	c.chooseAmong(candidates, c.Let(valueRoutine.Call(v.Expr)), lower)
}

func (c *compiler) chooseAmong(blocks []*block, routine ir.Expr, lower func(*block)) {
	b := blocks[0]
	chosen := ir.Expr(ir.BoolOf(true))
	if len(blocks) > 1 {
		chosen = ir.Binary(routine, token.EQL, ir.IntOf(ir.Int32, int64(b.routine)))
	}
	c.If(chosen,
		func() { c.Instance(strconv.Itoa(b.routine), func() { lower(b) }) },
		func() { c.chooseAmong(blocks[1:], routine, lower) })
}

// call lowers a call of a known block.
func (c *compiler) call(b *block) {
	if !b.recursive && slices.Contains(c.active, b) {
		b.recursive = true
		c.Retry()
	}
	at := c.At
	body := func() { c.blockBody(b, at) }
	switch {
	case c.shouldInline(b):
		c.Inline(body)
	case b.folded:
		c.Call(flow.Routine{Name: "block", At: at, Copy: 1 + b.routine, Body: body})
	default:
		c.Call(flow.Routine{Name: "block", At: b.at, End: b.end, Body: body})
	}
}

func (c *compiler) shouldInline(b *block) bool {
	if c.Conservative() || b.recursive || len(c.active) >= c.options.Limit(maxInlineDepth) {
		return false
	}
	fits := (len(b.inlinedAt)+1)*max(b.to-b.from, 1) <= c.options.Limit(inlineBudget)
	if fits && !slices.Contains(b.inlinedAt, c.At) {
		b.inlinedAt = append(b.inlinedAt, c.At)
	}
	return slices.Contains(b.inlinedAt, c.At)
}

// blockBody lowers the instructions of a block that is run at a position.
func (c *compiler) blockBody(b *block, at rt.Pos) {
	program, runAt, runner := c.Program, c.runAt, c.runner
	if !c.folded() {
		c.runner = c.note
	}
	c.Program, c.runAt, c.active = b.program, at, append(c.active, b)
	c.body(b.from, b.to)
	c.Program, c.runAt, c.active = program, runAt, c.active[:len(c.active)-1]
	c.runner = runner
}

// runUnknown lowers a call of a block that is known only at run time. All
// memory goes through the machine, and nothing is known of it afterwards.
func (c *compiler) runUnknown(block, count ir.Expr) {
	c.runsUnknown = true
	c.noteDynamic("which code runs here is known only at run time")
	c.storeRegisters()
	c.Do(machineRun.Call(c.machine, block, count, c.Deeper(), c.Pos()))
	c.loadRegisters()
}

func (c *compiler) register(i int) ir.Expr {
	return machineRegisters[i].Call(c.machine)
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
	for len(routines) < len(c.blocks.ordered) { // a block may reach more of them
		routines = append(routines, c.routine(c.blocks.ordered[len(routines)]))
	}
	set := machineSetRoutines.Call(append([]ir.Expr{c.machine}, routines...)...)
	setup := ir.Block{&ir.Assign{From: []ir.Expr{set}}}
	if !c.Learned(&c.built) {
		return setup
	}
	c.learnElements(queue, anything)
	c.learnAnyContinuation()
	use := rtUseEvaluator.Call(c.machine, ir.BoolOf(c.options.Compat))
	return append(setup, &ir.Assign{From: []ir.Expr{use}})
}

// routine returns the function by which the machine runs a block. That is nil
// for a folded block, whose errors have a position only the evaluator can find.
func (c *compiler) routine(b *block) ir.Expr {
	if b.folded {
		c.Learn(&c.built, builtCode)
		return ir.Zero(ir.Process) // any nil will do
	}
	return c.Entry(flow.Routine{Name: "routine", At: b.at, End: b.end, Body: func() {
		c.loadRegisters()
		c.blockBody(b, b.at)
		if c.Reachable() {
			c.storeRegisters()
		}
	}})
}
