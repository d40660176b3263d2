package ly

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// startNote emits an instruction's note, which [compiler.finishNote] completes.
// It goes first because nothing may follow a jump or a failure.
func (c *compiler) startNote(i int, row *instruction) *ir.Note {
	note := &ir.Note{At: c.Code[i].At}
	if c.Notes {
		note.Compat = c.departure(c.Code[i].Op, row)
		c.Emit(note)
	}
	return note
}

func (c *compiler) finishNote(i int, note *ir.Note) {
	if note.Fails = c.failure; !c.Notes || !c.Reachable() {
		return
	}
	note.State = c.describe()
	if i == c.last && c.mayHold(1) {
		note.Compat = strings.TrimPrefix(note.Compat+"; it prints the stack that is left at the end", "; ")
	}
}

// noteEnd notes the closing bracket at an index.
func (c *compiler) noteEnd(i int) {
	if c.Notes && c.Reachable() {
		note := &ir.Note{At: c.Code[i].At}
		c.Emit(note)
		c.failure = ""
		c.finishNote(i, note)
	}
}

// noteHead notes the top of a loop, and what keeps it from running on typed variables.
func (c *compiler) noteHead(open int) {
	if !c.Notes {
		return
	}
	note := ir.Note{At: c.Code[open].At, State: c.describe()}
	held := c.held()
	switch {
	case c.Conservative():
		note.Dynamic = "the program is too large to analyse"
	case len(held) == 0 && c.below(c.current()) != nothing:
		note.Dynamic = "the stack is in memory: its depth, or its place on the strip, is not the same on every path"
	case len(held) > 0 && held[len(held)-1].Expr.Type() == valueType:
		note.Dynamic = "the top may be an integer or a float"
	}
	c.Note(note)
}

// mayHold reports whether the current stack may have that many values or more.
func (c *compiler) mayHold(count int) bool {
	return len(c.held()) >= count || c.below(c.current()) != nothing
}

// departure says how --compat may change an instruction that is about to run.
func (c *compiler) departure(op syntax.Op, row *instruction) string {
	held := c.held()
	switch {
	case op == syntax.Whole+'n' && (c.level == 0 || c.below(c.caller) != nothing || len(c.Stacks[c.caller].Top) > 1):
		return "it reads one number a line, and puts the last on top"
	case op == syntax.Whole+'+' && len(held) > 0:
		return "it replaces the stack by its sum"
	case op == syntax.Whole+'+':
		return "it replaces the stack by its sum, and fills an empty one from the input first"
	case op == syntax.Whole+'u' && c.level == 0 && c.mayHold(2):
		return "it prints one number a line"
	case row.fill != nil && len(held) == 0:
		return "it fills an empty stack from the input first"
	case op == 'c' && (len(held) == 0 || held[len(held)-1].Kinds&float != 0 || held[len(held)-1].Range.Low() < 0):
		return "it counts a sign and a point as well as the digits"
	}
	return ""
}

// describe shows the state as a trace does, with … for the part of a stack that is in memory.
func (c *compiler) describe() string {
	if !c.Notes {
		return ""
	}
	first, last := c.Cursor, c.Cursor
	for offset := c.window.left; offset <= c.window.right; offset++ {
		if stack := c.Stacks[c.stackAt(offset)]; len(stack.Top) > 0 || stack.Below != c.Stacks[c.restOfStrip()].Below {
			first, last = min(first, offset), max(last, offset)
		}
	}
	var parts []string
	for offset := first; offset <= last; offset++ {
		parts = append(parts, c.describeStack(c.stackAt(offset)))
	}
	parts[c.Cursor-first] = "*" + parts[c.Cursor-first]
	switch backup := c.Registers[c.level]; backup.Kinds {
	case none:
	case saved:
		parts = append(parts, "backup", c.describeStack(c.savedStack()))
	default:
		parts = append(parts, "backup", describeValue(backup))
	}
	return strings.Join(parts, " ")
}

func (c *compiler) describeStack(stack int) string {
	const shown = 6
	var parts []string
	top := c.Stacks[stack].Top
	if c.below(stack) != nothing || len(top) > shown {
		parts = append(parts, "…")
	}
	for _, v := range top[max(0, len(top)-shown):] {
		parts = append(parts, describeValue(v))
	}
	return "[" + strings.Join(parts, " ") + "]"
}

func describeValue(v flow.Value) string {
	if n, ok := constantOf(v); ok {
		return strconv.FormatInt(n, 10)
	}
	switch {
	case isInt64(v.Type):
		return "int64"
	case v.Kinds.Within(integer):
		return "integer"
	case v.Kinds == float:
		return "float"
	case v.Kinds.Within(number):
		return "number"
	}
	return "?"
}

func outline(source string, _ lang.Options) (steps []lang.Step, err error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	table, depth := byOp(), 0
	for _, in := range program.Code {
		step := lang.Step{At: in.At, End: in.End, Depth: depth, Summary: table[in.Op].summary, Role: roleOf(in.Op)}
		step.Quiet = step.Role == lang.Control && in.Op != syntax.Call
		switch in.Op {
		case syntax.Number, syntax.Character:
			step.Summary = fmt.Sprint("push ", in.Arg)
		case syntax.Invalid:
			step.Summary = "fail: " + program.Texts[in.Arg]
		case syntax.Comment:
			step.Passive = true
		case syntax.Open, syntax.Define:
			depth++
		case syntax.Close, syntax.Return:
			depth--
			step.Depth, step.Passive = depth, true
		}
		steps = append(steps, step)
	}
	return steps, nil
}

func roleOf(op syntax.Op) lang.Role {
	switch op {
	case syntax.Number, syntax.LongNumber:
		return lang.Number
	case syntax.String, syntax.Character:
		return lang.Text
	case syntax.Open, syntax.Close, syntax.Define, syntax.Return, syntax.Call, '$', ';':
		return lang.Control
	case 's', 'l', '<', '>', syntax.Whole + 's':
		return lang.Variable
	case syntax.Comment:
		return lang.Comment
	case syntax.Invalid:
		return lang.Invalid
	}
	return ""
}
