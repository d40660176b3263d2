package emit

import (
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// A function is the state of writing one function.
type function struct {
	*file
	names   *names
	locals  map[*ir.Var]string
	declare map[ir.Stmt][]*ir.Var
	labels  map[*ir.Loop]string
	loop    *ir.Loop // the innermost
}

func (f *file) function(fn *ir.Func) {
	w := &function{
		file: f, names: newNames(f.taken), declare: declarations(fn),
		locals: map[*ir.Var]string{}, labels: map[*ir.Loop]string{},
	}
	var params, results []jen.Code
	for _, v := range fn.Params {
		params = append(params, w.local(v).Add(f.typeName(v.T)))
	}
	for _, t := range fn.Results {
		results = append(results, f.typeName(t))
	}
	body := w.block(fn.Body)
	if len(results) > 0 && !goSeesEnd(fn.Body) {
		body = append(body, jen.Panic(jen.Lit("unreachable")))
	}
	if fn.End > fn.At {
		// gofmt rewrites quotes in a doc comment, so this one stands apart.
		f.out.Comment(echo(f.Source[fn.At:fn.End])).Line()
	}
	f.out.Func().Id(f.globals[fn]).Params(params...).Params(results...).Block(body...)
}

// goSeesEnd reports whether b ends in what Go calls a terminating statement.
// Go does not know which calls never return.
func goSeesEnd(b ir.Block) bool {
	if !b.Ends() || ir.IsExit(b[len(b)-1]) {
		return false
	}
	s, ok := b[len(b)-1].(*ir.If)
	return !ok || goSeesEnd(s.Then) && goSeesEnd(s.Else)
}

func (w *function) local(v *ir.Var) *jen.Statement {
	if v == nil {
		return jen.Id("_")
	}
	if w.locals[v] == "" {
		w.locals[v] = w.names.fresh(v.Name)
	}
	return jen.Id(w.locals[v])
}

func (w *function) block(b ir.Block) []jen.Code {
	var code []jen.Code
	for _, s := range b {
		assign, _ := s.(*ir.Assign)
		if assign != nil && w.definesAll(assign) {
			code = append(w.markOrigins(code, s), w.at(assign.At).Add(w.define(assign)))
			continue
		}
		for _, v := range w.declare[s] {
			code = append(code, jen.Var().Add(w.local(v), w.typeName(v.T)))
		}
		if loop, ok := s.(*ir.Loop); ok && loop.End > loop.At {
			code = append(code, jen.Comment(echo(w.Source[loop.At:loop.End])))
		}
		code = append(w.markOrigins(code, s), w.stmt(s))
	}
	return code
}

// at starts a statement, with its line directive if those are wanted.
func (w *function) at(at rt.Pos) *jen.Statement {
	if !w.Lines {
		return jen.Null()
	}
	return jen.Comment(w.lines.directive(w.Name, w.Skipped, at))
}

func (w *function) stmt(s ir.Stmt) *jen.Statement {
	switch s := s.(type) {
	case *ir.Assign:
		return w.at(s.At).Add(w.assign(s))
	case *ir.Store:
		return w.at(s.At).Add(w.update(s.To, s.From))
	case *ir.If:
		return w.at(s.At).Add(w.branch(s))
	case *ir.Loop:
		return w.repeat(s)
	case *ir.Jump:
		return w.jump(s)
	case *ir.Return:
		return w.at(s.At).Return(w.exprs(s.Values)...)
	}
	panic("emit: a group or a note is left; opt.Run removes them")
}

// definesAll reports whether s can be the declaration of all its targets.
func (w *function) definesAll(s *ir.Assign) bool {
	fresh := w.declare[s]
	return len(fresh) > 0 &&
		!slices.ContainsFunc(s.To, func(v *ir.Var) bool { return v != nil && !slices.Contains(fresh, v) })
}

func (w *function) define(s *ir.Assign) *jen.Statement {
	if v := s.To[0]; len(s.To) == 1 && s.From[0] == ir.Zero(v.T) {
		return jen.Var().Add(w.local(v), w.typeName(v.T))
	}
	var values []jen.Code
	for _, e := range s.From {
		values = append(values, w.typed(e))
	}
	return w.targets(s).Op(":=").List(values...)
}

func (w *function) targets(s *ir.Assign) *jen.Statement {
	var targets []jen.Code
	for _, v := range s.To {
		targets = append(targets, w.local(v))
	}
	return jen.List(targets...)
}

func (w *function) assign(s *ir.Assign) *jen.Statement {
	call, _ := s.From[0].(*ir.Op)
	isCall := len(s.From) == 1 && call != nil && (call.Form == ir.FormCall || call.Form == ir.FormMethod)
	assigns := slices.ContainsFunc(s.To, func(v *ir.Var) bool { return v != nil })
	switch {
	case len(s.To) == 0, isCall && call.Effect >= ir.Writes && !assigns:
		return w.expr(call)
	case len(s.To) == 1 && s.To[0] != nil:
		return w.update(s.To[0], s.From[0])
	}
	return w.targets(s).Op("=").List(w.exprs(s.From)...)
}

// update writes to = from, as to++ or to += e where it can.
func (w *function) update(to, from ir.Expr) *jen.Statement {
	op, ok := from.(*ir.Op)
	if !ok || op.Form != ir.FormBinary || op.T == ir.Bool || mayFuse(op) {
		return w.expr(to).Op("=").Add(w.expr(from))
	}
	same, other := op.Args[0], op.Args[1]
	if (op.Token == token.ADD || op.Token == token.MUL) && op.T != ir.String && other == to {
		same, other = other, same
	}
	switch {
	case !ir.Equal(same, to) || ir.EffectOf(to) >= ir.Writes:
		return w.expr(to).Op("=").Add(w.expr(from))
	case other == ir.IntOf(op.T, 1) && op.T.IsInteger() && (op.Token == token.ADD || op.Token == token.SUB):
		return w.expr(to).Op(op.Token.String() + op.Token.String())
	}
	return w.expr(to).Op(op.Token.String() + "=").Add(w.expr(other))
}

func (w *function) branch(s *ir.If) *jen.Statement {
	code := jen.If(w.condition(s.Cond)).Block(w.block(s.Then)...)
	if len(s.Else) == 0 {
		return code
	}
	if next, ok := s.Else[0].(*ir.If); ok && len(s.Else) == 1 && len(w.declare[next]) == 0 {
		return code.Else().Add(w.branch(next))
	}
	return code.Else().Block(w.block(s.Else)...)
}

func (w *function) repeat(s *ir.Loop) *jen.Statement {
	var header []jen.Code
	if s.Cond != nil {
		header = append(header, w.condition(s.Cond))
	}
	if s.Counter != nil {
		header = append(header, w.local(s.Counter).Op(":=").Range().Add(w.typed(s.Times)))
	} else if s.Times != nil {
		header = append(header, jen.Range().Add(w.typed(s.Times)))
	}
	outer := w.loop
	w.loop = s
	code := w.at(s.At).For(header...).Block(w.block(s.Body)...)
	w.loop = outer
	if label := w.labels[s]; label != "" {
		return jen.Id(label).Op(":").Line().Add(code)
	}
	return code
}

func (w *function) jump(s *ir.Jump) *jen.Statement {
	code := jen.Break()
	if s.Continue {
		code = jen.Continue()
	}
	if s.Loop == w.loop {
		return code
	}
	if w.labels[s.Loop] == "" {
		w.labels[s.Loop] = w.names.fresh("outer")
	}
	return code.Id(w.labels[s.Loop])
}
