package lower

import (
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
)

// Golfers leave values on the stack where dropping them would cost a byte. The block of
// `m{i2%f` never uses its item, so the stack grows by every character of the input.
// Those pushes are dead stores if nothing reads the stack's memory afterwards. Speculative
// code supposes so, and leaves them out. If a read turns up, the program is lowered again.

// deadPushes is what a pass knows of the pushes that it may leave out.
type deadPushes struct {
	omitted     bool // some have been
	readsRepeat bool // the memory is read in a loop or a function, and so perhaps after any push
}

// omitsPush reports whether a push on the main stack's memory can be left out here.
// One in a loop that may never end stays, so that such a program still runs out of memory.
func (c *compiler) omitsPush(values []flow.Value) bool {
	if !c.Speculative || !c.Outermost || c.LoopDepth == 0 || c.endless {
		return false
	}
	mayRun := lattice.JoinOf(values).Kinds&lattice.Block != 0 // as a block does that is on top at the end
	if mayRun || c.pushesAreRead || c.deadPushes.readsRepeat {
		return false
	}
	c.deadPushes.omitted = true
	return true
}

// noteMemoryRead records that the code may read the main stack's memory here.
func (c *compiler) noteMemoryRead() {
	if c.deadPushes.omitted && !c.pushesAreRead {
		c.pushesAreRead = true
		c.Retry()
	}
	c.deadPushes.readsRepeat = c.deadPushes.readsRepeat || c.LoopDepth > 0 || !c.Outermost
}

// assumePrinted spares the end of the program its read of the top value, if that may have been left out.
func (c *compiler) assumePrinted() {
	if c.deadPushes.omitted && c.held(1) == nil && c.Stacks[gen.MainStack].Below != lattice.Bottom {
		c.Registers[regPrinted] = c.AssumeKinds(c.Registers[regPrinted], lattice.Truth)
	}
}

// endlessly lowers a loop that may never end.
func (c *compiler) endlessly(loop func()) {
	outer := c.endless
	c.endless = true
	loop()
	c.endless = outer
}

// endlessLoop is [gen.Emitter.Loop] for such a loop.
func (c *compiler) endlessLoop(body func(l *flow.Loop, top func())) {
	c.endlessly(func() { c.Loop(false, body) })
}
