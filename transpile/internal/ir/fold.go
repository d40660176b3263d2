package ir

import (
	"cmp"
	"go/token"
)

// The constructors in this file fold constants as the machine would compute
// them: integers wrap and floats round at each step. Go's own constant
// arithmetic does neither, so no operation on constants may reach it.

// Binary applies one of Go's binary operators. An integer divisor must not be
// zero where the result is used, and a shift count must not be negative.
func Binary(x Expr, op token.Token, y Expr) Expr {
	a, xConst := x.(Const)
	b, yConst := y.(Const)
	switch {
	case xConst && yConst:
		return foldBinary(a, op, b)
	case xConst && mirrored[op] != 0 && a.T != String:
		return Binary(y, mirrored[op], x)
	case x.Type() == Bool:
		if simple := simplifyLogic(x, op, y); simple != nil {
			return simple
		}
	case yConst && b.T.IsInteger():
		if simple := simplifyInteger(x, op, b); simple != nil {
			return simple
		}
	}
	t := x.Type()
	if opposite[op] != 0 {
		t = Bool
	}
	return &Op{Form: FormBinary, Token: op, Args: []Expr{x, y}, T: t}
}

// mirrored maps an operator to the one that takes its operands the other way round.
var mirrored = map[token.Token]token.Token{
	token.ADD: token.ADD, token.MUL: token.MUL, token.AND: token.AND, token.OR: token.OR, token.XOR: token.XOR,
	token.EQL: token.EQL, token.NEQ: token.NEQ,
	token.LSS: token.GTR, token.GTR: token.LSS, token.LEQ: token.GEQ, token.GEQ: token.LEQ,
}

// opposite maps each comparison to its negation, NaN aside.
var opposite = map[token.Token]token.Token{
	token.EQL: token.NEQ, token.NEQ: token.EQL,
	token.LSS: token.GEQ, token.GEQ: token.LSS, token.GTR: token.LEQ, token.LEQ: token.GTR,
}

func foldBinary(a Const, op token.Token, b Const) Const {
	switch {
	case opposite[op] == 0 && a.T == Float64:
		return FloatOf(foldFloat(a.Float(), op, b.Float()))
	case opposite[op] == 0 && a.T == String:
		return StringOf(a.S + b.S)
	case opposite[op] == 0:
		return IntOf(a.T, foldInteger(a.N, op, b.N))
	case a.T == Float64:
		return BoolOf(compare(a.Float(), op, b.Float()))
	case a.T == String:
		return BoolOf(compare(a.S, op, b.S))
	default:
		return BoolOf(compare(a.N, op, b.N))
	}
}

func compare[T cmp.Ordered](a T, op token.Token, b T) bool {
	switch op {
	case token.EQL:
		return a == b
	case token.NEQ:
		return a != b
	case token.LSS:
		return a < b
	case token.LEQ:
		return a <= b
	case token.GTR:
		return a > b
	default:
		return a >= b
	}
}

func foldFloat(a float64, op token.Token, b float64) float64 {
	switch op {
	case token.ADD:
		return a + b
	case token.SUB:
		return a - b
	case token.MUL:
		return a * b
	default:
		return a / b
	}
}

func foldInteger(a int64, op token.Token, b int64) int64 {
	if b == 0 && (op == token.QUO || op == token.REM) {
		return 0 // behind a guard that always fails
	}
	switch op {
	case token.ADD:
		return a + b
	case token.SUB:
		return a - b
	case token.MUL:
		return a * b
	case token.QUO:
		return a / b
	case token.REM:
		return a % b
	case token.AND, token.LAND:
		return a & b
	case token.OR, token.LOR:
		return a | b
	case token.XOR:
		return a ^ b
	case token.AND_NOT:
		return a &^ b
	case token.SHL:
		return a << uint64(b)
	default:
		return a >> uint64(b)
	}
}

