package opt

import (
	"fmt"
	"strings"
	"testing"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

func TestPasses(t *testing.T) {
	for _, test := range []struct {
		name       string
		pass       func(*ir.Func)
		body, want string
	}{
		{"flatten takes a constant branch", flatten, "if 1 < 2 { use(1) } else { use(2) }", "use(1)"},
		{"flatten inverts an empty branch", flatten, "if a < b { } else { use(1) }", "if a >= b { use(1) }"},
		{"flatten drops what follows an exit", flatten, "fail(); use(1)", "fail()"},
		{"flatten keeps a condition's effect", flatten, "if next() > 0 { }", "if next() <= 0 { }"},

		{"dead values go, and effects stay", removeDeadCode, "x = load(); y = next()", "next()"},
		{"a counter that nothing reads is dead", removeDeadCode, "n = 0; for a > 0 { n = n + 1; a = a - 1 }",
			"for a > 0 { a-- }"},
		{"an emptied if frees its condition", removeDeadCode, "x = a + b; if x > 0 { y = 1 }; use(1)", "use(1)"},
		{"half of a parallel assignment is dead", removeDeadCode, "x, y = a, b; use(y)", "y := b; use(y)"},

		{"forward nests expressions", forward, "x = a * 3; y = x + b; use(y)", "use(a*3 + b)"},
		{"forward keeps a value used twice", forward, "x = a * 3; use(x, x)", "x := a * 3; use(x, x)"},
		{"forward keeps the order of calls", forward, "x = next(); y = next(); use(y, x)",
			"x := next(); use(next(), x)"},
		{"forward moves no load past a call", forward, "x = load(); next(); use(x)", "x := load(); next(); use(x)"},
		{"forward minds assignments", forward, "x = a + 1; a = b; use(x, a)", "x := a + 1; a = b; use(x, a)"},
		{"forward stays out of loops", forward, "x = a + 1; for x > b { b = next() }",
			"x := a + 1; for x > b { b = next() }"},
		{"forward takes no call past a guard", forward, "x = next(); if a > 0 { return }; use(x)",
			"x := next(); if a > 0 { return }; use(x)"},
		{"forward makes no call conditional", forward, "x = next(); if a > 0 && x > 0 { use(1) }",
			"x := next(); if a > 0 && x > 0 { use(1) }"},
		{"forward writes nothing that vet suspects", forward, "x = a; if x != 1 || a != 2 { use(1) }",
			"x := a; if x != 1 || a != 2 { use(1) }"},

		{"coalesce updates in place", coalesce, "for a > 0 { x = a - 1; use(x); a = x }", "for a > 0 { a--; use(a) }"},
		{"coalesce keeps values that differ", coalesce, "x = a; a = a + 1; use(x, a)", "x := a; a++; use(x, a)"},
		{"coalesce keeps a swap", coalesce, "for a > 0 { a, b = b, a }", "for a > 0 { a, b = b, a }"},
		{"sequence splits what it can", sequence, "a, b = a + b, b - 1; a, b = b, a", "a += b; b--; a, b = b, a"},

		{"structure nests a block's exits", structure, "for { if a > 0 { use(1); break }; use(2); break }",
			"if a > 0 { use(1) } else { use(2) }"},
		{"structure keeps an exit from a loop", structure, "l: for { for { if next() > 0 { break l } } }",
			"outer: for { for { if next() > 0 { break outer } } }"},
		{"structure drops a last continue", structure, "for { if a > 0 { use(1); continue } }",
			"for { if a > 0 { use(1) } }"},
		{"structure makes guards", structure, "if a > 0 { use(1) } else { fail() }; use(2)",
			"if a <= 0 { fail() }; use(1); use(2)"},

		{"mergeIfs finds an else", mergeIfs, "if a > 0 { use(1) }; if a <= 0 { use(2) }",
			"if a > 0 { use(1) } else { use(2) }"},
		{"mergeIfs minds assignments", mergeIfs, "if a > 0 { a = 0 }; if a <= 0 { use(2) }",
			"if a > 0 { a = 0 }; if a <= 0 { use(2) }"},
		{"hoistConditions", hoistConditions, "for { if a == 0 { use(1); break }; a = next() }",
			"for a != 0 { a = next() }; use(1)"},
		{
			"hoistConditions minds other exits", hoistConditions,
			"for { if a == 0 { use(1); break }; if b > 0 { break } }",
			"for { if a == 0 { use(1); break }; if b > 0 { break } }",
		},
		{"inlineConditions", inlineConditions, "x = a - 1; for x != 0 { a = next(); x = a - 1 }",
			"x := a - 1; for a != 1 { a = next(); x = a - 1 }"},
		{"inlineConditions minds the first iteration", inlineConditions, "x = b; for x != 0 { a = next(); x = a - 1 }",
			"x := b; for x != 0 { a = next(); x = a - 1 }"},
	} {
		t.Run(test.name, func(t *testing.T) {
			program := read(t, "func run(a, b int) {"+test.body+"}")
			test.pass(program.Main)
			expect(t, program, "func run(a int, b int) {"+test.want+"}")
		})
	}
}

func TestDescendOnce(t *testing.T) {
	program := read(t, "func run(p, a int) { if a > 0 { p.Descend(a, 1) }; p.Descend(a, 2); "+
		"p.Descend(a+1, 3); if a > 0 { p.Descend(a, 4); use(1) } }")
	descendOnce(program.Main)
	expect(t, program, "func run(p *rt.Process, a int) { if a > 0 { p.Descend(a, 1) }; p.Descend(a, 2); "+
		"p.Descend(a+1, 3); if a > 0 { use(1) } }")
}

func TestJoinPrints(t *testing.T) {
	program := read(t, "func run(p, a int) { p.PrintByte(65); p.PrintByte(200); "+
		"p.PrintByte(a); p.PrintByte(66); use(1); p.PrintByte(67) }")
	joinPrints(program.Main)
	expect(t, program, `func run(p *rt.Process, a int) { p.Print("A\xc8"); `+
		`p.PrintByte(a); p.PrintByte(66); use(1); p.PrintByte(67) }`)
}

func TestTrimSignatures(t *testing.T) {
	program := read(t, `
		func run() { x, _ = f(1, 2, 3); use(x) }
		func f(n, unused, passed int) (int, int) {
			if n > 0 { n, _ = f(n-1, 0, passed) }
			return n, 7
		}`)
	trimSignatures(program)
	expect(t, program, "func run() { x := f(1); use(x) }\nfunc f(n int) int { if n > 0 { n = f(n - 1) }; return n }")
}

func TestSplit(t *testing.T) {
	var source strings.Builder
	source.WriteString("func run(a int) int { for a > 0 {\n")
	for i := range 2000 {
		fmt.Fprintf(&source, "a = next(a); if a == %d { return a }; if a < 0 { continue }\n", i)
	}
	source.WriteString("}\nreturn 0 }")
	program := read(t, source.String())
	split(program, lang.Options{})

	if err := program.Check(); err != nil {
		t.Error(err)
	}
	calls := 0
	for _, f := range program.Funcs() {
		if size := f.Body.Size(); size > 2*int(coldSize) {
			t.Errorf("a function of size %d is left", size)
		}
		for e := range f.Body.Exprs() {
			if op, ok := e.(*ir.Op); ok && op.Name == "next" {
				calls++
			}
		}
	}
	if calls != 2000 {
		t.Errorf("%d of 2000 calls are left", calls)
	}
}

func TestSplitKeepsLoopsSmall(t *testing.T) {
	long := strings.Repeat("a = next(a)\n", 3000)
	program := read(t, "func run(a int) {"+long+"for a > 0 { a = hot(a) }\n"+long+"}")
	split(program, lang.Options{})
	for _, f := range program.Funcs() {
		for s := range f.Body.All() {
			if _, ok := s.(*ir.Loop); ok && len(f.Body) > 2 {
				t.Errorf("the loop shares its function with %d statements", len(f.Body)-1)
			}
		}
	}
	if n := len(program.Funcs()); n < 4 || n > 6 {
		t.Errorf("got %d functions, want the loop and a few large ones", n)
	}
}
