package lower

import (
	"go/token"
	"math"
	"strconv"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/lang/stax/shape"
)

// maxUnrolled is the size of the largest block that D or B runs without a loop, which would widen its types.
const maxUnrolled lang.Threshold = 40

func addBlocks(r *rules) {
	running := func(times int) lowering {
		return func(c *compiler, v []flow.Value) bool {
			switch body := c.inlinable(v[0]); {
			case body == nil:
				return false
			case body.size > c.Options.Limit(maxUnrolled):
				c.eachIndex(c.countTo(abi.Constant(int64(times)), 0), func(_, _ flow.Value, _ *flow.Loop) { c.callBlock(v[0]) })
			default:
				for i := 0; i < times && c.Reachable(); i++ {
					c.Instance(strconv.Itoa(i), func() { c.callBlock(v[0]) })
				}
			}
			return true
		}
	}
	r.Add(runtime.Run, meaning.Always(func(c *compiler, v []flow.Value) { c.callBlock(v[0]) }))
	r.Add(runtime.RunTwice, running(2))
	r.Add(runtime.RunThrice, running(3))
	r.Add(runtime.RunIf, meaning.Always(func(c *compiler, v []flow.Value) {
		c.Branch(v[0], func() { c.callBlock(v[1]) }, nil)
	}))
	r.Add(runtime.Either, meaning.Always(func(c *compiler, v []flow.Value) {
		choosing := func(chosen flow.Value) func() {
			return func() { c.Split(chosen, lattice.Block, c.callBlock, func(v flow.Value) { c.PushMain(v) }) }
		}
		c.Branch(v[0], choosing(v[1]), choosing(v[2]))
	}))
	r.Add(runtime.Cancel, meaning.Always(func(c *compiler, v []flow.Value) { c.Branch(v[0], c.cancel, nil) }))
	r.Add(runtime.Contend, meaning.Always(func(c *compiler, v []flow.Value) {
		c.PushMain(v[0])
		c.Branch(v[0], nil, func() {
			c.pop()
			c.cancel()
		})
	}))
	r.Add(runtime.Leave, meaning.Always(func(c *compiler, _ []flow.Value) { c.leave() }))
	r.Add(runtime.Item, meaning.Always(func(c *compiler, _ []flow.Value) { c.item() }))
	r.Add(runtime.LoopIndex, meaning.Always(func(c *compiler, _ []flow.Value) { c.pushIndex() }))
	r.Add(runtime.OuterIndex, meaning.Always(func(c *compiler, _ []flow.Value) {
		c.PushMain(c.loopIndex(regOuter, gen.Droppable(c.CallFunc(runtime.OuterIndex))))
	}))
	r.Add(runtime.IndexParity, meaning.Always(func(c *compiler, _ []flow.Value) {
		c.PushMain(c.Arithmetic(c.innermostIndex(), token.REM, abi.Constant(2)))
	}))
}

// item lowers _.
func (c *compiler) item() {
	c.splitRegister(regItem, func() {
		if !c.Outermost {
			c.onMachine(func() { c.Do(c.CallFunc(runtime.Item)) })
			return
		}
		c.Effects.Writes++
		if c.shape == nil {
			c.Evidence.TouchInput()
		}
		input := c.Define(lattice.ListOf(lattice.AnyChar), c.Call(abi.Input))
		if c.shape != nil {
			input = c.expect(abi.Expect, c.Box(input), shape.Line)
		}
		c.PushMain(input)
	}, func(item flow.Value) {
		c.PushMain(item)
		c.splitRegister(regSecond, nil, func(second flow.Value) { c.PushMain(second) })
	})
}

// pushIndex lowers i.
func (c *compiler) pushIndex() {
	c.splitRegister(regIndex, func() {
		if !c.Outermost {
			c.If(abi.InLoop.Call(c.Machine), func() { c.PushMain(c.innermostIndex()) }, nil)
		}
	}, func(flow.Value) { c.PushMain(c.innermostIndex()) })
}

func (c *compiler) innermostIndex() flow.Value {
	return c.loopIndex(regIndex, abi.Index.Call(c.Machine))
}

// loopIndex returns an index from its register or, where no inlined loop has set that, from the machine.
func (c *compiler) loopIndex(r int, fromMachine ir.Expr) flow.Value {
	v := c.Registers[r]
	switch {
	case lattice.IsSmall(v.Type):
		return v
	case v.Kinds == lattice.None && c.Outermost:
		return abi.Constant(0)
	}
	index := c.Variable("index", fromMachine)
	c.If(ir.Not(c.Is(v, lattice.None)), func() { c.Set(index, abi.AsInt(v)) }, nil)
	return flow.Value{Type: lattice.UpTo(math.MaxInt64), Expr: index}
}
