package ly

import (
	"go/token"
	"slices"
	"unicode"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// method calls a method of a stack's memory that takes the process first and the position last.
func (c *compiler) method(result ir.Type, stack int, name string, args ...ir.Expr) *ir.Op {
	return ir.Method(ir.Writes, result, c.pointers[stack], name, slices.Concat([]ir.Expr{c.Process}, args, []ir.Expr{c.Pos()})...)
}

// do calls such a method for its effect.
func (c *compiler) do(stack int, name string, args ...ir.Expr) {
	c.Do(c.method(ir.Type{}, stack, name, args...))
}

// below returns what a stack's memory may hold.
func (c *compiler) below(stack int) types.Type { return c.Stacks[stack].Below.Meet(anyNumber) }

// stored records that a stack's memory may now hold values of a type.
func (c *compiler) stored(stack int, t types.Type) {
	c.Stacks[stack].Below = c.Stacks[stack].Below.Join(t)
}

// held returns the slots of the current stack that are in variables.
func (c *compiler) held() []flow.Value { return c.Stacks[c.current()].Top }

// spill moves a stack to memory. The builder's method of that name is hidden by the next one.
func (c *compiler) spill(stack int) { c.Builder.Spill(stack) }

// Spill implements [flow.Domain].
//
// Rule "data": a run of constants is pushed by one call.
func (c *compiler) Spill(stack int, values []flow.Value) {
	for len(values) > 0 {
		length := slices.IndexFunc(values, func(v flow.Value) bool { _, ok := constantOf(v); return !ok })
		if length < 0 {
			length = len(values)
		}
		if length < 3 {
			length = 1
			c.do(stack, "Push", c.boxed(values[0]))
		} else {
			c.spillConstants(stack, values[:length])
		}
		values = values[length:]
	}
}

// spillConstants pushes a string if the constants read as one, and else a list.
func (c *compiler) spillConstants(stack int, values []flow.Value) {
	var list []ir.Expr
	var text []rune
	for _, v := range values {
		list = append(list, v.Expr)
		if r, ok := characterOf(v); ok {
			text = append(text, r)
		}
	}
	if len(text) == len(list) && slices.ContainsFunc(text, unicode.IsPrint) {
		c.do(stack, "PushText", ir.StringOf(string(text)))
	} else {
		c.do(stack, "PushAll", ir.List(ir.Int64.Slice(), list...))
	}
}

func (c *compiler) push(v flow.Value) { c.Push(c.current(), v) }

// pushInMemory calls a method that pushes values of a type on the current stack.
func (c *compiler) pushInMemory(t types.Type, name string, args ...ir.Expr) {
	c.spill(c.current())
	c.do(c.current(), name, args...)
	c.stored(c.current(), t)
}

// take pops a value that must be there.
func (c *compiler) take() flow.Value {
	v, held := c.Pop(c.current())
	switch below := c.below(c.current()); {
	case held:
	case below == nothing:
		c.fail("pop from an empty stack")
	default:
		v = c.unboxed(below, c.method(valueType, c.current(), "Take"))
	}
	return v
}

// pop pops a value, or reads one.
func (c *compiler) pop() flow.Value {
	if v, held := c.Pop(c.current()); held {
		return v
	}
	below := c.below(c.current())
	if below == nothing {
		return c.implicit()
	}
	caller, read := c.input()
	return c.unboxed(below.Join(read), c.method(valueType, c.current(), "Pop", caller))
}

// popUnder pops the second operand of an instruction for which input keeps its order.
func (c *compiler) popUnder(top flow.Value) operands {
	if y, held := c.Pop(c.current()); held {
		return operands{y, top}
	}
	below := c.below(c.current())
	if below == nothing && c.level > 0 && len(c.Stacks[c.caller].Top) > 0 {
		return operands{top, c.implicit()}
	}
	caller, read := c.input()
	pair := c.Results(c.method(ir.Type{}, c.current(), "PopUnder", caller, c.boxed(top)), valueType, valueType)
	return operands{c.unboxed(below.Join(top.Type).Join(zero), pair[0]), c.unboxed(top.Join(read), pair[1])}
}

// peek returns the top of the current stack, which may be none.
func (c *compiler) peek() flow.Value {
	if v, held := c.Peek(c.current()); held {
		return v
	}
	if below := c.below(c.current()); below != nothing {
		return c.Define(below.Join(noValue.Type), ir.Method(ir.Reads, valueType, c.pointers[c.current()], "Top"))
	}
	return noValue
}

// length returns how many values the current stack has.
func (c *compiler) length() flow.Value {
	held := len(c.held())
	if c.below(c.current()) == nothing {
		return constant(int64(held))
	}
	const most = 1 << 48 // more than any memory holds
	inMemory := ir.Method(ir.Reads, ir.Int64, c.pointers[c.current()], "Len")
	return c.bounded(types.Between(int64(held), most), ir.Binary(inMemory, token.ADD, int64Of(int64(held))))
}

// ifEmpty lowers code that runs only if the current stack is empty.
func (c *compiler) ifEmpty(lower func()) {
	if len(c.held()) == 0 {
		c.If(ir.Not(c.truth(c.length())), lower, nil)
	}
}

func (c *compiler) pushLength(operands) { c.push(c.length()) }

func (c *compiler) drop(operands) {}

func (c *compiler) flip(o operands) {
	c.push(o.x)
	c.push(o.y)
}

func (c *compiler) duplicate(operands) {
	if v, held := c.Peek(c.current()); held {
		c.push(v)
	} else if c.below(c.current()) != nothing {
		c.do(c.current(), "Duplicate")
	}
}

func (c *compiler) save(operands) { c.Registers[c.level] = c.peek() }

func (c *compiler) load(operands) {
	switch backup := c.Registers[c.level]; {
	case backup.Kinds == none:
		c.fail("the backup cell is empty")
	case backup.Kinds == saved:
		c.copyAll(c.current(), c.savedStack())
	case backup.Kinds&saved != 0:
		c.spill(c.savedStack())
		c.pushInMemory(backup.Meet(anyNumber).Join(c.below(c.savedStack())), "Load", backup.Expr, c.pointers[c.savedStack()])
	case backup.Kinds&none != 0:
		c.Registers[c.level] = c.unboxed(backup.Meet(anyNumber), c.checked(valueType, "Backup", backup.Expr))
		fallthrough
	default:
		c.push(c.Registers[c.level])
	}
}

// heldSlot returns the place of the held slot that a constant index names, or nil.
//
// Rule "slot": I and W move such slots at no cost.
func (c *compiler) heldSlot(index flow.Value) *flow.Value {
	held := c.held()
	i, ok := constantOf(index)
	if i < 0 {
		i += int64(len(held))
	} else if c.below(c.current()) != nothing {
		return nil
	}
	if !ok || i < 0 || i >= int64(len(held)) {
		return nil
	}
	return &held[i]
}

// checkIndices fails if the stack is all held and an index cannot be inside it.
func (c *compiler) checkIndices(indices ...flow.Value) (ok bool) {
	size := int64(len(c.held()))
	outside := func(index flow.Value) bool { return !overlaps(index.Range, types.Between(-size, size-1)) }
	if c.below(c.current()) == nothing && slices.ContainsFunc(indices, outside) {
		c.fail("the index is outside the stack")
	}
	return c.Reachable()
}

func (c *compiler) pushIndexed(o operands) {
	if slot := c.heldSlot(o.x); slot != nil {
		c.push(*slot)
	} else if c.checkIndices(o.x) {
		c.push(c.inspect(func(stack ir.Expr) flow.Value {
			return c.unboxed(c.below(c.current()), ir.Method(ir.Writes, valueType, stack, "Index", c.clamped(o.x), c.Pos()))
		}))
	}
}

func (c *compiler) swap(o operands) {
	stack, held := c.current(), c.held()
	all := c.below(stack)
	for _, v := range held {
		all = all.Join(v.Type)
	}
	switch y, x := c.heldSlot(o.y), c.heldSlot(o.x); {
	case y != nil && x != nil:
		*y, *x = *x, *y
	case !c.checkIndices(o.y, o.x):
	case len(held) > 0 && isInt64(all):
		// Rule "store": the top stays in a variable, as it is mostly swapped in and dropped.
		if _, known := constantOf(o.y); known {
			o.y, o.x = o.x, o.y
		}
		top, _ := c.Pop(stack)
		c.spill(stack)
		c.stored(stack, all)
		c.push(c.Define(all, c.method(ir.Int64, stack, "Exchange", top.Expr, c.clamped(o.y), c.clamped(o.x))))
	default:
		c.pushInMemory(nothing, "Swap", c.clamped(o.y), c.clamped(o.x))
	}
}

func (c *compiler) contains(o operands) {
	c.push(c.inspect(func(stack ir.Expr) flow.Value {
		return c.bit(ir.Method(ir.Reads, ir.Bool, stack, "Contains", c.boxed(o.x)))
	}))
}

// inspect lowers code that reads all of the current stack in memory, and changes nothing.
//
// Rule "temporary spill": the top slots, which tend to be a loop's counters, are in memory
// for that moment only, and so keep their types.
func (c *compiler) inspect(look func(stack ir.Expr) flow.Value) flow.Value {
	const lent = 2
	stack := c.current()
	c.SpillBelow(stack, lent)
	kept := slices.Clone(c.held())
	c.spill(stack)
	result := look(c.pointers[stack])
	for range kept {
		c.take()
	}
	c.Stacks[stack].Top = kept
	return result
}
