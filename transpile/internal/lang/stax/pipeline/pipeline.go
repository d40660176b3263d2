// Package pipeline defines meanings on arrays as streams, so that any that gives
// an array fuses with any that takes one.
//
// A meaning that fits is defined once, in a few lines. This is all of `:-`:
//
//	r.Add(runtime.Deltas, stage(onIntegers, func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
//		return s.Windows(2, func(pair ...flow.Value) flow.Value { return e.Combine(pair[1], token.SUB, pair[0]) })
//	}))
//
// Each kind of definition has a file:
//
//	access.go   make a short array, or get one element; edit.go puts new ones in
//	source.go   make an array out of numbers or text: ranges, digits, splits
//	choose.go   list the ways to choose elements: combinations, permutations, products
//	reindex.go  move elements about: reversals, slices, repetitions
//	cut.go      cut an array into rows: windows, groups, runs with equal keys
//	zip.go      combine the elements of several arrays at each index
//	stage.go    go over the elements once: filters, running sums, runs, concatenations
//	lookup.go   look each element up in another array: set operations, translations, changes of case
//	fold.go     sum an array up: sums, counts, searches
//	compare.go  compare two arrays, as sequences or as sets
//	join.go     write its elements as one string
//
// No definition looks at another instruction. One that declines, and any meaning
// that has none, calls its function in the runtime on a stored array.
package pipeline

import (
	"go/token"
	"slices"
	"sync"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

type (
	emitter  = arrays.Emitter
	lowering = meaning.Lowering[*emitter]
	rules    = meaning.Rules[*emitter]
	operands = []flow.Value
)

// Rules returns the lowerings of the meanings on arrays.
var Rules = sync.OnceValue(func() *meaning.Rules[*arrays.Emitter] {
	r := &rules{}
	addAccess(r)
	addEdits(r)
	addSources(r)
	addChoices(r)
	addReindexings(r)
	addCuts(r)
	addZips(r)
	addStages(r)
	addLookups(r)
	addFolds(r)
	addComparisons(r)
	addJoins(r)
	return r
})

// A condition says whether a definition holds for some operands. It may narrow them.
type condition func(e *emitter, v operands) bool

// always is the condition of a definition for any elements.
func always(*emitter, operands) bool { return true }

// onIntegers holds if each operand is an integer or an array of them.
func onIntegers(_ *emitter, v operands) bool {
	all := lattice.JoinOf(v)
	return lattice.Restrict(all, ^lattice.Array).Join(lattice.ElemOf(all)).Kinds.Within(lattice.Integer)
}

// countFrom returns the condition that the last operand is an int64 of at least low.
func countFrom(low int64) condition {
	return func(_ *emitter, v operands) bool {
		count := v[len(v)-1]
		return lattice.IsSmall(count.Type) && count.Range.Low() >= low
	}
}

// lazy holds if the first operand is not stored. It suits a meaning that the runtime does as quickly.
func lazy(e *emitter, v operands) bool { return !e.IsStored(v[0]) }

func all(conditions ...condition) condition {
	return func(e *emitter, v operands) bool {
		return !slices.ContainsFunc(conditions, func(holds condition) bool { return !holds(e, v) })
	}
}

// A definition makes the stream of a result from that of the first operand.
type definition func(e *emitter, s *stream.Stream, v operands) *stream.Stream

// deriving returns the lowering of a definition. d says what kind of stream it needs and gives.
func deriving(d arrays.Derivation, applies condition, define definition) lowering {
	return func(e *emitter, v operands) bool {
		if v[0].Kinds&lattice.Full == 0 || !v[0].Kinds.Within(lattice.Array) || !applies(e, v) {
			return false
		}
		d := d
		d.Sources = v[:1]
		d.Open = func(s ...*stream.Stream) *stream.Stream { return define(e, s[0], v) }
		e.PushMain(e.Derive(v, d))
		return true
	}
}

// stage is for a definition that keeps the form of its source.
func stage(applies condition, define definition) lowering {
	return deriving(arrays.Derivation{}, applies, define)
}

// sequential is for one that has state, or drops items.
func sequential(applies condition, define definition) lowering {
	return deriving(arrays.Derivation{Sequential: true}, applies, define)
}

// flushing is for one that yields an item after the last of its source.
func flushing(applies condition, define definition) lowering {
	return deriving(arrays.Derivation{Sequential: true, Copies: 1}, applies, define)
}

// reindexing is for one that reads its source at any index.
func reindexing(applies condition, define definition) lowering {
	return deriving(arrays.Derivation{Random: true}, applies, define)
}

var zero, one = abi.Constant(0), abi.Constant(1)

// counting returns the integers from 0 to below a count.
func counting(e *emitter, count flow.Value) *stream.Stream {
	return e.Streams.Indexed(count, func(i flow.Value) flow.Value { return i })
}

// equals returns the test of whether two values are equal.
func equals(e *emitter, a, b flow.Value) ir.Expr { return e.Compare(a, token.EQL, b).Expr }

// choose returns one of two values, each of which is computed only if it is chosen.
func choose(e *emitter, t types.Type, cond ir.Expr, then, otherwise func() flow.Value) flow.Value {
	switch cond {
	case ir.BoolOf(true):
		return then()
	case ir.BoolOf(false):
		return otherwise()
	}
	chosen := e.Streams.NewCell("item", t, nil)
	e.Aside(&e.Gap().Body, func() {
		e.If(cond, func() { chosen.Set(then()) }, func() { chosen.Set(otherwise()) })
	})
	return chosen.Get()
}

// atOr returns the item of an indexed stream at an index that is not negative, or fill past its end.
func atOr(e *emitter, s *stream.Stream, elem types.Type, index, fill flow.Value) flow.Value {
	inRange := ir.Binary(abi.AsInt(index), token.LSS, s.Len)
	item := func() flow.Value { return e.Fit(s.At(index)) }
	return choose(e, elem.Join(fill.Type), inRange, item, func() flow.Value { return fill })
}
