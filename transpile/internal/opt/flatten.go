package opt

import "github.com/q7go/q7go/transpile/internal/ir"

// flatten opens groups, and drops notes, branches that are never taken,
// statements that do nothing, and whatever follows a jump.
//
//	if true { f(); return; g() }    becomes    f(); return
func flatten(f *ir.Func) {
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		flat := make(ir.Block, 0, len(b))
		for _, s := range b {
			switch s := s.(type) {
			case *ir.Note:
			case *ir.Group:
				flat = append(flat, s.Body...)
			case *ir.Store:
				if !ir.Equal(s.To, s.From) || ir.EffectOf(s.To) >= ir.Writes {
					flat = append(flat, s)
				}
			case *ir.If:
				flat = append(flat, flattenIf(s)...)
			default:
				flat = append(flat, s)
			}
			if flat.Ends() {
				break
			}
		}
		return flat
	})
}

func flattenIf(s *ir.If) ir.Block {
	switch {
	case s.Cond == ir.BoolOf(true):
		return s.Then
	case s.Cond == ir.BoolOf(false):
		return s.Else
	case len(s.Then)+len(s.Else) == 0 && ir.EffectOf(s.Cond) < ir.Writes:
		return nil
	case len(s.Then) == 0:
		invert(s)
	}
	return ir.Block{s}
}

func invert(s *ir.If) {
	s.Cond, s.Then, s.Else = ir.Not(s.Cond), s.Else, s.Then
}
