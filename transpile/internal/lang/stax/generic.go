package stax

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// In its generic form an instruction is one call of a helper, which all its
// occurrences share, and which does the whole dispatch on the machine's stacks.
// That is the form without optimisation, and of a program that takes too much work.

// takesRest reports whether an instruction may take the rest of the block here.
func (c *compiler) takesRest(name string) bool {
	top := c.held(1)
	return slices.ContainsFunc(c.meanings[name], func(m *meaning) bool {
		return m.Results == takesRest && (top == nil || top[0].Kinds&m.kinds[0] != 0)
	})
}

func (t *table) anyMeaning(name, results string) bool {
	return slices.ContainsFunc(t.meanings[name], func(m *meaning) bool { return m.Results == results })
}

// generically lowers an instruction in its generic form.
func (c *compiler) generically(name string) {
	c.here.mayPass = true
	c.blocksBecomeValues()
	args, mayTakeRest := []ir.Expr{c.machine, c.pos()}, c.takesRest(name)
	if mayTakeRest {
		args = append(args, c.restOfBlock().Expr)
	} else if c.anyMeaning(name, takesRest) {
		args = append(args, ir.Zero(blockType))
	}
	call := ir.Invoke(c.helper(c.here.Node), args...)
	if !mayTakeRest && !c.anyMeaning(name, flows) {
		c.outside(func() { c.Do(call) })
		return
	}
	c.flowing(call, name)
	c.here.restRuns = mayTakeRest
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

// helper returns the function for an instruction's generic form. It takes the
// machine, the position and the rest of the block, and returns a Flow; but unless
// a thread calls it, it has those two only if the instruction may need them.
func (c *compiler) helper(n *syntax.Node) *ir.Func {
	key := helperKey{n.Kind, n.Text, n.Closed}
	if f := c.helpers[key]; f != nil {
		return f
	}
	params := []*ir.Var{c.machine, {Name: "at", T: c.Pos().Type()}}
	in := &instruction{Node: n, note: &ir.Note{}}
	if c.isLarge() || c.anyMeaning(n.Text, takesRest) {
		params = append(params, &ir.Var{Name: "rest", T: blockType})
		in.restBlock = params[2]
	}
	f := c.onMachineFunction(flow.Routine{Name: "op", At: n.At, End: n.End}, in.restBlock != nil || c.anyMeaning(n.Text, flows), func() {
		c.set(c.Process, ir.Field(ir.Pure, ir.Process, c.machine, "Process"))
		c.here, c.position, c.generic = in, params[1], true
		c.node(n)
	})
	f.Params, c.helpers[key] = params, f
	return f
}

type helperKey struct {
	kind   syntax.Kind
	name   string
	closed bool
}
