package ly

import (
	"fmt"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A window is the part of a strip whose stacks the compiler tells apart, as
// offsets from an origin. Flow's cursor is the offset of the current stack, so
// < and > cost nothing inside it. Where the offset is not the same on all
// paths, the origin moves to the current stack at run time.
type window struct{ left, right int }

// maxReach bounds a window on each side, and so the size of a state.
const maxReach = 12

// findWindow returns the offsets that the program reaches, given that the
// origin moves at both ends of a loop that drifts.
//
// Rule "window": without it, every < and > moves the origin.
func findWindow(code []syntax.Instruction) (w window) {
	type bracket struct {
		offset int
		window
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
			open = append(open, bracket{offset: offset, window: window{offset, offset}})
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
			outer.window = outer.with(inner.left).with(inner.right)
			if inner.drifts || offset != inner.offset {
				w = w.with(inner.left - inner.offset).with(inner.right - inner.offset)
				outer.drifts, offset = true, 0
			}
			continue
		}
		inner.window, w = inner.with(offset), w.with(offset)
	}
	return window{max(w.left, -maxReach), min(w.right, maxReach)}
}

func (w window) with(offset int) window { return window{min(w.left, offset), max(w.right, offset)} }

func (w window) holds(offset int) bool { return w.left <= offset && offset <= w.right }

// stacks returns how many of flow's stacks a frame takes: those of the window,
// one that stands for the rest of the strip, and the one that &s fills.
func (w window) stacks() int { return w.right - w.left + 3 }

// A frame is the memory of the program, or of one call: a strip and a backup cell.
type frame struct {
	level   int // 0 for the program; it numbers the frame's register and stacks
	caller  int // the stack that a function reads from and prints to
	inlined bool
	exit    *flow.Label
	loops   []*loop
	breaks  *ir.Var // how many more loops a computed $ must leave
}

func (c *compiler) stackAt(offset int) int { return c.level*c.window.stacks() + offset - c.window.left }
func (c *compiler) current() int           { return c.stackAt(c.Cursor) }
func (c *compiler) restOfStrip() int       { return c.stackAt(c.window.right + 1) }
func (c *compiler) savedStack() int        { return c.stackAt(c.window.right + 2) }

// allocate starts a Go function whose own frame is f. It makes a strip for f
// and for each level of inlined calls, which is dropped if no stack of it ever spills.
// Above level 0, the first of flow's stacks is the caller's.
func (c *compiler) allocate(f *frame, caller *ir.Var) {
	clear(c.Stacks)
	if f.level > 0 {
		c.Registers[0], c.Stacks[0].Below, c.pointers[0] = noValue, c.anything, caller
	}
	for level := len(c.Registers) - 1; level >= f.level; level-- {
		c.frame = &frame{level: level}
		for offset := c.window.left; offset <= c.window.right; offset++ {
			c.pointers[c.stackAt(offset)] = &ir.Var{Name: stackName(offset), T: stackType}
		}
		c.pointers[c.savedStack()] = &ir.Var{Name: "saved", T: stackType}
		c.newStrip(c.stackAt(0))
		c.findNeighbours()
		c.newStrip(c.savedStack())
		c.forgetFrame()
	}
	c.frame = f
}

func (c *compiler) newStrip(stack int) {
	c.Emit(ir.Set(c.At, c.pointers[stack], ir.Call(ir.Reads, stackType, lyPackage, "NewStrip")))
}

// endFrame ends a call.
//
// Rule "reuse": an inlined call empties its strip for the next one, unless values may be all over it.
func (c *compiler) endFrame() {
	switch {
	case !c.inlined:
	case c.below(c.restOfStrip()) != nothing:
		c.newStrip(c.stackAt(0))
		c.findNeighbours()
		c.clear(c.savedStack())
	default:
		for stack := c.stackAt(c.window.left); stack <= c.savedStack(); stack++ {
			c.clear(stack)
		}
	}
	c.forgetFrame()
}

// forgetFrame records that the frame's stacks and backup cell are empty.
func (c *compiler) forgetFrame() {
	clear(c.Stacks[c.stackAt(c.window.left) : c.savedStack()+1])
	c.Registers[c.level], c.Cursor = noValue, 0
}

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
func (c *compiler) findNeighbours() {
	for offset := 1; offset <= c.window.right; offset++ {
		c.Emit(ir.Set(c.At, c.pointers[c.stackAt(offset)], c.neighbour(offset)))
	}
	for offset := -1; offset >= c.window.left; offset-- {
		c.Emit(ir.Set(c.At, c.pointers[c.stackAt(offset)], c.neighbour(offset)))
	}
}

// neighbour reaches the stack at an offset from the one that is a step nearer the origin.
func (c *compiler) neighbour(offset int) ir.Expr {
	nearer, side := offset-1, "Right"
	if offset < 0 {
		nearer, side = offset+1, "Left"
	}
	return ir.Method(ir.Reads, stackType, c.pointers[c.stackAt(nearer)], side, c.Process, c.Pos())
}

func (c *compiler) moveLeft(operands)  { c.moveTo(c.Cursor - 1) }
func (c *compiler) moveRight(operands) { c.moveTo(c.Cursor + 1) }

func (c *compiler) moveTo(offset int) {
	if c.Cursor = offset; !c.window.holds(offset) {
		c.Recentre()
	}
}

// Recentre implements [flow.Domain]. Only the current stack keeps its held slots.
func (c *compiler) Recentre() {
	selected := flow.Stack{Below: c.Stacks[c.restOfStrip()].Below}
	var pointer ir.Expr
	if c.window.holds(c.Cursor) {
		selected, pointer = c.Stacks[c.current()], c.pointers[c.current()]
		c.Stacks[c.current()] = flow.Stack{}
	} else {
		pointer = c.neighbour(c.Cursor)
	}
	var others types.Type
	for stack := c.stackAt(c.window.left); stack <= c.restOfStrip(); stack++ {
		c.Builder.Spill(stack)
		others = others.Join(c.Stacks[stack].Below)
	}
	for stack := c.stackAt(c.window.left); stack <= c.restOfStrip(); stack++ {
		c.Stacks[stack].Below = others
	}
	c.Cursor = 0
	c.Stacks[c.current()] = selected
	c.Emit(ir.Set(c.At, c.pointers[c.current()], pointer))
	c.findNeighbours()
}
