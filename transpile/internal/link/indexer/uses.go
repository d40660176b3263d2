package indexer

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/tools/refactor/satisfy"

	"github.com/q7go/q7go/transpile/internal/link/index"
)

// foundByOthers lists the methods that the standard library, or the caller of a
// generated function, may look for on any value that it is given.
var foundByOthers = []string{"As", "Error", "Format", "Is", "Position", "String", "Unwrap"}

// uses returns what a node mentions, in the order of its text from start on, and
// then what it needs without naming it.
func (x *indexer) uses(node ast.Node, whole ast.Decl, start token.Pos) []index.Use {
	var named, implied []index.Use
	rename := func(kind index.Kind, n ast.Node, s index.Symbol) {
		named = append(named, index.Use{Kind: kind, Start: int(n.Pos() - start), End: int(n.End() - start), Symbol: s})
	}
	methods := x.implicitMethods(node, whole)
	ast.Inspect(node, func(n ast.Node) bool {
		name, _ := n.(*ast.Ident)
		if e, ok := n.(*ast.SelectorExpr); ok && x.info.Selections[e] == nil && x.isOurs(x.info.Uses[e.Sel]) {
			name = e.Sel // a qualified name is replaced as a whole
		}
		if name == nil {
			return true
		}
		object, kind := x.info.ObjectOf(name), index.Reference
		if field, ok := object.(*types.Var); ok && field.Embedded() {
			object, kind = typeName(field.Origin().Type()), index.Embedding
		}
		s, isSymbol := x.symbol(object)
		switch imported, isImport := object.(*types.PkgName); {
		case isImport:
			rename(index.Import, n, index.Symbol{Package: imported.Imported().Path(), Name: imported.Imported().Name()})
		case isSymbol && strings.Contains(s.Name, "."):
			methods = append(methods, object)
		case isSymbol:
			rename(kind, n, s)
		case x.mayClash(name.Name):
			implied = append(implied, index.Use{Kind: index.Local, Symbol: index.Symbol{Name: name.Name}})
		}
		return false
	})
	for _, method := range methods {
		if s, ok := x.symbol(method); ok {
			implied = append(implied, index.Use{Kind: index.Reference, Symbol: s})
		}
	}
	slices.SortFunc(implied, func(a, b index.Use) int {
		return cmp.Or(cmp.Compare(a.Package, b.Package), cmp.Compare(a.Name, b.Name))
	})
	return append(named, slices.Compact(implied)...)
}

// implicitMethods returns the methods that a node needs but does not select:
// those by which a type satisfies an interface or a constraint there, and, of a
// type that it declares, those that may be looked for at run time.
func (x *indexer) implicitMethods(node ast.Node, whole ast.Decl) (methods []types.Object) {
	satisfies := func(t, required types.Type) {
		for m := range required.Underlying().(*types.Interface).Methods() {
			found, _, _ := types.LookupFieldOrMethod(t, true, m.Pkg(), m.Name())
			methods = append(methods, found)
		}
	}
	var conversions satisfy.Finder
	conversions.Find(x.info, []*ast.File{{Decls: []ast.Decl{whole}}})
	for c := range conversions.Result {
		satisfies(c.RHS, c.LHS)
	}
	for n := range ast.Preorder(node) {
		switch n := n.(type) {
		case *ast.Ident:
			if instance, ok := x.info.Instances[n]; ok {
				generic := x.info.Uses[n].Type().(interface{ TypeParams() *types.TypeParamList })
				for i := range instance.TypeArgs.Len() {
					satisfies(instance.TypeArgs.At(i), generic.TypeParams().At(i).Constraint())
				}
			}
		case *ast.TypeSpec:
			t := x.info.Defs[n.Name].Type()
			for _, name := range foundByOthers {
				if found, _, _ := types.LookupFieldOrMethod(t, true, nil, name); isStandard(found) {
					methods = append(methods, found)
				}
			}
			for _, asserted := range x.asserted {
				satisfies(t, asserted)
			}
		}
	}
	return methods
}

// isStandard reports whether a method of foundByOthers has the usual form, unlike an Is that tests a kind.
func isStandard(method types.Object) bool {
	f, ok := method.(*types.Func)
	return ok && (f.Signature().Params().Len() == 0 || types.IsInterface(f.Signature().Params().At(0).Type()))
}

// findAssertions collects the interfaces in type assertions and type switches.
func (x *indexer) findAssertions() {
	for _, files := range x.files {
		for _, f := range files {
			for n := range ast.Preorder(f) {
				var tested []ast.Expr
				switch n := n.(type) {
				case *ast.TypeAssertExpr:
					tested = []ast.Expr{n.Type}
				case *ast.CaseClause:
					tested = n.List
				}
				for _, e := range tested {
					if t := x.info.Types[e]; t.IsType() && types.IsInterface(t.Type) {
						x.asserted = append(x.asserted, t.Type.Underlying().(*types.Interface))
					}
				}
			}
		}
	}
}

func (x *indexer) isOurs(object types.Object) bool {
	_, ok := x.symbol(object)
	return ok
}

// symbol names an object, which may be nil, if a declaration of the runtime declares it.
func (x *indexer) symbol(object types.Object) (s index.Symbol, ok bool) {
	if object == nil || object.Pkg() == nil {
		return s, false
	}
	s.Name = object.Name()
	s.Package, ok = index.Folder(x.root, object.Pkg().Path())
	if owner := x.owners[object]; owner != "" {
		s.Name = owner + "." + s.Name
		return s, ok
	}
	if f, isFunc := object.(*types.Func); isFunc && f.Signature().Recv() != nil {
		receiver := f.Signature().Recv().Type()
		if types.IsInterface(receiver) {
			return s, false
		}
		s.Name = typeName(receiver).Name() + "." + s.Name
		return s, ok
	}
	return s, ok && object.Pkg().Scope().Lookup(s.Name) == object
}

// typeName returns what names a type, or the type that it points to.
func typeName(t types.Type) types.Object {
	switch t := t.(type) {
	case *types.Pointer:
		return typeName(t.Elem())
	case interface{ Obj() *types.TypeName }:
		return t.Obj()
	}
	return nil
}

// mayClash reports whether the linker might make up this name: all of its names
// start with the name of a package.
func (x *indexer) mayClash(name string) bool {
	for folder := range x.files {
		rest, ok := strings.CutPrefix(name, path.Base(path.Join(x.root, folder)))
		if ok && rest != "" && !unicode.IsLower(rune(rest[0])) {
			return true
		}
	}
	return false
}
