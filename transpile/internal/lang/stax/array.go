package stax

import (
	"go/token"
	"math"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

func arrayLowerings() map[string]lowering {
	return map[string]lowering{
		"Empty":  total(func(c *compiler, _ []flow.Value) { c.push(c.text("")) }),
		"Length": total(func(c *compiler, v []flow.Value) { c.push(c.lengthOf(v[0])) }),
		"First":  total(func(c *compiler, v []flow.Value) { c.push(c.elementAt(v[0], intOf(0))) }),
		"Last": total(func(c *compiler, v []flow.Value) {
			c.push(c.elementAt(v[0], ir.Binary(c.lengthOf(v[0]).Expr, token.SUB, intOf(1))))
		}),
		"Element": func(c *compiler, v []flow.Value) bool {
			if !v[1].Kinds.Within(small) {
				return false
			}
			c.push(c.elementAt(v[0], pure(ir.Int64, "Wrap", asInt(v[1]), length(v[0].Expr))))
			return true
		},
		"OneTo":  counted("OneTo", 1),
		"Below":  counted("Below", 0),
		"Mutate": (*compiler).mutate,
	}
}

func (c *compiler) lengthOf(a flow.Value) flow.Value {
	if parts, ok := c.parts[a.Expr]; ok {
		return constantOf(int64(len(parts)))
	}
	bounds := interval{0, math.MaxInt64}
	if a.Kinds&empty == 0 {
		bounds.low = 1
	}
	if r, ok := c.ranges[a.Expr]; ok && c.boundsOf(r.count).low >= 0 {
		return c.bounded(c.boundsOf(r.count), asInt(r.count))
	}
	return c.bounded(bounds, length(a.Expr))
}

// elementAt returns the element at an index that is in range.
func (c *compiler) elementAt(a flow.Value, index ir.Expr) flow.Value {
	if i, ok := index.(ir.Const); ok && uint64(i.N) < uint64(len(c.parts[a.Expr])) {
		return c.parts[a.Expr][i.N]
	}
	return c.unbox(elements(a.Kinds), ir.Method(ir.Reads, valueType, a.Expr, "At", index))
}

// A counter is the integers from first on, count of them if that is positive.
type counter struct {
	first int64
	count flow.Value
}

// counted returns the lowering of a range, which a loop can then count through.
// If nothing else looks at it, it is never made.
func counted(name string, first int64) lowering {
	return func(c *compiler, v []flow.Value) bool {
		if !v[0].Kinds.Within(small) {
			return false
		}
		bounds := c.boundsOf(v[0])
		kinds := arrayOf(interval{0, max(bounds.high, 0)}.kinds())
		if bounds.low <= 0 {
			kinds |= empty
		}
		r := c.Define(types.Of(kinds), c.runtimeCall(ir.Reads, arrayType, name, asBig(v[0])))
		// A copy, since the count may be a variable of a loop that the range outlives.
		count := c.snapshot(v[0])
		c.ranges[r.Expr] = counter{first, count}
		c.push(r)
		return true
	}
}

// snapshot returns an int64 in a variable that is assigned only here.
func (c *compiler) snapshot(v flow.Value) flow.Value {
	if constant, ok := asInt(v).(ir.Const); ok {
		return constantOf(constant.N)
	}
	bounds, copied := c.boundsOf(v), c.variable("n", asInt(v))
	c.bounds[copied] = bounds
	return flow.ValueOf(bounds.kinds(), copied)
}

// mutate lowers & with an index and a known block.
func (c *compiler) mutate(v []flow.Value) bool {
	a, body := v[0], c.inlinable(v[2])
	if body == nil || body.cancels {
		return false
	}
	i := c.Let(asInt(v[1]))
	index := c.bounded(interval{0, math.MaxInt64}, pure(ir.Int64, "SlotIndex", a.Expr, i))
	old := c.unbox(elements(a.Kinds)|tiny, ir.Call(ir.Reads, valueType, runtimePath, "Slot", a.Expr, i))
	if result, ok := c.applyTo(body, c.frameFor(index, old), nil); ok {
		kinds := resultKinds("assigned", arrayType, []flow.Value{a, result})
		c.push(c.Define(types.Of(kinds), c.runtimeCall(ir.Writes, arrayType, "Assign", a.Expr, i, c.box(result))))
	}
	c.watch.noise++
	return true
}
