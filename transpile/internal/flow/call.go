package flow

import (
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A block of the program becomes a Go function for each state that it is called
// with. The registers, and as many top slots of each stack as the block is known
// to pop, go in as arguments, and what it leaves comes back as results. The
// caller keeps its other slots in its own variables, hidden from the callee.
//
// What a block pops is learned by lowering it: reaching into a hidden stack
// records a need, and the program is lowered again. A block that needs the
// stack's memory, or too many slots, has the stack exposed: callers spill it.

const (
	maxPassed   lang.Threshold = 6 // slots of one stack
	maxVariants lang.Threshold = 8 // of one block, before the general one serves the rest
)

// A Routine is a block of the program that can be called.
type Routine struct {
	Name string // a hint
	// At identifies the routine. With End it is the source to echo.
	At, End rt.Pos
	// Copy tells apart the routines that have one position.
	Copy int
	// Body lowers the routine, which returns where Body ends.
	Body func()
}

type routineID struct {
	at   rt.Pos
	copy int
}

// A callee is what is known of a routine.
type callee struct {
	needs    []need // by stack
	variants []*variant
	// effect is the most that it does to its caller's snapshots.
	effect snapshotEffect
}

type need struct {
	slots   int
	exposed bool
	short   int // the last pass in which the routine lacked a slot
}

// A variant is a routine specialised for one entry join point, with its summary.
type variant struct {
	*callee
	entry   joinPoint
	exit    joinPoint // empty while it is not known to return
	centred bool      // its exits disagree on the cursor

	pass    int // in which f was lowered
	f       *ir.Func
	trusted bool // a call has used exit in this pass
}

// Inline lowers a routine's body in the place of its call.
func (b *Builder) Inline(body func()) {
	outer := b.depth
	b.depth = b.Deeper()
	b.Instance("inline", body)
	b.depth = outer
}

// Call lowers a call of a routine, which may recur.
func (b *Builder) Call(r Routine) {
	id := routineID{r.At, r.Copy}
	c := b.callees[id]
	if c == nil {
		c = &callee{needs: make([]need, len(b.Stacks))}
		b.callees[id] = c
	}
	v := b.chooseVariant(c)
	if v.pass != b.pass {
		b.lowerVariant(v, r)
	}
	v.trusted = true

	b.passSnapshots(v)
	caller := b.State
	b.State = passed(caller, v.entry.State)
	params, args := v.entry.variables(), b.conform(v.entry)
	for i, arg := range args {
		args[i] = b.Let(arg)
	}
	b.Do(prim.Descend.Call(b.Process, b.Deeper(), b.Pos()))
	call := ir.Invoke(v.f, slices.Concat(b.contextArgs(), []ir.Expr{b.Deeper()}, args)...)
	if v.exit.State == nil {
		call.Effect = ir.Exits
		b.Do(call)
		return
	}

	outside := map[ir.Expr]ir.Expr{}
	for i, param := range params {
		outside[param] = args[i]
	}
	assign := &ir.Assign{At: b.At, From: []ir.Expr{call}}
	for _, result := range v.exit.variables() {
		local := *result
		outside[result] = &local
		assign.To = append(assign.To, &local)
	}
	b.Emit(assign)
	b.resume(caller, v, outside)
}

func (b *Builder) contextArgs() []ir.Expr {
	args := make([]ir.Expr, len(b.context))
	for i, v := range b.context {
		args[i] = v
	}
	return args
}

// passed returns the part of a caller's state that a callee with that entry sees.
func passed(caller, entry *State) *State {
	seen := caller.clone()
	seen.saved = nil
	for i, stack := range entry.Stacks {
		if stack.hidden {
			top := seen.Stacks[i].Top
			seen.Stacks[i] = Stack{Top: top[len(top)-len(stack.Top):], Below: stack.Below, hidden: true}
		}
	}
	return seen
}

// resume sets the state after a call: the callee's exit, in the caller's terms,
// above the slots that the caller kept.
func (b *Builder) resume(caller *State, v *variant, outside map[ir.Expr]ir.Expr) {
	b.State = v.exit.clone()
	b.saved = caller.saved
	for _, place := range b.places() {
		if e, ok := outside[place.Expr]; ok {
			place.Expr = e
		}
	}
	for i, stack := range v.entry.Stacks {
		if stack.hidden {
			kept := caller.Stacks[i]
			kept.Top = slices.Concat(kept.Top[:len(kept.Top)-len(stack.Top)], b.Stacks[i].Top)
			b.Stacks[i] = kept
		}
	}
	b.limitHeld()
}

// chooseVariant spills what the callee needs in memory, and returns the variant
// for the state that is left.
func (b *Builder) chooseVariant(c *callee) *variant {
	if !b.conservative {
		entry := b.entryFor(c)
		for _, v := range c.variants {
			if v.entry.alike(entry) {
				return v
			}
		}
		if len(c.variants) < b.config.Limit(maxVariants) {
			c.variants = append(c.variants, &variant{callee: c, entry: entry})
			return c.variants[len(c.variants)-1]
		}
	}
	b.Generalise()
	general := b.general()
	if len(c.variants) == 0 || !c.variants[len(c.variants)-1].entry.alike(general) {
		v := &variant{callee: c, entry: general}
		if b.conservative {
			v.exit, v.centred = b.general(), true
		}
		c.variants = append(c.variants, v)
	}
	return c.variants[len(c.variants)-1]
}

func (b *Builder) entryFor(c *callee) joinPoint {
	entry := &State{Registers: b.Registers, Stacks: make([]Stack, len(b.Stacks)), Cursor: b.Cursor}
	for i, need := range c.needs {
		if need.exposed {
			b.Expose(i)
			b.SpillBelow(i, need.slots)
		}
		stack := b.Stacks[i]
		if spare := len(stack.Top) - need.slots; spare < 0 {
			b.demand(i)
		} else if !need.exposed {
			stack = Stack{Top: stack.Top[spare:], Below: b.config.Any, hidden: true}
		}
		stack.Below = stack.Below.Coarsen()
		entry.Stacks[i] = stack
	}
	return b.varying(entry, b.domain.Static)
}

// alike reports whether two entry join points differ only in the identity of their variables.
func (s joinPoint) alike(other joinPoint) bool {
	sameStack := func(a, b Stack) bool { return len(a.Top) == len(b.Top) && a.Below == b.Below && a.hidden == b.hidden }
	samePlace := func(a, b *Value) bool { return *a == *b || a.Type == b.Type && s.isPhi(*a) && other.isPhi(*b) }
	return s.Cursor == other.Cursor && slices.EqualFunc(s.Stacks, other.Stacks, sameStack) &&
		slices.EqualFunc(s.places(), other.places(), samePlace)
}

// function lowers the body of a new function, and then returns to the current one.
func (b *Builder) function(f *ir.Func, v *variant, entry joinPoint, body func()) {
	state, outer, at := b.State, b.frame, b.At
	depth := &ir.Var{Name: "depth", T: ir.Int32}
	f.Params = slices.Concat(b.context, []*ir.Var{depth}, entry.variables())
	b.frame = frame{block: &f.Body, cache: &loopCache{}, depth: depth, variant: v}
	b.State, b.At = entry.clone(), f.At
	body()
	b.State, b.frame, b.At = state, outer, at
}

func (b *Builder) lowerVariant(v *variant, r Routine) {
	v.pass, v.trusted = b.pass, false
	v.f = &ir.Func{Name: r.Name, At: r.At, End: r.End}
	b.function(v.f, v, v.entry, func() {
		r.Body()
		if b.Reachable() {
			b.summarise(v)
			b.Emit(&ir.Return{At: b.At, Values: b.conform(v.exit)})
		}
	})
	if v.exit.State != nil {
		for _, result := range v.exit.variables() {
			v.f.Results = append(v.f.Results, result.T)
		}
	}
}

// summarise widens a variant's exit join point to cover the current state.
func (b *Builder) summarise(v *variant) {
	if v.exit.State != nil && !v.centred && v.exit.Cursor != b.Cursor {
		v.centred, v.exit = true, joinPoint{}
	}
	if v.centred {
		b.recentre()
	}
	switch {
	case v.exit.State == nil:
		v.exit = b.varying(b.State, func(value Value) bool {
			_, local := value.Expr.(*ir.Var)
			return v.entry.isPhi(value) || !local && b.domain.Static(value)
		})
	case !v.exit.covers(b.State):
		v.exit = b.merge(v.exit, b.State, func(t, u types.Type) types.Type {
			if u.Within(t) {
				return t
			}
			return t.Join(u).Coarsen()
		})
	default:
		return
	}
	b.dirty = b.dirty || v.trusted
}

// Entry returns a function that the runtime can call: its parameters are the
// context and the depth. The body starts with nothing known and the registers
// unset, and must leave all that matters in memory.
func (b *Builder) Entry(r Routine) *ir.Func {
	f := &ir.Func{Name: r.Name, At: r.At, End: r.End}
	entry := b.general()
	entry.phis = nil
	b.function(f, nil, entry, r.Body)
	return f
}

// demand asks the callers for one more slot of a hidden stack.
func (b *Builder) demand(stack int) {
	if !b.Stacks[stack].hidden {
		return
	}
	need := &b.variant.needs[stack]
	switch wanted := len(b.variant.entry.Stacks[stack].Top) + 1; {
	case need.short == b.pass: // what follows from the first lack may not be real
	case wanted > b.config.Limit(maxPassed):
		need.slots, need.exposed = 0, true
	default:
		need.slots = max(need.slots, wanted)
	}
	need.short, b.dirty, b.stale = b.pass, true, true
}

// Expose announces a use of a stack's memory other than after Pop or Peek, such
// as asking for its length. Spill does it too.
func (b *Builder) Expose(stack int) {
	b.touch(stack)
	if !b.Stacks[stack].hidden {
		return
	}
	// Paths that lacked a slot disagree on the stack's height, and spill it only for that reason.
	if need := &b.variant.needs[stack]; need.short != b.pass {
		need.exposed = true
	}
	b.Stacks[stack].hidden, b.dirty, b.stale = false, true, true
}

// forgetStaleSummaries drops what was inferred while callees lacked operands.
func (a *analysis) forgetStaleSummaries() {
	if a.stale {
		for _, c := range a.callees {
			c.variants = nil
		}
	}
	a.stale = false
}

// Hidden reports whether a caller may hold slots of a stack. After Pop or Peek
// has found no slot on such a stack, the program will be lowered again.
func (b *Builder) Hidden(stack int) bool { return b.Stacks[stack].hidden }
