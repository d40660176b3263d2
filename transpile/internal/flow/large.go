package flow

import (
	"cmp"
	"slices"
)

// Go takes a millisecond or more to compile one optimised instruction, so a large
// program cannot all be lowered in full. Each language has a form that is quick
// to build and slower to run, and keeps the full form for the loops that
// [ChooseLoops] picks.

// A Candidate is a loop or a block of a large program, which may be lowered in full.
type Candidate struct {
	Outer *Candidate // the nearest one round it, or nil
	// Cost is its size, without that of the candidates in it.
	Cost int
	// Once says that it does not repeat, although it is written like a loop.
	Once bool
	// Excluded says that it is not lowered in full, and so neither are those round it.
	// The language sets it where it has to, and ChooseLoops for the rest.
	Excluded bool

	depth, loops int // how many candidates it is in, and how many of those and itself repeat
	deepest      int // the most loops of a candidate in it
}

// Outermost reports whether the candidate is chosen, and the one round it is not.
func (c *Candidate) Outermost() bool { return !c.Excluded && (c.Outer == nil || c.Outer.Excluded) }

// ChooseLoops excludes candidates until the costs of the others fit a budget.
// Each must be listed after its Outer.
//
// Code that is in more loops is taken to run more often, and goes first. Among
// equals, one that holds deeper loops goes first, and then the cheaper, which leaves
// the most loops fast. The place in the file decides only when all that is alike.
func ChooseLoops(candidates []*Candidate, budget int) {
	for _, c := range candidates {
		c.depth, c.loops = 0, 0
		if c.Outer != nil {
			c.depth, c.loops = c.Outer.depth+1, c.Outer.loops
		}
		if !c.Once {
			c.loops++
		}
	}
	for _, c := range slices.Backward(candidates) {
		c.deepest = max(c.deepest, c.loops)
		if c.Outer != nil {
			c.Outer.deepest = max(c.Outer.deepest, c.deepest)
		}
	}
	for _, c := range slices.SortedStableFunc(slices.Values(candidates), func(a, b *Candidate) int {
		return cmp.Or(b.loops-a.loops, b.depth-a.depth, b.deepest-a.deepest, a.Cost-b.Cost)
	}) {
		c.Excluded = c.Excluded || c.Cost > budget
		if !c.Excluded {
			budget -= c.Cost
		} else if c.Outer != nil {
			c.Outer.Excluded = true
		}
	}
}
