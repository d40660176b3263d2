package arrays

import (
	"cmp"
	"go/token"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// MaxParts bounds the elements of an array that are taken out one by one.
const MaxParts = 9

// List returns the array of some values. They stay in their variables unless the array is needed.
func (e *Emitter) List(values ...flow.Value) flow.Value {
	if len(values) == 0 {
		return e.Define(types.Of(lattice.Empty), e.Call(abi.Empty))
	}
	if ints, ok := constantsOf(values); ok {
		return e.Ints(ints)
	}
	elem := lattice.JoinOf(values)
	storage := abi.StorageOf(elem)
	args := make([]ir.Expr, len(values))
	for i, v := range values {
		args[i] = e.element(v, storage)
	}
	t := lattice.ArrayOf(elem, types.Exactly(int64(len(values))))
	var a flow.Value
	open := func(inBulk bool) *stream.Stream { return withParts(e.openStored(a, inBulk), values) }
	a = e.define(t, e.Call(storage.List, args...), recipe{open: open, indexed: true, reusable: true, parts: values})
	return a
}

// withParts returns an indexed stream that has the item at a constant index in a variable.
func withParts(s *stream.Stream, parts []flow.Value) *stream.Stream {
	return s.Derive(s.Length(), func(index flow.Value) flow.Value {
		if len(parts) == 1 {
			return parts[0]
		}
		if i, ok := index.Range.Constant(); ok && uint64(i) < uint64(len(parts)) {
			return parts[i]
		}
		return s.At(index)
	})
}

// KnownParts returns the elements of an array, if they are in variables.
func (e *Emitter) KnownParts(a flow.Value) []flow.Value {
	if r := e.recipes[a.Expr]; r != nil {
		return r.parts
	}
	return nil
}

// Parts returns the elements of an array whose length is known and small, or else nil.
func (e *Emitter) Parts(a flow.Value) []flow.Value {
	parts := e.KnownParts(a)
	if n, ok := lattice.LenOf(a.Type).Constant(); ok && parts == nil && n <= MaxParts {
		for i := range n {
			parts = append(parts, e.ElementAt(a, abi.Constant(i)))
		}
	}
	return parts
}

// Stored returns a value as it is put in an array: an integer fitted, and a row
// that is in variables made just here.
func (e *Emitter) Stored(v flow.Value) flow.Value {
	parts := e.KnownParts(v)
	if parts == nil || e.recipes[v.Expr].literal != nil {
		return e.Fit(v)
	}
	fitted := make([]flow.Value, len(parts))
	for i, part := range parts {
		fitted[i] = e.Stored(part)
	}
	return e.List(fitted...)
}

// storedType returns a type that holds what [Emitter.Stored] returns.
func (e *Emitter) storedType(v flow.Value) types.Type {
	parts := e.KnownParts(v)
	if parts == nil {
		return e.FitType(v.Type)
	}
	var elem types.Type
	for _, part := range parts {
		elem = elem.Join(e.storedType(part))
	}
	return lattice.ArrayOf(elem, types.Exactly(int64(len(parts))))
}

// Collect runs a stream, and returns the array of its items.
func (e *Emitter) Collect(s *stream.Stream) flow.Value {
	s = s.Sequential()
	elem := e.storedType(s.Item())
	t := lattice.ArrayOf(elem, s.Count.Min(types.Exactly(lattice.MaxStored)))
	storage, room := abi.StorageOf(elem), s.Bound
	if s.Len != nil && !s.MustRun { // else the loop may end the program long before its count
		room = s.Len
	}
	// A builder finds the narrowest storage as it goes.
	if room == nil || !e.Speculative || storage == abi.Values && elem.Kinds&lattice.Integer != 0 {
		out := e.NewBuilder(cmp.Or(s.Len, ir.Expr(abi.Int(0))))
		if s.Brief && e.Speculative && isCount(elem) && !e.countsAreNarrow {
			e.countsAreNarrow = true
			e.Retry()
		}
		s.Each(func(item flow.Value, _ func()) { e.Add(out, elem, e.Stored(item)) })
		return e.Built(out, t)
	}

	made := e.Results(e.Call(storage.Make, room), abi.ArrayType, storage.Element.Slice())
	list, out := made[0], made[1]
	out.Name = "out"
	counted := s.Len != nil && ir.Equal(room, s.Len)
	var index flow.Value
	var count *ir.Var
	if counted {
		index = s.Index()
	} else {
		count = e.Variable("count", abi.Int(0))
	}
	s.Each(func(item flow.Value, _ func()) {
		item = e.Stored(item)
		e.Escape(item.Type, out)
		place := index.Expr
		if !counted {
			place = count
		}
		e.Emit(&ir.Store{At: e.At, To: ir.Index(out, place), From: e.element(item, storage)})
		if !counted {
			e.Set(count, ir.Binary(count, token.ADD, abi.Int(1)))
		}
	})
	if counted {
		return flow.Value{Type: t, Expr: list}
	}
	return e.Define(t, e.Call(abi.Shorten, list, count))
}

// isCount reports whether a type is that of lengths and the like, which are mostly far below their bound.
func isCount(t types.Type) bool {
	return lattice.IsSmall(t) && t.Range.Low() >= 0 && t.Range.High() >= lattice.MaxStored
}

// storageOf returns the storage that elements are likely to have, or Values if any is.
func (e *Emitter) storageOf(elem types.Type) *abi.Storage {
	if e.countsAreNarrow && isCount(elem) {
		return abi.Values
	}
	return abi.StorageOf(elem)
}

func (e *Emitter) element(v flow.Value, storage *abi.Storage) ir.Expr {
	if storage == abi.Values {
		return e.Box(v)
	}
	return abi.Convert(v.Expr, storage.Element)
}

// NewBuilder returns a builder for about that many elements.
func (e *Emitter) NewBuilder(about ir.Expr) *ir.Var {
	return e.Variable("out", e.Call(abi.NewBuilder, about))
}

// Add appends an element to a builder, whose elements are all of a type.
func (e *Emitter) Add(builder *ir.Var, elem types.Type, v flow.Value) {
	e.Escape(v.Type, builder)
	if e.storageOf(elem) == abi.Ints {
		e.Do(abi.AddInt.Call(builder, abi.AsInt(v)))
	} else {
		e.Do(abi.Add.Call(builder, e.Box(v)))
	}
}

// Built returns what a builder has collected.
func (e *Emitter) Built(builder *ir.Var, t types.Type) flow.Value {
	return e.Define(t, abi.Built.Call(builder))
}

// Appended returns an array with one more element at its end.
func (e *Emitter) Appended(a, v flow.Value) ir.Expr {
	storage := abi.StorageOf(lattice.ElemOf(a.Type).Join(v.Type))
	if storage.Append != nil && e.Speculative {
		return e.Call(storage.Append, a.Expr, abi.Convert(v.Expr, storage.Element))
	}
	return gen.Droppable(e.CallFunc(runtime.Append, a, v))
}

// Assigned returns an array with another element at an index.
func (e *Emitter) Assigned(a, index, v flow.Value) flow.Value {
	v = e.Stored(v)
	changed := e.Define(meaning.Of(runtime.Assign).ResultType(a, index, v), e.Assignment(a, index, v))
	if e.recipes[a.Expr] != nil { // it has just been made of another array, so it is likely to be copied
		return changed
	}
	return e.Cheap(changed)
}

// Assignment returns the call of [Emitter.Assigned].
func (e *Emitter) Assignment(a, index, v flow.Value) *ir.Op {
	assign := abi.Assign
	if abi.StorageOf(lattice.ElemOf(a.Type).Join(v.Type)) == abi.Ints {
		assign = abi.AssignInt
	}
	return e.Call(assign, a.Expr, abi.AsInt(index), e.Box(v))
}

// AssignedCell returns an array of arrays with another element in one of them. The row must exist.
func (e *Emitter) AssignedCell(a, row, column, v flow.Value) flow.Value {
	v = e.Stored(v)
	before := flow.Value{Type: lattice.ElemOf(a.Type)}
	after := meaning.Of(runtime.Assign).ResultType(before, column, v)
	t := lattice.ArrayOf(before.Join(after), a.Len)
	return e.Cheap(e.Define(t, e.Call(abi.AssignCell, a.Expr, abi.AsInt(row), abi.AsInt(column), e.Box(v))))
}

// Materialise returns an operand that is needed whole. A chain of several stages is
// collected in one loop, where its own functions would make an array for each stage.
func (e *Emitter) Materialise(a flow.Value) flow.Value {
	if !e.isChain(a) {
		return a
	}
	collected := flow.Value{Type: a.Type, Expr: &ir.Var{Name: "list", T: abi.ArrayType}}
	e.Replace(a, collected)
	e.NoteIfFlat(collected)
	list := a.Expr
	if e.usable(a) != nil {
		s := e.Open(a).Sequential()
		s.Echo(e.At)
		if s.Bound == nil && IsShort(a) {
			s.Bound = abi.Int(a.Len.High())
		}
		list = e.Collect(s).Expr
	}
	e.Set(collected.Expr.(*ir.Var), list)
	return collected
}

// MaterialiseShared is [Emitter.Materialise] for those operands that a later instruction may use too.
func (e *Emitter) MaterialiseShared(operands []flow.Value) {
	for i, a := range operands {
		if e.isChain(a) && !e.recipes[a.Expr].reusable && e.isHeld(a) {
			operands[i] = e.Materialise(a)
		}
	}
}

func (e *Emitter) isChain(a flow.Value) bool {
	r := e.recipes[a.Expr]
	if r == nil || r.stages < 2 || r.stored || r.loopDepth < e.LoopDepth {
		return false
	}
	// The runtime may slice, rotate or grow a long array in constant time.
	quickWhole := !IsShort(a) && (r.reusable || r.copies > 0)
	return e.Speculative && lattice.IsSmall(lattice.ElemOf(a.Type)) && !quickWhole
}
