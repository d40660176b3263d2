package q7

import (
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

// A compiler lowers one program.
type compiler struct {
	*flow.Builder
	pass
	*syntax.Program
	options      lang.Options
	instructions map[syntax.Op]*instruction

	machine *ir.Var
	null    flow.Value
	literals

	// queued is what is ever put in each class of queues, and queueSites the $ that have been given one.
	queued     [queueClasses]flow.Fact
	queueSites map[rt.Pos]int
	// What is ever saved in a continuation.
	savedX, savedY, savedStacks flow.Fact
	// built is not empty if the program can make a code block at run time.
	built flow.Fact
}

// A pass is the part of a compiler that starts afresh with each builder.
type pass struct {
	// exit lowers x: it leaves the innermost block, or continues the innermost loop.
	exit func()
	// note is the current instruction's.
	note *ir.Note
	// loops is the number of loops round the current instruction.
	loops int
	// active holds the blocks that are being lowered, innermost last.
	active []*block
	// guarded is the least number of blocks that a call has chosen among, or 0.
	guarded int
	// next is the instruction after the current one, or 0 if none may be fused with it.
	next syntax.Op
	// fused lowers that one without the string that the current one makes.
	fused fusion
	// lastCharacter is the latest string that K has made.
	lastCharacter ir.Expr
	// runsUnknown says that a call leaves the choice of block to the machine.
	runsUnknown bool
}

func compile(source string, options lang.Options) (*ir.Program, error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	c := &compiler{
		Program: program, options: options, instructions: byOp(), literals: newLiterals(), queueSites: map[rt.Pos]int{},
		machine: &ir.Var{Name: "m", T: machineType},
		null:    flow.ValueOf(null, &ir.Data{Name: "null", Value: ir.Call(ir.Pure, valueType, runtimePath, "Null")}),
	}
	config := flow.Config{Options: options, Any: types.Of(anything), Registers: []string{regX: "x", regY: "y"}, Stacks: 3, Size: len(source)}
	return flow.Build(config, c.main), nil
}

func (c *compiler) main(b *flow.Builder) {
	c.Builder, c.pass = b, pass{}
	c.Begin(c, []flow.Value{c.null, c.null}, c.machine)
	c.Emit(ir.Set(0, c.machine, ir.Call(ir.Reads, machineType, runtimePath, "NewMachine", c.Process)))
	setup := &ir.Group{}
	c.Emit(setup)

	c.body(0, len(c.Code))
	if c.Reachable() {
		c.step(rt.Pos(len(c.Source)))
		c.note.Compat = "the final print ends with a line end"
		c.print(c.x(), c.options.Compat)
	}
	if c.runsUnknown {
		setup.Body = c.dynamicSetup()
	}
	if 0 < c.guarded && c.guarded < len(c.ordered) {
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
		in := c.Code[i]
		note := c.step(in.At)
		if c.next = 0; i+1 < to && !c.Conservative() {
			c.next = c.Code[i+1].Op
		}
		switch in.Op {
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
		if c.options.Notes && c.Reachable() {
			note.Fails = "" // on one path only
			if note.State == "" {
				note.State = c.describe()
			}
		}
		i = max(i, int(in.Partner))
	}
}

// step starts an instruction. Its note comes first, and is filled in as it is lowered.
func (c *compiler) step(at rt.Pos) *ir.Note {
	c.Step(at)
	if c.options.Notes || c.note == nil {
		c.note = &ir.Note{At: at}
	}
	if c.options.Notes {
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

// pop pops the selected stack. If that is sure to fail, ok is false and the
// path has ended.
func (c *compiler) pop() (v flow.Value, ok bool) {
	if v, held := c.Pop(c.Cursor); held {
		return v, true
	}
	below := c.Stacks[c.Cursor].Below.Kinds
	if below == 0 {
		c.fail(runtime.EmptyStack)
		return v, false
	}
	return c.unbox(below, ir.Method(ir.Writes, valueType, c.stack(c.Cursor), "Pop", c.Pos())), true
}

// spill moves the selected stack to memory, for an instruction that may add
// those kinds to it, and returns it.
func (c *compiler) spill(added types.Kinds) ir.Expr {
	c.Builder.Spill(c.Cursor)
	c.Stacks[c.Cursor].Below.Kinds |= added
	return c.stack(c.Cursor)
}
