package flow

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A Value is what the compiler knows of a run-time value.
type Value struct {
	types.Type
	// Expr is an atom whose type is Domain.GoType(Type).
	Expr ir.Expr
}

// ValueOf returns an atom as a value of which only the kinds are known.
func ValueOf(kinds types.Kinds, atom ir.Expr) Value { return Value{types.Of(kinds), atom} }

// A Stack is a run-time stack whose top slots the compiler holds in variables.
type Stack struct {
	// Top holds those slots, the topmost last. They are not in memory.
	Top []Value
	// Below is what the slots in memory may be. It is the bottom if there are none.
	Below types.Type
	// hidden says that a caller may hold more slots between the two, so that
	// the memory is not to be used. See [Builder.Expose].
	hidden bool
}

// A State is what the compiler knows at one point of the program.
type State struct {
	Registers []Value
	Stacks    []Stack
	// Cursor is the selected stack, in a language that has one. See [Domain].
	Cursor int
	// saved is the latest snapshot that has not been restored for good, in a language that makes them.
	saved *Snapshot
}

func (s *State) clone() *State {
	c := &State{Registers: slices.Clone(s.Registers), Stacks: slices.Clone(s.Stacks), Cursor: s.Cursor, saved: s.saved}
	for i := range c.Stacks {
		c.Stacks[i].Top = slices.Clone(c.Stacks[i].Top)
	}
	return c
}

// places returns the registers and the held slots, in a fixed order. It is small
// enough to be inlined, so that the usual list is never on the heap.
func (s *State) places() []*Value { return s.appendPlaces(make([]*Value, 0, 32)) }

func (s *State) appendPlaces(places []*Value) []*Value {
	for i := range s.Registers {
		places = append(places, &s.Registers[i])
	}
	for _, stack := range s.Stacks {
		for i := range stack.Top {
			places = append(places, &stack.Top[i])
		}
	}
	return places
}

// cutTo returns the state as it would be with no more held slots than like has.
// It shares memory with s, so only a clone of it may be changed.
func (s *State) cutTo(like *State) *State {
	if slices.EqualFunc(s.Stacks, like.Stacks, func(a, b Stack) bool { return len(a.Top) <= len(b.Top) }) {
		return s
	}
	cut := &State{Registers: s.Registers, Stacks: slices.Clone(s.Stacks), Cursor: s.Cursor, saved: s.saved}
	for i := range cut.Stacks {
		stack := &cut.Stacks[i]
		excess := max(0, len(stack.Top)-len(like.Stacks[i].Top))
		for _, v := range stack.Top[:excess] {
			stack.Below = stack.Below.Join(v.Type)
		}
		stack.Top = stack.Top[excess:]
	}
	return cut
}

// Replace puts with in the place of every register and held slot that holds
// old. It serves a guard that has learned more about a value.
func (s *State) Replace(old, with Value) {
	for _, place := range s.places() {
		if place.Expr == old.Expr {
			*place = with
		}
	}
}

// Rename has every register and held slot that holds a variable hold another instead.
func (s *State) Rename(old, with *ir.Var) {
	for _, place := range s.places() {
		if place.Expr == ir.Expr(old) {
			place.Expr = with
		}
	}
}

// Refine narrows the type of every register and held slot that holds an atom,
// after a test of it. The atom's Go type must stay right.
func (s *State) Refine(atom ir.Expr, narrow func(types.Type) types.Type) {
	for _, place := range s.places() {
		if place.Expr == atom {
			place.Type = narrow(place.Type)
		}
	}
}
