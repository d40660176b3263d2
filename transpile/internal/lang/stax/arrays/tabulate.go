package arrays

import (
	"go/token"
	"slices"
	"sync"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/types"
)

// This file turns a call into a table, where its result depends on one integer with few values,
// such as a digit or a character. The `|F` of `E{|Fm` is
//
//	var table = []int64{1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880}
//
// The dependence is followed through arrays, so `|H2|z` on a character is one window on a table too.

const (
	// maxTabulated bounds the values of the integer that a table is for.
	maxTabulated lang.Threshold = 128
	// maxEntry bounds the length of an array in a table.
	maxEntry = 16
)

// A dependence says that a value follows from a key alone.
type dependence struct {
	key flow.Value
	// entries returns the value for each that the key may have, or nil if there is no such table.
	entries func() []meaning.Constant
}

// dependenceOf returns what the result of a meaning follows from, if that is one key.
func (e *Emitter) dependenceOf(m *meaning.Meaning, operands []flow.Value) (d dependence, ok bool) {
	if e.runsOnce() || !e.canEvaluate(m, operands) {
		return d, false
	}
	columns := make([]func() []meaning.Constant, len(operands))
	constants := make([]meaning.Constant, len(operands))
	for i, v := range operands {
		constants[i], ok = e.ConstantOf(v)
		if ok {
			continue
		}
		operand, ok := e.dependenceOfValue(v)
		if !ok || d.key.Expr != nil && d.key != operand.key {
			return d, false
		}
		d.key, columns[i] = operand.key, operand.entries
	}
	result := m.ResultType(operands...)
	if d.key.Expr == nil || !result.Kinds.Within(lattice.Integer) && !isListOfInt64s(result) {
		return d, false
	}
	count := len(ValuesIn(d.key.Range, e.Options.Limit(maxTabulated)))
	d.entries = sync.OnceValue(func() []meaning.Constant { return evaluateEach(m, count, constants, columns) })
	return d, true
}

func isListOfInt64s(t types.Type) bool {
	return t.Kinds.Within(lattice.Array) && lattice.IsSmall(lattice.ElemOf(t))
}

// dependenceOfValue returns what an operand follows from. An integer with few values is its own key.
func (e *Emitter) dependenceOfValue(v flow.Value) (d dependence, ok bool) {
	if !lattice.IsSmall(v.Type) {
		d, ok = e.dependences[v.Expr]
		return d, ok
	}
	keys := ValuesIn(v.Range, e.Options.Limit(maxTabulated))
	return dependence{v, func() (entries []meaning.Constant) {
		for _, key := range keys {
			entries = append(entries, meaning.Constant{Ints: []int64{key}})
		}
		return entries
	}}, keys != nil
}

// evaluateEach runs a meaning some times. An operand with a column takes the next entry of that each time.
func evaluateEach(m *meaning.Meaning, count int, operands []meaning.Constant,
	columns []func() []meaning.Constant) []meaning.Constant {
	calls := make([][]meaning.Constant, count)
	for i := range calls {
		calls[i] = slices.Clone(operands)
	}
	for place, column := range columns {
		if column == nil {
			continue
		}
		entries := column()
		if entries == nil {
			return nil
		}
		for i, entry := range entries {
			calls[i][place] = entry
		}
	}
	results, ok := m.Evaluate(maxEntry, calls...)
	if !ok {
		return nil
	}
	return results
}

// noteDependence records what an array follows from, in case a call takes it.
func (e *Emitter) noteDependence(m *meaning.Meaning, operands []flow.Value, result flow.Value) {
	if !e.Speculative || !isListOfInt64s(result.Type) {
		return
	}
	if d, ok := e.dependenceOf(m, operands); ok {
		e.dependences[result.Expr] = d
	}
}

// Tabulate makes a table of the current meaning, if its result depends on one key, in a loop.
// It pushes the result, and reports whether it could.
func (e *Emitter) Tabulate(operands []flow.Value) bool {
	d, ok := e.dependenceOf(e.Meaning, operands)
	if !ok || !e.Speculative && !e.Meaning.ResultType(operands...).Kinds.Within(lattice.Integer) {
		return false
	}
	entries := d.entries()
	if entries == nil {
		return false
	}
	var all, starts, lengths []int64
	for _, entry := range entries {
		starts, lengths = append(starts, int64(len(all))), append(lengths, int64(len(entry.Ints)))
		all = append(all, entry.Ints...)
	}
	low := d.key.Range.Low()
	switch {
	case !entries[0].IsArray:
		e.PushMain(e.LookUp(all, low, d.key))
	case len(all) == 0:
		e.PushMain(e.List())
	case slices.Min(lengths) == slices.Max(lengths):
		width := abi.Constant(lengths[0])
		e.PushMain(e.windowOn(all, e.Streams.Times(e.Combine(d.key, token.SUB, abi.Constant(low)), width), width))
	default:
		e.PushMain(e.windowOn(all, e.LookUp(starts, low, d.key), e.LookUp(lengths, low, d.key)))
	}
	return true
}

// windowOn returns a part of a table.
func (e *Emitter) windowOn(table []int64, from, length flow.Value) flow.Value {
	all := e.literalOf(table, true)
	return e.Window(all, e.OpenIndexed(all, false), from, length)
}

// ValuesIn lists the integers in an interval, or returns nil if they are more than most.
func ValuesIn(r types.Interval, most int) (values []int64) {
	width := types.Exactly(r.High()).Sub(types.Exactly(r.Low()))
	if r.IsEmpty() || !r.Fits() || width.High() >= int64(most) {
		return nil
	}
	for i := range width.High() + 1 {
		values = append(values, r.Low()+i)
	}
	return values
}

// LookUp returns the entry for an int64 in a table whose first entry is for low. The entries at
// its ends serve for all beyond.
func (e *Emitter) LookUp(table []int64, low int64, key flow.Value) flow.Value {
	if high := low + int64(len(table)-1); key.Range.High() > high {
		key = e.Extreme(key, token.LSS, abi.Constant(high))
	}
	if key.Range.Low() < low {
		key = e.Extreme(key, token.GTR, abi.Constant(low))
	}
	return e.ElementAt(e.Ints(table), e.Combine(key, token.SUB, abi.Constant(low)))
}
