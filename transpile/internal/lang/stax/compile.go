package stax

import (
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/types"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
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

// The stacks.
const (
	mainStack = iota
	inputStack
)

// A unit is a program, with what all its versions share.
type unit struct {
	program *syntax.Program
	options lang.Options
	*table
	whole, targets traits // of all the program, and of the targets of G in it
	machine        *ir.Var
	noValue        *ir.Data
	budget         int    // of steps, that is left for speculative versions
	guardAt        int    // the index of the first node of the main code that needs the input
	chosen         choice // in a large program
}

// A compiler lowers one version of a program. It walks the syntax, dispatches
// instructions and inlines blocks; the layers that it embeds do the rest.
type compiler struct {
	*emitter
	stacks
	arrays
	pass

	shape  *shape
	codes  map[codeKey]*code
	blocks map[ir.Expr]*code // by the atom that stands for each as a value
	slots  map[string]int64  // of the literals that a run keeps

	// What has been learned of the program, and lasts from pass to pass.
	unfused map[rt.Pos]bool
	arities arities
}

// A pass is the part of a compiler that starts afresh with each builder.
type pass struct {
	entries map[*code]*ir.Func
	pending map[*ir.Func]*code // the entries that are not lowered yet
	helpers map[helperKey]*ir.Func
	threads threads
	guard   inputGuard
	jumps   bool // the machine may run a G
}

// A scope is what depends on the block that is being lowered, and on how it came to run.
type scope struct {
	// leave ends the block, and cancel cancels it.
	leave, cancel func()
	generic       bool    // its instructions take their generic form
	outermost     bool    // it is lowered into the main function
	direct        bool    // it is in a function that the machine does not know to be running
	gotos         int     // how many calls of G are under way, or -1 if that is not known
	loopDepth     int     // how many loops enclose it, in its function
	nesting       int     // of the inlined blocks that enclose it
	dynamicRests  int     // how many of those are the rest of a block that is lowered twice
	active        []*code // the blocks that are running
	position      ir.Expr // in a helper, where its instruction stands
}

// An instruction is a node that is being lowered.
type instruction struct {
	*syntax.Node
	rest     []syntax.Node // of its block
	note     *ir.Note
	meanings []*meaning // that may apply
	meaning  *meaning   // that is being lowered
	// restBlock stands for the rest in a helper.
	restBlock     ir.Expr
	echo          span // the source of its loop, if it has one
	fused         int  // how many nodes of the rest it has lowered too
	restIsDynamic bool // whether it takes the rest is decided at run time
	branched      bool // on the kind of an operand
	restRuns      bool // the machine may run the rest, by its entry
	mayPass       bool // some path through it is no failure
}

type span struct{ at, end rt.Pos }

func compile(source string, options lang.Options) (*ir.Program, error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	var sample *shape
	if options.Sample != nil {
		if sample, err = shapeOfSample(program, options.Sample); err != nil {
			return nil, err
		}
	}
	u := &unit{
		program: program, options: options, table: sharedTable(),
		machine: &ir.Var{Name: "m", T: machineType}, noValue: &ir.Data{Name: "none", Value: pure(valueType, "None")},
	}
	for _, target := range program.Targets {
		u.targets = u.targets.and(traitsOf(target))
	}
	u.whole = traitsOf(program.Main).and(u.targets)
	if u.isLarge() {
		u.chosen = u.chooseCodes()
	}
	u.budget = u.options.Limit(speculationBudget) + u.options.Limit(speculationPerNode)*u.whole.size
	general := u.lower(false, nil)
	return u.assemble(u.speculate(general, sample), general), nil
}

// lower returns a version of the program, or nil if it is speculative and takes too much work.
func (u *unit) lower(speculative bool, s *shape) *version {
	e := &emitter{
		unit: u, speculative: speculative, none: flow.ValueOf(none, u.noValue),
		virtuals: map[ir.Expr]*virtual{}, texts: map[ir.Expr]string{},
	}
	c := &compiler{
		emitter: e, stacks: stacks{e}, arrays: arrays{numbers{e, map[ir.Expr]test{}, map[ir.Expr]recipe{}}},
		shape: s, arities: arities{bySite: map[rt.Pos]*arity{}},
		codes: map[codeKey]*code{}, blocks: map[ir.Expr]*code{}, slots: map[string]int64{}, unfused: map[rt.Pos]bool{},
	}
	size := min(u.whole.size, u.options.Limit(maxNodes))
	config := flow.Config{Options: u.options, Any: anyOrNone, Registers: registerNames, Stacks: 2, Size: size}
	var program *ir.Program
	if !speculative {
		program = flow.Build(config, c.main)
	} else if program = flow.TryBuild(config, &u.budget, c.main); program == nil {
		return nil
	}
	c.regions.settle(program)
	return &version{program, c.evidence, s, c.effects.assumptions+c.effects.views > 0}
}

func (c *compiler) main(b *flow.Builder) {
	*c.emitter = emitter{
		Builder: b, unit: c.unit, none: c.none, speculative: c.speculative, blockValues: c.blockValues, virtuals: c.virtuals, texts: c.texts,
		regions: regions{amortised: map[ir.Expr]bool{}},
		scope:   scope{outermost: true, generic: b.Conservative() || c.isLarge()}, here: &instruction{note: &ir.Note{}},
	}
	c.pass = pass{entries: map[*code]*ir.Func{}, pending: map[*ir.Func]*code{}, helpers: map[helperKey]*ir.Func{}}
	c.arities.open = 0
	c.Begin(c, c.unsetRegisters(), c.machine)
	setup := c.gap()
	c.Stacks[inputStack].Below = anyValue
	if c.program.Lines {
		c.Stacks[mainStack].Below = listOf(listOf(anyChar)) // the lines, unless the input is evaluated
	}
	c.guarded(syntax.Code(c.program.Main))
	c.link(c.Main)
	setup.Body = threader{c}.setup()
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
		if nodes = c.part(nodes, c.guardAt); c.Reachable() {
			c.guardInput()
			c.toEnd(nodes)
		}
	})
	if c.Reachable() {
		c.finish()
	}
}

