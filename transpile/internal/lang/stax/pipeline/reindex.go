package pipeline

import (
	"go/token"
	"math"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// addReindexings adds the meanings that find each element of their result by its index.
func addReindexings(r *rules) {
	movable := func(e *emitter, v operands) bool { return e.Speculative || lazy(e, v) }
	r.Add(runtime.Reverse, deriving(arrays.Derivation{Random: true, ClosedForm: true}, movable,
		func(_ *emitter, s *stream.Stream, _ operands) *stream.Stream { return s.Reverse() }))
	r.Add(runtime.RotateLeft, reindexing(movable, func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
		return rotated(e, s, one)
	}))
	r.Add(runtime.RotateRight, reindexing(movable, func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
		return rotated(e, s, abi.Constant(-1))
	}))
	byFew := all(movable, countFrom(-math.MaxInt64))
	r.Add(runtime.RotateLeftBy, reindexing(byFew, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		return rotated(e, s, v[1])
	}))
	r.Add(runtime.RotateRightBy, reindexing(byFew, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		return rotated(e, s, e.Combine(zero, token.SUB, v[1]))
	}))

	slicing := arrays.Derivation{ClosedForm: true}
	r.Add(runtime.DropFirst, deriving(slicing, lazy, func(_ *emitter, s *stream.Stream, _ operands) *stream.Stream {
		return s.Drop(one)
	}), trimming(true))
	r.Add(runtime.RemoveLeft, deriving(slicing, all(lazy, countFrom(0)),
		func(_ *emitter, s *stream.Stream, v operands) *stream.Stream { return s.Drop(v[1]) }), trimming(true))
	r.Add(runtime.RemoveRight, deriving(arrays.Derivation{Random: true, ClosedForm: true}, all(lazy, countFrom(0)),
		func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
			return s.Slice(zero, e.Streams.Less(s.Length(), v[1]))
		}), trimming(false))
	padded := all(lazy, onIntegers, countFrom(0), func(e *emitter, v operands) bool { return e.IsLazy(v[0]) })
	indexed := func(e *emitter, v operands) bool { return e.IsIndexed(v[0]) }
	r.Add(runtime.PadRight, reindexing(all(padded, indexed), padRight), takeOrFill(padded))
	r.Add(runtime.PadLeft, reindexing(padded, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		return padRight(e, s.Reverse(), v).Reverse()
	}))
	r.Add(runtime.RepeatTo, repeatTo)
	r.Add(runtime.EveryNth, stage(countFrom(1), everyNth))
	r.Add(runtime.ElementsAt, elementsAt)
	r.Add(runtime.Repeat, filled, deriving(arrays.Derivation{Random: true, Sequential: true, Unbounded: true},
		all(lazy, countFrom(0), onIntegers), func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
			// Nothing, however often it is repeated, takes no time.
			times := e.Combine(v[1], token.MUL, e.Streams.Least(s.Length(), one))
			return counting(e, times).FlatMap(func(flow.Value) *stream.Stream { return s })
		}))
}

// positive returns a length that is known not to be 0.
func positive(e *emitter, length flow.Value) flow.Value {
	return e.Bounded(types.Between(max(length.Range.Low(), 1), max(length.Range.High(), 1)), length.Expr)
}

// rotated moves some items from the start to the end.
func rotated(e *emitter, s *stream.Stream, places flow.Value) *stream.Stream {
	length := s.Length()
	start := e.Wrap(places, e.Extreme(length, token.GTR, one))
	wrapped := e.Streams.Minus(length, start) // the first index that starts over
	indices := lattice.UpTo(max(length.Range.High()-1, 0))
	return s.Reindex(length, func(i flow.Value) flow.Value {
		return choose(e, indices, ir.Binary(abi.AsInt(i), token.LSS, wrapped.Expr),
			func() flow.Value { return e.Streams.Plus(i, start) },
			func() flow.Value { return e.Streams.Minus(i, wrapped) })
	})
}

// trimming returns the lowering that takes some elements off one end of a stored array, or one if no count is given.
func trimming(atStart bool) lowering {
	return func(e *emitter, v operands) bool {
		a, count := v[0], one
		if len(v) > 1 {
			count = v[1]
		}
		if !lattice.IsSmall(count.Type) || count.Range.Low() < 0 {
			return false
		}
		length := e.Length(a)
		left := e.Streams.Less(length, count)
		if atStart {
			e.PushMain(e.Window(a, nil, e.Streams.Least(count, length), left))
		} else {
			e.PushMain(e.Shortened(a, left))
		}
		return true
	}
}

