package stax

import (
	"go/token"
	"math"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A loop over zipped arrays, or over the runs in one, takes each row straight
// from them, so the array of rows is never made unless something else looks at
// it. Nor is a short row that the loop's block only takes apart or sums up.

// maxParts bounds the elements of a run that are known one by one.
const maxParts = 4

// lazyRows says how to make each row of an array from some others.
type lazyRows struct {
	sources []flow.Value
	count   flow.Value
	at      func(sources []flow.Value, index ir.Expr) flow.Value
}

func rowLowerings() map[string]lowering {
	return map[string]lowering{
		"Zip": zipping(true), "ZipShort": zipping(false), "Windows": (*compiler).windows,
		"Explode": onParts(anything, func(c *compiler, parts []flow.Value) { c.push(parts...) }),
		"Sum":     folding(token.ADD), "Product": folding(token.MUL),
		"Least": choosing("min"), "Greatest": choosing("max"),
	}
}

// pushRows pushes what a call makes of the rows, for which the table has a word.
func (c *compiler) pushRows(word string, call *ir.Op, r lazyRows) {
	all := c.Define(types.Of(resultKinds(word, arrayType, r.sources)), call)
	for i, source := range r.sources {
		// A copy, since it may be a variable of a loop that the rows outlive.
		r.sources[i].Expr = c.variable("v", source.Expr)
	}
	c.rows[all.Expr] = r
	c.push(all)
}

// zipping returns the lowering of a zip of two arrays, in which the shorter may start over.
func zipping(startsOver bool) lowering {
	return func(c *compiler, v []flow.Value) bool {
		a, b := v[0], v[1]
		if !(a.Kinds | b.Kinds).Within(array) || a.Kinds == empty || b.Kinds == empty {
			return false
		}
		call := c.runtimeCall(ir.Reads, arrayType, "ZipShort", a.Expr, b.Expr)
		count := ir.Call(ir.Pure, ir.Int64, "", "min", length(a.Expr), length(b.Expr))
		if startsOver {
			call = c.runtimeCall(ir.Reads, arrayType, "Zip", c.box(a), c.box(b))
			count = pure(ir.Int64, "ZipLen", length(a.Expr), length(b.Expr))
		}
		pair := func(sources []flow.Value, index ir.Expr) flow.Value {
			parts := make([]flow.Value, len(sources))
			for i, source := range sources {
				if startsOver {
					parts[i] = c.elementAt(source, pure(ir.Int64, "Wrap", index, length(source.Expr)))
				} else {
					parts[i] = c.elementAt(source, index)
				}
			}
			row := c.list(parts)
			c.parts[row.Expr] = parts
			return row
		}
		c.pushRows("pairs", call, lazyRows{[]flow.Value{a, b}, c.bounded(interval{0, math.MaxInt64}, count), pair})
		return true
	}
}

// windows lowers B with a positive length.
func (c *compiler) windows(v []flow.Value) bool {
	if v[0].Kinds == empty || !v[1].Kinds.Within(small) || c.boundsOf(v[1]).low < 1 {
		return false
	}
	width := c.snapshot(v[1]).Expr
	count := ir.Binary(length(v[0].Expr), token.SUB, ir.Binary(width, token.SUB, intOf(1)))
	run := func(sources []flow.Value, index ir.Expr) flow.Value {
		a := sources[0]
		row := c.Define(types.Of(a.Kinds&full), c.runtimeCall(ir.Reads, arrayType, "Window", a.Expr, index, width))
		if constant, ok := width.(ir.Const); ok && constant.N <= maxParts {
			for i := range constant.N {
				c.parts[row.Expr] = append(c.parts[row.Expr], c.elementAt(a, ir.Binary(index, token.ADD, intOf(i))))
			}
		}
		return row
	}
	call := c.runtimeCall(ir.Reads, arrayType, "Windows", v[0].Expr, width)
	c.pushRows("rows", call, lazyRows{[]flow.Value{v[0]}, c.bounded(interval{-math.MaxInt64, math.MaxInt64}, count), run})
	return true
}

// onParts returns the lowering of an instruction on a row whose elements are known, and of some kinds.
func onParts(kinds types.Kinds, lower func(c *compiler, parts []flow.Value)) lowering {
	return func(c *compiler, v []flow.Value) bool {
		parts, ok := c.parts[v[0].Expr]
		if ok = ok && elements(v[0].Kinds).Within(kinds); ok {
			lower(c, parts)
		}
		return ok
	}
}

func folding(op token.Token) lowering {
	return onParts(number, func(c *compiler, parts []flow.Value) {
		result := parts[0]
		if op == token.ADD && result.Kinds&float != 0 {
			result = c.arithmetic(constantOf(0), op, result) // a sum is never -0
		}
		for _, part := range parts[1:] {
			result = c.arithmetic(result, op, part)
		}
		c.push(result)
	})
}

func choosing(builtin string) lowering {
	return onParts(small, func(c *compiler, parts []flow.Value) {
		result := parts[0]
		for _, part := range parts[1:] {
			result = c.smallExtreme(builtin, result, part)
		}
		c.push(result)
	})
}
