package stax

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The loops with known blocks. Each says in Go what its function in the runtime
// does with any block; the cross-check of the tests holds the two together.

// A loopLowering lowers a loop whose block, the last operand, is inlined.
type loopLowering func(c *compiler, operands []flow.Value, body *code)

func loopLowerings() map[string]lowering {
	lowerings := map[string]lowering{}
	for name, lower := range map[string]loopLowering{
		"Map":    func(c *compiler, v []flow.Value, body *code) { c.pipeline(v[0], body, false) },
		"Filter": func(c *compiler, v []flow.Value, body *code) { c.pipeline(v[0], body, true) },
		"ForEach": func(c *compiler, v []flow.Value, body *code) {
			c.over(v[0], body, func(s *stream) { c.consume(s, body, false) })
		},
		"Reduce": func(c *compiler, v []flow.Value, body *code) {
			c.over(v[0], body, func(s *stream) { c.consume(s, body, true) })
		},
		"MapLines": printing(false), "FilterLines": printing(true),
		"ReduceLine": (*compiler).reduceLine,
		"Collect":    (*compiler).collectReduced,
		"CrossMap":   (*compiler).crossMap, "CrossMapLines": (*compiler).crossMapLines,
		"Times":          func(c *compiler, v []flow.Value, body *code) { c.times(v[0], body, false) },
		"TimesRest":      func(c *compiler, v []flow.Value, body *code) { c.times(v[0], body, true) },
		"TimesFromInput": (*compiler).timesFromInput,
		"TakeWhile":      seeking(false, false, slicing("PadRight")), "TakeWhileLast": seeking(true, false, slicing("PadLeft")),
		"DropWhile": seeking(false, false, slicing("RemoveLeft")), "DropWhileLast": seeking(true, false, slicing("RemoveRight")),
		"IndexBy":   seeking(false, true, (*compiler).foundIndex),
		"FindFirst": seeking(false, true, finding(false)), "FindLast": seeking(true, true, finding(true)),
	} {
		lowerings[name] = func(c *compiler, v []flow.Value) bool {
			body := c.inlinable(v[len(v)-1])
			if body != nil {
				c.echo(body)
				lower(c, v, body)
			}
			return body != nil
		}
	}
	for name, by := range map[string]struct{ function, result string }{
		"SortBy": {"SortByKeys", "same"}, "LeastBy": {"LeastByKeys", "same"}, "GreatestBy": {"GreatestByKeys", "same"},
		"GroupBy": {"GroupByKeys", "rows"}, "CutBy": {"CutByKeys", "rows"}, "IndicesBy": {"TruthyIndices", "str"},
	} {
		lowerings[name] = keyed(by.function, by.result)
	}
	return lowerings
}

// echo has the current instruction's loops show it in a comment, with the block that stands beside it.
func (c *compiler) echo(body *code) {
	switch in := c.here; {
	case body.role == restRole && len(body.nodes) > 0:
		in.echo = span{in.At, body.nodes[len(body.nodes)-1].End}
	case body.end == in.At:
		in.echo = span{body.at, in.End}
	}
}

// consume lowers F, or if it reduces, k.
func (c *compiler) consume(s *stream, body *code, reduces bool) {
	c.Block(func(end *flow.Label) {
		if reduces {
			c.reduce(s, body, end.Jump)
		} else {
			c.rounds(s, body, nil)
		}
	})
}

// rounds runs a block on each item that is left. The index counts those.
func (c *compiler) rounds(s *stream, body *code, cancelled func()) {
	next := c.variable("i", intOf(0))
	c.each(s, func(item, index flow.Value, _ *flow.Loop) {
		if cancelled != nil || !s.complete() {
			index = c.tick(next, c.boundsOf(s.count).high)
		}
		c.run(body, c.frameFor(index, item), cancelled)
	})
}

