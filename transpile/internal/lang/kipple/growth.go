package kipple

import (
	"math"
	"slices"

	"github.com/q7go/q7go/rt/kipple/syntax"
)

// A program that pushes without end must meet the memory limit, so the values
// of such a stack have to be stored although nothing reads them. This file
// finds the loops that may not end, and the stacks that they may grow.

// A growth bounds what some code does to a stack: from d values it leaves at most max(d+net, floor).
type growth struct{ net, floor float64 }

var (
	popped    = growth{net: -1}
	emptied   = growth{net: math.Inf(-1)}
	unbounded = growth{math.Inf(1), math.Inf(1)}
)

func pushed(count int) growth { return growth{float64(count), float64(count)} }

// then appends later code to g.
func (g *growth) then(later growth) {
	switch {
	case later.net == emptied.net:
		*g = later
	case g.net == emptied.net:
		g.floor = max(g.floor+later.net, later.floor)
	default:
		*g = growth{g.net + later.net, max(g.floor+later.net, later.floor)}
	}
}

// findGrowth returns what the nodes do to each stack, and marks the runaway stacks of their loops.
func findGrowth(nodes []node) (all [syntax.Stacks]growth) {
	for i := range nodes {
		switch n := &nodes[i]; n.kind {
		case test:
		case wipe:
			all[n.stack] = emptied
		case text:
			all[n.stack].then(pushed(len(n.bytes)))
		case pour:
			all[n.stack].then(unbounded)
			all[n.from] = emptied
		case branch:
			taken, skipped := findGrowth(n.body), findGrowth(n.otherwise)
			if skipped[n.stack].net != emptied.net {
				skipped[n.stack] = growth{emptied.net, max(skipped[n.stack].net, skipped[n.stack].floor)}
			}
			for s := range n.touched.all() {
				all[s].then(growth{max(taken[s].net, skipped[s].net), max(taken[s].floor, skipped[s].floor)})
			}
		case loop:
			iteration := findGrowth(n.body)
			ends := iteration[n.stack].net < 0 && iteration[n.stack].floor == 0 || n.counts()
			for s := range n.touched.all() {
				if iteration[s].net <= 0 {
					all[s].then(growth{0, iteration[s].floor})
					continue
				}
				all[s].then(unbounded)
				if !ends {
					n.runaway |= setOf(s)
				}
			}
			all[n.stack] = emptied
		default:
			if n.pops {
				all[n.from].then(popped)
			}
			if n.spells() {
				all[n.stack].then(pushed(len("-2147483648")))
			} else {
				all[n.stack].then(pushed(1))
			}
		}
	}
	return all
}

// A count is a value that may be the top of a loop's stack at the start of the iteration, plus a step.
type count struct {
	step    int32
	counter bool // otherwise nothing is known of it
	tested  bool // ? has seen it
}

// A counting follows counts through one iteration. It holds the top values of each stack.
type counting [syntax.Stacks][]count

// counts reports whether each iteration of a loop adds the same odd number to the
// top of its stack and tests the sum. Since values wrap, that must reach 0.
func (n *node) counts() bool {
	var c counting
	c[n.stack] = []count{{counter: true}}
	c.follow(n.body, n.stack)
	last := c.top(n.stack)
	return last.counter && last.tested && last.step%2 != 0
}

func (c *counting) top(s syntax.Stack) count {
	if len(c[s]) == 0 {
		return count{}
	}
	return c[s][len(c[s])-1]
}

func (c *counting) follow(nodes []node, own syntax.Stack) {
	for i := range nodes {
		switch n := &nodes[i]; {
		case n.control != nil:
			c.skip(n, own)
		case n.kind == test:
			v := c.top(n.stack)
			v.tested = true
			c[n.stack] = []count{v}
		case n.kind == push || n.kind == add || n.kind == subtract:
			v := c.result(n)
			c[n.stack] = append(c[n.stack], v)
		default:
			c.forget(n.touches())
		}
	}
}

func (c *counting) result(n *node) count {
	left := c.top(n.stack)
	var right count
	if n.pops {
		right = c.top(n.from)
		c[n.from] = c[n.from][:max(len(c[n.from])-1, 0)]
	}
	switch {
	case n.spells():
	case n.kind == push:
		return count{step: right.step, counter: right.counter}
	case n.pops:
	case n.kind == add:
		return count{step: left.step + n.number, counter: left.counter}
	default:
		return count{step: left.step - n.number, counter: left.counter}
	}
	return count{}
}

// skip passes an inner loop or branch. The counter survives if no way through changes it.
func (c *counting) skip(n *node, own syntax.Stack) {
	top := c[own][max(len(c[own])-1, 0):]
	kept := func(body []node) bool {
		var inner counting
		inner[own] = slices.Clone(top)
		inner.follow(body, own)
		return slices.Equal(inner[own], top)
	}
	if n.touched.has(own) && n.stack != own && kept(n.body) && kept(n.otherwise) {
		c.forget(n.touched)
		c[own] = top
		return
	}
	c.forget(n.touched)
}

func (c *counting) forget(stacks stackSet) {
	for s := range stacks.all() {
		c[s] = nil
	}
}
