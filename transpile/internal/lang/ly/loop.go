package ly

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

// A loop is one that is being lowered.
type loop struct {
	leave func()
	// unwinds says that a computed $ may leave it with more loops to leave.
	unwinds bool
}

// loop lowers the loop that opens at an index.
func (c *compiler) loop(open int) {
	outer, l := c.loops, &loop{}
	if len(outer) == 0 {
		c.breaks = &ir.Var{Name: "breaks", T: ir.Int64}
		c.Emit(ir.Set(c.At, c.breaks, value.Int64Of(0)))
	}
	c.loops = append(c.loops, l)
	if c.plan.runsOnce(open) {
		c.branch(open, l)
	} else {
		c.guard(open, func() { c.repeat(open, l) })
	}
	c.loops = outer
	if l.unwinds && len(outer) > 0 && c.Reachable() {
		c.unwind(c.breaks)
	}
}

func (c *compiler) branch(open int, l *loop) {
	c.Note(ir.Note{At: c.At, Meaning: "if the top is not 0, run once", State: c.strip.Describe()})
	c.If(c.Truth(c.strip.Peek()), func() {
		c.Block(func(end *flow.Label) {
			l.leave = end.Jump
			c.body(open)
		})
	}, c.assumeFalse)
}

func (c *compiler) repeat(open int, l *loop) {
	c.At = c.plan.Code[open].At
	c.Loop(c.plan.Code[c.plan.Code[open].Arg].End, func(repeated *flow.Loop) {
		l.leave = repeated.Break
		c.noteHead(open)
		if c.strip.HasInt64s() && c.wantsTop(open) {
			c.testAndTake(repeated)
		} else {
			c.test(open, repeated)
		}
		if c.Reachable() {
			c.Poll()
			c.body(open)
		}
	})
}

func (c *compiler) test(open int, l *flow.Loop) {
	c.If(ir.Not(c.Truth(c.strip.Peek())), func() {
		if !uses(c.plan.Code[open:c.plan.Code[open].Arg], '$') { // else the 0 would only cost an assignment
			c.assumeFalse()
		}
		l.Break()
	}, nil)
}

// testAndTake lowers a loop's test of an int64 in memory, and its move to a variable, as one access.
func (c *compiler) testAndTake(l *flow.Loop) {
	top := c.strip.TakeNonzero()
	l.While(ir.Binary(top.Expr, token.NEQ, value.Int64Of(0)))
	if top.Type == value.Zero {
		l.Break()
	} else {
		c.strip.Push(top)
	}
}

// wantsTop reports whether the body of a loop gains from starting with the top in a variable.
func (c *compiler) wantsTop(open int) bool {
	first := c.plan.table[c.plan.Code[open+1].Op]
	onWholeStack := first.fill != nil && !c.Compat
	return !c.NoOpt && !onWholeStack && !slices.Contains([]syntax.Op{'<', '>', syntax.Open, syntax.Close}, first.op)
}

func (c *compiler) body(open int) {
	c.assumeTrue(open)
	c.block(open+1, int(c.plan.Code[open].Arg))
}

// assumeTrue records that a loop's test has passed.
//
// Rule "test": the top is then there and is not 0, so a count down to 0 cannot
// pass it. If it is in memory, the body gets it in a variable, and need not read input.
func (c *compiler) assumeTrue(open int) {
	if len(c.strip.Held()) == 0 {
		if !c.wantsTop(open) {
			return
		}
		c.strip.Push(c.strip.Take())
	}
	top := c.strip.Held()[len(c.strip.Held())-1]
	c.AssumeTrue(top)
}

// assumeFalse records that a loop's test has failed.
func (c *compiler) assumeFalse() {
	if held := c.strip.Held(); len(held) > 0 && held[len(held)-1].Kinds.Within(value.Integer) {
		c.AssumeFalse(held[len(held)-1])
		held[len(held)-1] = value.Constant(0)
	}
}

// Rule "break": a count that is known, or is at most 1, needs no counter at run time.
func (c *compiler) breakOut(o value.Operands) {
	depth := int64(len(c.loops))
	switch least, most := min(o.X.Range.Low(), depth), min(o.X.Range.High(), depth); {
	case most < 1:
	case least == most:
		c.loops[depth-most].leave()
	case most == 1 && least == 0:
		c.If(c.Truth(o.X), c.loops[len(c.loops)-1].leave, nil)
	case most == 1:
		c.If(c.Less(value.Constant(0), o.X), c.loops[len(c.loops)-1].leave, nil)
	default:
		c.unwind(c.Clamped(o.X))
	}
}

// unwind leaves the innermost loop if count is positive. The end of that loop
// does the same with what is left of it.
func (c *compiler) unwind(count ir.Expr) {
	l := c.loops[len(c.loops)-1]
	c.If(ir.Binary(count, token.GTR, value.Int64Of(0)), func() {
		c.Emit(ir.Set(c.At, c.breaks, ir.Binary(count, token.SUB, value.Int64Of(1))))
		l.unwinds = true
		l.leave()
	}, nil)
}
