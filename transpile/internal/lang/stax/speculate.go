package stax

import (
	"cmp"
	"slices"

	"github.com/q7go/q7go/transpile/internal/lang"
)

// With a sample, the one speculative version is for the sample's shape. Without one, the
// usual shapes are tried; those for which the program must fail are dropped, and the rest
// are ranked by how common they are and how much sense the program makes for them.

const (
	maxVersions = 4
	// The steps of lowering that all speculative versions may take together.
	speculationBudget, speculationPerNode lang.Threshold = 40_000, 50
	// maxVersionsSize bounds the size of the speculative versions, before the passes, if there are several.
	maxVersionsSize lang.Threshold = 8000
	// maxInputs is the most values that a usual shape names one by one.
	maxInputs = 3
	// maxExplored is the size of the largest program, in nodes, for which all usual shapes are tried.
	maxExplored lang.Threshold = 300
	// A version is oddityOdds times less likely for each oddity, and is not kept if it is
	// more than remoteOdds times less likely than the best.
	oddityOdds, remoteOdds = 4, 30
)

// speculate returns the versions to try before the general one.
func (u *unit) speculate(general *version, sample *shape) []*version {
	switch {
	case u.options.NoOpt || u.isLarge() || !general.loops:
		return nil
	case !general.touched || general.firstUse < 0:
		return usable(u.lower(true, nil))
	}
	for (len(u.program.Targets) == 0 || u.program.Goto) && u.program.Main[u.guardAt].At < general.firstUse {
		u.guardAt++
	}
	if sample != nil {
		c := &candidate{shape: *sample}
		for !c.finished() {
			u.advance(c)
		}
		return usable(c.version)
	}
	shapes := usualShapes(u.program)
	if u.whole.size > u.options.Limit(maxExplored) {
		shapes = shapes[:min(len(shapes), maxVersions)]
	}
	return u.likeliest(shapes)
}

func usable(v *version) []*version {
	if v == nil || !v.loops || v.shows || v.starved && v.shape != nil {
		return nil
	}
	return []*version{v}
}

// likeliest returns the versions for the best few shapes, in their order, which has the narrower
// first. The search is best-first, so nothing is lowered that is too unlikely to be kept.
func (u *unit) likeliest(shapes []shape) (versions []*version) {
	var open, kept []*candidate
	for i, s := range shapes {
		open = append(open, &candidate{shape: s, order: i})
	}
	for size := 0; len(open) > 0 && len(kept) < maxVersions; {
		best := slices.MaxFunc(open, func(a, b *candidate) int { return cmp.Compare(a.likelihood(), b.likelihood()) })
		// Another version would be about as large as those before it.
		if n := len(kept); n > 0 && (u.options.Notes || size+size/n > u.options.Limit(maxVersionsSize) || best.likelihood()*remoteOdds < kept[0].likelihood()) {
			break
		}
		if !best.finished() {
			u.advance(best)
			continue
		}
		open = slices.DeleteFunc(open, func(c *candidate) bool { return c == best })
		v := best.version
		if usable(v) == nil || v.fails || slices.ContainsFunc(kept, func(c *candidate) bool { return c.version.shape.holds(v) }) {
			continue
		}
		if size += v.size(); len(kept) == 0 || size <= u.options.Limit(maxVersionsSize) {
			kept = append(kept, best)
		}
	}
	slices.SortFunc(kept, func(a, b *candidate) int { return cmp.Compare(a.order, b.order) })
	for _, c := range kept {
		versions = append(versions, c.version)
	}
	return versions
}

// A candidate is the search for as few of a shape's values as the program needs, or else for any number of them.
type candidate struct {
	shape   shape
	order   int      // among the usual shapes
	count   int      // of values to try; one more than the shape has stands for any number
	version *version // once one is found
}

func (c *candidate) anyNumber() int { return len(c.shape.values) + 1 }

func (c *candidate) finished() bool {
	return c.version != nil || c.count > c.anyNumber() || c.count == c.anyNumber() && c.shape.rest == ""
}

// current returns the shape to try, or the one that was found.
func (c *candidate) current() *shape {
	s := c.shape
	if c.count < c.anyNumber() {
		s.values, s.rest = s.values[:c.count], ""
	} else {
		s.values = nil
	}
	return &s
}

// likelihood never grows as the candidate advances.
func (c *candidate) likelihood() float64 {
	s, oddities := c.current(), 0
	if c.version != nil {
		oddities = len(c.version.oddities)
	}
	if !s.areLines() { // one value is by far the commonest
		oddities += s.extraValues()
	}
	for range oddities {
		s.likelihood /= oddityOdds
	}
	return s.likelihood
}

// advance lowers the program for the candidate's current shape, and moves on unless that suffices.
func (u *unit) advance(c *candidate) {
	v, last := u.lower(true, c.current()), c.count == c.anyNumber()
	switch {
	case !last && (v == nil || c.shape.rest != "" && (v.drains || v.gathers && c.shape.areLines())):
		c.count = c.anyNumber()
	case v != nil && (last || !v.starved && (c.count > 0 || !v.touched)):
		c.version = v
	default:
		c.count++
	}
}
