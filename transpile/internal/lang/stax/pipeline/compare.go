package pipeline

import (
	"go/token"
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

// addComparisons adds the meanings that compare two arrays of integers, of which one need not be made.
func addComparisons(r *rules) {
	r.Add(runtime.Equal, matching(token.EQL, func(a *stream.Stream, _ flow.Value) *stream.Stream { return a }))
	r.Add(runtime.StartsWith, matching(token.GEQ, (*stream.Stream).Take))
	r.Add(runtime.EndsWith, matching(token.GEQ, func(a *stream.Stream, length flow.Value) *stream.Stream {
		return a.Reverse().Take(length).Reverse()
	}))
	r.Add(runtime.IsSuperset, folding(amongFewConstants, func(e *emitter, s *stream.Stream, v operands) flow.Value {
		return coverage(e, s, membersOf(e, v[1]), false)
	}))
	r.Add(runtime.SameSet, folding(amongFewConstants, func(e *emitter, s *stream.Stream, v operands) flow.Value {
		return coverage(e, s, membersOf(e, v[1]), true)
	}))
}

// matching returns the lowering of the test that a part of one array equals another, up to their first difference.
// Their lengths must compare in some way. part gets the first array, and the length of the second.
func matching(lengths token.Token, part func(a *stream.Stream, length flow.Value) *stream.Stream) lowering {
	return func(e *emitter, v operands) bool {
		if !lattice.JoinOf(v).Kinds.Within(lattice.Array) || !onIntegers(e, v) || v[0].Expr == v[1].Expr {
			return false
		}
		if v[0].Kinds == lattice.Empty || v[1].Kinds == lattice.Empty || !worthALoop(e, v[0]) && !worthALoop(e, v[1]) {
			return false
		}
		a, b := e.OpenIndexed(v[0], true), e.OpenIndexed(v[1], true)
		fits := ir.Binary(a.Len, lengths, b.Len)
		if ir.Equal(a.Len, b.Len) {
			fits = ir.BoolOf(true)
		}
		differs := func(equal flow.Value) ir.Expr { return ir.Not(equal.Expr) }
		e.PushMain(choose(e, lattice.TruthValue, fits,
			func() flow.Value { return none(e, comparePairs(e, part(a, b.Length()), b), differs) },
			func() flow.Value { return flow.Value{Type: lattice.TruthValue, Expr: ir.BoolOf(false)} }))
		return true
	}
}

// maxMembers bounds the constants of a set that is held in the bits of an integer.
const maxMembers = 62

// membersOf returns the distinct elements of a literal or a fixed range, in order,
// if they are few and lie close together.
func membersOf(e *emitter, a flow.Value) []int64 {
	elem := lattice.ElemOf(a.Type).Range
	keys := arrays.ValuesIn(elem.Add(types.Between(-1, 1)), maxKeys)
	if a.Kinds != lattice.Full || a.Len.High() > maxMembers || keys == nil {
		return nil
	}
	if literal, ok := e.ConstantOf(a); ok {
		return slices.Compact(slices.Sorted(slices.Values(literal.Ints)))
	}
	if all := arrays.ValuesIn(elem, maxMembers); e.IsRange(a) && a.Len == types.Exactly(int64(len(all))) {
		return all
	}
	return nil
}

func amongFewConstants(e *emitter, v operands) bool {
	return onInt64s(e, v) && membersOf(e, v[1]) != nil
}

// coverage tests whether a stream has each of some members and, if it is exact, no other.
// Each of those has a bit, and all other integers share the lowest.
func coverage(e *emitter, s *stream.Stream, members []int64, exact bool) flow.Value {
	low := members[0] - 1
	bits := slices.Repeat([]int64{1}, int(members[len(members)-1]-low+2))
	var wanted int64
	for i, member := range members {
		bits[member-low] = 2 << i
		wanted |= 2 << i
	}
	t := lattice.UpTo(wanted | 1)
	met := reduce(e, s, "met", t, abi.Int(runtime.Bit(!exact)), func(met, item flow.Value) flow.Value {
		return e.Bounded(t.Range, ir.Binary(abi.AsInt(met), token.OR, abi.AsInt(e.LookUp(bits, low, item))))
	})
	return e.Compare(met, token.EQL, abi.Constant(wanted|runtime.Bit(!exact)))
}
