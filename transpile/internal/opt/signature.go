package opt

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/parallel"
)

// trimSignatures removes the parameters that a function never reads and the
// results that no caller does. A block is lowered with all registers going in
// and out, and most need few of them.
//
//	x, _ = block(x, y)    becomes    x = block(x)    if block only passes y on
func trimSignatures(program *ir.Program) {
	// One round can expose work for the next, as far as calls nest. The first
	// few get nearly all of it.
	for range 4 {
		changed := false
		funcs := program.Funcs()
		calls := callSites(funcs)
		for _, f := range funcs {
			if sites := calls[f]; sites != nil {
				results, params := trimResults(f, sites), trimParams(f, sites)
				changed = changed || results || params
			}
		}
		if !changed {
			return
		}
		parallel.Each(program.Funcs(), removeDeadCode)
	}
}

// callSites finds the calls of each function, leaving out any function that is
// also used in another way.
func callSites(funcs []*ir.Func) map[*ir.Func][]*ir.Assign {
	calls := map[*ir.Func][]*ir.Assign{}
	uses := map[*ir.Func]int{}
	for _, f := range funcs {
		for s := range f.Body.All() {
			if assign, ok := s.(*ir.Assign); ok && len(assign.From) == 1 {
				if call, ok := assign.From[0].(*ir.Op); ok && call.Func != nil {
					calls[call.Func] = append(calls[call.Func], assign)
				}
			}
		}
		for e := range f.Body.Exprs() {
			switch e := e.(type) {
			case *ir.Func:
				uses[e]++
			case *ir.Op:
				uses[e.Func]++
			}
		}
	}
	for f, sites := range calls {
		if len(sites) != uses[f] {
			delete(calls, f)
		}
	}
	return calls
}

func trimResults(f *ir.Func, sites []*ir.Assign) bool {
	keep := make([]bool, len(f.Results))
	var returns []*ir.Return
	recursive := map[*ir.Assign]bool{}
	for s := range f.Body.All() {
		switch s := s.(type) {
		case *ir.Return:
			returns = append(returns, s)
			keepEffects(keep, s.Values)
		case *ir.Assign:
			if call, ok := s.From[0].(*ir.Op); ok && call.Func == f {
				recursive[s] = true
			}
		}
	}
	for _, site := range sites {
		for i, v := range site.To {
			keep[i] = keep[i] || v != nil && !recursive[site]
		}
	}
	for grew := len(recursive) > 0; grew && slices.Contains(keep, false); {
		grew = keepOwnResults(f, returns, recursive, keep)
	}
	for _, ret := range returns {
		ret.Values = kept(ret.Values, keep)
	}
	for _, site := range sites {
		site.To = kept(site.To, keep)
	}
	f.Results = kept(f.Results, keep)
	return slices.Contains(keep, false)
}

// keepOwnResults keeps the results that a function needs of its calls to itself, given that it
// returns only those kept so far. It reports whether there are more of them.
func keepOwnResults(f *ir.Func, returns []*ir.Return, calls map[*ir.Assign]bool, keep []bool) (grew bool) {
	for _, ret := range returns {
		all := ret.Values
		ret.Values = kept(all, keep)
		defer func() { ret.Values = all }()
	}
	ir.Live(f.Body, func(s ir.Stmt, after ir.VarSet) {
		if call, ok := s.(*ir.Assign); ok && calls[call] {
			for i, v := range call.To {
				grew = grew || after[v] && !keep[i]
				keep[i] = keep[i] || after[v]
			}
		}
	})
	return grew
}

func trimParams(f *ir.Func, sites []*ir.Assign) bool {
	live := ir.Live(f.Body, nil)
	_, reads := countUses(f)
	keep := make([]bool, len(f.Params))
	for i, v := range f.Params {
		keep[i] = live[v] && reads[v] > passedOn(f, i)
	}
	for _, site := range sites {
		keepEffects(keep, site.From[0].(*ir.Op).Args)
	}
	for _, site := range sites {
		call := *site.From[0].(*ir.Op)
		call.Args = kept(call.Args, keep)
		site.From = []ir.Expr{&call}
	}
	f.Params = kept(f.Params, keep)
	return slices.Contains(keep, false)
}

// passedOn counts the calls by which f hands its parameter i to itself, in the same place.
func passedOn(f *ir.Func, i int) int {
	count := 0
	for e := range f.Body.Exprs() {
		if call, ok := e.(*ir.Op); ok && call.Func == f && call.Args[i] == ir.Expr(f.Params[i]) {
			count++
		}
	}
	return count
}

func keepEffects(keep []bool, values []ir.Expr) {
	for i, e := range values {
		keep[i] = keep[i] || ir.EffectOf(e) >= ir.Writes
	}
}

func kept[T any](list []T, keep []bool) []T {
	var rest []T
	for i, item := range list {
		if keep[i] {
			rest = append(rest, item)
		}
	}
	return rest
}
