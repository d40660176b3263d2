package q7

import (
	"go/token"
	"slices"

	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The kinds. Queues are told apart by the $ that made them, so that each can
// have elements of its own kinds; past queueClasses, the sites share.
const (
	null types.Kinds = 1 << iota
	integer
	float
	boolean
	text
	code
	continuation
	firstQueue

	queueClasses = 8
	queue        = firstQueue<<queueClasses - firstQueue
	anything     = firstQueue<<queueClasses - 1
	number       = integer | float
)

// allKinds lists the language's allKinds in the order of the runtime's kinds.
var allKinds = []types.Kinds{null, integer, float, boolean, text, code, queue, continuation}

// each splits a set of kinds by type.
func each(kinds types.Kinds) []types.Kinds {
	var list []types.Kinds
	for _, t := range allKinds {
		if kinds&t != 0 {
			list = append(list, kinds&t)
		}
	}
	return list
}

// runtimeKind returns the runtime's name for kinds of one type.
func runtimeKind(kinds types.Kinds) runtime.Kind {
	return runtime.KindNull + runtime.Kind(slices.IndexFunc(allKinds, kinds.Within))
}

const (
	runtimePath = ir.Runtime + "/q7"
	numPath     = ir.Runtime + "/num"
)

var (
	valueType   = ir.TypeFor[runtime.Value]()
	kindType    = ir.TypeFor[runtime.Kind]()
	queueType   = ir.TypeFor[*runtime.Queue]()
	machineType = ir.TypeFor[*runtime.Machine]()
	nothing     = ir.Type{}
)

// unboxed returns the Go type of kinds that have their own, and the name of the
// runtime's function that makes a Value of it and of the method that takes it out.
func unboxed(kinds types.Kinds) (t ir.Type, name string) {
	switch {
	case kinds == integer:
		return ir.Int64, "Int"
	case kinds == float:
		return ir.Float64, "Float"
	case kinds == boolean:
		return ir.Bool, "Bool"
	case kinds.Within(queue):
		return queueType, "Queue"
	}
	return valueType, ""
}

// GoType implements [flow.Domain].
func (*compiler) GoType(t types.Type) ir.Type {
	goType, _ := unboxed(t.Kinds)
	return goType
}

// Convert implements [flow.Domain].
func (*compiler) Convert(v flow.Value, to types.Type) ir.Expr {
	if t, name := unboxed(to.Kinds); t != valueType {
		return ir.Method(ir.Pure, t, v.Expr, name)
	}
	if v.Kinds.Within(queue) {
		return ir.Method(ir.Pure, valueType, v.Expr, "Value")
	}
	_, name := unboxed(v.Kinds)
	return ir.Call(ir.Pure, valueType, runtimePath, name, v.Expr)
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
		elements[i] = c.As(v, types.Of(kinds))
	}
	data := &ir.Data{Name: "values", Value: ir.List(c.GoType(types.Of(kinds)).Slice(), elements...)}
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

func (c *compiler) box(v flow.Value) ir.Expr { return c.As(v, types.Of(anything)) }

// hasKind tests whether a value is of one type.
func hasKind(v flow.Value, kind types.Kinds) ir.Expr {
	if v.Kinds&kind == 0 || v.Kinds.Within(kind) {
		return ir.BoolOf(v.Kinds.Within(kind))
	}
	name := map[types.Kinds]string{integer: "KindInt", code: "KindCode", queue: "KindQueue"}[kind]
	return ir.Binary(ir.Method(ir.Pure, kindType, v.Expr, "Kind"), token.EQL, ir.Global{Pkg: runtimePath, Name: name, T: kindType})
}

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
	case v.Kinds.Within(queue):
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
