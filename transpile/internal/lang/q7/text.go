package q7

import (
	"strings"

	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// immutable values print alike at any time, and printing them cannot fail.
const immutable = null | number | boolean | text

// A fusion lowers a use of a string that has just been built, from the string's parts.
type fusion struct {
	of    ir.Expr
	lower func()
}

// buildText sets x to the string that a call makes. If the next instruction is
// fused, the call is dead code unless x is used again.
func (c *compiler) buildText(call *ir.Op, fuse bool, lowerNext func()) {
	if fuse {
		call.Effect = ir.Reads
	}
	if c.set(text, call); fuse {
		c.fused = fusion{c.x().Expr, lowerNext}
	}
}

// lowerFused lowers the current instruction on v if it is fused, and reports whether it is.
func (c *compiler) lowerFused(v flow.Value) bool {
	f := c.fused
	if c.fused = (fusion{}); f.of == v.Expr {
		f.lower()
	}
	return f.of == v.Expr
}

func (c *compiler) printsNext(parts types.Kinds) bool {
	return (c.next == 'p' || c.next == 'P') && parts.Within(immutable)
}

// isPiece guesses that a string is added to another, and does not itself grow.
func (c *compiler) isPiece(v flow.Value) bool {
	_, isLiteral := c.strings[v.Expr]
	return isLiteral || v.Expr == c.lastCharacter
}

func (c *compiler) appendText(x, o flow.Value) {
	function := "Append"
	if x.Kinds == text && o.Kinds == text && c.isPiece(x) && !c.isPiece(o) {
		function = "Prepend"
	}
	call := ir.Call(ir.Writes, valueType, runtimePath, function, c.Process, x.Expr, c.box(o), c.Pos())
	switch c.Learn(&c.built, x.Kinds&code); {
	case x.Kinds != text:
		c.set(x.Kinds, call)
	case c.next == 'K' && o.Kinds == integer:
		c.buildText(call, true, func() {
			c.Do(ir.Method(ir.Writes, nothing, c.spill(integer), "PushDigits", o.Expr, c.Pos()))
			c.pushCodePoints(x, o)
		})
	default:
		c.buildText(call, c.printsNext(o.Kinds), func() {
			c.print(x, false)
			c.print(o, false)
		})
	}
}

func (c *compiler) character(x, _ flow.Value) {
	at := c.Pos()
	c.buildText(ir.Call(ir.Writes, valueType, runtimePath, "Character", c.Process, c.box(x), at), c.printsNext(x.Kinds), func() {
		c.Do(ir.Call(ir.Writes, nothing, runtimePath, "PrintCharacter", c.Process, x.Expr, at))
	})
	c.lastCharacter = c.x().Expr
}

func (c *compiler) pushCodePoints(x, _ flow.Value) {
	if !c.lowerFused(x) && c.asString(x) != ir.StringOf("") {
		c.Do(ir.Method(ir.Writes, nothing, c.spill(integer), "PushCodePoints", c.asString(x), c.Pos()))
	}
}

// fill takes the values for a literal format from the slots that the compiler holds.
func (c *compiler) fill(x, o flow.Value) {
	format, isLiteral := c.strings[x.Expr]
	pieces := strings.Split(format, runtime.Placeholder)
	if !isLiteral || c.y().Kinds&queue != 0 || len(pieces)-1 > dataRun {
		c.anyFill(x, o, text)
		return
	}
	args := []ir.Expr{c.Process, ir.StringOf(format), c.Pos()}
	var values []flow.Value
	var kinds types.Kinds
	for range pieces[1:] {
		v, ok := c.pop()
		if !ok {
			return
		}
		args, values, kinds = append(args, c.box(v)), append(values, v), kinds|v.Kinds
	}
	c.buildText(ir.Call(ir.Writes, valueType, runtimePath, "FillWith", args...), c.printsNext(kinds), func() {
		for i, piece := range pieces {
			if piece != "" {
				c.output(prim.Print, ir.StringOf(piece))
			}
			if i < len(values) {
				c.print(values[i], false)
			}
		}
	})
}
