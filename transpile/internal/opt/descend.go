package opt

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// descendOnce drops a check of the call depth that an earlier one on the same
// path has made. A function's own depth never changes.
//
//	p.Descend(d); f(d); p.Descend(d); g(d)    becomes    p.Descend(d); f(d); g(d)
func descendOnce(f *ir.Func) {
	var walk func(b ir.Block, checked []ir.Expr) ir.Block
	walk = func(b ir.Block, checked []ir.Expr) ir.Block {
		return slices.DeleteFunc(b, func(s ir.Stmt) bool {
			for inner := range ir.Blocks(s) {
				*inner = walk(*inner, slices.Clip(checked))
			}
			depth := checkedDepth(s)
			if depth == nil {
				return false
			}
			if slices.ContainsFunc(checked, func(e ir.Expr) bool { return ir.Equal(e, depth) }) {
				return true
			}
			checked = append(checked, depth)
			return false
		})
	}
	f.Body = walk(f.Body, nil)
}

// checkedDepth returns the depth if s checks it, and otherwise nil.
func checkedDepth(s ir.Stmt) ir.Expr {
	if call := ir.CallThat(s, ir.Descends); call != nil {
		return call.Args[1]
	}
	return nil
}
