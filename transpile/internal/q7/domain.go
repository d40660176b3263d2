package q7

import (
	"go/token"
	"math/bits"
	"slices"

	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// The kinds, in the order of the runtime's.
const (
	null flow.Kinds = 1 << iota
	integer
	float
	boolean
	text
	code
	queue
	continuation

	anything = continuation<<1 - 1
	number   = integer | float
)

// each lists the single kinds of a set.
func each(kinds flow.Kinds) []flow.Kinds {
	var list []flow.Kinds
	for ; kinds != 0; kinds &= kinds - 1 {
		list = append(list, kinds&-kinds)
	}
	return list
}

func runtimeKind(kind flow.Kinds) runtime.Kind {
	return runtime.KindNull + runtime.Kind(bits.TrailingZeros32(uint32(kind)))
}

const (
	runtimePath = ir.Runtime + "/q7"
	numPath     = ir.Runtime + "/num"
)

var (
	valueType   = ir.Named(runtimePath, "Value")
	kindType    = ir.Named(runtimePath, "Kind")
	queueType   = ir.Named(runtimePath, "Queue").Pointer()
	machineType = ir.Named(runtimePath, "Machine").Pointer()
	nothing     = ir.Type{}
)

// An unboxed kind has a Go type of its own. In the runtime, the function of
// that name makes a Value of it, and the method takes it out again.
var unboxed = map[flow.Kinds]struct {
	t    ir.Type
	name string
}{
	integer: {ir.Int64, "Int"},
	float:   {ir.Float64, "Float"},
	boolean: {ir.Bool, "Bool"},
	queue:   {queueType, "Queue"},
}

// Type implements [flow.Domain].
func (*compiler) Type(kinds flow.Kinds) ir.Type {
	if u, ok := unboxed[kinds]; ok {
		return u.t
	}
	return valueType
}

// Convert implements [flow.Domain].
func (*compiler) Convert(v flow.Value, to flow.Kinds) ir.Expr {
	if u, ok := unboxed[to]; ok {
		return ir.Method(ir.Pure, u.t, v.Expr, u.name)
	}
	if v.Kinds == queue {
		return ir.Method(ir.Pure, valueType, v.Expr, "Value")
	}
	return ir.Call(ir.Pure, valueType, runtimePath, unboxed[v.Kinds].name, v.Expr)
}

// Static implements [flow.Domain].
func (c *compiler) Static(v flow.Value) bool {
	_, known := c.blocks[v.Expr]
	return known
}

// dataRun is the length from which a run of constants is spilled as data.
const dataRun = 8

// Spill implements [flow.Domain].
func (c *compiler) Spill(stack int, values []flow.Value) {
	for len(values) > 0 {
		run := slices.IndexFunc(values, func(v flow.Value) bool { _, variable := v.Expr.(*ir.Var); return variable })
		if run < 0 {
			run = len(values)
		}
		if run < dataRun {
			run = 1
			c.Do(ir.Method(ir.Writes, nothing, c.stack(stack), "Push", c.box(values[0]), c.Pos()))
		} else {
			c.spillData(stack, values[:run])
		}
		values = values[run:]
	}
}

func (c *compiler) spillData(stack int, constants []flow.Value) {
	kinds, method := integer, "PushInts"
	if slices.ContainsFunc(constants, func(v flow.Value) bool { return v.Kinds != integer }) {
		kinds, method = anything, "PushAll"
	}
	elements := make([]ir.Expr, len(constants))
	for i, v := range constants {
		elements[i] = c.As(v, kinds)
	}
	data := &ir.Data{Name: "values", Value: ir.List(c.Type(kinds).Slice(), elements...)}
	c.Do(ir.Method(ir.Writes, nothing, c.stack(stack), method, data, c.Pos()))
}

// Recentre implements [flow.Domain].
func (c *compiler) Recentre() {
	for i := range c.Stacks {
		c.Expose(i)
	}
	c.Do(ir.Method(ir.Writes, nothing, c.machine, "Turn", ir.IntOf(ir.Int, int64(c.Cursor))))
	c.Stacks, c.Cursor = slices.Concat(c.Stacks[c.Cursor:], c.Stacks[:c.Cursor]), 0
}

// stack returns a stack in memory, to call a method of.
func (c *compiler) stack(i int) ir.Expr {
	stacks := ir.Field(ir.Pure, nothing, c.machine, "Stacks")
	return &ir.Op{Form: ir.FormIndex, Args: []ir.Expr{stacks, ir.IntOf(ir.Int, int64(i))}}
}

func (c *compiler) box(v flow.Value) ir.Expr { return c.As(v, anything) }

// asFloat returns a number as a float64.
func asFloat(v flow.Value) ir.Expr {
	if v.Kinds == number {
		return ir.Method(ir.Pure, ir.Float64, v.Expr, "Float")
	}
	return ir.Convert(ir.Float64, v.Expr)
}

// asInt returns an INT, or a BOOLEAN as 0 or 1.
func asInt(v flow.Value) ir.Expr {
	constant, isConst := v.Expr.(ir.Const)
	switch {
	case v.Kinds == integer:
		return v.Expr
	case isConst:
		return intOf(constant.N)
	case v.Kinds == boolean:
		return ir.Call(ir.Pure, ir.Int64, runtimePath, "Bit", v.Expr)
	}
	return ir.Method(ir.Pure, ir.Int64, v.Expr, "Int")
}

// asString returns a STRING as a Go string.
func (c *compiler) asString(v flow.Value) ir.Expr {
	if literal, ok := c.strings[v.Expr]; ok {
		return ir.StringOf(literal)
	}
	return ir.Method(ir.Pure, ir.String, v.Expr, "Text")
}

func intOf(n int64) ir.Const { return ir.IntOf(ir.Int64, n) }

// truth converts a value to a Go bool.
func (c *compiler) truth(v flow.Value) ir.Expr {
	literal, isLiteral := c.strings[v.Expr]
	switch {
	case v.Kinds == boolean:
		return v.Expr
	case v.Kinds == integer, v.Kinds == float:
		return ir.Binary(v.Expr, token.NEQ, ir.Zero(v.Expr.Type()))
	case v.Kinds == queue:
		return ir.Binary(ir.Method(ir.Reads, ir.Int, v.Expr, "Len"), token.NEQ, ir.Zero(ir.Int))
	case v.Kinds == null, v.Kinds.Within(code | continuation):
		return ir.BoolOf(v.Kinds != null)
	case isLiteral:
		return ir.BoolOf(literal != "")
	case v.Kinds.Within(null | integer | boolean | text):
		return ir.Method(ir.Pure, ir.Bool, v.Expr, "Bool")
	}
	return ir.Method(ir.Reads, ir.Bool, v.Expr, "Truthy")
}
