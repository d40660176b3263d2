package flow

import (
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/types"
)

const (
	// maxPeeled is the size of the largest loop whose first iteration may be peeled.
	maxPeeled lang.Threshold = 500
	// exactJoins is how often a loop's head grows by no more than it must, before it is widened.
	exactJoins = 2
)

// A Loop is what a loop's body needs to leave it or start it again.
type Loop struct {
	// Head is the state at the top of the loop. It is not to be changed.
	Head *State

	b     *Builder
	exit  *Label
	again func()
}

// Break leaves the loop.
func (l *Loop) Break() { l.exit.Jump() }

// Continue goes to the top of the loop, as reaching the end of its body does.
func (l *Loop) Continue() { l.again() }

// While leaves the loop unless cond holds.
func (l *Loop) While(cond ir.Expr) { l.b.If(ir.Not(cond), l.Break, nil) }

// A loopCache keeps what was found out about a loop while the loops round it are
// lowered again. Without it, the work would be exponential in their depth.
type loopCache struct {
	inner   map[site]*loopCache
	head    joinPoint
	centred bool // its edges disagree on the cursor
	peeled  bool
	joins   int // how often its head has had to grow
}

// A site tells apart the loops and copies of code within one cache.
type site struct {
	at  rt.Pos
	tag string
}

// Instance lowers a copy of code that may be lowered elsewhere with other types,
// such as one side of a guard. The tag tells the copies of one instruction apart.
func (b *Builder) Instance(tag string, lower func()) {
	outer, key := b.cache, site{b.At, tag}
	if outer.inner[key] == nil {
		if outer.inner == nil {
			outer.inner = map[site]*loopCache{}
		}
		outer.inner[key] = &loopCache{}
	}
	b.cache = outer.inner[key]
	lower()
	b.cache = outer
}

// Loop lowers a loop without a condition, at the current instruction. Its source
// up to end is echoed in a comment, unless end is 0.
//
// The body may use variables of the language's own making, such as a counter,
// if it assigns them with [Builder.Emit] and copies them before they enter the state.
func (b *Builder) Loop(end rt.Pos, body func(*Loop)) {
	b.limitHeld()
	at := b.At
	b.Instance("loop", func() {
		if !b.cache.peeled && b.fixpoint(end, body) {
			return
		}
		b.cache.peeled = true
		b.Block(func(exit *Label) {
			b.At = at
			b.Instance("first", func() {
				b.Block(func(next *Label) { body(&Loop{Head: b.clone(), b: b, exit: exit, again: next.Jump}) })
			})
			b.At = at
			if b.Reachable() {
				b.Instance("rest", func() {
					b.cache.peeled = true // once is enough
					b.fixpoint(end, body)
				})
			}
		})
	})
}

// A trial is one lowering of a loop, from a guess at its head.
type trial struct {
	head  joinPoint
	entry ir.Block
	exit  *Label
	back  []edge
	// refills says that every iteration leaves a slot held that the next one must
	// then fetch from memory.
	refills bool
}

// fixpoint lowers a loop. If that is better peeled and has not been, it lowers
// nothing and returns false.
func (b *Builder) fixpoint(end rt.Pos, body func(*Loop)) bool {
	entry, jumps := b.State, len(b.jumps)
	t := b.converge(end, body)
	narrower := b.narrowerAfterFirstIteration(t)
	b.closeBackEdges(t)
	if !b.cache.peeled && !b.conservative && b.worthPeeling(t, narrower) {
		b.undoJumps(jumps)
		b.State = entry
		return false
	}
	b.Emit(&ir.Group{Body: append(t.entry, t.exit.loop)})
	b.join(t.exit.edges)
	return true
}

// converge lowers a loop from wider and wider heads, and returns the first trial whose head holds.
func (b *Builder) converge(end rt.Pos, body func(*Loop)) *trial {
	at, entry, m, jumps := b.At, b.State, b.cache, len(b.jumps)
	if m.head.State != nil {
		m.head.State = new(*m.head.State)
		m.head.saved = entry.saved // the snapshots of an earlier lowering mean nothing now
	}
	for {
		b.At, b.State = at, entry.clone()
		b.undoJumps(jumps)
		t := b.try(end, body)
		b.At = at
		if b.align(t.back, t.head.Cursor) && t.head.Cursor != 0 {
			m.centred, m.head = true, joinPoint{}
			continue
		}
		m.head = t.head
		holds, join := true, types.Type.Widen
		if m.joins < exactJoins {
			join = types.Type.Join
		}
		for _, e := range t.back {
			if !m.head.covers(e.state) {
				m.head, holds = b.merge(m.head, e.state, join), false
			}
		}
		if holds {
			return t
		}
		m.joins++
	}
}

