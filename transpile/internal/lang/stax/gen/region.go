package gen

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A region is a loop whose iterations all use the same memory for their arrays.
// In `{$ru%2=f`, each iteration makes three arrays that the next cannot see:
//
//	mark := m.Mark()
//	for … {
//		m.Release(mark)
//
// An array can outlive its iteration in two ways. It may be put in memory, which
// lowering reports with [Emitter.Escape]; then the loop is no region. Or a variable
// may carry it to the next iteration, which liveness shows. Then Release is told to
// spare it, but that works only for an array that holds no others.

// arrayFacts is what regions need to know of a variable that holds an array.
type arrayFacts struct {
	flat  bool // it holds no arrays
	bare  bool // it is a Value that is no array with elements, after all
	cheap bool // making it seldom allocates, so it makes no region worthwhile
}

// escape marks the place where an array is put in memory. It is never emitted.
var escape = &ir.Routine{Form: ir.FormCall, Name: "escape"}

// Escape records that a value of a type is put in memory. If owner is not nil, only
// that variable refers to the memory, so the loops that make it anew are not affected.
func (e *Emitter) Escape(t types.Type, owner *ir.Var) {
	switch {
	case !e.Speculative || t.Kinds&lattice.Full == 0:
	case owner == nil:
		e.Do(escape.Call())
	default:
		e.Do(escape.Call(owner))
	}
}

// Define evaluates x here, as a value of a type.
func (e *Emitter) Define(t types.Type, x ir.Expr) flow.Value {
	v := e.Builder.Define(t, x)
	if v.Expr != x {
		e.NoteIfFlat(v)
	}
	return v
}

// Cheap records that making an array seldom allocates.
func (e *Emitter) Cheap(a flow.Value) flow.Value {
	if v, ok := a.Expr.(*ir.Var); ok {
		e.arrays[v] = arrayFacts{flat: e.arrays[v].flat, cheap: true}
	}
	return a
}

// NoteIfFlat records that a variable holds a flat array, if its type says so.
// That must hold wherever the variable is live.
func (e *Emitter) NoteIfFlat(a flow.Value) {
	v, ok := a.Expr.(*ir.Var)
	switch {
	case !ok:
	case v.T == abi.ArrayType && lattice.IsFlat(a.Type):
		e.arrays[v] = arrayFacts{flat: true, cheap: e.arrays[v].cheap}
	case v.T == abi.ValueType && a.Kinds.Within(lattice.Number|lattice.Empty):
		e.arrays[v] = arrayFacts{bare: true}
	}
}

// NoteFlatArrays records which arrays of the state are flat. It serves the top of a loop.
func (e *Emitter) NoteFlatArrays() {
	for _, places := range [][]flow.Value{e.Registers, e.Stacks[MainStack].Top, e.Stacks[InputStack].Top} {
		for _, v := range places {
			e.NoteIfFlat(v)
		}
	}
}

// settleRegions completes the release of each loop that can be a region and gains by it, and drops the others.
func (e *Emitter) settleRegions(f *ir.Func, l liveness) {
	kept := map[ir.Stmt]bool{}
	for s := range f.Body.All() {
		if isRegion(s) {
			kept[e.completeRelease(s.(*ir.Group).Body, l)] = true
		}
	}
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		return slices.DeleteFunc(b, func(s ir.Stmt) bool {
			return callOf(s, escape) != nil || callOf(s, abi.Release) != nil && !kept[s]
		})
	})
}

// completeRelease names the arrays that the release of a loop must spare. It returns
// the release, or nil if that would be unsafe or useless. The loop starts with its mark.
func (e *Emitter) completeRelease(loop ir.Block, l liveness) ir.Stmt {
	mark := ir.Expr(ir.Targets(loop[0])[0])
	var releases []*ir.Assign
	var assigned []*ir.Var
	worthwhile := false
	for s := range loop.All() {
		assigned = append(assigned, ir.Targets(s)...)
		worthwhile = worthwhile || !l.dead[s] && e.makesArray(s)
		if call := callOf(s, abi.Release); call != nil && call.Args[1] == mark {
			releases = append(releases, s.(*ir.Assign))
		}
		call := callOf(s, escape)
		if call != nil && (len(call.Args) == 0 || !slices.Contains(assigned, call.Args[0].(*ir.Var))) {
			return nil
		}
	}
	// The last is the one that has been sunk, or else that of the loop after a peeled iteration.
	for _, release := range slices.Backward(releases) {
		if worthwhile && e.spare(release, mark, assigned, l) {
			return release
		}
	}
	return nil
}

