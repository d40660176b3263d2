package q7

import (
	"fmt"
	"strings"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/types"
)

// describedSlots is how many of a stack's top slots a note shows.
const describedSlots = 4

// describe says what is known of x, y and the selected stack.
func (c *compiler) describe() string {
	stack := c.Stacks[c.Cursor]
	var slots []string
	if stack.Below.Kinds != 0 || len(stack.Top) > describedSlots {
		slots = append(slots, "…")
	}
	for _, v := range stack.Top[max(0, len(stack.Top)-describedSlots):] {
		slots = append(slots, c.describeValue(v))
	}
	return fmt.Sprintf("x=%s y=%s stack=[%s]", c.describeValue(c.x()), c.describeValue(c.y()), strings.Join(slots, " "))
}

func (c *compiler) describeValue(v flow.Value) string {
	const longest = 16
	known, ok := c.printed(v)
	switch {
	case !ok || len(known) > longest && v.Kinds == text:
		return describeKinds(v.Kinds)
	case v.Kinds == text:
		return fmt.Sprintf("%q", known)
	}
	return known
}

func describeKinds(kinds types.Kinds) string {
	if kinds == anything {
		return "any"
	}
	var names []string
	for _, kind := range each(kinds) {
		names = append(names, runtimeKind(kind).String())
	}
	return strings.Join(names, "|")
}

// noteEntry notes the state at an opening bracket, rather than after its body.
func (c *compiler) noteEntry() {
	if c.options.Notes {
		c.note.State = c.describe()
	}
}

func (c *compiler) noteDynamic(why string) {
	if c.loops > 0 {
		c.note.Dynamic = why
	}
}

// noteOperands notes an operand whose type must be looked at in every iteration of a loop.
func (c *compiler) noteOperands(x, o flow.Value) {
	switch {
	case !c.options.Notes:
	case len(each(x.Kinds)) > 1:
		c.noteDynamic("x may be " + describeKinds(x.Kinds))
	case len(each(o.Kinds)) > 1:
		c.noteDynamic("the popped value may be " + describeKinds(o.Kinds))
	}
}

func (c *compiler) noteCompat(in *instruction, x, o types.Kinds) {
	switch {
	case in.name == "+" && o&null != 0 && x&(number|boolean|continuation) != 0:
		c.note.Compat = "a popped null leaves x as it is, and is no error"
	case in.name == "=" && (mixesNumbers(x, o) || x&queue != 0 && o&queue != 0):
		c.note.Compat = "an INT never equals a FLOAT"
	}
}
