package lower

import (
	"go/token"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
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
	if _, known := lattice.LenOf(a.Type).Constant(); known || !c.Speculative || c.arities.open == 0 {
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
	c.Assume(ir.Binary(c.Length(a).Expr, token.EQL, abi.Int(length)))
	return c.Narrow(a, lattice.ArrayOf(lattice.ElemOf(a.Type), types.Exactly(length)))
}

// balanced lowers a block that should leave the main stack deeper by growth, and
// corrects the guess that it has relied on if it does not.
func (c *compiler) balanced(growth int, lower func()) {
	depth := func() int { return len(c.Stacks[gen.MainStack].Top) + len(c.Stacks[gen.InputStack].Top) }
	outer, want, underflows := c.arities.latest, depth()+growth, c.Effects.Underflows
	c.arities.latest = nil
	c.arities.open++
	lower()
	c.arities.open--
	if growth > 0 && c.Reachable() && depth() != want {
		c.Evidence.Odd(c.At, meaning.Unusual)
	}
	// A block that only sums may find nothing to add to at first.
	short := !c.Reachable() || growth > 0 && c.Effects.Underflows > underflows
	if guess := c.arities.latest; guess != nil && (short || depth() != want) {
		guess.corrections++
		if !short {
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
