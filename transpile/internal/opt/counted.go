package opt

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// countLoops turns "i = 0; for i < n { j = i; i++; … }" into "for j := range n { … }".
// No pass may follow it, since liveness knows nothing of such loops.
func countLoops(f *ir.Func) {
	writes, reads := countUses(f)
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		starts := map[*ir.Var]int{}
		for at, s := range b {
			if v, e := simpleAssign(s); v != nil && e == ir.Zero(v.T) {
				starts[v] = at
			}
			loop, ok := s.(*ir.Loop)
			if !ok {
				continue
			}
			cond, ok := loop.Cond.(*ir.Op)
			if !ok || cond.Token != token.LSS {
				continue
			}
			next, _ := cond.Args[0].(*ir.Var)
			if start, ok := starts[next]; ok && writes[next] == 2 && count(loop, next, cond.Args[1], writes, reads) {
				b[start] = nil
			}
		}
		return slices.DeleteFunc(b, func(s ir.Stmt) bool { return s == nil })
	})
}

// count makes a range of a loop that runs while next is below a limit, if it can.
func count(loop *ir.Loop, next *ir.Var, limit ir.Expr, writes, reads map[*ir.Var]int) bool {
	increment := slices.IndexFunc(loop.Body, func(s ir.Stmt) bool {
		_, isAssign := s.(*ir.Assign)
		return !isAssign || slices.Contains(ir.Targets(s), next)
	})
	if increment < 0 || ir.EffectOf(limit) != ir.Pure {
		return false
	}
	v, e := simpleAssign(loop.Body[increment])
	if v != next || !ir.Equal(e, ir.Binary(next, token.ADD, ir.IntOf(next.T, 1))) {
		return false
	}
	first, otherReads := increment, reads[next]-2
	var counter *ir.Var
	if increment > 0 {
		if v, e := simpleAssign(loop.Body[increment-1]); e == ir.Expr(next) && writes[v] == 1 {
			counter, first, otherReads = v, increment-1, otherReads-1+reads[v]
		}
	}
	for e := range loop.Body.Exprs() {
		if counter != nil && e == ir.Expr(counter) {
			otherReads--
		}
	}
	for s := range loop.Body.All() {
		if assignsPartOf(s, limit) {
			return false
		}
	}
	if otherReads == 0 {
		loop.Cond, loop.Times, loop.Counter = nil, limit, counter
		loop.Body = slices.Delete(loop.Body, first, increment+1)
	}
	return otherReads == 0
}
