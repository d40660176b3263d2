package link

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/refactor/satisfy"
)

// TestRuntimeIsSound is what lets the linker go by name. When it fails, write
// the declaration that it names in another way, or teach the linker the form.
func TestRuntimeIsSound(t *testing.T) {
	t.Parallel()
	for _, problem := range audit(t, embedded(), os.DirFS("../../../rt")) {
		t.Error(problem)
	}
}

func TestTrickyRuntimeIsSound(t *testing.T) {
	t.Parallel()
	x, _ := tricky()
	for _, problem := range audit(t, x, x.sources) {
		t.Error(problem)
	}
}

func TestAuditFindsWhatMisleadsTheLinker(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]string{
		`const k = 1; func f() { type m map[int]int; _ = m{k: 1} }`:                            "misses the use of k",
		`import "io"; type t int; func (t) Close() error; var _, c = 0, io.Closer(t(0))`:       "drops Close",
		`import "io"; type t int; func (t) Close() error; func f(v any) { _ = v.(io.Closer) }`: "drops Close",
		`import "go/ast"; type Name int; type t struct{ Name }; var n = ast.File{}.Name`:       "does not compile",
		"const s = `\n// text\n`":    "changes this string",
		`func init() {}`:             "init function",
		"//go:debug x=y\nvar v int":  "directive",
		`import . "io"; var _ = EOF`: "renamed import",
	} {
		files := fstest.MapFS{"rt.go": {Data: []byte("package rt\n" + source)}}
		problems := audit(t, newIndex("example.com/rt", files), files)
		if !strings.Contains(strings.Join(problems, "\n"), want) {
			t.Errorf("%s\ngot %q, want one with %q", source, problems, want)
		}
	}
}

// An auditor holds what the linker makes of a runtime against go/types.
type auditor struct {
	*index
	program  *pkg // imports all of the runtime
	decls    []*decl
	info     *types.Info
	checked  map[string]*types.Package
	methods  map[token.Pos]*decl // by the position of their name
	problems []string
}

// audit returns what could go wrong in linking the packages that tree holds.
func audit(t *testing.T, x *index, tree fs.FS) []string {
	a := &auditor{index: x, methods: map[token.Pos]*decl{}}
	a.loadAll(t, tree)
	for _, p := range a.program.sees[1:] {
		if _, err := a.Import(p.path); err != nil {
			t.Fatal(err)
		}
		a.checkForms(p)
		for _, d := range p.decls {
			a.decls = append(a.decls, d)
			if f, ok := d.node.(*ast.FuncDecl); ok && f.Recv != nil {
				a.methods[f.Name.Pos()] = d
			}
		}
	}
	for _, d := range a.decls {
		a.checkNames(d)
		a.checkMethods(d)
	}
	a.checkTwoCopies()
	return a.problems
}

func (a *auditor) report(at token.Pos, format string, args ...any) {
	a.problems = append(a.problems, a.set.Position(at).String()+": "+fmt.Sprintf(format, args...))
}

// loadAll parses every package of the tree, and loads the types of all that they import.
func (a *auditor) loadAll(t *testing.T, tree fs.FS) {
	imports := map[string]bool{}
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "testdata" {
			return fs.SkipDir
		}
		if strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			imports[fmt.Sprintf("import %q\n", path.Join(a.root, path.Dir(name)))] = true
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	if a.program, err = a.parseProgram([]byte("package p\n" + strings.Join(slices.Sorted(maps.Keys(imports)), ""))); err != nil {
		t.Fatalf("%v (does rt/sources.go embed it?)", err)
	}
	foreign := map[string]bool{"errors": true} // so that the list is never empty
	for _, p := range a.program.sees[1:] {
		for _, f := range p.files {
			for _, i := range f.imports {
				if i.pkg == nil {
					foreign[i.path] = true
				}
			}
		}
	}
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, slices.Collect(maps.Keys(foreign))...)
	if err != nil {
		t.Fatal(err)
	}
	a.checked = map[string]*types.Package{}
	for _, p := range loaded {
		a.checked[p.PkgPath] = p.Types
	}
	a.info = &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
		Instances:  map[*ast.Ident]types.Instance{},
	}
}

