package stax

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// In its compact form an instruction is one call of a helper, which all its
// occurrences share, and which does the whole dispatch on the machine's stacks.
// That is the form without optimisation. It also keeps the Go of a large program
// in proportion to it: only its first blocks, where the loops are, and what folds
// to constants are lowered in full.

// maxNodes is the size of the largest program that is lowered in full, and how
// much of a larger one is.
const maxNodes = 2000

func (c *compiler) isLarge() bool { return c.whole.size > maxNodes }

// grant reports whether a code in a large program is lowered in full.
func (c *compiler) grant(b *code) bool {
	const overhead = 8 // of a loop, in nodes
	if !b.granted && b.size+overhead <= c.spareNodes {
		b.granted, c.spareNodes = true, c.spareNodes-b.size-overhead
	}
	return b.granted
}

// worthExpanding reports whether an instruction of a large program should not take its compact form.
func (c *compiler) worthExpanding(name string) bool {
	if c.Thrifty() {
		return false
	}
	if c.takesRest(name) && c.spareNodes > 0 && c.grant(c.blocks[c.restOfBlock().Expr]) {
		return true
	}
	for _, m := range c.meanings[name] {
		operands := c.held(len(m.kinds))
		fits := operands != nil
		for depth, kinds := range m.kinds {
			fits = fits && c.isCheap(operands[len(operands)-1-depth], kinds)
		}
		if fits && len(m.kinds) > 0 {
			return true
		}
	}
	top := c.held(1)
	return top != nil && top[0].Kinds == block && c.isCheap(top[0], block)
}

// isCheap reports whether an operand is of some kinds, and is a literal or a block that is lowered in full.
func (c *compiler) isCheap(v flow.Value, kinds flow.Kinds) bool {
	_, constant := v.Expr.(ir.Const)
	_, text := c.texts[v.Expr]
	b := c.blocks[v.Expr]
	return v.Kinds.Within(kinds) && (constant || text || b != nil && c.grant(b))
}

// takesRest reports whether an instruction may take the rest of the block here.
func (c *compiler) takesRest(name string) bool {
	top := c.held(1)
	return slices.ContainsFunc(c.meanings[name], func(m *meaning) bool {
		return m.Results == takesRest && (top == nil || top[0].Kinds&m.kinds[0] != 0)
	})
}

func (c *compiler) anyMeaning(name, results string) bool {
	return slices.ContainsFunc(c.meanings[name], func(m *meaning) bool { return m.Results == results })
}

// compactly lowers an instruction in its compact form.
func (c *compiler) compactly(name string) {
	c.here.mayPass = true
	c.blocksBecomeValues()
	args, mayTakeRest := []ir.Expr{c.machine, c.pos()}, c.takesRest(name)
	if mayTakeRest {
		args = append(args, c.restOfBlock().Expr)
	} else if c.anyMeaning(name, takesRest) {
		args = append(args, ir.Zero(blockType))
	}
	call := ir.Invoke(c.helper(name), args...)
	if !mayTakeRest && !c.anyMeaning(name, flows) {
		c.outside(func() { c.Do(call) })
		return
	}
	if c.flowing(call, name); mayTakeRest {
		c.chain()
	}
}

// chain lowers the rest of the block as a call of its entry. Lowering it here as
// well would take quadratic time, if many instructions may take it.
func (c *compiler) chain() {
	if rest := c.blocks[c.restOfBlock().Expr]; len(rest.nodes) > 0 {
		depth := ir.Binary(c.Deeper(), token.SUB, ir.IntOf(ir.Int32, 1))
		c.flowing(ir.Invoke(c.entry(rest), c.Process, c.machine, depth), "")
		c.here.fused = len(c.here.rest)
	}
}

// helper returns the function for an instruction's compact form. It takes the
// machine, the position and, if the instruction may need it, the rest of the block.
func (c *compiler) helper(name string) *ir.Func {
	if f := c.helpers[name]; f != nil {
		return f
	}
	params := []*ir.Var{c.machine, {Name: "at", T: c.Pos().Type()}}
	in := &instruction{Node: &syntax.Node{Text: name}, note: &ir.Note{}}
	if c.anyMeaning(name, takesRest) {
		params = append(params, &ir.Var{Name: "rest", T: blockType})
		in.restBlock = params[2]
	}
	f := c.onMachineFunction(flow.Routine{Name: "op", At: c.At, End: c.here.End}, in.restBlock != nil || c.anyMeaning(name, flows), func() {
		c.set(c.Process, ir.Field(ir.Pure, ir.Process, c.machine, "Process"))
		c.here, c.position, c.compact = in, params[1], true
		c.dispatch(name)
	})
	f.Params, c.helpers[name] = params, f
	return f
}
