package stax

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

func blockLowerings() map[string]lowering {
	running := func(times int64) lowering {
		return func(c *compiler, v []flow.Value) bool {
			if c.inlinable(v[0]) == nil {
				return false
			}
			c.each(c.countTo(constantOf(times), 0), func(_, _ flow.Value, _ *flow.Loop) { c.callBlock(v[0]) })
			return true
		}
	}
	return map[string]lowering{
		"Run":      total(func(c *compiler, v []flow.Value) { c.callBlock(v[0]) }),
		"RunTwice": running(2), "RunThrice": running(3),
		"RunIf": total(func(c *compiler, v []flow.Value) { c.branch(v[0], func() { c.callBlock(v[1]) }, nil) }),
		"Either": total(func(c *compiler, v []flow.Value) {
			choosing := func(chosen flow.Value) func() {
				return func() { c.split(chosen, block, c.callBlock, func(v flow.Value) { c.push(v) }) }
			}
			c.branch(v[0], choosing(v[1]), choosing(v[2]))
		}),
		"Cancel": total(func(c *compiler, v []flow.Value) { c.If(c.truthOf(v[0]), c.cancel, nil) }),
		"Contend": total(func(c *compiler, v []flow.Value) {
			if c.If(ir.Not(c.truthOf(v[0])), c.cancel, nil); c.Reachable() {
				c.push(v[0])
			}
		}),
		"Leave":     total(func(c *compiler, _ []flow.Value) { c.leave() }),
		"Item":      total(func(c *compiler, _ []flow.Value) { c.item() }),
		"LoopIndex": total(func(c *compiler, _ []flow.Value) { c.index() }),
		"OuterIndex": total(func(c *compiler, _ []flow.Value) {
			c.push(c.loopIndex(regOuter, c.runtimeCall(ir.Reads, ir.Int64, "OuterIndex")))
		}),
		"IndexParity": total(func(c *compiler, _ []flow.Value) {
			c.push(c.arithmetic(c.innermostIndex(), token.REM, constantOf(2)))
		}),
	}
}

// item lowers _.
func (c *compiler) item() {
	c.splitRegister(regItem, func() {
		if !c.outermost {
			c.onMachine(anything, func() { c.Do(c.runtimeCall(ir.Writes, nothing, "Item")) })
			return
		}
		c.watch.noise++
		c.push(c.Define(types.Of(empty|ofTiny), c.runtimeCall(ir.Writes, arrayType, "Input")))
	}, func(item flow.Value) {
		c.push(item)
		c.splitRegister(regSecond, nil, func(second flow.Value) { c.push(second) })
	})
}

// index lowers i.
func (c *compiler) index() {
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
	case v.Kinds.Within(small):
		return v
	case v.Kinds == none && c.outermost:
		return constantOf(0)
	}
	index := c.variable("index", fromMachine)
	c.If(ir.Not(is(v, none)), func() { c.set(index, asInt(v)) }, nil)
	return flow.ValueOf(tiny|natural, index)
}

// A frame is what a block sees of the loop that runs it: the registers from regItem to regOuter.
type frame struct {
	registers [4]flow.Value
	pushed    []flow.Value
}

// frameFor returns the frame of a round of a loop that starts here. Without items, _ stays as it is.
func (c *compiler) frameFor(index flow.Value, items ...flow.Value) frame {
	f := frame{[4]flow.Value{c.Registers[regItem], c.Registers[regSecond], index, c.innermostIndex()}, items}
	if len(items) > 0 {
		copy(f.registers[:], []flow.Value{items[0], c.none})
		copy(f.registers[:], items)
	}
	return f
}

// run lowers a round of a loop. cancelled, if not nil, lowers what happens when it is cancelled.
func (c *compiler) run(b *code, f frame, cancelled func()) {
	outer := [4]flow.Value(c.Registers[regItem:])
	restore := func() { copy(c.Registers[regItem:], outer[:]) }
	copy(c.Registers[regItem:], f.registers[:])
	c.push(f.pushed...)
	if then := cancelled; then != nil {
		cancelled = func() {
			restore()
			then()
		}
	}
	if c.body(b, cancelled); c.Reachable() {
		restore()
	}
}

// applyTo is run, and then pops the result. If no run gets that far, ok is false.
func (c *compiler) applyTo(b *code, f frame, cancelled func()) (result flow.Value, ok bool) {
	if c.run(b, f, cancelled); !c.Reachable() {
		return result, false
	}
	return c.pop()
}
