package arrays

import (
	"fmt"
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A literal is an array of small integers that is known while compiling. Code reads
// it from a Go string or a table, and a run makes the array itself at most once.
type literal struct {
	ints   []int64
	text   string
	isText bool
}

func constantsOf(values []flow.Value) (ints []int64, ok bool) {
	for _, v := range values {
		constant, ok := v.Expr.(ir.Const)
		if !ok || !lattice.IsSmall(v.Type) {
			return nil, false
		}
		ints = append(ints, constant.N)
	}
	return ints, true
}

// Text returns the code points of a string.
func (e *Emitter) Text(text string) flow.Value {
	if text == "" {
		return e.List()
	}
	l := &literal{text: text, isText: true}
	for _, r := range text {
		l.ints = append(l.ints, int64(r))
	}
	if e.runsOnce() {
		return e.defineLiteral(l, e.Call(abi.Text, ir.StringOf(text)))
	}
	return e.Cheap(e.defineLiteral(l, e.Kept(abi.Literal, text)))
}

// Ints returns the array of some constants.
func (e *Emitter) Ints(ints []int64) flow.Value {
	if len(ints) == 0 {
		return e.List()
	}
	l := &literal{ints: ints}
	storage := abi.StorageOf(l.elem())
	if len(ints) <= 2 || e.runsOnce() && len(ints) <= MaxParts {
		return e.defineLiteral(l, e.Call(storage.List, l.elements(storage)...))
	}
	return e.Cheap(e.defineLiteral(l, abi.Convert(e.Kept(abi.Data, fmt.Sprint(ints)), abi.ArrayType)))
}

func (e *Emitter) runsOnce() bool { return e.Outermost && e.LoopDepth == 0 }

// Kept returns a call that makes a literal once in a run.
func (e *Emitter) Kept(maker *ir.Routine, text string) ir.Expr {
	return e.Call(maker, ir.IntOf(ir.Int, e.Slot(maker, text)), ir.StringOf(text))
}

// Slot returns the number under which a run keeps a literal.
func (e *Emitter) Slot(maker *ir.Routine, text string) int64 {
	key := maker.Name + text
	if _, ok := e.slots[key]; !ok {
		e.slots[key] = int64(len(e.slots))
	}
	return e.slots[key]
}

func (l *literal) elem() types.Type {
	return lattice.IntIn(types.Between(slices.Min(l.ints), slices.Max(l.ints)))
}

func (l *literal) elements(storage *abi.Storage) []ir.Expr {
	elements := make([]ir.Expr, len(l.ints))
	for i, n := range l.ints {
		elements[i] = ir.IntOf(storage.Element, n)
	}
	return elements
}

// maxTable is the length of the longest literal that code reads from a table of its own. Go is slow to compile those.
const maxTable lang.Threshold = 256

func (e *Emitter) defineLiteral(l *literal, call ir.Expr) (a flow.Value) {
	elem, length := l.elem(), abi.Constant(int64(len(l.ints)))
	r := recipe{indexed: true, reusable: true, literal: l}
	if len(l.ints) <= MaxParts && (!l.isText || len(l.ints) == 1) {
		for _, n := range l.ints {
			r.parts = append(r.parts, abi.Constant(n))
		}
	}
	r.open = func(inBulk bool) *stream.Stream {
		if len(l.ints) > e.Options.Limit(maxTable) {
			return e.openStored(a, inBulk)
		}
		return e.Streams.Indexed(length, func(index flow.Value) flow.Value {
			if i, ok := index.Range.Constant(); ok {
				return abi.Constant(l.ints[min(max(i, 0), int64(len(l.ints)-1))]) // if it is out of range, no run gets here
			}
			return e.Unbox(elem, ir.Index(e.table(l), abi.AsInt(index)))
		})
	}
	a = e.define(lattice.ArrayOf(elem, length.Range), call, r)
	return a
}

// table returns a literal's elements as a slice that never changes.
func (e *Emitter) table(l *literal) ir.Expr {
	key := fmt.Sprint(l.isText, l.ints)
	switch {
	case e.tables[key] != nil:
	case l.isText && len(l.text) == len(l.ints):
		e.tables[key] = &ir.Data{Name: "chars", Value: ir.Convert(ir.Byte.Slice(), ir.StringOf(l.text))}
	case l.isText:
		e.tables[key] = &ir.Data{Name: "chars", Value: ir.Convert(ir.Int32.Slice(), ir.StringOf(l.text))}
	default:
		e.tables[key] = &ir.Data{Name: "table", Value: ir.List(ir.Int64.Slice(), l.elements(abi.Ints)...)}
	}
	return e.tables[key]
}

// TextOf returns the string that an array was written as, if it was.
func (e *Emitter) TextOf(a flow.Value) (text string, ok bool) {
	if r := e.recipes[a.Expr]; r != nil && r.literal != nil {
		return r.literal.text, r.literal.isText
	}
	return "", false
}

// IsLiteral reports whether an array is known while compiling.
func (e *Emitter) IsLiteral(a flow.Value) bool {
	r := e.recipes[a.Expr]
	return r != nil && r.literal != nil || a.Kinds == lattice.Empty
}
