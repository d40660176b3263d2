package ly

import (
	"strings"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

// startNote emits an instruction's note, which [compiler.finishNote] completes.
// It goes first because nothing may follow a jump or a failure.
func (c *compiler) startNote(i int, row *instruction) *ir.Note {
	note := &ir.Note{At: c.plan.Code[i].At}
	if c.Notes {
		note.Compat = c.departure(c.plan.Code[i].Op, row)
		c.Emit(note)
	}
	return note
}

func (c *compiler) finishNote(i int, note *ir.Note) {
	note.Fails = c.Failure
	if !c.Notes || !c.Reachable() {
		return
	}
	note.State = c.strip.Describe()
	if i == c.plan.last && c.mayHold(1) {
		note.Compat = strings.TrimPrefix(note.Compat+"; it prints the stack that is left at the end", "; ")
	}
}

// noteEnd notes the closing bracket at an index.
func (c *compiler) noteEnd(i int) {
	if c.Notes && c.Reachable() {
		note := &ir.Note{At: c.plan.Code[i].At}
		c.Emit(note)
		c.Failure = ""
		c.finishNote(i, note)
	}
}

// noteHead notes the top of a loop, and what keeps it from running on typed variables.
func (c *compiler) noteHead(open int) {
	if !c.Notes {
		return
	}
	note := ir.Note{At: c.plan.Code[open].At, State: c.strip.Describe()}
	held := c.strip.Held()
	switch {
	case c.Conservative():
		note.Dynamic = "the program is too large to analyse"
	case len(held) == 0 && c.strip.InMemory():
		note.Dynamic = "the stack is in memory: its depth, or its place on the strip, is not the same on every path"
	case len(held) > 0 && held[len(held)-1].Expr.Type() == routine.ValueType:
		note.Dynamic = "the top may be an integer or a float"
	}
	c.Note(note)
}

// mayHold reports whether the current stack may have that many values or more.
func (c *compiler) mayHold(count int) bool {
	return len(c.strip.Held()) >= count || c.strip.InMemory()
}

// departure says how --compat may change an instruction that is about to run.
func (c *compiler) departure(op syntax.Op, row *instruction) string {
	arguments, moreArguments := c.strip.Arguments()
	held := c.strip.Held()
	switch {
	case op == syntax.Whole+'n' && (!c.strip.InFunction() || moreArguments || arguments > 1):
		return "it reads one number a line, and puts the last on top"
	case op == syntax.Whole+'+' && len(held) > 0:
		return "it replaces the stack by its sum"
	case op == syntax.Whole+'+':
		return "it replaces the stack by its sum, and fills an empty one from the input first"
	case op == syntax.Whole+'u' && !c.strip.InFunction() && c.mayHold(2):
		return "it prints one number a line"
	case row.fill != nil && len(held) == 0:
		return "it fills an empty stack from the input first"
	case op == 'c' && (len(held) == 0 || mayHaveSigns(held[len(held)-1])):
		return "it counts a sign and a point as well as the digits"
	}
	return ""
}

// mayHaveSigns reports whether a number may print with more than digits.
func mayHaveSigns(v flow.Value) bool { return v.Kinds&value.Float != 0 || v.Range.Low() < 0 }
