package indexer

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/link/index"
)

// The state of a run has a field for everything that any program may do. So each
// of those fields is a declaration of its own, which is linked only where it is used.

// stateTypes names the structs that are linked field by field. No literal of them may lack its keys.
var stateTypes = []string{"Machine", "Process"}

// stateFields returns the fields of a spec that declares such a struct, but for those embedded at its start.
func stateFields(spec ast.Node) []*ast.Field {
	declared, ok := spec.(*ast.TypeSpec)
	if !ok || !slices.Contains(stateTypes, declared.Name.Name) {
		return nil
	}
	structure, ok := declared.Type.(*ast.StructType)
	if !ok {
		return nil
	}
	fields := structure.Fields.List
	for len(fields) > 0 && fields[0].Names == nil {
		fields = fields[1:]
	}
	return fields
}

// findStateFields records which struct each of those fields belongs to.
func (x *indexer) findStateFields(f *ast.File) {
	for n := range ast.Preorder(f) {
		for _, field := range stateFields(n) {
			if field.Names == nil {
				x.refuse(field.Pos(), "an embedded field of the state after a named one")
			}
			for _, name := range field.Names {
				x.owners[x.info.Defs[name]] = n.(*ast.TypeSpec).Name.Name
			}
		}
	}
}

// stateDecls describes such a struct: its text up to the first of some fields, and then each of those.
func (x *indexer) stateDecls(spec *ast.TypeSpec, fields []*ast.Field) []index.Decl {
	all := spec.Type.(*ast.StructType).Fields
	opening := &ast.FieldList{Opening: all.Opening, List: all.List[:len(all.List)-len(fields)], Closing: all.Opening}
	if len(opening.List) > 0 {
		opening.Closing = opening.List[len(opening.List)-1].End() - 1
	}
	head := &ast.TypeSpec{Name: spec.Name, Type: &ast.StructType{Struct: spec.Type.Pos(), Fields: opening}}
	decls := []index.Decl{x.decl(head, &ast.GenDecl{Tok: token.TYPE})}
	decls[0].Keyword = index.Struct

	self, _ := x.symbol(x.info.Defs[spec.Name])
	uses := decls[0].Uses(self.Package)
	for _, field := range fields {
		d := x.decl(field, &ast.GenDecl{Tok: token.TYPE})
		d.Keyword = index.Field
		decls = append(decls, d)
		for _, name := range field.Names {
			if name.IsExported() { // the program may select it, which has no types to show that
				s, _ := x.symbol(x.info.Defs[name])
				uses = append(uses, index.Use{Kind: index.Reference, Symbol: s})
			}
		}
	}
	decls[0].SetUses(self.Package, uses)
	return decls
}
