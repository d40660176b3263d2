package lower

import (
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/shape"
	"github.com/q7go/q7go/transpile/internal/parallel"
)

const (
	// The steps of lowering that all speculative versions may take together.
	speculationBudget, speculationPerNode lang.Threshold = 40_000, 50
	// previewSteps is how much of the general version is lowered to guess at its premise.
	previewSteps lang.Threshold = 250
)

// A premise is all that speculation needs to know of the general version.
type premise struct {
	loops    bool
	firstUse rt.Pos // the node of the main code that needs the input first, or -1
}

func premiseOf(general shape.Evidence) premise {
	if !general.Touched {
		return premise{general.Loops, -1}
	}
	return premise{general.Loops, general.FirstUse}
}

// lowerVersions returns the versions to try first, and the general one.
//
// Speculation rests on the general version, but what it needs nearly always shows in that
// version's first steps. So those are lowered first, and then both go on side by side.
// If the guess proves wrong, speculation starts over, so the result never depends on it.
func (u *unit) lowerVersions(sample *shape.Shape) (speculative []*shape.Version, general *shape.Version) {
	if u.options.NoOpt || u.isLarge() {
		return nil, u.lowerGeneral()
	}
	preview, steps := u.newCompiler(false, nil), u.options.Limit(previewSteps)
	general = preview.version(flow.TryBuild(u.config(), &steps, preview.main))
	guess := premiseOf(preview.Evidence)
	if general != nil { // a short program ends within the preview
		return u.speculate(guess, sample), general
	}
	parallel.Do(
		func() { speculative = u.speculate(guess, sample) },
		func() { general = u.lowerGeneral() },
	)
	actual := premiseOf(general.Evidence)
	if actual != guess {
		speculative = u.speculate(actual, sample)
	}
	return speculative, general
}

// speculate returns the versions to try before the general one.
func (u *unit) speculate(p premise, sample *shape.Shape) []*shape.Version {
	if !p.loops {
		return nil
	}
	s := &speculation{
		unit:    *u,
		budget:  u.options.Limit(speculationBudget) + u.options.Limit(speculationPerNode)*u.whole.size,
		lowered: map[shapeKey]*shape.Version{},
	}
	if p.firstUse < 0 {
		v := s.lower(nil)
		if !v.Usable() {
			return nil
		}
		return []*shape.Version{v}
	}
	restarts := len(u.program.Targets) > 0 && !u.program.Goto
	for !restarts && u.program.Main[s.guardAt].At < p.firstUse {
		s.guardAt++
	}
	search := shape.Search{Options: u.options, Nodes: u.whole.size, Lower: s.lowerOnce}
	if sample != nil {
		return search.Only(*sample)
	}
	return search.Likeliest(shape.Usual(u.program))
}

// A speculation lowers the speculative versions for one premise, in its own copy of the unit.
type speculation struct {
	unit
	budget  int // the steps that are left
	lowered map[shapeKey]*shape.Version
}

// lower returns the version for a shape, or nil if it takes too much work.
func (s *speculation) lower(input *shape.Shape) *shape.Version {
	c := s.newCompiler(true, input)
	return c.version(flow.TryBuild(s.config(), &s.budget, c.main))
}

// A shapeKey is as much of a shape as the guard reads for this program.
type shapeKey struct {
	values, rest, x        string
	anyNumber, unevaluated bool
}

// lowerOnce is lower, with one lowering for all the shapes that the program cannot tell
// apart, such as those with no values. The search keeps at most one of them.
func (s *speculation) lowerOnce(input *shape.Shape) *shape.Version {
	key := shapeKey{
		values: strings.Join(input.Values, " "), rest: input.Rest,
		anyNumber: input.Values == nil, unevaluated: input.Unevaluated && s.program.Lines,
	}
	if s.whole.usesX {
		key.x = input.X
	}
	if s.lowered[key] == nil {
		s.lowered[key] = s.lower(input)
		return s.lowered[key]
	}
	v := *s.lowered[key]
	v.Shape = input
	return &v
}
