package opt

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// mergeIfs joins "if c {…}; if !c {…}" into one if with an else. That is how a
// language without else spells one.
func mergeIfs(f *ir.Func) {
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		var first *ir.If
		return slices.DeleteFunc(b, func(s ir.Stmt) bool {
			second, _ := s.(*ir.If)
			if first != nil && second != nil && ir.Equal(ir.Not(first.Cond), second.Cond) && keepsCondition(first) {
				first.Then = append(first.Then, second.Else...)
				first.Else = append(first.Else, second.Then...)
				return true
			}
			first = second
			return false
		})
	})
	flatten(f)
}

// keepsCondition reports whether the condition has the same value after s as before.
func keepsCondition(s *ir.If) bool {
	for inner := range (ir.Block{s}).All() {
		if assignsPartOf(inner, s.Cond) {
			return false
		}
	}
	return ir.EffectOf(s.Cond) == ir.Pure
}

// hoistConditions turns "for { if !c { …; break }; … }" into "for c { … }; …".
func hoistConditions(f *ir.Func) {
	jumps := countJumps(f)
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		out := make(ir.Block, 0, len(b))
		for _, s := range b {
			out = append(out, s)
			if loop, ok := s.(*ir.Loop); ok && loop.Cond == nil && len(loop.Body) > 0 {
				out = append(out, hoistCondition(loop, jumps[ir.Jump{Loop: loop}])...)
			}
		}
		return out
	})
}

// hoistCondition returns what must now follow the loop.
func hoistCondition(loop *ir.Loop, breaks int) ir.Block {
	leave := ir.Jump{Loop: loop}
	guard, ok := loop.Body[0].(*ir.If)
	if !ok || len(guard.Else) > 0 || len(guard.Then) == 0 || !is(leave)(guard.Then[len(guard.Then)-1]) {
		return nil
	}
	after := guard.Then[:len(guard.Then)-1]
	if len(after) > 0 && (breaks > 1 || after.Has(ir.Jump{Loop: loop, Continue: true})) {
		return nil
	}
	loop.Cond, loop.Body = ir.Not(guard.Cond), loop.Body[1:]
	return after
}

// inlineConditions turns "x = e; for x != 0 { …; x = e }" into "for e != 0 { … }".
// A stack language computes a loop's condition twice, before it and at its end.
func inlineConditions(f *ir.Func) {
	jumps := countJumps(f)
	f.Body.Rewrite(func(b ir.Block) ir.Block {
		for i, s := range b {
			loop, ok := s.(*ir.Loop)
			if !ok || loop.Cond == nil || jumps[ir.Jump{Loop: loop, Continue: true}] > 0 {
				continue
			}
			before := b[max(0, i-forwardReach):i]
			loop.Cond = ir.Substitute(loop.Cond, func(v *ir.Var) ir.Expr {
				if e := lastValue(loop.Body, v); e != nil && ir.Equal(valueAfter(before, v), valueAfter(before, e)) {
					return e
				}
				return v
			})
		}
		return b
	})
}

// lastValue returns a pure expression that equals v at the end of b, or nil.
func lastValue(b ir.Block, v *ir.Var) ir.Expr {
	for i, s := range slices.Backward(b) {
		target, e := simpleAssign(s)
		if target == nil {
			break
		}
		if target == v {
			if ir.EffectOf(e) != ir.Pure ||
				slices.ContainsFunc(b[i:], func(s ir.Stmt) bool { return assignsPartOf(s, e) }) {
				break
			}
			return e
		}
	}
	return nil
}

// valueAfter rewrites e in terms of the variables' values before the pure
// assignments that end b.
func valueAfter(b ir.Block, e ir.Expr) ir.Expr {
	for _, s := range slices.Backward(b) {
		v, value := simpleAssign(s)
		if v == nil || ir.EffectOf(value) != ir.Pure {
			break
		}
		e = ir.Substitute(e, replacing(v, value))
	}
	return e
}
