package ir

import (
	"maps"
	"slices"
)

// A VarSet is a set of variables.
type VarSet map[*Var]bool

func (set VarSet) read(e Expr) {
	for v := range Vars(e) {
		set[v] = true
	}
}

func (set VarSet) clone() VarSet {
	if set == nil {
		return VarSet{}
	}
	return maps.Clone(set)
}

// Live returns the variables that are live on entry to body. If visit is not
// nil, it is called once for each statement, last first, with the variables
// that are live after it; it must not keep or change that set.
//
// A variable is live if its value can reach an effect, a condition or a result.
// Feeding only variables that are dead does not count, so a counter that nothing
// reads is dead even in a loop. A jump out of body leads where nothing is live.
func Live(body Block, visit func(s Stmt, after VarSet)) VarSet {
	l := liveness{targets: map[Jump]VarSet{}, visit: visit}
	return l.block(body, VarSet{})
}

type liveness struct {
	// targets holds what is live where each jump leads. The sets only grow, so
	// an inner loop resumes from its last fixed point instead of starting over.
	targets map[Jump]VarSet
	visit   func(Stmt, VarSet)
	settled bool // within a loop whose fixed point is known
}

// block turns the variables live after b, which it takes over, into those live before.
func (l *liveness) block(b Block, live VarSet) VarSet {
	for _, s := range slices.Backward(b) {
		if jump, ok := s.(*Jump); ok {
			live = l.targets[*jump].clone()
		} else if leaves(s) {
			live = VarSet{}
		}
		if l.visit != nil {
			l.visit(s, live)
		}
		switch s := s.(type) {
		case *Assign:
			s.transfer(live)
			continue
		case *If:
			taken := l.side(s.Then, live)
			live = l.block(s.Else, live)
			maps.Copy(live, taken)
		case *Loop:
			live = l.loop(s, live)
		case *Group:
			live = l.block(s.Body, live)
		}
		for e := range Operands(s) {
			live.read(*e)
		}
	}
	return live
}

// side is like block, but leaves the set that it is given alone.
func (l *liveness) side(b Block, after VarSet) VarSet {
	if len(b) > 0 && leaves(b[len(b)-1]) {
		return l.block(b, nil)
	}
	return l.block(b, after.clone())
}

// leaves reports whether s never leads to the statement below it.
func leaves(s Stmt) bool {
	switch s.(type) {
	case *Jump, *Return:
		return true
	}
	return IsExit(s)
}

// loop finds the fixed point of an outermost loop, and so of those within it,
// before anything is visited.
func (l *liveness) loop(s *Loop, after VarSet) VarSet {
	l.targets[Jump{Loop: s}] = after
	head := l.targets[Jump{Loop: s, Continue: true}]
	if l.settled {
		l.side(s.Body, head)
		return head.clone()
	}
	head = head.clone()
	l.targets[Jump{Loop: s, Continue: true}] = head
	if s.Cond != nil {
		maps.Copy(head, after)
		head.read(s.Cond)
	}
	visit := l.visit
	l.visit = nil
	for known := -1; known < len(head); {
		known = len(head)
		maps.Copy(head, l.side(s.Body, head))
	}
	l.visit = visit
	if visit != nil {
		l.settled = true
		l.side(s.Body, head)
		l.settled = false
	}
	return head.clone()
}

func (s *Assign) transfer(live VarSet) {
	needed := make([]Expr, 0, 8)
	for i, e := range s.From {
		if s.Needs(i, live) {
			needed = append(needed, e)
		}
	}
	for _, v := range s.To {
		delete(live, v)
	}
	for _, e := range needed {
		live.read(e)
	}
}

// Needs reports whether From[i] must be evaluated, given what is live afterwards.
func (s *Assign) Needs(i int, after VarSet) bool {
	targets := s.To
	if len(s.To) == len(s.From) {
		targets = s.To[i : i+1]
	}
	return EffectOf(s.From[i]) >= Writes || slices.ContainsFunc(targets, func(v *Var) bool { return after[v] })
}
