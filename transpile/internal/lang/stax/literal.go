package stax

import (
	"math"
	"math/big"
	"strings"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

func (c *compiler) literal(n *syntax.Node) flow.Value {
	var ints types.Interval
	for _, element := range n.Ints {
		switch {
		case element.IsInt64():
			ints = ints.Join(types.Exactly(element.Int64()))
		case element.Sign() < 0:
			ints = ints.Join(types.AtMost(math.MinInt64))
		default:
			ints = ints.Join(types.AtLeast(math.MaxInt64))
		}
	}
	switch n.Kind {
	case syntax.Float:
		return flow.ValueOf(float, ir.FloatOf(n.Float))
	case syntax.Integer:
		if small, ok := ints.Constant(); ok {
			return constantOf(small)
		}
		return c.unbox(intIn(ints), c.kept(valueType, "Data", asData(n)))
	case syntax.Integers:
		return c.unbox(arrayOf(intIn(ints), types.Exactly(int64(len(n.Ints)))), c.kept(valueType, "Data", asData(n)))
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
	elem, length := bottom, int64(0)
	for _, r := range s {
		elem, length = elem.Join(constantOf(int64(r)).Type), length+1
	}
	switch t := arrayOf(elem, types.Exactly(length)); {
	case s == "":
		return c.list()
	case c.outermost && c.loopDepth == 0:
		v = c.Define(t, c.quickCall(ir.Reads, arrayType, "Text", ir.StringOf(s)))
	default:
		v = c.regions.cheap(c.Define(t, c.kept(arrayType, "Literal", s)))
	}
	if c.texts[v.Expr] = s; length == 1 {
		c.virtuals[v.Expr] = &virtual{parts: []flow.Value{constantOf(elem.Range.Low())}}
	}
	return v
}

// kept returns a call that makes a literal once in a run.
func (c *compiler) kept(result ir.Type, maker, text string) ir.Expr {
	return c.quickCall(ir.Reads, result, maker, ir.IntOf(ir.Int, c.slot(maker, text)), ir.StringOf(text))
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
	c.effects.writes++
	c.Registers[regPrinted] = flow.Value{Type: truthValue, Expr: ir.BoolOf(true)}
	if !leavesOf(v.Type).Within(anyChar) && c.loopDepth > 0 {
		c.evidence.odd(c.At)
	}
	text, known := c.printedText(v)
	switch {
	case known:
		c.Do(c.runtimeCall(ir.Writes, nothing, "PrintText", text))
		if line {
			c.Do(c.runtimeCall(ir.Writes, nothing, "PrintLineEnd"))
		}
	case line:
		c.Do(c.runtimeCall(ir.Writes, nothing, "PrintLine", convert(v.Expr, valueType)).With(borrowing))
	default:
		c.Do(c.runtimeCall(ir.Writes, nothing, "Print", convert(v.Expr, valueType)).With(borrowing))
	}
}

// printedText returns how a string literal prints, if v is one.
func (c *compiler) printedText(v flow.Value) (text ir.Expr, known bool) {
	literal, known := c.texts[v.Expr]
	return ir.StringOf(strings.ReplaceAll(literal, "\x00", " ")), known
}

func (c *compiler) template(n *syntax.Node) {
	c.effects.writes++
	chars, elem := c.newBuilder(intOf(0)), asciiChar
	for i := range n.Body {
		piece := &n.Body[i]
		if piece.Kind == syntax.String {
			if piece.Text != "" {
				text := c.text(piece.Text)
				elem = elem.Join(elemOf(text.Type))
				c.Do(ir.Method(ir.Writes, nothing, chars, "Extend", text.Expr))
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
		if elem = elem.Join(givenOf(v).chars()); v.Kinds&block != 0 {
			elem = anyChar
		}
		c.Do(ir.Method(ir.Writes, nothing, chars, "Extend", c.runtimeCall(ir.Writes, arrayType, "Piece", convert(v.Expr, valueType))))
	}
	v := c.built(chars, listOf(elem))
	if n.Ending == syntax.CrammedArray || n.Ending == syntax.CrammedNumber {
		v = c.Define(listOf(anyInteger), c.runtimeCall(ir.Writes, arrayType, "Uncram", v.Expr, ir.BoolOf(n.Ending == syntax.CrammedNumber)))
	}
	if n.Ending == syntax.CrammedNumber {
		v = c.elementAt(v, constantOf(0))
	}
	c.deliver(v, n.Ending)
}
