package lower

import (
	"math"
	"strings"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/describe"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/prim"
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
		return flow.ValueOf(lattice.Float, ir.FloatOf(n.Float))
	case syntax.Integer:
		if small, ok := ints.Constant(); ok {
			return abi.Constant(small)
		}
		return c.Unbox(lattice.IntIn(ints), c.Kept(abi.Data, asData(n)))
	case syntax.Integers:
		if !ints.Fits() {
			t := lattice.ArrayOf(lattice.IntIn(ints), types.Exactly(int64(len(n.Ints))))
			return c.Unbox(t, c.Kept(abi.Data, asData(n)))
		}
		small := make([]int64, len(n.Ints))
		for i, element := range n.Ints {
			small[i] = element.Int64()
		}
		return c.Ints(small)
	}
	return c.Text(n.Text)
}

// asData writes an integer or a crammed array in the form of the input.
func asData(n *syntax.Node) string {
	numerals := make([]string, len(n.Ints))
	for i, element := range n.Ints {
		numerals[i] = describe.Numeral(element)
	}
	if n.Kind == syntax.Integer {
		return numerals[0]
	}
	return "[" + strings.Join(numerals, " ") + "]"
}

// deliver pushes or prints a literal, as its ending says.
func (c *compiler) deliver(v flow.Value, ending syntax.Ending) {
	if ending == syntax.Printed || ending == syntax.Shown {
		c.print(v, ending == syntax.Shown)
	}
	if ending != syntax.Printed {
		c.PushMain(v)
	}
}

func (c *compiler) print(v flow.Value, line bool) {
	c.Effects.Writes++
	c.Registers[regPrinted] = flow.Value{Type: lattice.TruthValue, Expr: ir.BoolOf(true)}
	if !lattice.LeavesOf(v.Type).Within(lattice.AnyChar) && c.LoopDepth > 0 {
		c.Evidence.Odd(c.At, meaning.Unusual)
	}
	text, known := c.printedText(v)
	v = c.Materialise(v)
	switch {
	case known:
		c.Do(c.Call(abi.PrintText, text))
		if line {
			c.Do(c.CallFunc(runtime.PrintLineEnd))
		}
	case line:
		c.Do(c.Call(meaning.Of(runtime.PrintLine).Routine, abi.Convert(v.Expr, abi.ValueType)).With(prim.Borrows))
	default:
		c.Do(c.Call(meaning.Of(runtime.Print).Routine, abi.Convert(v.Expr, abi.ValueType)).With(prim.Borrows))
	}
}

// printedText returns how a string literal prints, if v is one.
func (c *compiler) printedText(v flow.Value) (text ir.Expr, known bool) {
	literal, known := c.TextOf(v)
	return ir.StringOf(strings.ReplaceAll(literal, "\x00", " ")), known
}

func (c *compiler) template(n *syntax.Node) {
	c.Effects.Writes++
	chars, elem := c.NewBuilder(abi.Int(0)), lattice.ASCIIChar
	for i := range n.Body {
		piece := &n.Body[i]
		if piece.Kind == syntax.String {
			if piece.Text != "" {
				text := c.Text(piece.Text)
				elem = elem.Join(lattice.ElemOf(text.Type))
				c.Do(abi.Extend.Call(chars, text.Expr))
			}
			continue
		}
		c.callCode(c.holeCode(piece))
		if !c.Reachable() {
			return
		}
		v, ok := c.pop()
		if !ok {
			return
		}
		elem = elem.Join(meaning.Chars(v.Type))
		if v.Kinds&lattice.Block != 0 {
			elem = lattice.AnyChar
		}
		c.Do(abi.Extend.Call(chars, c.Call(abi.Piece, abi.Convert(v.Expr, abi.ValueType))))
	}
	v := c.Built(chars, lattice.ListOf(elem))
	if n.Ending == syntax.CrammedArray || n.Ending == syntax.CrammedNumber {
		single := ir.BoolOf(n.Ending == syntax.CrammedNumber)
		v = c.Define(lattice.ListOf(lattice.AnyInteger), c.Call(abi.Uncram, v.Expr, single))
	}
	if n.Ending == syntax.CrammedNumber {
		v = c.ElementAt(v, abi.Constant(0))
	}
	c.deliver(v, n.Ending)
}
