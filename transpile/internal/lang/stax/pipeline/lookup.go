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

const (
	// maxKeys bounds the entries of a table that stands for a literal.
	maxKeys = 256
	// maxSearched is the length of the longest array that is searched again for each element.
	maxSearched = 16
)

// addLookups adds the meanings that look each element of their first operand up, in the second or in a table.
func addLookups(r *rules) {
	r.Add(runtime.Difference, keepingByTable, keepingBySearch(token.LSS))
	r.Add(runtime.Intersection, keepingByTable, keepingBySearch(token.GEQ))
	r.Add(runtime.Translate, translating)
	r.Add(runtime.RingTranslate, translating)
	for _, f := range []meaning.Func{runtime.Lower, runtime.Upper, runtime.SwapCase, runtime.Rot13, runtime.Caesar} {
		r.Add(f, respelling)
	}
}

// onAllKeys runs the current meaning while compiling, if its second operand is a literal. In place of
// the first it takes keys: all that an element may be, or else the literal's span and one more at each end.
func onAllKeys(e *emitter, v operands) (keys, result []int64, ok bool) {
	literal, ok := e.ConstantOf(v[1])
	if !ok || literal.Rows != nil || !e.Speculative || v[0].Kinds&^lattice.Array != 0 || !onInt64s(e, v) {
		return nil, nil, false
	}
	keys = arrays.ValuesIn(lattice.ElemOf(v[0].Type).Range, maxKeys)
	if keys == nil {
		keys = arrays.ValuesIn(lattice.ElemOf(v[1].Type).Range.Add(types.Between(-1, 1)), maxKeys)
	}
	if keys == nil {
		return nil, nil, false
	}
	results, ok := e.Meaning.Evaluate(maxKeys, []meaning.Constant{{IsArray: true, Ints: keys}, literal})
	if !ok {
		return nil, nil, false
	}
	return keys, results[0].Ints, true
}

func keepingByTable(e *emitter, v operands) bool {
	keys, kept, ok := onAllKeys(e, v)
	if !ok {
		return false
	}
	table := make([]int64, len(keys))
	for _, key := range kept {
		table[key-keys[0]] = 1
	}
	return sequential(always, func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
		return s.Filter(func(item flow.Value) ir.Expr { return e.TruthOf(e.LookUp(table, keys[0], item)) })
	})(e, v)
}

// keepingBySearch keeps the elements whose index in a short array or a range compares so with 0.
func keepingBySearch(op token.Token) lowering {
	quick := func(e *emitter, v operands) bool {
		return onIntegers(e, v) && (v[1].Len.High() <= maxSearched || e.IsRange(v[1]))
	}
	return sequential(quick, func(e *emitter, s *stream.Stream, v operands) *stream.Stream {
		if e.IsRange(v[1]) {
			set := e.OpenIndexed(v[1], false)
			first, length := set.At(zero), set.Length()
			return s.Filter(func(item flow.Value) ir.Expr {
				offset := abi.AsInt(e.Combine(item, token.SUB, first))
				reached := ir.Binary(offset, token.GEQ, zero.Expr)
				inside := ir.Binary(reached, token.LAND, ir.Binary(offset, token.LSS, length.Expr))
				return ir.Binary(inside, token.EQL, ir.BoolOf(op == token.GEQ))
			})
		}
		e.Store(v[1])
		return s.Filter(func(item flow.Value) ir.Expr {
			return ir.Binary(gen.Droppable(e.CallFunc(runtime.IndexOf, v[1], item)), op, zero.Expr)
		})
	})
}

func translating(e *emitter, v operands) bool {
	keys, table, ok := onAllKeys(e, v)
	if !ok {
		return false
	}
	elem := lattice.ElemOf(v[0].Type).Range
	complete := elem == types.Between(keys[0], keys[len(keys)-1])
	results := types.Between(slices.Min(table), slices.Max(table))
	if !complete { // an element beyond the keys stays as it is, so the table holds what is added to each
		results = results.Join(elem)
		for i, key := range keys {
			table[i] -= key
		}
	}
	d := arrays.Derivation{SingleUse: true, Type: lattice.ArrayOf(lattice.IntIn(results), lattice.LenOf(v[0].Type))}
	return deriving(d, always, func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
		return s.Map(func(item flow.Value) flow.Value {
			entry := e.LookUp(table, keys[0], item)
			if complete {
				return entry
			}
			return e.Bounded(results, ir.Binary(abi.AsInt(item), token.ADD, abi.AsInt(entry)))
		})
	})(e, v)
}

// respelling makes a table of a meaning that replaces each ASCII character by itself, with one other.
func respelling(e *emitter, v operands) bool {
	elem := lattice.ElemOf(v[0].Type)
	if !e.Speculative || v[0].Kinds == lattice.Empty || !elem.Within(lattice.ASCIIChar) {
		return false
	}
	keys := arrays.ValuesIn(elem.Range, maxKeys)
	constants := []meaning.Constant{{IsArray: true, Ints: keys}}
	for _, operand := range v[1:] {
		constant, ok := e.ConstantOf(operand)
		if !ok {
			return false
		}
		constants = append(constants, constant)
	}
	results, ok := e.Meaning.Evaluate(maxKeys, constants)
	if !ok {
		return false
	}
	d := arrays.Derivation{Type: lattice.ArrayOf(lattice.PlainChar.Join(elem), lattice.LenOf(v[0].Type))}
	return deriving(d, always, func(e *emitter, s *stream.Stream, _ operands) *stream.Stream {
		return s.Map(func(item flow.Value) flow.Value { return e.LookUp(results[0].Ints, keys[0], item) })
	})(e, v)
}
