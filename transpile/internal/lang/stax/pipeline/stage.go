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
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// addStages adds the meanings that go over their elements once, in order, and give an array.
func addStages(r *rules) {
	r.Add(runtime.Append, func(e *emitter, v operands) bool { return appending(e, v, v[0], v[1]) })
	r.Add(runtime.Prepend, func(e *emitter, v operands) bool { return prepending(e, v, v[0], v[1]) })
	r.Add(runtime.Concat, concat)
	r.Add(runtime.Surround, deriving(arrays.Derivation{Sequential: true, Copies: 2},
		all(lazy, onIntegers, countFrom(math.MinInt64)),
		func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
			return once(e, v[1]).Concat(s).Concat(once(e, v[1]))
		}))
	replaying := arrays.Derivation{Random: true, Sequential: true, Copies: 1}
	r.Add(runtime.Mirror, deriving(replaying, onIntegers,
		func(_ *emitter, s *stream.Stream, _ operands) *stream.Stream {
			return s.Concat(s.Reverse())
		}))
	r.Add(runtime.Palindromize, deriving(replaying, onIntegers,
		func(_ *emitter, s *stream.Stream, _ operands) *stream.Stream {
			return s.Concat(s.Reverse().Drop(one))
		}))

	r.Add(runtime.Without, sequential(onIntegers, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		return s.Filter(func(item flow.Value) ir.Expr { return ir.Not(equals(e, item, v[1])) })
	}))
	r.Add(runtime.MultisetDifference, sequential(all(lazy, onIntegers, byScalar), withoutFirst))
	r.Add(runtime.TrimElementsLeft, sequential(all(lazy, onIntegers, byScalar), withoutLeading))
	r.Add(runtime.RemoveAt, sequential(all(lazy, countFrom(0)), withoutIndex))
	r.Add(runtime.Unique, sequential(all(lazy, fewValues), distinct))
	r.Add(runtime.TruthyIndices, indicesWhere(always, isTruthy))
	r.Add(runtime.FalsyIndices, indicesWhere(always, isFalsy))
	r.Add(runtime.IndicesOf, indicesWhere(onIntegers, isOperand))
	r.Add(runtime.EqualIndices, agreeing(true))
	r.Add(runtime.UnequalIndices, agreeing(false))

	r.Add(runtime.Deltas, stage(onIntegers, func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
		return s.Windows(2, func(pair ...flow.Value) flow.Value {
			return gen.Named("delta", e.Fit(e.Combine(pair[1], token.SUB, pair[0])))
		})
	}))
	r.Add(runtime.PrefixSums, sequential(onIntegers, prefixSums))

	r.Add(runtime.RunElements, runs(func(_ *emitter, first, _ flow.Value) flow.Value { return first }))
	r.Add(runtime.RunLengths, runs(func(_ *emitter, _, length flow.Value) flow.Value { return length }))
	r.Add(runtime.RunLengthEncode, runs(func(e *emitter, first, length flow.Value) flow.Value {
		return e.List(first, length)
	}))

	multiplying := arrays.Derivation{Sequential: true, Unbounded: true}
	r.Add(runtime.Flatten, flatten)
	r.Add(runtime.RepeatEach, deriving(multiplying, countFrom(0),
		func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
			return s.FlatMap(func(item flow.Value) *stream.Stream {
				return e.Streams.Indexed(v[1], func(flow.Value) flow.Value { return item })
			})
		}))
}

// once returns the stream of one value.
func once(e *emitter, v flow.Value) *stream.Stream {
	return e.Streams.Once(types.Exactly(1), func(yield stream.Yield) { yield(v) })
}

// growing describes a concatenation. The runtime makes one in place, so it is a stream only for a loop that follows.
func growing(t types.Type, maker ir.Expr, sources operands,
	open func(...*stream.Stream) *stream.Stream) arrays.Derivation {
	return arrays.Derivation{
		Sources: sources, Open: open, Sequential: true, Copies: 1, Grows: true, Maker: maker, Type: t,
	}
}

// longerBy returns the type of an array with one more element.
func longerBy(a, element flow.Value) types.Type {
	length := lattice.LenOf(a.Type).Add(types.Exactly(1)).Min(types.Exactly(max(a.Len.High(), lattice.MaxStored)))
	return lattice.ArrayOf(lattice.ElemOf(a.Type).Join(element.Type), length)
}

// appending pushes an array with one more element at its end. v holds the current meaning's operands.
func appending(e *emitter, v operands, a, last flow.Value) bool {
	if parts := e.KnownParts(a); a.Kinds == lattice.Empty || parts != nil && len(parts) < arrays.MaxParts {
		e.PushMain(e.List(append(slices.Clip(parts), last)...))
		return true
	}
	last = e.Stored(last)
	t := longerBy(a, last)
	e.PushMain(e.Derive(v, growing(t, e.Appended(a, last), operands{a}, func(s ...*stream.Stream) *stream.Stream {
		return s[0].Concat(once(e, last))
	})))
	return true
}

