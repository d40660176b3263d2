package lower

import (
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

// dataRun is the length from which a run of constants is spilled as data.
const dataRun = 8

// spill pushes values on a stack in memory.
func (c *compiler) spill(stack int, values []flow.Value) {
	if c.LoopDepth > 0 {
		c.Evidence.Odd(-1, meaning.Unusual)
	}
	if stack == gen.MainStack && c.omitsPush(values) {
		return
	}
	c.Escape(lattice.JoinOf(values), nil)
	c.Effects.Writes++
	for len(values) > 0 {
		var run []ir.Expr
		for _, v := range values {
			if constant, ok := v.Expr.(ir.Const); ok && constant.T == ir.Int64 {
				run = append(run, constant)
			} else {
				break
			}
		}
		switch {
		case stack == gen.InputStack:
			c.Evidence.TouchInput()
			c.Evidence.Drains = true
			c.Do(c.CallFunc(runtime.PushInput, values[0]))
		case len(run) < dataRun && c.LoopDepth == 0 && (c.Outermost || c.generic && c.Position == nil):
			c.Do(c.Call(abi.PushAll, c.Box(values[0])))
		case len(run) < dataRun:
			c.Do(c.Call(abi.Push, c.Box(values[0])))
		default:
			c.Do(c.Call(abi.PushInts, &ir.Data{Name: "ints", Value: ir.List(ir.Int64.Slice(), run...)}))
			values = values[len(run)-1:]
		}
		values = values[1:]
	}
}

// held returns the top n slots of the main stack, the topmost last, if all are held.
func (c *compiler) held(n int) []flow.Value {
	if top := c.Stacks[gen.MainStack].Top; len(top) >= n {
		return top[len(top)-n:]
	}
	return nil
}

// hiddenKinds returns what may lie below the held slots of the main stack.
func (c *compiler) hiddenKinds() types.Kinds {
	main, input := c.Stacks[gen.MainStack], c.Stacks[gen.InputStack]
	return (main.Below.Kinds|input.Below.Kinds)&c.Possible() | lattice.JoinOf(input.Top).Kinds
}

// pop pops the main stack, or else the input stack. Where both are empty the
// program ends; if that is sure, ok is false.
func (c *compiler) pop() (v flow.Value, ok bool) { return c.fetch(false) }

// fetch is pop, which if it is lenient gives none where both stacks are empty.
func (c *compiler) fetch(lenient bool) (v flow.Value, ok bool) {
	if v, held := c.Pop(gen.MainStack); held {
		return c.plausible(v), true
	}
	if c.lacks(gen.MainStack) {
		return v, false
	}
	if c.Stacks[gen.MainStack].Below == lattice.Bottom {
		v, ok = c.fetchInput()
	} else if t := c.inMemory(); lenient {
		v, ok = c.Unbox(t.Join(types.Of(lattice.None)), abi.Take.Call(c.Machine)), true
	} else {
		c.here.mayPass = true
		return c.Unbox(t, c.Call(abi.Pop)), true
	}
	if ok && !lenient {
		return c.present(v)
	}
	return v, ok
}

// plausible narrows a value of a function that was lowered for any arguments.
func (c *compiler) plausible(v flow.Value) flow.Value {
	if v.Kinds == lattice.Anything|lattice.None {
		v.Kinds = c.Possible()
	}
	return v
}

// present ends the program where v is none, and returns what it is elsewhere.
func (c *compiler) present(v flow.Value) (known flow.Value, ok bool) {
	if v.Kinds&lattice.None == 0 {
		return v, true
	}
	c.here.mayPass = true
	c.Evidence.Starved = c.Evidence.Starved || v.Kinds == lattice.None
	c.Split(v, lattice.None, func(flow.Value) { c.Exit(abi.Exhausted) }, func(v flow.Value) { known = v })
	return known, c.Reachable()
}

// lacks ends the path if a slot that was not held may be a caller's. The next pass will have it.
func (c *compiler) lacks(stack int) bool {
	if c.Hidden(stack) {
		c.Exit(abi.Exhausted)
	}
	return !c.Reachable()
}

// inMemory makes the two stacks one in memory, and returns what is on it.
func (c *compiler) inMemory() types.Type {
	c.Effects.Writes++
	c.Evidence.TouchInput()
	c.noteMemoryRead()
	c.Builder.Spill(gen.InputStack)
	return lattice.Restrict(c.Stacks[gen.MainStack].Below.Join(c.Stacks[gen.InputStack].Below), lattice.Anything)
}

// fetchInput pops the input stack, which gives none if it is empty.
func (c *compiler) fetchInput() (v flow.Value, ok bool) {
	if v, held := c.Pop(gen.InputStack); held {
		return c.plausible(v), true
	}
	c.Effects.Writes++
	if c.lacks(gen.InputStack) {
		return v, false
	}
	c.Evidence.TouchInput()
	if below := c.Stacks[gen.InputStack].Below; below != lattice.Bottom {
		return c.Unbox(below.Join(types.Of(lattice.None)), abi.TakeInput.Call(c.Machine)), true
	}
	c.Effects.Underflows++
	return c.none, true
}

// peek is like fetch, but leaves the value on the stack that has it.
func (c *compiler) peek(lenient bool) (v flow.Value, ok bool) {
	stack := gen.MainStack
	if c.held(1) == nil && !c.Hidden(gen.MainStack) {
		if c.Stacks[gen.MainStack].Below != lattice.Bottom {
			v = c.Unbox(c.inMemory().Join(types.Of(lattice.None)), abi.Peek.Call(c.Machine, ir.IntOf(ir.Int, 0)))
			if lenient {
				return v, true
			}
			return c.present(v)
		}
		stack = gen.InputStack
	}
	v, ok = c.fetch(lenient)
	if !ok || v.Kinds == lattice.None {
		return v, ok
	}
	if v.Kinds&lattice.None != 0 {
		c.Split(v, lattice.None, nil, func(v flow.Value) { c.Push(stack, v) })
	} else {
		c.Push(stack, v)
	}
	return v, true
}

// peekForBlock is a lenient peek that only asks whether there is a block, which no input is.
func (c *compiler) peekForBlock() (v flow.Value, ok bool) {
	if c.Speculative && c.held(1) == nil && c.hiddenKinds()&lattice.Block == 0 && c.Outermost {
		return c.none, true
	}
	return c.peek(true)
}

// onMachine lowers a call that works on the machine's stacks, and may put anything on the main one.
func (c *compiler) onMachine(call func()) {
	c.Escape(lattice.AnyValue, nil)
	c.Evidence.Odd(-1, meaning.Unusual)
	c.Builder.Spill(gen.MainStack)
	c.inMemory()
	call()
	if c.Reachable() {
		c.Stacks[gen.MainStack].Below = lattice.AnyValue
	}
}

// outside lowers a call that may run any code. The machine gets all of the state first.
func (c *compiler) outside(call func()) {
	c.onMachine(func() {
		c.storeRegisters()
		frame := c.Registers[regItem : regOuter+1]
		var saved ir.Expr
		if c.direct || slices.ContainsFunc(frame, func(v flow.Value) bool { return v != c.none }) {
			args := []ir.Expr{c.Machine, c.Deeper()}
			for _, v := range frame {
				args = append(args, c.Box(v))
			}
			saved = c.Let(abi.Enter.Call(args...))
		}
		call()
		if c.Reachable() && saved != nil {
			c.Do(abi.Leave.Call(c.Machine, saved))
		}
	})
	if c.Reachable() {
		c.Stacks[gen.InputStack].Below = lattice.AnyValue
	}
}

// storeRegisters hands x and y over to the machine.
func (c *compiler) storeRegisters() {
	for r, setter := range []*ir.Routine{regX: abi.SetX, regY: abi.SetY} {
		if v := c.Registers[r]; v != c.none {
			c.Do(setter.Call(c.Machine, c.Box(v)))
			c.Registers[r] = c.none
		}
	}
}

var registerGetters = []meaning.Func{regX: runtime.X, regY: runtime.Y}

// register returns x or y, which it gets from the machine where that has it.
func (c *compiler) register(r int) flow.Value {
	c.splitRegister(r, func() {
		c.Effects.Writes++
		c.Evidence.TouchInput()
		c.Registers[r] = c.Unbox(lattice.AnyValue, c.CallFunc(registerGetters[r]))
	}, nil)
	return c.Registers[r]
}

// splitRegister branches on whether a register is none.
func (c *compiler) splitRegister(r int, unset func(), set func(flow.Value)) {
	v := c.plausible(c.Registers[r])
	c.If(c.Is(v, lattice.None), unset, func() {
		if v.Kinds&lattice.None != 0 {
			c.Registers[r] = c.Unbox(lattice.Restrict(v.Type, lattice.Anything), v.Expr)
		}
		if set != nil {
			set(c.Registers[r])
		}
	})
}