// Import type-checks a package of the runtime, on the linker's own syntax trees.
func (a *auditor) Import(importPath string) (_ *types.Package, err error) {
	if a.checked[importPath] == nil {
		var files []*ast.File
		p := a.packages[importPath]
		for _, f := range p.files {
			whole := *f.syntax
			for _, d := range p.decls {
				if d.parse != nil && d.parsed().file.lines.Name() == f.lines.Name() {
					whole.Decls = append(whole.Decls, d.node.(ast.Decl))
				}
			}
			files = append(files, &whole)
		}
		a.checked[importPath], err = (&types.Config{Importer: a}).Check(importPath, a.set, files, a.info)
	}
	return a.checked[importPath], err
}

// checkForms finds what has an effect without being named, and what outline misreads.
func (a *auditor) checkForms(p *pkg) {
	if d := p.named["init"]; d != nil {
		a.report(d.node.Pos(), "an init function is never linked")
	}
	var indexed, directives []byte
	for _, d := range p.decls {
		indexed = append(indexed, d.file.source(d.node.Pos(), d.node.End())...)
		directives = append(directives, d.directives...)
	}
	for _, f := range p.files {
		name := strings.TrimPrefix(f.lines.Name(), a.root+"/")
		text := must(fs.ReadFile(a.sources, name))
		syntax := must(parser.ParseFile(a.set, f.lines.Name(), text, parser.ParseComments|parser.SkipObjectResolution))
		for _, spec := range syntax.Imports {
			if spec.Name != nil {
				a.report(spec.Pos(), "a dot, blank or renamed import")
			}
		}
		for n := range ast.Preorder(syntax) {
			if literal, ok := n.(*ast.BasicLit); ok && strings.Contains(literal.Value, "\n") && !bytes.Contains(indexed, []byte(literal.Value)) {
				a.report(n.Pos(), "the outline changes this string")
			}
		}
		for _, group := range syntax.Comments {
			for _, c := range group.List {
				if rest, ok := bytes.CutPrefix(directives, []byte(c.Text+"\n")); ok && strings.HasPrefix(c.Text, "//go:no") {
					directives = rest
				} else if strings.HasPrefix(c.Text, "//go:") && name != "sources.go" {
					a.report(c.Pos(), "the directive %s does not survive linking", c.Text)
				}
			}
		}
	}
}

// checkNames requires that the linker renames exactly the package-level names.
func (a *auditor) checkNames(d *decl) {
	found := map[*ast.Ident]string{}
	for _, s := range d.uses().symbols {
		name, ok := s.node.(*ast.Ident)
		if !ok {
			name = s.node.(*ast.SelectorExpr).Sel
		}
		found[name] = s.pkg.path + "." + s.name
	}
	for _, i := range d.uses().imports {
		found[i.node] = i.path
	}
	for n := range ast.Preorder(d.node) {
		name, ok := n.(*ast.Ident)
		if !ok {
			continue
		}
		switch want := a.meaning(name); {
		case found[name] == "" && want != "":
			a.report(name.Pos(), "the linker misses the use of %s", name)
		case found[name] != want:
			a.report(name.Pos(), "the linker takes %s for %s", name, found[name])
		}
	}
}

// meaning returns the symbol or the foreign package that a name stands for, if any.
func (a *auditor) meaning(name *ast.Ident) string {
	object := a.info.Uses[name]
	if object == nil {
		object = a.info.Defs[name]
	}
	if i, ok := object.(*types.PkgName); ok && a.packages[i.Imported().Path()] == nil {
		return i.Imported().Path()
	}
	if object == nil || object.Pkg() == nil || a.packages[object.Pkg().Path()] == nil {
		return ""
	}
	if global := object.Pkg().Scope().Lookup(name.Name); global == nil || global.Pos() != object.Pos() {
		return ""
	}
	return object.Pkg().Path() + "." + name.Name
}

