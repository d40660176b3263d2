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
	regOuter   // the index of the loop round the innermost
	regPrinted // none, unless something is sure to have been printed
)

var registerNames = []string{"x", "y", "item", "second", "index", "outer", "printed"}

// The stacks.
const (
	mainStack = iota
	inputStack
)

// A compiler lowers one program.
type compiler struct {
	*flow.Builder
	round
	program *syntax.Program
	options lang.Options
	*table
	whole, targets traits // of all the program, and of the targets of G in it

	machine *ir.Var
	none    flow.Value
	codes   map[codeKey]*code
	blocks  map[ir.Expr]*code // by the atom that stands for each as a value
	slots   map[string]int64  // of the literals that a run keeps

	// What is known of variables that are assigned once.
	bounds map[ir.Expr]interval
	tests  map[ir.Expr]test
	ranges map[ir.Expr]counter
	rows   map[ir.Expr]lazyRows
	parts  map[ir.Expr][]flow.Value // the elements of a row
	texts  map[ir.Expr]string

	// What has been learned of the program, and lasts from round to round.
	blockValues bool
	unfused     map[pipelineKey]bool
	guard       inputGuard
	spareNodes  int // of a large program, that may still be lowered in full
}

// A round is the part of a compiler that starts afresh with each builder.
type round struct {
	scope
	here *instruction

	entries map[*code]*ir.Func
	pending map[*ir.Func]*code // the entries that are not lowered yet
	helpers map[helperKey]*ir.Func
	threads
	jumps bool // the machine may run a G
	watch watch
}

// A scope is what depends on the block that is being lowered, and on how it came to run.
type scope struct {
	// leave ends the block, and cancel cancels it.
	leave, cancel func()
	compact       bool    // its instructions take their compact form
	outermost     bool    // it is lowered into the main function
	direct        bool    // it is in a function that the machine does not know to be running
	gotos         int     // how many calls of G are under way, or -1 if that is not known
	loops         int     // round it, in its function
	nesting       int     // of the inlined blocks round it
	doubts        int     // how many of those are the rest of a block that is lowered twice
	active        []*code // the blocks that are running
	position      ir.Expr // in a helper, where its instruction stands
}

// An instruction is a node that is being lowered.
type instruction struct {
	*syntax.Node
	rest     []syntax.Node // of its block
	note     *ir.Note
	meanings []*meaning // that may apply
	// restBlock stands for the rest in a helper.
	restBlock ir.Expr
	echo      span // the source of its loop, if it has one
	fused     int  // how many nodes of the rest it has lowered too
	doubtful  bool // whether it takes the rest is decided at run time
	restRuns  bool // the machine may run the rest, by its entry
	mayPass   bool // some path through it is no failure
}

type span struct{ at, end rt.Pos }

func compile(source string, options lang.Options) (*ir.Program, error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	t := sharedTable()
	lowered := newCompiler(program, options, t, chooseGuard(program, options, t)).build()
	if !options.NoOpt {
		for _, f := range lowered.Funcs() {
			assignInPlace(f)
		}
	}
	return lowered, nil
}

func newCompiler(program *syntax.Program, options lang.Options, t *table, guard inputGuard) *compiler {
	var targets traits
	for _, target := range program.Targets {
		targets = targets.and(traitsOf(target))
	}
	return &compiler{
		whole: traitsOf(program.Main).and(targets), targets: targets,
		program: program, options: options, table: t, guard: guard, spareNodes: maxNodes / 2,
		machine: &ir.Var{Name: "m", T: machineType},
		none:    flow.ValueOf(none, &ir.Data{Name: "none", Value: pure(valueType, "None")}),
		codes:   map[codeKey]*code{}, blocks: map[ir.Expr]*code{}, slots: map[string]int64{}, unfused: map[pipelineKey]bool{},
		bounds: map[ir.Expr]interval{}, tests: map[ir.Expr]test{}, ranges: map[ir.Expr]counter{}, texts: map[ir.Expr]string{},
		rows: map[ir.Expr]lazyRows{}, parts: map[ir.Expr][]flow.Value{},
	}
}

func (c *compiler) build() *ir.Program {
	return flow.Build(flow.Config{
		Options: c.options, Any: types.Of(anything | none), Registers: registerNames, Stacks: 2, Size: min(c.whole.size, maxNodes),
	}, c.main)
}

func (c *compiler) main(b *flow.Builder) {
	c.Builder = b
	c.round = round{entries: map[*code]*ir.Func{}, pending: map[*ir.Func]*code{}, helpers: map[helperKey]*ir.Func{}}
	c.numbers = map[*ir.Func]int64{}
	c.Begin(c, c.unsetRegisters(), c.machine)
	c.outermost, c.here = true, &instruction{note: &ir.Note{}}
	c.Emit(ir.Set(0, c.machine, c.newMachine()))
	setup := &ir.Group{}
	c.Emit(setup)
	c.Stacks[inputStack].Below.Kinds = anything
	if c.program.Lines {
		c.Stacks[mainStack].Below.Kinds = listOf(text) // the lines, unless the input is evaluated
	}
	c.compact = c.Conservative() || c.isLarge()
	c.guarded(syntax.Code(c.program.Main))
	c.link(c.Main)
	setup.Body = c.setup()
}

