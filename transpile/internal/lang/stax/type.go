package stax

import (
	"math"
	"strings"
	"unicode"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The kinds.
const (
	truth types.Kinds = 1 << iota // 0 or 1, held as a bool
	whole                         // any other integer
	fraction
	float
	block
	// none is what lies below the stacks. In a register, it says that the machine has the value.
	none
	empty // the empty array
	full  // any other array; only these have a length and elements in a type

	integer  = truth | whole
	number   = integer | fraction | float
	array    = empty | full
	anything = number | block | array
)

// maxStored bounds the length of every array but a range.
const maxStored = math.MaxInt32

var positives = types.Between(1, math.MaxInt64)

// Types that come up often.
var (
	bottom     = types.Type{}
	truthValue = types.Type{Kinds: truth, Range: types.Between(0, 1)}
	anyInteger = intIn(types.Integers)
	anyNumber  = restrict(anyValue, number)
	anyArray   = restrict(anyValue, array)
	anyValue   = types.Type{Kinds: anything, Range: types.Integers, Len: types.Naturals.Clamp()}.WithElem(types.Any)
	anyOrNone  = anyValue.Join(types.Of(none))

	zero      = intIn(types.Exactly(0))
	asciiChar = intIn(types.Between(0, unicode.MaxASCII))
	anyChar   = intIn(types.Between(0, unicode.MaxRune))
)

func intIn(r types.Interval) types.Type {
	if r.IsEmpty() {
		return bottom
	}
	return types.Type{Kinds: whole, Range: r}
}

// arrayOf returns the type of an array with such elements and such a length.
func arrayOf(elem types.Type, length types.Interval) (t types.Type) {
	if elem = restrict(elem, anything); elem.Kinds&truth != 0 {
		elem.Kinds = elem.Kinds&^truth | whole
	}
	if positive := length.Meet(positives); !positive.IsEmpty() && elem != bottom {
		t = types.Type{Kinds: full, Len: positive}.WithElem(elem)
	}
	if length.Low() <= 0 || t == bottom {
		t.Kinds |= empty
	}
	return t
}

// listOf returns the type of an array that is no range, with such elements.
func listOf(elem types.Type) types.Type { return arrayOf(elem, types.Between(0, maxStored)) }

// fullListOf is listOf for an array that is not empty.
func fullListOf(elem types.Type) types.Type { return arrayOf(elem, types.Between(1, maxStored)) }

// elemOf returns what the arrays of a type may hold.
func elemOf(t types.Type) types.Type {
	elem := t.Elem().Meet(anyValue)
	elem.Kinds &^= truth
	return elem
}

// leavesOf returns what the arrays of a type may hold at any depth, arrays aside.
func leavesOf(t types.Type) types.Type {
	elem := elemOf(t)
	if elem.Kinds&full == 0 || t.Elem() == types.Any {
		return restrict(elem, ^array)
	}
	return restrict(elem, ^array).Join(leavesOf(elem))
}

// lenOf returns the lengths of the arrays of a type.
func lenOf(t types.Type) types.Interval {
	if t.Kinds&empty != 0 {
		return t.Len.Join(types.Exactly(0))
	}
	return t.Len.Meet(positives) // widening may have let in 0
}

// restrict returns the values of a type that are of some kinds.
func restrict(t types.Type, kinds types.Kinds) types.Type {
	if t.Kinds &= kinds; t.Kinds&integer == 0 {
		t.Range = types.Interval{}
	}
	if t.Kinds&full == 0 {
		t = types.Type{Kinds: t.Kinds, Range: t.Range}
	}
	return t
}

// isSmall reports whether a type holds only integers that fit an int64.
func isSmall(t types.Type) bool { return t.Kinds.Within(integer) && t.Range.Fits() }

func isByte(t types.Type) bool { return t.Kinds.Within(integer) && t.Range.Within(types.Bytes) }

// runtimeKinds pairs the runtime's kinds with the compiler's, the widest first.
var runtimeKinds = []struct {
	kind  runtime.Kind
	kinds types.Kinds
	name  string
}{
	{runtime.KindAny, anything, "KindAny"}, {runtime.KindNumber, number, "KindNumber"}, {runtime.KindArray, array, "KindArray"},
	{runtime.KindInt, integer, "KindInt"}, {runtime.KindFraction, fraction, "KindFraction"}, {runtime.KindFloat, float, "KindFloat"},
	{runtime.KindEmpty, empty, "KindEmpty"}, {runtime.KindFull, full, "KindFull"},
	{runtime.KindBlock, block, "KindBlock"}, {runtime.KindNone, none, "KindNone"},
}

func fromRuntime(kind runtime.Kind) (kinds types.Kinds) {
	for _, k := range runtimeKinds {
		if kind&k.kind == k.kind {
			kinds |= k.kinds
		}
	}
	return kinds
}

// distinguishable lists the sets of kinds that the runtime tells apart.
var distinguishable = []types.Kinds{integer, fraction, float, full, empty, block, none}

// coarse widens kinds to what the runtime tells apart.
func coarse(kinds types.Kinds) types.Kinds {
	if kinds&integer != 0 {
		kinds |= integer
	}
	return kinds
}

// describeType names a type as the manual does.
func describeType(t types.Type) string {
	if (anything &^ block).Within(coarse(t.Kinds)) {
		return "any"
	}
	var names []string
	for _, k := range []struct {
		kinds types.Kinds
		name  string
	}{{integer, "int"}, {fraction, "frac"}, {float, "float"}, {array, "arr"}, {block, "block"}} {
		switch {
		case t.Kinds&k.kinds == 0:
		case k.kinds == array && elemOf(t).Kinds == whole:
			names = append(names, "ints")
		default:
			names = append(names, k.name)
		}
	}
	return strings.Replace(strings.Join(names, "|"), "int|frac|float", "num", 1)
}
