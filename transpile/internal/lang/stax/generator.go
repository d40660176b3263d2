package stax

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/types"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// A generation is a g whose blocks are inlined.
type generation struct {
	runtime.GeneratorMode
	name         string
	step, filter *code
	short        bool // the step is the rest of the block
}

// generator lowers g.
func (c loops) generator(n *syntax.Node) {
	mode, ok := runtime.ParseGeneratorMode(n.Text)
	if !ok {
		c.unknown("g" + n.Text)
		return
	}
	c.here.mayPass = true
	if g, ok := c.knownGeneration(n, mode); ok {
		c.generate(g)
		return
	}
	rest := ir.Expr(ir.Zero(blockType))
	if top := c.held(1); top == nil || top[0].Kinds != block || n.Closed {
		rest, c.here.restRuns = c.restOfBlock().Expr, true
	}
	call := c.runtimeCall(ir.Writes, flowType, "Generate", ir.StringOf(n.Text), ir.BoolOf(n.Closed), rest)
	if c.flowing(call, "g"); n.Closed {
		c.leave()
	}
}

// knownGeneration pops the blocks of a generator, if it is known which they are.
func (c loops) knownGeneration(n *syntax.Node, mode runtime.GeneratorMode) (g generation, ok bool) {
	g = generation{GeneratorMode: mode, name: n.Text}
	// at returns the known block at a depth or, if that is sure to be no block, nil.
	at := func(depth int) (b *code, sure bool) {
		if held := c.held(depth + 1); held != nil {
			b = c.inlinable(held[0])
			return b, b != nil || held[0].Kinds&block == 0
		}
		return nil, (c.possible()|c.hiddenKinds())&block == 0
	}
	blocks := 0
	top, ok := at(0)
	if g.short = top == nil || n.Closed; g.short {
		g.step, g.filter = c.inlinable(c.restOfBlock()), top
	} else if g.step, blocks = top, 1; ok {
		g.filter, ok = at(1)
	}
	if !ok || g.step == nil || g.filter == nil && mode.Stop == 'f' || c.generic {
		return g, false
	}
	if g.filter != nil {
		blocks++
	}
	for range blocks {
		c.pop()
	}
	return g, true
}

func (c loops) generate(g generation) {
	c.effects.writes++
	argument, ok := constantOf(0), true
	if g.filter == nil {
		_, ok = c.peek(false)
	}
	if ok && g.TakesArgument() {
		argument, ok = c.pop()
	}
	if !ok {
		return
	}
	generator := c.Let(c.runtimeCall(ir.Writes, ir.TypeFor[*runtime.Generator](), "NewGenerator", ir.StringOf(g.name), c.box(argument)))
	nothingAsked := ir.Expr(ir.BoolOf(false))
	if g.TakesArgument() && g.Stop != 't' && argument.Kinds&integer != 0 {
		// A count of 0, or an index of -1, leaves the first value where it is.
		asked := map[byte]int64{'n': 0, 'e': -1}[g.Stop]
		if !argument.Kinds.Within(integer) || argument.Range.Has(asked) {
			nothingAsked = ir.Binary(asInt(argument), token.EQL, intOf(asked))
		}
	}
	c.If(nothingAsked, func() { c.push(c.text("")) }, func() {
		held := c.generatorLoop(g, generator)
		if !c.Reachable() {
			return
		}
		t := listOf(held)
		if g.Single() {
			t = held
		}
		result := c.unbox(t, ir.Method(ir.Writes, valueType, generator, "Result"))
		if g.short && !g.Single() {
			c.Do(c.runtimeCall(ir.Writes, nothing, "PrintLines", result.Expr))
		} else {
			c.push(result)
		}
	})
	if g.short && c.Reachable() {
		c.leave()
	}
}

// generatorLoop lowers the loop, and returns the type of its values.
func (c loops) generatorLoop(g generation, generator ir.Expr) (held types.Type) {
	next, outerLoops := c.variable("i", intOf(0)), len(c.regions.open)
	c.Block(func(end *flow.Label) {
		c.loop(func(l *flow.Loop) {
			l.While(ir.Method(ir.Reads, ir.Bool, generator, "Wants"))
			c.Poll()
			cancelled := l.Continue
			if g.Stop == 'c' {
				cancelled = end.Jump
			}
			v, passed, ok := c.generated(g, c.tick(next, maxCount), cancelled)
			if ok && g.Stop == 'f' {
				l.While(passed)
			}
			if !c.Reachable() {
				return
			}
			c.regions.escape(v.Type, outerLoops)
			held = held.Join(v.Type)
			if c.Do(ir.Method(ir.Writes, nothing, generator, "Offer", c.box(v), passed)); g.Popping {
				c.pop()
			}
		})
		if !g.Popping {
			c.pop()
		}
	})
	return held
}

// generated lowers the step and the filter of an iteration. The value stays on the stack.
func (c loops) generated(g generation, index flow.Value, cancelled func()) (v flow.Value, passed ir.Expr, ok bool) {
	seeing := func(item flow.Value) frame {
		f := c.frameFor(index, item)
		f.pushed = nil
		return f
	}
	if v, ok = c.peek(false); !ok {
		return v, nil, false
	}
	c.If(ir.Binary(ir.BoolOf(g.Popping), token.LOR, ir.Binary(index.Expr, token.GTR, intOf(0))), func() {
		if len(g.step.nodes) > 0 {
			c.run(g.step, seeing(v), int(runtime.Bit(g.Popping)), cancelled)
		} else {
			c.choose(c.meanings["^"], nil)
		}
	}, nil)
	if ok = c.Reachable(); ok {
		v, ok = c.peek(false)
	}
	if ok && !g.Single() {
		v = c.fit(v)
	}
	if !ok || g.filter == nil {
		return v, ir.BoolOf(true), ok
	}
	var result flow.Value
	c.Instance("filter", func() { result, ok = c.applyTo(g.filter, seeing(v), cancelled) })
	if ok {
		c.push(v)
		passed = c.Let(c.truthOf(result))
	}
	return v, passed, ok
}
