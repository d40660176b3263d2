package arrays

import (
	"go/token"
	"slices"
	"strings"
	"unicode/utf8"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/types"
)

// This file runs meanings while compiling. It calls their own functions, so it needs no second definition of any.

const (
	// maxFolded is the length of the longest array that an instruction takes or gives while compiling.
	maxFolded lang.Threshold = 256
	// maxTabulated bounds the values of an operand for which a meaning becomes a table.
	maxTabulated lang.Threshold = 64
)

// ConstantOf returns an operand, if it is known while compiling and not too long.
func (e *Emitter) ConstantOf(v flow.Value) (meaning.Constant, bool) {
	if r := e.recipes[v.Expr]; r != nil && r.literal != nil {
		return meaning.Constant{IsArray: true, Ints: r.literal.ints}, len(r.literal.ints) <= e.Options.Limit(maxFolded)
	}
	if rows, ok := e.nested[v.Expr]; ok {
		return rows, true
	}
	ints, ok := constantsOf([]flow.Value{v})
	return meaning.Constant{Ints: ints}, ok
}

// canEvaluate reports whether the current meaning makes one result of these operands alone.
func (e *Emitter) canEvaluate(operands []flow.Value) bool {
	m := e.Meaning
	return m.Effect <= runtime.Partial && len(m.Returns) == 1 && len(m.Params) == len(operands) && !e.Conservative()
}

// constantOperands returns the operands of the current meaning, if it has no effect on them,
// all are constants, and one is an array.
func (e *Emitter) constantOperands(operands []flow.Value) (constants []meaning.Constant) {
	if !e.canEvaluate(operands) {
		return nil
	}
	takesArray := false
	for _, v := range operands {
		constant, ok := e.ConstantOf(v)
		if !ok {
			return nil
		}
		constants, takesArray = append(constants, constant), takesArray || constant.IsArray
	}
	if !takesArray || !e.Meaning.IsSilent(operands...) {
		return nil
	}
	return constants
}

// NoteConstant records the value of a result, if that is a small array of arrays and the operands are constants.
// No literal holds such an array, but the next meaning may be folded: the pairs of `Vacr\$` are never made.
func (e *Emitter) NoteConstant(m *meaning.Meaning, operands []flow.Value, result flow.Value) {
	limit := e.Options.Limit(maxFolded)
	row := lattice.ElemOf(result.Type)
	if lattice.IsFlat(result.Type) || !lattice.IsFlat(row) || result.Len.Mul(row.Len).High() > int64(limit) {
		return
	}
	e.Meaning = m
	if constants := e.constantOperands(operands); constants != nil {
		if results, ok := m.Evaluate(limit, constants); ok {
			e.nested[result.Expr] = results[0]
		}
	}
}

// Fold runs the current meaning while compiling, if its operands are constants and its result is flat.
// It pushes the result, and reports whether it could.
func (e *Emitter) Fold(operands []flow.Value) bool {
	m, constants := e.Meaning, e.constantOperands(operands)
	if constants == nil || !lattice.IsFlat(m.ResultType(operands...)) {
		return false
	}
	takesText, size := false, 0
	for i, v := range operands {
		_, isText := e.TextOf(v)
		takesText, size = takesText || isText, size+constants[i].Size()
	}
	// A result that is much longer than its operands, such as a row of zeros, is better made than written out.
	results, ok := m.Evaluate(min(e.Options.Limit(maxFolded), 2*size+MaxParts), constants)
	if !ok || results[0].Rows != nil {
		return false
	}
	text, isText := textOf(results[0].Ints)
	switch {
	case !results[0].IsArray:
		e.PushMain(abi.Constant(results[0].Ints[0]))
	case takesText && isText:
		e.PushMain(e.Text(text))
	default:
		e.PushMain(e.Ints(results[0].Ints))
	}
	return true
}

// Tabulate makes a table of the current meaning, if it gives an integer in a loop, and
// one operand has few values while the others are constants. So the `|F` of `E{|Fm` is
//
//	var table = []int64{1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880}
//
// It pushes the result, and reports whether it could.
func (e *Emitter) Tabulate(operands []flow.Value) bool {
	if e.runsOnce() || !e.canEvaluate(operands) || len(operands) == 0 {
		return false
	}
	constants, varying := make([]meaning.Constant, len(operands)), -1
	for i, v := range operands {
		constant, ok := e.ConstantOf(v)
		switch {
		case ok:
			constants[i] = constant
		case varying >= 0 || !lattice.IsSmall(v.Type):
			return false
		default:
			varying = i
		}
	}
	if varying < 0 || !e.Meaning.ResultType(operands...).Kinds.Within(lattice.Integer) {
		return false
	}
	var calls [][]meaning.Constant
	for _, n := range ValuesIn(operands[varying].Range, e.Options.Limit(maxTabulated)) {
		constants[varying] = meaning.Constant{Ints: []int64{n}}
		calls = append(calls, slices.Clone(constants))
	}
	if calls == nil {
		return false
	}
	results, ok := e.Meaning.Evaluate(0, calls...)
	if !ok {
		return false
	}
	var table []int64
	for _, result := range results {
		table = append(table, result.Ints[0])
	}
	e.PushMain(e.LookUp(table, operands[varying].Range.Low(), operands[varying]))
	return true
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

// textOf returns the string of some integers, if all are code points.
func textOf(codes []int64) (string, bool) {
	var text strings.Builder
	for _, code := range codes {
		if code != int64(rune(code)) || !utf8.ValidRune(rune(code)) {
			return "", false
		}
		text.WriteRune(rune(code))
	}
	return text.String(), true
}
