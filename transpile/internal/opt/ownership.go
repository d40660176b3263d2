package opt

import (
	"maps"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// updateInPlace lets an operation overwrite an operand that nothing else can see,
// so that "a, b = b, a+b" on big integers, or setting an element of an array,
// stops allocating. [ir.Ownership] says which operations can.
//
// The operand must be at its last use, and own its value. A variable may lose
// ownership in two ways: it is given anything but a fresh result or the last use
// of another variable, or its value escapes while it is live. Where the runtime
// can mark a value as shared, the pass marks it at those places, and the update
// checks the mark. Where it cannot, the variable is never overwritten, nor is
// any that takes over its value.
//
// A deep update overwrites a row of its operand too. So a row that has been read into
// a variable is marked as well, unless it is only borrowed before the next deep update.
func updateInPlace(f *ir.Func) {
	o := ownership{
		sources: map[*ir.Var][]*ir.Var{}, heirs: map[*ir.Var][]*ir.Var{}, losses: map[ir.Stmt][]loss{},
		rows: map[ir.Stmt]*ir.Var{}, kept: ir.VarSet{},
	}
	if !o.findUpdatedTypes(f.Body) {
		return
	}
	ir.Live(f.Body, o.visit)

	shared := slices.Clone(f.Params)
	for _, losses := range o.losses {
		for _, l := range losses {
			shared = append(shared, l.v)
		}
	}
	unowned := closure(shared, o.heirs)
	var marked []*ir.Var
	for _, u := range o.updates {
		call := u.in.From[0].(*ir.Op)
		if call.InPlace == nil || call.Share == nil && unowned[u.operand] {
			continue
		}
		if call.Share != nil {
			marked = append(marked, u.operand)
		}
		args := slices.Clone(call.Args)
		if args[1] != u.operand {
			args[1], args[2] = args[2], args[1]
		}
		u.in.From[0] = call.InPlace.CallFor(call.T, args...)
	}
	o.mark(f, closure(marked, o.sources))
}

type ownership struct {
	updaters       map[ir.Type]*ir.Op    // an update of each type that has one
	sources, heirs map[*ir.Var][]*ir.Var // along moves, backwards and forwards
	losses         map[ir.Stmt][]loss
	updates        []update

	deep bool                // some update is
	rows map[ir.Stmt]*ir.Var // the statements that read a row, with its variable
	kept ir.VarSet           // the variables that escape, or are live across a deep update
}

// A loss is a place from which a variable may not own its value.
type loss struct {
	v     *ir.Var
	after bool // the statement assigns it, and does not just let its value escape
}

// An update is an operation that makes the last use of an operand.
type update struct {
	in      *ir.Assign
	operand *ir.Var
}

func (o *ownership) findUpdatedTypes(body ir.Block) bool {
	o.updaters = map[ir.Type]*ir.Op{}
	for e := range body.Exprs() {
		if op, ok := e.(*ir.Op); ok && op.InPlace != nil {
			o.updaters[op.Args[1].Type()] = op
			o.deep = o.deep || op.Deep
		}
	}
	return len(o.updaters) > 0
}

func (o *ownership) visit(s ir.Stmt, after ir.VarSet) {
	assign, _ := s.(*ir.Assign)
	uses := map[*ir.Var]int{}
	var escaped []*ir.Var
	row := o.rowReadBy(assign)
	for e := range ir.Operands(s) {
		o.findUses(*e, row != nil, uses, &escaped)
	}
	if row != nil {
		o.rows[s] = row
	}
	for _, v := range escaped {
		o.kept[v] = true
	}
	if isDeepUpdate(assign) {
		maps.Copy(o.kept, after)
	}
	isLast := func(v *ir.Var) bool {
		return assign != nil && uses[v] == 1 && (!after[v] || slices.Contains(assign.To, v))
	}
	for _, v := range escaped {
		if !isLast(v) {
			o.losses[s] = append(o.losses[s], loss{v: v})
		}
	}
	for i, to := range ir.Targets(s) {
		if to == nil || o.updaters[to.T] == nil {
			continue
		}
		if from := movedFrom(assign, i); from != nil && isLast(from) {
			o.sources[to], o.heirs[from] = append(o.sources[to], from), append(o.heirs[from], to)
		} else if len(assign.To) != len(assign.From) || !isFresh(assign.From[i]) {
			o.losses[s] = append(o.losses[s], loss{to, true})
		}
	}
	if assign != nil && len(assign.From) == 1 {
		for _, operand := range overwritable(assign.From[0]) {
			if v, ok := operand.(*ir.Var); ok && isLast(v) {
				o.updates = append(o.updates, update{assign, v})
			}
		}
	}
}

// rowReadBy returns the variable that s reads a row into, if there are deep updates to mind.
func (o *ownership) rowReadBy(s *ir.Assign) *ir.Var {
	if !o.deep || s == nil || len(s.To) != 1 || s.To[0] == nil || o.updaters[s.To[0].T] == nil {
		return nil
	}
	op, ok := s.From[0].(*ir.Op)
	for ok && op.Wraps {
		op, ok = op.Args[0].(*ir.Op)
	}
	if !ok || !op.Part {
		return nil
	}
	return s.To[0]
}

func isDeepUpdate(s *ir.Assign) bool {
	if s == nil || len(s.From) != 1 {
		return false
	}
	op, ok := s.From[0].(*ir.Op)
	return ok && op.Deep
}

// findUses counts the uses of variables in e, and lists those that are not borrowed.
func (o *ownership) findUses(e ir.Expr, borrowed bool, uses map[*ir.Var]int, escaped *[]*ir.Var) {
	switch e := e.(type) {
	case *ir.Var:
		if o.updaters[e.T] == nil {
			return
		}
		uses[e]++
		if !borrowed {
			*escaped = append(*escaped, e)
		}
	case *ir.Op:
		// Where its row escapes, so does a part of the operand.
		passesOn := e.Wraps || e.Part && o.deep
		for _, arg := range e.Args {
			o.findUses(arg, passesOn && borrowed || !passesOn && e.Borrows, uses, escaped)
		}
	}
}

// movedFrom returns the variable whose memory a target of s gets, if there is one.
func movedFrom(s *ir.Assign, i int) *ir.Var {
	if op, ok := s.From[0].(*ir.Op); ok && op.Continues && len(s.To) == 1 {
		from, _ := op.Args[1].(*ir.Var)
		return from
	}
	return copied(s, i)
}

func isFresh(e ir.Expr) bool {
	op, ok := e.(*ir.Op)
	return ok && op.Fresh || e == ir.Zero(e.Type())
}

// overwritable returns the operands of e that it has a form to overwrite.
func overwritable(e ir.Expr) []ir.Expr {
	op, ok := e.(*ir.Op)
	switch {
	case !ok || op.InPlace == nil:
		return nil
	case op.Commutes:
		return op.Args[1:3]
	}
	return op.Args[1:2]
}

// closure returns the variables, and all that they lead to.
func closure(pending []*ir.Var, next map[*ir.Var][]*ir.Var) ir.VarSet {
	reached := ir.VarSet{}
	for ; len(pending) > 0; pending = pending[1:] {
		if v := pending[0]; !reached[v] {
			reached[v], pending = true, append(pending, next[v]...)
		}
	}
	return reached
}

// mark adds the calls that mark the values of some variables as shared, wherever those may lose ownership.
func (o *ownership) mark(f *ir.Func, vars ir.VarSet) {
	marks := func(losses []loss, after bool) (calls ir.Block) {
		for _, l := range losses {
			if vars[l.v] && l.after == after {
				calls = append(calls, o.share(l.v))
			}
		}
		return calls
	}
	f.Body = f.Body.Rewrite(func(b ir.Block) (marked ir.Block) {
		for _, s := range b {
			marked = append(marked, marks(o.losses[s], false)...)
			marked = append(marked, s)
			marked = append(marked, marks(o.losses[s], true)...)
			if row := o.rows[s]; o.kept[row] && !vars[row] {
				marked = append(marked, o.share(row))
			}
		}
		return marked
	})
	for _, v := range f.Params {
		f.Body = append(marks([]loss{{v: v}}, false), f.Body...)
	}
}

func (o *ownership) share(v *ir.Var) ir.Stmt {
	return &ir.Assign{From: []ir.Expr{o.updaters[v.T].Share.Call(v)}}
}
