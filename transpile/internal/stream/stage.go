package stream

import (
	"cmp"
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// Map changes each item, and keeps the stream's form. So f may have state only
// if the stream is sequential.
func (s *Stream) Map(f func(item flow.Value) flow.Value) *Stream {
	if s.IsIndexed() {
		return s.Derive(s.Length(), func(i flow.Value) flow.Value { return f(s.at(i)) })
	}
	item := s.item
	s.b.Flow.Aside(&s.hole.Body, func() { s.yielding(func(yield Yield) { yield(f(item)) }) })
	return s
}

// Filter keeps the items that pass a test.
func (s *Stream) Filter(test func(item flow.Value) ir.Expr) *Stream {
	return s.Stage(func(item flow.Value, yield Yield, _ func()) {
		s.b.Flow.If(test(item), func() { yield(item) }, nil)
	})
}

// Drop leaves out some items at the start. The count is not negative.
func (s *Stream) Drop(count flow.Value) *Stream {
	if s.IsIndexed() {
		return s.Slice(s.b.Least(count, s.Length()), s.b.Less(s.Length(), count))
	}
	return s.shortenedBy(count, func() {
		index := s.Index()
		s.Filter(func(flow.Value) ir.Expr { return ir.Binary(index.Expr, token.GEQ, s.b.int64(count)) })
	})
}

// shortenedBy adds a stage that is known to drop just that many items, or all if there are fewer.
func (s *Stream) shortenedBy(count flow.Value, add func()) *Stream {
	left := s.Count.Sub(count.Range).Max(types.Exactly(0))
	var length ir.Expr
	if s.Len != nil {
		length = s.b.Less(s.Length(), count).Expr
	}
	add()
	s.Count, s.Len = left, length
	return s
}

// Take keeps at most some items from the start. The count is not negative.
func (s *Stream) Take(count flow.Value) *Stream {
	if s.IsIndexed() {
		return s.Slice(s.b.constant(0), s.b.Least(s.Length(), count))
	}
	index, left := s.Index(), s.Count.Min(count.Range)
	s.Stage(func(item flow.Value, yield Yield, stop func()) {
		s.b.Flow.If(ir.Binary(index.Expr, token.GEQ, s.b.int64(count)), stop, nil)
		yield(item)
	})
	s.Count = left
	return s
}

// Windows combines each run of a few neighbouring items, and keeps the stream's form.
func (s *Stream) Windows(width int, combine func(items ...flow.Value) flow.Value) *Stream {
	b, overlap := s.b, s.b.constant(int64(width-1))
	if s.IsIndexed() {
		return s.Derive(b.Less(s.Length(), overlap), func(i flow.Value) flow.Value {
			items := make([]flow.Value, width)
			for n := range items {
				items[n] = s.at(b.Plus(i, b.constant(int64(n))))
			}
			return combine(items...)
		})
	}
	before := make([]Cell, width-1)
	for n := range before {
		before[n] = b.NewCell("previous", s.item.Type, nil)
	}
	return s.shortenedBy(overlap, func() {
		index := s.Index()
		s.Stage(func(item flow.Value, yield Yield, _ func()) {
			var items []flow.Value
			for _, cell := range before {
				items = append(items, cell.Get())
			}
			items = append(items, item)
			b.Flow.If(ir.Binary(index.Expr, token.GEQ, overlap.Expr), func() { yield(combine(items...)) }, nil)
			for n, cell := range before {
				cell.Set(items[n+1])
			}
		})
	})
}

// FlatMap replaces each item with the items of a stream, which must have no effect.
func (s *Stream) FlatMap(f func(item flow.Value) *Stream) *Stream {
	s = s.Sequential()
	s.b.Flow.Aside(&s.hole.Body, func() {
		inner := f(s.item).Sequential()
		inner.Run()
		s.hole, s.item = inner.hole, inner.item
		s.Count = s.Count.Mul(inner.Count).Clamp()
	})
	s.Len, s.Bound, s.index = nil, nil, flow.Value{}
	return s
}

// Concat returns the items of s and then those of another stream. A stage that
// holds an item back flushes it this way, with [Builder.Once].
//
// Both streams get the same hole, so whatever follows is lowered once and copied by [Unshare].
func (s *Stream) Concat(other *Stream) *Stream {
	b, first, second := s.b, s.Sequential(), other.Sequential()
	t := first.item.Join(second.item.Type)
	item := &ir.Var{Name: "item", T: b.Host.GoType(t)}
	both := &Stream{
		Count:   first.Count.Add(second.Count).Clamp(),
		MustRun: first.MustRun || second.MustRun, Keep: first.Keep || second.Keep,
		Brief: first.Brief && second.Brief, From: min(first.From, second.From), b: b,
		code: &ir.Group{Body: ir.Block{first.code, second.code}}, loop: cmp.Or(first.loop, second.loop),
		hole: &ir.Group{}, item: flow.Value{Type: t, Expr: item},
	}
	for _, part := range []*Stream{first, second} {
		part.hole.Body = ir.Block{ir.Set(b.Flow.At, item, b.Host.Cast(part.item.Expr, item.T)), both.hole}
	}
	if first.Bound != nil && second.Bound != nil {
		both.Bound = b.Flow.Let(ir.Binary(first.Bound, token.ADD, second.Bound))
	}
	if first.Len != nil && second.Len != nil && first.Count.Add(second.Count).Fits() {
		both.Len = b.Flow.Let(ir.Binary(first.Len, token.ADD, second.Len))
	}
	return both
}
