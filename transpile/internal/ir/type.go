package ir

import "strings"

// Runtime is the import path of package rt.
const Runtime = "github.com/q7go/q7go/rt"

// A Type is a Go type: a name, under any number of pointers and slices.
type Type struct {
	Prefix string // such as "*" or "[]"
	Pkg    string // an import path, or empty for a predeclared type
	Name   string
}

// The types that every language uses.
var (
	Bool    = Type{Name: "bool"}
	Byte    = Type{Name: "byte"}
	Int     = Type{Name: "int"}
	Int32   = Type{Name: "int32"}
	Int64   = Type{Name: "int64"}
	Float64 = Type{Name: "float64"}
	String  = Type{Name: "string"}
	Process = Named(Runtime, "Process").Pointer()
	BigInt  = Named(Runtime+"/num", "Int") // an integer of any size

	// Void is the type of a call with no result, or with several.
	Void = Type{}
	// Generic is the declared result of a routine whose arguments decide its type.
	Generic = Type{Name: "T"}

	position = Named(Runtime, "Pos")
)

// Named returns the type that a package declares under name.
func Named(pkg, name string) Type { return Type{Pkg: pkg, Name: name} }

// Pointer returns *t.
func (t Type) Pointer() Type { return Type{"*" + t.Prefix, t.Pkg, t.Name} }

// Slice returns []t.
func (t Type) Slice() Type { return Type{"[]" + t.Prefix, t.Pkg, t.Name} }

// Elem returns the element type of a slice type.
func (t Type) Elem() Type { return Type{strings.TrimPrefix(t.Prefix, "[]"), t.Pkg, t.Name} }

// IsInteger reports whether t is one of the integer types above.
func (t Type) IsInteger() bool { return t == Int64 || t == Int32 || t == Int || t == Byte }
