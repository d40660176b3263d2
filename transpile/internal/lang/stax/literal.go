package stax

import (
	"math/big"
	"strings"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

func (c *compiler) literal(n *syntax.Node) flow.Value {
	switch n.Kind {
	case syntax.Float:
		return flow.ValueOf(float, ir.FloatOf(n.Float))
	case syntax.Integer:
		if n.Ints[0].IsInt64() {
			return constantOf(n.Ints[0].Int64())
		}
		return c.unbox(large, c.kept(valueType, "Data", asData(n)))
	case syntax.Integers:
		var held types.Kinds
		for _, element := range n.Ints {
			if element.IsInt64() {
				held |= constantOf(element.Int64()).Kinds
			} else {
				held |= large
			}
		}
		return c.unbox(max(arrayOf(held), empty), c.kept(valueType, "Data", asData(n)))
	}
	return c.text(n.Text)
}

// asData writes an integer or a crammed array in the form of the input.
func asData(n *syntax.Node) string {
	numerals := make([]string, len(n.Ints))
	for i, element := range n.Ints {
		numerals[i] = numeral(element)
	}
	if n.Kind == syntax.Integer {
		return numerals[0]
	}
	return "[" + strings.Join(numerals, " ") + "]"
}

// numeral writes a long integer in hexadecimal, which takes linear time.
func numeral(n *big.Int) string {
	if n.BitLen() <= 1<<12 {
		return n.String()
	}
	return strings.Replace("0x"+n.Text(16), "0x-", "-0x", 1)
}

func (c *compiler) text(s string) (v flow.Value) {
	switch {
	case s == "":
		return c.Define(types.Of(empty), c.runtimeCall(ir.Pure, arrayType, "Empty"))
	case c.outermost && c.loops == 0:
		v = c.Define(types.Of(ofTiny), c.runtimeCall(ir.Reads, arrayType, "Text", ir.StringOf(s)))
	default:
		v = c.Define(types.Of(ofTiny), c.kept(arrayType, "Literal", s))
	}
	c.texts[v.Expr] = s
	return v
}

// kept returns a call that makes a literal once in a run.
func (c *compiler) kept(result ir.Type, maker, text string) ir.Expr {
	return c.runtimeCall(ir.Reads, result, maker, ir.IntOf(ir.Int, c.slot(maker, text)), ir.StringOf(text))
}

func (c *compiler) slot(maker, text string) int64 {
	if _, ok := c.slots[maker+text]; !ok {
		c.slots[maker+text] = int64(len(c.slots))
	}
	return c.slots[maker+text]
}

// deliver pushes or prints a literal, as its ending says.
func (c *compiler) deliver(v flow.Value, ending syntax.Ending) {
	if ending == syntax.Printed || ending == syntax.Shown {
		c.print(v, ending == syntax.Shown)
	}
	if ending != syntax.Printed {
		c.push(v)
	}
}

func (c *compiler) print(v flow.Value, line bool) {
	c.watch.noise++
	c.Registers[regPrinted] = flow.ValueOf(truth, ir.BoolOf(true))
	text, known := c.printedText(v)
	switch {
	case known:
		c.Do(c.runtimeCall(ir.Writes, nothing, "PrintText", text))
		if line {
			c.Do(c.runtimeCall(ir.Writes, nothing, "PrintLineEnd"))
		}
	case line:
		c.Do(c.runtimeCall(ir.Writes, nothing, "PrintLine", convert(v.Expr, valueType)))
	default:
		c.Do(c.runtimeCall(ir.Writes, nothing, "Print", convert(v.Expr, valueType)))
	}
}

// printedText returns how a string literal prints, if v is one.
func (c *compiler) printedText(v flow.Value) (text ir.Expr, known bool) {
	literal, known := c.texts[v.Expr]
	return ir.StringOf(strings.ReplaceAll(literal, "\x00", " ")), known
}

func (c *compiler) template(n *syntax.Node) {
	c.watch.noise++
	chars := c.newBuilder(intOf(0))
	for i := range n.Body {
		piece := &n.Body[i]
		if piece.Kind == syntax.String {
			if piece.Text != "" {
				c.Do(ir.Method(ir.Writes, nothing, chars, "Extend", c.text(piece.Text).Expr))
			}
			continue
		}
		if c.callCode(c.holeCode(piece)); !c.Reachable() {
			return
		}
		v, ok := c.pop()
		if !ok {
			return
		}
		c.Do(ir.Method(ir.Writes, nothing, chars, "Extend", c.runtimeCall(ir.Writes, arrayType, "Piece", convert(v.Expr, valueType))))
	}
	v := c.built(chars, empty|ofTiny)
	if n.Ending == syntax.CrammedArray || n.Ending == syntax.CrammedNumber {
		v = c.Define(types.Of(listOf(integer)), c.runtimeCall(ir.Writes, arrayType, "Uncram", v.Expr, ir.BoolOf(n.Ending == syntax.CrammedNumber)))
	}
	if n.Ending == syntax.CrammedNumber {
		v = c.elementAt(v, intOf(0))
	}
	c.deliver(v, n.Ending)
}

func (c *compiler) newBuilder(about ir.Expr) ir.Expr {
	return c.Let(c.runtimeCall(ir.Reads, builderType, "NewBuilder", about))
}

func (c *compiler) add(builder ir.Expr, v flow.Value) {
	c.Do(ir.Method(ir.Writes, nothing, builder, "Add", c.box(v)))
}

func (c *compiler) built(builder ir.Expr, kinds types.Kinds) flow.Value {
	return c.Define(types.Of(kinds), ir.Method(ir.Writes, arrayType, builder, "Array"))
}
