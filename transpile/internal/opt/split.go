package opt

import (
	"go/token"
	"maps"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/parallel"
)

// split moves runs of statements out of functions that are too long, into
// functions of their own. It first chooses the parts; then finds what is live
// at their borders; then passes that in and out.
//
//	a++; …; b += a; f(b)    becomes    b = part(a, b); f(b)
func split(program *ir.Program, options lang.Options) {
	p := newPlanner(options)
	var long []*ir.Func
	for _, f := range program.Funcs() {
		size := f.Body.Size()
		if size <= p.hotSize && nesting(f.Body) <= p.maxNesting {
			continue
		}
		// The return stays out of the planner's reach: in a part, it would leave only the part.
		ending := removeReturns(f)
		p.planParts(f, f != program.Main && !f.Once, size)
		f.Body = append(p.cutNesting(f.Body, 0), ending...)
		long = append(long, f)
	}
	parallel.Each(long, extractParts)
}

func extractParts(f *ir.Func) {
	s := splitter{live: map[ir.Stmt]ir.VarSet{}}
	ir.Live(f.Body, func(stmt ir.Stmt, after ir.VarSet) {
		switch stmt.(type) {
		case *ir.Group, *ir.Jump:
			s.live[stmt] = maps.Clone(after)
		}
	})
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		var out ir.Block
		for _, stmt := range b {
			if part, ok := stmt.(*ir.Group); ok && len(part.Body) > 0 {
				out = append(out, s.extract(part)...)
			} else {
				out = append(out, stmt)
			}
		}
		return out
	})
	flatten(f)
	removeDeadCode(f)
}

// removeReturns turns every return into a break, so that a part has only jumps to
// deal with. It returns the one return that must then follow the body, if any.
func removeReturns(f *ir.Func) (ending ir.Block) {
	whole, final := &ir.Loop{At: f.At}, &ir.Return{At: f.At}
	var results []*ir.Var
	for _, t := range f.Results {
		v := &ir.Var{Name: "result", T: t}
		results, final.Values = append(results, v), append(final.Values, v)
	}
	returns := false
	whole.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		if len(b) == 0 {
			return b
		}
		ret, ok := b[len(b)-1].(*ir.Return)
		if !ok {
			return b
		}
		returns = true
		b = b[:len(b)-1]
		if len(results) > 0 {
			b = append(b, &ir.Assign{At: ret.At, To: slices.Clone(results), From: ret.Values})
		}
		return append(b, &ir.Jump{Loop: whole})
	})
	if !returns {
		return nil
	}
	if !whole.Body.Ends() {
		whole.Body = append(whole.Body, &ir.Jump{Loop: whole})
	}
	f.Body = ir.Block{whole}
	return ir.Block{final}
}

type splitter struct {
	live map[ir.Stmt]ir.VarSet // after each group and jump
}

// extract makes a function of a part, and returns the statements that call it.
// If the part can jump out, a last result says which jump the caller must make.
func (s *splitter) extract(part *ir.Group) ir.Block {
	f := &ir.Func{Name: "part", Body: part.Body[1:]}
	escapes := escapingJumps(f.Body)
	liveOut := ir.VarSet{}
	if !f.Body.Ends() {
		maps.Copy(liveOut, s.live[part])
	}
	for _, jump := range escapes {
		maps.Copy(liveOut, s.live[jump])
	}
	call := &ir.Assign{}
	var args []ir.Expr
	for _, use := range variables(f.Body) {
		if s.live[part.Body[0]][use.v] {
			f.Params, args = append(f.Params, use.v), append(args, use.v)
		}
		if use.assigned && liveOut[use.v] {
			call.To, f.Results = append(call.To, use.v), append(f.Results, use.v.T)
		}
	}
	results := call.To
	exit := &ir.Var{Name: "exit", T: ir.Int}
	if len(escapes) > 0 {
		call.To, f.Results = append(slices.Clip(results), exit), append(f.Results, ir.Int)
	}
	leave := func(live ir.VarSet, code int) *ir.Return {
		ret := &ir.Return{}
		for _, v := range results {
			if live[v] {
				ret.Values = append(ret.Values, v)
			} else {
				ret.Values = append(ret.Values, ir.Zero(v.T))
			}
		}
		if len(escapes) > 0 {
			ret.Values = append(ret.Values, ir.IntOf(ir.Int, int64(code)))
		}
		return ret
	}

	invoke := ir.Invoke(f, args...)
	call.From = []ir.Expr{invoke}
	site := ir.Block{call}
	ends := f.Body.Ends()
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		for i, stmt := range b {
			if jump, ok := stmt.(*ir.Jump); ok {
				if k := slices.IndexFunc(escapes, func(e *ir.Jump) bool { return *e == *jump }); k >= 0 {
					b[i] = leave(s.live[jump], k+1)
				}
			}
		}
		return b
	})
	for k, jump := range escapes {
		if ends && k == len(escapes)-1 {
			site = append(site, jump)
		} else {
			site = append(site,
				&ir.If{Cond: ir.Binary(exit, token.EQL, ir.IntOf(ir.Int, int64(k+1))), Then: ir.Block{jump}})
		}
	}
	switch {
	case !ends && len(f.Results) > 0:
		f.Body = append(f.Body, leave(s.live[part], 0))
	case ends && len(escapes) == 0:
		invoke.Effect = ir.Exits
	}
	removeDeadCode(f)
	return site
}

// escapingJumps returns one of each jump that leads out of b.
func escapingJumps(b ir.Block) []*ir.Jump {
	var escapes []*ir.Jump
	inside, seen := map[*ir.Loop]bool{}, map[ir.Jump]bool{}
	for s := range b.All() {
		switch s := s.(type) {
		case *ir.Loop:
			inside[s] = true
		case *ir.Jump:
			if !inside[s.Loop] && !seen[*s] {
				seen[*s] = true
				escapes = append(escapes, s)
			}
		}
	}
	return escapes
}

type varUse struct {
	v        *ir.Var
	assigned bool
}

// variables lists the variables of b in the order in which they first occur.
func variables(b ir.Block) []varUse {
	var uses []varUse
	index := map[*ir.Var]int{}
	note := func(v *ir.Var) *varUse {
		if _, ok := index[v]; !ok {
			index[v] = len(uses)
			uses = append(uses, varUse{v: v})
		}
		return &uses[index[v]]
	}
	for s := range b.All() {
		for e := range ir.Operands(s) {
			for v := range ir.Vars(*e) {
				note(v)
			}
		}
		for _, v := range ir.Targets(s) {
			if v != nil {
				note(v).assigned = true
			}
		}
	}
	return uses
}
