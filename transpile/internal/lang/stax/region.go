package stax

import (
	"maps"
	"slices"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// If no array that an iteration of a loop makes can outlive it unseen, the next iteration uses the same memory again: the
// loop is a region. An array outlives an iteration in two ways. It is put in
// memory, which lowering reports with [regions.escape], and that ends the region.
// Or a variable carries it to the next iteration, which liveness shows once the
// whole function is there; then the runtime is told to spare it, if it is flat.

// A region is a loop that may free what each iteration has made.
type region struct {
	code    *ir.Group // from the mark to the end of the loop
	release *ir.Group // of the latest lowering of the loop
	flat    ir.VarSet // the arrays at its head that hold no arrays
	escapes bool
}

type regions struct {
	open, all []*region
	// amortised holds the arrays whose making seldom allocates, and so makes no region worthwhile.
	amortised map[ir.Expr]bool
}

// escape records that a value of a type is put in memory that outlives all but
// the outermost few of the loops that are open.
func (r *regions) escape(t types.Type, outerLoops int) {
	if t.Kinds&full != 0 {
		for _, loop := range r.open[outerLoops:] {
			loop.escapes = true
		}
	}
}

// cheap returns an array whose making seldom allocates.
func (r *regions) cheap(a flow.Value) flow.Value {
	r.amortised[a.Expr] = true
	return a
}

// inRegion lowers a loop, which calls release at its top.
func (c *emitter) inRegion(lower func(release func())) {
	if !c.speculative {
		lower(func() {})
		return
	}
	r := &region{code: c.gap()}
	c.regions.open, c.regions.all = append(c.regions.open, r), append(c.regions.all, r)
	c.Into(&r.code.Body, func() {
		mark := c.variable("mark", ir.Method(ir.Reads, ir.TypeFor[runtime.Mark](), c.machine, "Mark"))
		lower(func() {
			if r.release != nil {
				r.release.Body = nil // it is in discarded code, or in a peeled first iteration
			}
			r.release, r.flat = c.gap(), ir.VarSet{}
			c.fill(r.release, func() { c.Do(ir.Method(ir.Writes, nothing, c.machine, "Release", mark)) })
			for _, v := range slices.Concat(c.Registers, c.Stacks[mainStack].Top, c.Stacks[inputStack].Top) {
				if variable, ok := v.Expr.(*ir.Var); ok && variable.T == arrayType && elemOf(v.Type).Kinds&full == 0 {
					r.flat[variable] = true
				}
			}
		})
	})
	c.regions.open = c.regions.open[:len(c.regions.open)-1]
}

// settle completes the releases of the regions that make arrays, and from which
// none escapes. It drops the others.
func (r *regions) settle(program *ir.Program) {
	if len(r.all) == 0 {
		return
	}
	live := map[ir.Stmt]ir.VarSet{}
	for _, loop := range r.all {
		live[loop.release] = nil
	}
	allocates := map[ir.Stmt]bool{}
	for _, f := range program.Funcs() {
		ir.Live(f.Body, func(s ir.Stmt, after ir.VarSet) {
			if assign, ok := s.(*ir.Assign); ok {
				allocates[s] = r.makesArray(assign) && assign.Needs(0, after)
			} else if _, isRelease := live[s]; isRelease {
				live[s] = maps.Clone(after)
			}
		})
	}
	for _, loop := range r.all {
		if loop.release != nil && (live[loop.release] == nil || !loop.complete(live[loop.release], allocates)) {
			loop.release.Body = nil
		}
	}
}

// complete names the live arrays in the release, and reports whether that is safe and worthwhile.
func (r *region) complete(live ir.VarSet, allocates map[ir.Stmt]bool) (ok bool) {
	statement := r.release.Body[0].(*ir.Assign)
	release := *statement.From[0].(*ir.Op)
	for s := range r.code.Body.All() {
		ok = ok || allocates[s]
		for _, v := range ir.Targets(s) {
			switch {
			case !live[v] || !mayReferToArray(v.T) || slices.Contains(release.Args, ir.Expr(v)):
			case r.flat[v]:
				release.Args = append(release.Args, v)
			default:
				return false
			}
		}
	}
	statement.From[0] = release.With(borrowing)
	return ok && !r.escapes
}

func (r *regions) makesArray(s *ir.Assign) bool {
	call, ok := s.From[0].(*ir.Op)
	return ok && call.Effect != ir.Pure && len(s.To) > 0 && s.To[0] != nil && s.To[0].T == arrayType && !r.amortised[s.To[0]]
}

func mayReferToArray(t ir.Type) bool {
	return t.Prefix != "" || t.Pkg == runtimePath && t.Name != "Mark"
}
