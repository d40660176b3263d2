package stax

import (
	"go/token"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The loops with known blocks. Each says in Go what its function in the runtime
// does with any block; the cross-check of the tests holds the two together.

// A loopLowering lowers a loop whose block, the last operand, is inlined.
type loopLowering func(c loops, operands []flow.Value, body *code)

func inlining(lower loopLowering) lowering {
	return func(c *compiler, v []flow.Value) bool {
		body := c.inlinable(v[len(v)-1])
		if body != nil {
			loops{c}.echo(body)
			lower(loops{c}, v, body)
		}
		return body != nil
	}
}

func loopRules() []rule {
	consuming := func(reduces bool) lowering {
		return inlining(func(c loops, v []flow.Value, body *code) {
			c.over(v[0], body, func(s *stream) { c.consume(s, body, reduces, &footprint{}) })
		})
	}
	return []rule{
		{runtime.Map, inlining(func(c loops, v []flow.Value, body *code) { c.pipeline(v[0], body, false) })},
		{runtime.Filter, inlining(func(c loops, v []flow.Value, body *code) { c.pipeline(v[0], body, true) })},
		{runtime.ForEach, consuming(false)}, {runtime.Reduce, consuming(true)},
		{runtime.MapLines, printing(false)}, {runtime.FilterLines, printing(true)},
		{runtime.ReduceLine, inlining(loops.reduceLine)}, {runtime.Collect, inlining(loops.scan)},
		{runtime.CrossMap, inlining(loops.crossMap)}, {runtime.CrossMapLines, inlining(loops.crossMapLines)},
		{runtime.Times, inlining(func(c loops, v []flow.Value, body *code) { c.times(v[0], body, false) })},
		{runtime.TimesRest, inlining(func(c loops, v []flow.Value, body *code) { c.times(v[0], body, true) })},
		{runtime.TimesFromInput, inlining(loops.timesFromInput)},
		{runtime.TakeWhile, seeking(false, false, slicing("PadRight"))}, {runtime.TakeWhileLast, seeking(true, false, slicing("PadLeft"))},
		{runtime.DropWhile, seeking(false, false, slicing("RemoveLeft"))}, {runtime.DropWhileLast, seeking(true, false, slicing("RemoveRight"))},
		{runtime.IndexBy, seeking(false, true, loops.foundIndex)},
		{runtime.FindFirst, seeking(false, true, finding(false))}, {runtime.FindLast, seeking(true, true, finding(true))},
		{runtime.SortBy, keyed("SortByKeys", "reordered")}, {runtime.IndicesBy, keyed("TruthyIndices", "indices")},
		{runtime.LeastBy, keyed("LeastByKeys", "same")}, {runtime.GreatestBy, keyed("GreatestByKeys", "same")},
		{runtime.GroupBy, keyed("GroupByKeys", "groups")}, {runtime.CutBy, keyed("CutByKeys", "groups")},
	}
}

// echo has the current instruction's loops show it in a comment, with the block that stands beside it.
func (c loops) echo(body *code) {
	switch in := c.here; {
	case body.role == restRole && len(body.nodes) > 0:
		in.echo = span{in.At, body.nodes[len(body.nodes)-1].End}
	case body.end == in.At:
		in.echo = span{body.at, in.End}
	}
}

// consume lowers F, or if it reduces, k. It records whether that may show.
func (c loops) consume(s *stream, body *code, reduces bool, f *footprint) {
	c.Block(func(end *flow.Label) {
		if reduces {
			// A cancelled block leaves the items after it out of the stages.
			f.shows = f.shows || body.cancels
			c.reduce(s, body, end.Jump, f)
		} else {
			c.iterate(s, body, nil, f)
		}
	})
}

// iterate runs a block on each item that is left. The index counts those.
func (c loops) iterate(s *stream, body *code, cancelled func(), f *footprint) {
	next := c.variable("i", intOf(0))
	c.each(s, func(item, index flow.Value, _ *flow.Loop) {
		if cancelled != nil || !s.complete() {
			index = c.tick(next, s.count.Range.High())
		}
		writes := c.effects.writes
		c.run(body, c.frameFor(index, item), 0, cancelled)
		f.shows = f.shows || c.effects.writes != writes
	})
}

func (c loops) reduce(s *stream, body *code, cancelled func(), f *footprint) {
	first := func(skip func()) {
		fail := func() { c.exit("NothingToReduce") }
		if s.cursor == nil {
			c.If(s.ended(), fail, nil)
		}
		if _, item, _, ok := c.advance(s, fail, skip); ok {
			c.push(item)
		}
	}
	c.Instance("first", func() {
		if s.complete() {
			first(nil)
			return
		}
		c.loop(func(l *flow.Loop) {
			first(l.Continue)
			l.Break()
		})
	})
	if c.Reachable() {
		c.iterate(s, body, cancelled, f)
	}
}

func (c loops) reduceLine(v []flow.Value, body *code) {
	c.over(v[0], body, func(s *stream) {
		if c.reduce(s, body, c.leave, &footprint{}); !c.Reachable() {
			return
		}
		if result, ok := c.pop(); ok {
			c.print(result, true)
		}
	})
}

// printing returns the lowering of a map or filter that prints its items.
func printing(filter bool) lowering {
	return inlining(func(c loops, v []flow.Value, body *code) {
		c.over(v[0], body, func(s *stream) {
			s.stages = []*stage{{instruction: c.here, body: body, filter: filter}}
			c.each(s, func(item, _ flow.Value, _ *flow.Loop) { c.print(item, true) })
		})
	})
}

// scan lowers C with a block.
func (c loops) scan(v []flow.Value, body *code) {
	a := v[0]
	short := ir.Binary(c.length(a), token.LSS, intOf(2))
	if a.Len.High() < 2 {
		short = ir.BoolOf(true)
	}
	c.If(short, func() { c.push(a) }, func() {
		a.Type = restrict(a.Type, full)
		keep, rest := c.keeping(), c.streamOf(withoutEnd(c.compiler, a, 1))
		all := &stream{count: c.lengthOf(a)}
		results := c.accumulate(func(put func(item, index flow.Value)) {
			first := keep(c.elementAt(a, constantOf(0)))
			put(first, constantOf(0))
			c.push(first)
			c.each(rest, func(item, index flow.Value, _ *flow.Loop) {
				if c.run(body, c.frameFor(index, item), 0, nil); !c.Reachable() {
					return
				}
				if result, ok := c.peek(false); ok {
					put(keep(result), c.index(index, token.ADD, constantOf(1)))
				}
			})
			if c.Reachable() {
				c.pop()
			}
		})
		if scanned, ok := c.mapped(all, results); ok {
			c.push(scanned)
		}
	})
}

// cross lowers the inner loop of K, for the item of a row.
func (c loops) cross(columns *stream, first, row flow.Value, body *code, use func(cell, column flow.Value)) {
	c.each(columns, func(second, column flow.Value, l *flow.Loop) {
		f := c.frameFor(column, first, second)
		f.registers[regOuter-regItem] = row
		if cell, ok := c.applyTo(body, f, l.Continue); ok {
			use(cell, column)
		}
	})
}

func (c loops) crossMap(v []flow.Value, body *code) {
	first, second := c.asArray(v[0]), c.asArray(v[1])
	rows, keepRow := c.streamOf(first), c.keeping()
	table := c.accumulate(func(putRow func(item, index flow.Value)) {
		c.each(rows, func(item, y flow.Value, _ *flow.Loop) {
			columns, keep := c.streamOf(second), c.keeping()
			cells := c.accumulate(func(put func(item, index flow.Value)) {
				c.cross(columns, item, y, body, func(cell, x flow.Value) { put(keep(cell), x) })
			})
			columns.stages = []*stage{{body: body}} // which may drop cells
			if row, ok := c.mapped(columns, cells); ok {
				putRow(keepRow(row), y)
			}
		})
	})
	if all, ok := c.mapped(rows, table); ok {
		c.push(all)
	}
}

func (c loops) crossMapLines(v []flow.Value, body *code) {
	first, second := c.asArray(v[0]), c.asArray(v[1])
	c.each(c.streamOf(first), func(item, y flow.Value, _ *flow.Loop) {
		c.cross(c.streamOf(second), item, y, body, func(cell, _ flow.Value) { c.print(c.list(cell), false) })
		if c.Reachable() {
			c.print(c.text(""), true)
		}
	})
}

// times lowers a loop with a count, whose iterations may have their numbers as items.
func (c loops) times(count flow.Value, body *code, numbered bool) {
	c.each(c.countTo(count, 1), func(item, index flow.Value, _ *flow.Loop) {
		f := c.frameFor(index)
		if numbered {
			f = c.frameFor(index, item)
			f.pushed = nil
		}
		c.run(body, f, 0, nil)
	})
}

func (c loops) timesFromInput(v []flow.Value, body *code) {
	if c.popInput(false); !c.Reachable() {
		return
	}
	count, _ := c.pop()
	c.evidence.fails = c.evidence.fails || count.Kinds&integer == 0
	c.split(count, integer,
		func(count flow.Value) { c.times(count, body, false) },
		func(count flow.Value) { c.mismatch("N", []flow.Value{count, v[0]}) })
}

// repeat lowers w and W, with the block on top of the stack or else with the rest of the block.
func (c loops) repeat() {
	top, ok := c.peekForBlock()
	if !ok {
		return
	}
	name := c.here.Text
	c.here.restIsDynamic = top.Kinds&block != 0 && top.Kinds != block
	repeat := func(m *meaning, v flow.Value) {
		c.noteMeaning(m)
		body := c.inlinable(v)
		if body == nil {
			c.call(m, []flow.Value{v})
			return
		}
		c.echo(body)
		c.effects.writes++ // it may never end
		next := c.variable("i", intOf(0))
		c.loop(func(l *flow.Loop) {
			c.Poll()
			if name == "W" {
				c.run(body, c.frameFor(c.tick(next, maxCount)), 0, l.Break)
			} else if again, ok := c.applyTo(body, c.frameFor(c.tick(next, maxCount)), l.Break); ok {
				c.branch(again, nil, l.Break)
			}
		})
	}
	c.split(top, block, func(v flow.Value) {
		if _, ok := c.pop(); ok {
			repeat(c.meanings[name][0], v)
		}
	}, func(flow.Value) {
		if repeat(c.meanings[name][1], c.restOfBlock()); c.Reachable() {
			c.leave()
		}
	})
}

// keyed returns the lowering of an instruction whose block gives each element a
// key, for a function that then takes the array of them.
func keyed(function, result string) lowering {
	return func(compiler *compiler, v []flow.Value) bool {
		c, body := loops{compiler}, compiler.inlinable(v[1])
		if body == nil || body.cancels || !v[0].Kinds.Within(array) {
			return false
		}
		if len(body.nodes) == 0 && function == "SortByKeys" { // which is how o is written in a block
			c.push(c.Define(v[0].Type, c.runtimeCall(ir.Writes, arrayType, "Sort", v[0].Expr)))
			return true
		}
		c.echo(body)
		delete(c.virtuals, v[0].Expr) // it is needed whole
		c.over(v[0], body, func(s *stream) {
			s.stages = []*stage{{instruction: c.here, body: body}}
			keys, ok := c.mapped(s, c.drain(s, c.keeping()))
			if !ok {
				return
			}
			args := []ir.Expr{v[0].Expr, keys.Expr}
			if result == "indices" {
				args = args[1:]
			}
			c.push(c.Define(resultWords[result].of(givenOf(v[0])), c.runtimeCall(ir.Writes, arrayType, function, args...)))
		})
		return true
	}
}

// seeking returns the lowering of an instruction that counts the elements, from
// one end, before the first for which passing the block is wanted.
func seeking(backward, wanted bool, then func(c loops, a, count flow.Value)) lowering {
	return inlining(func(c loops, v []flow.Value, body *code) {
		a := v[0]
		// The loop may end at once, so a view might cost more than it.
		s := &stream{read: c.readerOf(a, false), count: c.lengthOf(a), next: c.variable("i", intOf(0))}
		if forward := s.read; backward {
			s.read = func(i flow.Value) flow.Value { return forward(c.fromEnd(s.count, i)) }
		}
		count := c.variable("count", s.count.Expr)
		c.each(s, func(item, index flow.Value, l *flow.Loop) {
			found := func() {
				c.set(count, index.Expr)
				l.Break()
			}
			failed := found
			if wanted {
				failed = l.Continue
			}
			if result, ok := c.applyTo(body, c.frameFor(index, item), failed); ok {
				c.If(ir.Binary(c.truthOf(result), token.EQL, ir.BoolOf(wanted)), found, nil)
			}
		})
		if c.Reachable() {
			then(c, a, c.snapshot(types.Between(0, s.count.Range.High()), count))
		}
	})
}

func slicing(function string) func(c loops, a, count flow.Value) {
	return func(c loops, a, count flow.Value) {
		c.push(c.Define(arrayOf(elemOf(a.Type), count.Range), c.quickCall(ir.Reads, arrayType, function, a.Expr, count.Expr)))
	}
}

func (c loops) foundIndex(a, count flow.Value) {
	c.If(ir.Binary(count.Expr, token.LSS, c.length(a)), func() { c.push(count) }, func() { c.push(constantOf(-1)) })
}

func finding(backward bool) func(c loops, a, count flow.Value) {
	return func(c loops, a, count flow.Value) {
		if a.Kinds == empty {
			return
		}
		c.If(ir.Binary(count.Expr, token.LSS, c.length(a)), func() {
			if backward {
				count = c.fromEnd(c.lengthOf(a), count)
			}
			c.push(c.elementAt(a, count))
		}, nil)
	}
}
