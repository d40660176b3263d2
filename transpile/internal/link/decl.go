package link

import (
	"go/ast"
	"go/token"
	"slices"
	"sync"
)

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
	file       *file
	node       ast.Node
	group      *ast.GenDecl // what node is a spec of, or nil
	line       int
	directives []byte

	parse    func() // if not nil, it sets file and node
	resolved sync.Once
	found    *uses
}

// parsed returns d, which may be nil, once its file and node are set.
func (d *decl) parsed() *decl {
	if d != nil && d.parse != nil {
		d.parse()
	}
	return d
}

func (d *decl) uses() *uses {
	d.resolved.Do(func() { d.found = resolve(d) })
	return d.found
}

// A symbol is a package-level name.
type symbol struct {
	pkg  *pkg
	name string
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

func (s symbol) decl() *decl { return s.pkg.named[s.name].parsed() }

// source returns the file's text between two positions.
func (f *file) source(from, to token.Pos) []byte {
	return f.text[f.lines.Offset(from):f.lines.Offset(to)]
}

func (p *pkg) canSee(other *pkg) bool { return slices.Contains(p.sees, other) }
