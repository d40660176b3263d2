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

	"golang.org/x/sync/errgroup"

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

// A pkg is a package of the runtime, or the program.
type pkg struct {
	path    string // empty for the program
	files   []*file
	decls   []*decl                     // in source order
	named   map[string]*decl            // all but the methods
	methods map[string]map[string]*decl // by the name of the receiver's type, then by their own
	sees    []*pkg                      // itself, then all that it imports, directly or not
}

type file struct {
	pkg     *pkg
	text    []byte
	syntax  *ast.File
	lines   *token.File
	imports map[string]imported // by the name that the file knows them by
}

// An imported is one import of a file.
type imported struct {
	name, path string
	pkg        *pkg // nil if it is no part of the runtime, and so stays an import
}

// A decl is the unit that is kept or dropped: a function, a method, one spec of
// a group, or a whole group of constants that depend on their order.
type decl struct {
	file  *file
	node  ast.Node
	group *ast.GenDecl // what node is a spec of, or nil
	uses  func() *uses
}

// A symbol is a package-level name.
type symbol struct {
	pkg  *pkg
	name string
}

// parseProgram returns the program as a package of one file.
func (x *index) parseProgram(source []byte) (*pkg, error) {
	f, err := parse(token.NewFileSet(), "program.go", source)
	if err != nil {
		return nil, err
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	return x.newPackage("", []*file{f})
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
	entries = slices.DeleteFunc(entries, func(entry fs.DirEntry) bool {
		return !strings.HasSuffix(entry.Name(), ".go") || strings.HasSuffix(entry.Name(), "_test.go")
	})
	files := make([]*file, len(entries))
	var parsers errgroup.Group
	for i, entry := range entries {
		parsers.Go(func() error {
			text, err := fs.ReadFile(x.sources, path.Join(dir, entry.Name()))
			if err == nil {
				files[i], err = parse(x.set, path.Join(importPath, entry.Name()), text)
			}
			return err
		})
	}
	if err := parsers.Wait(); err != nil {
		return nil, err
	}
	p, err := x.newPackage(importPath, files)
	x.packages[importPath] = p
	return p, err
}

func parse(set *token.FileSet, name string, text []byte) (*file, error) {
	syntax, err := parser.ParseFile(set, name, text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	return &file{text: text, syntax: syntax, lines: set.File(syntax.Pos()), imports: map[string]imported{}}, nil
}

func (x *index) newPackage(importPath string, files []*file) (*pkg, error) {
	p := &pkg{path: importPath, files: files, named: map[string]*decl{}, methods: map[string]map[string]*decl{}}
	p.sees = []*pkg{p}
	for _, f := range files {
		f.pkg = p
		for _, spec := range f.syntax.Imports {
			if err := x.addImport(f, spec); err != nil {
				return nil, err
			}
		}
		for _, d := range f.syntax.Decls {
			f.addDecls(d)
		}
	}
	return p, nil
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
	d := &decl{file: f, node: node, group: group}
	d.uses = sync.OnceValue(func() *uses { return resolve(d) })
	p := f.pkg
	p.decls = append(p.decls, d)
	if method, ok := node.(*ast.FuncDecl); ok && method.Recv != nil {
		if receiver, ok := typeName(method.Recv.List[0].Type).(*ast.Ident); ok {
			if p.methods[receiver.Name] == nil {
				p.methods[receiver.Name] = map[string]*decl{}
			}
			p.methods[receiver.Name][method.Name.Name] = d
		}
	}
	for _, name := range declaredNames(node) {
		p.named[name.Name] = d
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

// declaredNames returns the package-level names that a decl's node declares.
func declaredNames(node ast.Node) (names []*ast.Ident) {
	switch node := node.(type) {
	case *ast.FuncDecl:
		if node.Recv == nil {
			names = append(names, node.Name)
		}
	case *ast.TypeSpec:
		names = append(names, node.Name)
	case *ast.ValueSpec:
		names = append(names, node.Names...)
	case *ast.GenDecl:
		for _, spec := range node.Specs {
			names = append(names, declaredNames(spec)...)
		}
	}
	return slices.DeleteFunc(names, func(name *ast.Ident) bool { return name.Name == "_" })
}

// typeName strips a type of its star, its parentheses and its type arguments.
func typeName(t ast.Expr) ast.Expr {
	switch t := ast.Unparen(t).(type) {
	case *ast.StarExpr:
		return typeName(t.X)
	case *ast.IndexExpr:
		return t.X
	case *ast.IndexListExpr:
		return t.X
	default:
		return t
	}
}

// lookup returns the package-level name that a name or a qualified name stands
// for in this file, if nothing local hides it.
func (f *file) lookup(e ast.Expr) (s symbol, ok bool) {
	switch e := e.(type) {
	case *ast.Ident:
		s = symbol{f.pkg, e.Name}
	case *ast.SelectorExpr:
		if qualifier, ok := e.X.(*ast.Ident); ok {
			s = symbol{f.imports[qualifier.Name].pkg, e.Sel.Name}
		}
	}
	return s, s.pkg != nil && s.decl() != nil
}

func (s symbol) decl() *decl { return s.pkg.named[s.name] }

// source returns the file's text between two positions.
func (f *file) source(from, to token.Pos) []byte {
	return f.text[f.lines.Offset(from):f.lines.Offset(to)]
}

func (p *pkg) canSee(other *pkg) bool { return slices.Contains(p.sees, other) }
