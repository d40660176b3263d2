package lower

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
)

// entry returns the function by which the machine runs a code. [compiler.link] lowers it.
func (c *compiler) entry(b *code) *ir.Func {
	if c.entries[b] == nil {
		c.entries[b] = &ir.Func{}
		c.pending[c.entries[b]] = b
	}
	return c.entries[b]
}

// link completes f and the functions that it reaches. It makes a real block of each known
// one that is still a value in them, and lowers its entry. Only now is it clear which those are.
func (c *compiler) link(f *ir.Func) {
	queue, seen := []*ir.Func{f}, map[*ir.Func]bool{f: true}
	for ; len(queue) > 0; queue = queue[1:] {
		f := queue[0]
		if b := c.pending[f]; b != nil {
			delete(c.pending, f)
			*f = *c.lowerEntry(b)
		}
		c.Complete(f)
		for s := range f.Body.All() {
			for e := range ir.Operands(s) {
				*e = c.withRealBlocks(*e)
			}
		}
		for e := range f.Body.Exprs() {
			callee, _ := e.(*ir.Func)
			if op, ok := e.(*ir.Op); ok {
				callee = op.Func
			}
			if callee != nil && !seen[callee] {
				queue, seen[callee] = append(queue, callee), true
			}
		}
	}
}

// withRealBlocks returns e with a real block for each known one. It copies only the operations that change.
func (c *compiler) withRealBlocks(e ir.Expr) ir.Expr {
	if op, ok := e.(*ir.Op); ok {
		for i, arg := range op.Args {
			replaced := c.withRealBlocks(arg)
			if replaced != arg {
				op = new(*op)
				op.Args = slices.Clone(op.Args)
				op.Args[i] = replaced
			}
		}
		return op
	}
	b := c.blocks[e]
	if b == nil {
		return e
	}
	source := ir.Expr(ir.StringOf(""))
	if b.role == literalRole {
		// A slice of the source, since copies of nested blocks would be quadratic.
		source = ir.Slice(ir.Source, ir.IntOf(ir.Int, int64(b.at)), ir.IntOf(ir.Int, int64(b.end)))
	}
	if len(b.nodes) == 0 {
		return abi.EmptyBlock.Call(source)
	}
	return abi.NewBlock.Call(source, c.entry(b))
}

func (c *compiler) lowerEntry(b *code) *ir.Func {
	return c.onMachineFunction(flow.Routine{Name: "block", At: b.at, End: b.end}, true, func() {
		c.generic = c.Conservative() || c.isLarge() && !c.grant(b)
		c.sequence(b.nodes)
	})
}

// onMachineFunction lowers a function that finds all state in the machine and
// leaves it there. It may return a Flow.
func (c *compiler) onMachineFunction(r flow.Routine, returnsFlow bool, body func()) *ir.Func {
	outer, place, here, writes := c.scope, c.Place, c.here, c.Effects.Writes
	returning := func(result ir.Expr) func() {
		return func() {
			c.Builder.Spill(gen.MainStack)
			c.Builder.Spill(gen.InputStack)
			c.storeRegisters()
			if returnsFlow {
				c.Emit(&ir.Return{At: c.At, Values: []ir.Expr{result}})
			} else {
				c.Emit(&ir.Return{At: c.At})
			}
			c.State = nil
		}
	}
	r.Body = func() {
		c.scope = scope{leave: returning(abi.Left), cancel: returning(abi.Cancelled)}
		c.Place, c.Registers = gen.Place{}, c.unsetRegisters()
		if len(c.program.Targets) > 1 {
			c.gotos = -1
		}
		body()
		if c.Reachable() {
			returning(abi.Next)()
		}
	}
	f := c.Entry(r)
	c.scope, c.Place, c.here, c.Effects.Writes = outer, place, here, writes
	if returnsFlow {
		f.Results = []ir.Type{abi.FlowType}
	}
	return f
}

// flowing lowers a call that may run any code and returns the Flow of an instruction.
func (c *compiler) flowing(call *ir.Op, name string) {
	var result ir.Expr
	c.outside(func() { result = c.Results(call, abi.FlowType)[0] })
	cancels := name == "" || traitsOf([]syntax.Node{{Text: name}}).cancels
	if cancels {
		c.If(ir.Binary(result, token.EQL, abi.Cancelled), c.cancel, nil)
	}
	if name == "" || !cancels {
		c.If(ir.Binary(result, token.EQL, abi.Left), c.leave, nil)
	}
}
