package lower

import (
	"slices"
	"strconv"
	"strings"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/describe"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/lang/stax/shape"
)

// describedSlots is how many of a stack's top slots a note shows.
const describedSlots = 4

func (c *compiler) noteMeaning(m *meaning.Meaning) {
	if c.Options.Notes && !slices.Contains(c.here.meanings, m) {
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
	if c.Options.Notes && c.Reachable() && !in.restIsDone {
		in.note.State = c.describe()
	}
}

// noteRestart notes the } at which the program starts over.
func (c *compiler) noteRestart() {
	if c.restarts() && c.Reachable() {
		c.Note(ir.Note{At: c.program.Main[len(c.program.Main)-1].At,
			Compat: "the program ends here, and does not start over"})
	}
}

func (c *compiler) noteDynamic(why string) {
	if c.LoopDepth > 0 {
		c.here.note.Dynamic = why
		c.Evidence.Odd(c.At, meaning.Unusual)
	}
}

// noteFallback says in the notes of the general version that another version, for a shape, runs first.
func noteFallback(general *ir.Program, s *shape.Shape) {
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
	if !v.Kinds.Within(lattice.Array) {
		c.noteDynamic("an operand may be " + lattice.Name(v.Type))
	}
}

// describe says what is known of the stacks and the registers.
func (c *compiler) describe() string {
	parts := []string{"main=" + c.describeStack(gen.MainStack)}
	if len(c.Stacks[gen.InputStack].Top) > 0 {
		parts = append(parts, "input="+c.describeStack(gen.InputStack))
	}
	for r, v := range c.Registers[:regItem] {
		if v.Kinds&lattice.None == 0 {
			parts = append(parts, registerNames[r]+"="+c.describeValue(v))
		}
	}
	return strings.Join(parts, " ")
}

func (c *compiler) describeStack(i int) string {
	stack := c.Stacks[i]
	var slots []string
	if stack.Below != lattice.Bottom || len(stack.Top) > describedSlots {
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
	text, isText := c.TextOf(v)
	switch {
	case isText && len(text) <= longest:
		return strconv.Quote(text)
	case isConst && lattice.IsSmall(v.Type):
		return strconv.FormatInt(constant.N, 10)
	}
	return lattice.Name(v.Type)
}
