package link

import "go/ast"

// A named is a defined type of the runtime, not generic, or a pointer to one.
// Where syntax shows that a value has such a type, a selector on it means one
// member, and not every method of that name. The zero named is any other type.
type named struct {
	spec *ast.TypeSpec
	file *file
}

// namedType returns the type that an expression outside any function stands for.
func (f *file) namedType(t ast.Expr) named {
	if s, ok := f.lookup(typeName(t)); ok {
		if spec, ok := s.decl().node.(*ast.TypeSpec); ok && spec.TypeParams == nil && !spec.Assign.IsValid() {
			return named{spec, s.decl().file}
		}
	}
	return named{}
}

// method returns the type's own method of that name, or nil.
func (t named) method(name string) *decl {
	if t.spec == nil {
		return nil
	}
	return t.file.pkg.methods[t.spec.Name.Name][name].parsed()
}

// field returns the type of the type's own field of that name, if it has one.
func (t named) field(name string) (_ named, ok bool) {
	if t.spec == nil {
		return named{}, false
	}
	if s, ok := t.spec.Type.(*ast.StructType); ok {
		for _, field := range s.Fields.List {
			for _, n := range field.Names {
				if n.Name == name {
					return t.file.namedType(field.Type), true
				}
			}
		}
	}
	return named{}, false
}

// result returns the type of the first result, if d is a function and not generic.
func (d *decl) result() named {
	if d != nil {
		if f, ok := d.node.(*ast.FuncDecl); ok && f.Type.TypeParams == nil && f.Type.Results.NumFields() > 0 {
			return d.file.namedType(f.Type.Results.List[0].Type)
		}
	}
	return named{}
}

// isHidden reports whether e is, or selects from, a local name.
func (r *resolver) isHidden(e ast.Expr) bool {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		e = selector.X
	}
	name, ok := e.(*ast.Ident)
	return ok && len(r.inScope[name.Name]) > 0
}

// namedType returns the type that an expression stands for, here.
func (r *resolver) namedType(t ast.Expr) named {
	if r.isHidden(typeName(t)) {
		return named{}
	}
	return r.file.namedType(t)
}

// typeOf returns the type of a value, as far as declarations spell it out.
func (r *resolver) typeOf(e ast.Expr) (t named) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if locals := r.inScope[e.Name]; len(locals) > 0 {
			t = locals[len(locals)-1]
		}
	case *ast.CompositeLit:
		t = r.namedType(e.Type)
	case *ast.SelectorExpr:
		t, _ = r.typeOf(e.X).field(e.Sel.Name)
	case *ast.CallExpr:
		if s, ok := r.file.lookup(e.Fun); ok && !r.isHidden(e.Fun) {
			t = s.decl().result()
		} else if selector, ok := e.Fun.(*ast.SelectorExpr); ok {
			t = r.typeOf(selector.X).method(selector.Sel.Name).result()
		}
	}
	return t
}
