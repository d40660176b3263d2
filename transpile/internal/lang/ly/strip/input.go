package ly

import (
	"unicode/utf8"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// input returns the caller to hand to the runtime, which is nil outside a
// function, and the type that reading a number gives.
func (c *compiler) input() (caller ir.Expr, read types.Type) {
	if c.level == 0 {
		return ir.Zero(stackType), anyInteger
	}
	c.spill(c.caller)
	return c.pointers[c.caller], c.below(c.caller).Join(zero)
}

// implicit reads a number, or gives 0.
func (c *compiler) implicit() flow.Value {
	if c.level > 0 {
		if v, held := c.Pop(c.caller); held {
			return v
		}
		if c.below(c.caller) == nothing {
			return constant(0)
		}
	}
	caller, read := c.input()
	return c.unboxed(read, c.runtime(valueType, "Implicit", caller))
}

func (c *compiler) readNumber(operands) flow.Value {
	if c.level > 0 {
		return c.implicit()
	}
	return c.Define(anyInteger, c.runtime(intType, "ReadNumber"))
}

func (c *compiler) readLine(operands) { c.pushInMemory(integersIn(codePoints), "ReadLine") }

func (c *compiler) readText() {
	caller, _ := c.input()
	c.pushInMemory(integersIn(codePoints), "ReadText", caller)
}

func (c *compiler) readLines() {
	caller, read := c.input()
	c.pushInMemory(read, "ReadLines", caller)
}

func (c *compiler) readAll(operands) {
	if c.Compat {
		c.readLines()
		return
	}
	caller, read := c.input()
	c.pushInMemory(read, "ReadWords", caller)
}

func (c *compiler) sleep(o operands) { c.Do(c.runtime(ir.Type{}, "Sleep", c.boxed(o.x))) }

func (c *compiler) print(method *ir.Routine, what ir.Expr) {
	c.Do(method.Call(c.Process, what))
}

func (c *compiler) printNumber(o operands) {
	switch {
	case c.level > 0:
		c.Push(c.caller, o.x)
	case isInt64(o.x.Type):
		c.print(prim.PrintInt, o.x.Expr)
	default:
		c.Do(c.runtime(ir.Type{}, "PrintNumber", c.boxed(o.x)))
	}
}

func (c *compiler) printCharacter(o operands) {
	_, known := constantOf(o.x)
	character, valid := characterOf(o.x)
	ascii := integerIn(o.x.Type, types.Between(0, utf8.RuneSelf-1))
	switch {
	case !overlaps(o.x.Range, codePoints) || known && !valid:
		c.fail("the number is not the code of a character")
	case c.level > 0 && (valid || ascii):
		c.Push(c.caller, o.x)
	case c.level > 0:
		c.Push(c.caller, c.bounded(codePoints, c.checked(ir.Int64, "CodePoint", c.boxed(o.x))))
	case ascii:
		c.print(prim.PrintByte, ir.Convert(ir.Byte, o.x.Expr))
	case valid:
		c.print(prim.Print, ir.StringOf(string(character)))
	default:
		c.Do(c.runtime(ir.Type{}, "PrintCharacter", c.boxed(o.x)))
	}
}

// characterOf returns the character whose code is the constant v, if there is one.
func characterOf(v flow.Value) (r rune, ok bool) {
	n, ok := constantOf(v)
	return rune(n), ok && n == int64(rune(n)) && utf8.ValidRune(rune(n))
}

// Rule "text": constant characters are printed as one string.
func (c *compiler) printCharacters(operands) {
	if c.below(c.current()) != nothing {
		caller, _ := c.input()
		if c.do(c.current(), "PrintCharacters", caller); c.level > 0 {
			c.stored(c.caller, integersIn(codePoints))
		}
	}
	held := c.held()
	c.Stacks[c.current()] = flow.Stack{}
	var text []rune
	flush := func() {
		if len(text) > 0 {
			c.print(prim.Print, ir.StringOf(string(text)))
		}
		text = nil
	}
	for _, v := range held {
		if r, ok := characterOf(v); ok && c.level == 0 {
			text = append(text, r)
			continue
		}
		flush()
		if c.printCharacter(operands{x: v}); !c.Reachable() {
			return
		}
	}
	flush()
}

func (c *compiler) printNumbers(operands) {
	switch {
	case c.level > 0:
		c.copyAll(c.caller, c.current())
		c.clear(c.current())
	case c.Compat:
		c.printAll("\n")
	default:
		c.printAll(" ")
	}
}

// printAll empties the current stack onto standard output.
func (c *compiler) printAll(separator string) {
	if c.allHeld() {
		for i, v := range c.held() {
			if i > 0 {
				c.print(prim.Print, ir.StringOf(separator))
			}
			c.printNumber(operands{x: v})
		}
	} else {
		c.pushInMemory(nothing, "PrintNumbers", ir.StringOf(separator))
	}
	c.Stacks[c.current()] = flow.Stack{}
}
