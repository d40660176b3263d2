package flow

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A joinPoint is the state at a point that several edges lead to. Each edge assigns
// its phi variables; its other values are the same on all edges.
type joinPoint struct {
	*State
	phis []*ir.Var // in the order of their first places
}

// phiIndex returns which of the phi variables a value is, or -1.
func (s joinPoint) phiIndex(v Value) int {
	variable, _ := v.Expr.(*ir.Var)
	return slices.Index(s.phis, variable)
}

func (s joinPoint) isPhi(v Value) bool { return s.phiIndex(v) >= 0 }

// merge returns a join point that covers both s and an edge's state, by Join or by Widen.
// Places that hold the same value in both share one variable. The cursors must agree.
func (b *Builder) merge(s joinPoint, edge *State, join func(t, u types.Type) types.Type) joinPoint {
	merged := joinPoint{State: s.cutTo(edge).clone()}
	merged.saved = s.saved.meet(edge.saved)
	edge = edge.cutTo(s.State)
	for i := range merged.Stacks {
		merged.Stacks[i].Below = join(s.Stacks[i].Below, merged.Stacks[i].Below.Join(edge.Stacks[i].Below))
		merged.Stacks[i].hidden = merged.Stacks[i].hidden || edge.Stacks[i].hidden
	}
	pairs := make([][2]Value, 0, 8) // the values that meet in each phi variable
	incoming := edge.places()
	for i, place := range merged.places() {
		if *place == *incoming[i] && !s.isPhi(*place) {
			continue
		}
		pair := [2]Value{*place, *incoming[i]}
		t := join(pair[0].Type, pair[1].Type)
		if pair[0].Expr == pair[1].Expr && !s.isPhi(*place) && b.domain.GoType(t) == place.Expr.Type() {
			place.Type = t
			continue
		}
		shared := slices.Index(pairs, pair)
		if shared >= 0 {
			*place = Value{t, merged.phis[shared]}
		} else {
			*place, pairs = b.newPhi(&merged, i, t), append(pairs, pair)
		}
	}
	return merged
}

// newPhi returns a new variable of s for its place i. Places must get theirs in order.
func (b *Builder) newPhi(s *joinPoint, i int, t types.Type) Value {
	v := &ir.Var{T: b.domain.GoType(t)}
	if i < len(b.config.Registers) {
		v.Name = b.config.Registers[i]
	} else {
		v.Name = b.nameFor(v.T)
	}
	s.phis = append(s.phis, v)
	return Value{t, v}
}

// covers reports whether an edge with that state can lead to s as it is.
func (s joinPoint) covers(edge *State) bool {
	if edge.Cursor != s.Cursor || s.saved.meet(edge.saved) != s.saved {
		return false
	}
	edge = edge.cutTo(s.State)
	for i, stack := range edge.Stacks {
		if len(stack.Top) < len(s.Stacks[i].Top) || !stack.Below.Within(s.Stacks[i].Below) {
			return false
		}
	}
	assigned := make([]ir.Expr, len(s.phis))
	incoming := edge.places()
	for i, place := range s.places() {
		want, phi := place.Expr, s.phiIndex(*place)
		if phi >= 0 {
			if assigned[phi] == nil {
				assigned[phi] = incoming[i].Expr
			}
			want = assigned[phi]
		}
		if incoming[i].Expr != want || !incoming[i].Within(place.Type) {
			return false
		}
	}
	return true
}

// variables returns the phi variables, in a list that the caller may change.
func (s joinPoint) variables() []*ir.Var { return slices.Clone(s.phis) }

// conform spills what the current state holds beyond s, which must cover it,
// and returns the values for the join point's variables.
func (b *Builder) conform(s joinPoint) []ir.Expr {
	for i, stack := range s.Stacks {
		b.SpillBelow(i, len(stack.Top))
	}
	b.loseSnapshotsAbove(s.saved)
	values := make([]ir.Expr, 0, len(s.phis))
	current := b.places()
	for i, place := range s.places() {
		if s.phiIndex(*place) == len(values) { // its first place
			values = append(values, b.As(*current[i], place.Type))
		}
	}
	return values
}

// enter moves the current state into s, which must cover it.
func (b *Builder) enter(s joinPoint) {
	if values := b.conform(s); len(values) > 0 {
		b.Emit(&ir.Assign{At: b.At, To: s.variables(), From: values})
	}
}

// general returns the join point that covers every state whose cursor is 0.
func (b *Builder) general() joinPoint {
	state := &State{Registers: make([]Value, len(b.config.Registers)), Stacks: make([]Stack, b.config.Stacks)}
	s := joinPoint{State: state}
	for i := range s.Registers {
		s.Registers[i] = b.newPhi(&s, i, b.config.Any)
	}
	for i := range s.Stacks {
		s.Stacks[i].Below = b.config.Any
	}
	return s
}

// varying returns a join point like the state, in which each value that keep rejects
// is a phi variable of a coarser type.
func (b *Builder) varying(state *State, keep func(Value) bool) joinPoint {
	s := joinPoint{State: state.clone()}
	s.saved = nil // no snapshot is known on both sides of a call
	for i, place := range s.places() {
		if !keep(*place) {
			*place = b.newPhi(&s, i, place.Coarsen())
		}
	}
	return s
}
