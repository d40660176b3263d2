package flow

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// An edge is a path that has ended, with a place at its end for the code that
// fits it to wherever it leads.
type edge struct {
	state *State
	code  *ir.Group
}

// leave ends the current path, and adds it to edges if it was reachable.
func (b *Builder) leave(edges *[]edge) {
	if b.Reachable() {
		b.limitHeld()
		e := edge{b.State, &ir.Group{}}
		b.Emit(e.code)
		*edges = append(*edges, e)
		b.jumps = append(b.jumps, edges)
		b.State = nil
	}
}

// undoJumps takes back all but the first n edges, whose code is being thrown
// away. Some may lead to labels outside that code.
func (b *Builder) undoJumps(n int) {
	for _, edges := range b.jumps[n:] {
		*edges = (*edges)[:len(*edges)-1]
	}
	b.jumps = b.jumps[:n]
}

// Into lowers into another block.
func (b *Builder) Into(block *ir.Block, lower func()) {
	outer := b.block
	b.block = block
	lower()
	b.block = outer
}

// Aside lowers into another block, with nothing on the stacks and no registers.
// It serves code that works only on variables of its own, and may be put anywhere.
func (b *Builder) Aside(block *ir.Block, lower func()) {
	state, jumps := b.State, len(b.jumps)
	b.State = &State{Stacks: make([]Stack, b.config.Stacks)}
	b.Into(block, lower)
	b.State, b.jumps = state, b.jumps[:jumps]
}

// Since returns what runs between a statement and this point, if only gaps and
// other groups set the two apart.
func (b *Builder) Since(s ir.Stmt) (after ir.Block, ok bool) {
	block, before := b.block, *b.block
	for {
		if rest, found := following(before, s); found {
			return slices.Concat(rest, after), true
		}
		outer, isGap := b.gaps[block]
		if !isGap {
			return nil, false
		}
		i := slices.Index(*outer.block, ir.Stmt(outer.gap))
		if i < 0 {
			return nil, false
		}
		block, before, after = outer.block, (*outer.block)[:i], slices.Concat(before, after)
	}
}

// following returns the statements after one that stands in a block, or in its groups.
func following(block ir.Block, s ir.Stmt) (after ir.Block, ok bool) {
	for i, other := range slices.Backward(block) {
		if other == s {
			return block[i+1:], true
		}
		if group, isGroup := other.(*ir.Group); isGroup {
			if rest, found := following(group.Body, s); found {
				return slices.Concat(rest, block[i+1:]), true
			}
		}
	}
	return nil, false
}

// along adds code to the end of an edge.
func (b *Builder) along(e edge, lower func()) {
	current := b.State
	b.State = e.state
	b.Into(&e.code.Body, lower)
	b.State = current
}

// align recentres the edges unless they all have that cursor, and reports whether it did.
func (b *Builder) align(edges []edge, cursor int) bool {
	if !slices.ContainsFunc(edges, func(e edge) bool { return e.state.Cursor != cursor }) {
		return false
	}
	for _, e := range edges {
		b.along(e, b.recentre)
	}
	return true
}

// join continues where the edges meet.
func (b *Builder) join(edges []edge) {
	b.State = nil
	if len(edges) == 0 {
		return
	}
	b.align(edges, edges[0].state.Cursor)
	s := joinPoint{State: edges[0].state}
	for _, e := range edges[1:] {
		b.spend()
		s = b.merge(s, e.state, types.Type.Join)
	}
	if len(edges) > 1 {
		for _, e := range edges {
			b.along(e, func() { b.enter(s) })
		}
	}
	b.State = s.State
}

// If lowers a branch, or only the side that a constant condition takes. Either
// function may be nil. A value gets out of a side by a register or a stack.
func (b *Builder) If(cond ir.Expr, then, otherwise func()) {
	side := func(lower func()) {
		if lower != nil {
			lower()
		}
	}
	switch cond {
	case ir.BoolOf(true):
		side(then)
		return
	case ir.BoolOf(false):
		side(otherwise)
		return
	}
	b.limitHeld()
	s := &ir.If{At: b.At, Cond: cond}
	b.Emit(s)
	var edges []edge
	other := b.clone()
	b.Into(&s.Then, func() { side(then); b.leave(&edges) })
	b.State, b.At = other, s.At
	b.Into(&s.Else, func() { side(otherwise); b.leave(&edges) })
	b.At = s.At
	b.join(edges)
}

// A Label is the end of a block, or of a loop.
type Label struct {
	b     *Builder
	loop  *ir.Loop
	edges []edge
}

// Jump goes to the label.
func (l *Label) Jump() {
	if l.b.Reachable() {
		l.b.leave(&l.edges)
		l.b.Emit(&ir.Jump{Loop: l.loop})
	}
}

// Block lowers code that may jump to its own end.
func (b *Builder) Block(body func(end *Label)) {
	end := &Label{b: b, loop: &ir.Loop{At: b.At}}
	b.Into(&end.loop.Body, func() { body(end) })
	if len(end.edges) == 0 {
		b.Emit(&ir.Group{Body: end.loop.Body})
		return
	}
	b.Into(&end.loop.Body, end.Jump)
	b.Emit(end.loop)
	b.join(end.edges)
}
