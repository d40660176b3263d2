package opt

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// removeDeadCode drops the assignments whose values are never needed, and the
// ifs that this leaves empty, whose conditions may in turn be all that kept a
// variable alive.
//
//	c = a > 0; if c { unused = 1 }; f(a)    becomes    f(a)
func removeDeadCode(f *ir.Func) {
	for again := true; again; {
		again = false
		trimmed := map[*ir.Assign]ir.Assign{}
		ir.Live(f.Body, func(s ir.Stmt, after ir.VarSet) {
			if assign, ok := s.(*ir.Assign); ok {
				if needed, changed := neededPart(assign, after); changed {
					trimmed[assign] = needed
				}
			}
		})
		for assign, needed := range trimmed {
			*assign = needed
		}
		f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
			return slices.DeleteFunc(b, func(s ir.Stmt) bool {
				switch s := s.(type) {
				case *ir.Assign:
					return len(s.From) == 0
				case *ir.If:
					idle := len(s.Then)+len(s.Else) == 0 && ir.EffectOf(s.Cond) < ir.Writes
					again = again || idle
					return idle
				}
				return false
			})
		})
	}
}

// neededPart returns s without its dead targets and the values that only they needed.
func neededPart(s *ir.Assign, after ir.VarSet) (needed ir.Assign, changed bool) {
	needed.At = s.At
	parallel := len(s.To) == len(s.From)
	for i, v := range s.To {
		if parallel && (!s.Needs(i, after) || s.From[i] == ir.Expr(v)) {
			changed = true
			continue
		}
		if v != nil && !after[v] {
			v, changed = nil, true
		}
		needed.To = append(needed.To, v)
		if parallel {
			needed.From = append(needed.From, s.From[i])
		}
	}
	if !parallel && len(s.From) == 1 {
		if !s.Needs(0, after) {
			return ir.Assign{}, true
		}
		needed.From = s.From
	}
	return needed, changed
}
