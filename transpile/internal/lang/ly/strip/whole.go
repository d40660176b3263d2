package ly

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// maxUnrolled is the most held slots that an instruction visits one by one.
const maxUnrolled = 16

// allHeld reports whether the current stack is short and has nothing in memory.
//
// Rule "whole": an instruction on all of such a stack works on its variables.
func (c *compiler) allHeld() bool {
	return c.below(c.current()) == nothing && len(c.held()) <= maxUnrolled
}

func (c *compiler) clear(stack int) {
	if c.below(stack) != nothing {
		c.Do(ir.Method(ir.Writes, ir.Type{}, c.pointers[stack], "Clear"))
	}
	c.Stacks[stack] = flow.Stack{}
}

// copyAll pushes all values of one stack on another, or on itself.
func (c *compiler) copyAll(to, from int) {
	c.SpillBelow(from, maxUnrolled)
	if c.below(from) != nothing {
		c.spill(to)
		c.do(to, "Append", c.pointers[from])
		c.stored(to, c.below(from))
	}
	for _, v := range slices.Clone(c.Stacks[from].Top) {
		c.Push(to, v)
	}
}

func (c *compiler) dropAll(operands) { c.clear(c.current()) }

func (c *compiler) duplicateAll(operands) { c.copyAll(c.current(), c.current()) }

func (c *compiler) saveAll(operands) {
	c.clear(c.savedStack())
	c.copyAll(c.savedStack(), c.current())
	c.Registers[c.level] = savedStack
}

func (c *compiler) reverse(operands) {
	if c.allHeld() {
		slices.Reverse(c.held())
	} else {
		c.pushInMemory(nothing, "Reverse")
	}
}

func (c *compiler) sort(operands) {
	switch held := c.held(); {
	case c.allHeld() && len(held) < 2:
	case c.allHeld() && len(held) == 2 && (held[0].Kinds | held[1].Kinds).Within(integer):
		c.If(c.less(held[1], held[0]), func() { slices.Reverse(c.held()) }, nil)
	default:
		c.pushInMemory(nothing, "Sort")
	}
}

func (c *compiler) sum(operands) {
	total := constant(0)
	if c.allHeld() {
		for _, v := range c.held() {
			total = c.add(operands{total, v})
		}
	} else {
		c.spill(c.current())
		total = c.unboxed(anyInteger.Join(c.below(c.current())), c.method(valueType, c.current(), "Sum"))
	}
	if c.Compat {
		c.clear(c.current())
	}
	c.push(total)
}

func (c *compiler) pushRange(o operands) {
	if values := spanning(o.ranges()); !values.IsEmpty() {
		c.pushInMemory(integersIn(values), "PushRange", c.unbounded(o.y), c.unbounded(o.x))
	}
}

func (c *compiler) split(o operands) {
	if o.x.Range.High() < 0 {
		c.fail("a negative number cannot be split into digits")
		return
	}
	c.pushInMemory(integersIn(types.Between(0, 9)), "PushDigits", c.unbounded(o.x))
}

func (c *compiler) join(operands) {
	c.ifEmpty(c.readLines)
	c.spill(c.current())
	joined := c.Define(anyInteger, c.method(intType, c.current(), "Join"))
	c.Stacks[c.current()] = flow.Stack{}
	c.push(joined)
}