// checkMethods requires that d alone keeps each method that it selects, or
// needs in order to satisfy an interface or a constraint.
func (a *auditor) checkMethods(d *decl) {
	kept := reach(a.program, []*decl{d})
	for n := range ast.Preorder(d.node) {
		e, ok := n.(ast.Expr)
		if !ok {
			continue
		}
		if name, ok := e.(*ast.Ident); ok {
			a.require(d, kept, a.info.Uses[name])
			if instance, ok := a.info.Instances[name]; ok {
				generic := a.info.Uses[name].Type().(interface{ TypeParams() *types.TypeParamList })
				for i := range instance.TypeArgs.Len() {
					a.requireAll(d, kept, generic.TypeParams().At(i).Constraint(), instance.TypeArgs.At(i))
				}
			}
		}
		if t := a.info.Types[e]; t.IsType() && types.IsInterface(t.Type) {
			a.checkAssertions(d, t.Type)
		}
	}
	top, ok := d.node.(ast.Decl)
	if !ok {
		top = &ast.GenDecl{Tok: d.group.Tok, Specs: []ast.Spec{d.node.(ast.Spec)}}
	}
	var conversions satisfy.Finder
	conversions.Find(a.info, []*ast.File{{Decls: []ast.Decl{top}}})
	for c := range conversions.Result {
		a.requireAll(d, kept, c.LHS, c.RHS)
	}
}

// checkAssertions requires that any kept type would pass an assertion to an
// interface that d names, if it passes in the runtime.
func (a *auditor) checkAssertions(d *decl, asserted types.Type) {
	methods := asserted.Underlying().(*types.Interface)
	if methods.NumMethods() == 0 {
		return
	}
	for _, other := range a.decls {
		if spec, ok := other.node.(*ast.TypeSpec); ok {
			if t := types.NewPointer(a.info.Defs[spec.Name].Type()); types.Implements(t, methods) {
				a.requireAll(d, reach(a.program, []*decl{d, other}), asserted, t)
			}
		}
	}
}

func (a *auditor) requireAll(d *decl, kept []*decl, iface, concrete types.Type) {
	for m := range iface.Underlying().(*types.Interface).Methods() {
		object, _, _ := types.LookupFieldOrMethod(concrete, true, m.Pkg(), m.Name())
		a.require(d, kept, object)
	}
}

func (a *auditor) require(d *decl, kept []*decl, object types.Object) {
	if object == nil || object.Pkg() == nil || a.packages[object.Pkg().Path()] == nil {
		return
	}
	if m := a.methods[object.Pos()]; m != nil && !slices.Contains(kept, m) {
		a.report(d.node.Pos(), "the linker drops %s, which this needs", object.Name())
	}
}

// checkTwoCopies links all of the runtime twice into one package, which must
// compile, be formatted and export nothing.
func (a *auditor) checkTwoCopies() {
	set := token.NewFileSet()
	var files []*ast.File
	for _, function := range []string{"F", "aFunctionWithQuiteALongName"} {
		text := write(a.program, reach(a.program, a.decls), Options{Func: function})
		if diff := cmp.Diff(string(text), string(must(format.Source(text)))); diff != "" {
			a.report(token.NoPos, "gofmt would change the linked runtime:\n%s", diff)
		}
		files = append(files, must(parser.ParseFile(set, function+".go", text, parser.SkipObjectResolution)))
	}
	config := types.Config{Importer: a, Error: func(err error) { a.report(token.NoPos, "the linked runtime does not compile: %v", err) }}
	linked, _ := config.Check("p", set, files, nil)
	if i := slices.IndexFunc(linked.Scope().Names(), token.IsExported); i >= 0 {
		a.report(token.NoPos, "the linked runtime exports %s", linked.Scope().Names()[i])
	}
}
