package flow_test

// This file is the tutorial for adding a language: it is the whole compiler of a
// toy one. toy_check_test.go has the evaluator and the tests that a language needs.
//
// Toy has one stack, of 64-bit integers:
//
//	0 … 9  push the digit           ?  push a line of input
//	+ - *  arithmetic, which wraps  .  pop and print
//	<      push 1 if less, else 0   [ ]  while the top is not 0
//	:      copy the top             ( )  if a popped value is not 0
//	_      drop the top             { }  at the start: define the routine
//	/      swap the top two         !    call the routine

import (
	"fmt"
	"go/token"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/emit"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/opt"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// Step 1: number the kinds of value that are worth telling apart. The result of <
// is an integer to the program, but is best kept as a Go bool.
const (
	integer types.Kinds = 1 << iota
	boolean
)

var anyValue = types.Of(integer | boolean)

// A real language has its own runtime, in rt. Toy borrows a stack and a reader.
var (
	runtime = ir.NewPackage(ir.Runtime + "/q7")

	valueType, stackType, machineType = ir.TypeFor[q7.Value](), ir.TypeFor[q7.Stack](), ir.TypeFor[*q7.Machine]()

	newMachine = runtime.Func("NewMachine", ir.Reads, machineType)
	readInt    = runtime.Func("ReadInt", ir.Writes, ir.Int64)
	bit        = runtime.Func("Bit", ir.Pure, ir.Int64)
	box        = runtime.Func("Int", ir.Pure, valueType)
	unbox      = runtime.Method(valueType, "Int", ir.Pure, ir.Int64)
	stacks     = runtime.Field(machineType, "Stacks", ir.Pure, stackType.Slice())
	push       = runtime.Method(stackType, "Push", ir.Writes, ir.Void)
	pop        = runtime.Method(stackType, "Pop", ir.Writes, valueType)
)

// A toy lowers one pass over a program. It keeps nothing that changes: flow calls
// the same code again and again, until its guesses about loops and calls hold.
type toy struct {
	*flow.Builder
	source  string
	machine *ir.Var
}

// Step 2: implement [flow.Domain], which says how values and stacks are held at run time.

func (*toy) GoType(t types.Type) ir.Type {
	if t.Kinds == boolean {
		return ir.Bool
	}
	return ir.Int64
}

func (*toy) Convert(v flow.Value, to types.Type) ir.Expr {
	if to.Kinds == boolean {
		return ir.Binary(v.Expr, token.NEQ, ir.IntOf(ir.Int64, 0))
	}
	return bit.Call(v.Expr)
}

func (c *toy) Spill(_ int, values []flow.Value) {
	for _, v := range values {
		boxed := box.Call(c.As(v, anyValue))
		c.Do(push.Call(c.memory(), boxed, c.Pos()))
	}
}

func (*toy) Recentre()              {} // it has no selected stack
func (*toy) Static(flow.Value) bool { return false }

func (c *toy) memory() ir.Expr {
	return ir.Index(stacks.Call(c.machine), ir.IntOf(ir.Int, 0))
}

// Step 3: say how to pop. Mostly flow holds the slot in a variable, and no code is needed.
func (c *toy) pop() flow.Value {
	if v, held := c.Pop(0); held {
		return v
	}
	boxed := pop.Call(c.memory(), c.Pos()) // which fails if there is none
	return c.Define(anyValue, unbox.Call(boxed))
}

func (c *toy) push(values ...flow.Value) {
	for _, v := range values {
		c.Push(0, v)
	}
}

func (c *toy) isTrue(v flow.Value) ir.Expr { return c.As(v, types.Of(boolean)) }

// Step 4: lower each instruction as an interpreter would run it.
func (c *toy) sequence(from, to int) {
	operators := map[byte]token.Token{'+': token.ADD, '-': token.SUB, '*': token.MUL, '<': token.LSS}
	for i := from; i < to && c.Reachable(); i++ {
		c.Step(rt.Pos(i))
		switch op := c.source[i]; op {
		case '+', '-', '*', '<':
			x, y, result := c.As(c.pop(), anyValue), c.As(c.pop(), anyValue), integer
			if op == '<' {
				result = boolean
			}
			c.push(c.Define(types.Of(result), ir.Binary(y, operators[op], x)))
		case ':':
			x := c.pop()
			c.push(x, x)
		case '_':
			c.pop()
		case '/':
			c.push(c.pop(), c.pop())
		case '?':
			c.push(c.Define(types.Of(integer), readInt.Call(c.Process, c.Pos())))
		case '.':
			c.Do(prim.PrintInt.Call(c.Process, c.As(c.pop(), anyValue)))
			c.Do(prim.PrintByte.Call(c.Process, ir.IntOf(ir.Byte, ' ')))
		case '(', '[', '{', '!':
			i = c.control(i)
		default:
			c.push(flow.ValueOf(integer, ir.IntOf(ir.Int64, int64(op-'0'))))
		}
	}
}

// Step 5: hand control flow to the builder, which joins the paths, finds each
// loop's fixed point, and makes a typed function of a routine. This returns the
// index of the construct's last character.
func (c *toy) control(i int) int {
	end := closer(c.source, i)
	switch c.source[i] {
	case '(':
		c.If(c.isTrue(c.pop()), func() { c.sequence(i+1, end) }, nil)
	case '[':
		c.Loop(rt.Pos(end+1), func(loop *flow.Loop) {
			top := c.pop()
			c.push(top)
			loop.While(c.isTrue(top))
			if c.Reachable() {
				c.Poll()
				c.sequence(i+1, end)
			}
		})
	case '!':
		last := closer(c.source, 0)
		c.Call(flow.Routine{Name: "routine", End: rt.Pos(last + 1), Body: func() { c.sequence(1, last) }})
	}
	return end
}

// closer stands in for a parser. It returns the index of the bracket that closes the one at i, or else i.
func closer(source string, i int) int {
	for depth := 0; ; i++ {
		depth += strings.Count("([{", source[i:i+1]) - strings.Count(")]}", source[i:i+1])
		if depth == 0 {
			return i
		}
	}
}

// Step 6: describe the machine, and build. A [lang.Language] with this function
// and an evaluator, added to the registry in package transpile, is a language.
func compile(source string, options lang.Options) (*ir.Program, error) {
	config := flow.Config{Options: options, Any: anyValue, Stacks: 1, Size: len(source)}
	return flow.Build(config, func(b *flow.Builder) {
		c := &toy{b, source, &ir.Var{Name: "m", T: machineType}}
		c.Begin(c, nil, c.machine)
		c.Emit(ir.Set(0, c.machine, newMachine.Call(c.Process)))
		c.sequence(0, len(source))
	}), nil
}

// goOf runs the shared back end, and returns the functions that it makes.
func goOf(source string) string {
	program, _ := compile(source, lang.Options{})
	opt.Run(program, lang.Options{})
	file, err := emit.File(program, emit.Options{Source: source})
	if err != nil {
		panic(err)
	}
	code := string(file)
	return code[strings.Index(code, "func run"):strings.Index(code, "const source")]
}

// The stack is gone from a loop that counts down and doubles.
func Example() {
	fmt.Print(goOf("1?[1-/2*/]_."))
	// Output:
	// func run(p *rt.Process) {
	// 	n := int64(1)
	// 	n2 := q7.ReadInt(p, 1)
	// 	// [1-/2*/]
	// 	for n2 != 0 {
	// 		p.Poll()
	// 		n *= 2
	// 		n2--
	// 	}
	// 	p.PrintInt(n)
	// 	p.PrintByte(' ')
	// }
}
