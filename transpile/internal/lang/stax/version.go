package stax

import (
	"cmp"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// Nothing is known of the input: not its kinds, nor how many values it has. So a
// program with loops is lowered several times. Each speculative version is for
// one shape of input, and assumes what is likely; the general version assumes
// nothing. The executable tries them in turn, and starts over with the next when
// an assumption fails, so no result depends on a guess.
//
// With a sample, the shape is the sample's. Without one, the usual shapes are
// tried; those for which the program must fail are dropped, and the rest are
// ranked by how common they are and how much sense the program makes for them.

const (
	maxVersions = 4
	// The steps of lowering that all speculative versions may take together.
	speculationBudget, speculationPerNode = 40_000, 50
	// maxVersionsSize bounds the size of the speculative versions after the first, before the passes.
	maxVersionsSize = 8000
	// maxInputs is the most values that a usual shape names one by one.
	maxInputs = 3
	// maxExplored is the size of the largest program, in nodes, for which all usual shapes are tried.
	maxExplored = 300
)

// A version is one lowering of the whole program.
type version struct {
	*ir.Program
	evidence
	shape *shape // nil if the input is not looked at
	// assumes says that it may give up.
	assumes bool
}

// evidence is what lowering a version shows about its fit.
type evidence struct {
	loops    bool   // something repeats
	touched  bool   // input is needed that the compiler does not hold
	firstUse rt.Pos // the node of the main code that needs it first, or -1
	current  rt.Pos // the node of the main code that is being lowered, or -1 after the last

	starved  bool // some instruction is sure to find no operand
	fails    bool // some instruction is sure to have the wrong operands
	gathers  bool // L or |D is reached
	drains   bool // that is while some input is unread, or input goes to memory
	shows    bool // a user could tell that the program has started over
	readsX   bool // the first value of x is needed
	oddities []rt.Pos
}

// odd records an instruction that makes little sense for the shape, or loses its types.
func (e *evidence) odd(at rt.Pos) {
	if !slices.Contains(e.oddities, at) {
		e.oddities = append(e.oddities, at)
	}
}

// touchInput records that the instruction being lowered may need the input.
func (e *evidence) touchInput() {
	if !e.touched {
		e.touched, e.firstUse = true, e.current
	}
}

func (v *version) likelihood() float64 {
	const oddity = 4 // times less likely
	likelihood, oddities := v.shape.likelihood, len(v.oddities)
	if !v.shape.areLines() { // one value is by far the commonest
		oddities += v.shape.extraValues()
	}
	for range oddities {
		likelihood /= oddity
	}
	return likelihood
}

func (v *version) size() (size int) {
	for _, f := range v.Funcs() {
		size += f.Body.Size()
	}
	return size
}

// speculate returns the versions to try before the general one.
func (u *unit) speculate(general *version, sample *shape) []*version {
	switch {
	case u.options.NoOpt || u.isLarge() || !general.loops:
		return nil
	case !general.touched || general.firstUse < 0:
		return u.usable(u.lower(true, nil))
	}
	for (len(u.program.Targets) == 0 || u.program.Goto) && u.program.Main[u.guardAt].At < general.firstUse {
		u.guardAt++
	}
	if sample != nil {
		return u.usable(u.lowerFor(*sample))
	}
	var fitting []*version
	for i, s := range usualShapes(u.program) {
		if i >= maxVersions && u.whole.size > maxExplored {
			break
		}
		v := u.lowerFor(s)
		if v == nil || v.fails || v.starved || v.shows || !v.loops || slices.ContainsFunc(fitting, func(other *version) bool { return other.shape.holds(v) }) {
			continue
		}
		fitting = append(fitting, v)
	}
	return u.likeliest(fitting)
}

func (*unit) usable(v *version) []*version {
	if v == nil || !v.loops || v.shows || v.starved && v.shape != nil {
		return nil
	}
	return []*version{v}
}

// lowerFor lowers the program for as few of a shape's values as it needs, or else for any number of them.
func (u *unit) lowerFor(s shape) *version {
	for count := range len(s.values) + 1 {
		some := s
		some.values, some.rest = s.values[:count], ""
		v := u.lower(true, &some)
		if v == nil || s.rest != "" && (v.drains || v.gathers && s.areLines()) {
			break
		}
		if !v.starved && (count > 0 || !v.touched) {
			return v
		}
	}
	if s.values = nil; s.rest == "" {
		return nil
	}
	return u.lower(true, &s)
}

// likeliest keeps the best few versions, in their order, which has the narrower shapes first.
func (u *unit) likeliest(versions []*version) []*version {
	const remote = 30 // times less likely than the best
	ranked := slices.SortedStableFunc(slices.Values(versions), func(a, b *version) int { return cmp.Compare(b.likelihood(), a.likelihood()) })
	kept, spent := 0, 0
	for ; kept < min(len(ranked), maxVersions); kept++ {
		spent += ranked[kept].size()
		if kept > 0 && (u.options.Notes || spent > maxVersionsSize || ranked[kept].likelihood()*remote < ranked[0].likelihood()) {
			break
		}
	}
	return slices.DeleteFunc(versions, func(v *version) bool { return !slices.Contains(ranked[:kept], v) })
}

// assemble returns the program that tries each speculative version, and then runs the general one.
func (u *unit) assemble(speculative []*version, general *version) *ir.Program {
	if len(speculative) > 0 && !speculative[0].assumes {
		speculative, general = nil, speculative[0]
	}
	start := ir.Block{ir.Set(0, u.machine, u.newMachine(general.Main.Params[0]))}
	for _, v := range speculative {
		v.Main.Name, v.Main.Params = "speculative", append(v.Main.Params, u.machine)
		if v.Main.Once = true; v.shape != nil {
			v.Main.Name = "on" + v.shape.name
		}
		start = append(start, &ir.Assign{From: []ir.Expr{ir.Method(ir.Writes, nothing, u.machine, "Speculate", v.Main)}})
		noteFallback(general.Program, v.shape)
	}
	if len(speculative) == 0 {
		general.Main.Body = append(start, general.Main.Body...)
		return general.Program
	}
	main := &ir.Func{Name: general.Main.Name, Params: slices.Clone(general.Main.Params)}
	general.Main.Name, general.Main.Params, general.Main.Once = "onAnyInput", append(general.Main.Params, u.machine), true
	main.Body = slices.Concat(start, ir.Block{&ir.Assign{From: []ir.Expr{ir.Invoke(general.Main, main.Params[0], u.machine)}}})
	return &ir.Program{Main: main}
}
