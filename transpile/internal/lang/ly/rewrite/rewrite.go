package ly

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// sliceStacks gives a stack's words to a local slice, in each loop that only drains
// that stack or only indexes it. It runs on lowered code, where it is plain what a
// loop does to memory. Two pointers never name the same stack at the same time.
//
// Rules "drain" and "table".
func sliceStacks(b *ir.Block, lines lineHolders) {
	for i := 0; i < len(*b); i++ {
		s := (*b)[i]
		l, isLoop := s.(*ir.Loop)
		if isLoop && !movesPointers(l) {
			drain(l, lines)
			setup := tables(l)
			*b, i = slices.Insert(*b, i, setup...), i+len(setup)
		}
		lines.update(s)
		for inner := range ir.Blocks(s) {
			sliceStacks(inner, lines)
		}
		if isLoop {
			lines.packNextLines(l)
		}
	}
}

func movesPointers(l *ir.Loop) bool {
	for s := range l.Body.All() {
		if slices.ContainsFunc(ir.Targets(s), func(v *ir.Var) bool { return v != nil && v.T == stackType }) {
			return true
		}
	}
	return false
}

// methodsOn returns the name of each call in a loop that has a stack as its receiver,
// and "" for any other mention of that stack.
func methodsOn(stack ir.Expr, l *ir.Loop) (names []string) {
	mentions := 0
	for e := range l.Body.Exprs() {
		if e == stack {
			mentions++
		} else if op, ok := e.(*ir.Op); ok && len(op.Args) > 0 && op.Args[0] == stack {
			names = append(names, op.Name)
		}
	}
	return append(names, make([]string, mentions-len(names))...)
}

// tables rewrites the accesses of each stack whose length a loop does not change.
// It returns what must come before the loop.
func tables(l *ir.Loop) (setup ir.Block) {
	resizes := func(name string) bool {
		return !slices.Contains([]string{"Index", "Exchange", "Swap", "Len", "Top"}, name)
	}
	byStack := map[ir.Expr]*ir.Var{}
	isAccess := func(op *ir.Op) bool { return op.Name == "Index" || op.Name == "Exchange" }
	for e := range l.Body.Exprs() {
		op, ok := e.(*ir.Op)
		if !ok || !isAccess(op) {
			continue
		}
		stack := op.Args[0]
		if _, seen := byStack[stack]; seen {
			continue
		}
		if byStack[stack] = nil; !slices.ContainsFunc(methodsOn(stack, l), resizes) {
			byStack[stack] = &ir.Var{Name: "table", T: ir.Int64.Slice()}
			setup = append(setup, ir.Set(l.At, byStack[stack], ir.Method(ir.Reads, ir.Int64.Slice(), stack, "Table")))
		}
	}
	if setup != nil {
		l.Body.RewriteOps(func(op *ir.Op) {
			if isAccess(op) && byStack[op.Args[0]] != nil {
				op.Name, op.Args = op.Name+"In", slices.Insert(op.Args, 1, ir.Expr(byStack[op.Args[0]]))
			}
		})
	}
	return setup
}