// prepending is like appending, at the start.
func prepending(e *emitter, v operands, first, a flow.Value) bool {
	if parts := e.KnownParts(a); a.Kinds == lattice.Empty || parts != nil && len(parts) < arrays.MaxParts {
		e.PushMain(e.List(append(operands{first}, parts...)...))
		return true
	}
	first = e.Stored(first)
	t := longerBy(a, first)
	maker := gen.Droppable(e.CallFunc(runtime.Prepend, first, a))
	e.PushMain(e.Derive(v, growing(t, maker, operands{a}, func(s ...*stream.Stream) *stream.Stream {
		return once(e, first).Concat(s[0])
	})))
	return true
}

func concat(e *emitter, v operands) bool {
	left, right := e.KnownParts(v[0]), e.KnownParts(v[1])
	switch {
	case v[0].Kinds == lattice.Empty:
		e.PushMain(v[1])
	case v[1].Kinds == lattice.Empty:
		e.PushMain(v[0])
	case left != nil && right != nil && len(left)+len(right) <= arrays.MaxParts:
		e.PushMain(e.List(slices.Concat(left, right)...))
	case len(right) == 1:
		return appending(e, v, v[0], right[0])
	case len(left) == 1:
		return prepending(e, v, left[0], v[1])
	case e.Speculative && e.IsStored(v[0]) && !arrays.IsShort(v[0]) && e.IsLazy(v[1]) && arrays.IsShort(v[1]):
		e.PushMain(appendEach(e, v))
	default:
		if right != nil {
			v[1] = e.Stored(v[1])
		}
		if left != nil {
			v[0] = e.Stored(v[0])
		}
		d := growing(lattice.Bottom, nil, v, func(s ...*stream.Stream) *stream.Stream { return s[0].Concat(s[1]) })
		e.PushMain(e.Derive(v, d))
	}
	return true
}

// appendEach appends a few items one by one, which spares making their array.
func appendEach(e *emitter, v operands) flow.Value {
	t := e.Meaning.ResultType(v...)
	grown := e.Streams.NewCell("list", t.Join(v[0].Type), v[0].Expr)
	each(e, e.Open(v[1]), func(item flow.Value, _ func()) {
		grown.Set(e.Cheap(e.Define(t, e.Appended(grown.Get(), item))))
	})
	return e.Cheap(e.Define(t, grown.Get().Expr))
}

func byScalar(_ *emitter, v operands) bool { return v[1].Kinds&lattice.Array == 0 }

func withoutFirst(e *emitter, s *stream.Stream, v operands) *stream.Stream {
	removed := e.Variable("removed", ir.BoolOf(false))
	return s.Filter(func(item flow.Value) ir.Expr {
		matches := equals(e, item, v[1])
		keep := e.Variable("keep", ir.Binary(removed, token.LOR, ir.Not(matches)))
		e.Set(removed, ir.Binary(removed, token.LOR, matches))
		return keep
	})
}

func withoutLeading(e *emitter, s *stream.Stream, v operands) *stream.Stream {
	begun := e.Variable("begun", ir.BoolOf(false))
	return s.Filter(func(item flow.Value) ir.Expr {
		e.Set(begun, ir.Binary(begun, token.LOR, ir.Not(equals(e, item, v[1]))))
		return e.Variable("begun", begun)
	})
}

func withoutIndex(e *emitter, s *stream.Stream, v operands) *stream.Stream {
	s = s.Sequential()
	index := s.Index()
	return s.Filter(func(flow.Value) ir.Expr { return ir.Not(equals(e, index, v[1])) })
}

// fewValues holds if a flag for each value of an element fits on Go's stack.
func fewValues(e *emitter, v operands) bool {
	return onInt64s(e, v) && arrays.ValuesIn(lattice.ElemOf(v[0].Type).Range, maxKeys) != nil
}

func distinct(e *emitter, s *stream.Stream, v operands) *stream.Stream {
	values := lattice.ElemOf(v[0].Type).Range
	seen := e.Variable("seen", ir.Make(ir.Bool.Slice(), values.High()-values.Low()+1))
	return s.Filter(func(item flow.Value) ir.Expr {
		flag := ir.Index(seen, abi.AsInt(e.Combine(item, token.SUB, abi.Constant(values.Low()))))
		isNew := e.Variable("isNew", ir.Not(flag))
		e.Emit(&ir.Store{At: e.At, To: flag, From: ir.BoolOf(true)})
		return isNew
	})
}

// A predicate is a test of an element, which may use the other operands.
type predicate func(e *emitter, item flow.Value, v operands) ir.Expr

