// Package strip lowers what Ly does to its memory: the strip of stacks and the backup cell.
// Input and output are here too, since in a function they are the caller's stack.
//
// The stacks near the current one are told apart while compiling, and their top slots are held
// in variables for as long as their shape is known. So 1>2<u prints 1, and touches no memory.
package strip

import (
	"slices"
	"unicode"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A Strip lowers the uses of memory in one pass over a program. It is the pass's [flow.Domain].
type Strip struct {
	value.Domain
	frame
	b        *value.Builder
	window   Window
	anything types.Type // all that the program can make
	pointers []*ir.Var  // for each of flow's stacks, the *ly.Stack of its memory
}

// New returns the strip for a pass, whose values are all of one type.
func New(b *value.Builder, window Window, anything types.Type) *Strip {
	return &Strip{b: b, window: window, anything: anything, pointers: make([]*ir.Var, len(b.Stacks))}
}

// stackAt returns flow's number for the stack at an offset of the window.
func (s *Strip) stackAt(offset int) int { return s.level*s.window.Stacks() + offset - s.window.left }
func (s *Strip) current() int           { return s.stackAt(s.b.Cursor) }
func (s *Strip) restOfStrip() int       { return s.stackAt(s.window.right + 1) }
func (s *Strip) savedStack() int        { return s.stackAt(s.window.right + 2) }

// method calls a method of a stack's memory that takes the process first and the position last.
func (s *Strip) method(stack int, r *ir.Routine, args ...ir.Expr) *ir.Op {
	return r.Call(slices.Concat([]ir.Expr{s.pointers[stack], s.b.Process}, args, []ir.Expr{s.b.Pos()})...)
}

// do calls such a method for its effect.
func (s *Strip) do(stack int, r *ir.Routine, args ...ir.Expr) {
	s.b.Do(s.method(stack, r, args...))
}

// below returns what a stack's memory may hold.
func (s *Strip) below(stack int) types.Type { return s.b.Stacks[stack].Below.Meet(value.AnyNumber) }

// stored records that a stack's memory may now hold values of a type.
func (s *Strip) stored(stack int, t types.Type) {
	s.b.Stacks[stack].Below = s.b.Stacks[stack].Below.Join(t)
}

// Held returns the slots of the current stack that are in variables.
func (s *Strip) Held() []flow.Value { return s.b.Stacks[s.current()].Top }

// HeldNear returns the held slots of the stack at a distance from the current one, if that is in the window.
func (s *Strip) HeldNear(distance int) []flow.Value {
	if offset := s.b.Cursor + distance; s.window.holds(offset) {
		return s.b.Stacks[s.stackAt(offset)].Top
	}
	return nil
}

// InMemory reports whether the current stack may have values below those that are held.
func (s *Strip) InMemory() bool { return s.below(s.current()) != value.Nothing }

// Spill implements [flow.Domain].
//
// Rule "data": a run of constants is pushed by one call.
func (s *Strip) Spill(stack int, values []flow.Value) {
	for len(values) > 0 {
		length := slices.IndexFunc(values, func(v flow.Value) bool { _, ok := value.ConstantOf(v); return !ok })
		if length < 0 {
			length = len(values)
		}
		if length < 3 {
			length = 1
			s.do(stack, routine.Push, s.b.Boxed(values[0]))
		} else {
			s.spillConstants(stack, values[:length])
		}
		values = values[length:]
	}
}

// spillConstants pushes a string if the constants read as one, and else a list.
func (s *Strip) spillConstants(stack int, values []flow.Value) {
	var list []ir.Expr
	var text []rune
	for _, v := range values {
		list = append(list, v.Expr)
		if r, ok := value.CharacterOf(v); ok {
			text = append(text, r)
		}
	}
	if len(text) == len(list) && slices.ContainsFunc(text, unicode.IsPrint) {
		s.do(stack, routine.PushText, ir.StringOf(string(text)))
	} else {
		s.do(stack, routine.PushAll, ir.List(ir.Int64.Slice(), list...))
	}
}
