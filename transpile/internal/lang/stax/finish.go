package stax

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// finish lowers the end of the program.
func (c *compiler) finish() {
	c.At, c.here, c.evidence.current = rt.Pos(len(c.program.Source)), &instruction{note: &ir.Note{}}, -1
	if top := c.held(1); top != nil && c.blocks[top[0].Expr] != nil {
		c.Pop(mainStack)
		if c.callBlock(top[0]); !c.Reachable() {
			return
		}
	}
	top := c.held(1)
	kinds := c.hiddenKinds()
	if top != nil {
		kinds = top[0].Kinds
	}
	if kinds&block == 0 {
		c.stop()
		return
	}
	c.outside(func() { c.Do(ir.Call(ir.Exits, nothing, runtimePath, "Finish", c.site())) })
}

// stop ends the program, which prints the top value if it has printed nothing.
func (c *compiler) stop() {
	c.effects.writes++
	if c.Registers[regPrinted].Kinds == truth {
		c.exit("Exhausted")
		return
	}
	if c.speculative && c.held(1) == nil && len(c.Stacks[inputStack].Top) == 0 && c.outermost {
		c.exit("Stop") // on whatever input is left, of any shape
		return
	}
	top, ok := c.fetch(true)
	if text, known := c.printedText(top); known {
		c.exit("StopWithText", text)
	} else if ok {
		c.exit("StopWith", convert(top.Expr, valueType))
	}
}