func isTruthy(e *emitter, item flow.Value, _ operands) ir.Expr { return e.TruthOf(item) }

func isFalsy(e *emitter, item flow.Value, _ operands) ir.Expr { return ir.Not(e.TruthOf(item)) }

func isOperand(e *emitter, item flow.Value, v operands) ir.Expr { return equals(e, item, v[1]) }

// passingIndices returns the indices of the items that pass a test.
func passingIndices(s *stream.Stream, test func(flow.Value) ir.Expr) *stream.Stream {
	s = s.Sequential()
	index := s.Index()
	return s.Filter(test).Map(func(flow.Value) flow.Value { return index })
}

func indicesWhere(applies condition, test predicate) lowering {
	return sequential(applies, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		return passingIndices(s, func(item flow.Value) ir.Expr { return test(e, item, v) })
	})
}

// comparePairs returns for each index whether two indexed streams have equal items there.
func comparePairs(e *emitter, a, b *stream.Stream) *stream.Stream {
	return stream.Zip(func(pair ...flow.Value) flow.Value { return e.Compare(pair[0], token.EQL, pair[1]) }, a, b)
}

// agreeing returns the lowering of the indices at which two arrays are equal, or differ.
func agreeing(equal bool) lowering {
	return func(e *emitter, v operands) bool {
		if !onIntegers(e, v) || v[0].Kinds == lattice.Empty || v[1].Kinds == lattice.Empty {
			return false
		}
		open := func(s ...*stream.Stream) *stream.Stream {
			return passingIndices(comparePairs(e, s[0], s[1]), func(same flow.Value) ir.Expr {
				return ir.Binary(same.Expr, token.EQL, ir.BoolOf(equal))
			})
		}
		e.PushMain(e.Derive(v, arrays.Derivation{Sources: v, Open: open, Random: true, Sequential: true}))
		return true
	}
}

func prefixSums(e *emitter, s *stream.Stream, v operands) *stream.Stream {
	s = s.Sequential()
	totals := lattice.ElemOf(v[0].Type).Range.Mul(s.Count).Join(types.Exactly(0))
	sum := e.Streams.NewCell("sum", e.FitType(lattice.IntIn(totals)), abi.Int(0))
	return s.Map(func(item flow.Value) flow.Value {
		sum.Set(e.Fit(e.Combine(sum.Get(), token.ADD, item)))
		return sum.Get()
	})
}

// runs returns the lowering of a meaning that describes each run of equal elements.
func runs(describe func(e *emitter, first, length flow.Value) flow.Value) lowering {
	return flushing(always, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		count, elem := s.Count, lattice.ElemOf(v[0].Type)
		first := e.Streams.NewCell("first", elem, nil)
		length := e.Streams.NewCell("length", lattice.UpTo(min(count.High(), lattice.MaxCount)), abi.Int(0))
		begun := func() ir.Expr { return ir.Not(equals(e, length.Get(), zero)) }
		s = s.Stage(func(item flow.Value, yield stream.Yield, _ func()) {
			e.If(begun(), func() {
				e.If(ir.Not(equals(e, first.Get(), item)), func() {
					yield(first.Get())
					length.Set(zero)
				}, nil)
			}, nil)
			if elem.Kinds.Within(lattice.Integer) { // equal integers are the same
				first.Set(item)
			} else {
				e.If(ir.Not(begun()), func() { first.Set(item) }, nil)
			}
			length.Set(e.Streams.Plus(length.Get(), one))
		})
		s = s.Concat(e.Streams.Once(types.Between(0, 1), func(yield stream.Yield) {
			e.If(begun(), func() { yield(first.Get()) }, nil)
		}))
		s.Count = types.Between(min(count.Low(), 1), count.High())
		return s.Map(func(first flow.Value) flow.Value { return describe(e, first, positive(e, length.Get())) })
	})
}

// flatten puts a loop over each row inside the loop over the rows.
func flatten(e *emitter, v operands) bool {
	elem := lattice.ElemOf(v[0].Type)
	if elem.Kinds&lattice.Array == 0 {
		e.PushMain(v[0])
		return true
	}
	if !elem.Kinds.Within(lattice.Array) || elem.Kinds == lattice.Empty {
		return false
	}
	d := arrays.Derivation{Sequential: true, Unbounded: true}
	pairs := lattice.LenOf(elem) == types.Exactly(2)
	if pairs {
		d.Copies = 1
	}
	return deriving(d, always, func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
		return s.FlatMap(func(row flow.Value) *stream.Stream {
			if parts := e.KnownParts(row); pairs && len(parts) == 2 {
				return once(e, parts[0]).Concat(once(e, parts[1]))
			}
			if e.Copies(row) > 0 {
				e.Reuse(row)
			}
			return e.Open(row)
		})
	})(e, v)
}
