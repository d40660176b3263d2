package lower

import (
	"slices"
	"sync"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/lang/stax/shape"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The registers.
const (
	regX = iota
	regY
	regItem   // what _ pushes
	regSecond // the second of a pair of items
	regIndex
	regOuter   // the index of the loop around the innermost
	regPrinted // none, unless something is sure to have been printed
)

var registerNames = []string{"x", "y", "item", "second", "index", "outer", "printed"}

// A compiler lowers one version of a program.
type compiler struct {
	*arrays.Emitter
	*unit
	pass

	shape  *shape.Shape
	codes  map[codeKey]*code
	blocks map[ir.Expr]*code // by the atom that stands for each as a value

	// What has been learned of the program, and lasts from pass to pass.
	arities       arities
	severalValues map[rt.Pos]bool // the places where `e` is expected to give more than one value
	pushesAreRead bool            // so none may be left out
}

// A pass is the part of a compiler that starts afresh with each builder.
type pass struct {
	scope
	here    *instruction
	entries map[*code]*ir.Func
	pending map[*ir.Func]*code // the entries that are not lowered yet
	helpers map[helperKey]*ir.Func
	parsed  map[ir.Expr]rt.Pos // the integers that `e` has given, with its position
	threads threads
	guard   inputGuard
	jumps   bool // the machine may run a G

	deadPushes deadPushes
}

// A scope is what depends on the block that is being lowered, and on how it came to run.
type scope struct {
	// leave ends the block, and cancel cancels it.
	leave, cancel func()
	generic       bool    // its instructions take their generic form
	direct        bool    // it is in a function that the machine does not know to be running
	endless       bool    // it is in a loop that may never end
	gotos         int     // how many calls of G are under way, or -1 if that is not known
	nesting       int     // of the inlined blocks that enclose it
	dynamicRests  int     // how many of those are the rest of a block that is lowered twice
	active        []*code // the blocks that are running
}

// An instruction is a node that is being lowered.
type instruction struct {
	*syntax.Node
	rest     []syntax.Node // of its block
	note     *ir.Note
	meanings []*meaning.Meaning // that may apply
	// restBlock stands for the rest in a helper.
	restBlock     ir.Expr
	restIsDynamic bool // whether it takes the rest is decided at run time
	restRuns      bool // the machine may run the rest, by its entry
	restIsDone    bool // the rest has been lowered as a call of that entry
	branched      bool // on the kind of an operand
	mayPass       bool // some path through it is no failure
}

// main lowers the program once.
func (c *compiler) main(b *flow.Builder) {
	c.Restart(b)
	c.pass = pass{
		scope: scope{generic: b.Conservative() || c.isLarge()}, here: &instruction{note: &ir.Note{}},
		entries: map[*code]*ir.Func{}, pending: map[*ir.Func]*code{}, helpers: map[helperKey]*ir.Func{},
		parsed: map[ir.Expr]rt.Pos{},
	}
	c.arities.open = 0
	c.Begin(c, c.unsetRegisters(), c.Machine)
	setup := c.Gap()
	c.Stacks[gen.InputStack].Below = lattice.AnyValue
	if c.program.Lines { // the lines are on the main stack, unless the input is evaluated
		c.Stacks[gen.MainStack].Below = lattice.ListOf(lattice.ListOf(lattice.AnyChar))
	}
	c.guarded(syntax.Code(c.program.Main))
	c.link(c.Main)
	setup.Body = c.setup()
	if c.guard.rest != nil {
		c.closeGuard()
	}
}

// guarded lowers the main code and the end of the program, with the guard of the shape if there is one.
func (c *compiler) guarded(nodes []syntax.Node) {
	if c.shape == nil {
		c.toEnd(nodes)
		return
	}
	c.Block(func(end *flow.Label) {
		c.leave, c.cancel = end.Jump, end.Jump
		nodes = c.part(nodes, c.guardAt)
		if c.Reachable() {
			c.guardInput()
			c.toEnd(nodes)
		}
	})
	if c.Reachable() {
		c.finish()
	}
}

// Convert implements [flow.Domain].
func (c *compiler) Convert(v flow.Value, to types.Type) ir.Expr {
	if v.Kinds == lattice.Block {
		c.BlocksBecomeValues()
	}
	return abi.Convert(v.Expr, abi.GoType(to))
}

// Spill implements [flow.Domain].
func (c *compiler) Spill(stack int, values []flow.Value) { c.spill(stack, values) }

// Recentre implements [flow.Domain]. Stax selects no stack, so it is never called.
func (*compiler) Recentre() {}

// Static implements [flow.Domain].
func (c *compiler) Static(v flow.Value) bool { return v == c.none || c.blocks[v.Expr] != nil }

func (c *compiler) unsetRegisters() []flow.Value {
	return slices.Repeat([]flow.Value{c.none}, len(registerNames))
}

// toEnd lowers the main code, from some node of it to the end of the program.
func (c *compiler) toEnd(nodes []syntax.Node) {
	c.Block(func(end *flow.Label) {
		c.leave, c.cancel = end.Jump, end.Jump
		once := func() {
			if c.isLarge() {
				c.threadMain(nodes)
			} else {
				c.sequence(nodes)
			}
			c.noteRestart()
		}
		if !c.restarts() || c.Options.Compat {
			once()
			return
		}
		c.endlessLoop(func(_ *flow.Loop, top func()) {
			top()
			once()
		})
	})
	if c.Reachable() {
		c.finish()
	}
}

// restarts reports whether the program starts over at its first unmatched }, unless --compat is on.
func (c *compiler) restarts() bool { return len(c.program.Targets) > 0 && !c.program.Goto }

// sequence lowers nodes, as far as they can be reached.
func (c *compiler) sequence(nodes []syntax.Node) {
	if c.generic && c.isLarge() {
		c.thread(nodes)
	} else {
		c.part(nodes, len(nodes))
	}
}

// part lowers the first n of a block's nodes, and returns those that are left.
func (c *compiler) part(nodes []syntax.Node, n int) (left []syntax.Node) {
	outer, at, comment, applied := c.here, c.At, c.Comment, c.Meaning
	for left = nodes; n > 0 && len(left) > 0 && c.Reachable(); n-- {
		if c.Outermost && c.nesting == 0 {
			c.Evidence.Current = left[0].At
		}
		if c.shape != nil && c.Evidence.Starved {
			c.Do(c.Assuming(abi.Deoptimise.Call())) // the shape does not fit
			break
		}
		in := c.step(&left[0], left[1:])
		c.node(in.Node)
		if in.restRuns && c.Reachable() {
			c.chain()
		}
		c.noteAfter(in)
		left = left[1:]
		if in.restIsDone {
			left = nil
		}
	}
	c.here, c.At, c.Comment, c.Meaning = outer, at, comment, applied
	return left
}

// step starts a node. Its note comes first, and is filled in as it is lowered.
func (c *compiler) step(n *syntax.Node, rest []syntax.Node) *instruction {
	c.At, c.Comment = n.At, gen.Comment{End: n.End}
	if !c.Options.NoOpt {
		c.Step(n.At)
	}
	c.here = &instruction{Node: n, rest: rest, note: &ir.Note{At: n.At}}
	if c.Options.Notes {
		c.Emit(c.here.note)
	}
	return c.here
}

// constants holds the literals that some instructions stand for.
var constants = sync.OnceValue(func() map[string]syntax.Node {
	literals := map[string]syntax.Node{}
	for _, constant := range runtime.Constants() {
		literals[constant.Name] = constant.Literal
	}
	return literals
})

func (c *compiler) node(n *syntax.Node) {
	if literal, ok := constants()[n.Text]; ok && n.Kind == syntax.Instruction {
		n = &literal
	}
	switch {
	case n.Kind == syntax.Block:
		c.PushMain(flow.ValueOf(lattice.Block, c.literalCode(n).value))
	case n.Kind == syntax.Template:
		c.template(n)
	case n.Kind == syntax.Generator:
		c.generator(n)
	case n.Kind != syntax.Instruction:
		c.deliver(c.literal(n), n.Ending)
	case n.Text == "G":
		c.jump()
	case meaning.Named(n.Text) == nil:
		c.unknown(n.Text)
	case c.generic && c.Position == nil:
		c.generically(n.Text)
	default:
		c.dispatch(n.Text)
	}
}

func (c *compiler) unknown(name string) {
	c.here.note.Fails = "there is no such instruction"
	c.Exit(abi.Unknown, ir.StringOf(name))
}
