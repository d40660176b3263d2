package lower

import (
	"go/token"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// addSeeks adds the loops that end at the first element for which a block gives a wanted truth.
// On a stored array they count the elements up to there. A lazy one they read as a stream.
func addSeeks(r *rules) {
	r.Add(runtime.TakeWhile, onLazy((*compiler).takeWhile))
	r.Add(runtime.DropWhile, onLazy((*compiler).dropWhile))
	r.Add(runtime.IndexBy, onLazy((*compiler).indexBy))

	r.Add(runtime.TakeWhile, seeking(false, false, slicing(true, true)))
	r.Add(runtime.TakeWhileLast, seeking(true, false, slicing(false, true)))
	r.Add(runtime.DropWhile, seeking(false, false, slicing(false, false)))
	r.Add(runtime.DropWhileLast, seeking(true, false, slicing(true, false)))
	r.Add(runtime.IndexBy, seeking(false, true, (*compiler).foundIndex))
	r.Add(runtime.FindFirst, seeking(false, true, finding(false)))
	r.Add(runtime.FindLast, seeking(true, true, finding(true)))
}

// onLazy returns the lowering of a loop whose source would have to be made to be counted.
func onLazy(lower func(c *compiler, s source, body *code)) lowering {
	return func(c *compiler, v []flow.Value) bool {
		body := c.inlinable(v[1])
		if body == nil || !c.IsLazy(v[0]) || c.IsReusable(v[0]) {
			return false
		}
		c.echo(body)
		s := c.open(v[0], body)
		s.Stream = s.Sequential()
		lower(c, s, body)
		return true
	}
}

// passes lowers a block as a test of an item. It goes on if that passes, and otherwise with failed.
func (c *compiler) passes(body *code, item, index flow.Value, failed func()) bool {
	if result, ok := c.applyTo(body, c.frameFor(index, item), failed); ok {
		c.If(ir.Not(c.TruthOf(result)), failed, nil)
	}
	return c.Reachable()
}

// until has a stream stop before the next item once a condition holds.
func (c *compiler) until(s source, cond ir.Expr) {
	s.Stage(func(item flow.Value, yield stream.Yield, stop func()) {
		c.If(cond, stop, nil)
		yield(item)
	})
}

func (c *compiler) takeWhile(s source, body *code) {
	ended := c.Variable("ended", ir.BoolOf(false))
	c.until(s, ended)
	c.PushMain(c.produce(s, true, func(item, index flow.Value, yield stream.Yield, next func()) {
		end := func() {
			c.Set(ended, ir.BoolOf(true))
			next()
		}
		if c.passes(body, item, index, end) {
			yield(item)
		}
	}))
}

func (c *compiler) dropWhile(s source, body *code) {
	begun := c.Variable("begun", ir.BoolOf(false))
	c.PushMain(c.produce(s, true, func(item, index flow.Value, yield stream.Yield, next func()) {
		c.If(ir.Not(begun), func() {
			c.Block(func(failed *flow.Label) {
				if c.passes(body, item, index, failed.Jump) {
					next()
				}
			})
		}, nil)
		c.Set(begun, ir.BoolOf(true))
		yield(item)
	}))
}

func (c *compiler) indexBy(s source, body *code) {
	found := c.Variable("found", abi.Int(-1))
	c.until(s, ir.Binary(found, token.GEQ, abi.Int(0)))
	c.each(s, func(item, index flow.Value, next func()) {
		if c.passes(body, item, index, next) {
			c.Set(found, abi.AsInt(index))
		}
	})
	c.PushMain(c.Bounded(types.Between(-1, s.Count.High()), c.Variable("found", found)))
}

// A finder pushes what an instruction makes of the count of the elements that it has passed over.
type finder func(c *compiler, a, count flow.Value)

// seeking returns the lowering of an instruction that counts the elements, from
// one end, before the first for which passing the block is wanted.
func seeking(backward, wanted bool, then finder) lowering {
	return inlining(func(c *compiler, v []flow.Value, body *code) {
		a := c.Materialise(v[0])
		c.Reuse(a)
		s := c.OpenIndexed(a, false) // the loop may end at once, so a view might cost more than it
		if backward {
			s = s.Reverse()
		}
		count := c.Streams.NewCell("count", lattice.UpTo(s.Count.High()), s.Len)
		c.eachIndex(s, func(item, index flow.Value, l *flow.Loop) {
			found := func() {
				count.Set(index)
				l.Break()
			}
			failed := found
			if wanted {
				failed = l.Continue
			}
			if result, ok := c.applyTo(body, c.frameFor(index, item), failed); ok {
				c.If(ir.Binary(c.TruthOf(result), token.EQL, ir.BoolOf(wanted)), found, nil)
			}
		})
		if c.Reachable() {
			then(c, a, count.Get())
		}
	})
}

// slicing returns the finder that gives the start of the array or its end: the counted elements, or the others.
func slicing(start, counted bool) finder {
	return func(c *compiler, a, count flow.Value) {
		total, length, from := c.Length(a), count, abi.Constant(0)
		if !counted {
			length = c.Streams.Minus(total, count)
		}
		if !start {
			from = c.Streams.Minus(total, length)
		}
		c.PushMain(c.Window(a, nil, from, length))
	}
}

func (c *compiler) foundIndex(a, count flow.Value) {
	found := ir.Binary(count.Expr, token.LSS, c.Length(a).Expr)
	c.If(found, func() { c.PushMain(count) }, func() { c.PushMain(abi.Constant(-1)) })
}

func finding(backward bool) finder {
	return func(c *compiler, a, count flow.Value) {
		if a.Kinds == lattice.Empty {
			return
		}
		c.If(ir.Binary(count.Expr, token.LSS, c.Length(a).Expr), func() {
			if backward {
				count = c.Streams.FromEnd(c.Length(a), count)
			}
			c.PushMain(c.ElementAt(a, count))
		}, nil)
	}
}
