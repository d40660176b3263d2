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
	l := liveness{targets: map[Jump]VarSet{}}
	entry := l.block(body, VarSet{})
	if visit != nil {
		l.visit = visit
		l.block(body, VarSet{})
	}
	return entry
}

type liveness struct {
	// targets holds what is live where each jump leads. The sets only grow, so
	// an inner loop resumes from its last fixed point instead of starting over.
	targets map[Jump]VarSet
	visit   func(Stmt, VarSet)
}

// block turns the variables live after b, which it takes over, into those live before.
func (l *liveness) block(b Block, live VarSet) VarSet {
	for _, s := range slices.Backward(b) {
		if jump, ok := s.(*Jump); ok {
			live = l.targets[*jump].clone()
		} else if _, ok := s.(*Return); ok || IsExit(s) {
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
			taken := l.block(s.Then, live.clone())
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

func (l *liveness) loop(s *Loop, after VarSet) VarSet {
	l.targets[Jump{Loop: s}] = after
	head := l.targets[Jump{Loop: s, Continue: true}].clone()
	l.targets[Jump{Loop: s, Continue: true}] = head
	if s.Cond != nil {
		maps.Copy(head, after)
		head.read(s.Cond)
	}
	for {
		known := len(head)
		maps.Copy(head, l.block(s.Body, head.clone()))
		if len(head) == known {
			return head.clone()
		}
	}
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
