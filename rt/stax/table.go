package stax

import (
	"strings"
)

// An Instruction is one meaning of an instruction: a row of the table.
//
// No two rows of a name take the same operands. So the row that applies is found
// by looking at the stack from its top, until just one is left.
type Instruction struct {
	Section string
	Name    string
	// Operands and Results name kinds, from the deepest to the top.
	//
	// An operand is a word of [OperandKinds], or several with | between them.
	// A result is a word that the compiler knows, or one of these: … if Func works
	// on the stacks itself, flow if it also returns a [Flow], stop if it does not
	// return, and rest if it takes the rest of the block as one more operand.
	Operands, Results string
	Summary           string
	// Func takes a [Site] and the operands, or only the top ones, and returns the results.
	Func any
	// Swapped is set if Func takes its two operands the other way round.
	Swapped bool
	Effect  Effect

	// Briefs stand in for a summary that is too long for an explanation. The first that fits the operands holds.
	Briefs []struct{ Operands, Text string }
	// Names lists, with commas between them, what the meaning is usually called elsewhere.
	Names string
	// Example is a whole program that uses this meaning, with its input and what it prints.
	Example struct{ Program, Input, Output string }

	binding
}

// An Effect is what a meaning may do besides taking its operands and giving its
// results. Running out of memory, or past the size of an integer, does not count.
type Effect uint8

// The effects.
const (
	Total          Effect = iota + 1 // nothing
	TotalOnNumbers                   // nothing if its arrays hold only numbers; else it may fail
	TotalOnText                      // nothing if its arrays hold only code points, at any depth; else it may fail
	Partial                          // it may fail
	Impure                           // it prints, or uses the stacks, the registers, the loop or the random numbers
	Timed                            // it waits, so a run that starts over would show
	Reflective                       // it sees all of the machine, and may run any code
)

// OperandKinds returns the kinds of an instruction's operands, from the top down.
func (in *Instruction) OperandKinds() []Kind {
	words := strings.Fields(in.Operands)
	kinds := make([]Kind, len(words))
	for i, word := range words {
		for _, name := range strings.Split(word, "|") {
			kinds[len(words)-1-i] |= kindNamed(name)
		}
	}
	return kinds
}

func kindNamed(name string) Kind {
	switch name {
	case "int":
		return KindInt
	case "frac":
		return KindFraction
	case "float":
		return KindFloat
	case "num":
		return KindNumber
	case "empty":
		return KindEmpty
	case "full":
		return KindFull
	case "arr":
		return KindArray
	case "block":
		return KindBlock
	case "scalar":
		return KindNumber | KindBlock
	case "data":
		return KindNumber | KindArray
	case "any":
		return KindAny
	case "none":
		return KindNone
	}
	return 0
}

// Instructions returns the table of all instructions but literals, [Constants],
// generators, G and }. Only the evaluator and the compiler read it.
func Instructions() []Instruction {
	var all []Instruction
	for _, section := range []section{
		{"Stacks and registers", stackRows()},
		{"Input and output", outputRows()},
		{"Comparison", comparisonRows()},
		{"Arithmetic", arithmeticRows()},
		{"Integers", integerRows()},
		{"Bits and digits", digitRows()},
		{"Arrays", arrayRows()},
		{"Sets and combinations", setRows()},
		{"Grids", gridRows()},
		{"Strings", textRows()},
		{"Regular expressions", regexRows()},
		{"Blocks", blockRows()},
	} {
		for _, row := range section.rows {
			row.Section = section.title
			all = append(all, row)
		}
	}
	return all
}

type section struct {
	title string
	rows  []Instruction
}

// row completes a binding. types holds the operands and the results, with an arrow between them.
func row(name, types string, effect Effect, in Instruction, summary string) Instruction {
	operands, results, _ := strings.Cut(types, "→")
	in.Effect = effect
	in.Name, in.Operands, in.Results, in.Summary = name, strings.TrimSpace(operands), strings.TrimSpace(results), summary
	return in
}

// brief adds a short form of the summary.
func (in Instruction) brief(text string) Instruction { return in.briefOn(in.Operands, text) }

// briefOn is brief for just some of the operands that the row takes.
func (in Instruction) briefOn(operands, text string) Instruction {
	in.Briefs = append(in.Briefs, struct{ Operands, Text string }{operands, text})
	return in
}

func (in Instruction) called(names string) Instruction {
	in.Names = names
	return in
}

func (in Instruction) example(program, input, output string) Instruction {
	in.Example.Program, in.Example.Input, in.Example.Output = program, input, output
	return in
}
