package stax

import (
	"cmp"
	"go/token"
	"math"
	"strings"

	"github.com/q7go/q7go/transpile/internal/types"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// The kinds. They cut the runtime's finer: integers by their size, and arrays by their elements.
const (
	truth    types.Kinds = 1 << iota // 0 or 1, as a bool
	tiny                             // from 0 to below 2³¹
	natural                          // any greater int64
	negative                         // any negative int64
	large                            // any other integer
	fraction
	float
	block
	// none is what lies below the stacks. In a register, it says that the machine has the value.
	none

	empty // the empty array

	// Each of these is an array that is not empty and may have such elements.
	ofTiny
	ofSmall // the other int64s
	ofLarge
	ofFractions
	ofFloats
	ofBlocks
	ofStrings // arrays of int64s
	ofArrays  // any arrays

	small    = truth | tiny | natural | negative
	integer  = small | large
	number   = integer | fraction | float
	text     = empty | ofTiny | ofSmall
	full     = ofArrays<<1 - ofTiny
	array    = empty | full
	anything = number | block | array
)

// elementKinds pairs each kind of full array with what it may hold.
var elementKinds = []struct{ array, elements types.Kinds }{
	{ofTiny, truth | tiny}, {ofSmall, natural | negative}, {ofLarge, large}, {ofFractions, fraction},
	{ofFloats, float}, {ofBlocks, block}, {ofStrings, text}, {ofArrays, array},
}

// elements returns what the arrays among some kinds may hold.
func elements(kinds types.Kinds) (held types.Kinds) {
	for _, k := range elementKinds {
		if kinds&k.array != 0 {
			held |= k.elements
		}
	}
	return held &^ truth
}

// arrayOf returns the kinds of an array that is not empty, with such elements.
func arrayOf(held types.Kinds) (kinds types.Kinds) {
	for _, k := range elementKinds {
		if held&k.elements != 0 {
			kinds |= k.array
			held &^= k.elements
		}
	}
	return kinds
}

// runtimeKinds pairs the runtime's kinds with the compiler's.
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
	for _, k := range distinguishable {
		if kinds&k != 0 {
			kinds |= k
		}
	}
	return kinds
}

const (
	runtimePath = ir.Runtime + "/stax"
	numPath     = ir.Runtime + "/num"
)

var (
	valueType   = ir.Named(runtimePath, "Value")
	arrayType   = ir.Named(runtimePath, "Array")
	blockType   = ir.Named(runtimePath, "Block").Pointer()
	kindType    = ir.Named(runtimePath, "Kind")
	siteType    = ir.Named(runtimePath, "Site")
	flowType    = ir.Named(runtimePath, "Flow")
	builderType = ir.Named(runtimePath, "Builder").Pointer()
	machineType = ir.Named(runtimePath, "Machine").Pointer()
	bigType     = ir.Named(numPath, "Int")
	nothing     = ir.Type{}
)

// GoType implements [flow.Domain].
func (*compiler) GoType(t types.Type) ir.Type {
	switch kinds := t.Kinds; {
	case kinds == truth:
		return ir.Bool
	case kinds.Within(small):
		return ir.Int64
	case kinds.Within(integer):
		return bigType
	case kinds == float:
		return ir.Float64
	case kinds == block:
		return blockType
	case kinds.Within(array):
		return arrayType
	}
	return valueType
}

// Convert implements [flow.Domain].
func (c *compiler) Convert(v flow.Value, to types.Type) ir.Expr {
	if v.Kinds == block {
		c.blocksBecomeValues()
	}
	return convert(v.Expr, c.GoType(to))
}

// convert returns e in another Go type. An integer is clamped to an int64, and
// any number rounded to a float64.
func convert(e ir.Expr, to ir.Type) ir.Expr {
	from := e.Type()
	constant, isConst := e.(ir.Const)
	switch {
	case from == to:
		return e
	case from == ir.Bool && isConst:
		return convert(intOf(constant.N), to)
	case from == ir.Bool:
		return convert(pure(ir.Int64, "Bit", e), to)
	case to == ir.Bool:
		return ir.Binary(convert(e, ir.Int64), token.NEQ, intOf(0))
	case from == ir.Int64 && to == ir.Float64:
		return ir.Convert(to, e)
	case from == ir.Int64 && to == bigType:
		return ir.Call(ir.Pure, to, numPath, "Of", e)
	case to == valueType && (from == arrayType || from == blockType):
		return ir.Method(ir.Pure, to, e, "Value")
	case to == valueType:
		return pure(to, map[ir.Type]string{ir.Int64: "Small", bigType: "OfInt", ir.Float64: "OfFloat"}[from], e)
	case from == bigType && to == ir.Float64:
		return ir.Method(ir.Reads, to, e, "Float") // its digits may later change in place
	}
	return ir.Method(ir.Pure, to, e, map[ir.Type]string{ir.Int64: "Clamp", bigType: "Int", ir.Float64: "Float", arrayType: "Array", blockType: "Block"}[to])
}

func pure(result ir.Type, name string, args ...ir.Expr) *ir.Op {
	return ir.Call(ir.Pure, result, runtimePath, name, args...)
}

func intOf(n int64) ir.Const { return ir.IntOf(ir.Int64, n) }

// box returns v as a runtime Value.
func (c *compiler) box(v flow.Value) ir.Expr { return c.As(v, types.Of(anything)) }

// unbox evaluates e, of any Go type, as a value that is known to be of those kinds.
func (c *compiler) unbox(kinds types.Kinds, e ir.Expr) flow.Value {
	kinds = cmp.Or(kinds&c.possible(), tiny) // with no kind, no run gets here
	return c.Define(types.Of(kinds), convert(e, c.GoType(types.Of(kinds))))
}

