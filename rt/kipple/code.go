package kipple

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/kipple/syntax"
)

// An opcode is what an instruction of the evaluator does to its stacks a and b
// with its number n.
type opcode uint8

// An opcode with two operators in its comment does the work of that phrase in one dispatch.
const (
	// These, up to opCountdown, need room for one more value on a.
	opPush      opcode = iota // n>a
	opMove                    // b>a
	opStep                    // a+n or a-n
	opAdd                     // a+b
	opSubtract                // a-b
	opCopy                    // b+n b>a
	opMoveTest                // b>a?
	opStepTest                // a+n a?
	opCountdown               // a+n a?) of a loop on a

	opTest    // a?
	opClear   // 0>a?
	opDiscard // b>a 0>a?
	opEnter   // (a
	opRepeat  // ) of a loop on a
	opText    // "text">a, where n indexes the texts
	opSpell   // follows a push onto a, which is @, and turns the value into its digits
	opPour    // (b>a)
	opTrace   // reports a step, which n indexes
	opEnd
)

type instruction struct {
	op   opcode
	a, b syntax.Stack
	n    int32
	jump int32 // where opEnter goes to skip its loop, and the others to repeat theirs
	at   rt.Pos
}

// A report is what an observer is told of a step.
type report struct {
	start, end rt.Pos
	subject    syntax.Stack
	done       bool
}

// code is a program in the evaluator's form.
type code struct {
	instructions []instruction
	texts        []string
	steps        []report
	traced       bool
	// barrier is the latest target of a jump. No phrase may reach across it.
	barrier int
}

func (c *code) block(ops []syntax.Op) {
	for _, op := range ops {
		if op.Kind == syntax.Loop {
			c.loop(op)
			continue
		}
		c.trace(report{op.Start, op.End, op.Stack, false})
		c.operator(op)
		c.trace(report{op.Start, op.End, op.Stack, true})
	}
}

func (c *code) operator(op syntax.Op) {
	in := instruction{a: op.Stack, b: op.From, n: op.Number, at: op.At}
	switch {
	case op.Kind == syntax.Clear:
		in.op = opTest
	case op.Kind == syntax.Text:
		in.op, in.n = opText, int32(len(c.texts))
		c.texts = append(c.texts, op.Pushed())
	case op.Pops:
		in.op = [...]opcode{syntax.Push: opMove, syntax.Add: opAdd, syntax.Subtract: opSubtract}[op.Kind]
	case op.Kind == syntax.Add:
		in.op = opStep
	case op.Kind == syntax.Subtract:
		in.op, in.n = opStep, -op.Number
	}
	c.add(in)
	if op.Stack == syntax.Digits && in.op != opTest && in.op != opText {
		c.add(instruction{op: opSpell, a: op.Stack, at: op.At})
	}
}

func (c *code) loop(op syntax.Op) {
	c.traceTest(op.Start, op.End, op.Stack)
	c.add(instruction{op: opEnter, a: op.Stack, at: op.At})
	body := len(c.instructions)
	c.barrier = body
	c.block(op.Body)
	c.traceTest(op.Close, op.Close+1, op.Stack)

	switch last := c.instructions[len(c.instructions)-1]; {
	case len(c.instructions) == body+1 && last.op == opMove && last.b == op.Stack && last.a != op.Stack:
		last.op = opPour
		c.instructions = append(c.instructions[:body-1], last)
		c.barrier = body
		return
	case (last.op == opClear || last.op == opDiscard) && last.a == op.Stack && len(c.instructions) > c.barrier:
		// The loop never repeats.
	default:
		c.add(instruction{op: opRepeat, a: op.Stack, jump: int32(body), at: op.At})
	}
	c.barrier = len(c.instructions)
	c.instructions[body-1].jump = int32(c.barrier)
}

// traceTest reports a bracket, which changes no stack.
func (c *code) traceTest(start, end rt.Pos, subject syntax.Stack) {
	c.trace(report{start, end, subject, false})
	c.trace(report{start, end, subject, true})
}

func (c *code) trace(step report) {
	if c.traced {
		c.add(instruction{op: opTrace, n: int32(len(c.steps))})
		c.steps = append(c.steps, step)
	}
}

// add appends an instruction, joined with those before it where they form a phrase.
func (c *code) add(in instruction) {
	for last := len(c.instructions) - 1; last >= c.barrier; last-- {
		joined, ok := phrase(c.instructions[last], in)
		if !ok {
			break
		}
		in, c.instructions = joined, c.instructions[:last]
	}
	c.instructions = append(c.instructions, in)
}

// phrase returns the one instruction that does the work of two, if there is one.
func phrase(first, second instruction) (instruction, bool) {
	same := first.a == second.a
	switch {
	case first.op == opPush && first.n == 0 && second.op == opTest && same:
		first.op = opClear
	case first.op == opMove && second.op == opTest && same:
		first.op = opMoveTest
	case first.op == opStep && second.op == opTest && same:
		first.op = opStepTest
	case first.op == opMove && second.op == opClear && same:
		first.op = opDiscard
	case first.op == opStepTest && second.op == opRepeat && same:
		first.op, first.jump = opCountdown, second.jump
	case first.op == opStep && second.op == opMove && second.b == first.a:
		second.op, second.n = opCopy, first.n
		return second, true
	default:
		return first, false
	}
	return first, true
}
