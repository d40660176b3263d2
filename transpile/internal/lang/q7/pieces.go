package q7

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The compiler remembers the pieces that a STRING was put together from. Whatever can work on the pieces does:
// printing, K, a test, and adding the STRING to another. The calls that make it are then dead code.
//
//	Ns"n="+P    becomes    p.Print("n="); p.PrintInt(n)
//
// Where paths meet with different values, flow makes a new variable, which has no pieces but itself.

const (
	// maxPieces bounds the pieces of one STRING.
	maxPieces lang.Threshold = 20
	// maxFolded is the length of the longest STRING or CODE that is put together while compiling.
	maxFolded lang.Threshold = 1000
)

// A piece is an atom, whose Go type says how it reads: an int64 as its digits,
// an int32 as that character, a string as itself, and a Value as the STRING that it is.
type piece = ir.Expr

func isWhole(p piece) bool { return p.Type() == valueType }

// piecesOf returns the pieces of a value as it prints. That fails for a queue that holds itself.
func (c *compiler) piecesOf(v flow.Value) []piece {
	known, isKnown := c.printed(v)
	switch {
	case isKnown && known == "":
		return nil
	case isKnown:
		return []piece{ir.StringOf(known)}
	case c.pieces[v.Expr] != nil:
		return c.pieces[v.Expr]
	case v.Kinds == text, v.Kinds == integer:
		return []piece{v.Expr}
	case v.Kinds == float:
		return []piece{c.Let(rtFormatFloat.Call(v.Expr))}
	case v.Kinds == boolean:
		return []piece{c.Let(formatBool.Call(v.Expr))}
	}
	return []piece{c.Let(rtFormat.Call(c.Process, c.box(v), c.Pos()))}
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

// concatenate returns the STRING of what two values print as.
//
// A whole STRING may be long, so it is the one that grows, by the pieces of the other value.
func (c *compiler) concatenate(x, o flow.Value) flow.Value {
	left, right := c.piecesOf(x), c.piecesOf(o)
	all := slices.Concat(left, right)
	if folded, ok := c.foldPieces(all); ok {
		return c.stringValue(folded)
	}
	var made ir.Expr
	switch wholeLeft, wholeRight := slices.ContainsFunc(left, isWhole), slices.ContainsFunc(right, isWhole); {
	case wholeLeft && wholeRight:
		made = c.Let(textJoin.Call(c.machine, x.Expr, o.Expr, c.Pos()))
	case wholeRight:
		made = c.prependPieces(o.Expr, left)
	case x.Kinds == text:
		made = c.appendPieces(x.Expr, right)
	default:
		made = c.appendPieces(c.stringData(""), all)
	}
	if len(all) <= c.options.Limit(maxPieces) {
		c.pieces[made] = all
	}
	return flow.ValueOf(text, made)
}

// foldPieces returns the text of pieces if they are all constants, and it is short.
func (c *compiler) foldPieces(pieces []piece) (string, bool) {
	var folded strings.Builder
	for _, p := range pieces {
		constant, ok := p.(ir.Const)
		if !ok || folded.Len()+len(constant.S) > c.options.Limit(maxFolded) {
			return "", false
		}
		folded.WriteString(constant.S)
	}
	return folded.String(), true
}

// An end holds the routines that add each type of piece to one end of a text.
type end map[ir.Type]*ir.Routine

var (
	back  = end{ir.String: textAppend, ir.Int64: textAppendInt, ir.Int32: textAppendRune}
	front = end{ir.String: textPrepend, ir.Int64: textPrependInt, ir.Int32: textPrependRune}
)

func (c *compiler) appendPieces(to ir.Expr, pieces []piece) ir.Expr {
	for _, p := range pieces {
		to = c.addPiece(to, back, p)
	}
	return to
}

func (c *compiler) prependPieces(to ir.Expr, pieces []piece) ir.Expr {
	for _, p := range slices.Backward(pieces) {
		to = c.addPiece(to, front, p)
	}
	return to
}

func (c *compiler) addPiece(to ir.Expr, at end, p piece) ir.Expr {
	if isWhole(p) {
		p = valueText.Call(p)
	} else if r, ok := asCharacter(p); ok {
		p = r
	}
	return c.Let(at[p.Type()].Call(c.machine, to, p, c.Pos()))
}

// asCharacter returns the code point of a piece that is one character.
func asCharacter(p piece) (r ir.Expr, ok bool) {
	if constant, isConst := p.(ir.Const); isConst && utf8.RuneCountInString(constant.S) == 1 {
		return ir.IntOf(ir.Int32, int64([]rune(constant.S)[0])), true
	}
	return p, p.Type() == ir.Int32
}

// onlyCharacter returns the code point of a STRING that is known to be one character.
func (c *compiler) onlyCharacter(v flow.Value) (r ir.Expr, ok bool) {
	if pieces := c.piecesOf(v); len(pieces) == 1 {
		return asCharacter(pieces[0])
	}
	return nil, false
}

// isNeverEmpty reports whether a piece is sure to have a character.
func isNeverEmpty(p piece) bool {
	_, isConst := p.(ir.Const)
	return isConst || p.Type().IsInteger()
}

func (c *compiler) stringValue(s string) flow.Value {
	return flow.Value{Type: types.Of(text), Expr: c.stringData(s)}
}
