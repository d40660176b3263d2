package opt

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

const (
	forwardReach = 12 // how many statements a value may move down
	forwardSize  = 20 // how large a statement may grow and still be read
)

// forward moves the value of a variable that is assigned once and read once to
// where it is read, a little further down the same block. This rebuilds nested
// expressions from the stack machine's one operation at a time.
//
//	t = a * b; u = t + 1; f(u)    becomes    f(a*b + 1)
func forward(f *ir.Func) {
	writes, reads := countUses(f)
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		// Calls keep their order, so the last operand must move first; but a
		// value is best moved once it is whole. Hence a sweep each way.
		sweep := func(i int, s ir.Stmt) {
			if v, e := simpleAssign(s); v != nil && writes[v] == 1 && reads[v] == 1 &&
				moveDown(v, e, b[i+1:min(len(b), i+1+forwardReach)]) {
				b[i] = nil
			}
		}
		for i, s := range b {
			sweep(i, s)
		}
		for i, s := range slices.Backward(b) {
			sweep(i, s)
		}
		return slices.DeleteFunc(b, func(s ir.Stmt) bool { return s == nil })
	})
}

func countUses(f *ir.Func) (writes, reads map[*ir.Var]int) {
	writes, reads = map[*ir.Var]int{}, map[*ir.Var]int{}
	for _, v := range f.Params {
		writes[v]++
	}
	for s := range f.Body.All() {
		for _, v := range ir.Targets(s) {
			writes[v]++
		}
		for e := range ir.Operands(s) {
			for v := range ir.Vars(*e) {
				reads[v]++
			}
		}
	}
	return writes, reads
}

// simpleAssign returns the two sides of v = e, or nil for any other statement.
func simpleAssign(s ir.Stmt) (v *ir.Var, e ir.Expr) {
	if assign, ok := s.(*ir.Assign); ok && len(assign.To) == 1 && assign.To[0] != nil {
		return assign.To[0], assign.From[0]
	}
	return nil, nil
}

// moveDown puts e in the place of v among the statements, if that is safe.
func moveDown(v *ir.Var, e ir.Expr, following ir.Block) bool {
	if e.Type() != v.T {
		return false // a call of the program's own, whose result only v gives a type
	}
	effect := ir.EffectOf(e)
	for _, s := range following {
		if _, ok := s.(*ir.Loop); ok {
			return false
		}
		for operand := range ir.Operands(s) {
			if !mentions(*operand, v) {
				continue
			}
			if conflict(effect, effectBeside(s, v)) || ir.OwnSize(s)+ir.OwnSize(ir.Set(0, v, e)) > forwardSize+3 {
				return false
			}
			moved := ir.Substitute(*operand, replacing(v, e))
			if suspect(moved) {
				return false
			}
			*operand = moved
			return true
		}
		if !canPass(e, effect, s) {
			return false
		}
	}
	return false
}

// suspect reports whether e tests one thing twice within && or ||. The program
// may well do that, but go vet takes it for a slip.
func suspect(e ir.Expr) bool {
	var tested []ir.Expr
	for part := range ir.Parts(e) {
		op, ok := part.(*ir.Op)
		if !ok || !isLogical(op) {
			continue
		}
		for _, arg := range op.Args {
			if inner, ok := arg.(*ir.Op); ok && (inner.Token == token.EQL || inner.Token == token.NEQ) {
				arg = inner.Args[0]
			}
			if slices.ContainsFunc(tested, func(other ir.Expr) bool { return ir.Equal(arg, other) }) {
				return true
			}
			tested = append(tested, arg)
		}
	}
	return false
}

func isLogical(op *ir.Op) bool { return op.Token == token.LAND || op.Token == token.LOR }

// canPass reports whether e has the same value and effect after s as before.
func canPass(e ir.Expr, effect ir.Effect, s ir.Stmt) bool {
	other := ir.Pure
	switch s := s.(type) {
	case *ir.Store:
		other = ir.Writes
	case *ir.If:
		// Only a guard: its body is not on the way to anything below.
		if len(s.Else) > 0 || !s.Then.Ends() || effect >= ir.Writes {
			return false
		}
	}
	for operand := range ir.Operands(s) {
		other = max(other, ir.EffectOf(*operand))
	}
	return !conflict(effect, other) && !assignsPartOf(s, e)
}

func conflict(a, b ir.Effect) bool {
	return min(a, b) >= ir.Reads && max(a, b) >= ir.Writes
}

// effectBeside returns the strongest effect of what s may evaluate before v.
// Go orders calls but not loads, so that is all that does not enclose v.
func effectBeside(s ir.Stmt, v *ir.Var) ir.Effect {
	var beside func(e ir.Expr) ir.Effect
	beside = func(e ir.Expr) ir.Effect {
		op, ok := e.(*ir.Op)
		if !ok || !mentions(e, v) {
			return ir.EffectOf(e)
		}
		effect := ir.Pure
		if isLogical(op) {
			effect = ir.Reads // v may not be evaluated at all, so it must not write
		}
		for _, arg := range op.Args {
			effect = max(effect, beside(arg))
		}
		return effect
	}
	effect := ir.Pure
	for operand := range ir.Operands(s) {
		effect = max(effect, beside(*operand))
	}
	return effect
}

func mentions(e ir.Expr, v *ir.Var) bool {
	for other := range ir.Vars(e) {
		if other == v {
			return true
		}
	}
	return false
}

// assignsPartOf reports whether s itself assigns a variable that e reads.
func assignsPartOf(s ir.Stmt, e ir.Expr) bool {
	return slices.ContainsFunc(ir.Targets(s), func(v *ir.Var) bool { return mentions(e, v) })
}

func replacing(v *ir.Var, e ir.Expr) func(*ir.Var) ir.Expr {
	return func(other *ir.Var) ir.Expr {
		if other == v {
			return e
		}
		return other
	}
}
