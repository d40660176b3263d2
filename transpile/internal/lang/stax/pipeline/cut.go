package pipeline

import (
	"go/token"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// addCuts adds the meanings whose rows are windows on their operand.
func addCuts(r *rules) {
	r.Add(runtime.Windows, windows)
	r.Add(runtime.Groups, groups)
	r.Add(runtime.Chunks, chunks)
	r.Add(runtime.SplitAt, splitAt)
	r.Add(runtime.Prefixes, reindexing(always, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		return s.Derive(s.Length(), func(i flow.Value) flow.Value {
			return e.Window(v[0], s, zero, e.Streams.Plus(i, one))
		})
	}))
	r.Add(runtime.Suffixes, reindexing(always, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		total := s.Length()
		return s.Derive(total, func(i flow.Value) flow.Value {
			return e.Window(v[0], s, i, positive(e, e.Streams.Minus(total, i)))
		})
	}))
	r.Add(runtime.LeftRotations, rotations(func(_ *emitter, i, _ flow.Value) flow.Value { return i }))
	r.Add(runtime.RightRotations, rotations(func(e *emitter, i, total flow.Value) flow.Value {
		return e.Streams.Minus(total, i)
	}))
}

// windows keeps a few neighbours in variables, whatever their source. Wider runs are windows on an indexed one.
func windows(e *emitter, v operands) bool {
	v[1] = e.AssumeAtLeast(e.Fit(v[1]), 1)
	a, width := v[0], v[1]
	count := lattice.LenOf(a.Type).Sub(width.Range).Add(types.Exactly(1)).Max(types.Exactly(0))
	d := arrays.Derivation{Type: lattice.ArrayOf(lattice.ArrayOf(lattice.ElemOf(a.Type), width.Range), count)}
	n, isConst := width.Range.Constant()
	d.Random = !isConst || n > arrays.MaxParts
	return deriving(d, countFrom(1), func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
		if !d.Random {
			return s.Windows(int(n), e.List)
		}
		count := e.Streams.Less(s.Length(), e.Streams.Minus(width, one))
		return s.Derive(count, func(i flow.Value) flow.Value { return e.Window(a, s, i, width) })
	})(e, v)
}

func groups(e *emitter, v operands) bool {
	a, size := v[0], v[1]
	row := lattice.ArrayOf(lattice.ElemOf(a.Type), types.Between(1, size.Range.High()))
	count := types.Between(min(lattice.LenOf(a.Type).Low(), 1), a.Len.High())
	d := arrays.Derivation{Random: true, Type: lattice.ArrayOf(row, count)}
	return deriving(d, countFrom(1), func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
		total := s.Length()
		return s.Derive(parts(e, total, size), func(i flow.Value) flow.Value {
			from := e.Bounded(types.Between(0, total.Range.High()), ir.Binary(abi.AsInt(i), token.MUL, abi.AsInt(size)))
			return e.Window(a, s, from, positive(e, e.Streams.Least(size, e.Streams.Minus(total, from))))
		})
	})(e, v)
}

// chunks gives the first parts one element more, until the remainder is used up.
func chunks(e *emitter, v operands) bool {
	a, count := v[0], v[1]
	lengths := types.Between(0, a.Len.High())
	row := lattice.ArrayOf(lattice.ElemOf(a.Type), lengths)
	d := arrays.Derivation{Random: true, Type: lattice.ArrayOf(row, count.Range)}
	few := func(*emitter, operands) bool { return count.Range.High() <= lattice.MaxStored }
	return deriving(d, all(countFrom(1), few), func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
		size, remainder := e.Divide(s.Length(), token.QUO, count), e.Divide(s.Length(), token.REM, count)
		return e.Streams.Indexed(count, func(i flow.Value) flow.Value {
			from := e.Streams.Plus(e.Streams.Times(i, size), e.Streams.Least(i, remainder))
			length := e.Streams.Plus(size, e.Compare(i, token.LSS, remainder))
			return e.Window(a, s, e.Bounded(lengths, from.Expr), e.Bounded(lengths, length.Expr))
		})
	})(e, v)
}

