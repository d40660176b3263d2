package stream

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// maxBrief bounds the count of a loop that is brief, whatever it goes over.
const maxBrief = 1 << 12

// Indexed returns the stream whose items at emits, for each index below a length.
func (b Builder) Indexed(length flow.Value, at func(index flow.Value) flow.Value) *Stream {
	s := &Stream{Count: length.Range, Len: b.int64(length), From: b.Flow.At, b: b, at: at}
	if s.Count.High() <= maxBrief {
		s.Brief, s.Bound = true, s.Len
	}
	return s
}

// Over returns the elements of a Go slice, whose length is given.
func (b Builder) Over(slice ir.Expr, elem types.Type, length flow.Value) *Stream {
	s := b.Indexed(length, func(i flow.Value) flow.Value { return b.Host.Unbox(elem, ir.Index(slice, b.int64(i))) })
	s.Brief, s.Bound, s.view = true, s.Len, slice
	return s
}

// Derive is [Builder.Indexed] for about as many items as s has, which at makes of those.
func (s *Stream) Derive(length flow.Value, at func(index flow.Value) flow.Value) *Stream {
	derived := s.b.Indexed(length, at)
	derived.From = s.From
	derived.Brief = derived.Brief || s.Brief
	if s.Bound != nil {
		derived.Bound = derived.Len
	}
	return derived
}

// Reindex returns the stream whose item i is that of s at place(i).
func (s *Stream) Reindex(length flow.Value, place func(i flow.Value) flow.Value) *Stream {
	return s.Derive(length, func(i flow.Value) flow.Value { return s.at(place(i)) })
}

// Reverse returns the items from the last to the first.
func (s *Stream) Reverse() *Stream {
	length := s.Length()
	return s.Reindex(length, func(i flow.Value) flow.Value { return s.b.FromEnd(length, i) })
}

// FromEnd returns the index that is some places before the last of a length.
func (b Builder) FromEnd(length, places flow.Value) flow.Value {
	return b.Minus(b.Minus(length, b.constant(1)), places)
}

// Slice returns some items from an index on. All of them must exist.
func (s *Stream) Slice(from, length flow.Value) *Stream {
	b := s.b
	part := s.Reindex(length, func(i flow.Value) flow.Value { return b.Plus(i, from) })
	if s.view != nil {
		part.view = ir.Slice(s.view, b.int64(from), ir.Binary(b.int64(from), token.ADD, b.int64(length)))
	}
	return part
}

// Zip combines the items of indexed streams, as far as the shortest goes.
func Zip(combine func(items ...flow.Value) flow.Value, sources ...*Stream) *Stream {
	first := sources[0]
	length := first.Length()
	for _, s := range sources[1:] {
		length = first.b.Least(length, s.Length())
	}
	return first.Derive(length, func(i flow.Value) flow.Value {
		items := make([]flow.Value, len(sources))
		for n, s := range sources {
			items[n] = s.at(i)
		}
		return combine(items...)
	})
}

// Least returns the lesser of two int64s.
func (b Builder) Least(x, y flow.Value) flow.Value {
	switch {
	case x.Range.High() <= y.Range.Low(), ir.Equal(x.Expr, y.Expr):
		return x
	case y.Range.High() <= x.Range.Low():
		return y
	}
	return b.Host.Bounded(x.Range.Min(y.Range), prim.Min.CallFor(ir.Int64, b.int64(x), b.int64(y)))
}

// Less returns a length less a count that is not negative, or 0 if that is more.
func (b Builder) Less(length, count flow.Value) flow.Value {
	difference := ir.Binary(b.int64(length), token.SUB, b.int64(count))
	r := length.Range.Sub(count.Range)
	if r.Low() < 0 {
		r, difference = r.Max(types.Exactly(0)), prim.Max.CallFor(ir.Int64, difference, integer(0))
	}
	return b.Host.Bounded(r, difference)
}

// Buffer runs a stream of a few integers into a slice on Go's stack, and returns its elements, under a name.
func (s *Stream) Buffer(name string, elem types.Type) *Stream {
	b, element := s.b, ir.Int64
	if elem.Range.Within(types.Bytes) {
		element = ir.Byte
	}
	buffer := b.Flow.Variable("buffer", ir.Make(element.Slice(), s.Count.High()))
	count := b.Flow.Variable("count", integer(0))
	s.Each(func(item flow.Value, _ func()) {
		b.Flow.Emit(&ir.Store{At: b.Flow.At, To: ir.Index(buffer, count), From: b.Host.Cast(item.Expr, element)})
		b.Flow.Set(count, ir.Binary(count, token.ADD, integer(1)))
	})
	length := b.Host.Bounded(s.Count, b.Flow.Variable("count", count))
	return b.Over(b.Flow.Variable(name, ir.Slice(buffer, integer(0), b.int64(length))), elem, length)
}
