package link

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/q7go/q7go/rt"
)

// embedded is the index of the runtime that q7go was built with.
var embedded = sync.OnceValue(func() *index {
	return newIndex("github.com/q7go/q7go/rt", rt.Sources())
})

// An index parses a runtime's packages as they are needed, each once.
type index struct {
	root    string // the import path of the top of sources
	sources fs.FS
	set     *token.FileSet

	mu       sync.Mutex
	packages map[string]*pkg
}

func newIndex(root string, sources fs.FS) *index {
	return &index{root: root, sources: sources, set: token.NewFileSet(), packages: map[string]*pkg{}}
}

// parseProgram returns the program as a package of one file.
func (x *index) parseProgram(source []byte) (*pkg, error) {
	f := &file{pkg: newPackage(""), text: source}
	if err := f.parse(token.NewFileSet(), "program.go"); err != nil {
		return nil, err
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	return f.pkg, x.addFile(f)
}

// load returns the runtime's package of that path, or nil if the path is another's.
func (x *index) load(importPath string) (*pkg, error) {
	dir, inside := strings.CutPrefix(importPath+"/", x.root+"/")
	if p := x.packages[importPath]; p != nil || !inside {
		return p, nil
	}
	dir = path.Clean(dir)
	entries, err := fs.ReadDir(x.sources, dir)
	if err != nil {
		return nil, fmt.Errorf("the runtime has no package %s", importPath)
	}
	p := newPackage(importPath)
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), ".go") || strings.HasSuffix(entry.Name(), "_test.go") {
			continue
		}
		text, err := fs.ReadFile(x.sources, path.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		if err := x.addOutline(p, path.Join(importPath, entry.Name()), text); err != nil {
			return nil, err
		}
	}
	x.packages[importPath] = p
	return p, nil
}

func newPackage(importPath string) *pkg {
	p := &pkg{path: importPath, named: map[string]*decl{}, methods: map[string]map[string]*decl{}}
	p.sees = []*pkg{p}
	return p
}

// addOutline adds a file of the runtime, with its functions not yet parsed.
func (x *index) addOutline(p *pkg, name string, text []byte) error {
	rest, functions := outline(text)
	f := &file{pkg: p, text: rest}
	if err := f.parse(x.set, name); err != nil {
		return err
	}
	first := len(p.decls)
	if err := x.addFile(f); err != nil {
		return err
	}
	for _, function := range functions {
		d := &decl{line: function.line, directives: function.directives}
		d.parse = sync.OnceFunc(func() {
			const clause = "package p;"
			d.file = &file{pkg: p, imports: f.imports, text: append([]byte(clause), function.text...)}
			if err := d.file.parse(x.set, name); err != nil {
				panic(err) // the runtime compiled, so outline was misled; the tests rule that out
			}
			d.file.lines.AddLineColumnInfo(len(clause), name, function.line, 1)
			d.node = d.file.syntax.Decls[0]
		})
		p.add(d, function.receiver, function.name)
	}
	slices.SortStableFunc(p.decls[first:], func(a, b *decl) int { return a.line - b.line })
	return nil
}

func (x *index) addFile(f *file) error {
	f.pkg.files, f.imports = append(f.pkg.files, f), map[string]imported{}
	for _, spec := range f.syntax.Imports {
		if err := x.addImport(f, spec); err != nil {
			return err
		}
	}
	for _, d := range f.syntax.Decls {
		f.addDecls(d)
	}
	return nil
}

func (f *file) parse(set *token.FileSet, name string) (err error) {
	if f.syntax, err = parser.ParseFile(set, name, f.text, parser.SkipObjectResolution); err == nil {
		f.lines = set.File(f.syntax.Pos())
	}
	return err
}

func (x *index) addImport(f *file, spec *ast.ImportSpec) (err error) {
	var i imported
	if i.path, err = strconv.Unquote(spec.Path.Value); err != nil {
		return err
	}
	if i.pkg, err = x.load(i.path); err != nil {
		return err
	}
	i.name = packageName(i.path)
	if spec.Name != nil {
		i.name = spec.Name.Name
	}
	f.imports[i.name] = i
	if i.pkg != nil {
		for _, seen := range i.pkg.sees {
			if !slices.Contains(f.pkg.sees, seen) {
				f.pkg.sees = append(f.pkg.sees, seen)
			}
		}
	}
	return nil
}

// packageName is the last element of an import path, a major version aside.
func packageName(importPath string) string {
	dir, last := path.Split(importPath)
	if dir != "" && strings.TrimRight(last, "0123456789") == "v" {
		return path.Base(dir)
	}
	return last
}

func (f *file) addDecls(d ast.Decl) {
	group, isGroup := d.(*ast.GenDecl)
	switch {
	case !isGroup || group.Tok == token.CONST && dependsOnOrder(group):
		f.addDecl(d, nil)
	case group.Tok != token.IMPORT:
		for _, spec := range group.Specs {
			f.addDecl(spec, group)
		}
	}
}

func (f *file) addDecl(node ast.Node, group *ast.GenDecl) {
	d := &decl{file: f, node: node, group: group, line: f.lines.Line(node.Pos())}
	if method, ok := node.(*ast.FuncDecl); ok && method.Recv != nil {
		f.pkg.add(d, typeName(method.Recv.List[0].Type).(*ast.Ident).Name, method.Name.Name)
		return
	}
	var names []string
	for _, name := range declaredNames(node) {
		names = append(names, name.Name)
	}
	f.pkg.add(d, "", names...)
}

// add enters a declaration under its names, or a method under its receiver's.
func (p *pkg) add(d *decl, receiver string, names ...string) {
	p.decls = append(p.decls, d)
	scope := p.named
	if receiver != "" {
		if p.methods[receiver] == nil {
			p.methods[receiver] = map[string]*decl{}
		}
		scope = p.methods[receiver]
	}
	for _, name := range names {
		scope[name] = d
	}
}

// dependsOnOrder reports whether a group of constants uses iota or repeats a value.
func dependsOnOrder(group *ast.GenDecl) bool {
	for n := range ast.Preorder(group) {
		switch n := n.(type) {
		case *ast.Ident:
			if n.Name == "iota" {
				return true
			}
		case *ast.ValueSpec:
			if len(n.Values) == 0 {
				return true
			}
		}
	}
	return false
}
