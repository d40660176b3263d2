package emit

import (
	"go/token"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// listWidth is how many elements of a long list share a line.
const listWidth = 16

func (w *function) expr(e ir.Expr) *jen.Statement {
	switch e := e.(type) {
	case *ir.Var:
		return w.local(e)
	case ir.Const:
		return w.constant(e)
	case *ir.Op:
		return w.operation(e)
	case ir.Global:
		if e != ir.Source {
			return w.qual(e.Pkg, e.Name)
		}
	}
	return jen.Id(w.globals[e])
}

func (w *function) exprs(list []ir.Expr) []jen.Code {
	code := make([]jen.Code, len(list))
	for i, e := range list {
		code[i] = w.expr(e)
		if i%listWidth == 0 && i > 0 { // a line end after "return" would end the statement
			code[i] = jen.Line().Add(code[i])
		}
	}
	return code
}

// elements writes the list between a literal's braces, a long one on lines of its own.
func (w *function) elements(list []ir.Expr) []jen.Code {
	code := w.exprs(list)
	if len(code) > listWidth {
		code[0] = jen.Line().Add(code[0])
	}
	return code
}

// typed writes e where nothing else gives it a type.
func (w *function) typed(e ir.Expr) *jen.Statement {
	c, ok := e.(ir.Const)
	switch {
	case !ok, c.T == ir.Int, c.T == ir.Bool, c.T == ir.String, c.T == ir.Float64, c.T.IsStruct():
		return w.expr(e)
	case c.T.HasNil():
		return jen.Parens(w.typeName(c.T)).Call(jen.Nil())
	}
	return w.typeName(c.T).Call(w.expr(e))
}

// condition writes e for the header of an if or a for, where a composite literal needs parentheses.
func (w *function) condition(e ir.Expr) *jen.Statement {
	if op, ok := e.(*ir.Op); ok && op.Form != ir.FormCall {
		for part := range ir.Parts(e) {
			c, isConst := part.(ir.Const)
			if inner, isOp := part.(*ir.Op); isConst && c.T.IsStruct() || isOp && inner.Form == ir.FormList {
				return jen.Parens(w.expr(e))
			}
		}
	}
	return w.expr(e)
}

func (w *function) constant(c ir.Const) *jen.Statement {
	switch {
	case c.T == ir.Bool:
		return jen.Lit(c.N != 0)
	case c.T == ir.String:
		return jen.Lit(c.S)
	case c.T == ir.Float64:
		return float(c.Float())
	case c.T == ir.Byte && c.N < 127 && (c.N >= ' ' || c.N == '\n'):
		return jen.LitRune(rune(c.N))
	case c.T.HasNil():
		return jen.Nil()
	case c.T.IsStruct():
		return w.typeName(c.T).Values()
	}
	return jen.Id(strconv.FormatInt(c.N, 10))
}

func float(f float64) *jen.Statement {
	switch {
	case math.IsNaN(f):
		return jen.Qual("math", "NaN").Call()
	case math.IsInf(f, 0):
		return jen.Qual("math", "Inf").Call(jen.Lit(int(math.Copysign(1, f))))
	case f == 0 && math.Signbit(f):
		return jen.Qual("math", "Copysign").Call(jen.Lit(0), jen.Lit(-1))
	}
	text := strconv.FormatFloat(f, 'g', -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return jen.Id(text)
}

func (w *function) operation(op *ir.Op) *jen.Statement {
	switch op.Form {
	case ir.FormBinary:
		return w.binary(op)
	case ir.FormUnary:
		return jen.Op(op.Token.String()).Add(w.operand(op.Args[0], token.HighestPrec))
	case ir.FormConvert:
		return w.typeName(op.T).Call(w.expr(op.Args[0]))
	case ir.FormCall:
		return w.call(op)
	case ir.FormMethod:
		return w.operand(op.Args[0], token.HighestPrec).Dot(op.Name).Call(w.exprs(op.Args[1:])...)
	case ir.FormField:
		return w.operand(op.Args[0], token.HighestPrec).Dot(op.Name)
	case ir.FormIndex:
		return w.operand(op.Args[0], token.HighestPrec).Index(w.expr(op.Args[1]))
	case ir.FormSlice:
		bounds := append(w.exprs(op.Args[1:]), jen.Empty())[:2]
		if op.Args[1] == ir.IntOf(ir.Int, 0) {
			bounds[0] = jen.Empty()
		}
		return w.operand(op.Args[0], token.HighestPrec).Index(bounds...)
	case ir.FormMake:
		return jen.Make(w.typeName(op.T), w.expr(op.Args[0]))
	case ir.FormList:
		return w.typeName(op.T).Values(w.elements(op.Args)...)
	default:
		return w.expr(op.Args[0]).Op("...")
	}
}

func (w *function) call(op *ir.Op) *jen.Statement {
	args := w.exprs(op.Args)
	if op.Func != nil {
		return jen.Id(w.globals[op.Func]).Call(args...)
	}
	// A builtin or generic function takes its type from its arguments.
	for i, arg := range op.Args {
		c, isConst := arg.(ir.Const)
		if isConst && (c.T.HasNil() || op.Pkg == "" && i == 0) {
			args[i] = w.typed(arg)
		}
	}
	return w.qual(op.Pkg, op.Name).Call(args...)
}

func (w *function) binary(op *ir.Op) *jen.Statement {
	precedence := op.Token.Precedence()
	left := w.operand(op.Args[0], precedence)
	if _, ok := op.Args[0].(ir.Const); ok && slices.Contains([]token.Token{token.SHL, token.SHR}, op.Token) {
		left = w.typed(op.Args[0])
	}
	code := left.Op(op.Token.String()).Add(w.operand(op.Args[1], precedence+1))
	if mayFuse(op) {
		return jen.Float64().Call(code)
	}
	return code
}

// mayFuse reports whether op is a product that some processors would fuse with
// the next addition, skipping a rounding, unless it is converted. Go turns
// division by a power of two into a product.
func mayFuse(op *ir.Op) bool {
	if op.Form != ir.FormBinary || op.T != ir.Float64 {
		return false
	}
	divisor, isConst := op.Args[1].(ir.Const)
	fraction, _ := math.Frexp(divisor.Float())
	return op.Token == token.MUL || op.Token == token.QUO && isConst && math.Abs(fraction) == 0.5
}

// operand writes e, in parentheses if it binds less tightly than precedence.
func (w *function) operand(e ir.Expr, precedence int) *jen.Statement {
	op, ok := e.(*ir.Op)
	switch {
	case !ok && precedence == token.HighestPrec:
		return w.typed(e)
	case ok && op.Form == ir.FormBinary && op.Token.Precedence() < precedence && !mayFuse(op),
		ok && op.Form == ir.FormUnary && token.UnaryPrec < precedence:
		return jen.Parens(w.expr(e))
	}
	return w.expr(e)
}
