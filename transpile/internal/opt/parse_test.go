package opt

import (
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/q7go/q7go/transpile/internal/emit"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
)

// The tests write functions in Go, and a reader turns them into IR. Variables are
// ints. The first function is Main; load() reads memory, fail() never returns,
// and any other undeclared function has an effect.
type reader struct {
	funcs map[string]*ir.Func
	vars  map[string]*ir.Var
	loops map[string]*ir.Loop // by label, and the innermost under ""
}

func read(t *testing.T, source string) *ir.Program {
	file, err := parser.ParseFile(token.NewFileSet(), "", "package p\n"+source, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	r := reader{funcs: map[string]*ir.Func{}, loops: map[string]*ir.Loop{}}
	for _, decl := range file.Decls {
		name := decl.(*ast.FuncDecl).Name.Name
		r.funcs[name] = &ir.Func{Name: name}
	}
	for _, decl := range file.Decls {
		decl := decl.(*ast.FuncDecl)
		f := r.funcs[decl.Name.Name]
		r.vars = map[string]*ir.Var{"_": nil, "p": {Name: "p", T: ir.Process}}
		for _, field := range decl.Type.Params.List {
			for _, name := range field.Names {
				f.Params = append(f.Params, r.variable(name))
			}
		}
		for range decl.Type.Results.NumFields() {
			f.Results = append(f.Results, ir.Int)
		}
		f.Body = r.block(decl.Body)
	}
	return &ir.Program{Main: r.funcs["run"]}
}

func (r *reader) variable(e ast.Expr) *ir.Var {
	name := e.(*ast.Ident).Name
	if _, ok := r.vars[name]; !ok {
		r.vars[name] = &ir.Var{Name: name, T: ir.Int}
	}
	return r.vars[name]
}

func (r *reader) block(s ast.Stmt) (b ir.Block) {
	if block, ok := s.(*ast.BlockStmt); ok {
		for _, s := range block.List {
			b = append(b, r.stmt(s, ""))
		}
	}
	return b
}

func (r *reader) stmt(s ast.Stmt, label string) ir.Stmt {
	switch s := s.(type) {
	case *ast.LabeledStmt:
		return r.stmt(s.Stmt, s.Label.Name)
	case *ast.ExprStmt:
		return &ir.Assign{From: []ir.Expr{r.expr(s.X)}}
	case *ast.AssignStmt:
		assign := &ir.Assign{From: r.exprs(s.Rhs)}
		for _, target := range s.Lhs {
			assign.To = append(assign.To, r.variable(target))
		}
		return assign
	case *ast.IfStmt:
		return &ir.If{Cond: r.expr(s.Cond), Then: r.block(s.Body), Else: r.block(s.Else)}
	case *ast.ForStmt:
		loop, outer := &ir.Loop{}, r.loops[""]
		if s.Cond != nil {
			loop.Cond = r.expr(s.Cond)
		}
		r.loops[""], r.loops[label] = loop, loop
		loop.Body = r.block(s.Body)
		r.loops[""] = outer
		return loop
	case *ast.BranchStmt:
		if s.Label != nil {
			label = s.Label.Name
		}
		return &ir.Jump{Loop: r.loops[label], Continue: s.Tok == token.CONTINUE}
	}
	return &ir.Return{Values: r.exprs(s.(*ast.ReturnStmt).Results)}
}

func (r *reader) exprs(list []ast.Expr) (exprs []ir.Expr) {
	for _, e := range list {
		exprs = append(exprs, r.expr(e))
	}
	return exprs
}

// methods are those that a test's program may call.
var methods = map[string]*ir.Routine{"Poll": prim.Poll, "Descend": prim.Descend, "PrintByte": prim.PrintByte}

func (r *reader) expr(e ast.Expr) ir.Expr {
	switch e := e.(type) {
	case *ast.BasicLit:
		n, _ := strconv.ParseInt(e.Value, 10, 64)
		return ir.IntOf(ir.Int, n)
	case *ast.BinaryExpr:
		return ir.Binary(r.expr(e.X), e.Op, r.expr(e.Y))
	case *ast.CallExpr:
		if method, ok := e.Fun.(*ast.SelectorExpr); ok {
			args := append([]ir.Expr{r.expr(method.X)}, r.exprs(e.Args)...)
			return methods[method.Sel.Name].Call(args...)
		}
		name := e.Fun.(*ast.Ident).Name
		if f := r.funcs[name]; f != nil {
			return ir.Invoke(f, r.exprs(e.Args)...)
		}
		effect, ok := map[string]ir.Effect{"load": ir.Reads, "fail": ir.Exits}[name]
		if !ok {
			effect = ir.Writes
		}
		return ir.NewPackage("").Func(name, effect, ir.Int).Call(r.exprs(e.Args)...)
	}
	return r.variable(e)
}

// expect compares the functions that a program is emitted as, whatever their layout.
func expect(t *testing.T, program *ir.Program, want string) {
	if err := program.Check(); err != nil {
		t.Error(err)
	}
	code, err := emit.File(program, emit.Options{})
	if err != nil {
		t.Fatal(err)
	}
	got := string(code)
	got = got[strings.Index(got, "func run("):strings.Index(got, "const source")]
	formatted, err := format.Source([]byte(strings.NewReplacer("{", "{\n", "}", "\n}", ";", "\n").Replace(want)))
	if err != nil {
		t.Fatal(err)
	}
	diff := cmp.Diff(strings.Join(strings.Fields(string(formatted)), " "), strings.Join(strings.Fields(got), " "))
	if diff != "" {
		t.Errorf("got:\n%s\n-want +got:\n%s", got, diff)
	}
}