// spare gives a release the arrays that are live there, and reports whether all can be spared.
func (e *Emitter) spare(release *ir.Assign, mark ir.Expr, assigned []*ir.Var, l liveness) bool {
	args := []ir.Expr{e.Machine, mark}
	for _, v := range assigned {
		switch {
		case v == nil || !mayReferToArray(v.T) || !slices.Contains(l.atRelease[release], v) ||
			slices.Contains(args, ir.Expr(v)):
		case e.arrays[v].bare:
		case e.arrays[v].flat:
			args = append(args, v)
		default:
			return false
		}
	}
	release.From[0] = abi.Release.Call(args...)
	return true
}

// isRegion reports whether a statement is a loop with its mark.
func isRegion(s ir.Stmt) bool {
	loop, ok := s.(*ir.Group)
	return ok && len(loop.Body) > 0 && callOf(loop.Body[0], abi.Mark) != nil
}

// sinkReleases offers each loop that makes arrays only in one branch a release in that
// branch, so that its other iterations pay for none. It reports whether there was such a loop.
func (e *Emitter) sinkReleases(f *ir.Func, l liveness) (sunk bool) {
	for s := range f.Body.All() {
		if !isRegion(s) {
			continue
		}
		loop := s.(*ir.Group)
		if branch := e.allocatingBranch(&loop.Body, l); branch != nil {
			release := abi.Release.Call(e.Machine, ir.Targets(loop.Body[0])[0])
			*branch, sunk = slices.Insert(*branch, 0, ir.Stmt(&ir.Assign{From: []ir.Expr{release}})), true
		}
	}
	return sunk
}

// allocatingBranch returns the innermost branch of a block that makes all of its arrays, or nil.
// It enters no other region.
func (e *Emitter) allocatingBranch(block *ir.Block, l liveness) (branch *ir.Block) {
	allocates := func(b ir.Block) bool {
		for s := range b.All() {
			if !l.dead[s] && e.makesArray(s) {
				return true
			}
		}
		return false
	}
	for {
		var inner []*ir.Block
		var parent ir.Stmt
		for _, s := range *block {
			if !l.dead[s] && e.makesArray(s) {
				return branch
			}
			for b := range ir.Blocks(s) {
				if allocates(*b) {
					inner, parent = append(inner, b), s
				}
			}
		}
		if len(inner) != 1 || isRegion(parent) {
			return branch
		}
		block = inner[0]
		if _, conditional := parent.(*ir.If); conditional {
			branch = block
		}
	}
}

// callOf returns the call if s is just one call of a routine, and otherwise nil.
func callOf(s ir.Stmt, r *ir.Routine) *ir.Op {
	if assign, ok := s.(*ir.Assign); ok && len(assign.From) == 1 {
		if call, ok := assign.From[0].(*ir.Op); ok && call.Routine == r {
			return call
		}
	}
	return nil
}

func (e *Emitter) makesArray(statement ir.Stmt) bool {
	s, ok := statement.(*ir.Assign)
	if !ok {
		return false
	}
	call, isCall := s.From[0].(*ir.Op)
	if !isCall || len(s.To) == 0 || s.To[0] == nil {
		return false
	}
	// A function that sums arrays up may make others on the way.
	isArray := func(arg ir.Expr) bool { return arg.Type() == abi.ArrayType }
	temporary := call.Does(ir.Costly) && slices.ContainsFunc(call.Args, isArray)
	return (temporary || s.To[0].T == abi.ArrayType && call.Effect != ir.Pure) && !e.arrays[s.To[0]].cheap
}

func mayReferToArray(t ir.Type) bool {
	return t.Prefix != "" || t.Pkg == abi.Package.Path && t != abi.MarkType
}
