package describe

import (
	"context"
	"strings"
	"unicode"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
)

// Reference returns the rows of the reference page.
func Reference() []lang.Instruction {
	var rows []lang.Instruction
	add := func(section, name, summary string, example lang.Example) {
		rows = append(rows, lang.Instruction{Section: section, Name: name, Summary: summary, Example: example})
	}
	for _, form := range forms {
		add("Literals and control", form.name, form.summary, form.example)
	}
	for _, in := range runtime.Instructions() {
		rows = append(rows, lang.Instruction{
			Section: in.Section, Name: in.Name, Operands: shownOperands(in), Result: shownResults(in),
			Summary: in.Summary, Names: in.Names, Example: in.Example,
		})
	}
	likewise := map[string]string{"3": "`1234567890`", "#": "`!@#$%^&*()`"}
	for _, g := range generators {
		summary := generatorSummary(g.mode)
		if others := likewise[g.mode]; others != "" {
			summary += ", and likewise for 1 to 10 with " + others
		}
		add("Generators", "g"+g.mode, summary, example(g.program, "", g.output))
	}
	for _, constant := range runtime.Constants() {
		add("Constants", constant.Name, constant.Summary, showing(constant))
	}
	return rows
}

func example(program, input, output string) lang.Example {
	return lang.Example{Program: program, Input: input, Output: output}
}

// showing returns the example that prints a constant, or its codes or its length where those read better.
func showing(constant runtime.Constant) lang.Example {
	const longest = 64
	source, literal := constant.Name, constant.Literal
	switch {
	case len(literal.Text) > longest:
		source += "%"
	case literal.Kind == syntax.Integers, strings.ContainsFunc(literal.Text, unicode.IsControl):
		source += "|u"
	}
	var output strings.Builder
	program, err := syntax.Parse(source)
	if err == nil {
		err = rt.Call(context.Background(), nil, &output, rt.Program{Body: runtime.Interpret(program, false, nil)})
	}
	if err != nil {
		panic(err) // no constant fails
	}
	return example(source, "", output.String())
}

// forms holds what is neither in the table nor a generator.
var forms = []struct {
	name, summary string
	example       lang.Example
}{
	{"123", "an integer; a leading 0 is an integer of its own, and 10 is 1 and 0",
		example("007 10L|u", "", "[0, 1, 7, 0, 0]\n")},
	{"1!5", "a float, with ! for the point; a trailing 0 is an integer of its own",
		example("1!5H", "", "3\n")},
	{"'a", "a string of one character",
		example("'a", "", "a\n")},
	{".ab", "a string of two characters",
		example(".ab", "", "ab\n")},
	{`"…"`, "a string; a back quote before 0 to 5 is NUL, a line end, a tab, CR, VT or FF, and " +
		"before a quote or a back quote is that",
		example("\"a`1`\"b`\"\"", "", "a\n\"b\"\n")},
	{"\"`x\"", "a template: the instruction after the back quote runs, and what it leaves is popped " +
		"into the string",
		example("3 4\"`+ in all\"", "", "7 in all\n")},
	{`"…`, "a string that the program ends in, which is printed",
		example(`"Hello`, "", "Hello\n")},
	{`"…"!`, "a crammed array of integers",
		example(`"$(,"!|u`, "", "[-143]\n")},
	{`"…"%`, "a crammed integer",
		example(`"abc"%`, "", "559647\n")},
	{"{…}", "a block; each of f F g k K m o w W ends one too",
		example("{1+}X5x!", "", "6\n")},
	{"}", "outside of blocks, starts the program over, or ends it if it has a G",
		example("P}", "1 2\n", "2\n1\n")},
	{"G", gotoSummary,
		example("3GGP}H", "", "12\n")},
	{"\t", "a comment, up to the line end",
		example("1\tone\n2+", "", "3\n")},
	{"i…", "first in a program, keeps the input from being evaluated",
		example("i%", "101\n", "3\n")},
	{"m…", "first in a program whose input is not evaluated, goes over its lines, as f and F do",
		example("mr", "ab\ncd\n", "ba\ndc\n")},
}

// generators holds an example for each mode of g.
var generators = []struct{ mode, program, output string }{
	{"u", "1{H7%gu|u", "[1, 2, 4]\n"},
	{"U", "1{H7%cgU|u", "[2, 4, 1]\n"},
	{"l", "1{H12%gl|u", "[4, 8]\n"},
	{"L", "1{H12%cgL|u", "[4, 8]\n"},
	{"f", "1{9<}{Hgf|u", "[1, 2, 4, 8]\n"},
	{"F", "1{9<}{HcgF|u", "[2, 4, 8]\n"},
	{"c", "1{Hc9>Cgc|u", "[1, 2, 4, 8]\n"},
	{"C", "1{Hc9>CcgC|u", "[2, 4, 8]\n"},
	{"i", "9{hgi|u", "[9, 4, 2, 1, 0]\n"},
	{"I", "9{hcgI|u", "[4, 2, 1, 0]\n"},
	{"p", "9{hgp", "0\n"},
	{"P", "9{hcgP", "0\n"},
	{"t", "1 8{Hgt|u", "[1, 2, 4, 8]\n"},
	{"T", "1 8{HcgT|u", "[2, 4, 8]\n"},
	{"s", "24{|p}{gs", "29\n"},
	{"S", "1{HgS", "2\n"},
	{"e", "1 4{Hge", "16\n"},
	{"E", "1 4{HcgE", "32\n"},
	{"n", "1 4{Hgn|u", "[1, 2, 4, 8]\n"},
	{"N", "1 4{HcgN|u", "[2, 4, 8, 16]\n"},
	{"3", "1g3H", "1\n2\n4\n"},
	{"#", "1g#Hc", "2\n4\n8\n"},
}

// shownOperands names the kinds of the operands, from the deepest to the top.
func shownOperands(in runtime.Instruction) string {
	plain := strings.NewReplacer(
		"full", "arr", "empty", "[]", "scalar", "num|block", "data|none", "no-block", "data", "num|arr")
	words := strings.Fields(plain.Replace(in.Operands))
	if len(words) > 0 && words[0] == "none" {
		return "a lone " + words[1]
	}
	return strings.Join(words, " ")
}

func shownResults(in runtime.Instruction) string {
	var words []string
	for word := range strings.FieldsSeq(in.Results) {
		words = append(words, meaning.Shown(word))
	}
	return strings.Join(words, " ")
}
