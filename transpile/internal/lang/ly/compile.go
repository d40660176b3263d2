package ly

import (
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/ly/rewrite"
	"github.com/q7go/q7go/transpile/internal/lang/ly/strip"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

// A compiler walks a program once, for one pass. It lowers loops and calls itself,
// and leaves each other instruction to the builder or the strip, as its row says.
type compiler struct {
	*value.Builder
	plan  *plan
	strip *strip.Strip
	control

	compiled map[int]*ir.Func // the functions that are not inlined
	guarded  bool             // the code is on one side of a guard
	current  syntax.Instruction
}

// control says where the program, or the function that is being lowered, can jump to.
type control struct {
	exit   *flow.Label
	loops  []*loop
	breaks *ir.Var // how many more loops a computed $ must leave
}

func compile(source string, options lang.Options) (*ir.Program, error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	p := newPlan(source, program, options)
	var loops []*candidate
	// Notes are for all instructions, and their code is not for Go to compile.
	large := p.isLarge() && !options.Notes
	if large {
		loops = p.chooseLoops(options.Limit(loopBudget))
	}
	levels := 1
	if uses(program.Code, syntax.Define) {
		levels = maxLevels
	}
	config := flow.Config{
		Options:   options,
		Any:       p.anything,
		Registers: slices.Repeat([]string{"backup"}, levels),
		Stacks:    levels * p.window.Stacks(),
		Size:      len(program.Code),
	}
	if large {
		config.Size = options.Limit(loopBudget)
	}
	lowered := flow.Build(config, func(b *flow.Builder) {
		c := &compiler{Builder: value.NewBuilder(b, options), plan: p, compiled: map[int]*ir.Func{}}
		c.strip = strip.New(c.Builder, p.window, p.anything)
		b.Begin(c.strip, slices.Repeat([]flow.Value{value.Missing}, levels))
		if large {
			c.runLarge(loops)
		} else {
			c.runWhole()
		}
	})
	if !options.NoOpt {
		rewrite.Program(lowered)
	}
	return lowered, nil
}

func (c *compiler) runWhole() {
	c.compileFunctions()
	c.control = control{}
	c.strip.Allocate(false, nil)
	c.block(0, len(c.plan.Code))
	if c.Reachable() && c.Compat {
		c.At = rt.Pos(len(c.plan.source))
		c.strip.PrintAll(" ")
	}
}

// block lowers the instructions from one index up to another.
func (c *compiler) block(from, to int) {
	for i := from; i < to && c.Reachable(); i++ {
		in := c.plan.Code[i]
		if in.Op == syntax.Comment {
			continue
		}
		c.Step(in.At)
		switch in.Op {
		case syntax.Open:
			c.loop(i)
			i = int(in.Arg)
			c.noteEnd(i)
		case syntax.Define:
			c.Note(ir.Note{At: in.At})
			i = int(in.Arg)
			if i == c.plan.last {
				c.noteEnd(i)
			}
		default:
			c.instruction(i)
		}
	}
}

// instruction fetches the operands that the table asks for, and lowers the rest by its row.
func (c *compiler) instruction(i int) {
	row := c.plan.table[c.plan.Code[i].Op]
	note := c.startNote(i, row)
	c.current, c.Failure = c.plan.Code[i], ""
	if row.fill != nil && c.Compat {
		c.strip.IfEmpty(func() { row.fill(c.strip) })
	}
	operands := c.strip.Fetch(row.takes)
	if c.Reachable() {
		note.Meaning = row.meaning(operands)
		row.lower(c, operands)
	}
	c.finishNote(i, note)
}

func (c *compiler) number(value.Operands) { c.strip.Push(value.Constant(c.current.Arg)) }

func (c *compiler) longNumber(value.Operands) { c.strip.Push(c.Literal(c.plan.Texts[c.current.Arg])) }

func (c *compiler) text(value.Operands) { c.strip.PushText(c.plan.Texts[c.current.Arg]) }

func (c *compiler) invalid(value.Operands) { c.Fail(c.plan.Texts[c.current.Arg]) }
