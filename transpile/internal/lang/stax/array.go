package stax

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// arrays lowers the reading and the making of arrays.
type arrays struct{ numbers }

// maxParts bounds the elements of an array that are known one by one.
const maxParts = 9

// A virtual is a way to get an array's elements without the array: out of other
// arrays, counters or variables. The call that would make the array has no
// effect, so it is dead code unless something needs the array itself. That is
// how ranges, zips and permutations stream, and how short rows stay in variables.
type virtual struct {
	length ir.Expr      // an atom, or nil if only the array has it
	parts  []flow.Value // the elements, if they are known one by one
	// reversed is the array of which it is the reverse, if it is known to be that.
	reversed ir.Expr
	// One of these is set, unless there are parts.
	reader func(inBulk bool) reader
	cursor func() cursor
}

// A reader emits the code that gets the element at an index that is in range.
type reader func(index flow.Value) flow.Value

// A cursor emits the code that gets the next element, or lowers done if there is none.
type cursor func(done func()) flow.Value

// defineVirtual returns an array that a call would make.
func (c arrays) defineVirtual(t types.Type, v virtual, maker string, args ...ir.Expr) flow.Value {
	a := c.Define(t, c.quickCall(ir.Reads, arrayType, maker, args...))
	c.regions.amortised[a.Expr] = maker == "Window"
	c.virtuals[a.Expr] = &v
	return a
}

// defineReadable is defineVirtual for an array with a reader.
func (c arrays) defineReadable(elem types.Type, length flow.Value, open func(inBulk bool) reader, maker string, args ...ir.Expr) flow.Value {
	return c.defineVirtual(arrayOf(elem, length.Range), virtual{length: asInt(length), reader: open}, maker, args...)
}

func (c arrays) lengthOf(a flow.Value) flow.Value { return c.bounded(lenOf(a.Type), c.length(a)) }

// isReadable reports whether an array is virtual, with a reader.
func (c arrays) isReadable(a flow.Value) bool {
	v := c.virtuals[a.Expr]
	return v != nil && v.reader != nil
}

// knownParts returns the elements of an array, if they are in variables.
func (c arrays) knownParts(a flow.Value) []flow.Value {
	if v := c.virtuals[a.Expr]; v != nil {
		return v.parts
	}
	return nil
}

// partsOf returns the elements of an array whose length is known and small, or else nil.
func (c arrays) partsOf(a flow.Value) []flow.Value {
	parts := c.knownParts(a)
	if n, ok := lenOf(a.Type).Constant(); ok && parts == nil && n <= maxParts {
		for i := range n {
			parts = append(parts, c.elementAt(a, constantOf(i)))
		}
	}
	return parts
}

// readerOf prepares to read an array. One that is read in bulk, by a loop, is
// viewed as a Go slice if the code is speculative.
func (c arrays) readerOf(a flow.Value, inBulk bool) reader {
	elem := elemOf(a.Type)
	switch {
	case c.isReadable(a):
		return c.virtuals[a.Expr].reader(inBulk)
	case inBulk && c.speculative && a.Kinds&full != 0 && isSmall(elem):
		element, function := ir.Int64, "Ints"
		if isByte(elem) {
			element, function = ir.Byte, "Bytes"
		}
		c.effects.views++
		view := c.variable(map[ir.Type]string{ir.Int64: "ints", ir.Byte: "bytes"}[element], c.quickCall(ir.Reads, element.Slice(), function, a.Expr))
		return func(index flow.Value) flow.Value { return c.unbox(elem, ir.Index(view, asInt(index))) }
	}
	method := "At"
	if elem.Kinds&integer == 0 {
		method = "ValueAt"
	}
	parts := c.knownParts(a)
	return func(index flow.Value) flow.Value {
		if i, ok := index.Range.Constant(); ok && uint64(i) < uint64(len(parts)) {
			return parts[i]
		}
		return c.unbox(elem, ir.Method(ir.Reads, valueType, a.Expr, method, asInt(index)).With(borrowing))
	}
}

// elementAt returns the element at an index that is in range.
func (c arrays) elementAt(a, index flow.Value) flow.Value { return c.readerOf(a, false)(index) }

// index applies + or - to indices or lengths, whose result is known to be one too.
func (c arrays) index(a flow.Value, op token.Token, b flow.Value) flow.Value {
	return c.bounded(operators[op].interval(a.Range, b.Range).Meet(types.Naturals).Clamp(), ir.Binary(asInt(a), op, asInt(b)))
}

