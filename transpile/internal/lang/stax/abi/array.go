package abi

import (
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// ReadsRow is the ownership of a routine that returns an element, which may be an array.
var ReadsRow = ir.Ownership{Borrows: true, Part: true}

// Reading arrays.
var (
	Len       = method(ArrayType, "Len", ir.Pure, ir.Int64, borrows)
	IsCompact = method(ArrayType, "IsCompact", ir.Reads, ir.Bool, borrows)
	ElementAt = method(ArrayType, "At", ir.Reads, ValueType, borrows, ir.Repeatable)
	ValueAt   = method(ArrayType, "ValueAt", ir.Reads, ValueType, borrows, ir.Repeatable)
	Slot      = function("Slot", ir.Reads, ValueType, borrows)
	SlotIndex = function("SlotIndex", ir.Pure, ir.Int64, borrows)
	Wrap      = function("Wrap", ir.Pure, ir.Int64)
	ZipLen    = function("ZipLen", ir.Pure, ir.Int64)
	FieldLen  = function("FieldLen", ir.Reads, ir.Int64)
)

// Making arrays.
var (
	Empty   = function("Empty", ir.Pure, ArrayType)
	Text    = function("Text", ir.Reads, ArrayType, ir.Repeatable)
	Literal = function("Literal", ir.Reads, ArrayType, ir.Repeatable)
	Data    = function("Data", ir.Reads, ValueType, ir.Repeatable)
	Window  = function("Window", ir.Reads, ArrayType, ir.Repeatable)
	Filled  = function("Filled", ir.Reads, ArrayType, prim.Fresh, ir.Costly)
	Shorten = function("Shorten", ir.Writes, ArrayType)
	Piece   = function("Piece", ir.Writes, ArrayType, ir.Costly)
	Uncram  = function("Uncram", ir.Writes, ArrayType, ir.Costly)

	NewBuilder = function("NewBuilder", ir.Reads, BuilderType)
	Add        = method(BuilderType, "Add", ir.Writes, ir.Void)
	AddInt     = method(BuilderType, "AddInt", ir.Writes, ir.Void)
	Extend     = method(BuilderType, "Extend", ir.Writes, ir.Void, ir.Costly)
	Write      = method(BuilderType, "Write", ir.Writes, ir.Void, ir.Costly)
	Built      = method(BuilderType, "Array", ir.Writes, ArrayType)

	Mark    = method(MachineType, "Mark", ir.Reads, MarkType)
	Release = method(MachineType, "Release", ir.Writes, ir.Void, borrows)
)

// Rows that the runtime makes one at a time.
var (
	EachCombination = function("EachCombination", ir.Writes, rowsType, ir.Costly)
	EachSubset      = function("EachSubset", ir.Writes, rowsType, ir.Costly)
	EachPermutation = function("EachPermutation", ir.Writes, rowsType, ir.Costly)
	EachArrangement = function("EachArrangement", ir.Writes, rowsType, ir.Costly)
	EachProduct     = function("EachProduct", ir.Writes, rowsType, ir.Costly)
	EachTuple       = function("EachTuple", ir.Writes, rowsType, ir.Costly)
	NextRow         = method(rowsType, "Next", ir.Writes, ir.Void, ir.Costly)
)

// Replacing an element. The optimiser chooses the forms that work in place.
var (
	share = function("Share", ir.Writes, ir.Void)

	// Assign is for an array that may well hold bytes, and AssignInt for one that is unlikely to.
	Assign     = assigning("Assign", "AssignInPlace", false)
	AssignInt  = assigning("Assign", "AssignIntInPlace", false)
	AssignCell = assigning("AssignCell", "AssignCellInPlace", true)

	// Prefix drops elements at the end. In place, it leaves their room to the next that is appended.
	Prefix = function("Prefix", ir.Reads, ArrayType, ir.Ownership{
		Continues: true, Share: share, InPlace: function("PrefixInPlace", ir.Writes, ArrayType),
	})
)

func assigning(name, inPlace string, deep bool) *ir.Routine {
	overwrite := function(inPlace, ir.Writes, ArrayType, prim.Fresh)
	return function(name, ir.Writes, ArrayType, ir.Ownership{Fresh: true, InPlace: overwrite, Share: share, Deep: deep})
}

// A Storage is one of the three forms in which an array holds its elements.
type Storage struct {
	Element ir.Type
	Make    *ir.Routine // returns an array of a length, and its elements to fill in
	List    *ir.Routine // returns an array of its arguments
	View    *ir.Routine // returns the elements of an array; nil for values
	Append  *ir.Routine // appends one element; nil for values
}

// The storages.
var (
	Bytes  = compactStorage(ir.Byte, "Bytes", "AppendByte")
	Ints   = compactStorage(ir.Int64, "Ints", "AppendInt")
	Values = &Storage{
		Element: ValueType,
		Make:    function("MakeValues", ir.Writes, ir.Void),
		List:    function("List", ir.Reads, ArrayType, ir.Repeatable),
	}
)

func compactStorage(element ir.Type, plural, appender string) *Storage {
	return &Storage{
		Element: element,
		Make:    function("Make"+plural, ir.Writes, ir.Void),
		List:    function("List"+plural, ir.Reads, ArrayType, ir.Repeatable),
		View:    function(plural, ir.Reads, element.Slice()),
		Append:  function(appender, ir.Reads, ArrayType, ir.Ownership{Continues: true}),
	}
}

// StorageOf returns the narrowest storage for elements of a type.
func StorageOf(elem types.Type) *Storage {
	switch {
	case lattice.IsByte(elem):
		return Bytes
	case lattice.IsSmall(elem):
		return Ints
	}
	return Values
}
