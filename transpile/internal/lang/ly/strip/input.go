package strip

import (
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
	"github.com/q7go/q7go/transpile/internal/types"
)

// input returns the caller to hand to the runtime, which is nil outside a
// function, and the type that reading a number gives.
func (s *Strip) input() (caller ir.Expr, read types.Type) {
	if s.level == 0 {
		return ir.Zero(routine.StackType), value.AnyInteger
	}
	s.b.Spill(s.caller)
	return s.pointers[s.caller], s.below(s.caller).Join(value.Zero)
}

// implicit reads a number, or gives 0.
func (s *Strip) implicit() flow.Value {
	if s.InFunction() {
		if v, held := s.b.Pop(s.caller); held {
			return v
		}
		if s.below(s.caller) == value.Nothing {
			return value.Constant(0)
		}
	}
	caller, read := s.input()
	return s.b.Unboxed(read, s.b.Computed(routine.Implicit, caller))
}

// ReadNumber lowers n.
func (s *Strip) ReadNumber(value.Operands) {
	if s.InFunction() {
		s.Push(s.implicit())
	} else {
		s.Push(s.b.Define(value.AnyInteger, s.b.Computed(routine.ReadNumber)))
	}
}

// ReadLine lowers i.
func (s *Strip) ReadLine(value.Operands) {
	s.pushInMemory(value.IntegersIn(value.CodePoints), routine.ReadLine)
}

// ReadText reads a line as text, or a number of the caller's as its digits.
func (s *Strip) ReadText() {
	caller, _ := s.input()
	s.pushInMemory(value.IntegersIn(value.CodePoints), routine.ReadText, caller)
}

// ReadLines reads numbers up to an empty line.
func (s *Strip) ReadLines() {
	caller, read := s.input()
	s.pushInMemory(read, routine.ReadLines, caller)
}

// ReadAll lowers &n.
func (s *Strip) ReadAll(value.Operands) {
	if s.b.Compat {
		s.ReadLines()
		return
	}
	caller, read := s.input()
	s.pushInMemory(read, routine.ReadWords, caller)
}
