package kipple

import (
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt/kipple/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// An instruction is one form of an operator.
type instruction struct {
	kind kind
	name string
	// summary is written with {a} for the stack, {b} for the stack that is popped and {n} for the literal.
	summary string
	example lang.Example
}

// A form tells the instructions apart.
type form struct {
	operator syntax.Kind
	pops     bool
}

// instructions is the table of operators, in the order of the reference page.
var instructions = []struct {
	form
	instruction
}{
	{form{syntax.Push, false}, instruction{push, "n>a, a<n",
		"push {n} onto {a}", prints("105>o<72", "Hi")}},
	{form{syntax.Push, true}, instruction{push, "b>a, a<b",
		"pop {b} and push that onto {a}", prints("65>b b>o", "A")}},
	{form{syntax.Text, false}, instruction{text, `"text">a, a<"text"`,
		"push the bytes of {n} onto {a}, the nearest first", prints(`o<"cd" "ab">o`, "abdc")}},
	{form{syntax.Add, false}, instruction{add, "a+n",
		"push the top of {a} plus {n}", prints("65>o o+2", "CA")}},
	{form{syntax.Add, true}, instruction{add, "a+b",
		"push the top of {a} plus a value popped from {b}", prints("65>o 1>b o+b", "BA")}},
	{form{syntax.Subtract, false}, instruction{subtract, "a-n",
		"push the top of {a} minus {n}", prints("67>o o-2", "AC")}},
	{form{syntax.Subtract, true}, instruction{subtract, "a-b",
		"push the top of {a} minus a value popped from {b}", prints("67>o 1>b o-b", "BC")}},
	{form{syntax.Clear, false}, instruction{test, "a?",
		"empty {a} if its top is 0", prints("65>o 0>o o? 66>o o?", "B")}},
	{form{syntax.Loop, false}, instruction{loop, "(a …)",
		"repeat while {a} holds a value", prints("3>n (n 42>o n-1 n?)", "***")}},
}

// specialStacks completes the reference page.
var specialStacks = []instruction{
	{name: "i", summary: "starts with the bytes of the input, the last on top",
		example: lang.Example{Program: "i>o", Input: "abc", Output: "c"}},
	{name: "o", summary: "is printed when the program ends: the low byte of each value, from the top down",
		example: prints("66>o 321>o", "AB")},
	{name: "@", summary: "takes each value that is pushed as its decimal characters, the last on top",
		example: prints("a-120 a>@ (@>o)", "-120")},
}

func prints(program, output string) lang.Example {
	return lang.Example{Program: program, Output: output}
}

func instructionOf(op syntax.Op) *instruction {
	for i := range instructions {
		if instructions[i].form == (form{op.Kind, op.Pops}) {
			return &instructions[i].instruction
		}
	}
	panic("kipple: an operator is missing from the table")
}

// describe fills in the summary.
func (in *instruction) describe(stack, from, literal string) string {
	return strings.NewReplacer("{a}", stack, "{b}", from, "{n}", literal).Replace(in.summary)
}

func reference() (rows []lang.Instruction) {
	row := func(section string, in instruction) {
		literal := "`n`"
		if in.kind == text {
			literal = "the text"
		}
		rows = append(rows, lang.Instruction{Section: section, Name: in.name,
			Summary: in.describe("`a`", "`b`", literal), Example: in.example})
	}
	for _, in := range instructions {
		row("Operators", in.instruction)
	}
	for _, in := range specialStacks {
		row("Special stacks", in)
	}
	return rows
}

func outline(source string, _ lang.Options) (steps []lang.Step, err error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	var list func(ops []syntax.Op, depth int)
	list = func(ops []syntax.Op, depth int) {
		for _, op := range ops {
			literal := strconv.Itoa(int(op.Number))
			if op.Kind == syntax.Text {
				literal = "the string"
			}
			summary := instructionOf(op).describe(op.Stack.String(), op.From.String(), literal)
			if op.Stack == syntax.Digits && op.Kind != syntax.Clear && op.Kind != syntax.Loop {
				summary += ", as digits"
			}
			role := roles[op.Kind]
			if op.Kind <= syntax.Subtract && !op.Pops {
				role = lang.Number
			}
			steps = append(steps, lang.Step{At: op.Start, End: op.End, Depth: depth, Summary: summary, Role: role})
			if op.Kind == syntax.Loop {
				list(op.Body, depth+1)
				steps = append(steps, lang.Step{At: op.Close, End: op.Close + 1, Depth: depth,
					Summary: "end of the loop on " + op.Stack.String(), Passive: true, Role: lang.Control, Quiet: true})
			}
		}
	}
	list(program.Ops, 0)
	return steps, nil
}

var roles = map[syntax.Kind]lang.Role{syntax.Loop: lang.Control, syntax.Text: lang.Text, syntax.Clear: lang.Variable}
