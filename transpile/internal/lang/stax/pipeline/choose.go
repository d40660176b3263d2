package pipeline

import (
	"go/token"
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// addChoices adds the meanings that list the ways to choose elements.
func addChoices(r *rules) {
	crossing := func(e *emitter, v operands) bool { return tuples(e, v, operands{v[0], v[len(v)-1]}, anyIndices) }
	r.Add(runtime.CrossProduct, crossing)
	r.Add(runtime.SelfCrossProduct, crossing)
	r.Add(runtime.Tuples, powerOf(anyIndices), enumerating(abi.EachTuple))
	r.Add(runtime.CartesianPower, powerOf(anyIndices), enumerating(abi.EachTuple))
	r.Add(runtime.Combinations, powerOf(risingIndices), enumerating(abi.EachCombination))
	r.Add(runtime.CartesianProduct, func(e *emitter, v operands) bool {
		return lattice.ElemOf(v[0].Type).Kinds.Within(lattice.Array) &&
			(tuples(e, v, e.Parts(v[0]), anyIndices) || enumerating(abi.EachProduct)(e, v))
	})
	r.Add(runtime.Subsets, enumerating(abi.EachSubset))
	r.Add(runtime.Permutations, enumerating(abi.EachPermutation))
	r.Add(runtime.Arrangements, arrangements, enumerating(abi.EachArrangement))
	nesting := arrays.Derivation{Random: true, Sequential: true, Unbounded: true}
	r.Add(runtime.Excerpts, deriving(nesting, always, excerpts))
}

// An indexRule says which indices the elements of a tuple may have.
type indexRule uint8

const (
	anyIndices indexRule = iota
	risingIndices
	distinctIndices
)

// powerOf returns the lowering of the tuples of a few elements of one array.
func powerOf(rule indexRule) lowering {
	return func(e *emitter, v operands) bool {
		count, isConst := v[1].Range.Constant()
		return isConst && 1 <= count && count <= arrays.MaxParts && tuples(e, v, slices.Repeat(v[:1], int(count)), rule)
	}
}

// arrangements assumes that the array is long enough, since a shorter one gives shorter rows.
func arrangements(e *emitter, v operands) bool {
	count, isConst := v[1].Range.Constant()
	if !e.Speculative || !isConst || count < 1 || count > min(arrays.MaxParts, v[0].Len.High()) {
		return false
	}
	e.Assume(ir.Binary(abi.AsInt(e.Length(v[0])), token.GEQ, abi.Int(count)))
	return powerOf(distinctIndices)(e, v)
}

// tuples pushes rows with an element from each of a few arrays. Each array gets a loop inside that of the one before.
func tuples(e *emitter, v, factors operands, rule indexRule) bool {
	if factors == nil || slices.ContainsFunc(factors, func(a flow.Value) bool { return a.Kinds == lattice.Empty }) {
		return false
	}
	var extend func(sources []*stream.Stream, indices, chosen operands) *stream.Stream
	extend = func(sources []*stream.Stream, indices, chosen operands) *stream.Stream {
		start := zero
		if rule == risingIndices && indices != nil {
			start = e.Streams.Plus(indices[len(indices)-1], one)
		}
		s := sources[0].Drop(start).Sequential()
		offset := s.Index()
		for _, used := range indices {
			if rule == distinctIndices {
				s = s.Filter(func(flow.Value) ir.Expr { return ir.Not(equals(e, offset, used)) })
			}
		}
		if len(sources) == 1 {
			return s.Map(func(item flow.Value) flow.Value { return e.List(append(slices.Clip(chosen), item)...) })
		}
		return s.FlatMap(func(item flow.Value) *stream.Stream {
			index := e.Streams.Plus(start, offset)
			return extend(sources[1:], append(slices.Clip(indices), index), append(slices.Clip(chosen), item))
		})
	}
	row := lattice.ArrayOf(lattice.ElemOf(lattice.JoinOf(factors)), types.Exactly(int64(len(factors))))
	e.PushMain(e.Derive(v, arrays.Derivation{
		Sources: factors, Random: true, Sequential: true, Unbounded: true, Type: lattice.ListOf(row),
		Open: func(sources ...*stream.Stream) *stream.Stream { return extend(sources, nil, nil) },
	}))
	return true
}

func excerpts(e *emitter, s *stream.Stream, v operands) *stream.Stream {
	total := s.Length()
	return counting(e, total).FlatMap(func(from flow.Value) *stream.Stream {
		return counting(e, e.Streams.Minus(total, from)).Map(func(last flow.Value) flow.Value {
			return e.Window(v[0], s, from, e.Streams.Plus(last, one))
		})
	})
}

// enumerating returns the lowering of a meaning whose rows the runtime can give one at a time.
func enumerating(enumerator *ir.Routine) lowering {
	return func(e *emitter, v operands) bool {
		args := []ir.Expr{v[0].Expr}
		if len(v) > 1 {
			v[1] = e.AssumeAtLeast(v[1], 0)
			args = append(args, abi.AsInt(v[1]))
		}
		if v[0].Kinds == lattice.Empty || len(v) > 1 && v[1].Range.Low() < 0 {
			return false
		}
		row := lattice.ElemOf(e.Meaning.ResultType(v...))
		open := func(...*stream.Stream) *stream.Stream {
			// Rows get the storage of their source. If that is the one that a view wants, none is widened.
			args := slices.Clone(args)
			if e.Speculative && abi.StorageOf(lattice.ElemOf(v[0].Type)) == abi.Ints {
				args[0] = e.Collect(e.OpenIndexed(v[0], true)).Expr
			}
			rows := e.Variable("rows", e.Call(enumerator, args...))
			count := types.Between(0, lattice.MaxCount)
			return e.Streams.While(count, false, ir.BoolOf(true), func(yield stream.Yield, stop func()) {
				next := e.Results(abi.NextRow.Call(rows), abi.ArrayType, ir.Bool)
				e.If(ir.Not(next[1]), stop, nil)
				yield(flow.Value{Type: row, Expr: next[0]})
			})
		}
		e.PushMain(e.Derive(v, arrays.Derivation{Open: open, Sequential: true, Unbounded: true}))
		return true
	}
}
