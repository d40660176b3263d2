package arrays

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

const (
	// maxStages bounds the recipes that one is built on, since reading it runs them all.
	maxStages lang.Threshold = 12
	// maxCopies bounds the further copies of the code that takes a stream's items.
	maxCopies lang.Threshold = 3
)

// A Derivation defines the result of the current meaning as a stream.
type Derivation struct {
	// Sources are the operands whose elements it is made of.
	Sources []flow.Value
	// Open gets the streams of those. Unless Sequential is set, it keeps indexed ones so.
	Open func(sources ...*stream.Stream) *stream.Stream
	// Random says that the sources must be indexed.
	Random bool
	// Sequential says that the result is never indexed.
	Sequential bool
	// SingleUse says that opening it is real work, even if it is indexed.
	SingleUse bool
	// Copies is how many more times the code that takes its items will stand: once for each concatenation.
	Copies int
	// Unbounded says that it may have far more items than fit in memory.
	Unbounded bool
	// ClosedForm says that the runtime makes it in constant time, if it does so all of the sources.
	ClosedForm bool
	// Consecutive says that its elements count up by 1.
	Consecutive bool
	// Grows says that the runtime makes it by growing a source in place.
	Grows bool
	// Maker, if not nil, makes the array in place of the meaning's function.
	Maker ir.Expr
	// Type, if not the bottom, is more exact than the meaning's own.
	Type types.Type
}

// Derive returns the result of the current meaning as a lazy array.
func (e *Emitter) Derive(operands []flow.Value, d Derivation) flow.Value {
	r := e.recipeFor(d)
	r.open = func(inBulk bool) *stream.Stream {
		streams := make([]*stream.Stream, len(d.Sources))
		for i, source := range d.Sources {
			if d.Random || !inBulk {
				streams[i] = e.OpenIndexed(source, inBulk)
			} else {
				streams[i] = e.Open(source)
			}
		}
		return d.Open(streams...)
	}
	if parts := e.unrolled(d, r); parts != nil {
		return e.List(parts...)
	}
	if len(d.Sources) == 1 && !d.Random && !d.Grows {
		// After a block the stage joins the block's loop, which is then the way to make the array too.
		if source := e.usable(d.Sources[0]); source != nil && source.loop != nil {
			return e.Defer(r.open(true), nil, r.copies)
		}
	}

	t := d.Type
	if t == lattice.Bottom {
		t = e.Meaning.ResultType(operands...)
	}
	if !r.indexed && !d.Grows && isListOfInt64s(t) && slices.ContainsFunc(d.Sources, e.hasLazyRows) {
		// Its function would need every row made, so the loop is the better way to make this array too.
		return e.Defer(r.open(true).Sequential(), nil, r.copies)
	}
	if t.Kinds&lattice.Full != 0 && e.isUnbounded(d) {
		t.Len = t.Len.Join(types.Exactly(lattice.MaxCount))
	}
	if len(d.Sources) == 1 && !r.indexed && e.keepsEmptiness(operands) {
		r.emptyWith = operands[0]
	}
	call := d.Maker
	if call == nil {
		t, call = e.Fitted(t, gen.Droppable(e.CallMeaning(e.Meaning, operands...)), operands)
	}
	a := e.define(t, call, r)
	if d.Grows && len(d.Sources) == 1 {
		e.Cheap(a)
	}
	return a
}

func (e *Emitter) hasLazyRows(a flow.Value) bool {
	return e.Speculative && !lattice.IsFlat(a.Type) && e.IsLazy(a)
}

// recipeFor works out what kind of stream a derivation gives. It has the sources stored that do not suit it.
func (e *Emitter) recipeFor(d Derivation) recipe {
	r := recipe{
		indexed: !d.Sequential, reusable: !d.Sequential && !d.SingleUse,
		copies: d.Copies, closedForm: d.ClosedForm, consecutive: d.Consecutive,
	}
	for i, a := range d.Sources {
		if slices.ContainsFunc(d.Sources[:i], func(b flow.Value) bool { return a.Expr == b.Expr }) {
			e.Reuse(a)
		}
	}
	for _, a := range d.Sources {
		source := e.usable(a)
		if source == nil {
			r.closedForm = false
			continue
		}
		unsuited := d.Random && !source.indexed && !IsShort(a)
		tooDeep := source.stages >= e.Options.Limit(maxStages)
		if unsuited || tooDeep || r.copies+source.copies > e.Options.Limit(maxCopies) {
			source.stored, r.closedForm = true, false
			continue
		}
		r.indexed = r.indexed && (source.indexed || d.Random)
		r.reusable = r.reusable && source.reusable
		r.closedForm = r.closedForm && source.closedForm
		r.stages += source.stages
		if !d.Random {
			r.copies += source.copies
		}
	}
	r.stages++
	return r
}