func (c *compiler) unsetRegisters() []flow.Value {
	return slices.Repeat([]flow.Value{c.none}, len(registerNames))
}

func (c *compiler) newMachine() ir.Expr {
	optionsType := ir.Named(runtimePath, "Options")
	options := ir.Expr(ir.IntOf(ir.Int, 0))
	switch runtime.OptionsOf(c.program) {
	case runtime.RawInput:
		options = ir.Global{Pkg: runtimePath, Name: "RawInput", T: optionsType}
	case runtime.LineInput:
		options = ir.Global{Pkg: runtimePath, Name: "LineInput", T: optionsType}
	}
	return ir.Call(ir.Reads, machineType, runtimePath, "NewMachine", c.Process, ir.Source, options)
}

// toEnd lowers the main code, from some node of it to the end of the program.
func (c *compiler) toEnd(nodes []syntax.Node) {
	c.Block(func(end *flow.Label) {
		c.leave, c.cancel = end.Jump, end.Jump
		once := func() {
			compact, end := c.compact, nodes
			if c.isLarge() {
				end = c.threadStart(nodes)
			}
			c.sequence(end)
			c.noteRestart()
			c.compact = compact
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

// finish lowers the end of the program.
func (c *compiler) finish() {
	c.At, c.here, c.guard.current = rt.Pos(len(c.program.Source)), &instruction{note: &ir.Note{}}, -1
	if top := c.held(1); top != nil && c.blocks[top[0].Expr] != nil {
		c.Pop(mainStack)
		if c.callBlock(top[0]); !c.Reachable() {
			return
		}
	}
	top := c.held(1)
	kinds := (c.Stacks[mainStack].Below.Kinds|c.Stacks[inputStack].Below.Kinds)&c.possible() | c.heldKinds()
	if top != nil {
		kinds = top[0].Kinds
	}
	if kinds&block == 0 {
		c.stop()
		return
	}
	c.outside(func() { c.Do(ir.Call(ir.Exits, nothing, runtimePath, "Finish", c.site())) })
}

// stop ends the program, which prints the top value if it has printed nothing.
func (c *compiler) stop() {
	c.watch.noise++
	if c.Registers[regPrinted].Kinds == truth {
		c.exit("Exhausted")
		return
	}
	top, ok := c.fetch(true)
	if text, known := c.printedText(top); known {
		c.exit("StopWithText", text)
	} else if ok {
		c.exit("StopWith", convert(top.Expr, valueType))
	}
}

// exit calls a function of the runtime that ends the program.
func (c *compiler) exit(name string, args ...ir.Expr) {
	c.watch.noise++
	c.Do(c.runtimeCall(ir.Exits, nothing, name, args...))
}

// sequence lowers nodes, as far as they can be reached.
func (c *compiler) sequence(nodes []syntax.Node) {
	if c.compact && c.isLarge() {
		c.thread(nodes)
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
			c.guard.current = nodes[i].At
		}
		if c.guard.settled() {
			c.Halt()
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
		c.generator(n)
	case n.Kind != syntax.Instruction:
		c.deliver(c.literal(n), n.Ending)
	case n.Text == "G":
		c.jump()
	case c.meanings[n.Text] == nil:
		c.unknown(n.Text)
	case c.compact && c.position == nil:
		c.compactly(n.Text)
	default:
		c.dispatch(n.Text)
	}
}

func (c *compiler) unknown(name string) {
	c.here.note.Fails = "there is no such instruction"
	c.exit("Unknown", ir.StringOf(name))
}

// pos returns where the current instruction stands, as the runtime takes it.
func (c *compiler) pos() ir.Expr {
	if c.position != nil {
		return c.position
	}
	return c.Pos()
}

func (c *compiler) site() ir.Expr { return ir.Method(ir.Pure, siteType, c.machine, "At", c.pos()) }

// runtimeCall returns a call of a function that takes the current site first.
func (c *compiler) runtimeCall(effect ir.Effect, result ir.Type, name string, args ...ir.Expr) *ir.Op {
	return ir.Call(effect, result, runtimePath, name, append([]ir.Expr{c.site()}, args...)...)
}

// variable returns a new variable, which is assigned again and again, with its first value.
func (c *compiler) variable(name string, first ir.Expr) *ir.Var {
	v := &ir.Var{Name: name, T: first.Type()}
	c.set(v, first)
	return v
}

func (c *compiler) set(v *ir.Var, e ir.Expr) { c.Emit(ir.Set(c.At, v, e)) }

// loop lowers a loop of the current instruction.
func (c *compiler) loop(body func(*flow.Loop)) {
	c.loops++
	c.guard.loops = true
	// The loop stands at its block, so that the comment above it shows both.
	at, echo := c.At, c.here.echo
	if echo.end != 0 {
		c.At = echo.at
	}
	c.Loop(echo.end, func(l *flow.Loop) {
		c.At = at
		body(l)
	})
	c.At = at
	c.loops--
}
