package stax

import (
	"go/token"
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// virtualRules holds the rules whose results are [virtual], with a reader or with parts.
func virtualRules() []rule {
	one := constantOf(1)
	return []rule{
		{runtime.OneTo, ranging("OneTo", func(c *compiler, v []flow.Value) (first, count flow.Value) { return one, v[0] })},
		{runtime.Below, ranging("Below", func(c *compiler, v []flow.Value) (first, count flow.Value) { return constantOf(0), v[0] })},
		{runtime.Range, ranging("Range", func(c *compiler, v []flow.Value) (first, count flow.Value) {
			return v[0], c.combine(v[1], token.SUB, v[0])
		})},
		{runtime.CenteredRange, ranging("CenteredRange", func(c *compiler, v []flow.Value) (first, count flow.Value) {
			last := c.abs(v[0])
			return c.combine(constantOf(0), token.SUB, last), c.combine(c.combine(last, token.ADD, last), token.ADD, one)
		})},
		{runtime.StrideRange, lowerStrideRange},
		{runtime.Reverse, lowerReverse},
		{runtime.RotateLeft, rotating(1)}, {runtime.RotateRight, rotating(-1)},
		{runtime.Zip, zipping(true)}, {runtime.ZipShort, zipping(false)},
		{runtime.Transpose, lowerTranspose},
		{runtime.Windows, lowerWindows}, {runtime.Groups, lowerGroups},
		{runtime.Prefixes, affixes("Prefixes")}, {runtime.Suffixes, affixes("Suffixes")},
	}
}

// ranging returns the lowering of a range of consecutive integers.
func ranging(maker string, bounds func(c *compiler, v []flow.Value) (first, count flow.Value)) lowering {
	return func(c *compiler, v []flow.Value) bool {
		args := make([]ir.Expr, len(v))
		for i := range v {
			if v[i] = c.fit(v[i]); !isSmall(v[i].Type) {
				return false
			}
			if args[i] = asBig(v[i]); maker == "Range" {
				args[i] = c.box(v[i])
			}
		}
		first, count := bounds(c, v)
		elem := first.Range.Add(types.Naturals.Mod(count.Range.Max(types.Exactly(1)))).Clamp()
		return pushRange(c, elem, c.fit(first), 1, c.fit(count), maker, args...)
	}
}

func lowerStrideRange(c *compiler, v []flow.Value) bool {
	first, end := c.fit(v[0]), c.fit(v[1])
	step, isConst := v[2].Range.Constant()
	if !isConst || step < 1 || !isSmall(first.Join(end.Type)) {
		return false
	}
	count := c.divide(c.combine(c.combine(end, token.SUB, first), token.ADD, constantOf(step-1)), token.QUO, v[2])
	return pushRange(c, first.Range.Join(end.Range), first, step, c.fit(count), "StrideRange", asBig(first), asBig(end), asBig(v[2]))
}

// pushRange pushes count integers, if that is positive, which all lie in an interval.
func pushRange(c *compiler, elem types.Interval, first flow.Value, step int64, count flow.Value, maker string, args ...ir.Expr) bool {
	if !isSmall(first.Join(count.Type)) {
		return false
	}
	elem = elem.Meet(types.AtLeast(first.Range.Low()))
	if count.Range.Low() < 0 {
		count = c.extreme(count, token.GTR, constantOf(0))
	}
	read := func(i flow.Value) flow.Value {
		return c.bounded(elem, ir.Binary(ir.Binary(asInt(i), token.MUL, intOf(step)), token.ADD, asInt(first)))
	}
	c.push(c.defineReadable(intIn(elem), count, func(bool) reader { return read }, maker, args...))
	return true
}

func lowerReverse(c *compiler, v []flow.Value) bool {
	a := v[0]
	switch parts := slices.Clone(c.knownParts(a)); {
	case parts != nil:
		slices.Reverse(parts)
		c.push(c.list(parts...))
	case c.isReadable(a), c.speculative && a.Kinds != empty && (c.virtuals[a.Expr] == nil || c.virtuals[a.Expr].cursor == nil):
		c.effects.work++
		length := c.lengthOf(a)
		c.push(c.defineReadable(elemOf(a.Type), length, func(inBulk bool) reader {
			read := c.readerOf(a, inBulk)
			return func(i flow.Value) flow.Value { return read(c.fromEnd(length, i)) }
		}, "Reverse", a.Expr))
		c.virtuals[c.held(1)[0].Expr].reversed = a.Expr
	default:
		return false
	}
	return true
}

// lowerEqual compares an array with the reverse of another in place, so that it can stop at the first difference.
func lowerEqual(c *compiler, v []flow.Value) {
	for i, operand := range v {
		if known, other := c.virtuals[operand.Expr], v[1-i]; known != nil && known.reversed != nil && other.Kinds.Within(array) && isSmall(elemOf(other.Join(operand.Type))) {
			c.push(c.Define(truthValue, c.runtimeCall(ir.Reads, ir.Bool, "EqualsReverse", other.Expr, known.reversed).With(borrowing)))
			return
		}
	}
	c.push(c.compare(v[0], token.EQL, v[1]))
}

func rotating(places int) lowering {
	return func(c *compiler, v []flow.Value) bool {
		parts := c.knownParts(v[0])
		if parts != nil {
			start := (places + len(parts)) % len(parts)
			c.push(c.list(slices.Concat(parts[start:], parts[:start])...))
		}
		return parts != nil
	}
}

// zipping returns the lowering of a zip, in which the shorter array may start over.
func zipping(startsOver bool) lowering {
	return func(c *compiler, v []flow.Value) bool {
		var elem types.Type
		var sources, lengths [2]flow.Value
		for i, source := range v {
			if source.Kinds&array == 0 {
				source = c.list(source)
			}
			if !source.Kinds.Within(array) || source.Kinds == empty {
				return false
			}
			sources[i], lengths[i], elem = source, c.lengthOf(source), elem.Join(elemOf(source.Type))
		}
		length, maker, args := c.extreme(lengths[0], token.LSS, lengths[1]), "ZipShort", []ir.Expr{v[0].Expr, v[1].Expr}
		if startsOver {
			bounds := lengths[0].Range.Max(lengths[1].Range).Join(length.Range.Meet(types.Exactly(0)))
			length, maker, args = c.bounded(bounds, pure(ir.Int64, "ZipLen", asInt(lengths[0]), asInt(lengths[1]))), "Zip", []ir.Expr{c.box(v[0]), c.box(v[1])}
		}
		c.push(c.defineReadable(arrayOf(elem, types.Exactly(2)), length, func(inBulk bool) reader {
			readers := [2]reader{c.readerOf(sources[0], inBulk && v[0].Kinds&array != 0), c.readerOf(sources[1], inBulk && v[1].Kinds&array != 0)}
			return func(i flow.Value) flow.Value {
				if startsOver && !ir.Equal(lengths[0].Expr, lengths[1].Expr) {
					return c.list(readers[0](c.wrap(i, lengths[0])), readers[1](c.wrap(i, lengths[1])))
				}
				return c.list(readers[0](i), readers[1](i))
			}
		}, maker, args...))
		return true
	}
}

// lowerTranspose zips a few rows of integers.
func lowerTranspose(c *compiler, v []flow.Value) bool {
	rowType := elemOf(v[0].Type)
	if !rowType.Kinds.Within(array) || rowType.Kinds == empty || !isSmall(elemOf(rowType)) {
		return false
	}
	rows := c.partsOf(v[0])
	if rows == nil {
		return false
	}
	cell, width := elemOf(rowType).Join(zero), c.lengthOf(rows[0])
	for _, row := range rows[1:] {
		width = c.extreme(width, token.GTR, c.lengthOf(row))
	}
	c.push(c.defineReadable(arrayOf(cell, types.Exactly(int64(len(rows)))), width, func(inBulk bool) reader {
		readers, lengths := make([]reader, len(rows)), make([]flow.Value, len(rows))
		for y, row := range rows {
			readers[y], lengths[y] = c.readerOf(row, inBulk), c.lengthOf(row)
		}
		return func(x flow.Value) flow.Value {
			column := make([]flow.Value, len(rows))
			for y := range rows {
				filled := c.variable("cell", intOf(0))
				c.If(ir.Binary(asInt(x), token.LSS, asInt(lengths[y])), func() { c.set(filled, asInt(readers[y](x))) }, nil)
				column[y] = flow.Value{Type: cell, Expr: filled}
			}
			return c.list(column...)
		}
	}, "Transpose", v[0].Expr))
	return true
}

// pushSlices pushes count parts of an array, whose lengths lie in an interval.
func pushSlices(c *compiler, a, count flow.Value, lengths types.Interval, place func(i flow.Value) (from, length flow.Value), maker string, args ...ir.Expr) {
	row := arrayOf(elemOf(a.Type), lengths)
	width, short := lengths.Constant()
	c.push(c.defineReadable(row, count, func(inBulk bool) reader {
		read := c.readerOf(a, inBulk)
		return func(i flow.Value) flow.Value {
			from, length := place(i)
			v := virtual{length: asInt(length)}
			if short && width <= maxParts {
				for offset := range width {
					v.parts = append(v.parts, read(c.index(from, token.ADD, constantOf(offset))))
				}
			} else if inBulk {
				v.reader = func(bool) reader {
					return func(offset flow.Value) flow.Value { return read(c.index(from, token.ADD, offset)) }
				}
			}
			return c.defineVirtual(row, v, "Window", a.Expr, asInt(from), asInt(length))
		}
	}, maker, args...))
}

func lowerWindows(c *compiler, v []flow.Value) bool {
	a, width := v[0], c.assumeAtLeast(c.fit(v[1]), 1)
	if a.Kinds == empty || !isSmall(width.Type) || width.Range.Low() < 1 {
		return false
	}
	count := c.extreme(c.combine(c.lengthOf(a), token.SUB, c.index(width, token.SUB, constantOf(1))), token.GTR, constantOf(0))
	pushSlices(c, a, count, width.Range, func(i flow.Value) (from, length flow.Value) { return i, width }, "Windows", a.Expr, asInt(width))
	return true
}

func lowerGroups(c *compiler, v []flow.Value) bool {
	a, size := v[0], v[1]
	if a.Kinds == empty || !isSmall(size.Type) || size.Range.Low() < 1 {
		return false
	}
	total := c.lengthOf(a)
	count := c.combine(c.divide(c.combine(total, token.SUB, constantOf(1)), token.QUO, size), token.ADD, constantOf(1))
	lengths := types.Between(1, size.Range.High())
	pushSlices(c, a, c.bounded(types.Between(min(total.Range.Low(), 1), total.Range.High()), asInt(count)), lengths, func(i flow.Value) (from, length flow.Value) {
		from = c.bounded(types.Between(0, total.Range.High()), ir.Binary(asInt(i), token.MUL, asInt(size)))
		return from, c.bounded(lengths, asInt(c.extreme(size, token.LSS, c.index(total, token.SUB, from))))
	}, "Groups", a.Expr, asInt(size))
	return true
}

// affixes returns the lowering of Prefixes or of Suffixes.
func affixes(maker string) lowering {
	return func(c *compiler, v []flow.Value) bool {
		if v[0].Kinds == empty {
			return false
		}
		total := c.lengthOf(v[0])
		pushSlices(c, v[0], total, types.Between(1, total.Range.High()), func(i flow.Value) (from, length flow.Value) {
			if maker == "Prefixes" {
				return constantOf(0), c.index(i, token.ADD, constantOf(1))
			}
			return i, c.index(total, token.SUB, i)
		}, maker, v[0].Expr)
		return true
	}
}