func (b *Builder) closeBackEdges(t *trial) {
	for _, e := range t.back {
		b.along(e, func() { b.enter(t.head) })
	}
}

// Repeat lowers the body of a loop that is built elsewhere, and so may run any
// number of times. The body may call next to end an iteration early.
//
// What must run once before the loop is added to entry. The state that Repeat
// leaves holds once the loop has ended; carried lists its variables that the body changes.
func (b *Builder) Repeat(entry *ir.Block, body func(next func())) (carried []*ir.Var) {
	b.Into(entry, b.limitHeld)
	b.Instance("repeat", func() {
		t := b.converge(0, func(l *Loop) { body(l.Continue) })
		b.closeBackEdges(t)
		for s := range t.exit.loop.Body.All() {
			if jump, ok := s.(*ir.Jump); ok && jump.Loop == t.exit.loop {
				jump.Continue = false
			}
		}
		*entry = append(*entry, t.entry...)
		b.Emit(t.exit.loop)
		b.State, carried = t.head.clone(), t.head.variables()
	})
	return carried
}

// try lowers the loop once, from the remembered head widened to cover the current state.
func (b *Builder) try(end rt.Pos, body func(*Loop)) *trial {
	t := &trial{exit: &Label{b: b, loop: &ir.Loop{At: b.At, End: end}}}
	b.Into(&t.entry, func() {
		if b.cache.centred || b.conservative {
			b.recentre()
		}
		t.head = b.guessHead()
		b.enter(t.head)
	})
	b.spend()
	b.State = t.head.clone()
	fetches := slices.Clone(b.fetches)
	again := func() {
		if b.Reachable() {
			b.leave(&t.back)
			b.Emit(&ir.Jump{Loop: t.exit.loop, Continue: true})
		}
	}
	b.Into(&t.exit.loop.Body, func() {
		body(&Loop{Head: t.head.State, b: b, exit: t.exit, again: again})
		again()
	})
	for i, stack := range t.head.Stacks {
		grows := !slices.ContainsFunc(t.back, func(e edge) bool { return len(e.state.Stacks[i].Top) <= len(stack.Top) })
		t.refills = t.refills || len(t.back) > 0 && grows && b.fetches[i] > fetches[i]
	}
	return t
}

func (b *Builder) guessHead() joinPoint {
	known := b.cache.head
	switch {
	case b.conservative:
		return b.general()
	case known.State == nil || known.Cursor != b.Cursor:
		return joinPoint{State: b.clone()}
	}
	// What did not vary then is taken not to vary now, whatever its value is now.
	guess := joinPoint{known.cutTo(b.State).clone(), known.phis}
	current := b.cutTo(guess.State).places()
	for i, place := range guess.places() {
		if !guess.isPhi(*place) && place.Expr != current[i].Expr {
			*place = *current[i]
		}
	}
	return b.merge(guess, b.State, types.Type.Join)
}

// narrowerAfterFirstIteration returns the head's variables that would have a more
// exact Go type if only the back edges counted.
func (b *Builder) narrowerAfterFirstIteration(t *trial) []*ir.Var {
	if len(t.back) == 0 {
		return nil
	}
	places := t.head.places()
	later := make([]types.Type, len(places))
	for _, e := range t.back {
		for i, place := range e.state.cutTo(t.head.State).places() {
			later[i] = later[i].Join(place.Type)
		}
	}
	var narrower []*ir.Var
	for i, place := range places {
		if t.head.isPhi(*place) && b.domain.GoType(later[i]) != place.Expr.Type() {
			narrower = append(narrower, place.Expr.(*ir.Var))
		}
	}
	return narrower
}

// worthPeeling reports whether a small loop reads a variable whose type settles
// after the first iteration, or takes from memory a slot that later iterations could hold.
func (b *Builder) worthPeeling(t *trial, narrower []*ir.Var) bool {
	loop := ir.Block{t.exit.loop}
	if !t.refills && len(narrower) == 0 || loop.Exceeds(b.config.Limit(maxPeeled)) {
		return false
	}
	read := ir.Live(loop, nil)
	for e := range loop.Exprs() {
		// What is only worked on here may be needed after the loop.
		if op, ok := e.(*ir.Op); ok {
			for v := range ir.Vars(op) {
				read[v] = true
			}
		}
	}
	return t.refills || slices.ContainsFunc(narrower, func(v *ir.Var) bool { return read[v] })
}
