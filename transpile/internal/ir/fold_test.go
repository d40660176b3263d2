package ir

import (
	"go/token"
	"math"
	"testing"
)

func TestFolding(t *testing.T) {
	n, m, f, ok := &Var{T: Int64}, &Var{T: Int64}, &Var{T: Float64}, &Var{T: Bool}
	number := func(n int64) Expr { return IntOf(Int64, n) }
	plain := func(x Expr, op token.Token, y Expr, t Type) Expr {
		return &Op{Form: FormBinary, Token: op, Args: []Expr{x, y}, T: t}
	}
	effect := NewPackage("").Func("next", Writes, Bool).Call()
	for name, test := range map[string]struct{ got, want Expr }{
		"int64 wraps":          {Binary(number(math.MaxInt64), token.ADD, number(1)), number(math.MinInt64)},
		"int32 wraps":          {Binary(IntOf(Int32, math.MaxInt32), token.MUL, IntOf(Int32, 2)), IntOf(Int32, -2)},
		"the smallest over -1": {Binary(number(math.MinInt64), token.QUO, number(-1)), number(math.MinInt64)},
		"no division by zero":  {Binary(n, token.REM, number(0)), number(0)},
		"floats round":         {Binary(FloatOf(0.1), token.ADD, FloatOf(0.2)), FloatOf(0.30000000000000004)},
		"negative zero":        {Unary(token.SUB, FloatOf(0)), FloatOf(math.Copysign(0, -1))},
		"NaN equals nothing":   {Binary(FloatOf(math.NaN()), token.EQL, FloatOf(math.NaN())), BoolOf(false)},
		"constants go right":   {Binary(number(3), token.LSS, n), plain(n, token.GTR, number(3), Bool)},
		"offsets add up": {Binary(Binary(n, token.ADD, number(2)), token.SUB, number(5)),
			plain(n, token.SUB, number(3), Int64)},
		"the smallest offset": {Binary(n, token.SUB, number(math.MinInt64)),
			plain(n, token.ADD, number(math.MinInt64), Int64)},
		"an offset crosses ==": {Binary(Binary(n, token.SUB, number(1)), token.EQL, number(0)),
			plain(n, token.EQL, number(1), Bool)},
		"but not <, as it wraps": {Binary(Binary(n, token.SUB, number(1)), token.LSS, number(0)),
			plain(plain(n, token.SUB, number(1), Int64), token.LSS, number(0), Bool)},
		"a difference of zero": {Binary(Binary(n, token.SUB, m), token.NEQ, number(0)),
			plain(n, token.NEQ, m, Bool)},
		"adding 0.0 changes -0.0": {Binary(f, token.ADD, FloatOf(0)), plain(f, token.ADD, FloatOf(0), Float64)},
		"not of a comparison":     {Not(Binary(n, token.LSS, m)), plain(n, token.GEQ, m, Bool)},
		"but not with NaN about": {Not(Binary(f, token.LSS, f)),
			&Op{Form: FormUnary, Token: token.NOT, Args: []Expr{plain(f, token.LSS, f, Bool)}, T: Bool}},
		"equal to false": {Not(Binary(ok, token.EQL, BoolOf(false))), ok},
		"and false":      {Binary(ok, token.LAND, BoolOf(false)), BoolOf(false)},
		"but an effect stays": {Binary(effect, token.LAND, BoolOf(false)),
			plain(effect, token.LAND, BoolOf(false), Bool)},
		"substitution folds": {Substitute(Binary(n, token.MUL, n), func(*Var) Expr { return number(1 << 32) }),
			number(0)},
	} {
		if !Equal(test.got, test.want) {
			t.Errorf("%s: got %+v, want %+v", name, test.got, test.want)
		}
	}
}
