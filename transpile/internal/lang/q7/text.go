package q7

import (
	"slices"
	"strings"
	"unicode/utf8"

	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
)

// The lowerings of instructions on strings, and of printing.

func (c *compiler) joinText(x, o flow.Value) { c.setX(c.concatenate(x, o)) }

func (c *compiler) removeText(x, o flow.Value) {
	c.set(text, textRemove.Call(c.machine, x.Expr, c.asString(o), c.Pos()))
}

// copiesLength is how many bytes of copies are made ahead of a short constant that * repeats.
const copiesLength = 128

func (c *compiler) repeatText(x, o flow.Value) {
	repeated, count := withCountLast(x, o)
	literal, isLiteral := c.strings[repeated.Expr]
	n, isConst := count.Expr.(ir.Const)
	if isLiteral && isConst && n.N <= int64(c.options.Limit(maxFolded)/max(len(literal), 1)) {
		c.setX(c.stringValue(strings.Repeat(literal, int(max(n.N, 0)))))
		return
	}
	if literal == "" || 2*len(literal) > copiesLength {
		c.set(text, rtRepeatText.Call(c.Process, c.asString(repeated), count.Expr, c.Pos()))
		return
	}
	copies := c.repeatedData(literal, copiesLength/len(literal))
	c.set(text, rtRepeatFrom.Call(c.Process, copies, ir.IntOf(ir.Int, int64(len(literal))), count.Expr, c.Pos()))
	c.pieces[c.x().Expr] = []piece{c.Let(valueText.Call(c.x().Expr))}
}

// withCountLast orders the operands of * so that the INT comes last.
func withCountLast(x, o flow.Value) (repeated, count flow.Value) {
	if x.Kinds == integer {
		return o, x
	}
	return x, o
}

func (c *compiler) parseInt(x, _ flow.Value) { c.set(integer, rtParseInt.Call(c.asString(x), c.Pos())) }

func (c *compiler) character(x, _ flow.Value) {
	if n, ok := x.Expr.(ir.Const); ok && n.N == int64(rune(n.N)) && utf8.ValidRune(rune(n.N)) {
		c.setX(c.stringValue(string(rune(n.N))))
		return
	}
	r := c.Let(rtCodePoint.Call(x.Expr, c.Pos()))
	made := rtCharacter.Call(c.Process, rtInt.Call(ir.Convert(ir.Int64, r)), c.Pos())
	made.Effect = ir.Reads // it cannot fail any more
	c.set(text, made)
	c.pieces[c.x().Expr] = []piece{r}
}

func (c *compiler) pushCodePoints(x, _ flow.Value) {
	for _, p := range slices.Backward(c.piecesOf(x)) {
		switch p.Type() {
		case ir.Int32:
			c.push(c.Define(integerType, ir.Convert(ir.Int64, p)))
		case ir.Int64:
			c.Do(stackPushDigits.Call(c.spill(integer), p, c.Pos()))
		case ir.String:
			c.Do(stackPushCodePoints.Call(c.spill(integer), p, c.Pos()))
		default:
			c.Do(stackPushCodePoints.Call(c.spill(integer), valueText.Call(p), c.Pos()))
		}
	}
}

// fill lowers f. With a constant format that is a row of joins, once it is known where the values come from.
func (c *compiler) fill(x, o flow.Value) {
	format, isLiteral := c.strings[x.Expr]
	between := strings.Split(format, runtime.Placeholder)
	fromQueue := c.y().Kinds.Within(queue)
	if !isLiteral || c.y().Kinds&queue != 0 && !fromQueue || 2*len(between) > c.options.Limit(maxPieces) {
		c.anyFill(x, o, text)
		return
	}
	values := make([]flow.Value, len(between)-1)
	for i := range values {
		if fromQueue {
			values[i] = c.take(c.y())
		} else {
			values[i] = c.pop()
		}
		if !c.Reachable() {
			return
		}
	}
	filled := c.stringValue(between[0])
	for i, v := range values {
		filled = c.concatenate(c.concatenate(filled, v), c.stringValue(between[i+1]))
	}
	c.setX(filled)
}

// printing returns the lowering of p, P, q or Q.
func printing(quoted, line bool) lowering {
	return func(c *compiler, x, _ flow.Value) { c.print(x, quoted, line) }
}

func (c *compiler) print(v flow.Value, quoted, line bool) {
	var quote, end string
	if quoted {
		quote = `"`
	}
	if line {
		end = "\n"
	}
	if !hasOneType(v.Kinds) {
		c.printAny(v, quoted)
		c.printConstant(end)
		return
	}
	pieces := c.piecesOf(v) // which may fail, before anything is printed
	c.printConstant(quote)
	for _, p := range pieces {
		c.printPiece(p)
	}
	c.printConstant(quote + end)
}

func (c *compiler) printPiece(p piece) {
	switch p.Type() {
	case ir.Int32:
		c.Do(rtPrintCharacter.Call(c.Process, ir.Convert(ir.Int64, p), c.Pos()))
	case ir.Int64:
		c.Do(prim.PrintInt.Call(c.Process, p))
	case ir.String:
		c.Do(prim.Print.Call(c.Process, p))
	default:
		c.Do(prim.Print.Call(c.Process, valueText.Call(p)))
	}
}

func (c *compiler) printConstant(s string) {
	switch len(s) {
	case 0:
	case 1:
		c.Do(prim.PrintByte.Call(c.Process, ir.IntOf(ir.Byte, int64(s[0]))))
	default:
		c.Do(prim.Print.Call(c.Process, ir.StringOf(s)))
	}
}

func (c *compiler) newline(_, _ flow.Value) { c.printConstant("\n") }

func (c *compiler) printAll(_, _ flow.Value) {
	c.Do(stackPrintAll.Call(c.spill(0), c.Pos()))
	c.Stacks[c.Cursor].Below.Kinds = 0
}
