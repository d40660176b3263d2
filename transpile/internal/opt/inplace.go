package opt

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

const numPackage = ir.Runtime + "/num"

var (
	bigInteger = ir.Named(numPackage, "Int")
	// borrowers are the functions and methods of package num that neither keep
	// an operand nor return its memory.
	borrowers = []string{"Of", "Add", "Sub", "Mul", "Div", "Mod", "Pow", "Neg", "Less", "Equal", "Compare", "Clamp", "Fits", "Float"}
)

// updateInPlace lets a sum, difference or product of integers of any size
// overwrite an operand that nothing else can see, so that "a, b = b, a+b" stops
// allocating. That is so at the last use of a variable that is not shared.
//
// A variable is shared if it is given anything but a new result or the last use
// of a variable that is not shared, or if its value escapes while it is live.
func updateInPlace(f *ir.Func) {
	s := sharing{shared: ir.VarSet{}, moves: map[*ir.Var][]*ir.Var{}}
	s.pending = slices.Clone(f.Params)
	ir.Live(f.Body, s.visit)
	for len(s.pending) > 0 {
		v := s.pending[0]
		if s.pending = s.pending[1:]; !s.shared[v] {
			s.shared[v] = true
			s.pending = append(s.pending, s.moves[v]...)
		}
	}
	done := map[*ir.Assign]bool{}
	for _, u := range s.updates {
		if call := *u.in.From[0].(*ir.Op); !done[u.in] && !s.shared[u.operand] {
			call.Name, call.Effect, call.Args = call.Name+"InPlace", ir.Writes, slices.Clone(call.Args)
			if call.Args[1] != u.operand {
				call.Args[1], call.Args[2] = call.Args[2], call.Args[1]
			}
			u.in.From[0], done[u.in] = &call, true
		}
	}
}

type sharing struct {
	shared  ir.VarSet
	pending []*ir.Var             // shared, but not yet followed along moves
	moves   map[*ir.Var][]*ir.Var // the variables that take over each one's value
	updates []update
}

// An update is an operation that makes the last use of an operand.
type update struct {
	in      *ir.Assign
	operand *ir.Var
}

func (s *sharing) visit(stmt ir.Stmt, after ir.VarSet) {
	assign, _ := stmt.(*ir.Assign)
	uses := map[*ir.Var]int{}
	var escaped []*ir.Var
	for e := range ir.Operands(stmt) {
		findUses(*e, false, uses, &escaped)
	}
	last := func(v *ir.Var) bool {
		return assign != nil && uses[v] == 1 && (!after[v] || slices.Contains(assign.To, v))
	}
	for _, v := range escaped {
		if !last(v) {
			s.pending = append(s.pending, v)
		}
	}
	for i, to := range ir.Targets(stmt) {
		if to == nil || to.T != bigInteger {
			continue
		}
		if from := copied(assign, i); from != nil {
			s.moves[from] = append(s.moves[from], to)
		} else if len(assign.To) != len(assign.From) || !isFresh(assign.From[i]) {
			s.pending = append(s.pending, to)
		}
	}
	if assign != nil && len(assign.From) == 1 {
		for _, operand := range overwritable(assign.From[0]) {
			if v, ok := operand.(*ir.Var); ok && last(v) {
				s.updates = append(s.updates, update{assign, v})
			}
		}
	}
}

// findUses counts the uses of integers in e, and lists those that are not borrowed.
func findUses(e ir.Expr, borrowed bool, uses map[*ir.Var]int, escaped *[]*ir.Var) {
	switch e := e.(type) {
	case *ir.Var:
		if e.T != bigInteger {
			return
		}
		if uses[e]++; !borrowed {
			*escaped = append(*escaped, e)
		}
	case *ir.Op:
		for _, arg := range e.Args {
			findUses(arg, borrows(e), uses, escaped)
		}
	}
}

func borrows(op *ir.Op) bool {
	ofNum := op.Pkg == numPackage || op.Form == ir.FormMethod && op.Args[0].Type() == bigInteger
	// Other passes may move a pure operation past the update, so it must not read the digits.
	ordered := op.Effect != ir.Pure || op.Name == "Of" || op.Name == "Clamp" || op.Name == "Fits"
	return ofNum && ordered && slices.Contains(borrowers, op.Name)
}

func isFresh(e ir.Expr) bool {
	op, ok := e.(*ir.Op)
	return ok && borrows(op) || e == ir.Zero(bigInteger)
}

// overwritable returns the operands of e that it has a form to overwrite.
func overwritable(e ir.Expr) []ir.Expr {
	op, ok := e.(*ir.Op)
	switch {
	case !ok || op.Pkg != numPackage:
	case op.Name == "Add", op.Name == "Mul":
		return op.Args[1:3]
	case op.Name == "Sub":
		return op.Args[1:2]
	}
	return nil
}
