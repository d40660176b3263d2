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
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// addAccess adds the meanings that make a short array, or get or set a few elements.
func addAccess(r *rules) {
	listing := meaning.Always(func(e *emitter, v operands) { e.PushMain(e.List(v...)) })
	r.Add(runtime.Empty, listing)
	r.Add(runtime.Singleton, listing)
	r.Add(runtime.Pair, listing)
	r.Add(runtime.Ends, meaning.Always(func(e *emitter, v operands) {
		s := e.OpenIndexed(v[0], false)
		e.PushMain(e.List(s.At(zero), lastOf(e, s)))
	}))
	r.Add(runtime.Element, func(e *emitter, v operands) bool {
		v[1] = e.Fit(v[1])
		if !lattice.IsSmall(v[1].Type) {
			return false
		}
		s := e.OpenIndexed(v[0], false)
		e.PushMain(s.At(e.Wrap(v[1], s.Length())))
		return true
	})
	r.Add(runtime.UnconsLeft, meaning.Always(func(e *emitter, v operands) {
		e.PushMain(withoutEnd(e, v[0], 1), e.ElementAt(v[0], zero))
	}))
	r.Add(runtime.UnconsRight, meaning.Always(func(e *emitter, v operands) {
		last := e.ElementAt(v[0], e.Streams.FromEnd(e.Length(v[0]), zero)) // first, so that the array may be cut in place
		e.PushMain(withoutEnd(e, v[0], 0), last)
	}))
	r.Add(runtime.Assign, assignLazily, meaning.Always(func(e *emitter, v operands) {
		e.PushMain(e.Assigned(v[0], e.Fit(v[1]), v[2]))
	}))
	r.Add(runtime.InsertAt, insertAt)
	r.Add(runtime.Embed, embedding)
	r.Add(runtime.Mode, assumingFull)
}

// isEditable reports whether an edit of the first operand, at the index in the second, is best left to a loop that follows.
func isEditable(e *emitter, v operands) bool {
	near := v[1].Kinds.Within(lattice.Integer) && v[1].Range.Within(types.Between(0, meaning.MaxDigits))
	return e.Speculative && near && arrays.IsShort(v[0]) && e.IsLazy(v[0])
}

// splicing pushes an array in which a patch stands at the index in the second operand. Zeros fill any gap before it.
// The elements that were there move on, or else are overwritten. maker is as for [arrays.Derivation].
func splicing(e *emitter, v operands, patch flow.Value, inserts bool, maker ir.Expr) bool {
	a, from := v[0], v[1]
	elem := lattice.ElemOf(a.Join(patch.Type)).Join(lattice.Zero)
	size, moved := lattice.LenOf(patch.Type), types.Exactly(0)
	if inserts {
		moved = size
	}
	t := lattice.ArrayOf(elem, lattice.LenOf(a.Type).Add(moved).Max(from.Range.Add(size)))
	open := func(s ...*stream.Stream) *stream.Stream {
		end, shift := e.Streams.Plus(from, s[1].Length()), zero
		if inserts {
			shift = s[1].Length()
		}
		length := e.Extreme(e.Streams.Plus(s[0].Length(), shift), token.GTR, end)
		return e.Streams.Indexed(length, func(i flow.Value) flow.Value {
			before := func(limit flow.Value) ir.Expr { return ir.Binary(abi.AsInt(i), token.LSS, abi.AsInt(limit)) }
			return choose(e, elem, before(from), func() flow.Value { return atOr(e, s[0], elem, i, zero) }, func() flow.Value {
				return choose(e, elem, before(end),
					func() flow.Value { return s[1].At(e.Streams.Minus(i, from)) },
					func() flow.Value { return s[0].At(e.Streams.Minus(i, shift)) })
			})
		})
	}
	e.PushMain(e.Derive(v, arrays.Derivation{Sources: operands{a, patch}, Open: open, Random: true, Type: t, Maker: maker}))
	return true
}

func insertAt(e *emitter, v operands) bool {
	return isEditable(e, v) && lattice.IsSmall(v[2].Type) && splicing(e, v, e.List(v[2]), true, nil)
}

func embedding(e *emitter, v operands) bool {
	return isEditable(e, v) && v[2].Kinds == lattice.Full && arrays.IsShort(v[2]) && splicing(e, v, v[2], false, nil)
}

func assignLazily(e *emitter, v operands) bool {
	return isEditable(e, v) && lattice.IsSmall(v[2].Type) &&
		splicing(e, v, e.List(v[2]), false, gen.Droppable(e.Assignment(v[0], v[1], v[2])))
}

func lastOf(e *emitter, s *stream.Stream) flow.Value {
	return s.At(e.Streams.FromEnd(s.Length(), zero))
}

// assumingFull only narrows the operand, which gives the result the type of an element.
func assumingFull(e *emitter, v operands) bool {
	v[0] = e.AssumeKinds(v[0], lattice.Full)
	return false
}

// withoutEnd returns an array that is not empty without its first element, if from is 1, or else without its last.
func withoutEnd(e *emitter, a flow.Value, from int64) flow.Value {
	if parts := e.KnownParts(a); parts != nil {
		return e.List(parts[from:][:len(parts)-1]...)
	}
	e.Reuse(a)
	length := e.Streams.Less(e.Length(a), one)
	if from == 0 && e.IsStored(a) {
		return e.Shortened(a, length)
	}
	return e.Part(a, abi.Constant(from), length)
}
