package lower

import (
	"go/token"
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/types"
)

// addArrays adds the meanings on arrays that work on the stacks, or run a block.
func addArrays(r *rules) {
	r.Add(runtime.ElementAtPath, elementAtPath)
	r.Add(runtime.AssignPath, assignPath)
	r.Add(runtime.Mutate, mutate)
	r.Add(runtime.AssignAll, editingAll)
	r.Add(runtime.MutateAll, editingAll)
	r.Add(runtime.Explode, meaning.Always(func(c *compiler, v []flow.Value) { c.explode(c.assumeArity(v[0])) }))
	r.Add(runtime.Evaluate, evaluate)
}

// popPath pops the integers below some more, and the array below those, if the code is
// speculative and the array is known to nest that deep. Otherwise it leaves them on the stack.
func (c *compiler) popPath(top []flow.Value) (a flow.Value, path []flow.Value, ok bool) {
	path = slices.Clone(top)
	for len(path) <= arrays.MaxParts {
		a, ok = c.pop()
		if !ok || !a.Kinds.Within(lattice.Integer) {
			break
		}
		path = slices.Insert(path, 0, a)
	}
	if !c.Reachable() {
		return a, nil, false
	}
	t := a.Type
	for range path {
		ok = ok && t.Kinds.Within(lattice.Array) && t.Kinds&lattice.Full != 0
		t = lattice.ElemOf(t)
	}
	if ok && c.Speculative && lattice.JoinOf(path).Range.High() >= 0 {
		return a, path, true
	}
	if len(path) <= arrays.MaxParts {
		c.PushMain(a)
	}
	c.PushMain(path[:len(path)-len(top)]...)
	return a, nil, false
}

func elementAtPath(c *compiler, v []flow.Value) bool {
	a, path, ok := c.popPath(v)
	if !ok {
		return !c.Reachable()
	}
	for _, index := range path {
		c.lowerMeaning(meaning.Of(runtime.Element), []flow.Value{c.AssumeKinds(a, lattice.Full), index})
		a, _ = c.pop()
	}
	c.PushMain(a)
	return true
}

// assignPath assumes that all the rows on the way exist.
func assignPath(c *compiler, v []flow.Value) bool {
	with, body := v[2], c.inlinable(v[2])
	if with.Kinds&lattice.Block != 0 && (body == nil || body.cancels) {
		return false
	}
	a, path, ok := c.popPath(v[:2])
	if !ok {
		return !c.Reachable()
	}
	c.Store(a)
	rows, last := []flow.Value{a}, len(path)-1
	for depth, index := range path {
		if index.Range.Low() < 0 {
			c.Assume(ir.Binary(abi.AsInt(index), token.GEQ, abi.Int(0)))
		}
		if row := rows[depth]; depth < last {
			c.Assume(ir.Binary(abi.AsInt(index), token.LSS, c.Length(row).Expr))
			rows = append(rows, c.ElementAt(row, c.Bounded(types.Naturals.Clamp(), abi.AsInt(index))))
		}
	}
	if body != nil {
		if with, ok = c.mutated(rows[last], path[last], body); !ok {
			return true
		}
	}
	with = c.AssignedCell(rows[last-1], path[last-1], path[last], with)
	for depth, index := range slices.Backward(path[:last-1]) {
		with = c.Assigned(rows[depth], index, with)
		// The index is in range, so no zero fills a gap.
		with.Type = lattice.ArrayOf(lattice.Restrict(lattice.ElemOf(with.Type), lattice.Array), rows[depth].Len)
	}
	c.PushMain(with)
	return true
}

// mutated returns what a block makes of the element that & would replace.
func (c *compiler) mutated(a, index flow.Value, body *code) (flow.Value, bool) {
	i := c.Let(abi.AsInt(index))
	place := c.Bounded(types.Naturals.Clamp(), abi.SlotIndex.Call(a.Expr, i))
	old := c.Unbox(lattice.ElemOf(a.Type).Join(lattice.Zero), arrays.ReadingElement(a, abi.Slot.Call(a.Expr, i)))
	c.Effects.Writes++
	return c.applyTo(body, c.frameFor(place, old), nil)
}

func mutate(c *compiler, v []flow.Value) bool {
	body := c.inlinable(v[2])
	if body == nil || body.cancels {
		return false
	}
	index := c.Fit(v[1])
	if result, ok := c.mutated(v[0], index, body); ok {
		c.PushMain(c.Assigned(v[0], index, result))
	}
	return true
}

// editingAll replaces the element at each of some indices, in a loop that carries the array.
func editingAll(c *compiler, v []flow.Value) bool {
	indices, with, body := v[1], v[2], c.inlinable(v[2])
	if !c.Speculative || !lattice.ElemOf(indices.Type).Kinds.Within(lattice.Integer) || indices.Kinds == lattice.Empty {
		return false
	}
	if with.Kinds&lattice.Block != 0 && (body == nil || body.cancels) {
		return false
	}
	c.Store(v[0])
	c.PushMain(v[0])
	source := source{Stream: c.OpenIndexed(indices, true)}
	c.each(source, func(index, _ flow.Value, _ func()) {
		index = c.Fit(index)
		a, ok := c.pop()
		if body != nil {
			with, ok = c.mutated(a, index, body)
		}
		if ok {
			c.PushMain(c.Assigned(a, index, with))
		}
	})
	return true
}

// explode pushes the elements of an array.
func (c *compiler) explode(a flow.Value) {
	if parts := c.Parts(a); parts != nil || a.Kinds == lattice.Empty {
		c.PushMain(parts...)
		return
	}
	c.Effects.Writes++
	c.Escape(lattice.ElemOf(a.Type), nil)
	c.Builder.Spill(gen.MainStack)
	c.Do(c.CallFunc(runtime.Explode, a))
	c.Stacks[gen.MainStack].Below = c.Stacks[gen.MainStack].Below.Join(lattice.ElemOf(a.Type))
}

// evaluate assumes that a string holds one integer, and reads that from its bytes where they lie.
// If the program turns out to ask how many values there are, it assumes any number of integers.
func evaluate(c *compiler, v []flow.Value) bool {
	text := v[0]
	if !c.Speculative || !lattice.LeavesOf(text.Type).Within(lattice.AnyChar) {
		return false
	}
	if c.severalValues[c.At] {
		c.explode(c.Define(lattice.ListOf(lattice.IntIn(types.Int64s)), c.Assuming(c.Call(abi.ParseInts, text.Expr))))
		return true
	}
	call := c.Call(abi.ParseInt, text.Expr)
	if view := c.View(text); view != nil && view.Type().Elem() == ir.Byte {
		call = c.Call(abi.ParseBytes, view)
	}
	n := c.Bounded(types.Int64s, c.Assuming(call))
	c.parsed[n.Expr] = c.At
	c.PushMain(n)
	return true
}

// expectSeveralValues learns that the number of values on the main stack matters, which
// it would not if the string on top had given just one.
func (c *compiler) expectSeveralValues() {
	for _, v := range c.held(1) {
		if at, ok := c.parsed[v.Expr]; ok && !c.severalValues[at] {
			c.severalValues[at] = true
			c.Retry()
		}
	}
}
