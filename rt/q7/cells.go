package q7

import "github.com/q7go/q7go/rt"

// cells stores values as two columns. The second reaches only as far as values
// other than INTs have, so integers take one word each and cost the garbage
// collector nothing.
type cells struct {
	words []int64
	refs  []*object
}

func (c *cells) get(i int) (v Value) {
	if uint(i) < uint(len(c.refs)) {
		v.ref = c.refs[i]
	}
	v.n = c.words[i]
	return v
}

// set stores v at i, which words must reach.
func (c *cells) set(p *rt.Process, i int, v Value, at rt.Pos) {
	if i >= len(c.refs) && v.ref != nil {
		c.refs = rt.Grow(p, c.refs, i+1-len(c.refs), at)
		c.refs = c.refs[:cap(c.refs)]
	}
	c.words[i] = v.n
	if i < len(c.refs) {
		c.refs[i] = v.ref
	}
}