func padRight(e *emitter, s *stream.Stream, v operands) *stream.Stream {
	elem := lattice.ElemOf(v[0].Type)
	return e.Streams.Indexed(v[1], func(i flow.Value) flow.Value { return atOr(e, s, elem, i, zero) })
}

func repeatTo(e *emitter, v operands) bool {
	if v[0].Kinds != lattice.Full || !e.IsLazy(v[0]) || v[1].Range.High() > lattice.MaxStored {
		return false
	}
	d := arrays.Derivation{Random: true, Type: lattice.ArrayOf(lattice.ElemOf(v[0].Type), v[1].Range)}
	return deriving(d, countFrom(0), func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		return e.Streams.Indexed(v[1], func(i flow.Value) flow.Value { return s.At(e.Wrap(i, s.Length())) })
	})(e, v)
}

// takeOrFill is padRight for a sequential stream.
func takeOrFill(applies condition) lowering {
	return func(e *emitter, v operands) bool {
		padded := lattice.ArrayOf(lattice.ElemOf(v[0].Type).Join(lattice.Zero), v[1].Range)
		d := arrays.Derivation{Sequential: true, Copies: 1, Type: padded}
		return deriving(d, applies, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
			missing := e.Streams.NewCell("missing", lattice.UpTo(v[1].Range.High()), v[1].Expr)
			filling := func(item flow.Value) flow.Value {
				missing.Set(e.Streams.Minus(missing.Get(), one))
				return item
			}
			s = s.Take(v[1]).Sequential().Map(filling)
			s = s.Concat(e.Streams.While(v[1].Range, false, ir.BoolOf(true), func(yield stream.Yield, stop func()) {
				e.If(equals(e, missing.Get(), zero), stop, nil)
				yield(filling(zero))
			}))
			s.Count, s.Len = v[1].Range, abi.AsInt(v[1])
			return s
		})(e, v)
	}
}

// filled repeats one element. That is how a table starts, so the array is made fit to be changed in place.
func filled(e *emitter, v operands) bool {
	parts := e.KnownParts(v[0])
	if len(parts) != 1 || !e.Speculative {
		return false
	}
	item, count := e.Stored(parts[0]), e.Fit(e.Abs(v[1]))
	if count.Range.Low() > lattice.MaxStored {
		return false
	}
	e.PushMain(e.Derive(v, arrays.Derivation{
		Open: func(...*stream.Stream) *stream.Stream {
			return e.Streams.Indexed(count, func(flow.Value) flow.Value { return item })
		},
		Maker: e.Call(abi.Filled, e.Box(item), abi.AsInt(count)),
		Type:  lattice.ArrayOf(item.Type, count.Range.Min(types.Exactly(lattice.MaxStored))),
	}))
	return true
}

// parts returns how many parts of a positive size a length has, the last perhaps shorter.
func parts(e *emitter, total, size flow.Value) flow.Value {
	count := e.Combine(e.Divide(e.Combine(total, token.SUB, one), token.QUO, size), token.ADD, one)
	return e.Bounded(types.Between(min(total.Range.Low(), 1), total.Range.High()), abi.AsInt(count))
}

func everyNth(e *emitter, s *stream.Stream, v operands) *stream.Stream {
	if s.IsIndexed() {
		return s.Reindex(parts(e, s.Length(), v[1]), func(i flow.Value) flow.Value { return e.Streams.Times(i, v[1]) })
	}
	index := s.Index()
	return s.Filter(func(flow.Value) ir.Expr { return equals(e, e.Divide(index, token.REM, v[1]), zero) })
}

// elementsAt maps the indices in the second operand to elements of the first.
func elementsAt(e *emitter, v operands) bool {
	table, indices := v[0], v[1]
	if table.Kinds != lattice.Full || indices.Kinds == lattice.Empty || !lattice.IsSmall(lattice.ElemOf(indices.Type)) {
		return false
	}
	e.Reuse(table)
	e.PushMain(e.Derive(v, arrays.Derivation{Sources: v[1:], Open: func(s ...*stream.Stream) *stream.Stream {
		elements := e.OpenIndexed(table, false)
		length := elements.Length()
		return s[0].Map(func(index flow.Value) flow.Value { return elements.At(e.Wrap(e.Fit(index), length)) })
	}}))
	return true
}
