package lower

import (
	"go/token"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// These are the loops whose blocks are known. Each says in ir what its function in the
// runtime does with any block, and the cross-check of the tests holds the two together.

// inlining returns the lowering of a loop whose block, the last operand, can be inlined.
func inlining(lower func(c *compiler, v []flow.Value, body *code)) lowering {
	return func(c *compiler, v []flow.Value) bool {
		body := c.inlinable(v[len(v)-1])
		if body != nil {
			c.echo(body)
			lower(c, v, body)
		}
		return body != nil
	}
}

func addLoops(r *rules) {
	r.Add(runtime.Map, collecting(false))
	r.Add(runtime.Filter, collecting(true))
	r.Add(runtime.MapLines, printing(false))
	r.Add(runtime.FilterLines, printing(true))
	r.Add(runtime.ForEach, inlining((*compiler).forEach))
	r.Add(runtime.Reduce, inlining(func(c *compiler, v []flow.Value, body *code) {
		if !body.cancels { // so the loop stays in the block of the stages before it, and fuses with them
			c.reduce(v[0], body, nil)
			return
		}
		c.Block(func(end *flow.Label) { c.reduce(v[0], body, end.Jump) })
	}))
	r.Add(runtime.ReduceLine, inlining((*compiler).reduceLine))
	r.Add(runtime.Collect, inlining((*compiler).scan))
	r.Add(runtime.CrossMap, inlining((*compiler).crossMap))
	r.Add(runtime.CrossMapLines, inlining((*compiler).crossMapLines))

	r.Add(runtime.Times, inlining(func(c *compiler, v []flow.Value, body *code) { c.times(v[0], body, false) }))
	r.Add(runtime.TimesRest, inlining(func(c *compiler, v []flow.Value, body *code) { c.times(v[0], body, true) }))
	r.Add(runtime.TimesFromInput, inlining((*compiler).timesFromInput))
}

// collecting returns the lowering of a map or a filter that gives an array.
func collecting(filter bool) lowering {
	return inlining(func(c *compiler, v []flow.Value, body *code) {
		c.over(v[0], body, func(s source) { c.PushMain(c.produce(s, filter || body.cancels, c.mapping(body, filter))) })
	})
}

// printing returns the lowering of a map or a filter that prints its items.
func printing(filter bool) lowering {
	return inlining(func(c *compiler, v []flow.Value, body *code) {
		c.over(v[0], body, func(s source) {
			c.each(s, func(item, index flow.Value, next func()) {
				c.mapping(body, filter)(item, index, func(result flow.Value) { c.print(result, true) }, next)
			})
		})
	})
}

func (c *compiler) forEach(v []flow.Value, body *code) {
	c.over(v[0], body, func(s source) {
		c.each(s, func(item, index flow.Value, _ func()) { c.run(body, c.frameFor(index, item), 0, nil) })
	})
}

// reduce pushes the first item, and runs a block on each of the others.
func (c *compiler) reduce(items flow.Value, body *code, cancelled func()) {
	fail := func() { c.Exit(abi.NothingToReduce) }
	run := func(item, index flow.Value, _ func()) { c.run(body, c.frameFor(index, item), 0, cancelled) }
	c.over(items, body, func(s source) {
		if s.IsIndexed() {
			c.If(ir.Binary(s.Len, token.EQL, abi.Int(0)), fail, nil)
			if c.Reachable() {
				c.PushMain(s.At(abi.Constant(0)))
				s.Stream = s.Drop(abi.Constant(1))
				c.each(s, run)
			}
			return
		}
		if body.cancels { // which leaves out the items after it
			s.shows()
		}
		// The first item is known only inside the loop. Until then a stand-in keeps its place.
		first, started := s.Item(), c.Variable("started", ir.BoolOf(false))
		c.PushMain(c.Streams.NewCell("first", first.Type, nil).Get())
		sure := s.Count.Low() > 0
		c.each(s, func(item, index flow.Value, next func()) {
			c.If(started, func() { run(item, c.Streams.Minus(index, abi.Constant(1)), next) }, func() {
				c.Set(started, ir.BoolOf(true))
				c.pop()
				c.PushMain(item)
			})
		})
		if !sure {
			c.If(ir.Not(started), fail, nil)
		}
	})
}

func (c *compiler) reduceLine(v []flow.Value, body *code) {
	c.reduce(v[0], body, c.leave)
	if !c.Reachable() {
		return
	}
	if result, ok := c.pop(); ok {
		c.print(result, true)
	}
}

// scan lowers C with a block. On one element, the loop gives what the runtime does without one.
func (c *compiler) scan(v []flow.Value, body *code) {
	items := c.AssumeKinds(c.Materialise(v[0]), lattice.Full)
	c.Split(items, lattice.Empty, func(a flow.Value) { c.PushMain(a) }, func(a flow.Value) {
		all := c.OpenIndexed(a, true)
		first := all.At(abi.Constant(0))
		c.PushMain(first)
		rest := source{all.Drop(abi.Constant(1)).Sequential(), 0, func() {}}
		carried := c.extend(rest, false, func(item, index flow.Value, yield stream.Yield, _ func()) {
			c.run(body, c.frameFor(index, item), 0, nil)
			if !c.Reachable() {
				return
			}
			if result, ok := c.peek(false); ok {
				yield(result)
			}
		})
		head := c.Streams.Once(types.Exactly(1), func(yield stream.Yield) { yield(c.Stored(first)) })
		results := c.Defer(head.Concat(rest.Map(c.Stored)), carried, 1)
		if _, ok := c.pop(); ok {
			c.PushMain(results)
		}
	})
}

// crossing returns the step of the inner loop of K, for the item of a row.
func (c *compiler) crossing(first, row flow.Value, body *code) step {
	return func(second, column flow.Value, yield stream.Yield, next func()) {
		f := c.frameFor(column, first, second)
		f.registers[regOuter-regItem] = row
		if cell, ok := c.applyTo(body, f, next); ok {
			if cell.Kinds&lattice.Block != 0 {
				c.BlocksBecomeValues()
			}
			yield(cell)
		}
	}
}

// crossed returns the sources of K. The second is read once for each item of the first.
func (c *compiler) crossed(v []flow.Value) (rows, columns flow.Value) {
	rows, columns = c.asSource(v[0]), c.asSource(v[1])
	c.Reuse(rows)
	c.Reuse(columns)
	return rows, columns
}

func (c *compiler) crossMap(v []flow.Value, body *code) {
	rows, columns := c.crossed(v)
	c.PushMain(c.produce(c.open(rows, body), false, func(item, y flow.Value, yield stream.Yield, _ func()) {
		yield(c.produce(c.open(columns, body), body.cancels, c.crossing(item, y, body)))
	}))
}

func (c *compiler) crossMapLines(v []flow.Value, body *code) {
	rows, columns := c.crossed(v)
	c.each(c.open(rows, body), func(first, y flow.Value, _ func()) {
		c.each(c.open(columns, body), func(second, x flow.Value, next func()) {
			c.crossing(first, y, body)(second, x, func(cell flow.Value) { c.print(c.List(cell), false) }, next)
		})
		if c.Reachable() {
			c.print(c.List(), true)
		}
	})
}

// times lowers a loop with a count, whose iterations may have their numbers as items.
func (c *compiler) times(count flow.Value, body *code, numbered bool) {
	c.eachIndex(c.countTo(count, 1), func(item, index flow.Value, _ *flow.Loop) {
		f := c.frameFor(index)
		if numbered {
			f = c.frameFor(index, item)
			f.pushed = nil
		}
		c.run(body, f, 0, nil)
	})
}

func (c *compiler) timesFromInput(v []flow.Value, body *code) {
	c.popInput(false)
	if !c.Reachable() {
		return
	}
	count, _ := c.pop()
	c.Evidence.Fails = c.Evidence.Fails || count.Kinds&lattice.Integer == 0
	c.Split(count, lattice.Integer,
		func(count flow.Value) { c.times(count, body, false) },
		func(count flow.Value) { c.mismatch("N", []flow.Value{count, v[0]}) })
}

// repeat lowers w and W, with the block on top of the stack or else with the rest of the block.
func (c *compiler) repeat() {
	top, ok := c.peekForBlock()
	if !ok {
		return
	}
	meanings := meaning.Named(c.here.Text)
	c.here.restIsDynamic = top.Kinds&lattice.Block != 0 && top.Kinds != lattice.Block
	c.Split(top, lattice.Block, func(v flow.Value) {
		if _, ok := c.pop(); ok {
			c.repeatBlock(meanings[0], v)
		}
	}, func(flow.Value) {
		c.repeatBlock(meanings[1], c.restOfBlock())
		if c.Reachable() {
			c.leave()
		}
	})
}

func (c *compiler) repeatBlock(m *meaning.Meaning, block flow.Value) {
	c.noteMeaning(m)
	body := c.inlinable(block)
	if body == nil {
		c.call(m, []flow.Value{block})
		return
	}
	c.echo(body)
	c.Effects.Writes++ // it may never end
	next := c.Variable("i", abi.Int(0))
	c.endlessLoop(func(l *flow.Loop, top func()) {
		top()
		f := c.frameFor(c.Streams.Tick(next, lattice.MaxCount))
		if m.Is(runtime.Forever) {
			c.run(body, f, 0, l.Break)
		} else if again, ok := c.applyTo(body, f, l.Break); ok {
			c.Branch(again, nil, l.Break)
		}
	})
}
