package rewrite

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/prim"
)

// drain rewrites a loop whose test is its only way out and its only use of a stack. It then pops
// a run of values at a time, and an inner loop with no test for 0 and no poll goes through them.
//
// Rule "drain". The run comes as the stack stores it, so one of text and words is empty.
// Where the stack holds text there is only the first, which leaves the body more registers.
//
//	for {
//		n, text, words := stack.Drain(p, at)
//		if n == 0 { break }
//		p.Poll()
//		for {
//			body
//			if len(text) != 0 { n = pop(text); continue }
//			if len(words) != 0 { n = pop(words); continue }
//			break
//		}
//	}
func drain(l *ir.Loop) {
	code := ungrouped(l.Body)
	start := slices.IndexFunc(code, func(s ir.Stmt) bool { return ir.CallThat(s, ir.Polls) != nil }) + 1
	take, test := loopTest(code[:start])
	if take == nil {
		return
	}
	call := take.From[0].(*ir.Op)
	if mentions(call.Args[0], l) > 1 || exits(l.Body, l) != exits(test.Then, l) {
		return
	}
	runs := []*ir.Var{{Name: "text", T: ir.Byte.Slice()}, {Name: "words", T: ir.Int64.Slice()}}
	takeRun := routine.Drain
	if call.Routine == routine.TakeCharacter {
		takeRun, runs = routine.TakeText, runs[:1]
	}
	take.To, take.From[0] = append(take.To, runs...), takeRun.Call(call.Args...)
	l.Body = slices.Concat(code[:start], ir.Block{overRuns(l, take.To[0], runs, code[start:])})
}

// loopTest returns the pop and the test of it, if they and a poll are all of a loop's head. Otherwise both are nil.
func loopTest(head ir.Block) (*ir.Assign, *ir.If) {
	head = slices.DeleteFunc(slices.Clone(head), func(s ir.Stmt) bool {
		_, isNote := s.(*ir.Note)
		return isNote
	})
	if len(head) != 3 {
		return nil, nil
	}
	take, isAssign := head[0].(*ir.Assign)
	test, isIf := head[1].(*ir.If)
	if !isAssign || !isIf || len(take.From) != 1 || len(ungrouped(test.Else)) > 0 {
		return nil, nil
	}
	call, isCall := take.From[0].(*ir.Op)
	if !isCall || call.Routine != routine.TakeNonzero && call.Routine != routine.TakeCharacter {
		return nil, nil
	}
	if !ir.Equal(test.Cond, ir.Binary(take.To[0], token.EQL, ir.Zero(ir.Int64))) {
		return nil, nil
	}
	return take, test
}

// overRuns returns a loop that runs the body of l on top, and then with top set to each value of the runs.
func overRuns(l *ir.Loop, top *ir.Var, runs []*ir.Var, body ir.Block) *ir.Loop {
	inner := &ir.Loop{At: l.At}
	inner.Body = body.Rewrite(func(b ir.Block) ir.Block {
		for at, s := range b {
			if jump, ok := s.(*ir.Jump); ok && jump.Loop == l {
				b[at] = &ir.Group{Body: nextValue(inner, top, runs)}
			}
		}
		return b
	})
	return inner
}

// nextValue returns code that pops the first run that is not empty into top and continues a loop, or else leaves it.
func nextValue(l *ir.Loop, top *ir.Var, runs []*ir.Var) (code ir.Block) {
	for _, run := range runs {
		length := prim.Len.Call(run)
		last := ir.Binary(length, token.SUB, ir.IntOf(ir.Int, 1))
		code = append(code, &ir.If{At: l.At, Cond: ir.Binary(length, token.NEQ, ir.Zero(ir.Int)), Then: ir.Block{
			ir.Set(l.At, top, ir.Convert(ir.Int64, ir.Index(run, last))),
			ir.Set(l.At, run, ir.Slice(run, ir.Zero(ir.Int), last)),
			&ir.Jump{Loop: l, Continue: true},
		}})
	}
	return append(code, &ir.Jump{Loop: l})
}

// ungrouped returns the statements of a block, with those of its groups.
func ungrouped(b ir.Block) (flat ir.Block) {
	for _, s := range b {
		if group, ok := s.(*ir.Group); ok {
			flat = append(flat, ungrouped(group.Body)...)
		} else {
			flat = append(flat, s)
		}
	}
	return flat
}

// exits counts the statements in a part of a loop that leave the loop.
func exits(part ir.Block, l *ir.Loop) (count int) {
	inner := map[*ir.Loop]bool{}
	for s := range part.All() {
		switch s := s.(type) {
		case *ir.Loop:
			inner[s] = true
		case *ir.Return:
			count++
		case *ir.Jump:
			if !inner[s.Loop] && (s.Loop != l || !s.Continue) {
				count++
			}
		}
	}
	return count
}
