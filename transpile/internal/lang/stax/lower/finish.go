package lower

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
)

// finish lowers the end of the program.
func (c *compiler) finish() {
	c.At, c.here, c.Evidence.Current = rt.Pos(len(c.program.Source)), &instruction{note: &ir.Note{}}, -1
	if top := c.held(1); top != nil && c.blocks[top[0].Expr] != nil {
		c.Pop(gen.MainStack)
		c.callBlock(top[0])
		if !c.Reachable() {
			return
		}
	}
	top := c.held(1)
	kinds := c.hiddenKinds()
	if top != nil {
		kinds = top[0].Kinds
	}
	if kinds&lattice.Block == 0 {
		c.stop()
		return
	}
	c.outside(func() { c.Do(c.Call(abi.Finish)) })
}

// stop ends the program, which prints the top value if it has printed nothing.
func (c *compiler) stop() {
	c.Effects.Writes++
	c.assumePrinted()
	if c.Registers[regPrinted].Kinds == lattice.Truth {
		c.Exit(abi.Exhausted)
		return
	}
	if c.Speculative && c.held(1) == nil && len(c.Stacks[gen.InputStack].Top) == 0 && c.Outermost {
		if c.Stacks[gen.MainStack].Below != lattice.Bottom {
			c.noteMemoryRead()
		}
		c.Exit(abi.Stop) // on whatever input is left, of any shape
		return
	}
	top, ok := c.fetch(true)
	if text, known := c.printedText(top); known {
		c.Exit(abi.StopWithText, text)
	} else if ok {
		c.Exit(abi.StopWith, abi.Convert(top.Expr, abi.ValueType))
	}
}
