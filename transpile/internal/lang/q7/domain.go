package q7

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

var integerType = types.Of(integer)

// An unboxing is how values of one type are held outside a Value.
type unboxing struct {
	box, unbox *ir.Routine
}

// unboxed returns how values of some kinds are held, unless that is in a Value.
func unboxed(kinds types.Kinds) (u unboxing, ok bool) {
	switch {
	case kinds == integer:
		return unboxing{rtInt, valueInt}, true
	case kinds == float:
		return unboxing{rtFloat, valueFloat}, true
	case kinds == boolean:
		return unboxing{rtBool, valueBool}, true
	case kinds.Within(queue):
		return unboxing{queueValue, valueQueue}, true
	}
	return u, false
}

// GoType implements [flow.Domain].
func (*compiler) GoType(t types.Type) ir.Type {
	if u, ok := unboxed(t.Kinds); ok {
		return u.unbox.Result
	}
	return valueType
}

// Convert implements [flow.Domain].
func (*compiler) Convert(v flow.Value, to types.Type) ir.Expr {
	if u, ok := unboxed(to.Kinds); ok {
		return u.unbox.Call(v.Expr)
	}
	u, _ := unboxed(v.Kinds)
	return u.box.Call(v.Expr)
}

// Static implements [flow.Domain].
func (c *compiler) Static(v flow.Value) bool {
	return c.blocks.byAtom[v.Expr] != nil
}

// dataRun is the length from which a run of constants is spilled as data.
const dataRun = 8

// Spill implements [flow.Domain].
func (c *compiler) Spill(stack int, values []flow.Value) {
	for len(values) > 0 {
		run := slices.IndexFunc(values, isVariable)
		if run < 0 {
			run = len(values)
		}
		if run < dataRun {
			run = 1
			c.Do(stackPush.Call(c.stack(stack), c.box(values[0]), c.Pos()))
		} else {
			c.spillData(stack, values[:run])
		}
		values = values[run:]
	}
}

func isVariable(v flow.Value) bool {
	_, ok := v.Expr.(*ir.Var)
	return ok
}

func (c *compiler) spillData(stack int, constants []flow.Value) {
	kinds, method := integer, stackPushInts
	if slices.ContainsFunc(constants, func(v flow.Value) bool { return v.Kinds != integer }) {
		kinds, method = anything, stackPushAll
	}
	elements := make([]ir.Expr, len(constants))
	for i, v := range constants {
		elements[i] = c.As(v, types.Of(kinds))
	}
	data := &ir.Data{Name: "values", Value: ir.List(c.GoType(types.Of(kinds)).Slice(), elements...)}
	c.Do(method.Call(c.stack(stack), data, c.Pos()))
}

// Recentre implements [flow.Domain].
func (c *compiler) Recentre() {
	for i := range c.Stacks {
		c.Expose(i)
	}
	c.Do(machineTurn.Call(c.machine, stackIndex(c.Cursor)))
	c.Stacks, c.Cursor = slices.Concat(c.Stacks[c.Cursor:], c.Stacks[:c.Cursor]), 0
}

// stack returns a stack in memory, to call a method of.
func (c *compiler) stack(i int) ir.Expr {
	return &ir.Op{Form: ir.FormIndex, Args: []ir.Expr{machineStacks.Call(c.machine), stackIndex(i)}, T: stackType}
}

func stackIndex(i int) ir.Const { return ir.IntOf(ir.Int, int64(i)) }

func (c *compiler) box(v flow.Value) ir.Expr { return c.As(v, types.Of(anything)) }

// hasKind tests whether a value is of one type.
func hasKind(v flow.Value, kind types.Kinds) ir.Expr {
	if v.Kinds&kind == 0 || v.Kinds.Within(kind) {
		return ir.BoolOf(v.Kinds.Within(kind))
	}
	name := map[types.Kinds]ir.Global{integer: kindInt, code: kindCode, queue: kindQueue}[kind]
	return ir.Binary(valueKind.Call(v.Expr), token.EQL, name)
}

// asFloat returns a number as a float64.
func asFloat(v flow.Value) ir.Expr {
	if v.Kinds == number {
		return valueFloat.Call(v.Expr)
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
		return rtBit.Call(v.Expr)
	}
	return valueInt.Call(v.Expr)
}

// asString returns a STRING, or the source of a CODE, as a Go string.
func (c *compiler) asString(v flow.Value) ir.Expr {
	if literal, ok := c.strings[v.Expr]; ok {
		return ir.StringOf(literal)
	}
	return valueText.Call(v.Expr)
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
		return ir.Binary(queueLen.Call(v.Expr), token.NEQ, ir.Zero(ir.Int))
	case v.Kinds == null, v.Kinds.Within(code | continuation):
		return ir.BoolOf(v.Kinds != null)
	case isLiteral:
		return ir.BoolOf(literal != "")
	case slices.ContainsFunc(c.pieces[v.Expr], isNeverEmpty):
		return ir.BoolOf(true)
	case v.Kinds.Within(null | integer | boolean | text):
		return valueBool.Call(v.Expr)
	}
	return valueTruthy.Call(v.Expr)
}
