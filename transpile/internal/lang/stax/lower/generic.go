package lower

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
)

// In its generic form an instruction is one call of a helper, which all its
// occurrences share, and which does the whole dispatch on the machine's stacks.
// That is the form without optimisation, and of a program that takes too much work.

// takesRest reports whether an instruction may take the rest of the block here.
func (c *compiler) takesRest(name string) bool {
	top := c.held(1)
	return slices.ContainsFunc(meaning.Named(name), func(m *meaning.Meaning) bool {
		return m.Results == meaning.TakesRest && (top == nil || top[0].Kinds&m.Kinds[0] != 0)
	})
}

// generically lowers an instruction in its generic form.
func (c *compiler) generically(name string) {
	c.here.mayPass = true
	c.BlocksBecomeValues()
	args, mayTakeRest := []ir.Expr{c.Machine, c.Here()}, c.takesRest(name)
	if mayTakeRest {
		args = append(args, c.restOfBlock().Expr)
	} else if meaning.SomeGives(name, meaning.TakesRest) {
		args = append(args, ir.Zero(abi.BlockType))
	}
	call := ir.Invoke(c.helper(c.here.Node), args...)
	if !mayTakeRest && !meaning.SomeGives(name, meaning.Flows) {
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
		c.flowing(ir.Invoke(c.entry(rest), c.Process, c.Machine, depth), "")
		c.here.restIsDone = true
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
	params := []*ir.Var{c.Machine, {Name: "at", T: c.Pos().Type()}}
	in := &instruction{Node: n, note: &ir.Note{}}
	if c.isLarge() || meaning.SomeGives(n.Text, meaning.TakesRest) {
		params = append(params, &ir.Var{Name: "rest", T: abi.BlockType})
		in.restBlock = params[2]
	}
	returnsFlow := in.restBlock != nil || meaning.SomeGives(n.Text, meaning.Flows)
	f := c.onMachineFunction(flow.Routine{Name: "op", At: n.At, End: n.End}, returnsFlow, func() {
		c.Set(c.Process, abi.Process.Call(c.Machine))
		c.here, c.Position, c.generic = in, params[1], true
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