// unrolled returns the elements of a derivation, if it only rearranges a few that are in variables.
func (e *Emitter) unrolled(d Derivation, r recipe) (parts []flow.Value) {
	lacksParts := func(a flow.Value) bool { return e.KnownParts(a) == nil }
	if !r.reusable || len(d.Sources) == 0 || slices.ContainsFunc(d.Sources, lacksParts) {
		return nil
	}
	s := r.open(false)
	if n, ok := s.Count.Constant(); ok && n <= MaxParts {
		for i := range n {
			parts = append(parts, s.At(abi.Constant(i)))
		}
	}
	return parts
}

// isUnbounded reports whether a stream may pass the limit of a stored array's length, unnoticed by [Emitter.open].
func (e *Emitter) isUnbounded(d Derivation) bool {
	return d.Unbounded || slices.ContainsFunc(d.Sources, func(a flow.Value) bool {
		source := e.usable(a)
		uncounted := !e.Speculative || source != nil && !source.indexed
		return a.Len.High() > lattice.MaxStored || d.Copies > 0 && uncounted && a.Len.High() > lattice.MaxStored/4
	})
}

// keepsEmptiness reports whether the current meaning gives an empty array just when its first operand is one.
func (e *Emitter) keepsEmptiness(operands []flow.Value) bool {
	gives := func(kinds types.Kinds) bool {
		narrowed := slices.Clone(operands)
		narrowed[0].Type = lattice.Restrict(narrowed[0].Type, kinds)
		return e.Meaning.ResultType(narrowed...).Kinds == kinds
	}
	return operands[0].Kinds == lattice.Array && gives(lattice.Full) && gives(lattice.Empty)
}

// Fitted is [arith.Emitter.Fit] for the elements of an array that a call computes from small integers.
// It returns the type and the expression to use instead.
func (e *Emitter) Fitted(t types.Type, call ir.Expr, operands []flow.Value) (types.Type, ir.Expr) {
	elem := lattice.ElemOf(t)
	fitted := e.FitType(elem)
	if fitted == elem || !t.Kinds.Within(lattice.Array) || len(operands) == 0 {
		return t, call
	}
	for _, v := range operands {
		if !v.Kinds.Within(lattice.Array) || !lattice.IsSmall(lattice.ElemOf(v.Type)) {
			return t, call
		}
	}
	return lattice.ArrayOf(fitted, lattice.LenOf(t)), e.Limiting(abi.ExpectSmall.Call(call))
}

// Window returns some elements of an array from an index on, all of which exist.
// If s is not nil, it is the array's indexed stream, and a loop reads the window through it.
func (e *Emitter) Window(a flow.Value, s *stream.Stream, from, length flow.Value) flow.Value {
	r := recipe{length: abi.AsInt(length), indexed: true, reusable: true}
	if s != nil {
		r.open = func(bool) *stream.Stream { return s.Slice(from, length) }
	}
	if width, ok := length.Range.Constant(); ok && width <= MaxParts && s != nil {
		for i := range width {
			r.parts = append(r.parts, s.At(e.Streams.Plus(from, abi.Constant(i))))
		}
	}
	t := lattice.ArrayOf(lattice.ElemOf(a.Type), length.Range)
	return e.Cheap(e.define(t, e.Call(abi.Window, a.Expr, abi.AsInt(from), abi.AsInt(length)), r))
}

// Part is [Emitter.Window] for an array that may be read more than once. A loop reads a part of a lazy one as a stream.
func (e *Emitter) Part(a, from, length flow.Value) flow.Value {
	if e.IsStored(a) {
		return e.Window(a, nil, from, length)
	}
	part := e.Window(a, e.OpenIndexed(a, false), from, length)
	e.recipes[part.Expr].open = func(inBulk bool) *stream.Stream { return e.OpenIndexed(a, inBulk).Slice(from, length) }
	return part
}

// Shortened is [Emitter.Window] for the start of a stored array, whose other elements are dropped.
func (e *Emitter) Shortened(a, length flow.Value) flow.Value {
	if !e.Speculative || e.LoopDepth == 0 || !lattice.IsSmall(lattice.ElemOf(a.Type)) {
		return e.Window(a, nil, abi.Constant(0), length)
	}
	t := lattice.ArrayOf(lattice.ElemOf(a.Type), length.Range)
	return e.Cheap(e.define(t, e.Call(abi.Prefix, a.Expr, abi.AsInt(length)), recipe{length: abi.AsInt(length)}))
}

// Row returns the row at an index of a lazy array, whose elements an indexed stream has.
// Where the row is needed whole, all of the array is made.
func (e *Emitter) Row(a, index flow.Value, s *stream.Stream) flow.Value {
	t := lattice.ElemOf(a.Type)
	read := abi.Convert(ReadingElement(a, abi.ValueAt.Call(a.Expr, abi.AsInt(index))), abi.ArrayType)
	r := recipe{open: func(bool) *stream.Stream { return s }, length: s.Len, indexed: true, reusable: true}
	return e.Cheap(e.define(t, read, r))
}

// View returns the elements of an array as a Go slice, if they are at hand as one, and else nil.
func (e *Emitter) View(a flow.Value) ir.Expr {
	if r := e.usable(a); r != nil && r.reusable {
		return r.open(true).View()
	}
	return nil
}
