package gen

import (
	"maps"
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/stream"
)

// briefPoll is the poll of a loop that may turn out to need none.
var briefPoll = new(*prim.Poll)

// Enclose implements [stream.Host]. Each iteration polls and, in speculative code,
// frees the arrays of the one before. [Emitter.Finish] removes what is not needed of that.
func (e *Emitter) Enclose(brief bool, loop func(top func())) {
	e.Evidence.Loops = true
	e.Into(&e.Gap().Body, func() {
		var mark *ir.Var
		if e.Speculative {
			mark = e.Variable("mark", abi.Mark.Call(e.Machine))
		}
		loop(func() {
			if mark != nil {
				e.Do(abi.Release.Call(e.Machine, mark))
				e.NoteFlatArrays()
			}
			if brief {
				e.Do(briefPoll.Call(e.Process))
			} else {
				e.Poll()
			}
		})
	})
}

// Loop lowers a loop of the current instruction. Its body calls top once it is sure to go on.
func (e *Emitter) Loop(brief bool, body func(l *flow.Loop, top func())) {
	e.LoopDepth++
	// The loop stands at its block, so that the comment above it shows both.
	at, echo := e.At, e.Echo
	if echo.End != 0 {
		e.At = echo.At
	}
	e.Enclose(brief, func(top func()) {
		e.Builder.Loop(echo.End, func(l *flow.Loop) {
			e.At = at
			body(l, top)
		})
	})
	e.At = at
	e.LoopDepth--
}

// Finish completes a program that has been lowered.
func (e *Emitter) Finish(program *ir.Program) {
	for _, f := range program.Funcs() {
		stream.Unshare(f, func(old, replacement *ir.Var) { e.arrays[replacement] = e.arrays[old] })
		cacheInvariants(f)
		l := livenessOf(f)
		if e.Speculative && e.sinkReleases(f, l) {
			l = livenessOf(f)
		}
		dropBriefPolls(f.Body, l)
		if e.Speculative {
			e.settleRegions(f, l)
		}
	}
}

// liveness is what polls and regions need to know of a function.
type liveness struct {
	dead      map[ir.Stmt]bool // such as what would make a lazy array
	atRelease map[ir.Stmt][]*ir.Var
}

func livenessOf(f *ir.Func) liveness {
	l := liveness{map[ir.Stmt]bool{}, map[ir.Stmt][]*ir.Var{}}
	ir.Live(f.Body, func(s ir.Stmt, after ir.VarSet) {
		assign, ok := s.(*ir.Assign)
		switch {
		case callOf(s, abi.Release) != nil:
			l.atRelease[s] = slices.Collect(maps.Keys(after))
		case ok && len(assign.From) == 1 && !assign.Needs(0, after):
			l.dead[s] = true
		}
	})
	return l
}

// dropBriefPolls removes the poll of each brief loop whose iterations take constant time.
// It reports whether the block may take longer than that.
func dropBriefPolls(block ir.Block, l liveness) (costly bool) {
	for _, s := range block {
		if l.dead[s] {
			continue
		}
		for inner := range ir.Blocks(s) {
			costly = dropBriefPolls(*inner, l) || costly
		}
		for e := range ir.Operands(s) {
			for part := range ir.Parts(*e) {
				costly = costly || isCostly(part)
			}
		}
	}
	poll := slices.IndexFunc(block, func(s ir.Stmt) bool { return ir.CallThat(s, ir.Polls) != nil })
	if poll >= 0 && !costly && ir.CallThat(block[poll], ir.Polls).Routine == briefPoll {
		block[poll] = &ir.Group{}
	}
	return costly || poll >= 0
}

func isCostly(e ir.Expr) bool {
	op, ok := e.(*ir.Op)
	return ok && (op.Func != nil || op.Does(ir.Costly) || op.T == ir.BigInt && op.Effect == ir.Writes)
}
