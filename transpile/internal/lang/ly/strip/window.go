package strip

import (
	"fmt"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A Window is the part of a strip whose stacks the compiler tells apart, as
// offsets from an origin. Flow's cursor is the offset of the current stack, so
// < and > cost nothing inside it. Where the offset is not the same on all
// paths, the origin moves to the current stack at run time.
type Window struct{ left, right int }

// maxReach bounds a window on each side, and so the size of a state.
const maxReach = 12

// FindWindow returns the offsets that the program reaches, given that the
// origin moves at both ends of a loop that drifts.
//
// Rule "window": without it, every < and > moves the origin.
func FindWindow(code []syntax.Instruction) (w Window) {
	type bracket struct {
		offset int
		Window
		drifts bool
	}
	open, offset := []bracket{{}}, 0
	for _, in := range code {
		inner := &open[len(open)-1]
		switch in.Op {
		case '<':
			offset--
		case '>':
			offset++
		case syntax.Open:
			open = append(open, bracket{offset: offset, Window: Window{offset, offset}})
			continue
		case syntax.Define:
			open, offset = append(open, bracket{offset: offset}), 0
			continue
		case syntax.Return:
			open, offset = open[:len(open)-1], inner.offset
			continue
		case syntax.Close:
			open = open[:len(open)-1]
			outer := &open[len(open)-1]
			outer.Window = outer.with(inner.left).with(inner.right)
			if inner.drifts || offset != inner.offset {
				w = w.with(inner.left - inner.offset).with(inner.right - inner.offset)
				outer.drifts, offset = true, 0
			}
			continue
		}
		inner.Window, w = inner.with(offset), w.with(offset)
	}
	return Window{max(w.left, -maxReach), min(w.right, maxReach)}
}

func (w Window) with(offset int) Window { return Window{min(w.left, offset), max(w.right, offset)} }

func (w Window) holds(offset int) bool { return w.left <= offset && offset <= w.right }

// Stacks returns how many of flow's stacks a frame takes: those of the window,
// one that stands for the rest of the strip, and the one that &s fills.
func (w Window) Stacks() int { return w.right - w.left + 3 }

func stackName(offset int) string {
	side := "right"
	if offset < 0 {
		side, offset = "left", -offset
	}
	switch offset {
	case 0:
		return "stack"
	case 1:
		return side
	}
	return fmt.Sprint(side, offset)
}

// findNeighbours points the window's variables at the stacks around the origin.
func (s *Strip) findNeighbours() {
	for offset := 1; offset <= s.window.right; offset++ {
		s.b.Emit(ir.Set(s.b.At, s.pointers[s.stackAt(offset)], s.neighbour(offset)))
	}
	for offset := -1; offset >= s.window.left; offset-- {
		s.b.Emit(ir.Set(s.b.At, s.pointers[s.stackAt(offset)], s.neighbour(offset)))
	}
}

// neighbour reaches the stack at an offset from the one that is a step nearer the origin.
func (s *Strip) neighbour(offset int) ir.Expr {
	nearer, side := offset-1, routine.Right
	if offset < 0 {
		nearer, side = offset+1, routine.Left
	}
	return s.method(s.stackAt(nearer), side)
}

// MoveLeft lowers <.
func (s *Strip) MoveLeft(value.Operands) { s.moveTo(s.b.Cursor - 1) }

// MoveRight lowers >.
func (s *Strip) MoveRight(value.Operands) { s.moveTo(s.b.Cursor + 1) }

func (s *Strip) moveTo(offset int) {
	s.b.Cursor = offset
	if !s.window.holds(offset) {
		s.Recentre()
	}
}

// Recentre implements [flow.Domain]. Only the current stack keeps its held slots.
func (s *Strip) Recentre() {
	selected := flow.Stack{Below: s.b.Stacks[s.restOfStrip()].Below}
	var pointer ir.Expr
	if s.window.holds(s.b.Cursor) {
		selected, pointer = s.b.Stacks[s.current()], s.pointers[s.current()]
		s.b.Stacks[s.current()] = flow.Stack{}
	} else {
		pointer = s.neighbour(s.b.Cursor)
	}
	var others types.Type
	for stack := s.stackAt(s.window.left); stack <= s.restOfStrip(); stack++ {
		s.b.Spill(stack)
		others = others.Join(s.b.Stacks[stack].Below)
	}
	for stack := s.stackAt(s.window.left); stack <= s.restOfStrip(); stack++ {
		s.b.Stacks[stack].Below = others
	}
	s.b.Cursor = 0
	s.b.Stacks[s.current()] = selected
	s.b.Emit(ir.Set(s.b.At, s.pointers[s.current()], pointer))
	s.findNeighbours()
}
