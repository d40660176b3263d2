package lower

import (
	"go/token"
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/types"
)

// lookingLowerings returns those of the instructions that leave an operand where it is.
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
				looking(func(c *compiler, a flow.Value) { c.PushMain(arrange(a, b)...) })(c)
			}
		}
	}
	return map[string]func(*compiler){
		"c": looking(func(c *compiler, v flow.Value) { c.PushMain(v) }),
		"q": looking(func(c *compiler, v flow.Value) { c.print(v, false) }),
		"Q": looking(func(c *compiler, v flow.Value) { c.print(v, true) }),
		"X": looking(func(c *compiler, v flow.Value) { c.Registers[regX] = v }),
		"Y": looking(func(c *compiler, v flow.Value) { c.Registers[regY] = v }),
		"b": copying(func(a, b flow.Value) []flow.Value { return []flow.Value{b, a, b} }),
		"n": copying(func(a, b flow.Value) []flow.Value { return []flow.Value{b, a} }),
		"[": copying(func(a, b flow.Value) []flow.Value { return []flow.Value{a, b} }),
		"w": func(c *compiler) { c.repeat() },
		"W": func(c *compiler) { c.repeat() },
	}
}

func addStacks(r *rules) {
	arranging := func(order ...int) lowering {
		return meaning.Always(func(c *compiler, v []flow.Value) {
			for _, i := range order {
				c.PushMain(v[i])
			}
		})
	}
	r.Add(runtime.Rotate3, arranging(1, 2, 0))
	r.Add(runtime.Swap, arranging(1, 0))
	r.Add(runtime.Drop, arranging())
	r.Add(runtime.Keep, arranging(1))
	r.Add(runtime.TuckZero, meaning.Always(func(c *compiler, v []flow.Value) { c.PushMain(abi.Constant(0), v[0]) }))
	r.Add(runtime.TuckOne, meaning.Always(func(c *compiler, v []flow.Value) { c.PushMain(abi.Constant(1), v[0]) }))
	r.Add(runtime.PushInput, meaning.Always(func(c *compiler, v []flow.Value) { c.Push(gen.InputStack, v[0]) }))
	r.Add(runtime.PopInput, meaning.Always(func(c *compiler, _ []flow.Value) { c.popInput(false) }))
	r.Add(runtime.PeekInput, meaning.Always(func(c *compiler, _ []flow.Value) { c.popInput(true) }))
	r.Add(runtime.X, meaning.Always(func(c *compiler, _ []flow.Value) { c.PushMain(c.readRegister(regX)) }))
	r.Add(runtime.Y, meaning.Always(func(c *compiler, _ []flow.Value) { c.PushMain(c.readRegister(regY)) }))
	r.Add(runtime.IncrementX, counting(regX, 1))
	r.Add(runtime.DecrementX, counting(regX, -1))
	r.Add(runtime.IncrementY, counting(regY, 1))
	r.Add(runtime.DecrementY, counting(regY, -1))
	r.Add(runtime.Print, meaning.Always(func(c *compiler, v []flow.Value) { c.print(v[0], false) }))
	r.Add(runtime.PrintLine, meaning.Always(func(c *compiler, v []flow.Value) { c.print(v[0], true) }))
	r.Add(runtime.StopAt, meaning.Always(func(c *compiler, _ []flow.Value) { c.stop() }))
	r.Add(runtime.StopAtEnds, meaning.Always(func(c *compiler, _ []flow.Value) { c.stop() }))
	r.Add(runtime.Gather, lowerGather)
	r.Add(runtime.GatherAll, meaning.Always(lowerGatherAll))
	r.Add(runtime.MainDepth, depthOf(gen.MainStack, runtime.MainDepth))
	r.Add(runtime.InputDepth, depthOf(gen.InputStack, runtime.InputDepth))
}

func (c *compiler) popInput(keep bool) {
	v, ok := c.fetchInput()
	if !ok {
		return
	}
	c.Evidence.Starved = c.Evidence.Starved || v.Kinds == lattice.None
	c.Split(v, lattice.None, func(flow.Value) { c.stop() }, func(v flow.Value) {
		c.PushMain(v)
		if keep {
			c.Push(gen.InputStack, v)
		}
	})
}

// counting returns the lowering of an instruction that adds to a register.
func counting(r int, step int64) lowering {
	return meaning.Always(func(c *compiler, _ []flow.Value) {
		v := c.readRegister(r)
		if !v.Kinds.Within(lattice.Integer) {
			v = c.Unbox(lattice.Restrict(v.Type, lattice.Integer).Join(lattice.Zero), abi.Counter.Call(c.Box(v)))
		}
		c.Registers[r] = c.Arithmetic(v, token.ADD, abi.Constant(step))
		c.PushMain(c.Registers[r])
	})
}

func depthOf(stack int, depthInMemory meaning.Func) lowering {
	return meaning.Always(func(c *compiler, _ []flow.Value) {
		c.Effects.Writes++
		c.Evidence.TouchInput()
		if stack == gen.InputStack {
			c.Evidence.Gathers, c.Evidence.Drains = true, true
		}
		c.expectSeveralValues()
		c.Expose(stack)
		depth := ir.Expr(abi.Int(int64(len(c.Stacks[stack].Top))))
		if c.Stacks[stack].Below != lattice.Bottom {
			c.noteMemoryRead()
			depth = ir.Binary(c.CallFunc(depthInMemory), token.ADD, depth)
		}
		c.PushMain(c.Bounded(types.Between(0, lattice.MaxCount), depth))
	})
}

// maxGathered bounds the values that l and L gather without the machine.
const maxGathered = 64

// lowerGather lowers l with a count that is small and constant.
func lowerGather(c *compiler, v []flow.Value) bool {
	count, ok := v[0].Expr.(ir.Const)
	if !ok || count.N > maxGathered {
		return false
	}
	values := make([]flow.Value, max(count.N, 0))
	for i := range slices.Backward(values) {
		if values[i], ok = c.pop(); !ok {
			return true
		}
	}
	c.PushMain(c.List(values...))
	return true
}

func lowerGatherAll(c *compiler, _ []flow.Value) {
	c.expectSeveralValues()
	c.Effects.Writes++
	c.Evidence.TouchInput()
	c.Evidence.Gathers, c.Evidence.Drains = true, c.Evidence.Drains || c.holdsInput()
	c.Expose(gen.MainStack)
	c.Expose(gen.InputStack)
	main, input := c.Stacks[gen.MainStack], c.Stacks[gen.InputStack]
	var all flow.Value
	values := slices.Concat(input.Top, main.Top)
	if main.Below.Join(input.Below) == lattice.Bottom && len(values) <= maxGathered {
		slices.Reverse(values)
		all = c.List(values...)
	} else {
		c.Builder.Spill(gen.MainStack)
		all = c.Unbox(lattice.ListOf(c.inMemory()), c.CallFunc(runtime.GatherAll))
	}
	c.Stacks[gen.MainStack], c.Stacks[gen.InputStack] = flow.Stack{}, flow.Stack{}
	c.PushMain(all)
}
