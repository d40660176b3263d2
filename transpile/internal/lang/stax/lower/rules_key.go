package lower

import (
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/lang/stax/pipeline"
	"github.com/q7go/q7go/transpile/internal/stream"
)

// addKeyed adds the instructions whose block gives each element a key. They are a map, and then a use of its array.
func addKeyed(r *rules) {
	r.Add(runtime.SortBy, sortWithoutKeys, byKeys(abi.SortByKeys, runtime.Sort))
	r.Add(runtime.LeastBy, byKeys(abi.LeastByKeys, runtime.Difference))
	r.Add(runtime.GreatestBy, byKeys(abi.GreatestByKeys, runtime.Difference))
	r.Add(runtime.GroupBy, keyed(func(c *compiler, a, keys flow.Value) { pipeline.GroupBy(c.Emitter, a, keys) }))
	r.Add(runtime.CutBy, keyed(func(c *compiler, a, keys flow.Value) { pipeline.CutBy(c.Emitter, a, keys) }))
	r.Add(runtime.CutBetween, cutBetween)
	r.Add(runtime.IndicesBy, keyed(func(c *compiler, _, keys flow.Value) {
		c.lowerMeaning(meaning.Of(runtime.TruthyIndices), []flow.Value{keys})
	}))
}

// sortWithoutKeys lowers `{o`, which is how a plain sort is written in a block.
func sortWithoutKeys(c *compiler, v []flow.Value) bool {
	body := c.inlinable(v[1])
	if body == nil || len(body.nodes) > 0 {
		return false
	}
	c.lowerMeaning(meaning.Of(runtime.Sort), v[:1])
	return true
}

// keyed returns the lowering of an instruction whose block gives each element a key. use gets the array of those.
func keyed(use func(c *compiler, a, keys flow.Value)) lowering {
	return func(c *compiler, v []flow.Value) bool {
		a, body := v[0], c.inlinable(v[1])
		if body == nil || body.cancels || !a.Kinds.Within(lattice.Array) {
			return false
		}
		c.echo(body)
		if !c.Meaning.Is(runtime.IndicesBy) {
			a = c.Materialise(a)
			c.Store(a)
		}
		c.over(a, body, func(s source) { use(c, a, c.produce(s, false, c.mapping(body, false))) })
		return true
	}
}

// byKeys is keyed for a routine that takes the array and its keys. Its result has the type that like gives.
func byKeys(routine *ir.Routine, like meaning.Func) lowering {
	return keyed(func(c *compiler, a, keys flow.Value) {
		c.PushMain(c.Define(meaning.Of(like).ResultType(a), c.Call(routine, a.Expr, keys.Expr)))
	})
}

// cutBetween gives a key to each two neighbours.
func cutBetween(c *compiler, v []flow.Value) bool {
	body := c.inlinable(v[1])
	if body == nil || body.cancels || !v[0].Kinds.Within(lattice.Array) {
		return false
	}
	v[0] = c.AssumeKinds(c.Materialise(v[0]), lattice.Full)
	a := v[0]
	if a.Kinds != lattice.Full {
		return false
	}
	c.echo(body)
	c.Store(a)
	elements := c.OpenIndexed(a, true)
	seconds := source{elements.Drop(abi.Constant(1)), 0, func() {}}
	keys := c.produce(seconds, false, func(second, index flow.Value, yield stream.Yield, next func()) {
		if key, ok := c.applyTo(body, c.frameFor(index, elements.At(index), second), next); ok {
			yield(c.Define(lattice.TruthValue, c.TruthOf(key)))
		}
	})
	pipeline.CutBetween(c.Emitter, a, keys)
	return true
}
