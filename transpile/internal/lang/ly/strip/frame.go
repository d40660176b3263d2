package strip

import (
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

// A frame is the memory of the program, or of one call: a strip and a backup cell.
type frame struct {
	level   int // 0 for the program; it numbers the frame's register and stacks
	caller  int // the stack that a function reads from and prints to
	inlined bool
}

// InFunction reports whether the code being lowered is in a function.
func (s *Strip) InFunction() bool { return s.level > 0 }

// Arguments returns how many values the caller's stack has in variables, and whether it may have more in memory.
func (s *Strip) Arguments() (held int, more bool) {
	return len(s.b.Stacks[s.caller].Top), s.below(s.caller) != value.Nothing
}

// Inline lowers a call in place. Its body runs in a frame of its own, with the current stack as its caller's.
func (s *Strip) Inline(body func()) {
	outer, cursor := s.frame, s.b.Cursor
	s.frame = frame{level: outer.level + 1, caller: s.current(), inlined: true}
	s.b.Cursor = 0
	s.b.Inline(body)
	s.frame = outer
	if s.b.Reachable() {
		s.b.Cursor = cursor
	}
}

// Lend returns the current stack, all in memory, for code that may do anything to it.
func (s *Strip) Lend() ir.Expr {
	s.b.Spill(s.current())
	s.b.Stacks[s.current()].Below = s.anything
	return s.pointers[s.current()]
}

// PushResults pushes the current stack on the caller's, as the end of a function does.
func (s *Strip) PushResults() { s.copyAll(s.caller, s.current()) }

// SpillCaller moves the caller's stack to memory, as it must be when a Go function returns.
func (s *Strip) SpillCaller() { s.b.Spill(s.caller) }

// Release is the reverse of [Strip.Adopt]. It returns the current stack and the backup cell for the evaluator.
func (s *Strip) Release() (stack, backup ir.Expr) {
	s.b.Generalise()
	return s.pointers[s.current()], s.Backup().Expr
}

// Allocate starts a Go function for the program, or for a function of it. It makes a strip for that
// frame and for each level of inlined calls, which is dropped if no stack of it ever spills.
// In a function, the first of flow's stacks is the caller's.
func (s *Strip) Allocate(inFunction bool, caller *ir.Var) {
	var own frame
	clear(s.b.Stacks)
	if inFunction {
		own.level = 1
		s.b.Registers[0], s.b.Stacks[0].Below, s.pointers[0] = value.Missing, s.anything, caller
	}
	for level := len(s.b.Registers) - 1; level >= own.level; level-- {
		s.frame = frame{level: level}
		for offset := s.window.left; offset <= s.window.right; offset++ {
			s.pointers[s.stackAt(offset)] = &ir.Var{Name: stackName(offset), T: routine.StackType}
		}
		s.pointers[s.savedStack()] = &ir.Var{Name: "saved", T: routine.StackType}
		s.newStrip(s.stackAt(0))
		s.findNeighbours()
		s.newStrip(s.savedStack())
		s.forgetFrame()
	}
	s.frame = own
}

func (s *Strip) newStrip(stack int) {
	s.b.Emit(ir.Set(s.b.At, s.pointers[stack], routine.NewStrip.Call()))
}

// EndFrame ends a call.
//
// Rule "reuse": an inlined call empties its strip for the next one, unless values may be all over it.
func (s *Strip) EndFrame() {
	switch {
	case !s.inlined:
	case s.below(s.restOfStrip()) != value.Nothing:
		s.newStrip(s.stackAt(0))
		s.findNeighbours()
		s.clear(s.savedStack())
	default:
		for stack := s.stackAt(s.window.left); stack <= s.savedStack(); stack++ {
			s.clear(stack)
		}
	}
	s.forgetFrame()
}

// forgetFrame records that the frame's stacks and backup cell are empty.
func (s *Strip) forgetFrame() {
	clear(s.b.Stacks[s.stackAt(s.window.left) : s.savedStack()+1])
	s.b.Registers[s.level], s.b.Cursor = value.Missing, 0
}

// Adopt makes the frame's strip and backup cell those of the evaluator, of which nothing is known.
func (s *Strip) Adopt(stack, saved, backup *ir.Var) {
	s.b.Emit(ir.Set(s.b.At, s.pointers[s.current()], stack))
	s.findNeighbours()
	s.pointers[s.savedStack()] = saved
	for i := s.stackAt(s.window.left); i <= s.savedStack(); i++ {
		s.b.Stacks[i].Below = s.anything
	}
	s.b.Registers[s.level] = flow.Value{Type: s.anything, Expr: backup}
}
