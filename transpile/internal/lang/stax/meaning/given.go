package meaning

import (
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/types"
)

// MaxDigits bounds the length of an int64 in any base, with its sign.
const MaxDigits = 65

// given sums up the types of an instruction's operands. Its methods are what the words of results are made of.
type given struct {
	all      []types.Type // from the deepest to the top
	scalars  types.Type   // of the operands that are no arrays
	elements types.Type   // of those that are
	longest  int64        // of the arrays
}

func givenOf(operands ...types.Type) (g given) {
	for _, t := range operands {
		g.all = append(g.all, t)
		g.scalars = g.scalars.Join(lattice.Restrict(t, lattice.Number|lattice.Block))
		g.elements = g.elements.Join(lattice.ElemOf(t))
		g.longest = max(g.longest, t.Len.High())
	}
	return g
}

func (g given) first() types.Type { return g.all[0] }
func (g given) top() types.Type   { return g.all[len(g.all)-1] }

// list returns the type of an array with such elements, which may be a part of an operand.
func (g given) list(elem types.Type) types.Type {
	return lattice.ArrayOf(elem, types.Between(0, max(g.longest, lattice.MaxStored)))
}

// atMost returns the type of an array with such elements, which is no longer than the longest operand.
func (g given) atMost(elem types.Type) types.Type {
	return lattice.ArrayOf(elem, types.Between(0, g.longest))
}

// digits returns the type of the digits of the first operand, which are few if that is small.
func (g given) digits(digit types.Type) types.Type {
	if lattice.IsSmall(g.first()) {
		return lattice.ArrayOf(digit, types.Between(1, MaxDigits))
	}
	return lattice.FullListOf(digit)
}

// unlessEmpty is list for an array that is empty only if the first operand is.
func (g given) unlessEmpty(elem types.Type) types.Type {
	return lattice.ArrayOf(elem, types.Between(min(lattice.LenOf(g.first()).Low(), 1), g.first().Len.High()))
}

// widest returns the type in which the operands, which are numbers, are combined.
func (g given) widest() types.Type {
	kinds := g.scalars.Kinds&(lattice.Fraction|lattice.Float) | lattice.Whole
	for _, t := range g.all {
		if t.Kinds&lattice.Integer == 0 {
			kinds &^= lattice.Whole
		}
		if t.Kinds == lattice.Float {
			kinds = lattice.Float
		}
	}
	return lattice.Restrict(lattice.AnyNumber, kinds)
}

// flattened returns the elements that are no arrays, and the elements of the others.
func (g given) flattened() types.Type {
	return lattice.Restrict(g.elements, ^lattice.Array).Join(lattice.ElemOf(g.elements))
}

// written is what joining gives: numbers and blocks as text, and the elements of arrays.
func (g given) written() types.Type {
	written := lattice.ElemOf(g.elements).Join(lattice.LeavesOf(g.elements)).Join(lattice.ASCIIChar)
	if (g.elements.Kinds|g.scalars.Kinds)&lattice.Block != 0 {
		return written.Join(lattice.AnyChar)
	}
	return written
}

// chars returns the characters of the operands as strings, in which 0 is a space.
func (g given) chars() types.Type {
	leaves := lattice.LeavesOf(lattice.ListOf(g.elements)).Range
	return lattice.IntIn(leaves.Meet(lattice.AnyChar.Range)).Join(lattice.ASCIIChar)
}

// numerals returns the characters of the operands that are numbers.
func (g given) numerals() types.Type {
	if g.scalars.Kinds&lattice.Float != 0 {
		return lattice.AnyChar // ∞
	}
	return lattice.ASCIIChar
}

// total returns the sum of the elements.
func (g given) total() types.Type {
	switch {
	case g.elements.Kinds.Within(lattice.Integer):
		return lattice.IntIn(g.elements.Range.Mul(lattice.LenOf(g.top()))).Join(lattice.Zero)
	case g.elements.Kinds.Within(lattice.Number):
		return g.elements.Join(lattice.AnyInteger)
	case g.elements.Kinds.Within(lattice.Array) && g.top().Kinds == lattice.Full:
		return lattice.ListOf(lattice.ElemOf(g.elements).Join(lattice.Zero))
	}
	return lattice.AnyValue
}

// difference returns what subtracting an element from another gives.
func (g given) difference() types.Type {
	switch {
	case g.elements.Kinds.Within(lattice.Integer):
		return lattice.IntIn(g.elements.Range.Sub(g.elements.Range))
	case g.elements.Kinds.Within(lattice.Number):
		return g.elements.Join(lattice.AnyInteger)
	}
	return lattice.AnyValue
}

// extreme returns an element, or the infinity that stands for none.
func (g given) extreme() types.Type {
	if g.top().Kinds == lattice.Full && g.elements.Kinds.Within(lattice.Integer) {
		return g.elements
	}
	return g.elements.Join(types.Of(lattice.Float))
}

// assigned returns the first operand with the top one stored in it, and zeros in any gap.
func (g given) assigned() types.Type {
	return lattice.FullListOf(lattice.ElemOf(g.first()).Join(g.top()).Join(lattice.Zero))
}

// runs returns the pairs of an element and a length.
func (g given) runs() types.Type {
	length := lattice.IntIn(types.Between(1, g.longest))
	return g.unlessEmpty(lattice.ArrayOf(g.elements.Join(length), types.Exactly(2)))
}

// magnitude returns the integers from 0 to the greatest absolute value of an operand.
func (g given) magnitude() types.Type {
	if !g.scalars.Kinds.Within(lattice.Integer) {
		return lattice.IntIn(types.Naturals)
	}
	return lattice.IntIn(g.scalars.Range.Abs().Join(types.Between(0, 1)))
}

// Widest returns the type in which two numbers are combined.
func Widest(a, b types.Type) types.Type { return givenOf(a, b).widest() }

// Chars returns the characters that a value of a type puts in a string.
func Chars(t types.Type) types.Type { return givenOf(t).chars() }
