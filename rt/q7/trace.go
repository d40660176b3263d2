package q7

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
)

// A trace shows this many values of a stack or queue, and characters of a text.
const (
	tracedValues = 8
	tracedText   = 24
)

// A view is the memory at one step.
type view struct {
	*Machine
	selected uint8
}

// report tells the observer of the instruction that an operation stands for.
func (e *evaluator) report(o *operation, done bool) {
	s := o.script
	in := s.Code[o.index]
	if in.Op == '{' {
		in.End = s.Code[in.Partner].End
	}
	step := rt.Step{
		At: in.At, End: in.End, Text: s.Source[in.At:in.End],
		Done: done, Memory: view{e.Machine, o.selected},
	}
	if s.built {
		step.At, step.End = rt.Here, rt.Here
	}
	if !done {
		e.noteDifference(o, step.At)
		step.Operands = e.X.Kind().String()
		if o.stack.Len() > 0 {
			step.Operands += " " + o.stack.fromBottom(o.stack.Len()-1).Kind().String()
		}
	}
	e.observe(step)
}

// State lists the selected stack first.
func (v view) State(count, width int) rt.State {
	state := rt.State{Registers: []rt.Register{
		{Name: "x", Value: show(v.X, width, true)},
		{Name: "y", Value: show(v.Y, width, true)},
	}}
	for k, name := range []string{"stack", "right", "left"} {
		stack := &v.Stacks[(int(v.selected)+k)%3]
		element := func(i int64) string { return show(stack.fromBottom(i), width, true) }
		state.Stacks = append(state.Stacks, rt.ShowStack(name, stack.Len(), count, element))
	}
	return state
}

func (v view) Summary() string {
	state := v.State(tracedValues, tracedText)
	var parts []string
	for _, register := range state.Registers {
		parts = append(parts, register.Name+"="+register.Value)
	}
	for k, stack := range state.Stacks {
		if k == 0 || stack.Depth > 0 {
			parts = append(parts, stack.Name+"="+stack.Values())
		}
	}
	return strings.Join(parts, " ")
}

func (v view) Latest(width int) string { return "x=" + show(v.X, width, true) }

// fromBottom returns a value without thawing the layer that holds it.
func (s *Stack) fromBottom(index int64) Value {
	part := sharedPart{s.shared.layer, int(index) + 1}
	if part.height > s.shared.height {
		return s.own.get(int(index) - s.shared.height)
	}
	for part.height <= part.layer.below.height {
		part.layer = part.layer.below.layer
	}
	return part.top()
}

// show returns a short form of a value, with the elements of a queue if open is set.
func show(v Value, width int, open bool) string {
	switch v.Kind() {
	case KindString:
		return strconv.Quote(shorten(v.Text(), width))
	case KindCode:
		return "{" + strings.Join(strings.Fields(shorten(v.Text(), width)), " ") + "}"
	case KindQueue:
		var shown []string
		for i := 0; open && i < min(v.Queue().size, width*tracedValues/tracedText); i++ {
			shown = append(shown, show(v.Queue().get(i), width, false))
		}
		if len(shown) < v.Queue().size {
			shown = append(shown, "…")
		}
		return "[" + strings.Join(shown, ",") + "]"
	default:
		return Format(nil, v, rt.Here) // which needs no process for the other kinds
	}
}

func shorten(text string, width int) string {
	short := fmt.Sprintf("%.*s", width, text)
	if len(short) < len(text) {
		short += "…"
	}
	return short
}
