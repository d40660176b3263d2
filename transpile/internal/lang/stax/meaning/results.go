package meaning

import (
	"math"

	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A row names the type of each result by a word. Most words depend on the
// operands: "same" is an array with the operands' elements, so `3 4l2*` is known
// to hold small integers. Generated code relies on these types without a check,
// and a test holds each against its function.

// A word returns the type of a result, from those of the operands.
type word func(given) types.Type

func always(t types.Type) word { return func(given) types.Type { return t } }

// words holds the words, by the name that the reference page has for them all.
var words = map[string]map[string]word{
	"int":   integerWords,
	"num":   numberWords,
	"any":   valueWords,
	"arr":   arrayWords,
	"frac":  {"frac": always(types.Of(lattice.Fraction))},
	"float": {"float": always(types.Of(lattice.Float))},
}

// lookUp returns a word, and its name on the reference page. It is nil if there is none.
func lookUp(name string) (w word, shown string) {
	for shown, group := range words {
		if group[name] != nil {
			return group[name], shown
		}
	}
	return nil, ""
}

// Shown returns the reference page's name for a word of a row's results.
func Shown(name string) string {
	_, shown := lookUp(name)
	return shown
}

var integerWords = map[string]word{
	"int":      always(lattice.AnyInteger),
	"count":    always(lattice.UpTo(math.MaxInt64)),
	"sign":     always(lattice.IntIn(types.Between(-1, 1))),
	"bitcount": always(lattice.UpTo(lattice.MaxStored)),
	"size":     func(g given) types.Type { return lattice.UpTo(g.longest) },
	"index":    func(g given) types.Type { return lattice.IntIn(types.Between(-1, g.longest)) },
	"lesser":   given.magnitude,
	"divisor":  func(g given) types.Type { return givenOf(g.elements).magnitude() },
	"place-value": func(g given) types.Type {
		if g.elements.Range.Low() >= 0 && g.scalars.Range.Low() >= 0 {
			return lattice.IntIn(types.Naturals)
		}
		return lattice.AnyInteger
	},
}

var numberWords = map[string]word{
	"num":     always(lattice.AnyNumber),
	"like":    given.widest,
	"inverse": func(g given) types.Type { return givenOf(g.scalars, types.Of(lattice.Fraction)).widest() },
	"either":  func(g given) types.Type { return g.scalars },
	"power": func(g given) types.Type {
		if g.scalars.Kinds.Within(lattice.Integer) && g.top().Range.Low() >= 0 {
			return lattice.AnyInteger
		}
		return lattice.AnyNumber
	},
}

var valueWords = map[string]word{
	"any":     always(lattice.AnyValue),
	"elem":    func(g given) types.Type { return g.elements },
	"total":   given.total,
	"extreme": given.extreme,
	"product": func(g given) types.Type {
		if g.elements.Kinds.Within(lattice.Number) {
			return g.elements.Join(lattice.AnyInteger)
		}
		return lattice.AnyValue
	},
	"average": func(g given) types.Type {
		switch {
		case g.elements.Kinds.Within(lattice.Integer | lattice.Fraction):
			return types.Of(lattice.Fraction)
		case g.elements.Kinds.Within(lattice.Number):
			return lattice.AnyNumber
		}
		return lattice.AnyValue
	},
	"span": func(g given) types.Type {
		if g.extreme().Kinds == lattice.Whole {
			return lattice.IntIn(g.difference().Range.Meet(types.Naturals))
		}
		return g.difference().Join(lattice.AnyNumber)
	},
}
