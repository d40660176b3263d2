package ly

import (
	"math/big"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A plan is what is known of a program before it is lowered.
type plan struct {
	*syntax.Program
	lang.Options
	source    string
	table     map[syntax.Op]*instruction
	anything  types.Type // all that the program can make
	window    window
	functions map[int]*function // by the index of their definitions
	constants map[string]*ir.Data
	last      int // the index of the last instruction that is no comment
}

// A compiler lowers one pass over a program.
type compiler struct {
	*flow.Builder
	*plan
	*frame

	pointers []*ir.Var        // for each of flow's stacks, the *ly.Stack of its memory
	compiled map[int]*ir.Func // the functions that are not inlined
	guarded  bool             // the code is on one side of a guard

	// How a variable was computed. Where paths meet with different values, flow
	// makes a new variable, which is in neither.
	products   map[ir.Expr]product
	conditions map[ir.Expr]condition // under which it is other than 0

	index   int    // of the instruction being lowered
	failure string // its error, once that is certain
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
		Stacks:    levels * p.window.stacks(),
		Size:      len(program.Code),
	}
	if large {
		config.Size = options.Limit(loopBudget)
	}
	lowered := flow.Build(config, func(b *flow.Builder) {
		c := &compiler{
			Builder: b, plan: p, pointers: make([]*ir.Var, config.Stacks),
			products: map[ir.Expr]product{}, conditions: map[ir.Expr]condition{},
			compiled: map[int]*ir.Func{},
		}
		b.Begin(c, slices.Repeat([]flow.Value{noValue}, levels))
		if large {
			c.runLarge(loops)
		} else {
			c.runWhole()
		}
	})
	if !options.NoOpt {
		for _, f := range lowered.Funcs() {
			sliceStacks(&f.Body, lineHolders{})
		}
	}
	return lowered, nil
}

func (c *compiler) runWhole() {
	c.compileFunctions()
	c.allocate(&frame{}, nil)
	if c.block(0, len(c.Code)); c.Reachable() && c.Compat {
		c.At = rt.Pos(len(c.source))
		c.printAll(" ")
	}
}

func newPlan(source string, program *syntax.Program, options lang.Options) *plan {
	p := &plan{
		Program: program, Options: options, source: source, table: byOp(), anything: anyInteger.Join(noValue.Type),
		functions: findFunctions(program.Code, options), constants: map[string]*ir.Data{},
	}
	if uses(program.Code, '/', '^') {
		p.anything.Kinds |= float
	}
	if uses(program.Code, syntax.Whole+'s') {
		p.anything.Kinds |= saved
	}
	if !options.NoOpt {
		p.window = findWindow(program.Code)
	}
	for i, in := range program.Code {
		if in.Op != syntax.Comment {
			p.last = i
		}
	}
	return p
}

// block lowers the instructions from one index up to another.
func (c *compiler) block(from, to int) {
	for i := from; i < to && c.Reachable(); i++ {
		in := c.Code[i]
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
			if i = int(in.Arg); i == c.last {
				c.noteEnd(i)
			}
		default:
			c.instruction(i)
		}
	}
}

// instruction fetches the operands that the table asks for, and lowers the rest by its row.
func (c *compiler) instruction(i int) {
	row := c.table[c.Code[i].Op]
	note := c.startNote(i, row)
	c.index, c.failure = i, ""
	if row.fill != nil && c.Compat {
		c.ifEmpty(func() { row.fill(c) })
	}
	operands := c.fetch(row.takes)
	if c.Reachable() {
		note.Meaning = row.meaning(operands)
		row.lower(c, operands)
	}
	c.finishNote(i, note)
}

// fail lowers an error that is certain, and ends the path.
func (c *compiler) fail(message string) {
	c.failure = message
	c.Fail(message)
}

// An access says how an instruction gets its operands.
type access struct {
	count    int
	looks    int  // how many more slots it may use without popping them
	strict   bool // an empty stack is an error, not a reason to read
	ordered  bool // numbers that are read keep their order; see ly.Stack.PopUnder
	integers bool // a float is an error
}

// operands are the top of the stack, x, and the value that was under it, y.
type operands struct{ y, x flow.Value }

func (c *compiler) fetch(takes access) (o operands) {
	places := []*flow.Value{&o.x, &o.y}[:takes.count]
	for i, place := range places {
		switch {
		case !c.Reachable():
		case takes.strict:
			*place = c.take()
		case takes.ordered && i == 1:
			o = c.popUnder(o.x)
		default:
			*place = c.pop()
		}
	}
	for _, place := range places {
		switch {
		case !takes.integers || !c.Reachable() || place.Kinds.Within(integer):
		case place.Kinds == float:
			c.fail("an integer is needed, not a float")
		default:
			*place = c.unboxed(place.Meet(anyInteger), c.checked(intType, "Integer", place.Expr))
		}
	}
	return o
}

func (c *compiler) argument() int64 { return c.Code[c.index].Arg }

func (c *compiler) number(operands) { c.push(constant(c.argument())) }

func (c *compiler) longNumber(operands) {
	digits := c.Texts[c.argument()]
	if len(digits) > maxConstantBits*3/10 {
		c.push(c.bounded(types.Naturals, c.runtime(intType, "Literal", ir.StringOf(digits))))
		return
	}
	n, _ := new(big.Int).SetString(digits, 10)
	c.push(c.bigConstant(n))
}

func (c *compiler) text(operands) {
	const long = 1000 // more than is worth holding
	text := c.Texts[c.argument()]
	if len(text) > long {
		c.pushInMemory(integersIn(codePoints), "PushText", ir.StringOf(text))
		return
	}
	for _, r := range text {
		c.push(constant(int64(r)))
	}
}

func (c *compiler) invalid(operands) { c.fail(c.Texts[c.argument()]) }
