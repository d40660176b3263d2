package strip

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
	"github.com/q7go/q7go/transpile/internal/types"
)

// Push pushes a value on the current stack.
func (s *Strip) Push(v flow.Value) { s.b.Push(s.current(), v) }

// PushText pushes the code points of a string literal.
func (s *Strip) PushText(text string) {
	const long = 1000 // more than is worth holding
	if len(text) > long {
		s.pushInMemory(value.IntegersIn(value.CodePoints), routine.PushText, ir.StringOf(text))
		return
	}
	for _, r := range text {
		s.Push(value.Constant(int64(r)))
	}
}

// pushInMemory calls a method that pushes values of a type on the current stack.
func (s *Strip) pushInMemory(t types.Type, r *ir.Routine, args ...ir.Expr) {
	s.b.Spill(s.current())
	s.do(s.current(), r, args...)
	s.stored(s.current(), t)
}

// Take pops a value that must be there.
func (s *Strip) Take() flow.Value {
	v, held := s.b.Pop(s.current())
	switch below := s.below(s.current()); {
	case held:
	case below == value.Nothing:
		s.b.Fail("pop from an empty stack")
	default:
		v = s.b.Unboxed(below, s.method(s.current(), routine.Take))
	}
	return v
}

// HasInt64s reports whether the current stack is all in memory, and holds only int64s.
func (s *Strip) HasInt64s() bool {
	return len(s.Held()) == 0 && s.InMemory() && value.IsInt64(s.below(s.current()))
}

// TakeNonzero pops a stack that [Strip.HasInt64s], unless its top is 0 or missing: then it gives 0.
func (s *Strip) TakeNonzero() flow.Value {
	s.b.Pop(s.current()) // so that flow knows of the fetch
	below, take := s.below(s.current()), routine.TakeNonzero
	if value.IsText(below) {
		take = routine.TakeCharacter
	}
	return s.b.Define(below, s.method(s.current(), take))
}

// pop pops a value, or reads one.
func (s *Strip) pop() flow.Value {
	if v, held := s.b.Pop(s.current()); held {
		return v
	}
	below := s.below(s.current())
	if below == value.Nothing {
		return s.implicit()
	}
	caller, read := s.input()
	return s.b.Unboxed(below.Join(read), s.method(s.current(), routine.Pop, caller))
}

// popUnder pops the second operand of an instruction for which input keeps its order.
func (s *Strip) popUnder(top flow.Value) value.Operands {
	if y, held := s.b.Pop(s.current()); held {
		return value.Operands{Y: y, X: top}
	}
	below := s.below(s.current())
	if below == value.Nothing && s.InFunction() && len(s.b.Stacks[s.caller].Top) > 0 {
		return value.Operands{Y: top, X: s.implicit()}
	}
	caller, read := s.input()
	call := s.method(s.current(), routine.PopUnder, caller, s.b.Boxed(top))
	pair := s.b.Results(call, routine.ValueType, routine.ValueType)
	return value.Operands{
		Y: s.b.Unboxed(below.Join(top.Type).Join(value.Zero), pair[0]),
		X: s.b.Unboxed(top.Join(read), pair[1]),
	}
}

// Peek returns the top of the current stack, which may be none.
func (s *Strip) Peek() flow.Value {
	if v, held := s.b.Peek(s.current()); held {
		return v
	}
	if below := s.below(s.current()); below != value.Nothing {
		return s.b.Define(below.Join(value.Missing.Type), routine.Top.Call(s.pointers[s.current()]))
	}
	return value.Missing
}

// maxLength is more values than any memory holds.
const maxLength = 1 << 48

// length returns how many values the current stack has.
func (s *Strip) length() flow.Value {
	held := len(s.Held())
	if !s.InMemory() {
		return value.Constant(int64(held))
	}
	inMemory := routine.Len.Call(s.pointers[s.current()])
	total := ir.Binary(inMemory, token.ADD, value.Int64Of(int64(held)))
	return s.b.Bounded(types.Between(int64(held), maxLength), total)
}

// IfEmpty lowers code that runs only if the current stack is empty.
func (s *Strip) IfEmpty(lower func()) {
	if len(s.Held()) == 0 {
		s.b.If(ir.Not(s.b.Truth(s.length())), lower, nil)
	}
}

// PushLength lowers y.
func (s *Strip) PushLength(value.Operands) { s.Push(s.length()) }

// Drop lowers p, whose operand is already popped.
func (s *Strip) Drop(value.Operands) {}

// Flip lowers f.
func (s *Strip) Flip(o value.Operands) {
	s.Push(o.X)
	s.Push(o.Y)
}

// Duplicate lowers the colon.
func (s *Strip) Duplicate(value.Operands) {
	if v, held := s.b.Peek(s.current()); held {
		s.Push(v)
	} else if s.InMemory() {
		s.do(s.current(), routine.Duplicate)
	}
}
