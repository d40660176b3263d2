package stax

import (
	"strings"

	"github.com/q7go/q7go/rt/num"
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
	// Example is a whole program that uses this meaning, with its input and what it prints.
	Example struct{ Program, Input, Output string }

	run func(Site) Flow // pops the operands, calls Func and pushes the results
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

func (in Instruction) example(program, input, output string) Instruction {
	in.Example.Program, in.Example.Input, in.Example.Output = program, input, output
	return in
}

// The Go types in which functions take and give values. An int64 operand is
// clamped, and a float64 one may be any number.
type (
	operand interface {
		Value | Array | *Block | num.Int | int64 | float64
	}
	result interface {
		Value | Array | num.Int | int64 | float64 | bool | Flow
	}
)

func take[T operand](s Site) (t T) {
	switch v, p := s.m.Take(), any(&t); p := p.(type) {
	case *Value:
		*p = v
	case *Array:
		*p = v.Array()
	case **Block:
		*p = v.Block()
	case *num.Int:
		*p = v.Int()
	case *int64:
		*p = v.bits
	case *float64:
		*p = v.Float()
	}
	return t
}

func give[T result](s Site, t T) Flow {
	switch r := any(t).(type) {
	case Value:
		s.Push(r)
	case Array:
		s.Push(r.Value())
	case num.Int:
		s.Push(OfInt(r))
	case int64:
		s.Push(Small(r))
	case float64:
		s.Push(OfFloat(r))
	case bool:
		s.Push(Small(Bit(r)))
	case Flow:
		return r
	}
	return Next
}

// The functions below bind a function to the stacks. The digit counts its
// operands; fn has one result, two has two, and do has none.

func fn0[R result](f func(Site) R) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow { return give(s, f(s)) }}
}

func fn1[A operand, R result](f func(Site, A) R) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow { return give(s, f(s, take[A](s))) }}
}

func fn2[A, B operand, R result](f func(Site, A, B) R) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow {
		b := take[B](s)
		return give(s, f(s, take[A](s), b))
	}}
}

func fn3[A, B, C operand, R result](f func(Site, A, B, C) R) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow {
		c, b := take[C](s), take[B](s)
		return give(s, f(s, take[A](s), b, c))
	}}
}

func fn4[A, B, C, D operand, R result](f func(Site, A, B, C, D) R) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow {
		d, c, b := take[D](s), take[C](s), take[B](s)
		return give(s, f(s, take[A](s), b, c, d))
	}}
}

func two1[A operand, Q, R result](f func(Site, A) (Q, R)) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow {
		q, r := f(s, take[A](s))
		give(s, q)
		return give(s, r)
	}}
}

func two2[A, B operand, Q, R result](f func(Site, A, B) (Q, R)) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow {
		b := take[B](s)
		q, r := f(s, take[A](s), b)
		give(s, q)
		return give(s, r)
	}}
}

func do0(f func(Site)) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow {
		f(s)
		return Next
	}}
}

func do1[A operand](f func(Site, A)) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow {
		f(s, take[A](s))
		return Next
	}}
}

func do2[A, B operand](f func(Site, A, B)) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow {
		b := take[B](s)
		f(s, take[A](s), b)
		return Next
	}}
}

func do3[A, B, C operand](f func(Site, A, B, C)) Instruction {
	return Instruction{Func: f, run: func(s Site) Flow {
		c, b := take[C](s), take[B](s)
		f(s, take[A](s), b, c)
		return Next
	}}
}

func swapped(in Instruction) Instruction {
	run := in.run
	in.Swapped, in.run = true, func(s Site) Flow {
		s.push(s.m.Take(), s.m.Take())
		return run(s)
	}
	return in
}
