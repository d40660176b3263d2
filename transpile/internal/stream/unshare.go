package stream

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// Unshare copies each group that [Stream.Concat] has put in several places of a
// function, since a statement may stand in only one. A variable that occurs nowhere
// else is replaced in the copy, and renamed is told of that.
func Unshare(f *ir.Func, renamed func(old, replacement *ir.Var)) {
	seen := map[*ir.Group]bool{}
	var visit func(ir.Block)
	visit = func(block ir.Block) {
		for i, s := range block {
			group, _ := s.(*ir.Group)
			if seen[group] {
				block[i] = newCopier(f, group, renamed).stmt(group)
				continue
			}
			if group != nil {
				seen[group] = true
			}
			for inner := range ir.Blocks(s) {
				visit(*inner)
			}
		}
	}
	visit(f.Body)
}

// A copier makes one copy of a group.
type copier struct {
	vars  map[*ir.Var]*ir.Var
	loops map[*ir.Loop]*ir.Loop
}

func newCopier(f *ir.Func, group *ir.Group, renamed func(old, replacement *ir.Var)) copier {
	inside, outside := map[ir.Stmt]bool{}, ir.VarSet{}
	for s := range group.Body.All() {
		inside[s] = true
	}
	addVarsOutside(f.Body, inside, outside)
	c := copier{map[*ir.Var]*ir.Var{}, map[*ir.Loop]*ir.Loop{}}
	for s := range group.Body.All() {
		for _, v := range ir.Targets(s) {
			if v != nil && !outside[v] && c.vars[v] == nil {
				c.vars[v] = &ir.Var{Name: v.Name, T: v.T}
				renamed(v, c.vars[v])
			}
		}
	}
	return c
}

func addVarsOutside(block ir.Block, inside map[ir.Stmt]bool, vars ir.VarSet) {
	for _, s := range block {
		if inside[s] {
			continue
		}
		for _, v := range ir.Targets(s) {
			vars[v] = true
		}
		for e := range ir.Operands(s) {
			for v := range ir.Vars(*e) {
				vars[v] = true
			}
		}
		for inner := range ir.Blocks(s) {
			addVarsOutside(*inner, inside, vars)
		}
	}
}

func (c copier) variable(v *ir.Var) *ir.Var {
	if replacement := c.vars[v]; replacement != nil {
		return replacement
	}
	return v
}

func (c copier) stmt(s ir.Stmt) (copied ir.Stmt) {
	switch s := s.(type) {
	case *ir.Assign:
		assign := &ir.Assign{At: s.At, From: slices.Clone(s.From)}
		for _, v := range s.To {
			assign.To = append(assign.To, c.variable(v))
		}
		copied = assign
	case *ir.Loop:
		c.loops[s] = new(*s)
		copied = c.loops[s]
	case *ir.Jump:
		jump := new(*s)
		if loop := c.loops[s.Loop]; loop != nil {
			jump.Loop = loop
		}
		copied = jump
	case *ir.Return:
		copied = &ir.Return{At: s.At, Values: slices.Clone(s.Values)}
	case *ir.Store:
		copied = new(*s)
	case *ir.If:
		copied = new(*s)
	case *ir.Group:
		copied = new(*s)
	case *ir.Note:
		copied = new(*s)
	}
	for e := range ir.Operands(copied) {
		*e = ir.Substitute(*e, func(v *ir.Var) ir.Expr { return c.variable(v) })
	}
	for block := range ir.Blocks(copied) {
		*block = slices.Clone(*block)
		for i, inner := range *block {
			(*block)[i] = c.stmt(inner)
		}
	}
	return copied
}
