package stax

import (
	"slices"
	"strconv"
	"strings"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/describe"
)

// describedSlots is how many of a stack's top slots a note shows.
const describedSlots = 4

func (c *compiler) noteMeaning(m *meaning) {
	if c.options.Notes && !slices.Contains(c.here.meanings, m) {
		c.here.meanings = append(c.here.meanings, m)
	}
}

// noteAfter completes the note of an instruction that has been lowered.
func (c *compiler) noteAfter(in *instruction) {
	var rows []runtime.Instruction
	for _, m := range in.meanings {
		rows = append(rows, m.Instruction)
	}
	in.note.Meaning = describe.Summary(rows)
	if in.mayPass {
		in.note.Fails = ""
	}
	if c.options.Notes && c.Reachable() && in.fused == 0 {
		in.note.State = c.describe()
	}
}

// noteRestart notes the } at which the program starts over.
func (c *compiler) noteRestart() {
	if c.restarts() && c.Reachable() {
		c.Note(ir.Note{At: c.program.Main[len(c.program.Main)-1].At, Compat: "the program ends here, and does not start over"})
	}
}

func (c *compiler) noteDynamic(why string) {
	if c.loopDepth > 0 {
		c.here.note.Dynamic = why
		c.evidence.odd(c.At)
	}
}

// noteFallback says in the notes of the general version that another version, for a shape, runs first.
func noteFallback(general *ir.Program, s *shape) {
	when := "where an assumption fails, "
	if s != nil {
		when = "unless the input is " + s.String() + ", "
	}
	for _, f := range general.Funcs() {
		for stmt := range f.Body.All() {
			if note, ok := stmt.(*ir.Note); ok && note.Dynamic != "" {
				note.Dynamic = when + note.Dynamic
			}
		}
	}
}

// noteOperand notes an operand whose kind must be looked at in every iteration of a loop.
func (c *compiler) noteOperand(v flow.Value) {
	if !v.Kinds.Within(array) {
		c.noteDynamic("an operand may be " + describeType(v.Type))
	}
}

// describe says what is known of the stacks and the registers.
func (c *compiler) describe() string {
	parts := []string{"main=" + c.describeStack(mainStack)}
	if len(c.Stacks[inputStack].Top) > 0 {
		parts = append(parts, "input="+c.describeStack(inputStack))
	}
	for r, v := range c.Registers[:regItem] {
		if v.Kinds&none == 0 {
			parts = append(parts, registerNames[r]+"="+c.describeValue(v))
		}
	}
	return strings.Join(parts, " ")
}

func (c *compiler) describeStack(i int) string {
	stack := c.Stacks[i]
	var slots []string
	if stack.Below != bottom || len(stack.Top) > describedSlots {
		slots = append(slots, "…")
	}
	for _, v := range stack.Top[max(0, len(stack.Top)-describedSlots):] {
		slots = append(slots, c.describeValue(v))
	}
	return "[" + strings.Join(slots, " ") + "]"
}

func (c *compiler) describeValue(v flow.Value) string {
	const longest = 16
	constant, isConst := v.Expr.(ir.Const)
	text, isText := c.texts[v.Expr]
	switch {
	case isText && len(text) <= longest:
		return strconv.Quote(text)
	case isConst && isSmall(v.Type):
		return strconv.FormatInt(constant.N, 10)
	}
	return describeType(v.Type)
}
