package ir

import (
	"reflect"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
)

// Runtime is the import path of package rt.
const Runtime = "github.com/q7go/q7go/rt"

// A Type is a Go type: a name, under any number of pointers and slices.
type Type struct {
	Prefix string // such as "*" or "[]"
	Pkg    string // an import path, or empty for a predeclared type
	Name   string
	// Underlying is the kind of type that the name stands for, if it has a Pkg.
	// It decides how the zero value is written: T{}, 0 or nil.
	Underlying reflect.Kind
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
	Process = TypeFor[*rt.Process]()
	BigInt  = TypeFor[num.Int]() // an integer of any size

	// Void is the type of a call with no result, or with several.
	Void = Type{}
	// Generic is the declared result of a routine whose arguments decide its type.
	Generic = Type{Name: "T"}

	position = TypeFor[rt.Pos]()
)

// TypeFor returns the Type of T.
func TypeFor[T any]() Type { return TypeOf(reflect.TypeFor[T]()) }

// TypeOf returns the Type of a named type, under any number of pointers and slices.
func TypeOf(t reflect.Type) Type {
	switch {
	case t.PkgPath() != "":
		return Type{Pkg: t.PkgPath(), Name: t.Name(), Underlying: t.Kind()}
	case t.Kind() == reflect.Pointer:
		return TypeOf(t.Elem()).Pointer()
	case t.Kind() == reflect.Slice:
		return TypeOf(t.Elem()).Slice()
	case t.Kind() == reflect.Uint8:
		return Byte
	}
	return Type{Name: t.Name()}
}

// Pointer returns *t.
func (t Type) Pointer() Type { return t.withPrefix("*" + t.Prefix) }

// Slice returns []t.
func (t Type) Slice() Type { return t.withPrefix("[]" + t.Prefix) }

// Elem returns the element type of a slice type.
func (t Type) Elem() Type { return t.withPrefix(strings.TrimPrefix(t.Prefix, "[]")) }

func (t Type) withPrefix(prefix string) Type {
	t.Prefix = prefix
	return t
}

// IsStruct reports whether the zero value of t is written t{}.
func (t Type) IsStruct() bool { return t.Prefix == "" && t.Underlying == reflect.Struct }

// HasNil reports whether the zero value of t is written nil.
func (t Type) HasNil() bool {
	return t.Prefix != "" || t.Underlying == reflect.Func || t.Underlying == reflect.Slice
}

// isNamedInteger reports whether t is a package's name for an integer type.
func (t Type) isNamedInteger() bool {
	return t.Prefix == "" && reflect.Int <= t.Underlying && t.Underlying <= reflect.Uint64
}

// IsInteger reports whether t is one of the integer types above.
func (t Type) IsInteger() bool { return t == Int64 || t == Int32 || t == Int || t == Byte }
