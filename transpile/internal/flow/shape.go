package flow

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// A shape is the state at a point that several edges lead to. Each edge assigns
// the shape's own variables; its other values are the same on all edges.
type shape struct {
	*State
	own ir.VarSet
}

func (s shape) owns(v Value) bool {
	variable, ok := v.Expr.(*ir.Var)
	return ok && s.own[variable]
}

// merge returns the most exact shape that covers both s and an edge's state.
// Places that hold the same value in both share one variable. The cursors must agree.
func (b *Builder) merge(s shape, edge *State) shape {
	merged := shape{s.cutTo(edge), ir.VarSet{}}
	edge = edge.cutTo(s.State)
	for i := range merged.Stacks {
		merged.Stacks[i].Below |= edge.Stacks[i].Below
		merged.Stacks[i].hidden = merged.Stacks[i].hidden || edge.Stacks[i].hidden
	}
	shared := map[[2]Value]Value{}
	incoming := edge.places()
	for i, place := range merged.places() {
		pair := [2]Value{*place, *incoming[i]}
		kinds := pair[0].Kinds | pair[1].Kinds
		if pair[0].Expr == pair[1].Expr && !s.owns(*place) && b.domain.Type(kinds) == place.Expr.Type() {
			place.Kinds = kinds
			continue
		}
		if _, ok := shared[pair]; !ok {
			shared[pair] = b.ownVariable(merged, i, kinds)
		}
		*place = shared[pair]
	}
	return merged
}

// ownVariable returns a new variable of s for its place i.
func (b *Builder) ownVariable(s shape, i int, kinds Kinds) Value {
	v := &ir.Var{T: b.domain.Type(kinds)}
	if v.Name = nameFor(v.T); i < len(b.config.Registers) {
		v.Name = b.config.Registers[i]
	}
	s.own[v] = true
	return Value{kinds, v}
}

// covers reports whether an edge with that state can lead to s as it is.
func (s shape) covers(edge *State) bool {
	if edge.Cursor != s.Cursor {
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
		if s.owns(*place) {
			if assigned[place.Expr] == nil {
				assigned[place.Expr] = incoming[i].Expr
			}
			want = assigned[place.Expr]
		}
		if incoming[i].Expr != want || !incoming[i].Kinds.Within(place.Kinds) {
			return false
		}
	}
	return true
}

// variables lists the shape's own variables in the order of their places.
func (s shape) variables() []*ir.Var {
	var list []*ir.Var
	for _, place := range s.places() {
		if v, _ := place.Expr.(*ir.Var); s.own[v] && !slices.Contains(list, v) {
			list = append(list, v)
		}
	}
	return list
}

// conform spills what the current state holds beyond s, which must cover it,
// and returns the values for the shape's variables.
func (b *Builder) conform(s shape) []ir.Expr {
	for i, stack := range s.Stacks {
		b.SpillBelow(i, len(stack.Top))
	}
	var values []ir.Expr
	done := map[ir.Expr]bool{}
	current := b.places()
	for i, place := range s.places() {
		if s.owns(*place) && !done[place.Expr] {
			done[place.Expr] = true
			values = append(values, b.As(*current[i], place.Kinds))
		}
	}
	return values
}

// enter moves the current state into s, which must cover it.
func (b *Builder) enter(s shape) {
	if values := b.conform(s); len(values) > 0 {
		b.Emit(&ir.Assign{At: b.At, To: s.variables(), From: values})
	}
}

// general returns the shape that covers every state whose cursor is 0.
func (b *Builder) general() shape {
	s := shape{&State{Registers: make([]Value, len(b.config.Registers)), Stacks: make([]Stack, b.config.Stacks)}, ir.VarSet{}}
	for i := range s.Registers {
		s.Registers[i] = b.ownVariable(s, i, b.config.Any)
	}
	for i := range s.Stacks {
		s.Stacks[i].Below = b.config.Any
	}
	return s
}

// varying returns a shape like the state, in which each value that keep rejects
// is a variable of its own.
func (b *Builder) varying(state *State, keep func(Value) bool) shape {
	s := shape{state.clone(), ir.VarSet{}}
	for i, place := range s.places() {
		if !keep(*place) {
			*place = b.ownVariable(s, i, place.Kinds)
		}
	}
	return s
}
