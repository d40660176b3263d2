package stax

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// assignInPlace lets & change an array where it makes the last use of it.
//
// The runtime then writes to the array if it has not been marked as shared. So
// the pass follows each variable that leads to such an &, and marks whatever
// else the variable is given, and its value wherever that escapes while the
// variable is live. What is marked is changed in the general way, once.
func assignInPlace(f *ir.Func) {
	o := ownership{followed: ir.VarSet{}, lastUses: map[*ir.Assign]ir.VarSet{}, idle: map[copyOf]bool{}}
	ir.Live(f.Body, o.findLastUses)
	var assignments []*ir.Assign
	for s := range f.Body.All() {
		if assign, ok := s.(*ir.Assign); ok && o.changed(assign) != nil {
			assignments = append(assignments, assign)
			o.followed[o.changed(assign)] = true
		}
	}
	if assignments == nil {
		return
	}
	o.followMoves(f.Body)
	f.Body = f.Body.Rewrite(o.mark)
	for _, v := range f.Params {
		if o.followed[v] {
			f.Body = slices.Insert(f.Body, 0, share(v))
		}
	}
	for _, assign := range assignments {
		call := *assign.From[0].(*ir.Op)
		call.Name = "AssignInPlace"
		assign.From = []ir.Expr{&call}
	}
}

type ownership struct {
	followed ir.VarSet
	// lastUses holds the arrays that each assignment reads once, and nothing after it.
	lastUses map[*ir.Assign]ir.VarSet
	// idle holds the copies that nothing reads.
	idle map[copyOf]bool
}

type copyOf struct {
	assign *ir.Assign
	index  int
}

func (o *ownership) findLastUses(s ir.Stmt, after ir.VarSet) {
	assign, ok := s.(*ir.Assign)
	if !ok {
		return
	}
	uses := map[*ir.Var]int{}
	for i, e := range assign.From {
		if !assign.Needs(i, after) {
			o.idle[copyOf{assign, i}] = true
			continue
		}
		for v := range ir.Vars(e) {
			uses[v]++
		}
	}
	for v, n := range uses {
		if v.T == arrayType && n == 1 && (!after[v] || slices.Contains(assign.To, v)) {
			if o.lastUses[assign] == nil {
				o.lastUses[assign] = ir.VarSet{}
			}
			o.lastUses[assign][v] = true
		}
	}
}

func isAssignment(e ir.Expr) bool {
	op, ok := e.(*ir.Op)
	return ok && op.Pkg == runtimePath && op.Name == "Assign"
}

// changed returns the array that a statement makes the last use of, with &.
func (o *ownership) changed(assign *ir.Assign) *ir.Var {
	if len(assign.From) != 1 || !isAssignment(assign.From[0]) {
		return nil
	}
	if v, ok := assign.From[0].(*ir.Op).Args[1].(*ir.Var); ok && o.lastUses[assign][v] {
		return v
	}
	return nil
}

// moved returns the variable whose value a target of an assignment takes over.
func (o *ownership) moved(assign *ir.Assign, i int) *ir.Var {
	if len(assign.To) != len(assign.From) {
		return nil
	}
	if v, ok := assign.From[i].(*ir.Var); ok && o.lastUses[assign][v] {
		return v
	}
	return nil
}

func (o *ownership) followMoves(body ir.Block) {
	for known := 0; known < len(o.followed); {
		known = len(o.followed)
		for s := range body.All() {
			for i, to := range ir.Targets(s) {
				if from := o.moved(s.(*ir.Assign), i); from != nil && o.followed[to] {
					o.followed[from] = true
				}
			}
		}
	}
}

// mark adds the statements that mark arrays as shared.
func (o *ownership) mark(b ir.Block) (marked ir.Block) {
	for _, s := range b {
		assign, _ := s.(*ir.Assign)
		i := 0
		for e := range ir.Operands(s) {
			for _, v := range escaping(*e, false) {
				if o.followed[v] && !o.lastUses[assign][v] && !o.idle[copyOf{assign, i}] {
					marked = append(marked, share(v))
				}
			}
			i++
		}
		marked = append(marked, s)
		for i, to := range ir.Targets(s) {
			own := len(assign.To) == len(assign.From) && (o.idle[copyOf{assign, i}] || isAssignment(assign.From[i]))
			if o.followed[to] && !own && o.moved(assign, i) == nil {
				marked = append(marked, share(to))
			}
		}
	}
	return marked
}

func share(v *ir.Var) ir.Stmt {
	return &ir.Assign{From: []ir.Expr{ir.Call(ir.Writes, nothing, runtimePath, "Share", v)}}
}

// escaping lists the arrays in e that may be referred to after it.
func escaping(e ir.Expr, borrowed bool) (vars []*ir.Var) {
	switch e := e.(type) {
	case *ir.Var:
		if !borrowed && e.T == arrayType {
			return []*ir.Var{e}
		}
	case *ir.Op:
		if e.Name != "Value" {
			borrowed = borrows(e)
		}
		for _, arg := range e.Args {
			vars = append(vars, escaping(arg, borrowed)...)
		}
	}
	return vars
}

// borrows reports whether an operation keeps no array that it is given, nor a part of one.
func borrows(op *ir.Op) bool {
	if op.Func != nil {
		return false
	}
	// A pure one could be moved past the change, so it must not look at the elements.
	number := op.T == ir.Int64 || op.T == ir.Bool || op.T == bigType
	return op.Name == "Len" || op.Name == "SlotIndex" || op.Effect != ir.Pure &&
		(number || slices.Contains([]string{"At", "Slot", "Element", "Print", "PrintLine", "Greatest", "Least"}, op.Name))
}
