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

// addEdits adds the meanings that put new elements at the index in their second operand.
func addEdits(r *rules) {
	r.Add(runtime.Assign, func(e *emitter, v operands) bool {
		if !isEditable(e, v) || !lattice.IsSmall(v[2].Type) {
			e.PushMain(e.Assigned(v[0], e.Fit(v[1]), v[2]))
			return true
		}
		maker := gen.Droppable(e.Assignment(v[0], v[1], v[2]))
		return splice{patch: e.List(v[2]), maker: maker}.push(e, v)
	})
	r.Add(runtime.InsertAt, func(e *emitter, v operands) bool {
		return isEditable(e, v) && lattice.IsSmall(v[2].Type) && splice{patch: e.List(v[2]), inserts: true}.push(e, v)
	})
	r.Add(runtime.Embed, func(e *emitter, v operands) bool {
		return isEditable(e, v) && v[2].Kinds == lattice.Full && arrays.IsShort(v[2]) && splice{patch: v[2]}.push(e, v)
	})
}

// isEditable reports whether an edit is best left to a loop that follows: the array is short, and not made.
func isEditable(e *emitter, v operands) bool {
	near := v[1].Kinds.Within(lattice.Integer) && v[1].Range.Within(types.Between(0, meaning.MaxDigits))
	return e.Speculative && near && arrays.IsShort(v[0]) && e.IsLazy(v[0])
}

// A splice puts a patch into an array. Zeros fill any gap before it.
type splice struct {
	patch   flow.Value
	inserts bool    // the elements that were there move on, and are not overwritten
	maker   ir.Expr // as in [arrays.Derivation]
}

func (s splice) push(e *emitter, v operands) bool {
	a, from := v[0], v[1]
	elem := lattice.ElemOf(a.Join(s.patch.Type)).Join(lattice.Zero)
	size, length := lattice.LenOf(s.patch.Type), lattice.LenOf(a.Type)
	if s.inserts {
		length = length.Add(size)
	}
	e.PushMain(e.Derive(v, arrays.Derivation{
		Sources: operands{a, s.patch}, Random: true, Maker: s.maker,
		Type: lattice.ArrayOf(elem, length.Max(from.Range.Add(size))),
		Open: func(both ...*stream.Stream) *stream.Stream { return s.open(e, both[0], both[1], from, elem) },
	}))
	return true
}

func (s splice) open(e *emitter, old, patch *stream.Stream, from flow.Value, elem types.Type) *stream.Stream {
	end, shift := e.Streams.Plus(from, patch.Length()), zero
	if s.inserts {
		shift = patch.Length()
	}
	length := e.Extreme(e.Streams.Plus(old.Length(), shift), token.GTR, end)
	return e.Streams.Indexed(length, func(i flow.Value) flow.Value {
		below := func(limit flow.Value) ir.Expr { return ir.Binary(abi.AsInt(i), token.LSS, abi.AsInt(limit)) }
		before := func() flow.Value { return atOr(e, old, elem, i, zero) }
		inside := func() flow.Value { return patch.At(e.Streams.Minus(i, from)) }
		after := func() flow.Value { return old.At(e.Streams.Minus(i, shift)) }
		return choose(e, elem, below(from), before, func() flow.Value {
			return choose(e, elem, below(end), inside, after)
		})
	})
}
