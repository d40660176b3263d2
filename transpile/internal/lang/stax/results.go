package stax

import "github.com/q7go/q7go/transpile/internal/types"

// A resultWord is a word of the table's Results.
type resultWord struct {
	shown string // on the reference page
	kinds func(given) types.Kinds
}

// given sums up the kinds of an instruction's operands.
type given struct {
	all      []types.Kinds // from the deepest to the top
	scalars  types.Kinds   // of the operands that are no arrays
	elements types.Kinds   // of those that are
}

func givenOf(kinds ...types.Kinds) given {
	g := given{all: kinds}
	for _, k := range kinds {
		g.scalars |= k &^ (array | none)
		g.elements |= elements(k)
	}
	return g
}

func (g given) top() types.Kinds { return g.all[len(g.all)-1] }

// widest returns the kinds in which the operands, which are numbers, are combined.
func (g given) widest() types.Kinds {
	kinds := g.scalars&(fraction|float) | integer
	for _, k := range g.all {
		if k&integer == 0 {
			kinds &^= integer
		}
		if k == float {
			kinds = float
		}
	}
	return kinds
}

// flattened returns the elements that are no arrays, the elements of the others, and characters.
func (g given) flattened() types.Kinds { return g.elements&^array | elements(g.elements) | small }

func (g given) total() types.Kinds {
	if g.elements.Within(number) {
		return g.elements | integer
	}
	return anything
}

func always(kinds types.Kinds) func(given) types.Kinds {
	return func(given) types.Kinds { return kinds }
}

// listOf returns the kinds of an array, perhaps empty, with such elements.
func listOf(held types.Kinds) types.Kinds { return empty | arrayOf(held) }

// resultWords says what each word stands for. The Go type of the result may say more.
var resultWords = map[string]resultWord{
	"any":     {"any", always(anything)},
	"num":     {"num", always(number)},
	"int":     {"int", always(integer)},
	"count":   {"int", always(tiny | natural)},
	"frac":    {"frac", always(fraction)},
	"float":   {"float", always(float)},
	"like":    {"num", given.widest},
	"inverse": {"num", func(g given) types.Kinds { return fraction | g.scalars&float }},
	"either":  {"num", func(g given) types.Kinds { return g.scalars }},
	"elem":    {"any", func(g given) types.Kinds { return g.elements }},
	"total":   {"any", given.total},
	"extreme": {"any", func(g given) types.Kinds {
		if g.top()&empty == 0 && g.elements.Within(integer) {
			return g.elements
		}
		return g.elements | float
	}},

	"arr":       {"arr", always(array)},
	"str":       {"arr", always(text)},
	"strs":      {"arr", always(listOf(text))},
	"ints":      {"arr", always(listOf(integer))},
	"same":      {"arr", func(g given) types.Kinds { return listOf(g.elements) }},
	"padded":    {"arr", func(g given) types.Kinds { return listOf(g.elements | tiny) }},
	"joined":    {"arr", func(g given) types.Kinds { return listOf(g.elements | g.scalars) }},
	"grown":     {"arr", func(g given) types.Kinds { return arrayOf(g.elements | g.scalars) }},
	"assigned":  {"arr", func(g given) types.Kinds { return arrayOf(elements(g.all[0]) | g.top() | tiny) }},
	"totals":    {"arr", func(g given) types.Kinds { return listOf(g.total()) }},
	"flattened": {"arr", func(g given) types.Kinds { return listOf(g.flattened()) }},
	"rows":      {"arr", func(g given) types.Kinds { return listOf(listOf(g.elements)) }},
	"pairs":     {"arr", func(g given) types.Kinds { return listOf(listOf(g.elements | g.scalars)) }},
	"grid":      {"arr", func(g given) types.Kinds { return listOf(listOf(g.flattened())) }},
	"wrapped":   {"arr", func(g given) types.Kinds { return arrayOf(g.all[0] | g.top()) }},
	"join": {"arr", func(g given) types.Kinds {
		if elements(g.top())&array != 0 {
			return array // perhaps a product of matrices
		}
		return listOf(g.flattened())
	}},
}

// The words of results that are not values.
const (
	onStacks  = "…"
	flows     = "flow"
	stops     = "stop"
	takesRest = "rest"
)