// possible returns what a value of which nothing is known may be. Most programs
// give every block straight to an instruction, and then it is no block.
func (c *compiler) possible() types.Kinds {
	if c.blockValues || c.Conservative() {
		return anything | none
	}
	return (anything | none) &^ (block | ofBlocks)
}

// blocksBecomeValues learns that a block is put where any value may be.
func (c *compiler) blocksBecomeValues() {
	if !c.blockValues {
		c.blockValues = true
		c.Retry()
	}
}

// is returns the test of whether v is of some kinds, which the runtime tells from its others.
func is(v flow.Value, kinds types.Kinds) ir.Expr {
	switch {
	case v.Kinds.Within(kinds), v.Kinds&kinds == 0:
		return ir.BoolOf(v.Kinds&kinds != 0)
	case v.Kinds.Within(array):
		return ir.Binary(ir.Binary(length(v.Expr), token.EQL, intOf(0)), token.EQL, ir.BoolOf(kinds&empty != 0))
	}
	return ir.Method(ir.Pure, ir.Bool, v.Expr, "Is", runtimeMask(kinds&v.Kinds))
}

// runtimeMask returns the set of the runtime's kinds that covers some kinds.
func runtimeMask(kinds types.Kinds) (mask ir.Expr) {
	kinds = coarse(kinds)
	for _, k := range runtimeKinds {
		if !k.kinds.Within(kinds) {
			continue
		}
		kinds &^= k.kinds
		if name := (ir.Global{Pkg: runtimePath, Name: k.name, T: kindType}); mask == nil {
			mask = name
		} else {
			mask = ir.Binary(mask, token.OR, name)
		}
	}
	return mask
}

// kindOf returns the runtime's kind of v, as far as an error names it.
func kindOf(v flow.Value) ir.Expr {
	if v.Expr.Type() == valueType {
		return ir.Method(ir.Pure, kindType, v.Expr, "Kind")
	}
	return runtimeMask(v.Kinds)
}

func length(array ir.Expr) ir.Expr { return ir.Method(ir.Pure, ir.Int64, array, "Len") }

// split branches on whether v is of some kinds, and gives each side what is then known of v.
func (c *compiler) split(v flow.Value, kinds types.Kinds, then, otherwise func(flow.Value)) {
	side := func(kinds types.Kinds, lower func(flow.Value)) func() {
		return func() {
			known := v
			if kinds != v.Kinds {
				known = c.Define(types.Of(kinds), convert(v.Expr, c.GoType(types.Of(kinds))))
				c.Replace(v, known)
			}
			if lower != nil {
				lower(known)
			}
		}
	}
	c.If(is(v, kinds), side(v.Kinds&kinds, then), side(v.Kinds&^kinds, otherwise))
}

// truthOf returns the test of whether v is truthy.
func (c *compiler) truthOf(v flow.Value) ir.Expr {
	switch {
	case v.Kinds == block:
		return ir.BoolOf(true)
	case v.Kinds.Within(integer):
		return convert(v.Expr, ir.Bool)
	case v.Kinds == float:
		return ir.Binary(v.Expr, token.NEQ, ir.FloatOf(0))
	case v.Kinds.Within(array):
		return is(v, full)
	}
	return pure(ir.Bool, "Truthy", v.Expr)
}

// An interval bounds an integer that fits an int64. Both ends belong to it.
type interval struct{ low, high int64 }

// sizes holds the interval of each kind of small integer.
var sizes = []struct {
	kind types.Kinds
	interval
}{
	{negative, interval{math.MinInt64, -1}}, {tiny, interval{0, math.MaxInt32}}, {natural, interval{math.MaxInt32 + 1, math.MaxInt64}},
}

func (i interval) kinds() (kinds types.Kinds) {
	for _, size := range sizes {
		if i.low <= size.high && size.low <= i.high {
			kinds |= size.kind
		}
	}
	return kinds
}

// boundsOf returns the interval of an integer, clamped.
func (c *compiler) boundsOf(v flow.Value) interval {
	if constant, ok := v.Expr.(ir.Const); ok {
		return interval{constant.N, constant.N}
	}
	if known, ok := c.bounds[v.Expr]; ok {
		return known
	}
	bounds := interval{0, 1}
	for _, size := range sizes {
		if v.Kinds&(size.kind|large) != 0 {
			bounds = interval{min(bounds.low, size.low), max(bounds.high, size.high)}
		}
	}
	return bounds
}

// bounded evaluates an int64 that is known to lie in an interval.
func (c *compiler) bounded(bounds interval, e ir.Expr) flow.Value {
	if constant, ok := e.(ir.Const); ok {
		bounds = interval{constant.N, constant.N}
	}
	bounds.high = max(bounds.low, bounds.high) // no run gets here
	v := c.Define(types.Of(bounds.kinds()), e)
	if v.Expr != e {
		c.bounds[v.Expr] = bounds
	}
	return v
}

func constantOf(n int64) flow.Value { return flow.ValueOf(interval{n, n}.kinds(), intOf(n)) }

// describeKinds names kinds as the manual does.
func describeKinds(kinds types.Kinds) string {
	if (anything &^ block).Within(coarse(kinds)) {
		return "any"
	}
	var names []string
	for _, k := range []struct {
		kinds types.Kinds
		name  string
	}{{integer, "int"}, {fraction, "frac"}, {float, "float"}, {array, "arr"}, {block, "block"}} {
		switch {
		case kinds&k.kinds == 0:
		case k.kinds == array && kinds&full != 0 && elements(kinds).Within(integer):
			names = append(names, "ints")
		default:
			names = append(names, k.name)
		}
	}
	return strings.Replace(strings.Join(names, "|"), "int|frac|float", "num", 1)
}
