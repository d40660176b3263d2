package gen

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// cacheInvariants makes a costly call only once in a loop that does not change its
// operands. In `{xu@m`, the distinct elements of x are found once:
//
//	known := false
//	for … {
//		if !known {
//			distinct, known = stax.Unique(m.At(2), x), true
//		}
//
// The call stays where it is. Before the loop it would run even if no iteration
// got to it, and without the tests and assumptions that lead to it.
func cacheInvariants(f *ir.Func) {
	c := invariants{writes: map[*ir.Var]int{}, repeats: map[*ir.Loop]bool{}, levels: map[*ir.Var]int{}}
	for s := range f.Body.All() {
		for _, v := range ir.Targets(s) {
			c.writes[v]++
		}
		if jump, ok := s.(*ir.Jump); ok && jump.Continue {
			c.repeats[jump.Loop] = true
		}
	}
	if len(c.repeats) == 0 {
		return
	}
	c.find(f.Body)
	if len(c.found) == 0 {
		return
	}
	before, guards := map[ir.Stmt]ir.Block{}, map[ir.Stmt]ir.Stmt{}
	ir.Live(f.Body, func(s ir.Stmt, after ir.VarSet) {
		loop := c.found[s]
		if loop == nil || !after[ir.Targets(s)[0]] {
			return
		}
		call := s.(*ir.Assign)
		result, known := call.To[0], &ir.Var{Name: "known", T: ir.Bool}
		before[loop] = append(before[loop], ir.Set(loop.At, known, ir.BoolOf(false)),
			ir.Set(loop.At, result, ir.Zero(result.T)))
		guards[s] = &ir.If{At: call.At, Cond: ir.Not(known), Then: ir.Block{call, ir.Set(call.At, known, ir.BoolOf(true))}}
	})
	f.Body = f.Body.Rewrite(func(b ir.Block) (rewritten ir.Block) {
		for _, s := range b {
			rewritten = append(rewritten, before[s]...)
			if guard := guards[s]; guard != nil {
				s = guard
			}
			rewritten = append(rewritten, s)
		}
		return rewritten
	})
}

// invariants finds the calls to cache. The level of a value is the number of
// enclosing loops, from the outermost, up to the last in which it may change.
type invariants struct {
	writes  map[*ir.Var]int
	repeats map[*ir.Loop]bool // the real loops, as against blocks that can be left early
	levels  map[*ir.Var]int   // of the variables that are assigned once, from their operands
	open    []openLoop
	found   map[ir.Stmt]*ir.Loop // with the outermost loop in which each is invariant
}

type openLoop struct {
	*ir.Loop
	assigns ir.VarSet
}

func (c *invariants) find(block ir.Block) {
	for _, s := range block {
		if assign, ok := s.(*ir.Assign); ok {
			c.assignment(assign)
		}
		outer := c.open
		if loop, ok := s.(*ir.Loop); ok && c.repeats[loop] {
			assigns := ir.VarSet{}
			for inner := range loop.Body.All() {
				for _, v := range ir.Targets(inner) {
					assigns[v] = true
				}
			}
			c.open = append(slices.Clip(outer), openLoop{loop, assigns})
		}
		for inner := range ir.Blocks(s) {
			c.find(*inner)
		}
		c.open = outer
	}
}

func (c *invariants) assignment(s *ir.Assign) {
	if len(c.open) == 0 || len(s.To) != 1 || s.To[0] == nil || c.writes[s.To[0]] != 1 {
		return
	}
	level, costly := 0, false
	for part := range ir.Parts(s.From[0]) {
		switch part := part.(type) {
		case *ir.Var:
			level = max(level, c.levelOf(part))
		case *ir.Op:
			if part.Effect != ir.Pure && !part.Does(ir.Repeatable) {
				return
			}
			costly = costly || part.Does(ir.Costly)
		}
	}
	if level == len(c.open) {
		return
	}
	c.levels[s.To[0]] = level
	if costly {
		if c.found == nil {
			c.found = map[ir.Stmt]*ir.Loop{}
		}
		c.found[s] = c.open[level].Loop
	}
}

func (c *invariants) levelOf(v *ir.Var) (level int) {
	for i, loop := range c.open {
		if loop.assigns[v] {
			level = i + 1
		}
	}
	if derived, ok := c.levels[v]; ok {
		return min(level, derived)
	}
	return level
}
