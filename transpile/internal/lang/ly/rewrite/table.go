package rewrite

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
)

// inTable maps an access to its form that takes the stack's table as a first argument.
var inTable = map[*ir.Routine]*ir.Routine{routine.Index: routine.IndexIn, routine.Exchange: routine.ExchangeIn}

// tables rewrites the accesses of each stack whose length a loop does not change.
// It returns what must come before the loop.
//
// Rule "table": the stack's storage is tested once, and not at each access.
//
//	table := stack.Table()
//	for … { … stack.IndexIn(table, i, at) … }
func tables(l *ir.Loop) (setup ir.Block) {
	byStack := map[ir.Expr]*ir.Var{}
	for _, stack := range indexedStacks(l) {
		if keepsLength(stack, l) {
			byStack[stack] = &ir.Var{Name: "table", T: routine.Table.Result}
			setup = append(setup, ir.Set(l.At, byStack[stack], routine.Table.Call(stack)))
		}
	}
	if setup == nil {
		return nil
	}
	l.Body.RewriteOps(func(op *ir.Op) {
		if access := inTable[op.Routine]; access != nil && byStack[op.Args[0]] != nil {
			*op = *access.Call(slices.Insert(op.Args, 1, ir.Expr(byStack[op.Args[0]]))...)
		}
	})
	return setup
}

// indexedStacks returns the stacks that a loop accesses by index.
func indexedStacks(l *ir.Loop) (stacks []ir.Expr) {
	for e := range l.Body.Exprs() {
		if op, ok := e.(*ir.Op); ok && inTable[op.Routine] != nil && !slices.Contains(stacks, op.Args[0]) {
			stacks = append(stacks, op.Args[0])
		}
	}
	return stacks
}

// keepsLength reports whether every use of a stack in a loop leaves it as long as it was.
func keepsLength(stack ir.Expr, l *ir.Loop) bool {
	harmless := 0
	for e := range l.Body.Exprs() {
		if op, ok := e.(*ir.Op); ok && op.Does(ir.KeepsLength) && op.Args[0] == stack {
			harmless++
		}
	}
	return harmless == mentions(stack, l)
}
