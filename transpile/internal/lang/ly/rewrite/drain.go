package ly

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// drain rewrites a loop whose test is its only way out and its only use of a stack. It then
// pops a run of values at a time, and an inner loop with no test for 0 and no poll goes through them:
//
//	for {
//		n, run := stack.TakeRun(p, at)
//		if n == 0 { break }
//		p.Poll()
//		for ; ; n, run = run[len(run)-1], run[:len(run)-1] {
//			body
//			if len(run) == 0 { break }
//		}
//	}
func drain(l *ir.Loop, lines lineHolders) {
	code := ungrouped(l.Body)
	start := slices.IndexFunc(code, func(s ir.Stmt) bool { return callIn(s, "Poll") != nil }) + 1
	head := slices.DeleteFunc(slices.Clone(code[:start]), func(s ir.Stmt) bool { _, isNote := s.(*ir.Note); return isNote })
	if len(head) != 3 || callIn(head[0], "TakeNonzero") == nil {
		return
	}
	take, call := head[0].(*ir.Assign), callIn(head[0], "TakeNonzero")
	test, ok := head[1].(*ir.If)
	stack, top := call.Args[0], take.To[0]
	if !ok || !ir.Equal(test.Cond, ir.Binary(top, token.EQL, int64Of(0))) || len(ungrouped(test.Else)) > 0 ||
		len(methodsOn(stack, l)) > 1 || exits(l.Body, l) != exits(test.Then, l) {
		return
	}
	method, run := "TakeRun", &ir.Var{Name: "run", T: ir.Int64.Slice()}
	if read := lines[stack]; read != nil {
		packLine(read)
		method, run.T = "TakeText", ir.Byte.Slice()
	}
	take.To, take.From[0] = append(take.To, run), ir.Method(ir.Writes, ir.Type{}, stack, method, call.Args[1:]...)
	l.Body = slices.Concat(code[:start], ir.Block{overRun(l, top, run, code[start:])})
}

// overRun returns a loop that runs the body of l on top, and then with top set to each value of a run, last first.
func overRun(l *ir.Loop, top, run *ir.Var, body ir.Block) *ir.Loop {
	inner, length := &ir.Loop{At: l.At}, ir.Call(ir.Pure, ir.Int, "", "len", run)
	last := ir.Binary(length, token.SUB, ir.IntOf(ir.Int, 1))
	inner.Body = body.Rewrite(func(b ir.Block) ir.Block {
		for at, s := range b {
			if jump, ok := s.(*ir.Jump); ok && jump.Loop == l {
				b[at] = &ir.Group{Body: ir.Block{
					&ir.If{At: l.At, Cond: ir.Binary(length, token.EQL, ir.Zero(ir.Int)), Then: ir.Block{&ir.Jump{Loop: inner}}},
					ir.Set(l.At, top, ir.Convert(ir.Int64, ir.Index(run, last))),
					ir.Set(l.At, run, ir.Slice(run, ir.Zero(ir.Int), last)),
					&ir.Jump{Loop: inner, Continue: true},
				}}
			}
		}
		return b
	})
	return inner
}

// callIn returns the call of that name which is all that s evaluates, or nil.
func callIn(s ir.Stmt, name string) *ir.Op {
	if assign, ok := s.(*ir.Assign); ok && len(assign.From) == 1 {
		if call, ok := assign.From[0].(*ir.Op); ok && call.Name == name {
			return call
		}
	}
	return nil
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
