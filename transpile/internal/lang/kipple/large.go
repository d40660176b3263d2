package kipple

import (
	"github.com/q7go/q7go/rt/kipple/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// A plain call is some fifty times quicker to build than an operator on locals.
// So a large program keeps its stacks in one place and makes a call for each
// operator. Only the loops that [flow.ChooseLoops] picks, and long runs of
// constants, take the stacks into locals.

const (
	// loopBudget is how many nodes in loops are lowered on locals.
	loopBudget lang.Threshold = 4000
	// straightBudget is how many nodes may stand outside all loops in a program that is not large.
	straightBudget lang.Threshold = 300
	// dataRun is the shortest run of constant pushes that a large program turns into data.
	dataRun = 16
)

// chooseLocalLoops gives each loop its candidacy, and reports whether the program is large.
func chooseLocalLoops(tree []node, options lang.Options) (large bool) {
	var loops []*flow.Candidate
	var weigh func(nodes []node, in *flow.Candidate)
	weigh = func(nodes []node, in *flow.Candidate) {
		for len(nodes) > 0 {
			n := &nodes[0]
			nodes = nodes[max(constantsAhead(nodes), 1):]
			in.Cost++
			switch n.kind {
			case loop:
				n.candidate = flow.Candidate{Outer: in, Cost: n.touched.size()}
				loops = append(loops, &n.candidate)
				weigh(n.body, &n.candidate)
			case branch:
				weigh(n.body, in)
				weigh(n.otherwise, in)
			}
		}
	}
	var whole flow.Candidate
	weigh(tree, &whole)
	flow.ChooseLoops(loops, options.Limit(loopBudget))
	return whole.Excluded || whole.Cost > options.Limit(straightBudget)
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

// A callLowerer lowers a large program.
type callLowerer struct {
	*lowerer
	shared *ir.Var // the *kipple.Stacks
}

// large lowers the tree of a large program, and leaves stack o in its local.
func (l *lowerer) large(tree []node) {
	c := callLowerer{l, &ir.Var{Name: "stacks", T: stacksType}}
	c.emit(ir.Set(0, c.shared, rtNewStacks.Call(c.process)))
	c.release(setOf(syntax.Input))
	c.calls(tree)
	c.acquire(setOf(syntax.Output))
}

func (c callLowerer) calls(nodes []node) {
	for len(nodes) > 0 {
		n, count := &nodes[0], constantsAhead(nodes)
		c.at = n.at
		if count < dataRun || !c.rules.has(constantRuns) {
			count = 1
		}
		switch {
		case count > 1, n.kind == loop && !n.candidate.Excluded:
			c.acquire(n.touches())
			c.block(nodes[:count])
			c.release(n.touches())
		case n.kind == loop:
			c.emit(&ir.Loop{At: n.at, Cond: c.method(stacksFilled, n.stack), Body: c.nested(n.body)})
		case n.kind == branch:
			filled := c.method(stacksFilled, n.stack)
			c.emit(&ir.If{At: n.at, Cond: filled, Then: c.nested(n.body), Else: c.nested(n.otherwise)})
		default:
			c.do(c.call(n))
		}
		nodes = nodes[count:]
	}
}

func (c callLowerer) nested(nodes []node) (inner ir.Block) {
	outer := c.code
	c.code = nil
	c.calls(nodes)
	inner, c.code = c.code, outer
	return inner
}

// call returns the call that does the work of a node that has no body.
func (c callLowerer) call(n *node) ir.Expr {
	switch at := ir.PosOf(n.at); n.kind {
	case test:
		return c.method(stacksTest, n.stack)
	case wipe:
		return c.method(stacksClear, n.stack)
	case text:
		return c.method(stacksPushBytes, n.stack, ir.StringOf(n.bytes), at)
	case pour:
		return c.method(stacksPour, n.stack, character(n.from.String()[0]), at)
	default:
		operator := character([...]byte{push: '<', add: '+', subtract: '-'}[n.kind])
		if n.pops {
			return c.method(stacksTake, n.stack, operator, character(n.from.String()[0]), at)
		}
		return c.method(stacksApply, n.stack, operator, constant(n.number), at)
	}
}

// acquire takes stacks into their locals.
func (c callLowerer) acquire(stacks stackSet) {
	for name := range stacks.all() {
		s := &c.stacks[name]
		c.emit(ir.Set(c.at, s.slice, c.method(stacksGet, name)))
		s.memory = stored
	}
}

// release gives them back.
func (c callLowerer) release(stacks stackSet) {
	for name := range stacks.all() {
		s := &c.stacks[name]
		c.store(s)
		c.do(c.method(stacksSet, name, s.slice))
	}
}

func (c callLowerer) method(method *ir.Routine, s syntax.Stack, args ...ir.Expr) ir.Expr {
	return method.Call(append([]ir.Expr{c.shared, character(s.String()[0])}, args...)...)
}

func character(c byte) ir.Expr { return ir.IntOf(ir.Byte, int64(c)) }
