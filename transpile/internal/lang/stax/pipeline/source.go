package pipeline

import (
	"go/token"
	"math"
	"math/bits"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// addSources adds the meanings whose elements come from numbers or from text.
func addSources(r *rules) {
	r.Add(runtime.OneTo, ranging(func(_ *emitter, v operands) (first, count flow.Value) { return one, v[0] }))
	r.Add(runtime.Below, ranging(func(_ *emitter, v operands) (first, count flow.Value) { return zero, v[0] }))
	r.Add(runtime.Range, ranging(func(e *emitter, v operands) (first, count flow.Value) {
		return v[0], e.Combine(v[1], token.SUB, v[0])
	}))
	r.Add(runtime.CenteredRange, ranging(func(e *emitter, v operands) (first, count flow.Value) {
		last := e.Abs(v[0])
		return e.Combine(zero, token.SUB, last), e.Combine(e.Combine(last, token.ADD, last), token.ADD, one)
	}))
	r.Add(runtime.StrideRange, strideRange)

	r.Add(runtime.DecimalDigits, inBase(10, asNumber))
	r.Add(runtime.BinaryDigits, inBase(2, asNumber))
	r.Add(runtime.Numeral, inBase(10, asSymbol))
	r.Add(runtime.ToBinary, inBase(2, asSymbol))
	r.Add(runtime.ToHex, inBase(16, asSymbol))
	r.Add(runtime.ToBase36, inBase(len(symbols), asSymbol))
	r.Add(runtime.ToBase, func(e *emitter, v operands) bool {
		return v[1].Range.High() <= int64(len(symbols)) && digits(e, v, v[1], asSymbol)
	})
	r.Add(runtime.Digits, func(e *emitter, v operands) bool {
		v[1] = e.AssumeAtLeast(v[1], 2)
		return digits(e, v, v[1], asNumber)
	})

	r.Add(runtime.SplitWords, func(e *emitter, v operands) bool { return split(e, v, ' ') })
	r.Add(runtime.SplitLines, func(e *emitter, v operands) bool { return split(e, v, '\n') })
	r.Add(runtime.Split, func(e *emitter, v operands) bool {
		separator, known := lattice.ElemOf(v[1].Type).Range.Constant()
		isByte := known && 0 < separator && separator <= math.MaxUint8 && lattice.IsByte(lattice.ElemOf(v[1].Type))
		return isByte && lattice.LenOf(v[1].Type) == types.Exactly(1) && split(e, v, byte(separator))
	})
}

// ranging returns the lowering of a range of consecutive integers.
func ranging(bounds func(e *emitter, v operands) (first, count flow.Value)) lowering {
	return func(e *emitter, v operands) bool {
		for i := range v {
			v[i] = e.Fit(v[i])
		}
		if !lattice.IsSmall(lattice.JoinOf(v)) {
			return false
		}
		first, count := bounds(e, v)
		offsets := types.Naturals.Mod(count.Range.Max(types.Exactly(1)))
		limit := types.AtMost(v[len(v)-1].Range.Abs().Clamp().High()) // no range goes past its last operand
		elem := first.Range.Add(offsets).Clamp().Meet(limit).Join(first.Range.Clamp())
		return progression(e, v, elem, e.Fit(first), one, e.Fit(count))
	}
}

func strideRange(e *emitter, v operands) bool {
	v[0], v[1], v[2] = e.Fit(v[0]), e.Fit(v[1]), e.AssumeAtLeast(e.Fit(v[2]), 1)
	first, end, step := v[0], v[1], v[2]
	if step.Range.Low() < 1 || !lattice.IsSmall(lattice.JoinOf(v)) {
		return false
	}
	span := e.Combine(e.Combine(end, token.SUB, first), token.ADD, e.Combine(step, token.SUB, one))
	return progression(e, v, first.Range.Join(end.Range), first, step, e.Fit(e.Divide(span, token.QUO, step)))
}

// progression pushes count integers, if that is positive, which all lie in an interval.
func progression(e *emitter, v operands, elem types.Interval, first, step, count flow.Value) bool {
	if !lattice.IsSmall(first.Join(count.Type)) {
		return false
	}
	elem, count = elem.Meet(types.AtLeast(first.Range.Low())), e.AtLeastZero(count)
	at := func(i flow.Value) flow.Value {
		offset := ir.Binary(abi.AsInt(i), token.MUL, abi.AsInt(step))
		return e.Bounded(elem, ir.Binary(offset, token.ADD, abi.AsInt(first)))
	}
	e.PushMain(e.Derive(v, arrays.Derivation{
		Open:       func(...*stream.Stream) *stream.Stream { return e.Streams.Indexed(count, at) },
		ClosedForm: true, Consecutive: step.Expr == one.Expr,
		Type: lattice.ArrayOf(lattice.IntIn(elem), count.Range),
	}))
	return true
}

// A spelling says how a digit is written.
type spelling bool

const asNumber, asSymbol spelling = false, true

const symbols = "0123456789abcdefghijklmnopqrstuvwxyz"

func inBase(base int, how spelling) lowering {
	return func(e *emitter, v operands) bool { return digits(e, v, abi.Constant(int64(base)), how) }
}

// digits pushes those of an int64. In most bases they are found from the last, so they go through a buffer.
func digits(e *emitter, v operands, base flow.Value, how spelling) bool {
	n := v[0]
	if !lattice.IsSmall(n.Join(base.Type)) || base.Range.Low() < 2 {
		return false
	}
	if n.Range.Low() < 0 && (how == asSymbol || n.Range.Low() == math.MinInt64) { // a numeral would have a sign
		return false
	}
	n = e.Abs(n)
	most := int64(1)
	for rest := n.Range.High(); rest >= base.Range.Low(); rest /= base.Range.Low() {
		most++
	}
	count, digit := types.Between(1, most), lattice.UpTo(base.Range.High()-1)
	spell := func(d flow.Value) flow.Value { return d }
	if how == asSymbol {
		digit = lattice.IntIn(types.Between('0', int64(symbols[base.Range.High()-1])))
		spell = func(d flow.Value) flow.Value {
			if base.Range.High() <= 10 {
				return e.Combine(d, token.ADD, abi.Constant('0'))
			}
			return e.ElementAt(e.Text(symbols[:base.Range.High()]), d)
		}
	}
	t := lattice.ArrayOf(digit, count)
	if radix, isConst := base.Range.Constant(); isConst && bits.OnesCount64(uint64(radix)) == 1 {
		open := func(...*stream.Stream) *stream.Stream { return bitFields(e, n, radix, count).Map(spell) }
		e.PushMain(e.Derive(v, arrays.Derivation{Open: open, Type: t}))
		return true
	}
	open := func(...*stream.Stream) *stream.Stream {
		rest := e.Streams.NewCell("rest", lattice.UpTo(n.Range.High()), n.Expr)
		return e.Streams.While(count, true, ir.BoolOf(true), func(yield stream.Yield, stop func()) {
			left := rest.Get()
			yield(spell(e.Divide(left, token.REM, base)))
			rest.Set(e.Divide(left, token.QUO, base))
			e.If(equals(e, rest.Get(), zero), stop, nil)
		}).Buffer("digits", digit).Reverse()
	}
	e.PushMain(e.Derive(v, arrays.Derivation{Open: open, SingleUse: true, Type: t}))
	return true
}

// bitFields returns the digits of a natural number in a base that is a power of 2. A shift finds any of them.
func bitFields(e *emitter, n flow.Value, base int64, count types.Interval) *stream.Stream {
	width := abi.Constant(int64(bits.TrailingZeros64(uint64(base))))
	bitLen := prim.BigBitLen.Call(prim.BigOf.Call(ir.Binary(abi.AsInt(n), token.OR, abi.Int(1))))
	length := parts(e, e.Bounded(types.Between(1, 63), abi.Convert(bitLen, ir.Int64)), width)
	length = gen.Named("length", e.Bounded(count, length.Expr))
	return e.Streams.Indexed(length, func(i flow.Value) flow.Value {
		shift := e.Streams.Times(e.Streams.FromEnd(length, i), width)
		field := ir.Binary(ir.Binary(abi.AsInt(n), token.SHR, abi.AsInt(shift)), token.AND, abi.Int(base-1))
		return gen.Named("digit", e.Bounded(types.Between(0, base-1), field))
	})
}

// split pushes the parts of a string of bytes between the occurrences of one byte. Each is a window on the string.
func split(e *emitter, v operands, separator byte) bool {
	if !e.Speculative || v[0].Kinds == lattice.Empty || !lattice.IsByte(lattice.ElemOf(v[0].Type)) {
		return false
	}
	text, chars := v[0], lattice.ElemOf(v[0].Type)
	if chars.Range.Has(0) {
		chars = chars.Join(abi.Constant(' ').Type)
	}
	piece := lattice.ArrayOf(chars, types.Between(0, text.Len.High()))
	count := types.Between(1, min(text.Len.High(), lattice.MaxStored-1)+1)
	open := func(...*stream.Stream) *stream.Stream {
		text, view := text, e.View(text)
		if chars.Range.Has(0) {
			text, view = e.Define(piece, e.Call(abi.Piece, e.Box(text))), nil // which has spaces for zeros
		}
		if view == nil {
			view = e.Call(abi.Bytes.View, text.Expr)
		}
		view = e.Variable("bytes", view)
		total := gen.Named("size", e.Length(text))
		bytes := e.Streams.Over(view, chars, total)
		next := e.Variable("next", abi.Int(0))
		return e.Streams.While(count, true, ir.Binary(next, token.LEQ, total.Expr), func(yield stream.Yield, _ func()) {
			from := e.Bounded(lattice.LenOf(piece), e.Variable("from", next))
			find := abi.FieldLen.Call(ir.Slice(view, from.Expr, nil), ir.IntOf(ir.Byte, int64(separator)))
			length := gen.Named("length", e.Bounded(lattice.LenOf(piece), find))
			e.Set(next, ir.Binary(ir.Binary(from.Expr, token.ADD, length.Expr), token.ADD, abi.Int(1)))
			yield(e.Window(flow.Value{Type: piece, Expr: text.Expr}, bytes, from, length))
		})
	}
	e.PushMain(e.Derive(v, arrays.Derivation{Open: open, Sequential: true, Type: lattice.ArrayOf(piece, count)}))
	return true
}
