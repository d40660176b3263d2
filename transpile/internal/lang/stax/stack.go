package stax

import (
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// dataRun is the length from which a run of constants is spilled as data.
const dataRun = 8

// stacks lowers the use of the two stacks and of the registers, wherever they are.
type stacks struct{ *emitter }

// spill pushes values on a stack in memory.
func (c stacks) spill(stack int, values []flow.Value) {
	c.regions.escape(joinOf(values), 0)
	if c.loopDepth > 0 {
		c.evidence.odd(-1)
	}
	c.effects.writes++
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
		case stack == inputStack:
			c.evidence.touchInput()
			c.evidence.drains = true
			c.Do(c.runtimeCall(ir.Writes, nothing, "PushInput", c.box(values[0])))
		case len(run) < dataRun && c.loopDepth == 0 && (c.outermost || c.generic && c.position == nil):
			c.Do(c.runtimeCall(ir.Writes, nothing, "PushAll", c.box(values[0])))
		case len(run) < dataRun:
			c.Do(ir.Method(ir.Writes, nothing, c.site(), "Push", c.box(values[0])))
		default:
			c.Do(c.runtimeCall(ir.Writes, nothing, "PushInts", &ir.Data{Name: "ints", Value: ir.List(ir.Int64.Slice(), run...)}))
			values = values[len(run)-1:]
		}
		values = values[1:]
	}
}

func (c stacks) push(values ...flow.Value) {
	for _, v := range values {
		c.Push(mainStack, v)
	}
}

// held returns the top n slots of the main stack, the topmost last, if all are held.
func (c stacks) held(n int) []flow.Value {
	if top := c.Stacks[mainStack].Top; len(top) >= n {
		return top[len(top)-n:]
	}
	return nil
}

// hiddenKinds returns what may lie below the held slots of the main stack.
func (c stacks) hiddenKinds() types.Kinds {
	return (c.Stacks[mainStack].Below.Kinds|c.Stacks[inputStack].Below.Kinds)&c.possible() | joinOf(c.Stacks[inputStack].Top).Kinds
}

// pop pops the main stack, or else the input stack. Where both are empty the
// program ends; if that is sure, ok is false.
func (c stacks) pop() (v flow.Value, ok bool) { return c.fetch(false) }

// fetch is pop, which if it is lenient gives none where both stacks are empty.
func (c stacks) fetch(lenient bool) (v flow.Value, ok bool) {
	if v, held := c.Pop(mainStack); held {
		c.effects.lowest = min(c.effects.lowest, len(c.Stacks[mainStack].Top))
		return c.plausible(v), true
	}
	if c.lacks(mainStack) {
		return v, false
	}
	if c.Stacks[mainStack].Below == bottom {
		v, ok = c.fetchInput()
	} else if t := c.inMemory(); lenient {
		v, ok = c.unbox(t.Join(types.Of(none)), ir.Method(ir.Writes, valueType, c.machine, "Take")), true
	} else {
		c.here.mayPass = true
		return c.unbox(t, ir.Method(ir.Writes, valueType, c.site(), "Pop")), true
	}
	if ok && !lenient {
		return c.present(v)
	}
	return v, ok
}

// plausible narrows a value of a function that was lowered for any arguments.
func (c stacks) plausible(v flow.Value) flow.Value {
	if v.Kinds == anything|none {
		v.Kinds = c.possible()
	}
	return v
}

// present ends the program where v is none, and returns what it is elsewhere.
func (c stacks) present(v flow.Value) (known flow.Value, ok bool) {
	if v.Kinds&none == 0 {
		return v, true
	}
	c.here.mayPass = true
	c.evidence.starved = c.evidence.starved || v.Kinds == none
	c.split(v, none, func(flow.Value) { c.exit("Exhausted") }, func(v flow.Value) { known = v })
	return known, c.Reachable()
}

// lacks ends the path if a slot that was not held may be a caller's. The next pass will have it.
func (c stacks) lacks(stack int) bool {
	if c.Hidden(stack) {
		c.exit("Exhausted")
	}
	return !c.Reachable()
}

// inMemory makes the two stacks one in memory, and returns what is on it.
func (c stacks) inMemory() types.Type {
	c.effects.writes++
	c.evidence.touchInput()
	c.Spill(inputStack)
	return restrict(c.Stacks[mainStack].Below.Join(c.Stacks[inputStack].Below), anything)
}

