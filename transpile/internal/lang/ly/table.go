package ly

import (
	"strings"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/ly/strip"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

// An instruction is a row of the table that drives the compiler, explain, vet and the reference page.
type instruction struct {
	op syntax.Op
	// name is how the reference page spells it, if op does not. A row without an example is not on that page.
	name    string
	takes   strip.Access
	gives   result
	summary string
	// verb, if set, lets explain say whether the operands are integers or floats.
	verb    string
	example lang.Example
	// fill is how --compat first fills an empty stack.
	fill  func(*strip.Strip)
	lower func(*compiler, value.Operands)
}

// A result is what an instruction pushes.
type result struct {
	count int // at least
	name  string
}

var (
	aNumber   = result{1, "number"}
	anInteger = result{1, "integer"}
	aFloat    = result{1, "float"}
	aBit      = result{1, "0 or 1"}
	integers  = result{1, "integers"}
)

// deep stands for all of a stack.
const deep = strip.MaxUnrolled

var (
	seesTop     = strip.Access{Looks: 1}
	seesAll     = strip.Access{Looks: deep}
	popsOne     = strip.Access{Count: 1}
	popsTwo     = strip.Access{Count: 2}
	popsOrdered = strip.Access{Count: 2, Ordered: true}
	takesOne    = strip.Access{Count: 1, Strict: true}

	popsTwoIntegers = strip.Access{Count: 2, Integers: true}
	takesAndSees    = strip.Access{Count: 1, Looks: 1, Strict: true}
	takesIndex      = strip.Access{Count: 1, Looks: deep, Strict: true, Integers: true}
	takesTwoIndices = strip.Access{Count: 2, Looks: deep, Strict: true, Integers: true}
)

const whole = syntax.Whole

// A section is a heading of the reference page, with its rows.
type section struct {
	title string
	rows  []instruction
}

var sections = []section{
	{"Literals", []instruction{
		{op: syntax.Number, name: "0 … 9", gives: anInteger, lower: (*compiler).number,
			summary: "push the digit", example: prints("42&u", "4 2")},
		{op: syntax.LongNumber, name: "(…)", gives: anInteger, lower: (*compiler).longNumber,
			summary: "push the number that the digits spell", example: prints("(1 000 000)u", "1000000")},
		{op: syntax.Character, name: "'c", gives: anInteger, lower: (*compiler).number,
			summary: "push the code of the next character", example: prints("'Au", "65")},
		{op: syntax.String, name: `"…"`, gives: integers, lower: (*compiler).text,
			summary: "push the code of each character", example: prints(`"a\"\n"&u`, "97 34 10")},
		{op: syntax.Comment, name: "#…",
			summary: "comment", example: prints("1u # to the end of the line: 2u", "1")},
		{op: syntax.Invalid, lower: (*compiler).invalid},
	}},
	{"Arithmetic", []instruction{
		{op: '+', takes: popsTwo, gives: aNumber, lower: pushes((*value.Builder).Add), verb: "add",
			summary: "add", example: prints("72+u", "9")},
		{op: '-', takes: popsOrdered, gives: aNumber, lower: pushes((*value.Builder).Subtract), verb: "subtract",
			summary: "subtract the top from the value under it", example: prints("72-u", "5")},
		{op: '*', takes: popsTwo, gives: aNumber, lower: pushes((*value.Builder).Multiply), verb: "multiply",
			summary: "multiply", example: prints("72*u", "14")},
		{op: '/', takes: popsOrdered, gives: aFloat, lower: pushes((*value.Builder).Divide),
			summary: "divide by the top, giving a float", example: prints("72/u", "3.5")},
		{op: '%', takes: popsTwo, gives: aNumber, lower: pushes((*value.Builder).Modulo), verb: "take the remainder of",
			summary: "take the remainder, with the sign of the top", example: prints("7N3%u", "2")},
		{op: '^', takes: popsOrdered, gives: aNumber, lower: pushes((*value.Builder).Power),
			summary: "raise to the power of the top", example: prints("2(70)^u", "1180591620717411303424")},
		{op: '`', takes: popsOne, gives: aNumber, lower: pushes((*value.Builder).Increment),
			summary: "add 1", example: prints("7`u", "8")},
		{op: ',', takes: popsOne, gives: aNumber, lower: pushes((*value.Builder).Decrement),
			summary: "subtract 1", example: prints("7,u", "6")},
		{op: 'N', takes: popsOne, gives: aNumber, lower: pushes((*value.Builder).Negate),
			summary: "negate", example: prints("7Nu", "-7")},
		{op: '?', takes: popsOrdered, gives: anInteger, lower: pushes((*value.Builder).Random),
			summary: "draw a random integer from one bound to the other", example: prints("16?7Lu", "1")},
		{op: 'R', takes: popsTwoIntegers, gives: integers, lower: onStrip((*strip.Strip).PushRange),
			summary: "push every integer from one bound to the other", example: prints("25R&u", "2 3 4 5")},
	}},
	{"Digits", []instruction{
		{op: 'c', takes: popsOne, gives: anInteger, lower: pushes((*value.Builder).CountDigits),
			summary: "count the digits", example: prints("(2026)cu", "4")},
		{op: 'S', takes: strip.Access{Count: 1, Integers: true}, gives: integers, lower: onStrip((*strip.Strip).Split),
			summary: "split into digits", example: prints("(2026)S&u", "2 0 2 6")},
		{op: 'J', gives: anInteger, lower: onStrip((*strip.Strip).Join),
			summary: "replace the stack by the number that it spells", example: prints("1(23)4J`u", "1235")},
	}},
	{"Tests", []instruction{
		{op: '!', takes: popsOne, gives: aBit, lower: pushes((*value.Builder).Not),
			summary: "test for 0", example: prints("0!7!&u", "1 0")},
		{op: '=', takes: takesAndSees, gives: aBit, lower: onStrip((*strip.Strip).IsEqual),
			summary: "pop, and test whether the new top is equal", example: prints("77=&u", "7 1")},
		{op: 'L', takes: strip.Access{Count: 1, Looks: 1}, gives: aBit, lower: onStrip((*strip.Strip).IsLess),
			summary: "pop, and test whether the new top is less", example: prints("27L&u", "2 1")},
		{op: 'G', takes: strip.Access{Count: 1, Looks: 1}, gives: aBit, lower: onStrip((*strip.Strip).IsGreater),
			summary: "pop, and test whether the new top is greater", example: prints("27G&u", "2 0")},
		{op: '~', takes: takesOne, gives: aBit, lower: onStrip((*strip.Strip).Contains),
			summary: "pop, and test whether the stack holds that value", example: prints("5675~u", "1")},
	}},
	{"The stack", []instruction{
		{op: ':', takes: seesTop, gives: aNumber, lower: onStrip((*strip.Strip).Duplicate),
			summary: "copy the top, if there is one", example: prints("12:&u", "1 2 2")},
		{op: 'p', takes: takesOne, lower: onStrip((*strip.Strip).Drop),
			summary: "drop the top", example: prints("12p&u", "1")},
		{op: 'f', takes: popsTwo, gives: result{2, "number number"}, lower: onStrip((*strip.Strip).Flip),
			summary: "swap the top two", example: prints("123f&u", "1 3 2")},
		{op: 'y', gives: anInteger, lower: onStrip((*strip.Strip).PushLength),
			summary: "push the stack's length", example: prints("777yu", "3")},
		{op: 'I', takes: takesIndex, gives: aNumber, lower: onStrip((*strip.Strip).PushIndexed),
			summary: "copy the value at an index: 0 is the bottom, -1 the top", example: prints("7890I&u", "7 8 9 7")},
		{op: 'W', takes: takesTwoIndices, lower: onStrip((*strip.Strip).Swap),
			summary: "swap the values at two indices", example: prints("78902W&u", "9 8 7")},
		{op: 'r', takes: seesAll, fill: fillNumbers, lower: onStrip((*strip.Strip).Reverse),
			summary: "reverse the stack", example: prints("123r&u", "3 2 1")},
		{op: 'a', takes: seesAll, fill: fillNumbers, lower: onStrip((*strip.Strip).Sort),
			summary: "sort the stack, the highest on top", example: prints("312a&u", "1 2 3")},
		{op: whole + '+', takes: seesAll, gives: aNumber, fill: fillNumbers, lower: onStrip((*strip.Strip).Sum),
			summary: "push the sum of the stack", example: prints("123&+&u", "1 2 3 6")},
		{op: whole + ':', takes: seesAll, fill: fillNumbers, lower: onStrip((*strip.Strip).DuplicateAll),
			summary: "copy the whole stack onto itself", example: prints("12&:&u", "1 2 1 2")},
		{op: whole + 'p', lower: onStrip((*strip.Strip).DropAll),
			summary: "empty the stack", example: prints("12&pyu", "0")},
	}},
	{"The strip and the backup cell", []instruction{
		{op: '<', lower: onStrip((*strip.Strip).MoveLeft),
			summary: "move to the stack on the left", example: prints("1<2u>u", "21")},
		{op: '>', lower: onStrip((*strip.Strip).MoveRight),
			summary: "move to the stack on the right", example: prints("1>2<u>u", "12")},
		{op: 's', takes: seesTop, lower: onStrip((*strip.Strip).Save),
			summary: "copy the top to the backup cell", example: prints("7s>lu", "7")},
		{op: whole + 's', takes: seesAll, fill: fillNumbers, lower: onStrip((*strip.Strip).SaveAll),
			summary: "copy the whole stack to the backup cell", example: prints("12&s>l&u", "1 2")},
		{op: 'l', gives: result{1, "numbers"}, lower: onStrip((*strip.Strip).Load),
			summary: "push what the backup cell holds", example: prints("7sll&u", "7 7 7")},
	}},
	{"Input and output", []instruction{
		{op: 'i', gives: integers, lower: onStrip((*strip.Strip).ReadLine),
			summary: "read a line as character codes, or 0 at the end", example: reads("i&u", "Hi\n", "72 105")},
		{op: 'n', gives: anInteger, lower: onStrip((*strip.Strip).ReadNumber),
			summary: "read a number", example: reads("nn*u", "6\n7\n", "42")},
		{op: whole + 'n', gives: integers, lower: onStrip((*strip.Strip).ReadAll),
			summary: "read all numbers, the first on top", example: reads("&n&u", "1 2\n3\n", "3 2 1")},
		{op: 'o', takes: takesOne, lower: onStrip((*strip.Strip).PrintCharacter),
			summary: "print as a character", example: prints("(65)o", "A")},
		{op: 'u', takes: takesOne, lower: onStrip((*strip.Strip).PrintNumber),
			summary: "print as a number", example: prints("(65)u", "65")},
		{op: whole + 'o', fill: (*strip.Strip).ReadText, lower: onStrip((*strip.Strip).PrintCharacters),
			summary: "print and empty the stack as text, from the bottom", example: prints(`"Hi"&o`, "Hi")},
		{op: whole + 'u', fill: fillNumbers, lower: onStrip((*strip.Strip).PrintNumbers),
			summary: "print and empty the stack as numbers, from the bottom", example: prints(`"Hi"&u`, "72 105")},
		{op: 'w', takes: popsOne, lower: (*compiler).Sleep,
			summary: "sleep that many seconds", example: prints("1u1(100)/w2u", "12")},
	}},
	{"Control", []instruction{
		{op: syntax.Open, name: "[…]", takes: seesTop,
			summary: "repeat while the stack has a top that is not 0", example: prints("3[:u,]", "321")},
		{op: syntax.Close, takes: seesTop, summary: "end of the loop"},
		{op: '$', takes: strip.Access{Count: 1, Strict: true, Integers: true}, lower: (*compiler).breakOut,
			summary: "leave that many loops", example: prints("1[1[2$]8u]9u", "9")},
		{op: ';', lower: (*compiler).end,
			summary: "end the program, or the function", example: prints("1u;2u", "1")},
		{op: syntax.Define, name: "X{…}",
			summary: "define a function for the text that follows", example: prints("Q{n:*}7Qu", "49")},
		{op: syntax.Return, summary: "end of the function: push its stack for the caller"},
		{op: syntax.Call, name: "X", takes: seesAll, lower: (*compiler).call,
			summary: "call a function, with this stack as input and output", example: prints("D{n:uu}12D&u", "1 2 2")},
	}},
}

// pushes makes a row's lowering of an operation on numbers.
func pushes(compute func(*value.Builder, value.Operands) flow.Value) func(*compiler, value.Operands) {
	return func(c *compiler, o value.Operands) {
		v := compute(c.Builder, o)
		if c.Reachable() {
			c.strip.Push(v)
		}
	}
}

// onStrip makes a row's lowering of an operation on memory.
func onStrip(lower func(*strip.Strip, value.Operands)) func(*compiler, value.Operands) {
	return func(c *compiler, o value.Operands) { lower(c.strip, o) }
}

func fillNumbers(s *strip.Strip) { s.ReadAll(value.Operands{}) }

func prints(program, output string) lang.Example { return reads(program, "", output) }

func reads(program, input, output string) lang.Example {
	return lang.Example{Program: program, Input: input, Output: output}
}

func byOp() map[syntax.Op]*instruction {
	table := map[syntax.Op]*instruction{}
	for _, s := range sections {
		for i, row := range s.rows {
			table[row.op] = &s.rows[i]
		}
	}
	return table
}

// meaning returns what the instruction does to these operands, if their kinds say more than its summary.
func (in *instruction) meaning(o value.Operands) string {
	switch {
	case in.verb != "" && o.Floats():
		return in.verb + " floats"
	case in.verb != "" && o.Integers():
		return in.verb + " integers"
	}
	return ""
}

func reference() (rows []lang.Instruction) {
	for _, s := range sections {
		for _, in := range s.rows {
			if in.example.Program == "" {
				continue
			}
			if in.name == "" {
				in.name = strings.Repeat("&", int(in.op/whole)) + string(rune(in.op%whole))
			}
			operand := "number"
			if in.takes.Integers {
				operand = "integer"
			}
			rows = append(rows, lang.Instruction{
				Section: s.title, Name: in.name, Result: in.gives.name, Summary: in.summary, Example: in.example,
				Names:    usualNames[in.name],
				Operands: strings.TrimSpace(strings.Repeat(operand+" ", in.takes.Count)),
			})
		}
	}
	return rows
}