// simplifyInteger returns a simpler form of x op c, or nil.
func simplifyInteger(x Expr, op token.Token, c Const) Expr {
	inner, _ := x.(*Op)
	sum := inner != nil && inner.Form == FormBinary && (inner.Token == token.ADD || inner.Token == token.SUB)
	switch op {
	case token.ADD, token.SUB:
		if op == token.SUB {
			c.N = -c.N
		}
		if n, ok := offset(inner); sum && ok {
			x, c.N = inner.Args[0], c.N+n
		}
		return addConst(x, IntOf(c.T, c.N))
	case token.MUL, token.QUO, token.REM:
		if c.N == 1 && op != token.REM {
			return x
		}
		if c.N == 0 && op != token.MUL {
			return c // behind a guard that always fails
		}
	case token.EQL, token.NEQ:
		if n, ok := offset(inner); sum && ok {
			return Binary(inner.Args[0], op, IntOf(c.T, c.N-n))
		}
		if sum && inner.Token == token.SUB && c.N == 0 {
			return Binary(inner.Args[0], op, inner.Args[1])
		}
	}
	return nil
}

// offset returns the constant that a sum or difference adds to its left operand.
func offset(sum *Op) (n int64, ok bool) {
	if sum == nil || len(sum.Args) != 2 {
		return 0, false
	}
	c, ok := sum.Args[1].(Const)
	if sum.Token == token.SUB {
		return -c.N, ok
	}
	return c.N, ok
}

func addConst(x Expr, c Const) Expr {
	if c.N == 0 {
		return x
	}
	op := token.ADD
	if negated := IntOf(c.T, -c.N); c.N < 0 && negated.N > 0 {
		op, c = token.SUB, negated
	}
	return &Op{Form: FormBinary, Token: op, Args: []Expr{x, c}, T: c.T}
}

// simplifyLogic returns a simpler form of an operation on truth values, or nil.
func simplifyLogic(x Expr, op token.Token, y Expr) Expr {
	neutral := BoolOf(op == token.LAND || op == token.EQL)
	logical := op == token.LAND || op == token.LOR
	_, xConst := x.(Const)
	_, yConst := y.(Const)
	switch {
	case x == neutral:
		return y
	case y == neutral:
		return x
	case yConst && !logical:
		return Not(x)
	case xConst, logical && Equal(x, y) && EffectOf(x) <= Reads:
		return x
	case yConst && EffectOf(x) <= Reads:
		return y
	}
	return nil
}

// Unary applies !, -, ^ or &.
func Unary(op token.Token, x Expr) Expr {
	t := x.Type()
	c, isConst := x.(Const)
	switch {
	case op == token.AND:
		t = t.Pointer()
	case op == token.NOT:
		return Not(x)
	case isConst && t == Float64:
		return FloatOf(-c.Float())
	case isConst && op == token.SUB:
		return IntOf(t, -c.N)
	case isConst:
		return IntOf(t, ^c.N)
	}
	return &Op{Form: FormUnary, Token: op, Args: []Expr{x}, T: t}
}

// Not negates a truth value.
func Not(x Expr) Expr {
	switch x := x.(type) {
	case Const:
		return BoolOf(x.N == 0)
	case *Op:
		if x.Form == FormUnary {
			return x.Args[0]
		}
		exact := x.Token == token.EQL || x.Token == token.NEQ
		if x.Form == FormBinary && opposite[x.Token] != 0 && (exact || x.Args[0].Type() != Float64) {
			return Binary(x.Args[0], opposite[x.Token], x.Args[1])
		}
	}
	return &Op{Form: FormUnary, Token: token.NOT, Args: []Expr{x}, T: Bool}
}

// Convert converts x to type t. A float that becomes an integer must be in its range.
func Convert(t Type, x Expr) Expr {
	c, isConst := x.(Const)
	switch {
	case x.Type() == t:
		return x
	case isConst && c.T.IsInteger() && t.IsInteger():
		return IntOf(t, c.N)
	case isConst && c.T.IsInteger() && t == Float64:
		return FloatOf(float64(c.N))
	case isConst && c.T == Float64 && t.IsInteger():
		return IntOf(t, int64(c.Float()))
	}
	return &Op{Form: FormConvert, Args: []Expr{x}, T: t}
}