// fetchInput pops the input stack, which gives none if it is empty.
func (c stacks) fetchInput() (v flow.Value, ok bool) {
	c.effects.reads++
	if v, held := c.Pop(inputStack); held {
		return c.plausible(v), true
	}
	c.effects.writes++
	if c.lacks(inputStack) {
		return v, false
	}
	c.evidence.touchInput()
	if below := c.Stacks[inputStack].Below; below != bottom {
		return c.unbox(below.Join(types.Of(none)), ir.Method(ir.Writes, valueType, c.machine, "TakeInput")), true
	}
	c.effects.underflows++
	return c.none, true
}

// peek is like fetch, but leaves the value on the stack that has it.
func (c stacks) peek(lenient bool) (v flow.Value, ok bool) {
	stack := mainStack
	if c.held(1) == nil && !c.Hidden(mainStack) {
		if c.Stacks[mainStack].Below != bottom {
			if v = c.unbox(c.inMemory().Join(types.Of(none)), ir.Method(ir.Writes, valueType, c.machine, "Peek", ir.IntOf(ir.Int, 0))); lenient {
				return v, true
			}
			return c.present(v)
		}
		stack = inputStack
	}
	if v, ok = c.fetch(lenient); !ok || v.Kinds == none {
		return v, ok
	}
	if v.Kinds&none != 0 {
		c.split(v, none, nil, func(v flow.Value) { c.Push(stack, v) })
	} else {
		c.Push(stack, v)
	}
	return v, true
}

// peekForBlock is a lenient peek that only asks whether there is a block, which no input is.
func (c stacks) peekForBlock() (v flow.Value, ok bool) {
	if c.speculative && c.held(1) == nil && c.hiddenKinds()&block == 0 && c.outermost {
		return c.none, true
	}
	return c.peek(true)
}

// onMachine lowers a call that works on the machine's stacks, and may put anything on the main one.
func (c stacks) onMachine(call func()) {
	c.regions.escape(anyValue, 0)
	c.evidence.odd(-1)
	c.Spill(mainStack)
	c.inMemory()
	if call(); c.Reachable() {
		c.Stacks[mainStack].Below = anyValue
	}
}

// outside lowers a call that may run any code. The machine gets all of the state first.
func (c stacks) outside(call func()) {
	c.onMachine(func() {
		c.storeRegisters()
		frame := c.Registers[regItem : regOuter+1]
		var saved ir.Expr
		if c.direct || slices.ContainsFunc(frame, func(v flow.Value) bool { return v != c.none }) {
			args := []ir.Expr{c.Deeper()}
			for _, v := range frame {
				args = append(args, c.box(v))
			}
			saved = c.Let(ir.Method(ir.Writes, ir.TypeFor[runtime.Frame](), c.machine, "Enter", args...))
		}
		if call(); c.Reachable() && saved != nil {
			c.Do(ir.Method(ir.Writes, nothing, c.machine, "Leave", saved))
		}
	})
	if c.Reachable() {
		c.Stacks[inputStack].Below = anyValue
	}
}

// storeRegisters hands x and y over to the machine.
func (c stacks) storeRegisters() {
	for r, setter := range []string{regX: "SetX", regY: "SetY"} {
		if v := c.Registers[r]; v != c.none {
			c.Do(ir.Method(ir.Writes, nothing, c.machine, setter, c.box(v)))
			c.Registers[r] = c.none
		}
	}
}

// register returns x or y, which it gets from the machine where that has it.
func (c stacks) register(r int) flow.Value {
	c.effects.reads++
	c.splitRegister(r, func() {
		c.effects.writes++
		c.evidence.touchInput()
		c.Registers[r] = c.unbox(anyValue, c.runtimeCall(ir.Writes, valueType, []string{regX: "X", regY: "Y"}[r]))
	}, nil)
	return c.Registers[r]
}

// splitRegister branches on whether a register is none.
func (c stacks) splitRegister(r int, unset func(), set func(flow.Value)) {
	v := c.plausible(c.Registers[r])
	c.If(c.is(v, none), unset, func() {
		if v.Kinds&none != 0 {
			c.Registers[r] = c.unbox(restrict(v.Type, anything), v.Expr)
		}
		if set != nil {
			set(c.Registers[r])
		}
	})
}
