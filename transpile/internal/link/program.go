package link

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strings"

	"github.com/q7go/q7go/transpile/internal/link/index"
)

// A program is generated Go that imports the runtime. It has no types here, so
// its methods go by name and arity. It is as plain as emit makes it: no local
// hides an import, and each argument of a method is one value.
type program struct {
	source []byte
	// The end of the package clause, and of the imports after it.
	clauseEnd, importsEnd int
	decls                 []*decl

	identifiers map[string]bool       // all but the names of imports
	selected    map[string][]selector // by name
}

type selector struct {
	arity     int // the number of arguments, or anyArity
	onMachine bool
}

// anyArity stands for the number of arguments of a method that is not called at once.
const anyArity = -1

// member is the kind of a use that names a field or a method.
const member index.Kind = 'm'

func readProgram(source []byte, root string) (*program, error) {
	set := token.NewFileSet()
	syntax, err := parser.ParseFile(set, "program.go", source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	file := set.File(syntax.Pos())
	p := &program{
		source: source, clauseEnd: file.Offset(syntax.Name.End()), identifiers: map[string]bool{},
		selected: map[string][]selector{},
	}
	p.importsEnd = p.clauseEnd
	imports := map[string]string{}
	for _, spec := range syntax.Imports {
		importPath := strings.Trim(spec.Path.Value, `"`)
		imports[path.Base(importPath)] = importPath
	}
	for _, node := range syntax.Decls {
		if group, ok := node.(*ast.GenDecl); ok && group.Tok == token.IMPORT {
			p.importsEnd = file.Offset(node.End())
			continue
		}
		d := &decl{source: source, uses: p.scan(node, imports, root)}
		d.Start, d.End = file.Offset(node.Pos()), file.Offset(node.End())
		d.Reformat = index.NeedsFormatting(node, file, source)
		p.decls = append(p.decls, d)
	}
	return p, nil
}

// scan returns the uses of a declaration, and records its identifiers and selectors.
func (p *program) scan(node ast.Decl, imports map[string]string, root string) (uses []index.Use) {
	add := func(kind index.Kind, n ast.Node, pkg, name string) {
		uses = append(uses, index.Use{Kind: kind, Start: int(n.Pos() - node.Pos()), End: int(n.End() - node.Pos()),
			Symbol: index.Symbol{Package: pkg, Name: name}})
	}
	ast.PreorderStack(node, nil, func(n ast.Node, outer []ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			qualifier, ok := n.X.(*ast.Ident)
			if !ok || imports[qualifier.Name] == "" {
				return true
			}
			if folder, ours := index.Folder(root, imports[qualifier.Name]); ours {
				add(index.Reference, n, folder, n.Sel.Name)
			} else {
				add(index.Import, qualifier, imports[qualifier.Name], qualifier.Name)
			}
			return false
		case *ast.Ident:
			p.identifiers[n.Name] = true
			if e, ok := outer[len(outer)-1].(*ast.SelectorExpr); ok && e.Sel == n {
				call, isCall := outer[len(outer)-2].(*ast.CallExpr)
				if isCall && call.Fun == e {
					p.selected[n.Name] = append(p.selected[n.Name], selector{len(call.Args), isMachine(e.X)})
				} else {
					p.selected[n.Name] = append(p.selected[n.Name], selector{arity: anyArity})
					add(member, n, "", n.Name)
				}
			}
		}
		return true
	})
	return uses
}

// isMachine reports whether e is sure to be a language's Machine: a new one, or m,
// which front ends name nothing else.
func isMachine(e ast.Expr) bool {
	if call, ok := e.(*ast.CallExpr); ok {
		callee, ok := call.Fun.(*ast.SelectorExpr)
		return ok && callee.Sel.Name == "NewMachine"
	}
	name, ok := e.(*ast.Ident)
	return ok && name.Name == "m"
}

// mayCall reports whether the program may select a method of that name and arity,
// on a Machine or else on any other value.
func (p *program) mayCall(method string, arity int, onMachine bool) bool {
	return slices.ContainsFunc(p.selected[method], func(s selector) bool {
		return (s.arity == arity || s.arity == anyArity || arity == index.Variadic) && s.onMachine == onMachine
	})
}
