package kipple

import "github.com/q7go/q7go/rt/kipple/syntax"

// A demand says, for each stack, how many values from the top the rest of the
// run can depend on. Cutting the stacks down to that changes nothing that the
// program prints; of a stack with no demand, not even its emptiness matters.
type demand [syntax.Stacks]depth

func finalDemand() (d demand) {
	d[syntax.Output] = many
	return d
}

// include raises the demand on some stacks to that in other, and reports whether any rose.
func (d *demand) include(other *demand, stacks stackSet) (rose bool) {
	for s := range stacks.all() {
		if other[s] > d[s] {
			d[s], rose = other[s], true
		}
	}
	return rose
}

// findDemand returns the demand before the nodes, and leaves its findings in them.
func findDemand(nodes []node, d demand) demand {
	for i := len(nodes) - 1; i >= 0; i-- {
		switch n := &nodes[i]; n.kind {
		case loop:
			n.settleDemand(d)
			d.include(n.demand, n.touched)
			d[n.stack] = n.demand[n.stack]
		case branch:
			n.demand = new(d)
			skipped := findDemand(n.otherwise, d)
			skipped[n.stack] = 1 // on this way it is empty
			d = findDemand(n.body, d)
			d.include(&skipped, n.touched)
		default:
			d.step(n)
		}
	}
	return d
}

// settleDemand iterates a loop to its fixed point, resuming from the last one.
func (n *node) settleDemand(after demand) {
	after[n.stack] = 1 // after the loop it is empty
	for s := range n.runaway.all() {
		after[s] = many
	}
	if n.demand == nil {
		n.demand = &demand{}
	}
	for next := after; n.demand.include(&next, n.touched); {
		next = findDemand(n.body, *n.demand)
	}
}

// step turns the demand after a node that has no body into the demand before it.
func (d *demand) step(n *node) {
	n.seen = d[n.stack]
	used := n.seen > 0
	switch n.kind {
	case test: // it reads the top, which is in demand if anything is
	case wipe:
		d[n.stack] = 0
	case text:
		d[n.stack] = n.seen.minus(len(n.bytes))
	case pour:
		d[n.from] = 0
		if used {
			d[n.from] = many
		}
	default:
		d[n.stack] = n.seen.minus(1)
		if n.pops && (used || d[n.from] > 0) {
			d[n.from] = d[n.from].plus(1)
		}
		if n.kind != push && used {
			d[n.stack] = max(d[n.stack], 1)
		}
	}
}
