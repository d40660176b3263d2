package link

import (
	"go/ast"
	"go/token"
)

// A method is as much as syntax tells of one: its name and how many arguments it takes.
type method struct {
	name  string
	arity int
}

// anyArity is the arity of a variadic method, or of a selector that does not show it.
const anyArity = -1

func arity(signature *ast.FuncType) int {
	if list := signature.Params.List; len(list) > 0 {
		if _, variadic := list[len(list)-1].Type.(*ast.Ellipsis); variadic {
			return anyArity
		}
	}
	return signature.Params.NumFields()
}

// calledAnywhere lists the methods that the standard library or a generated
// function's caller may find on any value that it is given.
var calledAnywhere = []method{{"Error", 0}, {"Position", 0}, {"Read", 1}, {"String", 0}, {"Unwrap", 0}, {"Write", 1}}

// calledBy lists the methods that only the users of a standard package need.
var calledBy = map[string][]method{
	"container/heap": {{"Len", 0}, {"Less", 2}, {"Swap", 2}, {"Push", 1}, {"Pop", 0}},
	"math/rand/v2":   {{"Uint64", 0}},
	"sort":           {{"Len", 0}, {"Less", 2}, {"Swap", 2}},
}

// A demand says that kept code may call a method.
type demand struct {
	arity int
	from  *pkg // where the selector stands, or nil for a call through an interface
}

// A reacher finds what its roots need.
type reacher struct {
	kept    map[*decl]bool
	work    []*decl
	demands map[string]map[demand]bool // by the method's name
	waiting map[string][]*decl         // the methods of kept types, until one is demanded
}

// reach returns the declarations of the runtime that roots need, in the order
// in which they are written out.
func reach(program *pkg, roots []*decl) []*decl {
	r := &reacher{kept: map[*decl]bool{}, demands: map[string]map[demand]bool{}, waiting: map[string][]*decl{}}
	r.demand(calledAnywhere, nil)
	for _, d := range roots {
		r.keep(d)
	}
	for len(r.work) > 0 {
		batch := r.work
		r.work = nil
		for i, u := range inParallel(batch, (*decl).uses) {
			r.follow(batch[i], u)
		}
	}
	var kept []*decl
	for _, p := range program.sees[1:] {
		for _, d := range p.decls {
			if r.kept[d] {
				kept = append(kept, d)
			}
		}
	}
	return kept
}

func (r *reacher) keep(d *decl) {
	if d != nil && !r.kept[d] {
		r.kept[d] = true
		r.work = append(r.work, d)
	}
}

func (r *reacher) follow(d *decl, u *uses) {
	for _, s := range u.symbols {
		r.keep(s.decl())
	}
	for _, m := range u.methods {
		r.keep(m)
	}
	r.demand(u.selected, d.file.pkg)
	r.demand(u.required, nil)
	if spec, ok := d.node.(*ast.TypeSpec); ok {
		for name, m := range d.file.pkg.methods[spec.Name.Name] {
			r.waiting[name] = append(r.waiting[name], m)
			for demand := range r.demands[name] {
				r.offer(m, demand)
			}
		}
	}
}

func (r *reacher) demand(methods []method, from *pkg) {
	for _, m := range methods {
		d := demand{m.arity, from}
		if r.demands[m.name][d] {
			continue
		}
		if r.demands[m.name] == nil {
			r.demands[m.name] = map[demand]bool{}
		}
		r.demands[m.name][d] = true
		for _, candidate := range r.waiting[m.name] {
			r.offer(candidate, d)
		}
	}
}

// offer keeps a method if a demand for its name could mean it.
func (r *reacher) offer(m *decl, d demand) {
	f := m.parsed().node.(*ast.FuncDecl)
	home := m.file.pkg
	if n := arity(f.Type); n != d.arity && n != anyArity && d.arity != anyArity {
		return
	}
	if d.from == nil || d.from == home || token.IsExported(f.Name.Name) && d.from.canSee(home) {
		r.keep(m)
	}
}
