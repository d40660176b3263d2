package ly

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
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
		c.Emit(ir.Set(c.At, c.breaks, int64Of(0)))
	}
	c.loops = append(c.loops, l)
	if c.runsOnce(open) {
		c.branch(open, l)
	} else {
		c.guard(open, func() { c.repeat(open, l) })
	}
	c.loops = outer
	if l.unwinds && len(outer) > 0 && c.Reachable() {
		c.unwind(c.breaks)
	}
}

// runsOnce reports whether a loop is sure not to start a second iteration.
//
// Rule "once": a loop that ends in 0, in ; or in a $ with a count is an if.
func (p *plan) runsOnce(open int) bool {
	end := p.Code[open].Arg
	switch last := p.Code[end-1]; {
	case p.NoOpt:
		return false
	case last.Op == '$':
		return p.Code[end-2].Op == syntax.Number && p.Code[end-2].Arg > 0
	default:
		return last.Op == ';' || last.Op == syntax.Number && last.Arg == 0
	}
}

func (c *compiler) branch(open int, l *loop) {
	c.Note(ir.Note{At: c.At, Meaning: "if the top is not 0, run once", State: c.describe()})
	c.If(c.truth(c.peek()), func() {
		c.Block(func(end *flow.Label) {
			l.leave = end.Jump
			c.body(open)
		})
	}, c.assumeFalse)
}

func (c *compiler) repeat(open int, l *loop) {
	c.At = c.Code[open].At
	c.Loop(c.Code[c.Code[open].Arg].End, func(repeated *flow.Loop) {
		l.leave = repeated.Break
		c.noteHead(open)
		if len(c.held()) == 0 && c.below(c.current()) != nothing && isInt64(c.below(c.current())) && c.wantsTop(open) {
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
	c.If(ir.Not(c.truth(c.peek())), func() {
		if !uses(c.Code[open:c.Code[open].Arg], '$') { // else the 0 would only cost an assignment
			c.assumeFalse()
		}
		l.Break()
	}, nil)
}

// testAndTake lowers a loop's test of an int64 in memory, and its move to a variable, as one access.
func (c *compiler) testAndTake(l *flow.Loop) {
	c.Pop(c.current()) // so that flow knows of the fetch
	top := c.Define(c.below(c.current()), c.method(ir.Int64, c.current(), "TakeNonzero"))
	if l.While(ir.Binary(top.Expr, token.NEQ, int64Of(0))); top.Type == zero {
		l.Break()
	} else {
		c.push(top)
	}
}

// wantsTop reports whether the body of a loop gains from starting with the top in a variable.
func (c *compiler) wantsTop(open int) bool {
	first := c.table[c.Code[open+1].Op]
	onWholeStack := first.fill != nil && !c.Compat
	return !c.NoOpt && !onWholeStack && !slices.Contains([]syntax.Op{'<', '>', syntax.Open, syntax.Close}, first.op)
}

func (c *compiler) body(open int) {
	c.assumeTrue(open)
	c.block(open+1, int(c.Code[open].Arg))
}

// assumeTrue records that a loop's test has passed.
//
// Rule "test": the top is then there and is not 0, so a count down to 0 cannot
// pass it. If it is in memory, the body gets it in a variable, and need not read input.
func (c *compiler) assumeTrue(open int) {
	if len(c.held()) == 0 {
		if !c.wantsTop(open) {
			return
		}
		c.push(c.take())
	}
	top := c.held()[len(c.held())-1]
	c.assume(c.conditions[top.Expr].ifTrue)
	c.Replace(top, c.Narrow(top, withoutZero(top.Type)))
}

// assumeFalse records that a loop's test has failed.
func (c *compiler) assumeFalse() {
	if held := c.held(); len(held) > 0 && held[len(held)-1].Kinds.Within(integer) {
		c.assume(c.conditions[held[len(held)-1].Expr].ifFalse)
		held[len(held)-1] = constant(0)
	}
}

// Rule "break": a count that is known, or is at most 1, needs no counter at run time.
func (c *compiler) breakOut(o operands) {
	depth := int64(len(c.loops))
	switch least, most := min(o.x.Range.Low(), depth), min(o.x.Range.High(), depth); {
	case most < 1:
	case least == most:
		c.loops[depth-most].leave()
	case most == 1 && least == 0:
		c.If(c.truth(o.x), c.loops[len(c.loops)-1].leave, nil)
	case most == 1:
		c.If(c.less(constant(0), o.x), c.loops[len(c.loops)-1].leave, nil)
	default:
		c.unwind(c.clamped(o.x))
	}
}

// unwind leaves the innermost loop if count is positive. The end of that loop
// does the same with what is left of it.
func (c *compiler) unwind(count ir.Expr) {
	l := c.loops[len(c.loops)-1]
	c.If(ir.Binary(count, token.GTR, int64Of(0)), func() {
		c.Emit(ir.Set(c.At, c.breaks, ir.Binary(count, token.SUB, int64Of(1))))
		l.unwinds = true
		l.leave()
	}, nil)
}
