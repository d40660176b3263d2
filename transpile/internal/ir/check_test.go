package ir

import (
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	n, ok, one := &Var{Name: "n", T: Int}, &Var{Name: "ok", T: Bool}, IntOf(Int, 1)
	use := func() Stmt { return &Assign{From: []Expr{NewPackage("").Func("print", Writes, Void).Call(n)}} }
	set, loop := Set(0, n, one), &Loop{Cond: ok}
	callee := &Func{Name: "f", Params: []*Var{n}, Results: []Type{Int}, Body: Block{&Return{Values: []Expr{n}}}}
	exit := Invoke(callee, one)
	exit.Effect = Exits
	unknown := &Var{Name: "flow", T: Type{Pkg: Runtime, Name: "Flow"}}
	for want, body := range map[string]Block{
		"":                     {Set(0, n, Invoke(callee, one)), use()},
		"n may be read before": {&If{Cond: ok, Then: Block{set}}, use()},
		"two places":           {set, set},
		"outside its loop":     {loop, &Jump{Loop: loop}},
		"a condition needs":    {&If{Cond: one}},
		"an assignment needs":  {Set(0, ok, Invoke(callee, one))},
		"twice at once":        {&Assign{To: []*Var{n, n}, From: []Expr{one, one}}},
		"a return needs":       {&Return{Values: []Expr{one}}},
		"without returning":    {Set(0, n, Invoke(&Func{Results: []Type{Int}}))},
		"one that never does":  {&Assign{From: []Expr{exit}}},
		"no known zero value":  {Set(0, unknown, Zero(unknown.T))},
		"not its zero value":   {Set(0, &Var{T: BigInt}, IntOf(BigInt, 1))},
		"the arguments of f":   {Set(0, n, Invoke(callee))},
	} {
		err := (&Program{Main: &Func{Params: []*Var{ok}, Body: body}}).Check()
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
