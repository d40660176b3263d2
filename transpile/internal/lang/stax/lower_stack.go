package stax

import (
	"go/token"
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// lookingLowerings returns those of the instructions that leave an operand where it is, which may be on the input stack.
func lookingLowerings() map[string]func(*compiler) {
	looking := func(lower func(*compiler, flow.Value)) func(*compiler) {
		return func(c *compiler) {
			if v, ok := c.peek(false); ok {
				lower(c, v)
			}
		}
	}
	// arrange gets the top value, which is popped, and the one below, which is not.
	copying := func(arrange func(a, b flow.Value) []flow.Value) func(*compiler) {
		return func(c *compiler) {
			if b, ok := c.pop(); ok {
				looking(func(c *compiler, a flow.Value) { c.push(arrange(a, b)...) })(c)
			}
		}
	}
	return map[string]func(*compiler){
		"c": looking(func(c *compiler, v flow.Value) { c.push(v) }),
		"q": looking(func(c *compiler, v flow.Value) { c.print(v, false) }),
		"Q": looking(func(c *compiler, v flow.Value) { c.print(v, true) }),
		"X": looking(func(c *compiler, v flow.Value) { c.Registers[regX] = v }),
		"Y": looking(func(c *compiler, v flow.Value) { c.Registers[regY] = v }),
		"b": copying(func(a, b flow.Value) []flow.Value { return []flow.Value{b, a, b} }),
		"n": copying(func(a, b flow.Value) []flow.Value { return []flow.Value{b, a} }),
		"[": copying(func(a, b flow.Value) []flow.Value { return []flow.Value{a, b} }),
		"w": func(c *compiler) { loops{c}.repeat() },
		"W": func(c *compiler) { loops{c}.repeat() },
	}
}

func stackRules() []rule {
	arranging := func(order ...int) lowering {
		return total(func(c *compiler, v []flow.Value) {
			for _, i := range order {
				c.push(v[i])
			}
		})
	}
	return []rule{
		{runtime.Rotate3, arranging(1, 2, 0)},
		{runtime.Swap, arranging(1, 0)},
		{runtime.Drop, arranging()},
		{runtime.Keep, arranging(1)},
		{runtime.TuckZero, total(func(c *compiler, v []flow.Value) { c.push(constantOf(0), v[0]) })},
		{runtime.TuckOne, total(func(c *compiler, v []flow.Value) { c.push(constantOf(1), v[0]) })},
		{runtime.PushInput, total(func(c *compiler, v []flow.Value) { c.Push(inputStack, v[0]) })},
		{runtime.PopInput, total(func(c *compiler, _ []flow.Value) { c.popInput(false) })},
		{runtime.PeekInput, total(func(c *compiler, _ []flow.Value) { c.popInput(true) })},
		{runtime.X, total(func(c *compiler, _ []flow.Value) { c.push(c.readRegister(regX)) })},
		{runtime.Y, total(func(c *compiler, _ []flow.Value) { c.push(c.readRegister(regY)) })},
		{runtime.IncrementX, counting(regX, 1)},
		{runtime.DecrementX, counting(regX, -1)},
		{runtime.IncrementY, counting(regY, 1)},
		{runtime.DecrementY, counting(regY, -1)},
		{runtime.Print, total(func(c *compiler, v []flow.Value) { c.print(v[0], false) })},
		{runtime.PrintLine, total(func(c *compiler, v []flow.Value) { c.print(v[0], true) })},
		{runtime.StopAt, total(func(c *compiler, _ []flow.Value) { c.stop() })},
		{runtime.StopAtEnds, total(func(c *compiler, _ []flow.Value) { c.stop() })},
		{runtime.Gather, lowerGather},
		{runtime.GatherAll, total(lowerGatherAll)},
		{runtime.MainDepth, depthOf(mainStack, "MainDepth")},
		{runtime.InputDepth, depthOf(inputStack, "InputDepth")},
	}
}

func (c *compiler) popInput(keep bool) {
	v, ok := c.fetchInput()
	if !ok {
		return
	}
	c.evidence.starved = c.evidence.starved || v.Kinds == none
	c.split(v, none, func(flow.Value) { c.stop() }, func(v flow.Value) {
		if c.push(v); keep {
			c.Push(inputStack, v)
		}
	})
}

// counting returns the lowering of an instruction that adds to a register.
func counting(r int, step int64) lowering {
	return total(func(c *compiler, _ []flow.Value) {
		v := c.readRegister(r)
		if !v.Kinds.Within(integer) {
			v = c.unbox(restrict(v.Type, integer).Join(zero), pure(valueType, "Counter", c.box(v)))
		}
		c.Registers[r] = c.arithmetic(v, token.ADD, constantOf(step))
		c.push(c.Registers[r])
	})
}

func depthOf(stack int, name string) lowering {
	return total(func(c *compiler, _ []flow.Value) {
		c.effects.writes++
		c.evidence.touchInput()
		if stack == inputStack {
			c.evidence.gathers, c.evidence.drains = true, true
		}
		c.Expose(stack)
		depth := ir.Expr(intOf(int64(len(c.Stacks[stack].Top))))
		if c.Stacks[stack].Below != bottom {
			depth = ir.Binary(c.runtimeCall(ir.Writes, ir.Int64, name), token.ADD, depth)
		}
		c.push(c.bounded(types.Between(0, maxCount), depth))
	})
}

// lowerGather lowers l with a count that is small and constant.
func lowerGather(c *compiler, v []flow.Value) bool {
	count, ok := v[0].Expr.(ir.Const)
	if !ok || count.N > 64 {
		return false
	}
	values := make([]flow.Value, max(count.N, 0))
	for i := range slices.Backward(values) {
		if values[i], ok = c.pop(); !ok {
			return true
		}
	}
	c.push(c.list(values...))
	return true
}

func lowerGatherAll(c *compiler, _ []flow.Value) {
	c.effects.writes++
	c.evidence.touchInput()
	c.evidence.gathers, c.evidence.drains = true, c.evidence.drains || c.holdsInput()
	c.Expose(mainStack)
	c.Expose(inputStack)
	main, input := c.Stacks[mainStack], c.Stacks[inputStack]
	var all flow.Value
	if values := slices.Concat(input.Top, main.Top); main.Below.Join(input.Below) == bottom && len(values) <= 64 {
		slices.Reverse(values)
		all = c.list(values...)
	} else {
		c.Builder.Spill(mainStack)
		all = c.unbox(listOf(c.inMemory()), c.runtimeCall(ir.Writes, arrayType, "GatherAll"))
	}
	c.Stacks[mainStack], c.Stacks[inputStack] = flow.Stack{}, flow.Stack{}
	c.push(all)
}
