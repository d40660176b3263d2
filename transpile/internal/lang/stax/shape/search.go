package shape

import (
	"cmp"
	"slices"

	"github.com/q7go/q7go/transpile/internal/lang"
)

const (
	maxVersions = 4
	// maxVersionsSize bounds the size of the speculative versions, before the passes, if there are several.
	maxVersionsSize lang.Threshold = 8000
	// maxExplored is the size of the largest program, in nodes, for which all usual shapes are tried.
	maxExplored lang.Threshold = 300
	// A version is oddityOdds times less likely for each step of oddity. It is not kept if it
	// is more than remoteOdds times less likely than the best.
	oddityOdds, remoteOdds = 4, 15
)

// A Search chooses the shapes that a program is compiled for.
type Search struct {
	Options lang.Options
	Nodes   int // the size of the program
	// Lower returns the version for a shape, or nil if that takes too much work.
	Lower func(*Shape) *Version
}

// Only returns the version for as few of a shape's values as the program needs, if that is usable.
func (s Search) Only(shape Shape) []*Version {
	c := &candidate{shape: shape}
	for !c.finished() {
		s.advance(c)
	}
	if !c.version.Usable() {
		return nil
	}
	return []*Version{c.version}
}

// Likeliest returns the versions for the best few shapes, in their order, which has the narrower
// first. Shapes for which the program must fail are dropped. The rest are ranked by how
// common they are, and by how usual the meanings are that they select. The search is
// best-first, so nothing is lowered that is too unlikely to be kept.
func (s Search) Likeliest(shapes []Shape) (versions []*Version) {
	if s.Nodes > s.Options.Limit(maxExplored) {
		shapes = shapes[:min(len(shapes), maxVersions)]
	}
	var open, kept []*candidate
	for i, shape := range shapes {
		open = append(open, &candidate{shape: shape, order: i})
	}
	size, maxSize := 0, s.Options.Limit(maxVersionsSize)
	for len(open) > 0 && len(kept) < maxVersions {
		best := slices.MaxFunc(open, func(a, b *candidate) int { return cmp.Compare(a.likelihood(), b.likelihood()) })
		if len(kept) > 0 {
			tooLarge := size+size/len(kept) > maxSize // another would be about as large as those before it
			if s.Options.Notes || tooLarge || best.likelihood()*remoteOdds < kept[0].likelihood() {
				break
			}
		}
		if !best.finished() {
			s.advance(best)
			continue
		}
		open = slices.DeleteFunc(open, func(c *candidate) bool { return c == best })
		v := best.version
		covers := func(c *candidate) bool { return c.version.Shape.holds(v) }
		if !v.Usable() || v.Fails || slices.ContainsFunc(kept, covers) {
			continue
		}
		size += v.size()
		if len(kept) == 0 || size <= maxSize {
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
	shape   Shape
	order   int      // among the usual shapes
	count   int      // of values to try; one more than the shape has stands for any number
	version *Version // once one is found
}

func (c *candidate) anyNumber() int { return len(c.shape.Values) + 1 }

func (c *candidate) finished() bool {
	return c.version != nil || c.count > c.anyNumber() || c.count == c.anyNumber() && c.shape.Rest == ""
}

// current returns the shape to try, or the one that was found.
func (c *candidate) current() *Shape {
	s := c.shape
	if c.count < c.anyNumber() {
		s.Values, s.Rest = s.Values[:c.count], ""
	} else {
		s.Values = nil
	}
	return &s
}

// likelihood never grows as the candidate advances.
func (c *candidate) likelihood() float64 {
	s, steps := c.current(), 0
	if c.version != nil {
		for _, oddity := range c.version.oddities {
			steps += int(oddity)
		}
	}
	if !s.areLines() { // one value is by far the commonest
		steps += s.extraValues()
	}
	for range steps {
		s.likelihood /= oddityOdds
	}
	return s.likelihood
}

// advance lowers the program for the candidate's current shape, and moves on unless that suffices.
func (s Search) advance(c *candidate) {
	v, last := s.Lower(c.current()), c.count == c.anyNumber()
	switch {
	case !last && (v == nil || c.shape.Rest != "" && (v.Drains || v.Gathers && c.shape.areLines())):
		c.count = c.anyNumber()
	case v != nil && (last || !v.Starved && (c.count > 0 || !v.Touched)):
		c.version = v
	default:
		c.count++
	}
}
