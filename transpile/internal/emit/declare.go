package emit

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// A place is a statement in its block, inside the statement that holds that block.
type place struct {
	stmt  ir.Stmt
	block *ir.Block
	outer *place
	depth int
}

// declarations finds where each local variable is declared: before the first
// statement that mentions it, in the innermost block that holds all that do.
// A variable is assigned before it is read, so that never loses a value from
// one round of a loop to the next.
func declarations(f *ir.Func) map[ir.Stmt][]*ir.Var {
	var order []*ir.Var
	first, counters := map[*ir.Var]*place{}, ir.VarSet{}
	mention := func(v *ir.Var, here *place) {
		switch known := first[v]; {
		case known != nil:
			first[v] = enclosing(known, here)
		case v != nil && !slices.Contains(f.Params, v) && !counters[v]:
			first[v], order = here, append(order, v)
		}
	}
	var walk func(b *ir.Block, outer *place, depth int)
	walk = func(b *ir.Block, outer *place, depth int) {
		for _, s := range *b {
			here := &place{s, b, outer, depth}
			if loop, ok := s.(*ir.Loop); ok {
				counters[loop.Counter] = true // its loop declares it
			}
			for e := range ir.Operands(s) {
				for v := range ir.Vars(*e) {
					mention(v, here)
				}
			}
			for _, v := range ir.Targets(s) {
				mention(v, here)
			}
			for inner := range ir.Blocks(s) {
				walk(inner, here, depth+1)
			}
		}
	}
	walk(&f.Body, nil, 0)

	before := map[ir.Stmt][]*ir.Var{}
	for _, v := range order {
		before[first[v].stmt] = append(before[first[v].stmt], v)
	}
	return before
}

// enclosing returns a, or the statement round it, in the innermost block that also holds b.
func enclosing(a, b *place) *place {
	for a.block != b.block {
		if a.depth >= b.depth {
			a = a.outer
		} else {
			b = b.outer
		}
	}
	return a
}
