package link

import (
	"go/ast"
	"go/token"

	"golang.org/x/tools/go/ast/astutil"
)

// uses is what one declaration mentions.
type uses struct {
	symbols  []symbolUse // its own names among them
	imports  []importUse // of packages outside the runtime
	methods  []*decl     // what its selectors are known to mean
	selected []method    // what the others may mean
	required []method    // what its interfaces ask for

	locals   []string     // the names that it declares inside
	declared []string     // the fields that its structs have
	embedded []symbol     // the types that they embed
	fields   []*ast.Ident // each place that may name a field
}

// A symbolUse is a name, or a qualified name, that stands for a symbol.
type symbolUse struct {
	node ast.Expr
	symbol
}

// An importUse is the qualifier of a qualified name.
type importUse struct {
	node *ast.Ident
	imported
}

// A resolver walks one declaration and tracks the local names in scope.
type resolver struct {
	uses
	file *file

	inScope map[string][]named // the type that each open scope gives a name
	stack   []string           // those declarations, the innermost last
	marks   []int              // where in stack each open scope starts
	types   map[*ast.CompositeLit]typeIn
}

// typeIn is a type expression and the file that gives its names meaning.
type typeIn struct {
	expr ast.Expr
	file *file
}

func resolve(d *decl) *uses {
	r := &resolver{file: d.file, inScope: map[string][]named{}, types: map[*ast.CompositeLit]typeIn{}}
	for _, name := range declaredNames(d.node) {
		r.symbols = append(r.symbols, symbolUse{name, symbol{d.file.pkg, name.Name}})
	}
	astutil.Apply(d.node, r.enter, r.leave)
	return &r.uses
}

func (r *resolver) enter(c *astutil.Cursor) bool {
	if spec, ok := c.Node().(*ast.TypeSpec); ok && r.isLocal() {
		r.declare(spec.Name, named{}) // a type is in scope inside itself
	}
	if opensScope(c.Node()) {
		r.marks = append(r.marks, len(r.stack))
	}
	switch n := c.Node().(type) {
	case *ast.Ident:
		if isUse(c) {
			r.use(n)
		}
	case *ast.SelectorExpr:
		if r.qualified(n) {
			return false
		}
		r.selector(n, c)
	case *ast.KeyValueExpr:
		if key, ok := n.Key.(*ast.Ident); ok {
			r.key(key, c.Parent().(*ast.CompositeLit))
		}
	case *ast.CompositeLit:
		r.literal(n)
	case *ast.StructType:
		r.structType(n)
	case *ast.InterfaceType:
		for _, m := range n.Methods.List {
			if signature, ok := m.Type.(*ast.FuncType); ok {
				r.required = append(r.required, method{m.Names[0].Name, arity(signature)})
			}
		}
	case *ast.TypeSpec:
		r.declareFields(fieldsOf(n.TypeParams)...)
	case *ast.FuncDecl:
		r.declareFields(fieldsOf(n.Type.TypeParams)...)
		for _, name := range receiverTypeParams(n) {
			r.declare(name, named{})
		}
	case *ast.BlockStmt:
		r.enterBody(c.Parent())
	}
	return true
}

// enterBody declares the names whose scope is the body of parent, but not its head.
func (r *resolver) enterBody(parent ast.Node) {
	switch parent := parent.(type) {
	case *ast.FuncDecl:
		r.declareFields(fieldsOf(parent.Recv, parent.Type.Params, parent.Type.Results)...)
	case *ast.FuncLit:
		r.declareFields(fieldsOf(parent.Type.Params, parent.Type.Results)...)
	case *ast.RangeStmt:
		if parent.Tok == token.DEFINE {
			r.declare(parent.Key, named{})
			r.declare(parent.Value, named{})
		}
	}
}

func (r *resolver) leave(c *astutil.Cursor) bool {
	switch n := c.Node().(type) {
	case *ast.AssignStmt:
		if n.Tok == token.DEFINE {
			r.define(n)
		}
	case *ast.ValueSpec:
		if r.isLocal() {
			r.declareFields(&ast.Field{Names: n.Names, Type: n.Type})
		}
	}
	if opensScope(c.Node()) {
		mark := r.marks[len(r.marks)-1]
		for _, name := range r.stack[mark:] {
			r.inScope[name] = r.inScope[name][:len(r.inScope[name])-1]
		}
		r.stack, r.marks = r.stack[:mark], r.marks[:len(r.marks)-1]
	}
	return true
}

func opensScope(n ast.Node) bool {
	switch n.(type) {
	case *ast.FuncDecl, *ast.TypeSpec, *ast.BlockStmt, *ast.IfStmt, *ast.ForStmt,
		*ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.CaseClause, *ast.CommClause:
		return true
	}
	return false
}

func (r *resolver) isLocal() bool { return len(r.marks) > 0 }

// isUse reports whether the identifier at the cursor is looked up in scope,
// unlike a name that is being declared, a label, or a member.
func isUse(c *astutil.Cursor) bool {
	switch c.Name() {
	case "Name", "Names", "Label", "Sel":
		return false
	}
	switch parent := c.Parent().(type) {
	case *ast.AssignStmt:
		return parent.Tok != token.DEFINE || c.Name() == "Rhs"
	case *ast.RangeStmt:
		return parent.Tok != token.DEFINE || c.Name() == "X"
	case *ast.KeyValueExpr:
		return c.Name() == "Value" // key decides for the other half
	}
	return true
}

func (r *resolver) declare(e ast.Expr, t named) {
	if name, ok := e.(*ast.Ident); ok {
		r.inScope[name.Name] = append(r.inScope[name.Name], t)
		r.stack = append(r.stack, name.Name)
		r.locals = append(r.locals, name.Name)
	}
}

