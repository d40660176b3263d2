package ly

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// sliceStacks gives a stack's words to a local slice, in each loop that only drains
// that stack or only indexes it. It runs on lowered code, where it is plain what a
// loop does to memory. Two pointers never name the same stack at the same time.
//
// Rules "drain" and "table".
func sliceStacks(b *ir.Block) {
	for i := 0; i < len(*b); i++ {
		s := (*b)[i]
		if l, ok := s.(*ir.Loop); ok && !movesPointers(l) {
			setup := slices.Concat(drain(l), tables(l))
			*b, i = slices.Insert(*b, i, setup...), i+len(setup)
		}
		for inner := range ir.Blocks(s) {
			sliceStacks(inner)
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

// drain rewrites a loop whose test is its only way out and its only use of a stack.
// It returns what must come before the loop.
func drain(l *ir.Loop) ir.Block {
	head := ungrouped(l.Body)
	if len(head) < 2 {
		return nil
	}
	take, isAssign := head[0].(*ir.Assign)
	test, isIf := head[1].(*ir.If)
	if !isAssign || !isIf || len(take.To) != 1 || take.To[0] == nil {
		return nil
	}
	call, ok := take.From[0].(*ir.Op)
	if !ok || call.Name != "TakeNonzero" || len(methodsOn(call.Args[0], l)) > 1 ||
		!ir.Equal(test.Cond, ir.Binary(take.To[0], token.EQL, int64Of(0))) || exits(l.Body, l) != exits(test.Then, l) {
		return nil
	}
	lent := &ir.Var{Name: "lent", T: ir.Int64.Slice()}
	take.To = append(take.To, lent)
	take.From = []ir.Expr{ir.Method(ir.Writes, ir.Type{}, call.Args[0], "Drain", call.Args[1], lent, call.Args[2])}
	return ir.Block{ir.Set(l.At, lent, ir.Zero(lent.T))}
}

// ungrouped returns the statements of a block that stand for code, with those of its groups.
func ungrouped(b ir.Block) (flat ir.Block) {
	for _, s := range b {
		switch s := s.(type) {
		case *ir.Group:
			flat = append(flat, ungrouped(s.Body)...)
		case *ir.Note:
		default:
			flat = append(flat, s)
		}
	}
	return flat
}

// exits counts the statements in a part of a loop that leave the loop.
func exits(part ir.Block, l *ir.Loop) (count int) {
	inner := map[*ir.Loop]bool{}
	for s := range part.All() {
		switch s := s.(type) {
		case *ir.Loop:
			inner[s] = true
		case *ir.Return:
			count++
		case *ir.Jump:
			if !inner[s.Loop] && (s.Loop != l || !s.Continue) {
				count++
			}
		}
	}
	return count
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
