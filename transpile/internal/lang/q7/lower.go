package q7

import (
	"go/token"

	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
)

// The lowerings of single meanings, for operands that are known to fit them.

func (c *compiler) copyToY(x, _ flow.Value)    { c.Registers[regY] = x }
func (c *compiler) copyFromY(_, _ flow.Value)  { c.setX(c.y()) }
func (c *compiler) exchange(x, _ flow.Value)   { c.Registers[regX], c.Registers[regY] = c.y(), x }
func (c *compiler) pushX(x, _ flow.Value)      { c.push(x) }
func (c *compiler) takePopped(_, o flow.Value) { c.setX(o) }

func (c *compiler) popX(_, _ flow.Value) {
	v := c.pop()
	if c.Reachable() {
		c.setX(v)
	}
}

func (c *compiler) peek(_, _ flow.Value) {
	v := c.top()
	if c.Reachable() {
		c.setX(v)
	}
}

func (c *compiler) duplicate(_, _ flow.Value) {
	v := c.top()
	if c.Reachable() {
		c.push(v)
	}
}

func (c *compiler) size(_, _ flow.Value) {
	c.Expose(c.Cursor)
	stack := c.Stacks[c.Cursor]
	size := ir.Expr(intOf(int64(len(stack.Top))))
	if stack.Below.Kinds != 0 {
		size = ir.Binary(stackLen.Call(c.stack(c.Cursor)), token.ADD, size)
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
			right = c.Let(rtDivisor.Call(right, c.Pos()))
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
	c.set(float, prim.ModFloat.Call(asFloat(x), asFloat(o)))
}

func (c *compiler) toBool(x, _ flow.Value)     { c.set(boolean, c.truth(x)) }
func (c *compiler) not(x, _ flow.Value)        { c.set(boolean, ir.Not(c.truth(x))) }
func (c *compiler) complement(x, _ flow.Value) { c.set(integer, ir.Unary(token.XOR, x.Expr)) }
func (c *compiler) boolToInt(x, _ flow.Value)  { c.set(integer, asInt(x)) }

func (c *compiler) truncate(x, _ flow.Value) {
	c.set(integer, rtTruncate.Call(x.Expr))
}

// onFloat returns the lowering that applies a function to x as a float.
func onFloat(function *ir.Routine) lowering {
	return func(c *compiler, x, _ flow.Value) { c.set(float, function.Call(asFloat(x))) }
}

func (c *compiler) typeID(x, _ flow.Value) {
	if hasOneType(x.Kinds) {
		c.set(integer, intOf(int64(runtimeKind(x.Kinds))))
	} else {
		c.set(integer, ir.Convert(ir.Int64, valueKind.Call(x.Expr)))
	}
}

func (c *compiler) isPrime(x, _ flow.Value) { c.set(boolean, rtPrime.Call(x.Expr, c.Pos())) }

func (c *compiler) randomInt(x, _ flow.Value)   { c.set(integer, rtRandomInt.Call(c.Process, x.Expr)) }
func (c *compiler) randomFloat(x, _ flow.Value) { c.set(float, rtRandomFloat.Call(c.Process, x.Expr)) }

func (c *compiler) randomFraction(_, _ flow.Value) {
	c.set(float, rtRandomFloat.Call(c.Process, ir.FloatOf(1)))
}

func (c *compiler) readString(_, _ flow.Value) {
	c.set(text, machineReadString.Call(c.machine, c.Pos()))
}
func (c *compiler) readInt(_, _ flow.Value)   { c.set(integer, rtReadInt.Call(c.Process, c.Pos())) }
func (c *compiler) readFloat(_, _ flow.Value) { c.set(float, rtReadFloat.Call(c.Process, c.Pos())) }
func (c *compiler) date(_, _ flow.Value)      { c.set(integer, rtDate.Call()) }
func (c *compiler) elapsed(_, _ flow.Value)   { c.set(integer, machineElapsed.Call(c.machine)) }
