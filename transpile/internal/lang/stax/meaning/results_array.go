package meaning

import (
	"math"

	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/types"
)

var arrayWords = map[string]word{
	// Arrays of one type, whatever the operands are.
	"arr":          always(lattice.AnyArray),
	"ints":         always(lattice.ListOf(lattice.AnyInteger)),
	"range":        always(lattice.ArrayOf(lattice.AnyInteger, types.Naturals)),
	"text":         always(lattice.ListOf(lattice.AnyChar)),
	"texts":        always(lattice.ListOf(lattice.ListOf(lattice.AnyChar))),
	"ascii":        always(lattice.ListOf(lattice.ASCIIChar)),
	"bytes":        always(lattice.ListOf(lattice.UpTo(math.MaxUint8))),
	"offsets":      always(lattice.ListOf(lattice.UpTo(lattice.MaxStored))),
	"compositions": always(lattice.ListOf(lattice.FullListOf(lattice.UpTo(math.MaxInt64)))),

	// What a number is taken apart into.
	"bits":    func(g given) types.Type { return g.digits(lattice.UpTo(1)) },
	"decimal": func(g given) types.Type { return g.digits(lattice.UpTo(9)) },
	"numeral": func(g given) types.Type { return g.digits(g.numerals()) },
	"digits": func(g given) types.Type {
		if g.top().Range.Low() < 2 {
			return g.digits(g.magnitude())
		}
		return g.digits(lattice.IntIn(types.Naturals.Mod(g.top().Range)))
	},
	"divisors": func(g given) types.Type { return lattice.ListOf(g.magnitude()) },
	"powers":   func(g given) types.Type { return pairsOf(g.magnitude()) },

	// Places in an array.
	"indices":   func(g given) types.Type { return g.atMost(lattice.UpTo(g.longest)) },
	"positions": func(g given) types.Type { return g.atMost(lattice.IntIn(types.Between(-1, g.longest))) },
	"lengths":   func(g given) types.Type { return g.unlessEmpty(lattice.IntIn(types.Between(1, g.longest))) },

	// Strings.
	"chars":  func(g given) types.Type { return lattice.ListOf(g.chars()) },
	"pieces": func(g given) types.Type { return lattice.ListOf(lattice.ListOf(g.chars())) },
	"fields": func(g given) types.Type { return lattice.FullListOf(lattice.ListOf(g.chars())) },
	"recased": func(g given) types.Type {
		if g.chars() == lattice.ASCIIChar {
			return lattice.ListOf(lattice.ASCIIChar)
		}
		return lattice.ListOf(lattice.AnyChar)
	},
	"respelt": func(g given) types.Type { return lattice.ListOf(g.elements.Join(g.numerals())) },
	"filled":  func(g given) types.Type { return lattice.ListOf(givenOf(lattice.ListOf(g.first())).written()) },
	"written": func(g given) types.Type { return lattice.ListOf(g.written()) },
	"join":    joinWord,

	// Arrays of the operands' own elements.
	"same":      func(g given) types.Type { return g.list(g.elements) },
	"part":      func(g given) types.Type { return givenOf(g.first()).atMost(lattice.ElemOf(g.first())) },
	"reordered": func(g given) types.Type { return lattice.Restrict(g.first(), lattice.Array) },
	"distinct":  func(g given) types.Type { return g.unlessEmpty(g.elements) },
	"padded":    func(g given) types.Type { return g.list(g.elements.Join(lattice.Zero)) },
	"joined":    func(g given) types.Type { return g.list(g.elements.Join(g.scalars)) },
	"picked": func(g given) types.Type {
		return lattice.ArrayOf(lattice.ElemOf(g.first()), lattice.LenOf(g.top()))
	},
	"grown": func(g given) types.Type {
		return lattice.ArrayOf(g.elements.Join(g.scalars), types.Between(1, min(g.longest, lattice.MaxStored-1)+1))
	},
	"concatenated": func(g given) types.Type {
		length := lattice.LenOf(g.first()).Add(lattice.LenOf(g.top()))
		return lattice.ArrayOf(g.elements, length.Min(types.Exactly(max(g.longest, lattice.MaxStored))))
	},
	"wrapped": func(g given) types.Type {
		return lattice.ArrayOf(g.first().Join(g.top()), types.Exactly(int64(len(g.all))))
	},
	"assigned": given.assigned,
	"edited": func(g given) types.Type {
		if lattice.ElemOf(g.all[1]).Kinds.Within(lattice.Integer) {
			return g.assigned().Join(g.first())
		}
		return lattice.AnyArray
	},
	"overlaid": func(g given) types.Type {
		if g.elements.Kinds.Within(lattice.Integer) {
			return g.atMost(g.elements)
		}
		return lattice.AnyArray
	},

	// Arithmetic on the elements.
	"totals": func(g given) types.Type {
		if g.elements.Kinds.Within(lattice.Number) {
			return lattice.ArrayOf(g.total(), lattice.LenOf(g.top()))
		}
		return lattice.AnyArray
	},
	"deltas": func(g given) types.Type { return g.atMost(g.difference()) },
	"reduced": func(g given) types.Type {
		return lattice.ArrayOf(lattice.Restrict(g.elements, lattice.Integer).Join(lattice.Zero), lattice.LenOf(g.top()))
	},

	// Arrays of arrays, and what is taken out of them.
	"flattened":  func(g given) types.Type { return g.list(g.flattened()) },
	"diagonal":   func(g given) types.Type { return lattice.ListOf(g.flattened().Join(lattice.Zero)) },
	"runs":       given.runs,
	"rows":       func(g given) types.Type { return lattice.ListOf(g.list(g.elements)) },
	"groups":     func(g given) types.Type { return lattice.ListOf(lattice.Restrict(g.list(g.elements), lattice.Full)) },
	"square":     func(g given) types.Type { return lattice.ListOf(lattice.FullListOf(g.elements.Join(lattice.Zero))) },
	"orderings":  func(g given) types.Type { return lattice.ListOf(lattice.Restrict(g.first(), lattice.Array)) },
	"partitions": func(g given) types.Type { return lattice.ListOf(lattice.ListOf(g.list(g.elements))) },
	"pairs":      func(g given) types.Type { return pairsOf(g.elements.Join(g.scalars)) },
	"grid":       func(g given) types.Type { return lattice.ListOf(lattice.FullListOf(g.flattened().Join(lattice.Zero))) },
	"choices": func(g given) types.Type {
		return lattice.ListOf(lattice.ArrayOf(g.elements, g.top().Range.Abs().Join(g.top().Range)))
	},
	"tuples": func(g given) types.Type {
		return lattice.ListOf(lattice.ArrayOf(lattice.ElemOf(g.elements), lattice.LenOf(g.top())))
	},
	"aligned": func(g given) types.Type {
		if g.elements.Kinds.Within(lattice.Array) {
			return lattice.ListOf(givenOf(g.elements).list(lattice.ElemOf(g.elements).Join(lattice.Zero)))
		}
		return lattice.AnyArray
	},
}

func pairsOf(elem types.Type) types.Type {
	return lattice.ListOf(lattice.ArrayOf(elem, types.Exactly(2)))
}

// joinWord is for `*` on two arrays, which joins strings but multiplies matrices.
func joinWord(g given) types.Type {
	left, right := lattice.ElemOf(g.first()), lattice.ElemOf(g.top())
	if right.Kinds&lattice.Array == 0 {
		return lattice.ListOf(g.written().Join(right).Join(g.chars()))
	}
	bothFull := len(g.all) == 2 && g.first().Kinds|g.top().Kinds == lattice.Full
	if bothFull && g.elements.Kinds.Within(lattice.Array) && lattice.ElemOf(g.elements).Kinds.Within(lattice.Integer) {
		products := lattice.ElemOf(left).Range.Mul(lattice.ElemOf(right).Range).Mul(lattice.LenOf(g.top()))
		return lattice.FullListOf(lattice.ListOf(lattice.IntIn(products).Join(lattice.Zero)))
	}
	return lattice.AnyArray
}
