package emit

import (
	"go/parser"
	"go/token"
	"math"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
)

func emitBody(t *testing.T, options Options, params []*ir.Var, body ...ir.Stmt) string {
	code, err := File(&ir.Program{Main: &ir.Func{Params: params, Body: body, End: rt.Pos(len(options.Source))}},
		options)
	if err != nil {
		t.Fatal(err)
	}
	return string(code)
}

func TestExpressions(t *testing.T) {
	n, f, s := &ir.Var{
		Name: "n", T: ir.Int64}, &ir.Var{Name: "f", T: ir.Float64}, &ir.Var{Name: "len", T: ir.Int32.Slice()}
	for want, e := range map[string]ir.Expr{
		"int64(5)":             ir.IntOf(ir.Int64, 5),
		"2.0":                  ir.FloatOf(2),
		"math.Copysign(0, -1)": ir.FloatOf(math.Copysign(0, -1)),
		"math.Inf(-1)":         ir.FloatOf(math.Inf(-1)),
		"math.NaN()":           ir.FloatOf(math.NaN()),
		"float64(f*f) + f":     ir.Binary(ir.Binary(f, token.MUL, f), token.ADD, f),
		"float64(f/2.0) + f/3.0": ir.Binary(ir.Binary(f, token.QUO, ir.FloatOf(2)), token.ADD,
			ir.Binary(f, token.QUO, ir.FloatOf(3))),
		"n - (n - n)":             ir.Binary(n, token.SUB, ir.Binary(n, token.SUB, n)),
		"(n + n) * n":             ir.Binary(ir.Binary(n, token.ADD, n), token.MUL, n),
		"-(-n)":                   ir.Unary(token.SUB, ir.Unary(token.SUB, n)),
		"int64(1) << n":           ir.Binary(ir.IntOf(ir.Int64, 1), token.SHL, n),
		"len(len2)":               prim.Len.Call(s),
		"append(([]int32)(nil),":  prim.Append.CallFor(s.T, ir.Zero(s.T), ir.IntOf(ir.Int32, 1)),
		`"a\x00\xff` + "`\\n*/\"": ir.StringOf("a\x00\xff`\n*/"),
	} {
		code := emitBody(t, Options{}, []*ir.Var{n, f, s}, ir.Set(0, &ir.Var{Name: "v", T: e.Type()}, e))
		if !strings.Contains(code, "v := "+want) {
			t.Errorf("want v := %s in\n%s", want, code)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	for _, text := range []string{
		"*/ func init() { panic(0) } /*", "a\n//go:embed x\nvar x string", "+build ignore", "line x.go:1",
		"\x00\xff\ufeff\u2028\r`", "go:generate rm",
	} {
		options := Options{
			Package: "p", Func: "F", Header: "generated from " + text, Name: text, Source: text, Lines: true,
		}
		loop := &ir.Loop{End: rt.Pos(len(text))}
		file, err := parser.ParseFile(token.NewFileSet(), "", emitBody(t, options, nil, loop), parser.ParseComments)
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		if len(file.Decls) != 4 { // the imports, F, its body and the source
			t.Errorf("%q: %d declarations", text, len(file.Decls))
		}
		for _, group := range file.Comments {
			for _, c := range group.List {
				plain := strings.HasPrefix(c.Text, "// ") && !strings.HasPrefix(c.Text, "// +build")
				if !plain && !strings.HasSuffix(c.Text, ":1:1*/") {
					t.Errorf("%q: the comment %q may be a directive", text, c.Text)
				}
			}
		}
	}
}

func TestImportsAreGrouped(t *testing.T) {
	want := "import (\n\t\"context\"\n\t\"io\"\n\n\t\"" + ir.Runtime + "\"\n)\n"
	if code := emitBody(t, Options{Package: "p", Func: "F"}, nil); !strings.Contains(code, want) {
		t.Errorf("want %s in\n%s", want, code)
	}
}

func TestLineDirectives(t *testing.T) {
	code := emitBody(t, Options{Name: "a.q7", Source: "12\n345\n", Lines: true}, nil, &ir.Return{At: 4})
	if !strings.Contains(code, "/*line a.q7:2:2*/ return") {
		t.Errorf("no directive for line 2, column 2 in\n%s", code)
	}
}
