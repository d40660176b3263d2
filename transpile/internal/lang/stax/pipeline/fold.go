package pipeline

import (
	"go/token"
	"math"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arith"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// addFolds adds the meanings that sum an array up. Each takes the place of its function only
// where that would need an array made for it: on a stored array the function is as quick.
func addFolds(r *rules) {
	r.Add(runtime.Length, meaning.Always(func(e *emitter, v operands) {
		length, known := e.KnownLength(v[0])
		if !known {
			length = tally(e, e.OpenExact(v[0]), func(flow.Value) ir.Expr { return ir.BoolOf(true) })
		}
		e.PushMain(length)
	}))
	r.Add(runtime.Count, countingWhere(onIntegers, isOperand))
	r.Add(runtime.CountTruthy, countingWhere(always, isTruthy))

	r.Add(runtime.First, meaning.Always(func(e *emitter, v operands) { e.PushMain(end(e, v[0], false)) }))
	r.Add(runtime.Last, meaning.Always(func(e *emitter, v operands) { e.PushMain(end(e, v[0], true)) }))

	r.Add(runtime.IndexOf, finding(onIntegers, isOperand))
	r.Add(runtime.Index, forOneElement(finding(onIntegers, isOperand)))
	r.Add(runtime.LastIndex, forOneElement(folding(onIntegers, lastIndex)))
	r.Add(runtime.FirstTruthy, finding(always, isTruthy))
	r.Add(runtime.FirstFalsy, finding(always, isFalsy))
	r.Add(runtime.Any, folding(always, func(e *emitter, s *stream.Stream, _ operands) flow.Value {
		return negated(e, none(e, s, e.TruthOf))
	}))
	r.Add(runtime.All, folding(always, func(e *emitter, s *stream.Stream, v operands) flow.Value {
		return none(e, s, func(item flow.Value) ir.Expr { return isFalsy(e, item, v) })
	}))
	r.Add(runtime.NonDescending, neverBefore(token.GTR))
	r.Add(runtime.NonAscending, neverBefore(token.LSS))
	r.Add(runtime.IsUniform, folding(onIntegers, uniform))
	r.Add(runtime.Coalesce, folding(always, coalesce))

	r.Add(runtime.Sum, reducingParts(lattice.Number, zero, token.ADD), sum)
	r.Add(runtime.Product, reducingParts(lattice.Number, one, token.MUL), folding(fewIntegers, product))
	r.Add(runtime.Least, extreme(token.LSS), assumingFull)
	r.Add(runtime.Greatest, extreme(token.GTR), assumingFull)
	r.Add(runtime.Span, assumingFull, folding(all(onInt64s, isFull), span))
	r.Add(runtime.GCDOfAll, folding(onInt64s, commonDivisor))
	r.Add(runtime.FromBinaryDigits, func(e *emitter, v operands) bool { return horner(e, v[0], abi.Constant(2)) })
	r.Add(runtime.FromDigits, func(e *emitter, v operands) bool { return horner(e, v[0], v[1]) })
}

func onInt64s(_ *emitter, v operands) bool { return lattice.IsSmall(lattice.ElemOf(v[0].Type)) }

func isFull(_ *emitter, v operands) bool { return v[0].Kinds == lattice.Full }

// fewIntegers suits a fold whose result grows with each item, and which the runtime does in halves for many.
func fewIntegers(e *emitter, v operands) bool {
	return onIntegers(e, v) && v[0].Len.High() <= meaning.MaxDigits
}

// worthALoop reports whether a fold should read an array as a stream.
func worthALoop(e *emitter, a flow.Value) bool { return e.IsLazy(a) && e.KnownParts(a) == nil }

// folding returns the lowering of a fold of the first operand.
func folding(applies condition, fold func(e *emitter, s *stream.Stream, v operands) flow.Value) lowering {
	return func(e *emitter, v operands) bool {
		parts := e.KnownParts(v[0])
		switch {
		case !applies(e, v):
			return false
		case worthALoop(e, v[0]):
			e.PushMain(fold(e, e.Open(v[0]), v))
		case parts != nil && len(parts) <= maxUnrolled && onInt64s(e, v):
			e.PushMain(fold(e, unrolled(e, parts), v))
		default:
			return false
		}
		return true
	}
}

// maxUnrolled is the length of the longest array for which a fold is written out.
const maxUnrolled = 4

// unrolled returns a stream of some values that is no loop. The code that takes its items stands once for each.
func unrolled(e *emitter, values operands) *stream.Stream {
	s := once(e, values[0])
	for _, v := range values[1:] {
		s = s.Concat(once(e, v))
	}
	return s
}

// each runs a stream, with the source up to the current instruction as its comment.
func each(e *emitter, s *stream.Stream, step func(item flow.Value, stop func())) {
	s = s.Sequential()
	s.Echo(e.EchoEnd())
	s.Each(step)
}

// reduce combines each item with a value of a type, which starts as first.
func reduce(e *emitter, s *stream.Stream, name string, t types.Type, first ir.Expr,
	step func(acc, item flow.Value) flow.Value) flow.Value {
	acc := e.Streams.NewCell(name, t, first)
	each(e, s, func(item flow.Value, _ func()) { acc.Set(step(acc.Get(), item)) })
	return acc.Get()
}

// tally counts the items that pass a test.
func tally(e *emitter, s *stream.Stream, test func(flow.Value) ir.Expr) flow.Value {
	t := lattice.UpTo(s.Count.High())
	return reduce(e, s.Filter(test), "count", t, abi.Int(0), func(count, _ flow.Value) flow.Value {
		return e.Streams.Plus(count, one)
	})
}

func countingWhere(applies condition, test predicate) lowering {
	return folding(applies, func(e *emitter, s *stream.Stream, v operands) flow.Value {
		return tally(e, s, func(item flow.Value) ir.Expr { return test(e, item, v) })
	})
}

// end returns the first or the last element of an array that is not empty.
func end(e *emitter, a flow.Value, last bool) flow.Value {
	s := e.OpenForOne(a)
	switch {
	case s.IsIndexed() && last:
		return lastOf(e, s)
	case s.IsIndexed():
		return s.At(zero)
	}
	found := e.Streams.NewCell("item", s.Item().Type, nil)
	each(e, s, func(item flow.Value, stop func()) {
		found.Set(item)
		if !last {
			stop()
		}
	})
	return found.Get()
}

// finding returns the lowering of the index of the first element that passes a test, or -1.
func finding(applies condition, test predicate) lowering {
	return folding(applies, func(e *emitter, s *stream.Stream, v operands) flow.Value {
		found := e.Streams.NewCell("found", lattice.IntIn(types.Between(-1, s.Count.High())), abi.Int(-1))
		passing := passingIndices(s, func(item flow.Value) ir.Expr { return test(e, item, v) })
		each(e, passing, func(index flow.Value, stop func()) {
			found.Set(index)
			stop()
		})
		return found.Get()
	})
}

// forOneElement returns the lowering of a search for a part that is one integer, from that of a search for an integer.
func forOneElement(search lowering) lowering {
	return func(e *emitter, v operands) bool {
		parts := e.KnownParts(v[1])
		return len(parts) == 1 && lattice.IsSmall(parts[0].Type) && search(e, operands{v[0], parts[0]})
	}
}

func lastIndex(e *emitter, s *stream.Stream, v operands) flow.Value {
	t := lattice.IntIn(types.Between(-1, s.Count.High()))
	passing := passingIndices(s, func(item flow.Value) ir.Expr { return isOperand(e, item, v) })
	return reduce(e, passing, "found", t, abi.Int(-1), func(_, index flow.Value) flow.Value { return index })
}

// none tests whether no item passes a test.
func none(e *emitter, s *stream.Stream, test func(flow.Value) ir.Expr) flow.Value {
	ok := e.Variable("ok", ir.BoolOf(true))
	each(e, s.Filter(test), func(_ flow.Value, stop func()) {
		e.Set(ok, ir.BoolOf(false))
		stop()
	})
	return flow.Value{Type: lattice.TruthValue, Expr: e.Variable("ok", ok)}
}

func negated(e *emitter, truth flow.Value) flow.Value {
	return e.Define(lattice.TruthValue, ir.Not(truth.Expr))
}

// neverBefore returns the lowering of the test that no element compares so with the next.
func neverBefore(op token.Token) lowering {
	return folding(onIntegers, func(e *emitter, s *stream.Stream, _ operands) flow.Value {
		return none(e, s.Windows(2, func(pair ...flow.Value) flow.Value { return e.Compare(pair[0], op, pair[1]) }),
			e.TruthOf)
	})
}

func uniform(e *emitter, s *stream.Stream, v operands) flow.Value {
	first, same := e.Streams.NewCell("first", lattice.ElemOf(v[0].Type), nil), e.Variable("same", ir.BoolOf(false))
	each(e, s, func(item flow.Value, stop func()) {
		e.If(ir.Not(same), func() { first.Set(item) }, nil)
		e.Set(same, equals(e, item, first.Get()))
		e.If(ir.Not(same), stop, nil)
	})
	return flow.Value{Type: lattice.TruthValue, Expr: e.Variable("same", same)}
}

func commonDivisor(e *emitter, s *stream.Stream, v operands) flow.Value {
	t := e.Meaning.ResultType(v...)
	return reduce(e, s, "divisor", t, abi.Int(0), func(divisor, item flow.Value) flow.Value {
		return e.Unbox(t, gen.Droppable(e.CallFunc(runtime.GCD, divisor, item)))
	})
}

func coalesce(e *emitter, s *stream.Stream, v operands) flow.Value {
	found := e.Streams.NewCell("item", lattice.ElemOf(v[0].Type), nil)
	each(e, s, func(item flow.Value, stop func()) {
		e.Reuse(item)
		found.Set(item)
		e.If(e.TruthOf(item), stop, nil)
	})
	return found.Get()
}

// partsOf returns the elements of a short array, if they are of some kinds.
func partsOf(e *emitter, a flow.Value, kinds types.Kinds) operands {
	if !lattice.ElemOf(a.Type).Kinds.Within(kinds) || e.KnownParts(a) == nil && !e.IsStored(a) {
		return nil
	}
	return e.Parts(a)
}

// reducingParts returns the lowering of a sum or a product of a few elements, without a loop.
func reducingParts(kinds types.Kinds, first flow.Value, op token.Token) lowering {
	return func(e *emitter, v operands) bool {
		parts, result := partsOf(e, v[0], kinds), first
		for _, part := range parts {
			result = e.Arithmetic(result, op, part)
		}
		if parts != nil {
			e.PushMain(result)
		}
		return parts != nil
	}
}

// sum adds the items as they are, so a sum of large integers needs no assumption.
func sum(e *emitter, v operands) bool {
	if !worthALoop(e, v[0]) || !e.Meaning.IsSilent(v...) && e.Possible()&lattice.Block != 0 {
		return false
	}
	s := e.OpenExact(v[0]).Sequential()
	elem := s.Item().Type
	t := e.Meaning.ResultType(flow.Value{Type: lattice.ArrayOf(elem, s.Count)}).Join(lattice.Zero)
	add := func(sum, item flow.Value) flow.Value { return e.Combine(sum, token.ADD, item) }
	switch {
	case elem.Kinds == lattice.Float:
		unlessEmpty(e, s, "sum", elem, ir.FloatOf(0), zero, func(sum, item flow.Value) flow.Value {
			return e.Arithmetic(sum, token.ADD, item)
		})
		return true
	case lattice.IsSmall(t):
		add = func(sum, item flow.Value) flow.Value {
			return e.Bounded(t.Range, ir.Binary(sum.Expr, token.ADD, abi.AsInt(item)))
		}
	case lattice.IsSmall(elem) && elem.Range.Within(arith.Steps):
		t = e.FitType(t)
	case !t.Kinds.Within(lattice.Integer):
		add = func(sum, item flow.Value) flow.Value { return e.Unbox(t, e.Call(abi.Plus, e.Box(sum), e.Box(item))) }
	}
	e.PushMain(reduce(e, s, "sum", t, abi.Int(0), add))
	return true
}

func product(e *emitter, s *stream.Stream, v operands) flow.Value {
	products := types.Exactly(1)
	for range s.Count.High() {
		products = products.Join(products.Mul(lattice.ElemOf(v[0].Type).Range))
	}
	return reduce(e, s, "product", lattice.IntIn(products), abi.Int(1), func(product, item flow.Value) flow.Value {
		return within(e, products, e.Combine(product, token.MUL, item))
	})
}

// within returns an integer that is known to lie in an interval, computed as an int64 if that holds it.
func within(e *emitter, r types.Interval, n flow.Value) flow.Value {
	if r.Fits() {
		return e.Fit(n)
	}
	return n
}

// unlessEmpty is reduce, but pushes the result, or another value if there are no items.
func unlessEmpty(e *emitter, s *stream.Stream, name string, t types.Type, first ir.Expr, otherwise flow.Value,
	step func(acc, item flow.Value) flow.Value) {
	found := e.Variable("found", ir.BoolOf(false))
	some := ir.Expr(found)
	switch {
	case s.Count.Low() > 0:
		some = ir.BoolOf(true)
	case s.Len != nil:
		some = ir.Binary(s.Len, token.GTR, abi.Int(0))
	}
	counted := s.Len != nil
	result := reduce(e, s, name, t, first, func(acc, item flow.Value) flow.Value {
		e.Set(found, ir.BoolOf(true))
		return step(acc, item)
	})
	if counted && e.Speculative {
		e.Assume(some)
		some = ir.BoolOf(true)
	}
	e.If(some, func() { e.PushMain(result) }, func() { e.PushMain(otherwise) })
}

// extreme returns the lowering of the least element for <, or of the greatest for >.
func extreme(op token.Token) lowering {
	sign, worst := -1, int64(math.MaxInt64)
	if op == token.GTR {
		sign, worst = 1, math.MinInt64
	}
	infinity := flow.ValueOf(lattice.Float, ir.FloatOf(math.Inf(-sign)))
	return func(e *emitter, v operands) bool {
		better := func(best, item flow.Value) flow.Value { return e.Extreme(best, op, item) }
		if parts := partsOf(e, v[0], lattice.Integer); parts != nil {
			best := parts[0]
			for _, part := range parts[1:] {
				best = better(best, part)
			}
			e.PushMain(best)
			return true
		}
		if !worthALoop(e, v[0]) {
			return false
		}
		elem := lattice.ElemOf(v[0].Type)
		if _, constant := elem.Range.Constant(); lattice.IsSmall(elem) && !constant {
			unlessEmpty(e, e.Open(v[0]), "best", elem, abi.Int(worst), infinity, better)
			return true
		}
		t := e.Meaning.ResultType(v...)
		beyond := func(best, item flow.Value) flow.Value {
			call := e.Call(abi.Beyond, e.Box(best), e.Box(item), ir.IntOf(ir.Int, int64(sign)))
			return e.Unbox(lattice.AnyValue, call)
		}
		best := reduce(e, e.Open(v[0]), "best", t.Join(infinity.Type), infinity.Expr, beyond)
		e.PushMain(e.Unbox(t, best.Expr))
		return true
	}
}

func span(e *emitter, s *stream.Stream, v operands) flow.Value {
	low, high := e.Variable("low", abi.Int(math.MaxInt64)), e.Variable("high", abi.Int(math.MinInt64))
	each(e, s, func(item flow.Value, _ func()) {
		e.Set(low, prim.Min.CallFor(ir.Int64, low, abi.AsInt(item)))
		e.Set(high, prim.Max.CallFor(ir.Int64, high, abi.AsInt(item)))
	})
	elem := lattice.ElemOf(v[0].Type).Range
	greatest, least := e.Bounded(elem, e.Variable("high", high)), e.Bounded(elem, e.Variable("low", low))
	difference := e.Combine(greatest, token.SUB, least)
	difference.Range = difference.Range.Meet(types.Naturals)
	return difference
}

// horner reads a few digits as a number.
func horner(e *emitter, a, base flow.Value) bool {
	next := func(high, digit flow.Value) flow.Value {
		return e.Combine(e.Combine(high, token.MUL, base), token.ADD, digit)
	}
	if parts := partsOf(e, a, lattice.Integer); parts != nil {
		n := parts[0]
		for _, digit := range parts[1:] {
			n = next(n, digit)
		}
		e.PushMain(n)
		return true
	}
	if !fewIntegers(e, operands{a}) || !worthALoop(e, a) {
		return false
	}
	numbers := types.Exactly(0)
	for range a.Len.High() {
		numbers = numbers.Join(numbers.Mul(base.Range).Add(lattice.ElemOf(a.Type).Range))
	}
	e.PushMain(reduce(e, e.Open(a), "n", lattice.IntIn(numbers), abi.Int(0), func(high, digit flow.Value) flow.Value {
		return within(e, numbers, next(high, digit))
	}))
	return true
}
