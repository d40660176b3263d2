package stax

import (
	"go/token"
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// cursorRules holds the rules whose results are [virtual], with a cursor.
func cursorRules() []rule {
	crossing := func(c *compiler, v []flow.Value) bool {
		return pushProduct(c, []flow.Value{v[0], v[len(v)-1]}, "CrossProduct", v[0].Expr, v[len(v)-1].Expr)
	}
	power := func(maker string) lowering {
		return func(c *compiler, v []flow.Value) bool {
			count, isConst := v[1].Range.Constant()
			return isConst && 1 <= count && count <= maxParts && pushProduct(c, slices.Repeat(v[:1], int(count)), maker, v[0].Expr, intOf(count)) ||
				enumerating(maker, "EachTuple")(c, v)
		}
	}
	return []rule{
		{runtime.RunLengthEncode, lowerRuns}, {runtime.Excerpts, lowerExcerpts},
		{runtime.CrossProduct, crossing}, {runtime.SelfCrossProduct, crossing},
		{runtime.Tuples, power("Tuples")}, {runtime.CartesianPower, power("CartesianPower")},
		{runtime.CartesianProduct, func(c *compiler, v []flow.Value) bool {
			return elemOf(v[0].Type).Kinds.Within(array) &&
				(pushProduct(c, c.partsOf(v[0]), "CartesianProduct", v[0].Expr) || enumerating("CartesianProduct", "EachProduct")(c, v))
		}},
		{runtime.Combinations, lowerCombinations}, {runtime.Subsets, enumerating("Subsets", "EachSubset")},
		{runtime.Permutations, enumerating("Permutations", "EachPermutation")}, {runtime.Arrangements, enumerating("Arrangements", "EachArrangement")},
	}
}

// pushProduct pushes the ways to take one element from each of a few arrays.
func pushProduct(c *compiler, factors []flow.Value, maker string, args ...ir.Expr) bool {
	return pushTuples(c, factors, false, maker, args...)
}

func lowerCombinations(c *compiler, v []flow.Value) bool {
	count, isConst := v[1].Range.Constant()
	return isConst && 1 <= count && count <= maxParts && pushTuples(c, slices.Repeat(v[:1], int(count)), true, "Combinations", v[0].Expr, intOf(count)) ||
		enumerating("Combinations", "EachCombination")(c, v)
}

// pushTuples pushes rows with an element from each of a few arrays, at any
// indices or only at rising ones. The indices count as an odometer does.
func pushTuples(c *compiler, sources []flow.Value, rising bool, maker string, args ...ir.Expr) bool {
	if sources == nil || slices.ContainsFunc(sources, func(a flow.Value) bool { return a.Kinds == empty }) {
		return false
	}
	last := len(sources) - 1
	row := arrayOf(givenOf(sources...).elements, types.Exactly(int64(len(sources))))
	c.push(c.defineVirtual(listOf(row), virtual{cursor: func() cursor {
		readers, limits, indices := make([]reader, last+1), make([]ir.Expr, last+1), make([]*ir.Var, last+1)
		none := ir.Expr(ir.BoolOf(false))
		for j, a := range sources {
			start, limit := int64(0), c.length(a)
			if rising {
				start, limit = int64(j), ir.Binary(limit, token.SUB, intOf(int64(last-j)))
			}
			if j == 0 || a.Expr != sources[j-1].Expr {
				readers[j] = c.readerOf(a, true)
				none = ir.Binary(none, token.LOR, c.is(a, empty))
			} else {
				readers[j] = readers[j-1]
			}
			limits[j], indices[j] = c.Let(limit), c.variable("i", intOf(start-runtime.Bit(j == last)))
		}
		none = c.Let(none)
		var step func(j int)
		step = func(j int) {
			if c.set(indices[j], ir.Binary(indices[j], token.ADD, intOf(1))); j == 0 {
				return
			}
			c.If(ir.Binary(indices[j], token.GEQ, limits[j]), func() {
				step(j - 1)
				if c.set(indices[j], intOf(0)); rising {
					c.set(indices[j], ir.Binary(indices[j-1], token.ADD, intOf(1)))
				}
			}, nil)
		}
		return func(done func()) flow.Value {
			step(last)
			if c.If(ir.Binary(ir.Binary(indices[0], token.GEQ, limits[0]), token.LOR, none), done, nil); !c.Reachable() {
				return flow.Value{}
			}
			parts := make([]flow.Value, len(sources))
			for j, a := range sources {
				parts[j] = readers[j](c.snapshot(types.Between(0, a.Len.High()-1), indices[j]))
			}
			return c.list(parts...)
		}
	}}, maker, args...))
	return true
}

func lowerRuns(c *compiler, v []flow.Value) bool {
	a := v[0]
	if a.Kinds == empty {
		return false
	}
	c.push(c.defineVirtual(givenOf(a).runs(), virtual{cursor: func() cursor {
		total, next := c.lengthOf(a), c.variable("next", intOf(0))
		return func(done func()) flow.Value {
			if c.If(ir.Binary(next, token.GEQ, asInt(total)), done, nil); !c.Reachable() {
				return flow.Value{}
			}
			from := c.snapshot(types.Between(0, total.Range.High()-1), next)
			length := named("length", c.bounded(types.Between(1, total.Range.High()), c.quickCall(ir.Reads, ir.Int64, "RunLength", a.Expr, asInt(from)).With(borrowing)))
			c.set(next, ir.Binary(next, token.ADD, asInt(length)))
			return c.list(c.elementAt(a, from), length)
		}
	}}, "RunLengthEncode", a.Expr))
	return true
}

func lowerExcerpts(c *compiler, v []flow.Value) bool {
	a := v[0]
	if a.Kinds == empty {
		return false
	}
	row := arrayOf(elemOf(a.Type), types.Between(1, a.Len.High()))
	c.push(c.defineVirtual(listOf(row), virtual{cursor: func() cursor {
		total, from, length := asInt(c.lengthOf(a)), c.variable("from", intOf(0)), c.variable("length", intOf(0))
		return func(done func()) flow.Value {
			c.If(ir.Binary(ir.Binary(from, token.ADD, length), token.EQL, total), func() {
				c.set(from, ir.Binary(from, token.ADD, intOf(1)))
				c.set(length, intOf(0))
			}, nil)
			c.set(length, ir.Binary(length, token.ADD, intOf(1)))
			if c.If(ir.Binary(from, token.GEQ, total), done, nil); !c.Reachable() {
				return flow.Value{}
			}
			start, size := c.snapshot(types.Between(0, a.Len.High()-1), from), c.snapshot(row.Len, length)
			return c.defineVirtual(row, virtual{length: asInt(size)}, "Window", a.Expr, asInt(start), asInt(size))
		}
	}}, "Excerpts", a.Expr))
	return true
}

// enumerating returns the lowering of a meaning whose rows the runtime can give one at a time.
func enumerating(maker, enumerator string) lowering {
	return func(c *compiler, v []flow.Value) bool {
		args := []ir.Expr{v[0].Expr}
		if len(v) > 1 {
			if v[1] = c.assumeAtLeast(v[1], 0); v[1].Range.Low() < 0 {
				return false
			}
			args = append(args, asInt(v[1]))
		}
		if v[0].Kinds == empty {
			return false
		}
		t := resultWords[c.here.meaning.Results].of(givenOf(v...))
		c.push(c.defineVirtual(t, virtual{cursor: func() cursor {
			rows := c.variable("rows", c.runtimeCall(ir.Writes, ir.TypeFor[runtime.Rows](), enumerator, args...))
			return func(done func()) flow.Value {
				next := c.Results(ir.Method(ir.Writes, nothing, rows, "Next"), arrayType, ir.Bool)
				c.If(ir.Not(next[1]), done, nil)
				return flow.Value{Type: elemOf(t), Expr: next[0]}
			}
		}}, maker, args...))
		return true
	}
}
