package stax

import (
	"go/token"
	"math"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A sink lowers the loop over a stream, and pushes what comes of it.
type sink func(*stream)

// sinkOf returns the sink of an instruction that sums up an array and cannot fail, or nil.
func (c loops) sinkOf(n *syntax.Node) sink {
	if n.Kind != syntax.Instruction {
		return nil
	}
	switch n.Text {
	case "%":
		return c.count
	case "|M":
		return func(s *stream) { c.best(s, token.GTR) }
	case "|m":
		return func(s *stream) { c.best(s, token.LSS) }
	case "J":
		return func(s *stream) { c.join(s, 0) }
	case "|J":
		return func(s *stream) { c.join(s, '\n') }
	case "$":
		return c.stringify
	case ":f":
		return c.flatten
	case "|+":
		if c.possible()&block == 0 {
			return c.sum
		}
	}
	return nil
}

// An accumulation is a loop that gathers some items. How it is best done depends on
// their type, which is known only once the loop is lowered. So that leaves gaps.
type accumulation struct {
	*emitter
	before *ir.Group
	items  map[*ir.Group]indexed
	order  []*ir.Group // the gaps that are in the final code
	elem   types.Type
	writes bool // the loop may end the program
}

type indexed struct{ item, index flow.Value }

// accumulate lowers a loop, which calls put for each item.
func (c loops) accumulate(lower func(put func(item, index flow.Value))) *accumulation {
	a := &accumulation{emitter: c.emitter, before: c.gap(), items: map[*ir.Group]indexed{}}
	code, writes := c.gap(), c.effects.writes
	c.Into(&code.Body, func() {
		lower(func(item, index flow.Value) {
			gap := c.gap()
			// Until the gap is filled, this keeps the item live.
			c.fill(gap, func() { c.Do(ir.Call(ir.Writes, nothing, "", "print", c.box(item))) })
			a.items[gap] = indexed{item, index}
		})
	})
	for s := range code.Body.All() {
		if gap, ok := s.(*ir.Group); ok && a.items[gap].item.Expr != nil {
			a.order, a.elem = append(a.order, gap), a.elem.Join(a.items[gap].item.Type)
		}
	}
	a.writes = c.effects.writes != writes
	return a
}

// drain accumulates the items of a stream, each as prepare makes it, if that is not nil.
func (c loops) drain(s *stream, prepare func(flow.Value) flow.Value) *accumulation {
	return c.accumulate(func(put func(item, index flow.Value)) {
		c.each(s, func(item, index flow.Value, _ *flow.Loop) {
			if prepare != nil {
				item = prepare(item)
			}
			put(item, index)
		})
	})
}

// start declares a variable before the loop.
func (a *accumulation) start(name string, first ir.Expr) (v *ir.Var) {
	a.Into(&a.before.Body, func() { v = a.variable(name, first) })
	return v
}

// forEach emits the code for each item.
func (a *accumulation) forEach(emit func(item, index flow.Value)) {
	for _, gap := range a.order {
		a.fill(gap, func() { emit(a.items[gap].item, a.items[gap].index) })
	}
}

// keeping returns what prepares an item for an array that is made outside the loops that follow.
func (c loops) keeping() func(flow.Value) flow.Value {
	outerLoops := len(c.regions.open)
	return func(item flow.Value) flow.Value {
		c.regions.escape(item.Type, outerLoops)
		return c.stored(item)
	}
}

// gathered makes an array of the items, with a builder for about some count.
func (c loops) gathered(a *accumulation, about ir.Expr, length types.Interval) (all flow.Value, ok bool) {
	out := a.start("out", c.quickCall(ir.Reads, builderType, "NewBuilder", about))
	a.forEach(func(item, _ flow.Value) { c.add(out, a.elem, item) })
	if !c.Reachable() {
		return all, false
	}
	return c.built(out, arrayOf(a.elem, length.Min(types.Exactly(maxStored)))), true
}

// mapped makes an array of the items of a stream. If their number is known, it fills a slice.
func (c loops) mapped(s *stream, a *accumulation) (all flow.Value, ok bool) {
	element, name := storageOf(a.elem)
	switch {
	case !s.counted():
		return c.gathered(a, intOf(0), s.yield())
	case !c.speculative || a.writes || a.order == nil || element == valueType && a.elem.Kinds&integer != 0:
		return c.gathered(a, s.count.Expr, s.yield())
	}
	var made []*ir.Var
	c.Into(&a.before.Body, func() {
		made = c.Results(c.quickCall(ir.Writes, nothing, "Make"+name, s.count.Expr), arrayType, element.Slice())
		made[0].Name, made[1].Name = "mapped", "out"
	})
	a.forEach(func(item, index flow.Value) {
		c.Emit(&ir.Store{At: c.At, To: ir.Index(made[1], asInt(index)), From: convert(item.Expr, element)})
	})
	if !c.Reachable() {
		return all, false
	}
	return c.Define(arrayOf(a.elem, s.yield().Min(types.Exactly(maxStored))), made[0]), true
}

func (c loops) collect(s *stream) {
	if all, ok := c.mapped(s, c.drain(s, c.keeping())); ok {
		c.push(all)
	}
}

func (c loops) count(s *stream) {
	count := c.variable("count", intOf(0))
	c.each(s, func(_, _ flow.Value, _ *flow.Loop) { c.set(count, ir.Binary(count, token.ADD, intOf(1))) })
	if c.Reachable() {
		c.push(c.snapshot(s.yield(), count))
	}
}

func (c loops) sum(s *stream) {
	a := c.drain(s, func(item flow.Value) flow.Value {
		if !isSmall(item.Type) && item.Kinds != float {
			c.effects.work++
		}
		return item
	})
	t := givenOf(flow.Value{Type: arrayOf(a.elem, s.yield())}).total()
	var add func(sum *ir.Var, item flow.Value) ir.Expr
	switch {
	case a.elem.Kinds == float:
		sum := a.start("sum", ir.FloatOf(0))
		c.unlessEmpty(s, a, types.Of(float), sum, constantOf(0), func(item flow.Value) ir.Expr { return ir.Binary(sum, token.ADD, item.Expr) })
		return
	case isSmall(t):
		add = func(sum *ir.Var, item flow.Value) ir.Expr { return ir.Binary(sum, token.ADD, asInt(item)) }
	case c.speculative && isSmall(a.elem) && a.elem.Range.Within(steps):
		t.Range = t.Range.Clamp()
		add = func(sum *ir.Var, item flow.Value) ir.Expr {
			return c.assuming(ir.Call(ir.Writes, ir.Int64, runtimePath, "Add64", sum, asInt(item)))
		}
	case t.Kinds.Within(integer):
		add = func(sum *ir.Var, item flow.Value) ir.Expr {
			return ir.BigBinary(c.Process, sum, "Add", asBig(item), c.pos())
		}
	default:
		add = func(sum *ir.Var, item flow.Value) ir.Expr {
			return convert(c.quickCall(ir.Writes, valueType, "Plus", convert(sum, valueType), c.box(item)), sum.T)
		}
	}
	sum := a.start("sum", convert(intOf(0), goTypeOf(t.Join(zero))))
	if a.forEach(func(item, _ flow.Value) { c.set(sum, add(sum, item)) }); c.Reachable() {
		c.push(c.unbox(t, c.variable("sum", sum)))
	}
}

// best pushes the least item for <, or the greatest for >.
func (c loops) best(s *stream, op token.Token) {
	builtin, sign, worst := "min", -1, int64(math.MaxInt64)
	if op == token.GTR {
		builtin, sign, worst = "max", 1, math.MinInt64
	}
	infinity := flow.ValueOf(float, ir.FloatOf(math.Inf(-sign)))
	a := c.drain(s, func(item flow.Value) flow.Value {
		if item = c.fit(item); !isSmall(item.Type) {
			c.effects.work++
		}
		return item
	})
	if a.order != nil && isSmall(a.elem) {
		best := a.start("best", intOf(worst))
		c.unlessEmpty(s, a, intIn(a.elem.Range), best, infinity, func(item flow.Value) ir.Expr { return ir.Call(ir.Pure, ir.Int64, "", builtin, best, asInt(item)) })
		return
	}
	best := a.start("best", c.box(infinity))
	a.forEach(func(item, _ flow.Value) {
		c.set(best, c.quickCall(ir.Reads, valueType, "Beyond", best, c.box(item), ir.IntOf(ir.Int, int64(sign))))
	})
	if c.Reachable() {
		c.push(c.unbox(givenOf(flow.Value{Type: arrayOf(a.elem, s.yield())}).extreme(), c.variable("best", best)))
	}
}

// unlessEmpty folds the items into a variable and pushes that, or another value if there are none.
func (c loops) unlessEmpty(s *stream, a *accumulation, t types.Type, acc *ir.Var, otherwise flow.Value, step func(item flow.Value) ir.Expr) {
	found := a.start("found", ir.BoolOf(false))
	a.forEach(func(item, _ flow.Value) {
		c.set(acc, step(item))
		c.set(found, ir.BoolOf(true))
	})
	if !c.Reachable() {
		return
	}
	some := ir.Expr(found)
	switch {
	case s.yield().Low() > 0:
		some = ir.BoolOf(true)
	case s.counted():
		some = ir.Binary(s.count.Expr, token.GTR, intOf(0))
		if c.speculative {
			c.assume(some)
			some = ir.BoolOf(true)
		}
	}
	c.If(some, func() { c.push(c.unbox(t, c.variable(acc.Name, acc))) }, func() { c.push(otherwise) })
}

// extending returns what prepares an item whose elements go in an array, as for keeping.
func (c loops) extending() func(flow.Value) flow.Value {
	outerLoops := len(c.regions.open)
	return func(item flow.Value) flow.Value {
		c.regions.escape(elemOf(item.Type), outerLoops)
		if c.knownParts(item) == nil {
			c.effects.work++
		}
		return c.stored(item)
	}
}

func (c loops) join(s *stream, separator int64) {
	a := c.drain(s, c.extending())
	out, started := a.start("out", c.quickCall(ir.Reads, builderType, "NewBuilder", intOf(0))), a.start("started", ir.BoolOf(false))
	a.forEach(func(item, _ flow.Value) {
		separate := &ir.If{At: c.At, Cond: started}
		c.Emit(separate)
		c.Into(&separate.Then, func() { c.add(out, zero, constantOf(separator)) })
		c.set(started, ir.BoolOf(true))
		c.Do(ir.Method(ir.Writes, nothing, out, "Write", c.box(item)).With(borrowing))
	})
	if c.Reachable() {
		c.push(c.built(out, listOf(givenOf(flow.Value{Type: listOf(a.elem)}).written())))
	}
}

func (c loops) stringify(s *stream) {
	a := c.drain(s, c.extending())
	out := a.start("out", c.quickCall(ir.Reads, builderType, "NewBuilder", intOf(0)))
	a.forEach(func(item, _ flow.Value) {
		text := c.box(item)
		if !elemOf(item.Type).Kinds.Within(number) {
			text = convert(c.quickCall(ir.Writes, arrayType, "Stringify", c.quickCall(ir.Reads, arrayType, "Singleton", text)), valueType)
		}
		c.Do(ir.Method(ir.Writes, nothing, out, "Write", text).With(borrowing))
	})
	if c.Reachable() {
		c.push(c.built(out, listOf(givenOf(flow.Value{Type: listOf(a.elem)}).written())))
	}
}

func (c loops) flatten(s *stream) {
	a := c.drain(s, c.extending())
	out := a.start("out", c.quickCall(ir.Reads, builderType, "NewBuilder", intOf(0)))
	a.forEach(func(item, _ flow.Value) {
		if parts := c.knownParts(item); parts != nil {
			for _, part := range parts {
				c.add(out, anyValue, part)
			}
			return
		}
		choice := &ir.If{At: c.At, Cond: c.is(item, array)}
		c.Emit(choice)
		if item.Kinds&array != 0 {
			c.Into(&choice.Then, func() {
				c.Do(ir.Method(ir.Writes, nothing, out, "Extend", convert(item.Expr, arrayType)).With(borrowing))
			})
		}
		c.Into(&choice.Else, func() { c.add(out, anyValue, item) })
	})
	if c.Reachable() {
		c.push(c.built(out, listOf(givenOf(flow.Value{Type: listOf(a.elem)}).flattened())))
	}
}
