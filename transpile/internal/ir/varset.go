package ir

import (
	"iter"
	"slices"
)

// A VarSet is a set of variables.
type VarSet map[*Var]bool

// A varList is a set for few variables, such as those that are live at one point.
// Liveness copies a set at every branch, which for a map would be most of its work.
//
// Changes keep the order, so the lists of neighbouring points mostly start alike.
type varList []*Var

func (list varList) has(v *Var) bool { return slices.Contains(list, v) }

// reading returns the list with the variables of e.
func (list varList) reading(e Expr) varList {
	switch e := e.(type) {
	case *Var:
		if !list.has(e) {
			return append(list, e)
		}
	case *Op:
		for _, arg := range e.Args {
			list = list.reading(arg)
		}
	}
	return list
}

func (list varList) without(v *Var) varList {
	i := slices.Index(list, v)
	if i < 0 {
		return list
	}
	return append(list[:i], list[i+1:]...)
}

func (list varList) union(other varList) varList {
	for v := range other.notIn(list) {
		list = append(list, v)
	}
	return list
}

// notIn yields the variables that the other list lacks. It takes linear time
// where those that they share are in one order.
func (list varList) notIn(other varList) iter.Seq[*Var] {
	return func(yield func(*Var) bool) {
		next := 0 // where the other list is likely to have the next variable
		for _, v := range list {
			ahead := slices.Index(other[next:], v)
			if ahead >= 0 {
				next += ahead + 1
			} else if !other[:next].has(v) && !yield(v) {
				return
			}
		}
	}
}

// A varMirror keeps a VarSet equal to a list that changes a little at a time.
type varMirror struct {
	set  VarSet
	list varList
}

// of returns the list as a set, which holds until the next call.
func (m *varMirror) of(list varList) VarSet {
	if slices.Equal(m.list, list) {
		return m.set
	}
	for v := range m.list.notIn(list) {
		delete(m.set, v)
	}
	for v := range list.notIn(m.list) {
		m.set[v] = true
	}
	m.list = append(m.list[:0], list...)
	return m.set
}
