package lattice

import (
	"strings"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The kinds.
const (
	Truth types.Kinds = 1 << iota // 0 or 1, held as a bool
	Whole                         // any other integer
	Fraction
	Float
	Block
	// None is what lies below the stacks. In a register, it says that the machine has the value.
	None
	Empty // the empty array
	Full  // any other array; only these have a length and elements in a type

	Integer  = Truth | Whole
	Number   = Integer | Fraction | Float
	Array    = Empty | Full
	Anything = Number | Block | Array
)

// Distinguishable lists the sets of kinds that the runtime tells apart.
var Distinguishable = []types.Kinds{Integer, Fraction, Float, Full, Empty, Block, None}

// FromRuntime returns the compiler's kinds for the runtime's.
func FromRuntime(kind runtime.Kind) (kinds types.Kinds) {
	for one, same := range map[runtime.Kind]types.Kinds{
		runtime.KindInt: Integer, runtime.KindFraction: Fraction, runtime.KindFloat: Float,
		runtime.KindEmpty: Empty, runtime.KindFull: Full, runtime.KindBlock: Block, runtime.KindNone: None,
	} {
		if kind&one != 0 {
			kinds |= same
		}
	}
	return kinds
}

// Coarse widens kinds to what the runtime tells apart.
func Coarse(kinds types.Kinds) types.Kinds {
	if kinds&Integer != 0 {
		kinds |= Integer
	}
	return kinds
}

// Name names a type as the manual does, such as "int|arr".
func Name(t types.Type) string {
	if (Anything &^ Block).Within(Coarse(t.Kinds)) {
		return "any"
	}
	var names []string
	for _, k := range []struct {
		kinds types.Kinds
		name  string
	}{{Integer, "int"}, {Fraction, "frac"}, {Float, "float"}, {Array, "arr"}, {Block, "block"}} {
		switch {
		case t.Kinds&k.kinds == 0:
		case k.kinds == Array && ElemOf(t).Kinds == Whole:
			names = append(names, "ints")
		default:
			names = append(names, k.name)
		}
	}
	return strings.Replace(strings.Join(names, "|"), "int|frac|float", "num", 1)
}
