package opt

import (
	"cmp"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// Go inlines next to nothing into a function of more than 5,000 nodes. Code
// that runs often needs inlining, and so is cut smaller than that. But inlining
// can make Go twenty times slower to compile, so the rest is cut larger.
const (
	hotSize  lang.Threshold = 2400
	coldSize lang.Threshold = 7000
	// hotAllowance is how much of a program's long functions may count as hot.
	hotAllowance lang.Threshold = 24_000
	// maxNesting keeps well within the 1,000 scopes that go vet can parse.
	maxNesting lang.Threshold = 100
	// callSize is the size of the call that replaces a part.
	callSize = 24
)

// A planner marks the parts of a program's functions.
type planner struct {
	hotSize, coldSize, hotAllowance, maxNesting int

	spare int // what is left of the allowance
}

func newPlanner(options lang.Options) *planner {
	// A part must have room for a few calls, or cutting would never end.
	const leastSize = 3 * callSize
	return &planner{
		hotSize:      max(options.Limit(hotSize), leastSize),
		coldSize:     max(options.Limit(coldSize), leastSize),
		hotAllowance: options.Limit(hotAllowance),
		maxNesting:   options.Limit(maxNesting),
		spare:        options.Limit(hotAllowance),
	}
}

// newPart marks statements as a part. It starts with an empty group, after
// which liveness shows what the part takes in.
func newPart(body ...ir.Stmt) *ir.Group {
	return &ir.Group{Body: append(ir.Block{&ir.Group{}}, body...)}
}

// planParts marks the parts of a function of some size. One that is called may
// be hot as a whole; otherwise its deepest loops are, while spare lasts.
func (p *planner) planParts(f *ir.Func, called bool, size int) {
	if called && size <= p.spare {
		p.spare -= size
		f.Body, _ = cut(f.Body, p.hotSize)
		return
	}
	loops, _, _ := p.findLoops(f.Body, 0)
	slices.SortStableFunc(loops, func(a, b hotLoop) int { return cmp.Compare(b.depth, a.depth) })
	for _, l := range loops {
		if l.size <= p.spare {
			p.spare -= l.size
			body, _ := cut(ir.Block{*l.place}, p.hotSize)
			*l.place = newPart(body...)
		}
	}
	f.Body, _ = cut(f.Body, p.coldSize)
}

// nesting returns how deep the blocks within b nest.
func nesting(b ir.Block) (height int) {
	for _, s := range b {
		for inner := range ir.Blocks(s) {
			height = max(height, 1+nesting(*inner))
		}
	}
	return height
}

// cutNesting marks a part at every level where blocks have nested too deep.
func (p *planner) cutNesting(b ir.Block, depth int) ir.Block {
	for _, s := range b {
		within := depth + 1
		if _, isPart := s.(*ir.Group); isPart {
			within = 0
		}
		for inner := range ir.Blocks(s) {
			*inner = p.cutNesting(*inner, within)
		}
	}
	if depth > 0 && depth%p.maxNesting == 0 && nesting(b) > 0 {
		return ir.Block{newPart(b...)}
	}
	return b
}

// A hotLoop is a loop that could be made a part.
type hotLoop struct {
	place *ir.Stmt
	size  int
	depth int // of the innermost loop in it
}

// findLoops returns the largest loops of b that fit the allowance, b's size,
// and the depth of its innermost loop. depth loops enclose b.
func (p *planner) findLoops(b ir.Block, depth int) (loops []hotLoop, size, deepest int) {
	deepest = depth
	for i, s := range b {
		loop, isLoop := s.(*ir.Loop)
		repeats := isLoop && !isBlock(loop)
		own, before := hotLoop{&b[i], ir.OwnSize(s), depth}, len(loops)
		if repeats {
			own.depth++
		}
		within := own.depth
		for inner := range ir.Blocks(s) {
			found, n, d := p.findLoops(*inner, within)
			loops, own.size, own.depth = append(loops, found...), own.size+n, max(own.depth, d)
		}
		if repeats && own.size <= p.hotAllowance/2 {
			loops = append(loops[:before], own)
		}
		size, deepest = size+own.size, max(deepest, own.depth)
	}
	return loops, size, deepest
}

// isBlock reports whether a loop never goes round.
func isBlock(loop *ir.Loop) bool {
	return loop.Body.Ends() && !loop.Body.Has(ir.Jump{Loop: loop, Continue: true})
}

// cut marks runs of b as parts, inner blocks first, until what is left is within the limit.
func cut(b ir.Block, limit int) (rest ir.Block, size int) {
	sizes := make([]int, len(b))
	for i, s := range b {
		if _, isPart := s.(*ir.Group); isPart {
			sizes[i], size = callSize, size+callSize
			continue
		}
		sizes[i] = ir.OwnSize(s)
		for inner := range ir.Blocks(s) {
			var n int
			*inner, n = cut(*inner, limit)
			sizes[i] += n
		}
		size += sizes[i]
	}
	for size > limit {
		var parts ir.Block
		var part *ir.Group
		for i, s := range b {
			size += sizes[i]
			if size > limit {
				part, size = newPart(), sizes[i]
				parts = append(parts, part)
			}
			part.Body = append(part.Body, s)
		}
		b, sizes, size = parts, slices.Repeat([]int{callSize}, len(parts)), callSize*len(parts)
	}
	return b, size
}
