package arrays

import (
	"strings"
	"unicode/utf8"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
)

// This file runs meanings while compiling. It calls their own functions, so it needs no second definition of any.

// maxFolded is the length of the longest array that an instruction takes or gives while compiling.
const maxFolded lang.Threshold = 256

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

// canEvaluate reports whether a meaning makes one result of these operands alone.
func (e *Emitter) canEvaluate(m *meaning.Meaning, operands []flow.Value) bool {
	return m.Effect <= runtime.Partial && len(m.Returns) == 1 && len(m.Params) == len(operands) && !e.Conservative()
}

// constantOperands returns the operands of a meaning, if it has no effect on them,
// all are constants, and one is an array.
func (e *Emitter) constantOperands(m *meaning.Meaning, operands []flow.Value) (constants []meaning.Constant) {
	if !e.canEvaluate(m, operands) {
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
	if !takesArray || !m.IsSilent(operands...) {
		return nil
	}
	return constants
}

// NoteResult records what is known while compiling of the result of a meaning that has been lowered.
func (e *Emitter) NoteResult(m *meaning.Meaning, operands []flow.Value, result flow.Value) {
	if result.Kinds.Within(lattice.Array) {
		e.noteRows(m, operands, result)
		e.noteDependence(m, operands, result)
	}
}

// noteRows records the value of a result, if that is a small array of arrays and the operands are constants.
// No literal holds such an array, but the next meaning may be folded: the pairs of `Vacr\$` are never made.
func (e *Emitter) noteRows(m *meaning.Meaning, operands []flow.Value, result flow.Value) {
	limit := e.Options.Limit(maxFolded)
	row := lattice.ElemOf(result.Type)
	if lattice.IsFlat(result.Type) || !lattice.IsFlat(row) || result.Len.Mul(row.Len).High() > int64(limit) {
		return
	}
	if constants := e.constantOperands(m, operands); constants != nil {
		if results, ok := m.Evaluate(limit, constants); ok {
			e.nested[result.Expr] = results[0]
		}
	}
}

// Fold runs the current meaning while compiling, if its operands are constants and its result is flat.
// It pushes the result, and reports whether it could.
func (e *Emitter) Fold(operands []flow.Value) bool {
	m := e.Meaning
	constants := e.constantOperands(m, operands)
	if constants == nil || !lattice.IsFlat(m.ResultType(operands...)) {
		return false
	}
	takesText, size := false, 0
	for i, v := range operands {
		_, isText := e.TextOf(v)
		takesText, size = takesText || isText || constants[i].Rows != nil, size+constants[i].Size()
	}
	// A result that is much longer than its operands, such as a row of zeros, is better made than written out.
	results, ok := m.Evaluate(min(e.Options.Limit(maxFolded), 2*size+MaxParts), constants)
	if !ok || results[0].Rows != nil {
		return false
	}
	if results[0].IsArray {
		e.PushMain(e.literalOf(results[0].Ints, takesText))
	} else {
		e.PushMain(abi.Constant(results[0].Ints[0]))
	}
	return true
}

// literalOf returns the array of some constants. If asText is set, it is written as a string where it can be.
func (e *Emitter) literalOf(ints []int64, asText bool) flow.Value {
	if text, isText := textOf(ints); asText && isText {
		return e.Text(text)
	}
	return e.Ints(ints)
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
