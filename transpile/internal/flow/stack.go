package flow

import (
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

const (
	// maxHeld bounds the held slots of a stack, and so the cost of a state.
	maxHeld lang.Threshold = 24
	// maxRun is the bound while only constants are pushed: a long run of them
	// is spilled at once, as data.
	maxRun lang.Threshold = 4096
)

// Push holds v as the new top of a stack.
func (b *Builder) Push(stack int, v Value) {
	_, variable := v.Expr.(*ir.Var)
	held := len(b.Stacks[stack].Top)
	if held >= b.config.Limit(maxRun) || variable && held >= b.config.Limit(maxHeld) {
		b.SpillBelow(stack, b.config.Limit(maxHeld)/4)
	}
	b.Stacks[stack].Top = append(b.Stacks[stack].Top, v)
}

// Pop takes the top of a stack if the compiler holds it. Otherwise the language
// must take it from memory, where it is of the stack's Below type, or
// missing. If Below is the bottom, the stack is empty.
func (b *Builder) Pop(stack int) (v Value, held bool) {
	v, held = b.Peek(stack)
	if held {
		s := &b.Stacks[stack]
		s.Top = s.Top[:len(s.Top)-1]
	}
	return v, held
}

// Peek is like Pop, but leaves the slot.
func (b *Builder) Peek(stack int) (v Value, held bool) {
	s := &b.Stacks[stack]
	if len(s.Top) == 0 {
		b.fetches[stack]++
		b.demand(stack)
		b.touch(stack)
		return Value{}, false
	}
	return s.Top[len(s.Top)-1], true
}

// Spill moves all of a stack to memory, for an instruction that uses it there.
func (b *Builder) Spill(stack int) {
	b.Expose(stack)
	b.SpillBelow(stack, 0)
}

// SpillBelow moves all but the top keep slots of a stack to memory.
func (b *Builder) SpillBelow(stack, keep int) {
	s := &b.Stacks[stack]
	excess := len(s.Top) - keep
	if excess <= 0 {
		return
	}
	b.Expose(stack)
	b.domain.Spill(stack, s.Top[:excess])
	for _, v := range s.Top[:excess] {
		s.Below = s.Below.Join(v.Type)
	}
	s.Top = s.Top[excess:]
}

// limitHeld bounds the state before it is copied.
func (b *Builder) limitHeld() {
	for i := range b.Stacks {
		if len(b.Stacks[i].Top) > b.config.Limit(maxHeld) {
			b.SpillBelow(i, b.config.Limit(maxHeld)/4)
		}
	}
}
