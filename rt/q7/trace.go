package q7

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
)

// A trace shows this many values of a stack or queue, and characters of a text.
const (
	tracedValues = 8
	tracedText   = 24
)

// report traces step i, if there is a tracer. The selected stack comes first.
func (e *evaluator) report(s *script, i int, x Value, selected uint8) {
	if e.trace == nil {
		return
	}
	state := []string{"x=" + show(x, true), "y=" + show(e.Y, true)}
	for k, name := range []string{"stack", "right", "left"} {
		if stack := &e.Stacks[(int(selected)+k)%3]; k == 0 || stack.Len() > 0 {
			state = append(state, fmt.Sprintf("%s=[%s]", name, stack.show()))
		}
	}
	in := s.Code[i]
	if in.Op == '{' {
		in.End = s.Code[in.Partner].End
	}
	text := s.Source[in.At:in.End]
	if s.steps[i].at == rt.Here {
		in.At, in.End = rt.Here, rt.Here
	}
	e.trace(in.At, in.End, text, strings.Join(state, " "))
}

func (s *Stack) show() string {
	var shown []string
	for l := (&layer{cells: s.own, below: &s.shared}); l != nil && len(shown) < tracedValues; l = l.below {
		for i := len(l.cells.words) - 1; i >= 0 && len(shown) < tracedValues; i-- {
			shown = append(shown, show(l.cells.get(i), true))
		}
	}
	if s.Len() > tracedValues {
		shown = append(shown, "…")
	}
	slices.Reverse(shown)
	return strings.Join(shown, " ")
}

// show returns a short form of a value, with the elements of a queue if open is set.
func show(v Value, open bool) string {
	switch v.Kind() {
	case KindString:
		return strconv.Quote(shorten(v.Text()))
	case KindCode:
		return "{" + strings.Join(strings.Fields(shorten(v.Text())), " ") + "}"
	case KindQueue:
		var shown []string
		for i := 0; open && i < min(v.Queue().size, tracedValues); i++ {
			shown = append(shown, show(v.Queue().get(i), false))
		}
		if len(shown) < v.Queue().size {
			shown = append(shown, "…")
		}
		return "[" + strings.Join(shown, ",") + "]"
	default:
		return Format(nil, v, rt.Here) // which needs no process for the other kinds
	}
}

func shorten(text string) string {
	short := fmt.Sprintf("%.*s", tracedText, text)
	if len(short) < len(text) {
		short += "…"
	}
	return short
}
