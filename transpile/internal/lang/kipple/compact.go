package kipple

import (
	"slices"

	"github.com/q7go/q7go/rt/kipple/syntax"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// Go takes up to a few milliseconds to build an operator on locals, and some
// fifty times less for a plain call. So a large program keeps its stacks in one
// place and makes a call for each operator. Only its deepest loops, and its long
// runs of constants, take the stacks into locals.

const (
	// loopBudget is how many nodes in loops are lowered on locals.
	loopBudget = 4000
	// straightBudget is how many nodes may stand outside all loops in a program that is not large.
	straightBudget = 300
	// dataRun is the shortest run of constant pushes that a large program turns into data.
	dataRun = 16
)

// A candidate is a loop that may be lowered on locals.
type candidate struct {
	*control
	depth  int
	weight int // of its nodes outside inner loops
	outer  *candidate
	barred bool // an inner loop did not fit
}

// chooseLocalLoops marks the loops that fit the budget, the deepest first, and
// reports whether the program is large.
func chooseLocalLoops(tree []node, budget int) (large bool) {
	var loops []*candidate
	var weigh func(nodes []node, in *candidate)
	weigh = func(nodes []node, in *candidate) {
		for len(nodes) > 0 {
			n := &nodes[0]
			nodes = nodes[max(constantsAhead(nodes), 1):]
			in.weight++
			switch n.kind {
			case loop:
				inner := &candidate{control: n.control, depth: in.depth + 1, weight: n.touched.size(), outer: in}
				loops = append(loops, inner)
				weigh(n.body, inner)
			case branch:
				weigh(n.body, in)
				weigh(n.otherwise, in)
			}
		}
	}
	var top candidate
	weigh(tree, &top)

	slices.SortStableFunc(loops, func(a, b *candidate) int { return b.depth - a.depth })
	for _, c := range loops {
		if c.local = !c.barred && c.weight <= budget; c.local {
			budget -= c.weight
		} else {
			c.outer.barred = true
		}
	}
	return top.barred || top.weight > straightBudget
}

// constantsAhead counts the pushes of constants onto one stack with which the nodes start.
func constantsAhead(nodes []node) int {
	for i := range nodes {
		if n := &nodes[i]; n.stack != nodes[0].stack || n.kind != text && (n.kind != push || n.pops) {
			return i
		}
	}
	return len(nodes)
}

// A compactor lowers a large program.
type compactor struct {
	*lowerer
	shared *ir.Var // the *kipple.Stacks
}

// compact lowers the tree of a large program, and leaves stack o in its local.
func (l *lowerer) compact(tree []node) {
	c := compactor{l, &ir.Var{Name: "stacks", T: ir.Named(runtimePath, "Stacks").Pointer()}}
	c.emit(ir.Set(0, c.shared, runtimeCall(ir.Writes, c.shared.T, "NewStacks", c.process)))
	c.release(setOf(syntax.Input))
	c.calls(tree)
	c.acquire(setOf(syntax.Output))
}

func (c compactor) calls(nodes []node) {
	for len(nodes) > 0 {
		n, count := &nodes[0], constantsAhead(nodes)
		c.at = n.at
		if count < dataRun || !c.rules.has(constantRuns) {
			count = 1
		}
		switch {
		case count > 1, n.kind == loop && n.local:
			c.acquire(n.touches())
			c.block(nodes[:count])
			c.release(n.touches())
		case n.kind == loop:
			c.emit(&ir.Loop{At: n.at, Cond: c.method(ir.Bool, "Filled", n.stack), Body: c.nested(n.body)})
		case n.kind == branch:
			c.emit(&ir.If{At: n.at, Cond: c.method(ir.Bool, "Filled", n.stack), Then: c.nested(n.body), Else: c.nested(n.otherwise)})
		default:
			c.do(c.call(n))
		}
		nodes = nodes[count:]
	}
}

func (c compactor) nested(nodes []node) (inner ir.Block) {
	outer := c.code
	c.code = nil
	c.calls(nodes)
	inner, c.code = c.code, outer
	return inner
}

// call returns the call that does the work of a node that has no body.
func (c compactor) call(n *node) ir.Expr {
	var none ir.Type
	switch at := ir.PosOf(n.at); n.kind {
	case test:
		return c.method(none, "Test", n.stack)
	case wipe:
		return c.method(none, "Clear", n.stack)
	case text:
		return c.method(none, "PushBytes", n.stack, ir.StringOf(n.bytes), at)
	case pour:
		return c.method(none, "Pour", n.stack, character(n.from.String()[0]), at)
	default:
		operator := character([...]byte{push: '<', add: '+', subtract: '-'}[n.kind])
		if n.pops {
			return c.method(none, "Take", n.stack, operator, character(n.from.String()[0]), at)
		}
		return c.method(none, "Apply", n.stack, operator, constant(n.number), at)
	}
}

// acquire takes stacks into their locals.
func (c compactor) acquire(stacks stackSet) {
	for name := range stacks.all() {
		s := &c.stacks[name]
		c.emit(ir.Set(c.at, s.slice, c.method(s.slice.T, "Get", name)))
		s.memory = stored
	}
}

// release gives them back.
func (c compactor) release(stacks stackSet) {
	for name := range stacks.all() {
		s := &c.stacks[name]
		c.store(s)
		c.do(c.method(ir.Type{}, "Set", name, s.slice))
	}
}

func (c compactor) method(result ir.Type, name string, s syntax.Stack, args ...ir.Expr) ir.Expr {
	return ir.Method(ir.Writes, result, c.shared, name, append([]ir.Expr{character(s.String()[0])}, args...)...)
}

func character(c byte) ir.Expr { return ir.IntOf(ir.Byte, int64(c)) }
