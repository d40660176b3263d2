package stax

import (
	"go/token"
	"math"
	"strconv"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// maxUnrolled is the size of the largest block that D or B runs without a loop, which would widen its types.
const maxUnrolled lang.Threshold = 40

func blockRules() []rule {
	running := func(times int) lowering {
		return func(c *compiler, v []flow.Value) bool {
			switch body := c.inlinable(v[0]); {
			case body == nil:
				return false
			case body.size > c.options.Limit(maxUnrolled):
				l := loops{c}
				l.each(l.countTo(constantOf(int64(times)), 0), func(_, _ flow.Value, _ *flow.Loop) { c.callBlock(v[0]) })
			default:
				for i := 0; i < times && c.Reachable(); i++ {
					c.Instance(strconv.Itoa(i), func() { c.callBlock(v[0]) })
				}
			}
			return true
		}
	}
	return []rule{
		{runtime.Run, total(func(c *compiler, v []flow.Value) { c.callBlock(v[0]) })},
		{runtime.RunTwice, running(2)}, {runtime.RunThrice, running(3)},
		{runtime.RunIf, total(func(c *compiler, v []flow.Value) { c.branch(v[0], func() { c.callBlock(v[1]) }, nil) })},
		{runtime.Either, total(func(c *compiler, v []flow.Value) {
			choosing := func(chosen flow.Value) func() {
				return func() { c.split(chosen, block, c.callBlock, func(v flow.Value) { c.push(v) }) }
			}
			c.branch(v[0], choosing(v[1]), choosing(v[2]))
		})},
		{runtime.Cancel, total(func(c *compiler, v []flow.Value) { c.branch(v[0], c.cancel, nil) })},
		{runtime.Contend, total(func(c *compiler, v []flow.Value) {
			c.push(v[0])
			c.branch(v[0], nil, func() {
				c.pop()
				c.cancel()
			})
		})},
		{runtime.Leave, total(func(c *compiler, _ []flow.Value) { c.leave() })},
		{runtime.Item, total(func(c *compiler, _ []flow.Value) { c.item() })},
		{runtime.LoopIndex, total(func(c *compiler, _ []flow.Value) { c.pushIndex() })},
		{runtime.OuterIndex, total(func(c *compiler, _ []flow.Value) {
			c.push(c.loopIndex(regOuter, c.quickCall(ir.Reads, ir.Int64, "OuterIndex")))
		})},
		{runtime.IndexParity, total(func(c *compiler, _ []flow.Value) {
			c.push(c.arithmetic(c.innermostIndex(), token.REM, constantOf(2)))
		})},
	}
}

// item lowers _.
func (c *compiler) item() {
	c.splitRegister(regItem, func() {
		if !c.outermost {
			c.onMachine(func() { c.Do(c.runtimeCall(ir.Writes, nothing, "Item")) })
			return
		}
		c.effects.writes++
		if c.shape == nil {
			c.evidence.touchInput()
		}
		input := c.Define(listOf(anyChar), c.quickCall(ir.Writes, arrayType, "Input"))
		if c.shape != nil {
			input = c.expect(ir.Writes, c.box(input), lineShape)
		}
		c.push(input)
	}, func(item flow.Value) {
		c.push(item)
		c.splitRegister(regSecond, nil, func(second flow.Value) { c.push(second) })
	})
}

// pushIndex lowers i.
func (c *compiler) pushIndex() {
	c.splitRegister(regIndex, func() {
		if !c.outermost {
			c.If(ir.Method(ir.Reads, ir.Bool, c.machine, "InLoop"), func() { c.push(c.innermostIndex()) }, nil)
		}
	}, func(flow.Value) { c.push(c.innermostIndex()) })
}

func (c *compiler) innermostIndex() flow.Value {
	return c.loopIndex(regIndex, ir.Method(ir.Reads, ir.Int64, c.machine, "Index"))
}

// loopIndex returns an index from its register or, where no inlined loop has set that, from the machine.
func (c *compiler) loopIndex(r int, fromMachine ir.Expr) flow.Value {
	v := c.Registers[r]
	switch {
	case isSmall(v.Type):
		return v
	case v.Kinds == none && c.outermost:
		return constantOf(0)
	}
	index := c.variable("index", fromMachine)
	c.If(ir.Not(c.is(v, none)), func() { c.set(index, asInt(v)) }, nil)
	return flow.Value{Type: upTo(math.MaxInt64), Expr: index}
}

// A frame is what a block sees of the loop that runs it: the registers from regItem to regOuter.
type frame struct {
	registers [4]flow.Value
	pushed    []flow.Value
}

// frameFor returns the frame of an iteration of a loop that starts here. Without items, _ stays as it is.
func (c *compiler) frameFor(index flow.Value, items ...flow.Value) frame {
	f := frame{[4]flow.Value{c.Registers[regItem], c.Registers[regSecond], index, c.innermostIndex()}, items}
	if len(items) > 0 {
		copy(f.registers[:], []flow.Value{items[0], c.none})
		copy(f.registers[:], items)
	}
	return f
}

// run lowers an iteration of a loop, which should leave the stack deeper by growth.
// cancelled, if not nil, lowers what happens when it is cancelled.
func (c *compiler) run(b *code, f frame, growth int, cancelled func()) {
	outer := [4]flow.Value(c.Registers[regItem:])
	restore := func() { copy(c.Registers[regItem:], outer[:]) }
	copy(c.Registers[regItem:], f.registers[:])
	if then := cancelled; then != nil {
		cancelled = func() {
			restore()
			then()
		}
	}
	c.balanced(growth, func() {
		c.push(f.pushed...)
		c.body(b, cancelled)
	})
	if c.Reachable() {
		restore()
	}
}

// applyTo is run, and then pops the result. If no run gets that far, ok is false.
func (c *compiler) applyTo(b *code, f frame, cancelled func()) (result flow.Value, ok bool) {
	if c.run(b, f, 1, cancelled); !c.Reachable() {
		return result, false
	}
	return c.pop()
}
