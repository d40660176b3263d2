package arrays

import (
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/stream"
)

// A map or a filter has no function of the runtime that could make its array, since
// its block is inlined. Its loop is lowered at once, but is not emitted: a gap holds
// its place. The next loop over the array takes the loop over, and goes on in its
// hole. If none does, [Emitter.Complete] puts the loop in the gap, and collects the items.
//
// Taking a loop over makes its block run later, and in turn with the next block.
// That must not show. A loop that may print, fail or give up the version moves only
// past code without an effect, and only one block of a loop may print or fail.
// Where that turns out wrong, the program is lowered again without that fusion.

// A deferredLoop is the loop of a lazy array, until it is clear where it runs.
type deferredLoop struct {
	stream  *stream.Stream
	gap     *ir.Group
	array   flow.Value
	carried []*ir.Var // the variables of the state that it changes
	outputs []*ir.Var // the copies of those that the state holds afterwards
	at      rt.Pos
	writes  int  // the count of effects when it was lowered
	mustRun bool // as its stream had to, before any later stage
	stage   loopStage
}

// A loopStage says how far a deferred loop has come.
type loopStage uint8

const (
	waiting   loopStage = iota
	taken               // by a later loop
	running             // in its gap, for its effects
	collected           // in its gap, and makes its array
)

// Defer returns the items of a sequential stream as a lazy array. carried lists the variables
// of the state that its loop changes, and copies is as for [Emitter.Copies].
func (e *Emitter) Defer(s *stream.Stream, carried []*ir.Var, copies int) flow.Value {
	s.Echo(e.EchoEnd())
	t := lattice.ArrayOf(e.storedType(s.Item()), s.Count)
	list := &ir.Var{Name: "list", T: abi.ArrayType}
	loop := &deferredLoop{
		carried: carried, stream: s, gap: e.Gap(), array: flow.Value{Type: t, Expr: list},
		at: e.At, writes: e.Effects.Writes, mustRun: s.MustRun,
	}
	// The state gets variables of its own, so that liveness shows whether anything needs the loop to run here.
	for _, v := range carried {
		output := &ir.Var{Name: v.Name, T: v.T}
		e.Rename(v, output)
		loop.outputs = append(loop.outputs, output)
	}
	e.Fill(loop.gap, func() {
		for _, v := range append([]*ir.Var{list}, loop.outputs...) {
			e.Set(v, ir.Zero(v.T))
		}
	})
	e.NoteIfFlat(loop.array)
	e.deferred[loop.gap] = loop
	e.recipes[list] = &recipe{
		open: func(bool) *stream.Stream {
			loop.stage, e.recipes[list].stored = taken, true
			e.lastTaken = append(e.lastTaken, loop)
			return s
		},
		length: s.Len, copies: copies, loop: loop, stored: e.unfused[e.At], at: e.At, loopDepth: e.LoopDepth,
	}
	return loop.array
}

// canMoveHere reports whether a deferred loop may run at this point instead.
func (e *Emitter) canMoveHere(loop *deferredLoop) bool {
	between, sameBlock := e.Since(loop.gap)
	if !sameBlock || !loop.mustRun {
		return sameBlock
	}
	for s := range between.All() {
		if _, jumps := s.(*ir.Jump); jumps || ir.IsExit(s) {
			return false
		}
	}
	return e.Effects.Writes == loop.writes
}

// OpenForBlock is [Emitter.OpenExact] for a loop with a block of the program.
// If that turns out to print, to fail or to end the loop early, shows must be called.
func (e *Emitter) OpenForBlock(a flow.Value) (s *stream.Stream, shows func()) {
	e.lastTaken = nil
	s = e.OpenExact(a)
	loops := e.lastTaken
	return s, func() {
		for _, loop := range loops {
			if loop.mustRun {
				e.unfuse(loop)
			}
		}
	}
}

func (e *Emitter) unfuse(loop *deferredLoop) {
	if !e.unfused[loop.at] {
		e.unfused[loop.at] = true
		e.Retry()
	}
}

// Complete puts in their gaps those deferred loops of a function that are needed there.
func (e *Emitter) Complete(f *ir.Func) {
	// A loop may need the array of another, so liveness is worked out until nothing changes.
	for changed := e.hasDeferred(f); changed; {
		changed = false
		ir.Live(f.Body, func(s ir.Stmt, after ir.VarSet) {
			if gap, ok := s.(*ir.Group); ok && e.deferred[gap] != nil {
				changed = e.advance(e.deferred[gap], after) || changed
			}
		})
	}
}

func (e *Emitter) hasDeferred(f *ir.Func) bool {
	for s := range f.Body.All() {
		if gap, ok := s.(*ir.Group); ok && e.deferred[gap] != nil {
			return true
		}
	}
	return false
}

// advance fills the gap of a loop with as much as is needed of it, and reports whether that is more than before.
func (e *Emitter) advance(loop *deferredLoop, live ir.VarSet) bool {
	needsArray := live[loop.array.Expr.(*ir.Var)]
	needsState := slices.ContainsFunc(loop.outputs, func(v *ir.Var) bool { return live[v] })
	next := loop.stage
	switch {
	case loop.stage == taken:
		if needsArray || needsState {
			e.unfuse(loop)
		}
	case needsArray:
		next = collected
	case needsState || loop.mustRun || loop.stream.Keep:
		next = max(next, running)
	}
	if next == loop.stage {
		return false
	}
	loop.stage, e.At = next, loop.at
	e.Fill(loop.gap, func() {
		if next == collected {
			e.Set(loop.array.Expr.(*ir.Var), e.Collect(loop.stream).Expr)
		} else {
			loop.stream.Run()
		}
		for i, output := range loop.outputs {
			e.Set(output, loop.carried[i])
		}
	})
	return true
}