// define declares the names before a :=, once it has looked at all the values.
func (r *resolver) define(s *ast.AssignStmt) {
	types := make([]named, len(s.Lhs))
	for i, value := range s.Rhs {
		types[i] = r.typeOf(value)
	}
	for i, name := range s.Lhs {
		r.declare(name, types[i])
	}
}

// declareFields declares parameters or variables. A type that one of them hides
// counts as unknown, which is safe.
func (r *resolver) declareFields(fields ...*ast.Field) {
	for _, field := range fields {
		t := r.namedType(field.Type)
		for _, name := range field.Names {
			r.declare(name, t)
		}
	}
}

func fieldsOf(lists ...*ast.FieldList) (fields []*ast.Field) {
	for _, list := range lists {
		if list != nil {
			fields = append(fields, list.List...)
		}
	}
	return fields
}

// receiverTypeParams returns the K and V of func (m *Map[K, V]).
func receiverTypeParams(f *ast.FuncDecl) []ast.Expr {
	if f.Recv == nil {
		return nil
	}
	for n := range ast.Preorder(f.Recv) {
		switch n := n.(type) {
		case *ast.IndexExpr:
			return []ast.Expr{n.Index}
		case *ast.IndexListExpr:
			return n.Indices
		}
	}
	return nil
}

func (r *resolver) use(name *ast.Ident) {
	if s, ok := r.file.lookup(name); ok && !r.isHidden(name) {
		r.symbols = append(r.symbols, symbolUse{name, s})
	}
}

// qualified records e if it is a name from another package, and reports whether it is.
func (r *resolver) qualified(e *ast.SelectorExpr) bool {
	qualifier, ok := e.X.(*ast.Ident)
	if !ok || r.isHidden(qualifier) {
		return false
	}
	i, ok := r.file.imports[qualifier.Name]
	switch {
	case !ok:
	case i.pkg == nil:
		r.imports = append(r.imports, importUse{qualifier, i})
		r.required = append(r.required, calledBy[i.path]...)
	default:
		r.symbols = append(r.symbols, symbolUse{e, symbol{i.pkg, e.Sel.Name}})
	}
	return ok
}

// selector records the member that e, at the cursor, selects.
func (r *resolver) selector(e *ast.SelectorExpr, c *astutil.Cursor) {
	m := method{e.Sel.Name, anyArity}
	if call, ok := c.Parent().(*ast.CallExpr); !ok || c.Name() != "Fun" {
		r.fields = append(r.fields, e.Sel)
	} else if !r.isType(e.X) && !maySpread(call) {
		m.arity = len(call.Args)
	}
	operand := r.typeOf(e.X)
	if known := operand.method(m.name); known != nil {
		r.methods = append(r.methods, known)
	} else if _, isField := operand.field(m.name); !isField {
		r.selected = append(r.selected, m)
	}
}

// isType reports whether e may name a type, as the T of a method expression T.M does.
func (r *resolver) isType(e ast.Expr) bool {
	s, ok := r.file.lookup(typeName(e))
	if ok {
		_, ok = s.decl().node.(*ast.TypeSpec)
	}
	return ok
}

// maySpread reports whether a call has the form f(g()), where g may have many results.
func maySpread(call *ast.CallExpr) bool {
	if len(call.Args) != 1 {
		return false
	}
	_, ok := ast.Unparen(call.Args[0]).(*ast.CallExpr)
	return ok
}

func (r *resolver) structType(t *ast.StructType) {
	for _, field := range t.Fields.List {
		for _, name := range field.Names {
			r.declared = append(r.declared, name.Name)
			r.fields = append(r.fields, name)
		}
		if s, ok := r.file.lookup(typeName(field.Type)); ok && field.Names == nil {
			r.declared = append(r.declared, s.name)
			r.embedded = append(r.embedded, s)
		}
	}
}

// literal works out a literal's type, and hands it down to the literals inside
// that leave theirs out.
func (r *resolver) literal(l *ast.CompositeLit) {
	t := r.types[l]
	if l.Type != nil {
		t = typeIn{l.Type, r.file}
	}
	t = t.underlying()
	r.types[l] = t
	var key, element ast.Expr
	switch container := t.expr.(type) {
	case *ast.ArrayType:
		element = container.Elt
	case *ast.MapType:
		key, element = container.Key, container.Value
	}
	handDown := func(e, to ast.Expr) {
		if inner, ok := e.(*ast.CompositeLit); ok {
			r.types[inner] = typeIn{to, t.file}
		}
	}
	for _, e := range l.Elts {
		if pair, ok := e.(*ast.KeyValueExpr); ok {
			handDown(pair.Key, key)
			e = pair.Value
		}
		handDown(e, element)
	}
}

// underlying follows the runtime's type names to a type literal.
func (t typeIn) underlying() typeIn {
	for t.expr != nil {
		s, ok := t.file.lookup(typeName(t.expr))
		if !ok {
			return typeIn{typeName(t.expr), t.file}
		}
		spec, ok := s.decl().node.(*ast.TypeSpec)
		if !ok {
			break
		}
		t = typeIn{spec.Type, s.decl().file}
	}
	return typeIn{}
}

// key records the k of T{k: v}: a value for an array or a map, else a field.
func (r *resolver) key(k *ast.Ident, in *ast.CompositeLit) {
	switch r.types[in].expr.(type) {
	case *ast.ArrayType, *ast.MapType:
		r.use(k)
	default:
		r.fields = append(r.fields, k)
	}
}
