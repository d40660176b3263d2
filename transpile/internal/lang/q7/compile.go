package q7

import (
	"strconv"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/rt/q7/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The registers.
const (
	regX = iota
	regY
)

// A compiler lowers one program. What is not in its pass lasts from one pass to the next.
type compiler struct {
	*flow.Builder
	pass
	source       *syntax.Program
	options      lang.Options
	instructions map[syntax.Op]*instruction

	machine *ir.Var
	null    flow.Value
	stringConstants
	blocks blocks
	continuations

	// queued is what is ever put in each class of queues, and queueSites the $ that have been given one.
	queued     [queueClasses]flow.Fact
	queueSites map[instructionID]int
	// built is not empty if the program can make a code block at run time.
	built flow.Fact
}

// A pass is the part of a compiler that starts afresh with each builder.
type pass struct {
	// Program holds the current instruction, at index. It is the source, or a
	// folded block, all of whose instructions have the position runAt.
	*syntax.Program
	index  int
	runAt  rt.Pos
	runner *ir.Note // of the instruction at runAt

	// exit lowers x: it leaves the innermost block, or continues the innermost loop.
	exit func()
	// note is the current instruction's.
	note *ir.Note
	// loops is the number of loops round the current instruction.
	loops int
	// active holds the blocks that are being lowered, innermost last.
	active []*block
	// guarded is how many blocks had been reached when a call first chose among them, or 0.
	guarded int
	// runsUnknown says that a call leaves the choice of block to the machine.
	runsUnknown bool

	// pieces holds what STRINGs are made of, by their atoms.
	pieces map[ir.Expr][]piece
	// The continuations that exist only while compiling.
	byToken    map[ir.Expr]*knownContinuation
	bySnapshot map[*flow.Snapshot]*knownContinuation
}

func compile(source string, options lang.Options) (*ir.Program, error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	c := &compiler{
		source: program, options: options, instructions: byOp(),
		machine:         &ir.Var{Name: "m", T: machineType},
		null:            flow.ValueOf(null, &ir.Data{Name: "null", Value: rtNull.Call()}),
		stringConstants: newStringConstants(),
		blocks:          newBlocks(),
		continuations:   continuations{sites: map[instructionID]*saveSite{}},
		queueSites:      map[instructionID]int{},
	}
	config := flow.Config{
		Options: options, Any: types.Of(anything), Size: len(source),
		Registers: []string{regX: "x", regY: "y"}, Stacks: 3,
	}
	return flow.Build(config, c.main), nil
}

func (c *compiler) main(b *flow.Builder) {
	c.Builder = b
	c.pass = pass{
		Program: c.source, pieces: map[ir.Expr][]piece{},
		byToken: map[ir.Expr]*knownContinuation{}, bySnapshot: map[*flow.Snapshot]*knownContinuation{},
	}
	c.Begin(c, []flow.Value{c.null, c.null}, c.machine)
	c.Emit(ir.Set(0, c.machine, rtNewMachine.Call(c.Process)))
	setup := &ir.Group{}
	c.Emit(setup)

	c.body(0, len(c.Code))
	if c.Reachable() {
		c.stepAt(rt.Pos(len(c.Source)))
		c.note.Compat = "the final print ends with a line end"
		c.print(c.x(), false, c.options.Compat)
	}
	if c.runsUnknown {
		setup.Body = c.dynamicSetup()
	}
	if 0 < c.guarded && c.guarded < len(c.blocks.ordered) {
		c.Retry()
	}
}

// body lowers the instructions of a block, which x leaves.
func (c *compiler) body(from, to int) {
	c.Block(func(end *flow.Label) { c.exitingBy(end.Jump, from, to) })
}

func (c *compiler) exitingBy(exit func(), from, to int) {
	outer := c.exit
	c.exit = exit
	c.sequence(from, to)
	c.exit = outer
}

// sequence lowers Code[from:to], as far as it can be reached.
func (c *compiler) sequence(from, to int) {
	for i := from; i < to && c.Reachable(); i++ {
		note := c.step(i)
		if c.folded() {
			// Flow tells loops apart by their positions, and these all have one.
			c.Instance(strconv.Itoa(i), func() { c.instruction(i) })
			if c.options.Notes && note.Compat != "" {
				c.runner.Compat = "in the code that this runs, " + note.Compat
			}
		} else {
			c.instruction(i)
		}
		if c.options.Notes && c.Reachable() {
			note.Fails = "" // on one path only
			if note.State == "" {
				note.State = c.describe()
			}
		}
		i = max(i, int(c.Code[i].Partner))
	}
}

func (c *compiler) instruction(i int) {
	switch in := c.Code[i]; in.Op {
	case syntax.Int, syntax.Float, syntax.String, '{':
		c.setX(c.literal(i))
	case syntax.Bad:
		c.fail(c.Problem(in))
	case '(':
		c.branch(i)
	case '[':
		c.loop(i)
	default:
		c.dispatch(c.instructions[in.Op])
	}
}

// folded reports whether the current instruction is in a folded block, and not in the source.
func (c *compiler) folded() bool { return c.Program != c.source }

// step starts the instruction at an index, and returns its note.
func (c *compiler) step(i int) *ir.Note {
	c.index = i
	if c.folded() {
		return c.stepAt(c.runAt)
	}
	return c.stepAt(c.Code[i].At)
}

// stepAt starts an instruction. Its note comes first, and is filled in as it is lowered.
func (c *compiler) stepAt(at rt.Pos) *ir.Note {
	c.Step(at)
	if c.options.Notes || c.note == nil {
		c.note = &ir.Note{At: at}
	}
	if c.options.Notes && !c.folded() {
		c.Emit(c.note)
	}
	return c.note
}

func (c *compiler) x() flow.Value     { return c.Registers[regX] }
func (c *compiler) y() flow.Value     { return c.Registers[regY] }
func (c *compiler) setX(v flow.Value) { c.Registers[regX] = v }

// set evaluates e into x.
func (c *compiler) set(kinds types.Kinds, e ir.Expr) { c.setX(c.Define(types.Of(kinds), e)) }

// unbox evaluates a Value that is known to be of those kinds.
func (c *compiler) unbox(kinds types.Kinds, e ir.Expr) flow.Value {
	return c.Narrow(c.Define(types.Of(anything), e), types.Of(kinds))
}

func (c *compiler) fail(message string) {
	c.note.Fails = message
	c.Fail(message)
}

func (c *compiler) push(v flow.Value) { c.Push(c.Cursor, v) }

// pop pops the selected stack. If that is sure to fail, it ends the path.
func (c *compiler) pop() flow.Value {
	v, held := c.Pop(c.Cursor)
	switch below := c.Stacks[c.Cursor].Below.Kinds; {
	case held:
	case below == 0:
		c.fail(runtime.EmptyStack)
	default:
		v = c.unbox(below, stackPop.Call(c.stack(c.Cursor), c.Pos()))
	}
	return v
}

// top returns the top of the selected stack. If that is sure to fail, it ends the path.
//
// A value in memory moves to a variable, where it is likely to be used again.
// It stays if the program makes snapshots, since each C would have to put it back.
func (c *compiler) top() flow.Value {
	if len(c.Stacks[c.Cursor].Top) == 0 && c.Recall(&c.byValue) != 0 {
		c.Expose(c.Cursor)
		if below := c.Stacks[c.Cursor].Below.Kinds; below != 0 {
			return c.unbox(below, stackTop.Call(c.stack(c.Cursor), c.Pos()))
		}
	}
	v := c.pop()
	if c.Reachable() {
		c.push(v)
	}
	return v
}

// spill moves the selected stack to memory, for an instruction that may add
// those kinds to it, and returns it.
func (c *compiler) spill(added types.Kinds) ir.Expr {
	c.Builder.Spill(c.Cursor)
	c.Stacks[c.Cursor].Below.Kinds |= added
	return c.stack(c.Cursor)
}
