package ir

import "slices"

// Live returns the variables that are live on entry to body. If visit is not
// nil, it is called once for each statement, last first, with the variables
// that are live after it; it must not keep or change that set.
//
// A variable is live if its value can reach an effect, a condition or a result.
// Feeding only variables that are dead does not count, so a counter that nothing
// reads is dead even in a loop. A jump out of body leads where nothing is live.
func Live(body Block, visit func(s Stmt, after VarSet)) VarSet {
	l := liveness{loops: map[*Loop]*loopLiveness{}, visit: visit, mirror: varMirror{set: VarSet{}}}
	return l.mirror.of(l.block(body, nil))
}

type liveness struct {
	loops   map[*Loop]*loopLiveness
	visit   func(Stmt, VarSet)
	mirror  varMirror // what visit sees
	settled bool      // within a loop whose fixed point is known
}

// A loopLiveness holds what is live where a loop's jumps lead. The head only grows,
// so an inner loop resumes from its last fixed point instead of starting over.
type loopLiveness struct{ head, after varList }

// block turns the variables live after b, which it takes over, into those live before.
func (l *liveness) block(b Block, live varList) varList {
	for _, s := range slices.Backward(b) {
		if jump, ok := s.(*Jump); ok {
			live = append(live[:0], l.target(jump)...)
		} else if leaves(s) {
			live = live[:0]
		}
		if l.visit != nil {
			l.visit(s, l.mirror.of(live))
		}
		switch s := s.(type) {
		case *Assign:
			live = s.transfer(live)
			continue
		case *If:
			taken := l.side(s.Then, live)
			live = l.block(s.Else, live).union(taken)
		case *Loop:
			live = l.loop(s, live)
		case *Group:
			live = l.block(s.Body, live)
		}
		for e := range Operands(s) {
			live = live.reading(*e)
		}
	}
	return live
}

// target returns what is live where a jump leads.
func (l *liveness) target(jump *Jump) varList {
	switch loop := l.loops[jump.Loop]; {
	case loop == nil:
		return nil
	case jump.Continue:
		return loop.head
	default:
		return loop.after
	}
}

// side is like block, but leaves the list that it is given alone.
func (l *liveness) side(b Block, after varList) varList {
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
func (l *liveness) loop(s *Loop, after varList) varList {
	loop := l.loops[s]
	if loop == nil {
		loop = &loopLiveness{}
		l.loops[s] = loop
	}
	loop.after = after
	if l.settled {
		l.side(s.Body, loop.head)
		return loop.head.clone()
	}
	if s.Cond != nil {
		loop.head = loop.head.union(after).reading(s.Cond)
	}
	visit := l.visit
	l.visit = nil
	for known := -1; known < len(loop.head); {
		known = len(loop.head)
		loop.head = loop.head.union(l.side(s.Body, loop.head))
	}
	l.visit = visit
	if visit != nil {
		l.settled = true
		l.side(s.Body, loop.head)
		l.settled = false
	}
	return loop.head.clone()
}

// transfer turns the variables live after s into those live before.
func (s *Assign) transfer(live varList) varList {
	needed := make([]Expr, 0, 8)
	for i, e := range s.From {
		if s.needs(i, live.has) {
			needed = append(needed, e)
		}
	}
	for _, v := range s.To {
		live = live.without(v)
	}
	for _, e := range needed {
		live = live.reading(e)
	}
	return live
}

// Needs reports whether From[i] must be evaluated, given what is live afterwards.
func (s *Assign) Needs(i int, after VarSet) bool {
	return s.needs(i, func(v *Var) bool { return after[v] })
}

func (s *Assign) needs(i int, isLive func(*Var) bool) bool {
	targets := s.To
	if len(s.To) == len(s.From) {
		targets = s.To[i : i+1]
	}
	return slices.ContainsFunc(targets, isLive) || EffectOf(s.From[i]) >= Writes
}
