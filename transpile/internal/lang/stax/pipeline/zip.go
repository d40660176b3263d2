package pipeline

import (
	"go/token"
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// addZips adds the meanings that combine the elements of several arrays at each index.
func addZips(r *rules) {
	r.Add(runtime.Zip, zipStored, zipping(zipStartingOver))
	r.Add(runtime.ZipShort, zipping(func(e *emitter, a, b *stream.Stream) *stream.Stream {
		return stream.Zip(e.List, a, b)
	}))
	r.Add(runtime.ZipEnds, zipping(func(e *emitter, a, b *stream.Stream) *stream.Stream {
		return stream.Zip(e.List, a.Reverse(), b.Reverse()).Reverse()
	}))
	r.Add(runtime.ZipFill, zipFilling)
	r.Add(runtime.Overlay, overlay)
	r.Add(runtime.Transpose, transpose, transposeLazily)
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

// zipStored pairs two arrays that are in memory. The shorter is repeated beforehand, if they
// differ at all, so that the loop has no index to wrap.
func zipStored(e *emitter, v operands) bool {
	for _, a := range v {
		if !e.Speculative || a.Kinds&lattice.Full == 0 || !a.Kinds.Within(lattice.Array) || !e.IsStored(a) {
			return false
		}
		if a.Len.High() <= meaning.MaxDigits || a.Len.High() > lattice.MaxStored || v[0].Expr == v[1].Expr {
			return false
		}
	}
	return zipping(func(e *emitter, a, b *stream.Stream) *stream.Stream {
		length := zipLength(e, a, b)
		stretched := func(source flow.Value) *stream.Stream {
			t := lattice.ArrayOf(lattice.ElemOf(source.Type), length.Range)
			repeated := e.Define(t, gen.Droppable(e.CallFunc(runtime.RepeatTo, source, length)))
			return e.OpenIndexed(e.Cheap(repeated), a.View() != nil || b.View() != nil).Slice(zero, length)
		}
		return stream.Zip(e.List, stretched(v[0]), stretched(v[1]))
	})(e, v)
}

// zipLength returns the greater length, or 0 if either is.
func zipLength(e *emitter, a, b *stream.Stream) flow.Value {
	x, y := a.Length(), b.Length()
	bounds := x.Range.Max(y.Range).Join(x.Range.Min(y.Range).Meet(types.Exactly(0)))
	return e.Bounded(bounds, abi.ZipLen.Call(x.Expr, y.Expr))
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
	s := e.Streams.Indexed(zipLength(e, a, b), func(i flow.Value) flow.Value {
		return e.List(a.At(e.Wrap(i, x)), b.At(e.Wrap(i, y)))
	})
	s.Brief = s.Brief || a.Brief && b.Brief
	return s
}

// zipLongest combines the items of indexed streams, as far as the longest goes. A stream that has ended gives fill.
func zipLongest(e *emitter, rows []*stream.Stream, elem types.Type, fill flow.Value, combine combiner) *stream.Stream {
	width, brief := rows[0].Length(), true
	for _, row := range rows {
		width, brief = e.Extreme(row.Length(), token.GTR, width), brief && row.Brief
	}
	s := e.Streams.Indexed(width, func(x flow.Value) flow.Value {
		column := make(operands, len(rows))
		for y, row := range rows {
			column[y] = atOr(e, row, elem, x, fill)
		}
		return combine(column...)
	})
	if brief {
		s.Brief, s.Bound = true, s.Len
	}
	return s
}

// A combiner makes one value of several.
type combiner = func(items ...flow.Value) flow.Value

// zippingLongest pushes zipLongest of some arrays, whose items are of a type.
func zippingLongest(e *emitter, v, rows operands, fill flow.Value, item types.Type, combine combiner) bool {
	if slices.ContainsFunc(rows, func(row flow.Value) bool { return row.Kinds == lattice.Empty }) {
		return false
	}
	length := types.Exactly(0)
	for _, row := range rows {
		length = length.Max(lattice.LenOf(row.Type))
	}
	e.PushMain(e.Derive(v, arrays.Derivation{
		Sources: rows, Random: true, Type: lattice.ArrayOf(item, length),
		Open: func(s ...*stream.Stream) *stream.Stream {
			return zipLongest(e, s, lattice.ElemOf(lattice.JoinOf(rows)), fill, combine)
		},
	}))
	return true
}

func zipFilling(e *emitter, v operands) bool {
	v[2] = e.Fit(v[2])
	pair := lattice.ArrayOf(lattice.ElemOf(lattice.JoinOf(v[:2])).Join(v[2].Type), types.Exactly(2))
	return zippingLongest(e, v, v[:2], v[2], pair, e.List)
}

func overlay(e *emitter, v operands) bool {
	elem := lattice.ElemOf(lattice.JoinOf(v))
	greater := func(pair ...flow.Value) flow.Value { return e.Extreme(pair[0], token.GTR, pair[1]) }
	return lattice.IsSmall(elem) && zippingLongest(e, v, v, abi.Constant(elem.Range.Low()), elem, greater)
}

// transpose zips a few rows. Zeros fill the short ones, which among arrays is seldom meant.
func transpose(e *emitter, v operands) bool {
	rowType := lattice.ElemOf(v[0].Type)
	cell := lattice.ElemOf(rowType)
	ofArrays := e.Speculative && cell.Kinds.Within(lattice.Array) && e.KnownParts(v[0]) != nil
	if !rowType.Kinds.Within(lattice.Array) || rowType.Kinds == lattice.Empty || !lattice.IsSmall(cell) && !ofArrays {
		return false
	}
	rows := e.Parts(v[0])
	if rows == nil {
		return false
	}
	height := types.Exactly(int64(len(rows)))
	if !ofArrays {
		return zippingLongest(e, v, rows, zero, lattice.ArrayOf(cell.Join(lattice.Zero), height), e.List)
	}
	width := e.Length(rows[0])
	for _, row := range rows[1:] {
		e.Assume(equals(e, e.Length(row), width))
	}
	e.PushMain(e.Derive(v, arrays.Derivation{
		Sources: rows, Random: true, Type: lattice.ArrayOf(lattice.ArrayOf(cell, height), width.Range),
		Open: func(s ...*stream.Stream) *stream.Stream { return stream.Zip(e.List, s...) },
	}))
	return true
}

// transposeLazily reads the columns of integers from rows that are not made, such as groups or windows.
func transposeLazily(e *emitter, v operands) bool {
	row := lattice.ElemOf(v[0].Type)
	cell := lattice.ElemOf(row)
	if !e.Speculative || !e.IsLazy(v[0]) || !e.IsIndexed(v[0]) || row.Kinds != lattice.Full || !lattice.IsSmall(cell) {
		return false
	}
	height := lattice.LenOf(v[0].Type).Max(types.Exactly(1))
	widths := types.Between(0, row.Len.High())
	var columns flow.Value
	open := func(s ...*stream.Stream) *stream.Stream {
		rows := s[0]
		width := reduce(e, rows, "width", lattice.IntIn(widths), abi.Int(0), func(width, row flow.Value) flow.Value {
			return e.Extreme(width, token.GTR, e.Length(row))
		})
		return rows.Derive(width, func(x flow.Value) flow.Value {
			return e.Row(columns, x, rows.Map(func(row flow.Value) flow.Value {
				return atOr(e, e.OpenIndexed(row, false), cell, x, zero)
			}))
		})
	}
	t := lattice.ArrayOf(lattice.ArrayOf(cell.Join(lattice.Zero), height), widths)
	columns = e.Derive(v, arrays.Derivation{Sources: v, Random: true, SingleUse: true, Open: open, Type: t})
	e.PushMain(columns)
	return true
}
