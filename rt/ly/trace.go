package ly

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/ly/syntax"
)

// A trace shows this many values of a stack, and stacks on each side of the current one.
const (
	tracedValues = 8
	tracedReach  = 3
	tracedDigits = 77
)

// A view shows the memory of a frame.
type view struct{ f *frame }

// report tells the observer of an instruction.
func (f *frame) report(in *syntax.Instruction, done bool) {
	if !done {
		f.noteDifference(in)
	}
	if in.Op != syntax.Comment && in.Op != syntax.Return {
		f.observe(rt.Step{At: in.At, End: in.End, Text: f.source[in.At:in.End], Done: done, Memory: view{f}})
	}
}

// currentStack is the name of the current stack. The others are named by their distance from it.
const currentStack = "current"

// strip returns the stacks near the current one from left to right, without the empty ones at the ends.
func (v view) strip(count, width int) []rt.Stack {
	side := func(name string, next func(*Stack) *Stack) (stacks []rt.Stack) {
		filled := 0
		for s := next(v.f.s); s != nil && len(stacks) < tracedReach; s = next(s) {
			stacks = append(stacks, showStack(name+strconv.Itoa(len(stacks)+1), s, count, width))
			if s.Len() > 0 {
				filled = len(stacks)
			}
		}
		return stacks[:filled]
	}
	left := side("left ", func(s *Stack) *Stack { return s.left })
	slices.Reverse(left)
	right := side("right ", func(s *Stack) *Stack { return s.right })
	return slices.Concat(left, []rt.Stack{showStack(currentStack, v.f.s, count, width)}, right)
}

func (v view) State(count, width int) rt.State {
	state := rt.State{Stacks: v.strip(count, width)}
	switch v.f.backup {
	case None():
	case Saved():
		state.Registers = []rt.Register{{Name: "backup", Value: showStack("", v.f.saved, count, width).Values()}}
	default:
		state.Registers = []rt.Register{{Name: "backup", Value: showValue(v.f.backup, width)}}
	}
	return state
}

// Summary marks the current stack with a star.
func (v view) Summary() string {
	state := v.State(tracedValues, tracedDigits)
	var parts []string
	for _, stack := range state.Stacks {
		if stack.Name == currentStack {
			parts = append(parts, "*"+stack.Values())
		} else {
			parts = append(parts, stack.Values())
		}
	}
	for _, register := range state.Registers {
		parts = append(parts, register.Name, register.Value)
	}
	return strings.Join(parts, " ")
}

func (v view) Latest(width int) string {
	const valueWidth = 6
	return showStack("", v.f.s, width/valueWidth+1, width).Values()
}

func showStack(name string, s *Stack, count, width int) rt.Stack {
	return rt.ShowStack(name, s.Len(), count, func(i int64) string { return showValue(s.Index(i, 0), width) })
}

func showValue(v Value, digits int) string {
	switch {
	case v.isFloat():
		return formatFloat(v.Float())
	case v.Int().BitLen() > max(digits*10/3, 64):
		return fmt.Sprintf("<%d bits>", v.Int().BitLen())
	}
	return v.Int().Big().String()
}
