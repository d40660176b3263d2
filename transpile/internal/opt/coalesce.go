package opt

import (
	"maps"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// coalesce makes one variable of two that are copied into each other and never
// hold different live values, as a register allocator does. It turns
// "next := n - 1; …; n = next" into "n--".
func coalesce(f *ir.Func) {
	copies := findCopies(f)
	graph := interference{}
	for _, c := range copies {
		graph[c.to], graph[c.from] = ir.VarSet{}, ir.VarSet{}
	}
	graph.build(f)

	merged := map[*ir.Var]*ir.Var{}
	find := func(v *ir.Var) *ir.Var {
		root := v
		for merged[root] != nil {
			root = merged[root]
		}
		for v != root {
			v, merged[v] = merged[v], root
		}
		return root
	}
	for _, c := range copies {
		if a, b := find(c.to), find(c.from); a != b && !graph[a][b] {
			if len(graph[a]) < len(graph[b]) {
				a, b = b, a
				a.Name = b.Name // the target of a copy is the one with a chosen name
			}
			graph.merge(a, b)
			merged[b] = a
		}
	}
	rename(f, find)
}

type varCopy struct{ to, from *ir.Var }

// findCopies lists the function's copies, the most deeply nested first: they run most often.
func findCopies(f *ir.Func) []varCopy {
	var copies []varCopy
	f.Body.Rewrite(func(b ir.Block) ir.Block {
		for _, s := range b {
			for i, to := range ir.Targets(s) {
				if from := copied(s.(*ir.Assign), i); to != nil && from != nil && from.T == to.T {
					copies = append(copies, varCopy{to, from})
				}
			}
		}
		return b
	})
	return copies
}

// copied returns the variable that s assigns to its target i, if that is all it does.
func copied(s *ir.Assign, i int) *ir.Var {
	if len(s.To) != len(s.From) {
		return nil
	}
	v, _ := s.From[i].(*ir.Var)
	return v
}

// interference holds, for each variable in a copy, those that it cannot share with.
type interference map[*ir.Var]ir.VarSet

func (g interference) build(f *ir.Func) {
	ir.Live(f.Body, func(s ir.Stmt, after ir.VarSet) {
		targets := ir.Targets(s)
		for i, v := range targets {
			if g[v] == nil {
				continue
			}
			source := copied(s.(*ir.Assign), i)
			for other := range after {
				if other != source {
					g.separate(v, other)
				}
			}
			for _, other := range targets {
				g.separate(v, other)
			}
		}
	})
	for _, a := range f.Params {
		for _, b := range f.Params {
			g.separate(a, b)
		}
	}
}

func (g interference) separate(a, b *ir.Var) {
	if a != b && g[a] != nil && g[b] != nil {
		g[a][b], g[b][a] = true, true
	}
}

// merge makes a stand for b too.
func (g interference) merge(a, b *ir.Var) {
	for other := range g[b] {
		delete(g[other], b)
		g[other][a] = true
	}
	maps.Copy(g[a], g[b])
	delete(g, b)
}

// rename replaces the function's variables, and drops the copies that become x = x.
func rename(f *ir.Func, to func(*ir.Var) *ir.Var) {
	f.Params = slices.Clone(f.Params)
	for i, v := range f.Params {
		f.Params[i] = to(v)
	}
	for s := range f.Body.All() {
		for e := range ir.Operands(s) {
			*e = ir.Substitute(*e, func(v *ir.Var) ir.Expr { return to(v) })
		}
		targets := ir.Targets(s)
		for i, v := range targets {
			targets[i] = to(v)
		}
	}
	removeDeadCode(f)
}

// sequence writes a parallel assignment as one statement for each variable,
// where no later value reads an earlier target.
//
//	a, b = a+b, 0    becomes    a += b; b = 0
func sequence(f *ir.Func) {
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		out := make(ir.Block, 0, len(b))
		for _, s := range b {
			for a, ok := s.(*ir.Assign); ok && len(a.From) > 1; {
				first := ir.Set(a.At, a.To[0], a.From[0])
				if slices.ContainsFunc(a.From[1:], func(e ir.Expr) bool { return assignsPartOf(first, e) }) {
					break
				}
				out = append(out, first)
				a.To, a.From = a.To[1:], a.From[1:]
			}
			out = append(out, s)
		}
		return out
	})
}
