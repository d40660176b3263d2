package ly

import (
	"strings"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// An instruction is a row of the table that drives the compiler, explain, vet and the reference page.
type instruction struct {
	op syntax.Op
	// name is how the reference page spells it, if op does not. A row without an example is not on that page.
	name    string
	takes   access
	gives   result
	summary string
	// verb, if set, lets explain say whether the operands are integers or floats.
	verb    string
	example lang.Example
	// fill is how --compat first fills an empty stack.
	fill  func(*compiler)
	lower func(*compiler, operands)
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
const deep = maxUnrolled

var (
	seesTop     = access{looks: 1}
	seesAll     = access{looks: deep}
	popsOne     = access{count: 1}
	popsTwo     = access{count: 2}
	popsOrdered = access{count: 2, ordered: true}
	takesOne    = access{count: 1, strict: true}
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
		{op: '+', takes: popsTwo, gives: aNumber, lower: pushes((*compiler).add), verb: "add",
			summary: "add", example: prints("72+u", "9")},
		{op: '-', takes: popsOrdered, gives: aNumber, lower: pushes((*compiler).subtract), verb: "subtract",
			summary: "subtract the top from the value under it", example: prints("72-u", "5")},
		{op: '*', takes: popsTwo, gives: aNumber, lower: pushes((*compiler).multiply), verb: "multiply",
			summary: "multiply", example: prints("72*u", "14")},
		{op: '/', takes: popsOrdered, gives: aFloat, lower: pushes((*compiler).divide),
			summary: "divide by the top, giving a float", example: prints("72/u", "3.5")},
		{op: '%', takes: popsTwo, gives: aNumber, lower: pushes((*compiler).modulo), verb: "take the remainder of",
			summary: "take the remainder, with the sign of the top", example: prints("7N3%u", "2")},
		{op: '^', takes: popsOrdered, gives: aNumber, lower: pushes((*compiler).power),
			summary: "raise to the power of the top", example: prints("2(70)^u", "1180591620717411303424")},
		{op: '`', takes: popsOne, gives: aNumber, lower: pushes((*compiler).increment),
			summary: "add 1", example: prints("7`u", "8")},
		{op: ',', takes: popsOne, gives: aNumber, lower: pushes((*compiler).decrement),
			summary: "subtract 1", example: prints("7,u", "6")},
		{op: 'N', takes: popsOne, gives: aNumber, lower: pushes((*compiler).negate),
			summary: "negate", example: prints("7Nu", "-7")},
		{op: '?', takes: popsOrdered, gives: anInteger, lower: pushes((*compiler).random),
			summary: "draw a random integer from one bound to the other", example: prints("16?7Lu", "1")},
		{op: 'R', takes: access{count: 2, integers: true}, gives: integers, lower: (*compiler).pushRange,
			summary: "push every integer from one bound to the other", example: prints("25R&u", "2 3 4 5")},
	}},
	{"Digits", []instruction{
		{op: 'c', takes: popsOne, gives: anInteger, lower: pushes((*compiler).countDigits),
			summary: "count the digits", example: prints("(2026)cu", "4")},
		{op: 'S', takes: access{count: 1, integers: true}, gives: integers, lower: (*compiler).split,
			summary: "split into digits", example: prints("(2026)S&u", "2 0 2 6")},
		{op: 'J', gives: anInteger, lower: (*compiler).join,
			summary: "replace the stack by the number that it spells", example: prints("1(23)4J`u", "1235")},
	}},
	{"Tests", []instruction{
		{op: '!', takes: popsOne, gives: aBit, lower: pushes((*compiler).not),
			summary: "test for 0", example: prints("0!7!&u", "1 0")},
		{op: '=', takes: access{count: 1, looks: 1, strict: true}, gives: aBit, lower: pushes((*compiler).isEqual),
			summary: "pop, and test whether the new top is equal", example: prints("77=&u", "7 1")},
		{op: 'L', takes: access{count: 1, looks: 1}, gives: aBit, lower: (*compiler).isLess,
			summary: "pop, and test whether the new top is less", example: prints("27L&u", "2 1")},
		{op: 'G', takes: access{count: 1, looks: 1}, gives: aBit, lower: (*compiler).isGreater,
			summary: "pop, and test whether the new top is greater", example: prints("27G&u", "2 0")},
		{op: '~', takes: takesOne, gives: aBit, lower: (*compiler).contains,
			summary: "pop, and test whether the stack holds that value", example: prints("5675~u", "1")},
	}},
	{"The stack", []instruction{
		{op: ':', takes: seesTop, gives: aNumber, lower: (*compiler).duplicate,
			summary: "copy the top, if there is one", example: prints("12:&u", "1 2 2")},
		{op: 'p', takes: takesOne, lower: (*compiler).drop,
			summary: "drop the top", example: prints("12p&u", "1")},
		{op: 'f', takes: popsTwo, gives: result{2, "number number"}, lower: (*compiler).flip,
			summary: "swap the top two", example: prints("123f&u", "1 3 2")},
		{op: 'y', gives: anInteger, lower: (*compiler).pushLength,
			summary: "push the stack's length", example: prints("777yu", "3")},
		{op: 'I', takes: access{count: 1, looks: deep, strict: true, integers: true}, gives: aNumber, lower: (*compiler).pushIndexed,
			summary: "copy the value at an index: 0 is the bottom, -1 the top", example: prints("7890I&u", "7 8 9 7")},
		{op: 'W', takes: access{count: 2, looks: deep, strict: true, integers: true}, lower: (*compiler).swap,
			summary: "swap the values at two indices", example: prints("78902W&u", "9 8 7")},
		{op: 'r', takes: seesAll, fill: fillNumbers, lower: (*compiler).reverse,
			summary: "reverse the stack", example: prints("123r&u", "3 2 1")},
		{op: 'a', takes: seesAll, fill: fillNumbers, lower: (*compiler).sort,
			summary: "sort the stack, the highest on top", example: prints("312a&u", "1 2 3")},
		{op: whole + '+', takes: seesAll, gives: aNumber, fill: fillNumbers, lower: (*compiler).sum,
			summary: "push the sum of the stack", example: prints("123&+&u", "1 2 3 6")},
		{op: whole + ':', takes: seesAll, fill: fillNumbers, lower: (*compiler).duplicateAll,
			summary: "copy the whole stack onto itself", example: prints("12&:&u", "1 2 1 2")},
		{op: whole + 'p', lower: (*compiler).dropAll,
			summary: "empty the stack", example: prints("12&pyu", "0")},
	}},
	{"The strip and the backup cell", []instruction{
		{op: '<', lower: (*compiler).moveLeft,
			summary: "move to the stack on the left", example: prints("1<2u>u", "21")},
		{op: '>', lower: (*compiler).moveRight,
			summary: "move to the stack on the right", example: prints("1>2<u>u", "12")},
		{op: 's', takes: seesTop, lower: (*compiler).save,
			summary: "copy the top to the backup cell", example: prints("7s>lu", "7")},
		{op: whole + 's', takes: seesAll, fill: fillNumbers, lower: (*compiler).saveAll,
			summary: "copy the whole stack to the backup cell", example: prints("12&s>l&u", "1 2")},
		{op: 'l', gives: result{1, "numbers"}, lower: (*compiler).load,
			summary: "push what the backup cell holds", example: prints("7sll&u", "7 7 7")},
	}},
	{"Input and output", []instruction{
		{op: 'i', gives: integers, lower: (*compiler).readLine,
			summary: "read a line as character codes, or 0 at the end", example: reads("i&u", "Hi\n", "72 105")},
		{op: 'n', gives: anInteger, lower: pushes((*compiler).readNumber),
			summary: "read a number", example: reads("nn*u", "6\n7\n", "42")},
		{op: whole + 'n', gives: integers, lower: (*compiler).readAll,
			summary: "read all numbers, the first on top", example: reads("&n&u", "1 2\n3\n", "3 2 1")},
		{op: 'o', takes: takesOne, lower: (*compiler).printCharacter,
			summary: "print as a character", example: prints("(65)o", "A")},
		{op: 'u', takes: takesOne, lower: (*compiler).printNumber,
			summary: "print as a number", example: prints("(65)u", "65")},
		{op: whole + 'o', fill: (*compiler).readText, lower: (*compiler).printCharacters,
			summary: "print and empty the stack as text, from the bottom", example: prints(`"Hi"&o`, "Hi")},
		{op: whole + 'u', fill: fillNumbers, lower: (*compiler).printNumbers,
			summary: "print and empty the stack as numbers, from the bottom", example: prints(`"Hi"&u`, "72 105")},
		{op: 'w', takes: popsOne, lower: (*compiler).sleep,
			summary: "sleep that many seconds", example: prints("1u1(100)/w2u", "12")},
	}},
	{"Control", []instruction{
		{op: syntax.Open, name: "[…]", takes: seesTop,
			summary: "repeat while the stack has a top that is not 0", example: prints("3[:u,]", "321")},
		{op: syntax.Close, takes: seesTop, summary: "end of the loop"},
		{op: '$', takes: access{count: 1, strict: true, integers: true}, lower: (*compiler).breakOut,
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

func fillNumbers(c *compiler) { c.readAll(operands{}) }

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
func (in *instruction) meaning(o operands) string {
	switch {
	case in.verb != "" && o.floats():
		return in.verb + " floats"
	case in.verb != "" && o.integers():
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
			if in.takes.integers {
				operand = "integer"
			}
			rows = append(rows, lang.Instruction{
				Section: s.title, Name: in.name, Result: in.gives.name, Summary: in.summary, Example: in.example,
				Names:    usualNames[in.name],
				Operands: strings.TrimSpace(strings.Repeat(operand+" ", in.takes.count)),
			})
		}
	}
	return rows
}
