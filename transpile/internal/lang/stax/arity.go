package stax

import (
	"go/token"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// After E on a row of unknown length, the depth of the stack is unknown too. But
// the block of a loop nearly always leaves the stack as deep as it found it. So
// speculative code guesses the length, and corrects the guess until that holds.

const (
	firstArity = 2
	maxArity   = 6
)

// An arity is a guess at the length of the rows that one E takes apart.
type arity struct {
	length      int // or 0, once guessing is given up
	corrections int
}

type arities struct {
	bySite map[rt.Pos]*arity
	latest *arity // that the block being lowered has relied on
	open   int    // how many blocks that can correct a guess are being lowered
}

// assumeArity narrows an array to the length that is guessed for the current instruction.
func (c *compiler) assumeArity(a flow.Value) flow.Value {
	if _, known := lenOf(a.Type).Constant(); known || !c.speculative || c.arities.open == 0 {
		return a
	}
	guess := c.arities.bySite[c.At]
	if guess == nil {
		guess = &arity{length: firstArity}
		c.arities.bySite[c.At] = guess
	}
	length := int64(guess.length)
	if length == 0 || !a.Len.Has(length) {
		return a
	}
	c.arities.latest = guess
	c.assume(ir.Binary(c.length(a), token.EQL, intOf(length)))
	return c.narrow(a, arrayOf(elemOf(a.Type), types.Exactly(length)))
}

// balanced lowers a block that should leave the main stack deeper by growth, and
// corrects the guess that it has relied on if it does not.
func (c *compiler) balanced(growth int, lower func()) {
	depth := func() int { return len(c.Stacks[mainStack].Top) + len(c.Stacks[inputStack].Top) }
	outer, want, underflows := c.arities.latest, depth()+growth, c.effects.underflows
	c.arities.latest = nil
	c.arities.open++
	lower()
	c.arities.open--
	if growth > 0 && c.Reachable() && depth() != want {
		c.evidence.odd(c.At)
	}
	// A block that only sums may find nothing to add to at first.
	short := !c.Reachable() || growth > 0 && c.effects.underflows > underflows
	if guess := c.arities.latest; guess != nil && (short || depth() != want) {
		if guess.corrections++; !short {
			guess.length -= depth() - want
		} else {
			guess.length++
		}
		if guess.length < 1 || guess.length > maxArity || guess.corrections > maxArity {
			guess.length = 0
		}
		c.Retry()
	}
	c.arities.latest = outer
}