func splitAt(e *emitter, v operands) bool {
	a := v[0]
	if a.Kinds == lattice.Empty || e.IsStored(a) || !countFrom(0)(e, v) {
		return false
	}
	e.Reuse(a)
	total := e.Length(a)
	place := e.Streams.Least(v[1], total)
	e.PushMain(e.Part(a, zero, place), e.Part(a, place, e.Streams.Less(total, place)))
	return true
}

// rotations returns the lowering of the windows on an array that stands twice in a row. start says where each begins.
func rotations(start func(e *emitter, i, total flow.Value) flow.Value) lowering {
	return func(e *emitter, v operands) bool {
		a := v[0]
		if a.Kinds == lattice.Empty || a.Len.High() > lattice.MaxStored {
			return false
		}
		e.Store(a)
		total := e.Length(a)
		row := lattice.Restrict(a.Type, lattice.Full)
		open := func(...*stream.Stream) *stream.Stream {
			call := gen.Droppable(e.CallFunc(runtime.Repeat, a, abi.Constant(2)))
			twice := gen.Named("twice", e.Define(lattice.ListOf(lattice.ElemOf(a.Type)), call))
			elements := e.OpenIndexed(twice, true)
			return elements.Derive(total, func(i flow.Value) flow.Value {
				return e.Window(twice, elements, start(e, i, total), positive(e, total))
			})
		}
		e.PushMain(e.Derive(v, arrays.Derivation{Open: open, SingleUse: true, Type: lattice.ArrayOf(row, total.Range)}))
		return true
	}
}

// GroupBy pushes the runs of an array's elements whose keys are equal.
func GroupBy(e *emitter, a, keys flow.Value) {
	cut(e, a, keys, func(keys *stream.Stream) *stream.Stream {
		return keys.Windows(2, func(pair ...flow.Value) flow.Value {
			return negated(e, e.Compare(pair[0], token.EQL, pair[1]))
		})
	})
}

// CutBy pushes the parts of an array that start at its elements with a truthy key.
func CutBy(e *emitter, a, keys flow.Value) {
	cut(e, a, keys, func(keys *stream.Stream) *stream.Stream { return keys.Drop(one) })
}

// CutBetween is [CutBy] with a key for each two neighbours.
func CutBetween(e *emitter, a, keys flow.Value) {
	cut(e, a, keys, func(keys *stream.Stream) *stream.Stream { return keys })
}

// cut pushes the parts of an array. gaps makes of the keys one item for each two neighbours, which is truthy at a cut.
func cut(e *emitter, a, keys flow.Value, gaps func(keys *stream.Stream) *stream.Stream) {
	if a.Kinds == lattice.Empty {
		e.PushMain(a)
		return
	}
	e.Reuse(a)
	elements := e.OpenIndexed(a, true)
	total := elements.Length()
	if e.Copies(keys) > 0 {
		e.Reuse(keys)
	}
	ends := passingIndices(gaps(e.Open(keys).Sequential()), e.TruthOf).Map(func(gap flow.Value) flow.Value {
		return e.Streams.Plus(gap, one)
	})
	ends = ends.Concat(e.Streams.Once(types.Between(0, 1), func(yield stream.Yield) {
		e.If(ir.Not(equals(e, total, zero)), func() { yield(total) }, nil)
	}))
	ends.Count = types.Between(min(total.Range.Low(), 1), total.Range.High())
	places := types.Between(0, total.Range.High())
	next := e.Streams.NewCell("from", lattice.IntIn(places), abi.Int(0))
	parts := ends.Map(func(end flow.Value) flow.Value {
		from := next.Get()
		end = e.Bounded(places, abi.AsInt(end))
		next.Set(end)
		return e.Window(a, elements, from, positive(e, e.Streams.Minus(end, from)))
	})
	e.PushMain(e.Defer(parts, nil, 1))
}