func (c *compiler) reduce(s *stream, body *code, cancelled func()) {
	first := func(skip func()) {
		if item, _, ok := c.advance(s, func() { c.exit("NothingToReduce") }, skip); ok {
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
		c.rounds(s, body, cancelled)
	}
}

func (c *compiler) reduceLine(v []flow.Value, body *code) {
	c.over(v[0], body, func(s *stream) {
		if c.reduce(s, body, c.leave); !c.Reachable() {
			return
		}
		if result, ok := c.pop(); ok {
			c.print(result, true)
		}
	})
}

// printing returns the lowering of a map or filter that prints its items.
func printing(filter bool) loopLowering {
	return func(c *compiler, v []flow.Value, body *code) {
		c.over(v[0], body, func(s *stream) {
			s.stages = []*stage{{instruction: c.here, body: body, filter: filter}}
			c.drain(s, func(item flow.Value) { c.print(item, true) })
		})
	}
}

// collectReduced lowers C with a block.
func (c *compiler) collectReduced(v []flow.Value, body *code) {
	a := v[0]
	short := ir.Binary(length(a.Expr), token.LSS, intOf(2))
	if a.Kinds == empty {
		short = ir.BoolOf(true)
	}
	c.If(short, func() { c.push(a) }, func() {
		results, first := c.newBuilder(length(a.Expr)), c.elementAt(a, intOf(0))
		held := first.Kinds
		c.add(results, first)
		c.push(first)
		rest := c.Define(a.Type, c.runtimeCall(ir.Reads, arrayType, "DropFirst", a.Expr))
		c.each(c.streamOf(rest), func(item, index flow.Value, _ *flow.Loop) {
			if c.run(body, c.frameFor(index, item), nil); !c.Reachable() {
				return
			}
			if result, ok := c.peek(false); ok {
				held |= result.Kinds
				c.add(results, result)
			}
		})
		if _, ok := c.pop(); ok {
			c.push(c.built(results, arrayOf(held)))
		}
	})
}

// cross lowers the loops of K. row lowers the inner one by calling cells.
func (c *compiler) cross(v []flow.Value, body *code, row func(cells func(use func(flow.Value)))) {
	rows, columns := c.asArray(v[0]), c.asArray(v[1])
	c.each(c.streamOf(rows), func(first, i flow.Value, _ *flow.Loop) {
		row(func(use func(flow.Value)) {
			c.each(c.streamOf(columns), func(second, j flow.Value, l *flow.Loop) {
				f := c.frameFor(j, first, second)
				f.registers[regOuter-regItem] = i
				if cell, ok := c.applyTo(body, f, l.Continue); ok {
					use(cell)
				}
			})
		})
	})
}

func (c *compiler) crossMap(v []flow.Value, body *code) {
	var held types.Kinds
	table := c.newBuilder(intOf(0))
	c.cross(v, body, func(cells func(func(flow.Value))) {
		row := c.newBuilder(intOf(0))
		cells(func(cell flow.Value) {
			held |= cell.Kinds
			c.add(row, cell)
		})
		c.add(table, c.built(row, array))
	})
	c.push(c.built(table, listOf(listOf(held))))
}

func (c *compiler) crossMapLines(v []flow.Value, body *code) {
	c.cross(v, body, func(cells func(func(flow.Value))) {
		cells(func(cell flow.Value) { c.print(c.list([]flow.Value{cell}), false) })
		c.print(c.text(""), true)
	})
}

// times lowers a loop with a count, whose rounds may have their numbers as items.
func (c *compiler) times(count flow.Value, body *code, numbered bool) {
	c.each(c.countTo(count, 1), func(item, index flow.Value, _ *flow.Loop) {
		f := c.frameFor(index)
		if numbered {
			f = c.frameFor(index, item)
			f.pushed = nil
		}
		c.run(body, f, nil)
	})
}

func (c *compiler) timesFromInput(v []flow.Value, body *code) {
	if c.popInput(false); !c.Reachable() {
		return
	}
	count, _ := c.pop()
	c.split(count, integer,
		func(count flow.Value) { c.times(count, body, false) },
		func(count flow.Value) { c.mismatch("N", []flow.Value{count, v[0]}) })
}

// repeat lowers w and W, with the block on top of the stack or else with the rest of the block.
func (c *compiler) repeat() {
	top, ok := c.peek(true)
	if !ok {
		return
	}
	name := c.here.Text
	c.here.doubtful = top.Kinds&block != 0 && top.Kinds != block
	repeat := func(m *meaning, v flow.Value) {
		c.noteMeaning(m)
		body := c.inlinable(v)
		if body == nil {
			c.call(m, []flow.Value{v})
			return
		}
		c.echo(body)
		next := c.variable("i", intOf(0))
		c.loop(func(l *flow.Loop) {
			c.Poll()
			if c.run(body, c.frameFor(c.tick(next, maxCount)), l.Break); name == "W" || !c.Reachable() {
				return
			}
			if again, ok := c.pop(); ok {
				l.While(c.truthOf(again))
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
	return func(c *compiler, v []flow.Value) bool {
		body := c.inlinable(v[1])
		if body == nil || body.cancels || !v[0].Kinds.Within(array) {
			return false
		}
		c.echo(body)
		c.over(v[0], body, func(s *stream) {
			s.stages = []*stage{{instruction: c.here, body: body}}
			if c.collect(s); !c.Reachable() {
				return
			}
			keys, _ := c.pop()
			args := []ir.Expr{v[0].Expr, keys.Expr}
			if result == "str" {
				args = args[1:]
			}
			c.conclude(result, v[0], c.runtimeCall(ir.Writes, arrayType, function, args...))
		})
		return true
	}
}

// seeking returns the lowering of an instruction that counts the elements, from
// one end, before the first for which passing the block is wanted.
func seeking(backward, wanted bool, then func(c *compiler, a, count flow.Value)) loopLowering {
	return func(c *compiler, v []flow.Value, body *code) {
		a := v[0]
		s := &stream{array: a, count: c.lengthOf(a), next: c.variable("i", intOf(0)), backward: backward}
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
		then(c, a, c.snapshot(flow.ValueOf(tiny|natural, count)))
	}
}

func slicing(function string) func(c *compiler, a, count flow.Value) {
	return func(c *compiler, a, count flow.Value) {
		c.conclude("same", a, c.runtimeCall(ir.Reads, arrayType, function, a.Expr, count.Expr))
	}
}

func (c *compiler) foundIndex(a, count flow.Value) {
	c.If(ir.Binary(count.Expr, token.LSS, length(a.Expr)), func() { c.push(count) }, func() { c.push(constantOf(-1)) })
}

func finding(backward bool) func(c *compiler, a, count flow.Value) {
	return func(c *compiler, a, count flow.Value) {
		index := count.Expr
		if backward {
			index = ir.Binary(ir.Binary(length(a.Expr), token.SUB, index), token.SUB, intOf(1))
		}
		if a.Kinds != empty {
			c.If(ir.Binary(count.Expr, token.LSS, length(a.Expr)), func() { c.push(c.elementAt(a, index)) }, nil)
		}
	}
}
