package strip

import (
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

// An Access says how an instruction gets its operands.
type Access struct {
	Count    int
	Looks    int  // how many more slots it may use without popping them
	Strict   bool // an empty stack is an error, not a reason to read
	Ordered  bool // numbers that are read keep their order; see ly.Stack.PopUnder
	Integers bool // a float is an error
}

// Fetch pops the operands of an instruction, and checks their kinds.
func (s *Strip) Fetch(takes Access) (o value.Operands) {
	places := []*flow.Value{&o.X, &o.Y}[:takes.Count]
	for i, place := range places {
		switch {
		case !s.b.Reachable():
		case takes.Strict:
			*place = s.Take()
		case takes.Ordered && i == 1:
			o = s.popUnder(o.X)
		default:
			*place = s.pop()
		}
	}
	for _, place := range places {
		switch {
		case !takes.Integers || !s.b.Reachable() || place.Kinds.Within(value.Integer):
		case place.Kinds == value.Float:
			s.b.Fail("an integer is needed, not a float")
		default:
			*place = s.b.Unboxed(place.Meet(value.AnyInteger), s.b.Checked(routine.Integer, place.Expr))
		}
	}
	return o
}
