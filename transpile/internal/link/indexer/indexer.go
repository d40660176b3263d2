// Package indexer type-checks a runtime and writes the index of each of its
// files. It needs a Go toolchain, so only go generate and tests use it.
package indexer

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/q7go/q7go/transpile/internal/link/index"
)

// An indexer holds a runtime's syntax and types.
type indexer struct {
	root     string // the import path of the top folder
	set      *token.FileSet
	sources  map[string][]byte         // by file name
	files    map[string][]*ast.File    // by folder
	checked  map[string]*types.Package // by import path
	info     *types.Info
	asserted []*types.Interface      // what the runtime may test any value for
	owners   map[types.Object]string // of the fields that are linked one by one
	problems []error
}

// Index returns the index of each Go file in tree, by the index's name. Root is
// the import path of the tree's top.
func Index(root string, tree fs.FS) (map[string][]byte, error) {
	x := &indexer{
		root: root, set: token.NewFileSet(), owners: map[types.Object]string{},
		sources: map[string][]byte{}, files: map[string][]*ast.File{}, checked: map[string]*types.Package{},
		info: &types.Info{
			Types:      map[ast.Expr]types.TypeAndValue{},
			Defs:       map[*ast.Ident]types.Object{},
			Uses:       map[*ast.Ident]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
			Instances:  map[*ast.Ident]types.Instance{},
		},
	}
	if err := x.load(tree); err != nil {
		return nil, err
	}
	indexes := map[string][]byte{}
	for _, files := range x.files {
		for _, f := range files {
			name := x.set.File(f.Pos()).Name()
			indexes[name+index.Extension] = index.Encode(x.sources[name], x.decls(f))
		}
	}
	return indexes, errors.Join(x.problems...)
}

// load parses and checks the runtime. Only what that imports comes from the go
// command, which would otherwise compile the runtime first.
func (x *indexer) load(tree fs.FS) error {
	foreign := map[string]bool{"errors": true} // an empty list would mean "."
	err := fs.WalkDir(tree, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") ||
			strings.Contains(name, "testdata/") {
			return err
		}
		x.sources[name], err = fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		f, err := parser.ParseFile(x.set, name, x.sources[name], parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		x.files[path.Dir(name)] = append(x.files[path.Dir(name)], f)
		for _, spec := range f.Imports {
			importPath := strings.Trim(spec.Path.Value, `"`)
			if _, ours := index.Folder(x.root, importPath); !ours {
				foreign[importPath] = true
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes},
		slices.Collect(maps.Keys(foreign))...)
	if err != nil {
		return err
	}
	for _, p := range loaded {
		x.checked[p.PkgPath] = p.Types
	}
	for folder := range x.files {
		if _, err := x.Import(path.Join(x.root, folder)); err != nil {
			return err
		}
	}
	x.findAssertions()
	for _, files := range x.files {
		for _, f := range files {
			x.findStateFields(f)
		}
	}
	return nil
}

// Import implements [types.Importer].
func (x *indexer) Import(importPath string) (_ *types.Package, err error) {
	if x.checked[importPath] == nil {
		folder, _ := index.Folder(x.root, importPath)
		x.checked[importPath], err = (&types.Config{Importer: x}).Check(importPath, x.set, x.files[folder], x.info)
	}
	return x.checked[importPath], err
}

func (x *indexer) refuse(at token.Pos, what string) {
	x.problems = append(x.problems, fmt.Errorf("%v: %s cannot be linked", x.set.Position(at), what))
}

// decls describes the declarations of a file.
func (x *indexer) decls(f *ast.File) (decls []index.Decl) {
	if strings.Contains("\n"+string(x.sources[x.set.File(f.Pos()).Name()][:f.Package-f.FileStart]), "\n//go:build") {
		x.refuse(f.Package, "a file with a build constraint")
	}
	for _, spec := range f.Imports {
		if spec.Name != nil && (spec.Name.Name == "." || spec.Name.Name == "_") {
			x.refuse(spec.Pos(), "a dot or blank import")
		}
	}
	for _, d := range f.Decls {
		switch group, isGroup := d.(*ast.GenDecl); {
		case !isGroup || group.Tok == token.CONST && dependsOnOrder(group):
			decls = append(decls, x.decl(d, d))
		case group.Tok != token.IMPORT:
			for _, spec := range group.Specs {
				if fields := stateFields(spec); len(fields) > 0 {
					decls = append(decls, x.stateDecls(spec.(*ast.TypeSpec), fields)...)
					continue
				}
				d := x.decl(spec, &ast.GenDecl{Tok: group.Tok, Specs: []ast.Spec{spec}})
				d.Keyword = group.Tok.String()
				decls = append(decls, d)
			}
		}
	}
	return decls
}

// decl describes a node, which is whole or the one spec of whole.
func (x *indexer) decl(node ast.Node, whole ast.Decl) index.Decl {
	file, start := x.set.File(node.Pos()), node.Pos()
	d := index.Decl{Reformat: index.NeedsFormatting(node, file, x.sources[file.Name()])}
	if function, ok := node.(*ast.FuncDecl); ok {
		if function.Recv == nil && function.Name.Name == "init" {
			x.refuse(start, "an init function")
		}
		// Directives end a doc comment. Its prose speaks of the old names, and is dropped.
		for _, c := range slices.Backward(cmp.Or(function.Doc, &ast.CommentGroup{}).List) {
			if strings.HasPrefix(c.Text, "//go:") {
				start = c.Pos()
			}
		}
		signature := x.info.Defs[function.Name].(*types.Func).Signature()
		d.Arity = signature.Params().Len()
		if signature.Variadic() {
			d.Arity = index.Variadic
		}
	}
	for n := range ast.Preorder(node) {
		if name, ok := n.(*ast.Ident); ok {
			if s, ok := x.symbol(x.info.Defs[name]); ok {
				d.Names = append(d.Names, s.Name)
			}
		}
	}
	d.Start, d.End = file.Offset(start), file.Offset(node.End())
	d.SetUses(path.Dir(file.Name()), x.uses(node, whole, start))
	return d
}

// dependsOnOrder reports whether a group of constants uses iota or repeats a value.
func dependsOnOrder(group *ast.GenDecl) bool {
	for n := range ast.Preorder(group) {
		if name, ok := n.(*ast.Ident); ok && name.Name == "iota" {
			return true
		}
	}
	return slices.ContainsFunc(group.Specs, func(spec ast.Spec) bool { return len(spec.(*ast.ValueSpec).Values) == 0 })
}
