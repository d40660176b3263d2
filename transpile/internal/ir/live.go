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
	spare   []varList // that are no longer in use
}

// A loopLiveness holds what is live where a loop's jumps lead. The head only grows,
// so an inner loop resumes from its last fixed point instead of starting over.
type loopLiveness struct {
	head, after varList
	continues   bool // some jump leads to the head
}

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
			taken := l.block(s.Then, l.clone(live))
			live = l.block(s.Else, live).union(taken)
			l.release(taken)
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
		loop.continues = true
		return loop.head
	default:
		return loop.after
	}
}

// clone returns a copy of a list, in the memory of a released one if there is any.
func (l *liveness) clone(list varList) varList {
	last := len(l.spare) - 1
	if last < 0 {
		return slices.Clone(list)
	}
	room := l.spare[last]
	l.spare = l.spare[:last]
	return append(room[:0], list...)
}

func (l *liveness) release(list varList) { l.spare = append(l.spare, list) }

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
	if !l.settled {
		l.settle(s, loop)
	}
	if l.visit != nil {
		outer := l.settled
		l.settled = true
		l.release(l.block(s.Body, l.clone(loop.head)))
		l.settled = outer
	}
	return append(after[:0], loop.head...)
}

// settle grows a loop's head until it holds.
func (l *liveness) settle(s *Loop, loop *loopLiveness) {
	if s.Cond != nil {
		loop.head = loop.head.union(loop.after).reading(s.Cond)
	}
	visit := l.visit
	l.visit = nil
	for again := true; again; {
		known := len(loop.head)
		entry := l.block(s.Body, l.clone(loop.head))
		loop.head = loop.head.union(entry)
		l.release(entry)
		// Many loops are only blocks that can be left early, and nothing in those depends on the head.
		goesRound := loop.continues || len(s.Body) == 0 || !leaves(s.Body[len(s.Body)-1])
		again = goesRound && len(loop.head) > known
	}
	l.visit = visit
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
