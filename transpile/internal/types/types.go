// Package types is the lattice of what the compiler knows about a value.
//
// A [Type] is a product: a set of kinds, an interval for an integer, and for an
// array an interval for its length and a Type for its elements, to any depth.
// An integer constant is an interval of one value. Each language numbers its own
// kinds, and leaves empty the parts that it has no use for.
//
// The zero Type is the bottom, which no value has, and [Any] is the top. Types
// are canonical, so they compare with ==.
package types

import "unique"

// Kinds is a set of a language's run-time types, one bit each.
type Kinds uint32

// Within reports whether every kind of k is one of other.
func (k Kinds) Within(other Kinds) bool { return k&^other == 0 }

// A Type is a set of values.
type Type struct {
	Range Interval // of the value, if it is an integer
	Len   Interval // of the value, if it is an array
	Kinds Kinds

	anyElem bool
	elem    unique.Handle[Type] // zero for the bottom and the top
}

// Any holds every value.
var Any = Type{Kinds: ^Kinds(0), Range: Integers, Len: Integers, anyElem: true}

// maxDepth is how deep widening follows elements.
const maxDepth = 4

// Of returns the type that has just those kinds.
func Of(kinds Kinds) Type { return Type{Kinds: kinds} }

// Elem returns the type of the elements.
func (t Type) Elem() Type {
	switch {
	case t.anyElem:
		return Any
	case t.elem == unique.Handle[Type]{}:
		return Type{}
	}
	return t.elem.Value()
}

// WithElem returns t with another type for its elements.
func (t Type) WithElem(elem Type) Type {
	t.elem, t.anyElem = unique.Handle[Type]{}, elem == Any
	if elem != Any && elem != (Type{}) {
		t.elem = unique.Make(elem)
	}
	return t
}

// Within reports whether every value of t is one of u.
func (t Type) Within(u Type) bool {
	return t == u || t == Type{} || u == Any ||
		t.Kinds.Within(u.Kinds) && t.Range.Within(u.Range) && t.Len.Within(u.Len) && t.Elem().Within(u.Elem())
}

// Join returns the least type that holds both t and u.
func (t Type) Join(u Type) Type {
	switch {
	case t.Within(u):
		return u
	case u.Within(t):
		return t
	}
	return Type{Kinds: t.Kinds | u.Kinds, Range: t.Range.Join(u.Range),
		Len: t.Len.Join(u.Len)}.WithElem(t.Elem().Join(u.Elem()))
}

// Meet returns the greatest type within both t and u.
func (t Type) Meet(u Type) Type {
	switch {
	case t.Within(u):
		return t
	case u.Within(t):
		return u
	}
	return Type{Kinds: t.Kinds & u.Kinds, Range: t.Range.Meet(u.Range),
		Len: t.Len.Meet(u.Len)}.WithElem(t.Elem().Meet(u.Elem()))
}

// Widen returns a type that holds both t and next, such that widening again and
// again soon changes nothing. That is what makes the analysis of a loop end.
func (t Type) Widen(next Type) Type { return t.widen(next, 0) }

func (t Type) widen(next Type, depth int) Type {
	switch {
	case next.Within(t):
		return t
	case depth > maxDepth:
		return Any
	}
	widened := Type{Kinds: t.Kinds | next.Kinds, Range: t.Range.Widen(next.Range), Len: t.Len.Widen(next.Len)}
	return widened.WithElem(t.Elem().widen(next.Elem(), depth+1))
}

// Coarsen returns a type that holds t, out of a small number of types. Calls
// whose arguments are much alike can then share a function.
func (t Type) Coarsen() Type { return t.coarsen(0) }

func (t Type) coarsen(depth int) Type {
	switch {
	case t == Type{}:
		return t
	case t == Any || depth > maxDepth/2:
		return Any
	}
	return Type{Kinds: t.Kinds, Range: t.Range.coarsen(), Len: t.Len.coarsen()}.WithElem(t.Elem().coarsen(depth + 1))
}