// fromEnd returns the index that is some places before the last of a length.
func (c arrays) fromEnd(length, places flow.Value) flow.Value {
	return c.index(c.index(length, token.SUB, constantOf(1)), token.SUB, places)
}

// wrap returns an int64 modulo a length that is not 0.
func (c arrays) wrap(index, length flow.Value) flow.Value {
	if index.Range.Within(types.Between(0, max(length.Range.Low(), 1)-1)) {
		return index
	}
	return c.bounded(types.Between(0, length.Range.High()-1), pure(ir.Int64, "Wrap", asInt(index), asInt(length)))
}

// list returns the array of some values.
func (c arrays) list(values ...flow.Value) flow.Value {
	if len(values) == 0 {
		return c.Define(types.Of(empty), c.quickCall(ir.Pure, arrayType, "Empty"))
	}
	elem := joinOf(values)
	element, maker := storageOf(elem)
	args := make([]ir.Expr, len(values))
	for i, v := range values {
		if args[i] = c.box(v); element != valueType {
			args[i] = convert(v.Expr, element)
		}
	}
	if maker = "List" + maker; element == valueType {
		maker = "List"
	}
	count := int64(len(values))
	return c.defineVirtual(arrayOf(elem, types.Exactly(count)), virtual{length: intOf(count), parts: values}, maker, args...)
}

// storageOf returns the Go type in which elements are stored, and the runtime's name for some of them.
func storageOf(elem types.Type) (element ir.Type, name string) {
	switch {
	case isByte(elem):
		return ir.Byte, "Bytes"
	case isSmall(elem):
		return ir.Int64, "Ints"
	}
	return valueType, "Values"
}

// stored returns a value as it is put in an array: an integer fitted, and a row
// that is in variables made just here.
func (c arrays) stored(v flow.Value) flow.Value {
	parts := c.knownParts(v)
	if parts == nil {
		return c.fit(v)
	}
	fitted := make([]flow.Value, len(parts))
	for i, part := range parts {
		fitted[i] = c.stored(part)
	}
	return c.list(fitted...)
}

// appended returns an array with one more element at its end.
func (c arrays) appended(a, v flow.Value) flow.Value {
	if parts := c.knownParts(a); parts != nil && len(parts) < maxParts {
		return c.list(append(slices.Clip(parts), v)...)
	}
	v = c.stored(v)
	elem := elemOf(a.Type).Join(v.Type)
	function, arg := "Append", c.box(v)
	if element, _ := storageOf(elem); element != valueType && c.speculative {
		function, arg = map[ir.Type]string{ir.Byte: "AppendByte", ir.Int64: "AppendInt"}[element], convert(v.Expr, element)
	}
	length := lenOf(a.Type).Add(types.Exactly(1)).Min(types.Exactly(maxStored))
	return c.regions.cheap(c.Define(arrayOf(elem, length), c.quickCall(ir.Writes, arrayType, function, a.Expr, arg)))
}

// assigned returns an array with another element at an index.
func (c arrays) assigned(a, index, v flow.Value) flow.Value {
	v = c.stored(v)
	t := givenOf(a, index, v).assigned()
	routine := func(name string, result ir.Type) *ir.Routine {
		return &ir.Routine{Form: ir.FormCall, Pkg: runtimePath, Name: name, Effect: ir.Writes, Result: result, Ownership: ir.Ownership{Fresh: true}}
	}
	inPlace := "AssignInPlace"
	if elem := elemOf(t); isSmall(elem) && !isByte(elem) {
		inPlace = "AssignIntInPlace"
	}
	call := c.quickCall(ir.Writes, arrayType, "Assign", a.Expr, asInt(index), c.box(v))
	return c.regions.cheap(c.Define(t, call.With(ir.Ownership{Fresh: true, InPlace: routine(inPlace, arrayType), Share: routine("Share", nothing)})))
}

func (c arrays) newBuilder(about ir.Expr) *ir.Var {
	return c.variable("out", c.quickCall(ir.Reads, builderType, "NewBuilder", about))
}

// add appends an element to a builder, whose elements are all of a type.
func (c arrays) add(builder ir.Expr, elem types.Type, v flow.Value) {
	if isSmall(elem) && !isByte(elem) {
		c.Do(ir.Method(ir.Writes, nothing, builder, "AddInt", asInt(v)))
	} else {
		c.Do(ir.Method(ir.Writes, nothing, builder, "Add", c.box(v)))
	}
}

func (c arrays) built(builder ir.Expr, t types.Type) flow.Value {
	return c.Define(t, ir.Method(ir.Writes, arrayType, builder, "Array"))
}
