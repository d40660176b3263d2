package q7

import (
	"go/token"

	"github.com/q7go/q7go/rt/q7/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/prim"
)

// A section is a part of the reference page.
type section struct {
	title        string
	instructions []instruction
}

// A form is a literal or a bracket, which the parser knows and the table does not dispatch.
type form struct {
	op   syntax.Op
	name string
	meaning
}

var forms = []form{
	{syntax.Int, "12", meaning{result: integer, summary: "set x to an integer; 'c is a character's code point",
		example: prints("'A", "65")}},
	{syntax.Float, "1.5", meaning{result: float, summary: "set x to a float",
		example: prints("-2.50", "-2.5")}},
	{syntax.String, `"…"`, meaning{result: text, summary: "set x to a string",
		example: prints(`"a\"b"`, `a"b`)}},
	{'{', "{…}", meaning{result: code, summary: "set x to a code block",
		example: prints("{1P}", "{1P}")}},
	{'(', "(…)", meaning{summary: "if x is true",
		example: prints("0(1p)2", "2")}},
	{'[', "[…]", meaning{summary: "while x is true",
		example: prints("3[pv1sl-]h", "321")}},
}

// table returns every instruction of one character. It is a function because
// its lowerings lead back to it.
func table() []section {
	return []section{
		{"Variables and stacks", []instruction{
			{name: "v", meanings: []meaning{{summary: "copy x to y",
				lower: (*compiler).copyToY, example: prints("5v6l", "5")}}},
			{name: "l", meanings: []meaning{{summary: "copy y to x",
				lower: (*compiler).copyFromY, example: prints("l", "null")}}},
			{name: "`", meanings: []meaning{{summary: "exchange x and y",
				lower: (*compiler).exchange, example: prints("1v2`p`", "12")}}},
			{name: "s", meanings: []meaning{{summary: "push x",
				lower: (*compiler).pushX, example: prints("1s2sa0", "2\n1\n0")}}},
			{name: "o", meanings: []meaning{{summary: "pop into x",
				lower: (*compiler).popX, example: prints("1s2o", "1")}}},
			{name: "k", meanings: []meaning{{summary: "copy the top of the stack to x",
				lower: (*compiler).peek, example: prints("7s0kp#", "71")}}},
			{name: "d", meanings: []meaning{{summary: "push a copy of the top of the stack",
				lower: (*compiler).duplicate, example: prints("7sd#", "2")}}},
			{name: "#", meanings: []meaning{{result: integer, summary: "set x to the size of the stack",
				lower: (*compiler).size, example: prints("sss#", "3")}}},
			{name: "<", meanings: []meaning{{summary: "select the stack to the left",
				lower: selectBy(2), example: prints("1s<2s>o", "1")}}},
			{name: ">", meanings: []meaning{{summary: "select the stack to the right",
				lower: selectBy(1), example: prints("1s>>>o", "1")}}},
			{name: "$", meanings: []meaning{{result: queue, summary: "set x to a new, empty queue",
				lower: (*compiler).newQueue, example: prints("$", "[]")}}},
		}},
		{"Arithmetic", []instruction{
			{name: "+", summary: "pop a value and add or append it to x",
				general: (*compiler).anyAdd, meanings: []meaning{
					{x: null, o: anything, popped: true, summary: "pop into the null x",
						lower: (*compiler).takePopped, example: prints("5sl+", "5")},
					{x: integer, o: integer, result: integer, summary: "add a popped integer to x",
						lower: onInts(token.ADD), example: prints("2s3+", "5")},
					{x: boolean, o: boolean, result: boolean, summary: "x or a popped truth value",
						lower: onBools(token.LOR), example: prints("1?s0?+", "true")},
					{x: number, o: number, result: float, summary: "add a popped number to x, as floats",
						lower: onFloats(token.ADD), example: prints("2s0.5+", "2.5")},
					{x: integer, o: boolean, either: true, result: integer, summary: "add, counting true as 1",
						lower: onInts(token.ADD), example: prints("1?s4+", "5")},
					{x: queue, o: anything, summary: "add a popped value to the end of the queue",
						lower: (*compiler).enqueue, example: prints("2s1s$++", "[1,2]")},
					{x: text, o: anything, result: text, summary: "append a popped value to the string",
						lower: (*compiler).joinText, example: prints(`2s"x"+`, "x2")},
					{x: code, o: anything, result: code, summary: "append a popped value, or its source, to the code",
						lower: (*compiler).extendCode, example: prints("{P}s{7}+", "{7P}")},
					{x: anything, o: text, result: text, summary: "put x in front of a popped string",
						lower: (*compiler).joinText, example: prints(`"nd"s2+`, "2nd")},
				}},
			{name: "-", summary: "pop a value and take it from x", general: inRuntime(rtSubtract), meanings: []meaning{
				{x: integer, o: integer, result: integer, summary: "subtract a popped integer from x",
					lower: onInts(token.SUB), example: prints("2s7-", "5")},
				{x: number, o: number, result: float, summary: "subtract a popped number from x, as floats",
					lower: onFloats(token.SUB), example: prints("0.5s2-", "1.5")},
				{x: text, o: text, result: text, summary: "remove each occurrence of a popped string",
					lower: (*compiler).removeText, example: prints(`"an"s"banana"-`, "ba")},
				{x: boolean, o: boolean, result: boolean, summary: "exclusive or of x and a popped truth value",
					lower: onBools(token.NEQ), example: prints("1?s-", "false")},
			}},
			{name: "*", summary: "pop a value and multiply or repeat",
				general: (*compiler).anyMultiply, meanings: []meaning{
					{x: integer, o: integer, result: integer, summary: "multiply x by a popped integer",
						lower: onInts(token.MUL), example: prints("6s7*", "42")},
					{x: boolean, o: boolean, result: boolean, summary: "x and a popped truth value",
						lower: onBools(token.LAND), example: prints("1?s0?*", "false")},
					{x: number, o: number, result: float, summary: "multiply x by a popped number, as floats",
						lower: onFloats(token.MUL), example: prints("3s0.5*", "1.5")},
					{x: text, o: integer, either: true, result: text, summary: "repeat the string",
						lower: (*compiler).repeatText, example: prints(`3s"ab"*`, "ababab")},
					{x: code, o: integer, either: true, summary: "run the code that many times",
						lower: (*compiler).runTimes, example: prints(`3s{"ho"p}*h`, "hohoho")},
					{x: queue, o: integer, either: true, result: queue,
						summary: "make a queue of that many copies of the elements",
						lower:   (*compiler).repeatQueue, example: prints("2s7s$+*", "[7,7]")},
				}},
			{name: "/", summary: "divide x by a popped number",
				general: inRuntime(rtDivide), likely: integer, meanings: []meaning{
					{x: integer, o: integer, result: integer, summary: "divide x by a popped integer, toward zero",
						lower: onInts(token.QUO), example: prints("2s7/", "3")},
					{x: number, o: number, result: float, summary: "divide x by a popped number, as floats",
						lower: onFloats(token.QUO), example: prints("2s7.0/", "3.5")},
				}},
			{name: "%", summary: "remainder of x by a popped number",
				general: inRuntime(rtRemainder), likely: integer, meanings: []meaning{
					{x: integer, o: integer, result: integer,
						summary: "remainder of x by a popped integer, with the sign of x",
						lower:   onInts(token.REM), example: prints("3s7%", "1")},
					{x: number, o: number, result: float, summary: "remainder of x by a popped number, as floats",
						lower: (*compiler).floatRemainder, example: prints("2s7.5%", "1.5")},
				}},
			{name: "e", general: inRuntime(rtPowerOfTwo), meanings: []meaning{
				{x: number, result: float, summary: "2 to the power of x",
					lower: onFloat(rtExp2), example: prints("10e", "1024.0")},
			}},
			{name: "E", general: inRuntime(rtPowerOfTen), meanings: []meaning{
				{x: number, result: float, summary: "10 to the power of x",
					lower: onFloat(rtExp10), example: prints("3E", "1000.0")},
			}},
			{name: "@", general: inRuntime(rtSquareRoot), meanings: []meaning{
				{x: number, result: float, summary: "square root of x",
					lower: onFloat(prim.Sqrt), example: prints("9@", "3.0")},
			}},
			{name: ";", general: inRuntime(rtIsPrime), meanings: []meaning{
				{x: integer, result: boolean, summary: "is the positive integer x prime?",
					lower: (*compiler).isPrime, example: prints("97;", "true")},
			}},
			{name: "R", summary: "random number below x", general: inRuntime(rtRandom), meanings: []meaning{
				{x: integer, result: integer, summary: "random integer from 0 up to, but not including, x",
					lower: (*compiler).randomInt, example: prints("1R", "0")},
				{x: float, result: float, summary: "random float from 0 up to x",
					lower: (*compiler).randomFloat, example: prints("0.5R_", "0")},
				{x: anything, result: float, summary: "random float from 0 up to 1",
					lower: (*compiler).randomFraction, example: prints("R_", "0")},
			}},
		}},
		{"Logic", []instruction{
			{name: "=", general: (*compiler).anyEqual, likely: integer, meanings: []meaning{
				{x: anything, o: anything, result: boolean, summary: "does x equal a popped value?",
					lower: (*compiler).equal, example: prints("2s2.0=", "true")},
			}},
			{name: "?", meanings: []meaning{{result: boolean, summary: "convert x to a truth value",
				lower: (*compiler).toBool, example: prints(`""?`, "false")}}},
			{name: "!", meanings: []meaning{{result: boolean, summary: "is x false?",
				lower: (*compiler).not, example: prints("0!", "true")}}},
			{name: "|", meanings: []meaning{{summary: "if x is false, pop into it",
				lower: popWhen(false), example: prints("5s0|", "5")}}},
			{name: "&", meanings: []meaning{{summary: "if x is true, pop into it",
				lower: popWhen(true), example: prints("5s1&", "5")}}},
		}},
		{"Conversions", []instruction{
			{name: "t", meanings: []meaning{{result: integer, summary: "set x to its type's number",
				lower: (*compiler).typeID, example: prints(`""t`, "3")}}},
			{name: "_", summary: "convert x to an integer", general: inRuntime(rtToInt), meanings: []meaning{
				{x: text, result: integer, summary: "read the string as an integer",
					lower: (*compiler).parseInt, example: prints(`"12"_s+`, "24")},
				{x: float, result: integer, summary: "round the float toward zero",
					lower: (*compiler).truncate, example: prints("2.9_", "2")},
				{x: boolean, result: integer, summary: "1 for true, 0 for false",
					lower: (*compiler).boolToInt, example: prints("7?_", "1")},
			}},
			{name: "K", summary: "convert between text and code points",
				general: (*compiler).anyCodePoints, meanings: []meaning{
					{x: text, summary: "push the string's code points, the first on top",
						lower: (*compiler).pushCodePoints, example: prints(`"AB"Ko`, "65")},
					{x: integer, result: text, summary: "make the string of that code point",
						lower: (*compiler).character, example: prints("65K", "A")},
				}},
			{name: "f", general: (*compiler).anyFill, meanings: []meaning{
				{x: text, result: text, summary: "fill each %s from y if that is a queue, or else from the stack",
					lower: (*compiler).fill, example: prints(`2s1s"%s<%s"f`, "1<2")},
			}},
		}},
		{"Control", []instruction{
			{name: "~", summary: "run, complement or take from x",
				general: (*compiler).anyTilde, likely: queue, meanings: []meaning{
					{x: integer, result: integer, summary: "invert the bits of x",
						lower: (*compiler).complement, example: prints("5~", "-6")},
					{x: code, summary: "run the code",
						lower: (*compiler).run, example: prints("{6s7*}~", "42")},
					{x: queue, summary: "move the queue's first element to the stack",
						lower: (*compiler).dequeue, example: prints("2s1s$++~o", "1")},
				}},
			{name: "x", meanings: []meaning{{summary: "leave the block, or go to the test of the loop",
				lower: (*compiler).leave, example: prints("{1x2}~", "1")}}},
			{name: "h", meanings: []meaning{{summary: "end the program without printing x",
				lower: (*compiler).halt, example: prints("1p2h", "1")}}},
			{name: "C", meanings: []meaning{{result: continuation,
				summary: "save x, y and the stacks as a continuation, into x and on its own stack",
				lower:   (*compiler).save, example: prints("Ct", "6")}}},
			{name: "L", meanings: []meaning{{summary: "restore the continuation in x, or else pop the last one saved",
				lower: (*compiler).load, example: prints("1C2L", "1")}}},
		}},
		{"Input and output", []instruction{
			{name: "I", meanings: []meaning{{result: text, summary: "read a line",
				lower: (*compiler).readString, example: reads("IQh", "a b\n", "\"a b\"\n")}}},
			{name: "N", meanings: []meaning{{result: integer, summary: "read a line as an integer",
				lower: (*compiler).readInt, example: reads("NsN+", "3\n4\n", "7")}}},
			{name: "F", meanings: []meaning{{result: float, summary: "read a line as a float",
				lower: (*compiler).readFloat, example: reads("F", "1e3\n", "1000.0")}}},
			{name: "p", meanings: []meaning{{summary: "print x",
				lower: printing(false, false), example: prints("1p2", "12")}}},
			{name: "P", meanings: []meaning{{summary: "print x and a line end",
				lower: printing(false, true), example: prints("1P2", "1\n2")}}},
			{name: "q", meanings: []meaning{{summary: "print x in quotes",
				lower: printing(true, false), example: prints("1qh", `"1"`)}}},
			{name: "Q", meanings: []meaning{{summary: "print x in quotes, and a line end",
				lower: printing(true, true), example: prints("1Q2", "\"1\"\n2")}}},
			{name: "n", meanings: []meaning{{summary: "print a line end",
				lower: (*compiler).newline, example: prints("1pn2", "1\n2")}}},
			{name: "a", meanings: []meaning{{summary: "pop and print the whole stack, a value a line",
				lower: (*compiler).printAll, example: prints("1s2sah", "2\n1\n")}}},
			{name: "D", meanings: []meaning{{result: integer, summary: "milliseconds since 1970",
				lower: (*compiler).date, example: prints("Dt", "0")}}},
			{name: "T", meanings: []meaning{{result: integer, summary: "microseconds since the program started",
				lower: (*compiler).elapsed, example: prints("Tt", "0")}}},
		}},
	}
}

// byOp indexes the table.
func byOp() map[syntax.Op]*instruction {
	index := map[syntax.Op]*instruction{}
	for _, s := range table() {
		for i, in := range s.instructions {
			index[syntax.Op(in.name[0])] = &s.instructions[i]
		}
	}
	return index
}

func prints(program, output string) lang.Example {
	return reads(program, "", output)
}

func reads(program, input, output string) lang.Example {
	return lang.Example{Program: program, Input: input, Output: output}
}
