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
	phis ir.VarSet
}

func (s joinPoint) isPhi(v Value) bool {
	variable, ok := v.Expr.(*ir.Var)
	return ok && s.phis[variable]
}

// merge returns a join point that covers both s and an edge's state, by Join or by Widen.
// Places that hold the same value in both share one variable. The cursors must agree.
func (b *Builder) merge(s joinPoint, edge *State, join func(t, u types.Type) types.Type) joinPoint {
	merged := joinPoint{s.cutTo(edge).clone(), ir.VarSet{}}
	merged.saved = s.saved.meet(edge.saved)
	edge = edge.cutTo(s.State)
	for i := range merged.Stacks {
		merged.Stacks[i].Below = join(s.Stacks[i].Below, merged.Stacks[i].Below.Join(edge.Stacks[i].Below))
		merged.Stacks[i].hidden = merged.Stacks[i].hidden || edge.Stacks[i].hidden
	}
	shared := map[[2]Value]Value{}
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
		if _, ok := shared[pair]; !ok {
			shared[pair] = b.newPhi(merged, i, t)
		}
		*place = shared[pair]
	}
	return merged
}

// newPhi returns a new variable of s for its place i.
func (b *Builder) newPhi(s joinPoint, i int, t types.Type) Value {
	v := &ir.Var{T: b.domain.GoType(t)}
	if i < len(b.config.Registers) {
		v.Name = b.config.Registers[i]
	} else {
		v.Name = b.nameFor(v.T)
	}
	s.phis[v] = true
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
	assigned := map[ir.Expr]ir.Expr{}
	incoming := edge.places()
	for i, place := range s.places() {
		want := place.Expr
		if s.isPhi(*place) {
			if assigned[place.Expr] == nil {
				assigned[place.Expr] = incoming[i].Expr
			}
			want = assigned[place.Expr]
		}
		if incoming[i].Expr != want || !incoming[i].Within(place.Type) {
			return false
		}
	}
	return true
}

// variables lists the phi variables in the order of their places.
func (s joinPoint) variables() []*ir.Var {
	var list []*ir.Var
	for _, place := range s.places() {
		v, _ := place.Expr.(*ir.Var)
		if s.phis[v] && !slices.Contains(list, v) {
			list = append(list, v)
		}
	}
	return list
}

// conform spills what the current state holds beyond s, which must cover it,
// and returns the values for the join point's variables.
func (b *Builder) conform(s joinPoint) []ir.Expr {
	for i, stack := range s.Stacks {
		b.SpillBelow(i, len(stack.Top))
	}
	b.loseSnapshotsAbove(s.saved)
	var values []ir.Expr
	done := map[ir.Expr]bool{}
	current := b.places()
	for i, place := range s.places() {
		if s.isPhi(*place) && !done[place.Expr] {
			done[place.Expr] = true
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
	s := joinPoint{state, ir.VarSet{}}
	for i := range s.Registers {
		s.Registers[i] = b.newPhi(s, i, b.config.Any)
	}
	for i := range s.Stacks {
		s.Stacks[i].Below = b.config.Any
	}
	return s
}

// varying returns a join point like the state, in which each value that keep rejects
// is a phi variable of a coarser type.
func (b *Builder) varying(state *State, keep func(Value) bool) joinPoint {
	s := joinPoint{state.clone(), ir.VarSet{}}
	s.saved = nil // no snapshot is known on both sides of a call
	for i, place := range s.places() {
		if !keep(*place) {
			*place = b.newPhi(s, i, place.Coarsen())
		}
	}
	return s
}
