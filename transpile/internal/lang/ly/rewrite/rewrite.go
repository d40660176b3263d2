// Package rewrite moves a Ly stack's values to a local slice, in each loop that only
// drains that stack or only indexes it. Go keeps such a slice in registers, where it
// would load a stack's fields again after every call.
//
// It runs on lowered code, in which it is plain what a loop does to memory.
// Two pointers never name the same stack at the same time.
package rewrite

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
)

// Program rewrites all loops of a program.
func Program(program *ir.Program) {
	for _, f := range program.Funcs() {
		rewriteBlock(&f.Body)
	}
}

// rewriteBlock goes from the outside in, so that a table is fetched as early as it can be.
func rewriteBlock(b *ir.Block) {
	for i := 0; i < len(*b); i++ {
		s := (*b)[i]
		if l, isLoop := s.(*ir.Loop); isLoop && !movesPointers(l) {
			drain(l)
			setup := tables(l)
			*b = slices.Insert(*b, i, setup...)
			i += len(setup)
		}
		for inner := range ir.Blocks(s) {
			rewriteBlock(inner)
		}
	}
}

func movesPointers(l *ir.Loop) bool {
	isPointer := func(v *ir.Var) bool { return v != nil && v.T == routine.StackType }
	for s := range l.Body.All() {
		if slices.ContainsFunc(ir.Targets(s), isPointer) {
			return true
		}
	}
	return false
}

// mentions counts the uses of a stack in a loop.
func mentions(stack ir.Expr, l *ir.Loop) (count int) {
	for e := range l.Body.Exprs() {
		if e == stack {
			count++
		}
	}
	return count
}
