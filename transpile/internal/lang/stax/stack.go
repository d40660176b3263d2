package stax

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// dataRun is the length from which a run of constants is spilled as data.
const dataRun = 8

// Spill implements [flow.Domain].
func (c *compiler) Spill(stack int, values []flow.Value) {
	c.watch.noise++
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
			c.touchInput()
			c.Do(c.runtimeCall(ir.Writes, nothing, "PushInput", c.box(values[0])))
		case len(run) < dataRun && c.loops == 0 && (c.outermost || c.compact && c.position == nil):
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

// Recentre implements [flow.Domain]. Stax selects no stack, so it is never called.
func (*compiler) Recentre() {}

// Static implements [flow.Domain].
func (c *compiler) Static(v flow.Value) bool { return v == c.none || c.blocks[v.Expr] != nil }

func (c *compiler) push(values ...flow.Value) {
	for _, v := range values {
		c.Push(mainStack, v)
	}
}

// held returns the top n slots of the main stack, the topmost last, if all are held.
func (c *compiler) held(n int) []flow.Value {
	if top := c.Stacks[mainStack].Top; len(top) >= n {
		return top[len(top)-n:]
	}
	return nil
}

// heldKinds returns what the held slots of the input stack may be.
func (c *compiler) heldKinds() (kinds types.Kinds) {
	for _, v := range c.Stacks[inputStack].Top {
		kinds |= v.Kinds
	}
	return kinds
}

// pop pops the main stack, or else the input stack. Where both are empty the
// program ends; if that is sure, ok is false.
func (c *compiler) pop() (v flow.Value, ok bool) { return c.fetch(false) }

// fetch is pop, which if it is lenient gives none where both stacks are empty.
func (c *compiler) fetch(lenient bool) (v flow.Value, ok bool) {
	if v, held := c.Pop(mainStack); held {
		c.watch.lowest = min(c.watch.lowest, len(c.Stacks[mainStack].Top))
		return c.plausible(v), true
	}
	if c.lacks(mainStack) {
		return v, false
	}
	if c.Stacks[mainStack].Below.Kinds == 0 {
		v, ok = c.fetchInput()
	} else if kinds := c.inMemory(); lenient {
		v, ok = c.unbox(kinds|none, ir.Method(ir.Writes, valueType, c.machine, "Take")), true
	} else {
		c.here.mayPass = true
		return c.unbox(kinds, ir.Method(ir.Writes, valueType, c.site(), "Pop")), true
	}
	if ok && !lenient {
		return c.present(v)
	}
	return v, ok
}

// plausible narrows a value of a function that was lowered for any arguments.
func (c *compiler) plausible(v flow.Value) flow.Value {
	if v.Kinds == anything|none {
		v.Kinds = c.possible()
	}
	return v
}

// present ends the program where v is none, and returns what it is elsewhere.
func (c *compiler) present(v flow.Value) (known flow.Value, ok bool) {
	if v.Kinds&none == 0 {
		return v, true
	}
	c.here.mayPass = true
	c.guard.starved = c.guard.starved || v.Kinds == none
	c.split(v, none, func(flow.Value) { c.exit("Exhausted") }, func(v flow.Value) { known = v })
	return known, c.Reachable()
}

// lacks ends the path if a slot that was not held may be a caller's. The next round will have it.
func (c *compiler) lacks(stack int) bool {
	if c.Hidden(stack) {
		c.exit("Exhausted")
	}
	return !c.Reachable()
}

// inMemory makes the two stacks one in memory, and returns what is on it.
func (c *compiler) inMemory() types.Kinds {
	c.watch.noise++
	c.touchInput()
	c.Builder.Spill(inputStack)
	return (c.Stacks[mainStack].Below.Kinds | c.Stacks[inputStack].Below.Kinds) &^ none
}

// fetchInput pops the input stack, which gives none if it is empty.
func (c *compiler) fetchInput() (v flow.Value, ok bool) {
	c.watch.noise++
	if v, held := c.Pop(inputStack); held {
		return c.plausible(v), true
	}
	if c.lacks(inputStack) {
		return v, false
	}
	c.touchInput()
	if below := c.Stacks[inputStack].Below.Kinds; below != 0 {
		return c.unbox(below|none, ir.Method(ir.Writes, valueType, c.machine, "TakeInput")), true
	}
	return c.none, true
}

// peek is like fetch, but leaves the value on the stack that has it.
func (c *compiler) peek(lenient bool) (v flow.Value, ok bool) {
	stack := mainStack
	if c.held(1) == nil && !c.Hidden(mainStack) {
		if c.Stacks[mainStack].Below.Kinds != 0 {
			if v = c.unbox(c.inMemory()|none, ir.Method(ir.Writes, valueType, c.machine, "Peek", ir.IntOf(ir.Int, 0))); lenient {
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

// onMachine lowers a call that works on the machine's stacks, and may put some kinds on the main one.
func (c *compiler) onMachine(added types.Kinds, call func()) {
	c.Builder.Spill(mainStack)
	kinds := c.inMemory()
	if call(); c.Reachable() {
		c.Stacks[mainStack].Below.Kinds |= added | kinds
	}
}

// outside lowers a call that may run any code. The machine gets all of the state first.
func (c *compiler) outside(call func()) {
	c.onMachine(anything, func() {
		c.storeRegisters()
		frame := c.Registers[regItem : regOuter+1]
		var saved ir.Expr
		if c.direct || slices.ContainsFunc(frame, func(v flow.Value) bool { return v != c.none }) {
			args := []ir.Expr{c.Deeper()}
			for _, v := range frame {
				args = append(args, c.box(v))
			}
			saved = c.Let(ir.Method(ir.Writes, ir.Named(runtimePath, "Frame"), c.machine, "Enter", args...))
		}
		if call(); c.Reachable() && saved != nil {
			c.Do(ir.Method(ir.Writes, nothing, c.machine, "Leave", saved))
		}
	})
	if c.Reachable() {
		c.Stacks[inputStack].Below.Kinds = anything
	}
}

// storeRegisters hands x and y over to the machine.
func (c *compiler) storeRegisters() {
	for r, setter := range []string{regX: "SetX", regY: "SetY"} {
		if v := c.Registers[r]; v != c.none {
			c.Do(ir.Method(ir.Writes, nothing, c.machine, setter, c.box(v)))
			c.Registers[r] = c.none
		}
	}
}

// register returns x or y, which it gets from the machine where that has it.
func (c *compiler) register(r int) flow.Value {
	c.watch.reads++
	c.splitRegister(r, func() {
		c.watch.noise++
		c.touchInput()
		c.Registers[r] = c.unbox(anything, c.runtimeCall(ir.Writes, valueType, []string{regX: "X", regY: "Y"}[r]))
	}, nil)
	return c.Registers[r]
}

// splitRegister branches on whether a register is none.
func (c *compiler) splitRegister(r int, unset func(), set func(flow.Value)) {
	v := c.plausible(c.Registers[r])
	c.If(is(v, none), unset, func() {
		if v.Kinds&none != 0 {
			c.Registers[r] = c.unbox(v.Kinds&^none, v.Expr)
		}
		if set != nil {
			set(c.Registers[r])
		}
	})
}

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
		"w": (*compiler).repeat,
		"W": (*compiler).repeat,
	}
}

func stackLowerings() map[string]lowering {
	arranging := func(order ...int) lowering {
		return total(func(c *compiler, v []flow.Value) {
			for _, i := range order {
				c.push(v[i])
			}
		})
	}
	return map[string]lowering{
		"Rotate3":    arranging(1, 2, 0),
		"Swap":       arranging(1, 0),
		"Drop":       arranging(),
		"Keep":       arranging(1),
		"TuckZero":   total(func(c *compiler, v []flow.Value) { c.push(constantOf(0), v[0]) }),
		"TuckOne":    total(func(c *compiler, v []flow.Value) { c.push(constantOf(1), v[0]) }),
		"PushInput":  total(func(c *compiler, v []flow.Value) { c.Push(inputStack, v[0]) }),
		"PopInput":   total(func(c *compiler, _ []flow.Value) { c.popInput(false) }),
		"PeekInput":  total(func(c *compiler, _ []flow.Value) { c.popInput(true) }),
		"X":          total(func(c *compiler, _ []flow.Value) { c.push(c.register(regX)) }),
		"Y":          total(func(c *compiler, _ []flow.Value) { c.push(c.register(regY)) }),
		"IncrementX": counting(regX, 1), "DecrementX": counting(regX, -1),
		"IncrementY": counting(regY, 1), "DecrementY": counting(regY, -1),
		"Print":      total(func(c *compiler, v []flow.Value) { c.print(v[0], false) }),
		"PrintLine":  total(func(c *compiler, v []flow.Value) { c.print(v[0], true) }),
		"StopAt":     total(func(c *compiler, _ []flow.Value) { c.stop() }),
		"StopAtEnds": total(func(c *compiler, _ []flow.Value) { c.stop() }),
		"Gather":     (*compiler).gather,
		"GatherAll":  total((*compiler).gatherAll),
		"Explode": total(func(c *compiler, v []flow.Value) {
			c.watch.noise++
			c.Builder.Spill(mainStack)
			c.Do(c.runtimeCall(ir.Writes, nothing, "Explode", v[0].Expr))
			c.Stacks[mainStack].Below.Kinds |= elements(v[0].Kinds)
		}),
		"MainDepth":  depthOf(mainStack, "MainDepth"),
		"InputDepth": depthOf(inputStack, "InputDepth"),
	}
}

func (c *compiler) popInput(keep bool) {
	v, ok := c.fetchInput()
	if !ok {
		return
	}
	c.guard.starved = c.guard.starved || v.Kinds == none
	c.split(v, none, func(flow.Value) { c.stop() }, func(v flow.Value) {
		if c.push(v); keep {
			c.Push(inputStack, v)
		}
	})
}

// counting returns the lowering of an instruction that adds to a register.
func counting(r int, step int64) lowering {
	return total(func(c *compiler, _ []flow.Value) {
		v := c.register(r)
		if !v.Kinds.Within(integer) {
			v = c.unbox(v.Kinds&integer|tiny, pure(valueType, "Counter", c.box(v)))
		}
		c.Registers[r] = c.arithmetic(v, token.ADD, constantOf(step))
		c.push(c.Registers[r])
	})
}

func depthOf(stack int, name string) lowering {
	return total(func(c *compiler, _ []flow.Value) {
		c.watch.noise++
		c.touchInput()
		c.Expose(stack)
		depth := ir.Expr(intOf(int64(len(c.Stacks[stack].Top))))
		if c.Stacks[stack].Below.Kinds != 0 {
			depth = ir.Binary(c.runtimeCall(ir.Writes, ir.Int64, name), token.ADD, depth)
		}
		c.push(c.bounded(interval{0, maxCount}, depth))
	})
}

// gather lowers l with a count that is small and constant.
func (c *compiler) gather(v []flow.Value) bool {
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
	c.push(c.list(values))
	return true
}

func (c *compiler) list(values []flow.Value) flow.Value {
	var held types.Kinds
	args := make([]ir.Expr, len(values))
	for i, v := range values {
		args[i], held = c.box(v), held|v.Kinds
	}
	return c.Define(types.Of(max(arrayOf(held), empty)), c.runtimeCall(ir.Reads, arrayType, "List", args...))
}

func (c *compiler) gatherAll([]flow.Value) {
	c.watch.noise++
	c.touchInput()
	c.Expose(mainStack)
	c.Expose(inputStack)
	main, input := c.Stacks[mainStack], c.Stacks[inputStack]
	var all flow.Value
	if values := slices.Concat(input.Top, main.Top); main.Below.Kinds|input.Below.Kinds == 0 && len(values) <= 64 {
		slices.Reverse(values)
		all = c.list(values)
	} else {
		c.Builder.Spill(mainStack)
		all = c.unbox(listOf(c.inMemory()), c.runtimeCall(ir.Writes, arrayType, "GatherAll"))
	}
	c.Stacks[mainStack], c.Stacks[inputStack] = flow.Stack{}, flow.Stack{}
	c.push(all)
}
