package strip

import (
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

// IsEqual lowers =.
func (s *Strip) IsEqual(o value.Operands) {
	if y := s.Peek(); y.Kinds == value.None {
		s.Push(value.Constant(0))
	} else {
		s.Push(s.b.Bit(s.b.Equal(y, o.X)))
	}
}

// IsLess lowers L.
func (s *Strip) IsLess(o value.Operands) {
	y := s.present()
	if s.b.Reachable() {
		s.Push(s.b.LessBit(y, o.X))
	}
}

// IsGreater lowers G.
func (s *Strip) IsGreater(o value.Operands) {
	y := s.present()
	if s.b.Reachable() {
		s.Push(s.b.LessBit(o.X, y))
	}
}

// present returns the top of the current stack, which must be there.
func (s *Strip) present() flow.Value {
	top := s.Peek()
	if top.Kinds == value.None {
		s.b.Fail("the stack has nothing left to compare with")
	} else if top.Kinds&value.None != 0 {
		top = s.b.Unboxed(top.Meet(value.AnyNumber), s.b.Checked(routine.Present, top.Expr))
	}
	return top
}