// GoType implements [flow.Domain].
func (*compiler) GoType(t types.Type) ir.Type { return goTypeOf(t) }

// Convert implements [flow.Domain].
func (c *compiler) Convert(v flow.Value, to types.Type) ir.Expr {
	if v.Kinds == block {
		c.blocksBecomeValues()
	}
	return convert(v.Expr, goTypeOf(to))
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

func (u *unit) newMachine(process ir.Expr) ir.Expr {
	optionsType := ir.TypeFor[runtime.Options]()
	options := ir.Expr(ir.IntOf(ir.Int, 0))
	switch runtime.OptionsOf(u.program) {
	case runtime.RawInput:
		options = ir.Global{Pkg: runtimePath, Name: "RawInput", T: optionsType}
	case runtime.LineInput:
		options = ir.Global{Pkg: runtimePath, Name: "LineInput", T: optionsType}
	}
	return ir.Call(ir.Reads, machineType, runtimePath, "NewMachine", process, ir.Source, options)
}

// toEnd lowers the main code, from some node of it to the end of the program.
func (c *compiler) toEnd(nodes []syntax.Node) {
	c.Block(func(end *flow.Label) {
		c.leave, c.cancel = end.Jump, end.Jump
		once := func() {
			if c.isLarge() {
				threader{c}.threadMain(nodes)
			} else {
				c.sequence(nodes)
			}
			c.noteRestart()
		}
		if !c.restarts() || c.options.Compat {
			once()
			return
		}
		c.loop(func(*flow.Loop) {
			c.Poll()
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
		threader{c}.thread(nodes)
	} else {
		c.part(nodes, len(nodes))
	}
}

// part lowers the first n of a block's nodes, and returns those that are left.
func (c *compiler) part(nodes []syntax.Node, n int) (left []syntax.Node) {
	outer, at := c.here, c.At
	i := 0
	for ; i < n && c.Reachable(); i++ {
		if c.outermost && c.nesting == 0 {
			c.evidence.current = nodes[i].At
		}
		if c.shape != nil && c.evidence.starved {
			c.Do(c.assuming(ir.Call(ir.Exits, nothing, runtimePath, "Deoptimise"))) // the shape does not fit
			break
		}
		in := c.step(&nodes[i], nodes[i+1:])
		if c.node(in.Node); in.restRuns && c.Reachable() {
			c.chain()
		}
		c.noteAfter(in)
		i += in.fused
	}
	c.here, c.At = outer, at
	return nodes[min(i, len(nodes)):]
}

// step starts a node. Its note comes first, and is filled in as it is lowered.
func (c *compiler) step(n *syntax.Node, rest []syntax.Node) *instruction {
	if c.At = n.At; !c.options.NoOpt {
		c.Step(n.At)
	}
	c.here = &instruction{Node: n, rest: rest, note: &ir.Note{At: n.At}}
	if c.options.Notes {
		c.Emit(c.here.note)
	}
	return c.here
}

func (c *compiler) node(n *syntax.Node) {
	if literal, ok := c.constants[n.Text]; ok && n.Kind == syntax.Instruction {
		n = &literal
	}
	switch {
	case n.Kind == syntax.Block:
		c.push(flow.ValueOf(block, c.literalCode(n).value))
	case n.Kind == syntax.Template:
		c.template(n)
	case n.Kind == syntax.Generator:
		loops{c}.generator(n)
	case n.Kind != syntax.Instruction:
		c.deliver(c.literal(n), n.Ending)
	case n.Text == "G":
		c.jump()
	case c.meanings[n.Text] == nil:
		c.unknown(n.Text)
	case c.generic && c.position == nil:
		c.generically(n.Text)
	default:
		c.dispatch(n.Text)
	}
}

func (c *compiler) unknown(name string) {
	c.here.note.Fails = "there is no such instruction"
	c.exit("Unknown", ir.StringOf(name))
}
