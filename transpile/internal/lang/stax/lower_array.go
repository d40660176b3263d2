package stax

import (
	"go/token"
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// arrayRules holds the rules that read, extend and change arrays.
func arrayRules() []rule {
	listing := total(func(c *compiler, v []flow.Value) { c.push(c.list(v...)) })
	return []rule{
		{runtime.Empty, listing}, {runtime.Singleton, listing}, {runtime.Pair, listing},
		{runtime.Length, total(func(c *compiler, v []flow.Value) { c.push(c.lengthOf(v[0])) })},
		{runtime.First, total(func(c *compiler, v []flow.Value) { c.push(c.elementAt(v[0], constantOf(0))) })},
		{runtime.Last, total(func(c *compiler, v []flow.Value) {
			c.push(c.elementAt(v[0], c.fromEnd(c.lengthOf(v[0]), constantOf(0))))
		})},
		{runtime.UnconsLeft, total(func(c *compiler, v []flow.Value) {
			c.push(withoutEnd(c, v[0], 1), c.elementAt(v[0], constantOf(0)))
		})},
		{runtime.UnconsRight, total(func(c *compiler, v []flow.Value) {
			c.push(withoutEnd(c, v[0], 0), c.elementAt(v[0], c.fromEnd(c.lengthOf(v[0]), constantOf(0))))
		})},
		{runtime.DropFirst, func(c *compiler, v []flow.Value) bool {
			if c.virtuals[v[0].Expr] != nil {
				c.push(withoutEnd(c, v[0], 1))
			}
			return c.virtuals[v[0].Expr] != nil
		}},
		{runtime.RemoveLeft, removing(true)}, {runtime.RemoveRight, removing(false)},
		{runtime.Element, lowerElement}, {runtime.ElementAtPath, lowerElementAtPath},
		{runtime.Append, total(func(c *compiler, v []flow.Value) { c.push(c.appended(v[0], v[1])) })},
		{runtime.Prepend, total(lowerPrepend)},
		{runtime.Concat, lowerConcat},
		{runtime.Assign, total(func(c *compiler, v []flow.Value) { c.push(c.assigned(v[0], c.fit(v[1]), v[2])) })},
		{runtime.Mutate, lowerMutate}, {runtime.AssignPath, lowerAssignPath},
		{runtime.Explode, total(lowerExplode)}, {runtime.Evaluate, lowerEvaluate},
		{runtime.Sum, folding(token.ADD)}, {runtime.Product, folding(token.MUL)},
		{runtime.Least, choosingPart(token.LSS)}, {runtime.Greatest, choosingPart(token.GTR)},
		{runtime.FromBinaryDigits, func(c *compiler, v []flow.Value) bool { return lowerFromDigits(c, append(v, constantOf(2))) }},
		{runtime.FromDigits, lowerFromDigits},
		{runtime.Span, assumingFull}, {runtime.Mode, assumingFull},
	}
}

// assumingFull only narrows the operand, which gives the result the type of an element.
func assumingFull(c *compiler, v []flow.Value) bool {
	v[0] = c.assumeKinds(v[0], full)
	return false
}

// withoutEnd returns an array without its first element, if from is 1, or else without its last.
func withoutEnd(c *compiler, a flow.Value, from int64) flow.Value {
	if parts := c.knownParts(a); parts != nil {
		return c.list(parts[from:][:len(parts)-1]...)
	}
	return sliceOf(c, a, constantOf(from), constantOf(1))
}

// sliceOf returns the part of an array from an index on that is shorter than it by some elements, or empty.
func sliceOf(c *compiler, a, from, fewer flow.Value) flow.Value {
	length := c.combine(c.lengthOf(a), token.SUB, fewer)
	if length.Range.Low() < 0 {
		length = c.extreme(length, token.GTR, constantOf(0))
	}
	if !c.isReadable(a) {
		return c.regions.cheap(c.Define(arrayOf(elemOf(a.Type), length.Range), c.quickCall(ir.Reads, arrayType, "Window", a.Expr, asInt(from), asInt(length))))
	}
	return c.defineReadable(elemOf(a.Type), length, func(inBulk bool) reader {
		read := c.readerOf(a, inBulk)
		return func(i flow.Value) flow.Value { return read(c.index(i, token.ADD, from)) }
	}, "Window", a.Expr, asInt(from), asInt(length))
}

// removing returns the lowering of t or T with a count that is not negative.
func removing(atStart bool) lowering {
	return func(c *compiler, v []flow.Value) bool {
		a, count := v[0], v[1]
		if !isSmall(count.Type) || count.Range.Low() < 0 {
			return false
		}
		from := constantOf(0)
		if atStart {
			from = c.extreme(count, token.LSS, c.lengthOf(a))
		}
		c.push(sliceOf(c, a, from, count))
		return true
	}
}

func lowerElement(c *compiler, v []flow.Value) bool {
	if v[1] = c.fit(v[1]); !isSmall(v[1].Type) {
		return false
	}
	c.push(c.elementAt(v[0], c.wrap(v[1], c.lengthOf(v[0]))))
	return true
}

// popPath pops the integers below some more, and the array below those, if the
// code is speculative and the array is known to nest that deep. Otherwise it leaves them on the stack.
func popPath(c *compiler, top []flow.Value) (a flow.Value, path []flow.Value, ok bool) {
	for path = slices.Clone(top); len(path) <= maxParts; path = slices.Insert(path, 0, a) {
		if a, ok = c.pop(); !ok || !a.Kinds.Within(integer) {
			break
		}
	}
	if !c.Reachable() {
		return a, nil, false
	}
	t := a.Type
	for range path {
		if ok = ok && t.Kinds.Within(array) && t.Kinds&full != 0; ok {
			t = elemOf(t)
		}
	}
	if ok = ok && c.speculative && joinOf(path).Range.High() >= 0; !ok {
		if len(path) <= maxParts {
			c.push(a)
		}
		c.push(path[:len(path)-len(top)]...)
	}
	return a, path, ok
}

func lowerElementAtPath(c *compiler, v []flow.Value) bool {
	a, path, ok := popPath(c, v)
	if !ok {
		return !c.Reachable()
	}
	for _, index := range path {
		if a, index = c.assumeKinds(a, full), c.fit(index); isSmall(index.Type) {
			a = c.elementAt(a, c.wrap(index, c.lengthOf(a)))
		} else {
			a = c.unbox(elemOf(a.Type), c.runtimeCall(ir.Writes, valueType, "Element", a.Expr, c.box(index)))
		}
	}
	c.push(a)
	return true
}

func lowerAssignPath(c *compiler, v []flow.Value) bool {
	with, body := v[2], c.inlinable(v[2])
	if with.Kinds&block != 0 && (body == nil || body.cancels) {
		return false
	}
	a, path, ok := popPath(c, v[:2])
	if !ok {
		return !c.Reachable()
	}
	rows := []flow.Value{a}
	for depth, index := range path {
		c.assume(ir.Binary(asInt(index), token.GEQ, intOf(0)))
		if row := rows[depth]; depth < len(path)-1 {
			c.assume(ir.Binary(asInt(index), token.LSS, c.length(row)))
			rows = append(rows, c.elementAt(row, c.bounded(types.Naturals.Clamp(), asInt(index))))
		}
	}
	if last := len(path) - 1; body != nil {
		if with, ok = mutated(c, rows[last], path[last], body); !ok {
			return true
		}
	}
	for depth, index := range slices.Backward(path) {
		if with = c.assigned(rows[depth], index, with); depth < len(path)-1 {
			// The outer indices are in range, so no zero fills a gap.
			with.Type = arrayOf(restrict(elemOf(with.Type), array), lenOf(restrict(rows[depth].Type, full)))
		}
	}
	c.push(with)
	return true
}

// mutated returns what a block makes of the element that & would replace.
func mutated(c *compiler, a, index flow.Value, body *code) (flow.Value, bool) {
	i := c.Let(asInt(index))
	place := c.bounded(types.Naturals.Clamp(), pure(ir.Int64, "SlotIndex", a.Expr, i).With(borrowing))
	old := c.unbox(elemOf(a.Type).Join(zero), ir.Call(ir.Reads, valueType, runtimePath, "Slot", a.Expr, i).With(borrowing))
	c.effects.writes++
	return c.applyTo(body, c.frameFor(place, old), nil)
}

func lowerMutate(c *compiler, v []flow.Value) bool {
	body := c.inlinable(v[2])
	if body == nil || body.cancels {
		return false
	}
	index := c.fit(v[1])
	if result, ok := mutated(c, v[0], index, body); ok {
		c.push(c.assigned(v[0], index, result))
	}
	return true
}

func lowerPrepend(c *compiler, v []flow.Value) {
	if parts := c.knownParts(v[1]); parts != nil && len(parts) < maxParts {
		c.push(c.list(append(v[:1:1], parts...)...))
		return
	}
	first := c.fit(v[0])
	call := c.quickCall(ir.Writes, arrayType, "Prepend", c.box(first), v[1].Expr)
	c.push(c.regions.cheap(c.Define(resultWords["grown"].of(givenOf(first, v[1])), call)))
}

func lowerConcat(c *compiler, v []flow.Value) bool {
	parts := c.knownParts(v[1])
	if parts == nil {
		v[0] = c.stored(v[0])
		return false
	}
	a := v[0]
	for _, part := range parts {
		a = c.appended(a, part)
	}
	c.push(a)
	return true
}

func lowerExplode(c *compiler, v []flow.Value) {
	if parts := c.partsOf(c.assumeArity(v[0])); parts != nil || v[0].Kinds == empty {
		c.push(parts...)
		return
	}
	c.effects.writes++
	c.regions.escape(elemOf(v[0].Type), 0)
	c.Builder.Spill(mainStack)
	c.Do(c.runtimeCall(ir.Writes, nothing, "Explode", v[0].Expr))
	c.Stacks[mainStack].Below = c.Stacks[mainStack].Below.Join(elemOf(v[0].Type))
}

// lowerEvaluate assumes that a string in a loop is one integer, unless the values are then gathered.
func lowerEvaluate(c *compiler, v []flow.Value) bool {
	gathered := len(c.here.rest) > 0 && c.here.rest[0].Text == "L"
	if !c.speculative || gathered || !leavesOf(v[0].Type).Within(anyChar) {
		return false
	}
	c.push(c.bounded(types.Int64s, c.assuming(c.runtimeCall(ir.Writes, ir.Int64, "ParseInt", v[0].Expr).With(borrowing))))
	return true
}

// onParts returns the lowering of a meaning for a short array whose elements are of some kinds.
func onParts(kinds types.Kinds, combine func(c *compiler, a, b flow.Value) flow.Value) lowering {
	return func(c *compiler, v []flow.Value) bool {
		if !elemOf(v[0].Type).Kinds.Within(kinds) {
			return false
		}
		parts := c.partsOf(v[0])
		if parts == nil {
			return false
		}
		result := parts[0]
		for _, part := range parts[1:] {
			result = combine(c, result, part)
		}
		c.push(result)
		return true
	}
}

func folding(op token.Token) lowering {
	fold := onParts(number, func(c *compiler, a, b flow.Value) flow.Value { return c.arithmetic(a, op, b) })
	return func(c *compiler, v []flow.Value) bool {
		if !fold(c, v) {
			return false
		}
		if sum := c.held(1)[0]; op == token.ADD && sum.Kinds&float != 0 {
			c.pop()
			c.push(c.arithmetic(constantOf(0), op, sum)) // a sum is never -0
		}
		return true
	}
}

func choosingPart(op token.Token) lowering {
	choose := onParts(integer, func(c *compiler, a, b flow.Value) flow.Value { return c.extreme(a, op, b) })
	return func(c *compiler, v []flow.Value) bool { return choose(c, v) || assumingFull(c, v) }
}

// lowerFromDigits applies Horner's rule to a few digits.
func lowerFromDigits(c *compiler, v []flow.Value) bool {
	return onParts(integer, func(c *compiler, high, digit flow.Value) flow.Value {
		return c.arithmetic(c.arithmetic(high, token.MUL, v[1]), token.ADD, digit)
	})(c, v)
}
