package stax

import (
	"math"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A resultWord is a word of the table's Results: how the type of a result follows
// from those of the operands. Generated code relies on it without a look, and a
// test holds it against every function.
type resultWord struct {
	shown string // on the reference page
	of    func(given) types.Type
}

// given sums up the types of an instruction's operands.
type given struct {
	all      []types.Type // from the deepest to the top
	scalars  types.Type   // of the operands that are no arrays
	elements types.Type   // of those that are
	longest  int64        // of the arrays
}

func givenOf(operands ...flow.Value) (g given) {
	for _, v := range operands {
		g.all = append(g.all, v.Type)
		g.scalars = g.scalars.Join(restrict(v.Type, number|block))
		g.elements = g.elements.Join(elemOf(v.Type))
		g.longest = max(g.longest, v.Len.High())
	}
	return g
}

func (g given) first() types.Type { return g.all[0] }
func (g given) top() types.Type   { return g.all[len(g.all)-1] }

// list returns the type of an array with such elements, which may be a part of an operand.
func (g given) list(elem types.Type) types.Type {
	return arrayOf(elem, types.Between(0, max(g.longest, maxStored)))
}

// unlessEmpty is list for an array that is empty only if the first operand is.
func (g given) unlessEmpty(elem types.Type) types.Type {
	return arrayOf(elem, types.Between(min(lenOf(g.first()).Low(), 1), g.first().Len.High()))
}

// widest returns the type in which the operands, which are numbers, are combined.
func (g given) widest() types.Type {
	kinds := g.scalars.Kinds&(fraction|float) | whole
	for _, t := range g.all {
		if t.Kinds&integer == 0 {
			kinds &^= whole
		}
		if t.Kinds == float {
			kinds = float
		}
	}
	return restrict(anyNumber, kinds)
}

// flattened returns the elements that are no arrays, and the elements of the others.
func (g given) flattened() types.Type { return restrict(g.elements, ^array).Join(elemOf(g.elements)) }

// written is what joining gives: numbers and blocks as text, and the elements of arrays.
func (g given) written() types.Type {
	written := elemOf(g.elements).Join(leavesOf(g.elements)).Join(asciiChar)
	if (g.elements.Kinds|g.scalars.Kinds)&block != 0 {
		return written.Join(anyChar)
	}
	return written
}

// chars returns the characters of the operands as strings, in which 0 is a space.
func (g given) chars() types.Type {
	leaves := leavesOf(listOf(g.elements)).Range
	return intIn(leaves.Meet(anyChar.Range)).Join(asciiChar)
}

// numerals returns the characters of the operands that are numbers.
func (g given) numerals() types.Type {
	if g.scalars.Kinds&float != 0 {
		return anyChar // ∞
	}
	return asciiChar
}

func (g given) total() types.Type {
	switch {
	case g.elements.Kinds.Within(integer):
		return intIn(g.elements.Range.Mul(lenOf(g.top()))).Join(zero)
	case g.elements.Kinds.Within(number):
		return g.elements.Join(anyInteger)
	case g.elements.Kinds.Within(array) && g.top().Kinds == full:
		return listOf(elemOf(g.elements).Join(zero))
	}
	return anyValue
}

// difference returns what subtracting an element from another gives.
func (g given) difference() types.Type {
	switch {
	case g.elements.Kinds.Within(integer):
		return intIn(g.elements.Range.Sub(g.elements.Range))
	case g.elements.Kinds.Within(number):
		return g.elements.Join(anyInteger)
	}
	return anyValue
}

func (g given) extreme() types.Type {
	if g.top().Kinds == full && g.elements.Kinds.Within(integer) {
		return g.elements
	}
	return g.elements.Join(types.Of(float))
}

func (g given) assigned() types.Type { return fullListOf(elemOf(g.first()).Join(g.top()).Join(zero)) }

func (g given) runs() types.Type {
	return g.unlessEmpty(arrayOf(g.elements.Join(intIn(types.Between(1, g.longest))), types.Exactly(2)))
}

// magnitude returns the integers from 0 to the greatest absolute value of an operand.
func (g given) magnitude() types.Type {
	if !g.scalars.Kinds.Within(integer) {
		return intIn(types.Naturals)
	}
	return intIn(g.scalars.Range.Abs().Join(types.Between(0, 1)))
}

func always(t types.Type) func(given) types.Type { return func(given) types.Type { return t } }

func upTo(high int64) types.Type { return intIn(types.Between(0, high)) }

// resultWords says what each word stands for. The Go type of the result may say more.
var resultWords = map[string]resultWord{
	"any":      {"any", always(anyValue)},
	"num":      {"num", always(anyNumber)},
	"int":      {"int", always(anyInteger)},
	"count":    {"int", always(upTo(math.MaxInt64))},
	"sign":     {"int", always(intIn(types.Between(-1, 1)))},
	"bitcount": {"int", always(upTo(maxStored))},
	"frac":     {"frac", always(types.Of(fraction))},
	"float":    {"float", always(types.Of(float))},
	"size":     {"int", func(g given) types.Type { return upTo(g.longest) }},
	"index":    {"int", func(g given) types.Type { return intIn(types.Between(-1, g.longest)) }},
	"lesser":   {"int", func(g given) types.Type { return g.magnitude() }},
	"like":     {"num", given.widest},
	"inverse":  {"num", func(g given) types.Type { return types.Of(fraction | g.scalars.Kinds&float) }},
	"either":   {"num", func(g given) types.Type { return g.scalars }},
	"power": {"num", func(g given) types.Type {
		if g.scalars.Kinds.Within(integer) && g.top().Range.Low() >= 0 {
			return anyInteger
		}
		return anyNumber
	}},
	"place-value": {"int", func(g given) types.Type {
		if g.elements.Range.Low() >= 0 && g.scalars.Range.Low() >= 0 {
			return intIn(types.Naturals)
		}
		return anyInteger
	}},
	"elem":    {"any", func(g given) types.Type { return g.elements }},
	"total":   {"any", given.total},
	"extreme": {"any", given.extreme},
	"product": {"any", func(g given) types.Type {
		if g.elements.Kinds.Within(number) {
			return g.elements.Join(anyInteger)
		}
		return anyValue
	}},
	"average": {"any", func(g given) types.Type {
		if g.elements.Kinds.Within(number) {
			return anyNumber
		}
		return anyValue
	}},
	"span": {"any", func(g given) types.Type {
		if g.extreme().Kinds == whole {
			return intIn(g.difference().Range.Meet(types.Naturals))
		}
		return g.difference().Join(anyNumber)
	}},

	"arr":          {"arr", always(anyArray)},
	"ints":         {"arr", always(listOf(anyInteger))},
	"range":        {"arr", always(arrayOf(anyInteger, types.Naturals))},
	"text":         {"arr", always(listOf(anyChar))},
	"texts":        {"arr", always(listOf(listOf(anyChar)))},
	"ascii":        {"arr", always(listOf(asciiChar))},
	"bytes":        {"arr", always(listOf(upTo(math.MaxUint8)))},
	"bits":         {"arr", always(fullListOf(upTo(1)))},
	"decimal":      {"arr", always(fullListOf(upTo(9)))},
	"offsets":      {"arr", always(listOf(upTo(maxStored)))},
	"compositions": {"arr", always(listOf(fullListOf(upTo(math.MaxInt64))))},
	"numeral":      {"arr", func(g given) types.Type { return fullListOf(g.numerals()) }},
	"digits": {"arr", func(g given) types.Type {
		if g.top().Range.Low() < 2 {
			return fullListOf(g.magnitude())
		}
		return fullListOf(intIn(types.Naturals.Mod(g.top().Range)))
	}},
	"divisors":  {"arr", func(g given) types.Type { return listOf(g.magnitude()) }},
	"powers":    {"arr", func(g given) types.Type { return listOf(arrayOf(g.magnitude(), types.Exactly(2))) }},
	"indices":   {"arr", func(g given) types.Type { return listOf(upTo(g.longest)) }},
	"positions": {"arr", func(g given) types.Type { return listOf(intIn(types.Between(-1, g.longest))) }},
	"lengths":   {"arr", func(g given) types.Type { return g.unlessEmpty(intIn(types.Between(1, g.longest))) }},
	"chars":     {"arr", func(g given) types.Type { return listOf(g.chars()) }},
	"pieces":    {"arr", func(g given) types.Type { return listOf(listOf(g.chars())) }},
	"recased": {"arr", func(g given) types.Type {
		if g.chars() == asciiChar {
			return listOf(asciiChar)
		}
		return listOf(anyChar)
	}},
	"respelt":   {"arr", func(g given) types.Type { return listOf(g.elements.Join(g.numerals())) }},
	"filled":    {"arr", func(g given) types.Type { return listOf(givenOf(flow.Value{Type: listOf(g.first())}).written()) }},
	"written":   {"arr", func(g given) types.Type { return listOf(g.written()) }},
	"same":      {"arr", func(g given) types.Type { return g.list(g.elements) }},
	"reordered": {"arr", func(g given) types.Type { return restrict(g.first(), array) }},
	"distinct":  {"arr", func(g given) types.Type { return g.unlessEmpty(g.elements) }},
	"padded":    {"arr", func(g given) types.Type { return g.list(g.elements.Join(zero)) }},
	"joined":    {"arr", func(g given) types.Type { return g.list(g.elements.Join(g.scalars)) }},
	"grown":     {"arr", func(g given) types.Type { return fullListOf(g.elements.Join(g.scalars)) }},
	"concatenated": {"arr", func(g given) types.Type {
		return arrayOf(g.elements, lenOf(g.first()).Add(lenOf(g.top())).Min(types.Exactly(max(g.longest, maxStored))))
	}},
	"assigned": {"arr", given.assigned},
	"edited": {"arr", func(g given) types.Type {
		if elemOf(g.all[1]).Kinds.Within(integer) {
			return g.assigned().Join(g.first())
		}
		return anyArray
	}},
	"totals": {"arr", func(g given) types.Type {
		if g.elements.Kinds.Within(number) {
			return arrayOf(g.total(), lenOf(g.top()))
		}
		return anyArray
	}},
	"deltas":     {"arr", func(g given) types.Type { return listOf(g.difference()) }},
	"flattened":  {"arr", func(g given) types.Type { return g.list(g.flattened()) }},
	"diagonal":   {"arr", func(g given) types.Type { return listOf(g.flattened().Join(zero)) }},
	"runs":       {"arr", given.runs},
	"rows":       {"arr", func(g given) types.Type { return listOf(g.list(g.elements)) }},
	"groups":     {"arr", func(g given) types.Type { return listOf(restrict(g.list(g.elements), full)) }},
	"choices":    {"arr", func(g given) types.Type { return listOf(arrayOf(g.elements, g.top().Range.Abs().Join(g.top().Range))) }},
	"orderings":  {"arr", func(g given) types.Type { return listOf(restrict(g.first(), array)) }},
	"tuples":     {"arr", func(g given) types.Type { return listOf(arrayOf(elemOf(g.elements), lenOf(g.top()))) }},
	"partitions": {"arr", func(g given) types.Type { return listOf(listOf(g.list(g.elements))) }},
	"pairs":      {"arr", func(g given) types.Type { return listOf(arrayOf(g.elements.Join(g.scalars), types.Exactly(2))) }},
	"wrapped": {"arr", func(g given) types.Type {
		return arrayOf(g.first().Join(g.top()), types.Exactly(int64(len(g.all))))
	}},
	"grid": {"arr", func(g given) types.Type { return listOf(fullListOf(g.flattened().Join(zero))) }},
	"aligned": {"arr", func(g given) types.Type {
		if g.elements.Kinds.Within(array) {
			return listOf(givenOf(flow.Value{Type: g.elements}).list(elemOf(g.elements).Join(zero)))
		}
		return anyArray
	}},
	"join": {"arr", func(g given) types.Type {
		switch left, right := elemOf(g.first()), elemOf(g.top()); {
		case right.Kinds&array == 0:
			return listOf(g.written().Join(right).Join(g.chars()))
		case len(g.all) == 2 && g.first().Kinds|g.top().Kinds == full && left.Join(right).Kinds.Within(array) && elemOf(g.elements).Kinds.Within(integer):
			products := elemOf(left).Range.Mul(elemOf(right).Range).Mul(lenOf(g.top()))
			return fullListOf(listOf(intIn(products).Join(zero)))
		}
		return anyArray // perhaps a product of matrices
	}},
}

// The words of results that are not values.
const (
	onStacks  = "…"
	flows     = "flow"
	stops     = "stop"
	takesRest = "rest"
)
