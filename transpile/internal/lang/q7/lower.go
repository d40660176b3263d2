package q7

import (
	"go/token"
	"strconv"

	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The lowerings of single meanings, for operands that are known to fit them.

func (c *compiler) copyToY(x, _ flow.Value)    { c.Registers[regY] = x }
func (c *compiler) copyFromY(_, _ flow.Value)  { c.setX(c.y()) }
func (c *compiler) exchange(x, _ flow.Value)   { c.Registers[regX], c.Registers[regY] = c.y(), x }
func (c *compiler) pushX(x, _ flow.Value)      { c.push(x) }
func (c *compiler) takePopped(_, o flow.Value) { c.setX(o) }

func (c *compiler) popX(_, _ flow.Value) {
	if v, ok := c.pop(); ok {
		c.setX(v)
	}
}

func (c *compiler) peek(_, _ flow.Value) {
	if v, ok := c.pop(); ok {
		c.push(v)
		c.setX(v)
	}
}

func (c *compiler) duplicate(_, _ flow.Value) {
	if v, ok := c.pop(); ok {
		c.push(v)
		c.push(v)
	}
}

func (c *compiler) size(_, _ flow.Value) {
	c.Expose(c.Cursor)
	stack := c.Stacks[c.Cursor]
	size := ir.Expr(intOf(int64(len(stack.Top))))
	if stack.Below.Kinds != 0 {
		size = ir.Binary(ir.Method(ir.Reads, ir.Int64, c.stack(c.Cursor), "Len"), token.ADD, size)
	}
	c.set(integer, size)
}

func selectBy(steps int) lowering {
	return func(c *compiler, _, _ flow.Value) { c.Cursor = (c.Cursor + steps) % len(c.Stacks) }
}

func onInts(op token.Token) lowering {
	return func(c *compiler, x, o flow.Value) {
		right := asInt(o)
		_, isConst := right.(ir.Const)
		switch divides := op == token.QUO || op == token.REM; {
		case divides && right == intOf(0):
			c.fail(runtime.DivisionByZero)
			return
		case divides && !isConst:
			right = c.Let(ir.Call(ir.Writes, ir.Int64, runtimePath, "Divisor", right, c.Pos()))
		}
		c.set(integer, ir.Binary(asInt(x), op, right))
	}
}

func onFloats(op token.Token) lowering {
	return func(c *compiler, x, o flow.Value) { c.set(float, ir.Binary(asFloat(x), op, asFloat(o))) }
}

func onBools(op token.Token) lowering {
	return func(c *compiler, x, o flow.Value) { c.set(boolean, ir.Binary(x.Expr, op, o.Expr)) }
}

func (c *compiler) floatRemainder(x, o flow.Value) {
	c.set(float, ir.Call(ir.Pure, ir.Float64, numPath, "ModFloat", asFloat(x), asFloat(o)))
}

func (c *compiler) equal(x, o flow.Value) {
	switch {
	case x.Kinds == o.Kinds && (x.Kinds == integer || x.Kinds == float || x.Kinds == boolean):
		c.set(boolean, ir.Binary(x.Expr, token.EQL, o.Expr))
	case x.Kinds == text && o.Kinds == text:
		c.set(boolean, ir.Binary(c.asString(x), token.EQL, c.asString(o)))
	case x.Kinds&o.Kinds == 0 && (x.Kinds&queue == 0 || o.Kinds&queue == 0) && !mixesNumbers(x.Kinds, o.Kinds):
		c.set(boolean, ir.BoolOf(false))
	default:
		c.noteOperands(x, o)
		c.guard(c.instructions['='], x, o, func() { c.anyEqual(x, o, boolean) })
	}
}

// mixesNumbers reports whether one operand may be an INT and the other a FLOAT.
func mixesNumbers(x, o types.Kinds) bool {
	return x&integer != 0 && o&float != 0 || x&float != 0 && o&integer != 0
}

func (c *compiler) toBool(x, _ flow.Value)     { c.set(boolean, c.truth(x)) }
func (c *compiler) not(x, _ flow.Value)        { c.set(boolean, ir.Not(c.truth(x))) }
func (c *compiler) complement(x, _ flow.Value) { c.set(integer, ir.Unary(token.XOR, x.Expr)) }
func (c *compiler) boolToInt(x, _ flow.Value)  { c.set(integer, asInt(x)) }

func (c *compiler) truncate(x, _ flow.Value) {
	c.set(integer, ir.Call(ir.Pure, ir.Int64, runtimePath, "Truncate", x.Expr))
}

func (c *compiler) squareRoot(x, _ flow.Value) {
	c.set(float, ir.Call(ir.Pure, ir.Float64, "math", "Sqrt", asFloat(x)))
}

func (c *compiler) typeID(x, _ flow.Value) {
	if len(each(x.Kinds)) == 1 {
		c.set(integer, intOf(int64(runtimeKind(x.Kinds))))
	} else {
		c.set(integer, ir.Convert(ir.Int64, ir.Method(ir.Pure, kindType, x.Expr, "Kind")))
	}
}

// fromRuntime returns the lowering that sets x to what a function of the
// process and the position returns.
func fromRuntime(kinds types.Kinds, name string) lowering {
	return func(c *compiler, _, _ flow.Value) {
		c.set(kinds, ir.Call(ir.Writes, c.GoType(types.Of(kinds)), runtimePath, name, c.Process, c.Pos()))
	}
}

func (c *compiler) date(_, _ flow.Value) {
	c.set(integer, ir.Call(ir.Writes, ir.Int64, runtimePath, "Date"))
}

func (c *compiler) elapsed(_, _ flow.Value) {
	c.set(integer, ir.Method(ir.Writes, ir.Int64, c.machine, "Elapsed"))
}

func printing(quoted, line bool) lowering {
	return func(c *compiler, x, _ flow.Value) {
		if !quoted {
			c.print(x, line)
			return
		}
		c.Do(ir.Call(ir.Writes, nothing, runtimePath, "PrintQuoted", c.Process, c.box(x), c.Pos()))
		if line {
			c.newline(x, x)
		}
	}
}

func (c *compiler) print(v flow.Value, line bool) {
	known, isKnown := c.printed(v)
	switch {
	case c.lowerFused(v):
	case isKnown && line:
		c.output(prim.Print, ir.StringOf(known+"\n"))
		return
	case isKnown:
		c.output(prim.Print, ir.StringOf(known))
	case v.Kinds == integer:
		c.output(prim.PrintInt, v.Expr)
	case v.Kinds == text:
		c.output(prim.Print, c.asString(v))
	default:
		c.noteOperands(v, flow.Value{})
		c.Do(ir.Call(ir.Writes, nothing, runtimePath, "Print", c.Process, c.box(v), c.Pos()))
	}
	if line {
		c.newline(v, v)
	}
}

// printed returns how a value prints, if it is a constant.
func (c *compiler) printed(v flow.Value) (string, bool) {
	constant, isConst := v.Expr.(ir.Const)
	switch {
	case v.Kinds == null:
		return "null", true
	case !isConst:
		literal, ok := c.strings[v.Expr]
		return literal, ok
	case v.Kinds == integer:
		return strconv.FormatInt(constant.N, 10), true
	case v.Kinds == float:
		return runtime.FormatFloat(constant.Float()), true
	}
	return strconv.FormatBool(constant.N != 0), true
}

func (c *compiler) output(method *ir.Routine, e ir.Expr) {
	c.Do(method.Call(c.Process, e))
}

func (c *compiler) newline(_, _ flow.Value) { c.output(prim.PrintByte, ir.IntOf(ir.Byte, '\n')) }

func (c *compiler) printAll(_, _ flow.Value) {
	c.Do(ir.Method(ir.Writes, nothing, c.spill(0), "PrintAll", c.Pos()))
	c.Stacks[c.Cursor].Below.Kinds = 0
}
