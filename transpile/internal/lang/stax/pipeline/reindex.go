package pipeline

import (
	"go/token"
	"math"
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
	r.Add(runtime.PadRight, reindexing(padded, padRight))
	r.Add(runtime.PadLeft, reindexing(padded, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		return padRight(e, s.Reverse(), v).Reverse()
	}))
	r.Add(runtime.EveryNth, stage(countFrom(1), everyNth))
	r.Add(runtime.ElementsAt, elementsAt)

	r.Add(runtime.Zip, zipping(zipStartingOver))
	r.Add(runtime.ZipShort, zipping(func(e *emitter, a, b *stream.Stream) *stream.Stream { return stream.Zip(e.List, a, b) }))
	r.Add(runtime.ZipEnds, zipping(func(e *emitter, a, b *stream.Stream) *stream.Stream {
		return stream.Zip(e.List, a.Reverse(), b.Reverse()).Reverse()
	}))
	r.Add(runtime.Transpose, transpose)

	r.Add(runtime.Windows, windows)
	r.Add(runtime.Groups, groups)
	r.Add(runtime.Prefixes, reindexing(always, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		return s.Derive(s.Length(), func(i flow.Value) flow.Value { return e.Window(v[0], s, zero, e.Streams.Plus(i, one)) })
	}))
	r.Add(runtime.Suffixes, reindexing(always, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		total := s.Length()
		return s.Derive(total, func(i flow.Value) flow.Value {
			return e.Window(v[0], s, i, positive(e, e.Streams.Minus(total, i)))
		})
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
		length, from := e.Length(a), zero
		if atStart {
			from = e.Streams.Least(count, length)
		}
		e.PushMain(e.Window(a, nil, from, e.Streams.Less(length, count)))
		return true
	}
}

func padRight(e *emitter, s *stream.Stream, v operands) *stream.Stream {
	return e.Streams.Indexed(v[1], func(i flow.Value) flow.Value { return atOr(e, s, lattice.ElemOf(v[0].Type), i, zero) })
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

// zipping returns the lowering of a zip, in which an operand that is no array stands for an array of it alone.
func zipping(zip func(e *emitter, a, b *stream.Stream) *stream.Stream) lowering {
	return func(e *emitter, v operands) bool {
		sources := slices.Clone(v)
		for i, source := range v {
			if source.Kinds&lattice.Array == 0 {
				sources[i] = e.List(source)
			} else if !source.Kinds.Within(lattice.Array) || source.Kinds == lattice.Empty {
				return false
			}
		}
		a, b := lattice.LenOf(sources[0].Type), lattice.LenOf(sources[1].Type)
		pair := lattice.ArrayOf(lattice.ElemOf(lattice.JoinOf(sources)), types.Exactly(2))
		e.PushMain(e.Derive(v, arrays.Derivation{
			Sources: sources, Random: true, Type: lattice.ArrayOf(pair, a.Join(b)),
			Open: func(s ...*stream.Stream) *stream.Stream { return zip(e, s[0], s[1]) },
		}))
		return true
	}
}

// zipStartingOver pairs the items as far as the longer stream goes.
func zipStartingOver(e *emitter, a, b *stream.Stream) *stream.Stream {
	x, y := a.Length(), b.Length()
	switch {
	case ir.Equal(x.Expr, y.Expr):
		return stream.Zip(e.List, a, b)
	case y.Expr == one.Expr:
		return a.Map(func(item flow.Value) flow.Value { return e.List(item, b.At(zero)) })
	case x.Expr == one.Expr:
		return b.Map(func(item flow.Value) flow.Value { return e.List(a.At(zero), item) })
	}
	bounds := x.Range.Max(y.Range).Join(x.Range.Min(y.Range).Meet(types.Exactly(0)))
	s := e.Streams.Indexed(e.Bounded(bounds, abi.ZipLen.Call(x.Expr, y.Expr)), func(i flow.Value) flow.Value {
		return e.List(a.At(e.Wrap(i, x)), b.At(e.Wrap(i, y)))
	})
	s.Brief = s.Brief || a.Brief && b.Brief
	return s
}

// transpose zips a few rows of integers, and fills the short ones with zeros.
func transpose(e *emitter, v operands) bool {
	rowType := lattice.ElemOf(v[0].Type)
	cell := lattice.ElemOf(rowType)
	if !rowType.Kinds.Within(lattice.Array) || rowType.Kinds == lattice.Empty || !lattice.IsSmall(cell) {
		return false
	}
	rows := e.Parts(v[0])
	if rows == nil {
		return false
	}
	open := func(rows ...*stream.Stream) *stream.Stream {
		width, brief := zero, true
		for _, row := range rows {
			width, brief = e.Extreme(row.Length(), token.GTR, width), brief && row.Brief
		}
		s := e.Streams.Indexed(width, func(x flow.Value) flow.Value {
			column := make(operands, len(rows))
			for y, row := range rows {
				column[y] = atOr(e, row, cell, x, zero)
			}
			return e.List(column...)
		})
		s.Brief = s.Brief || brief
		return s
	}
	column := lattice.ArrayOf(cell.Join(lattice.Zero), types.Exactly(int64(len(rows))))
	t := lattice.ArrayOf(column, lattice.LenOf(rowType))
	e.PushMain(e.Derive(v, arrays.Derivation{Sources: rows, Random: true, Open: open, Type: t}))
	return true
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
