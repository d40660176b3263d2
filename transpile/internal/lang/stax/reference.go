package stax

import (
	_ "embed" // for the examples
	"strings"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// examples has a line for each row of the reference. Its fields, which tabs
// separate, are the name, the operands, the program, its input and its output.
// A backslash in them escapes n, t, r, f, v or itself.
//
//go:embed examples.tsv
var examples string

func reference() []lang.Instruction {
	unescape := strings.NewReplacer(`\\`, `\`, `\n`, "\n", `\t`, "\t", `\r`, "\r", `\f`, "\f", `\v`, "\v").Replace
	byRow := map[[2]string]lang.Example{}
	for line := range strings.Lines(examples) {
		f := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		byRow[[2]string{unescape(f[0]), f[1]}] = lang.Example{Program: unescape(f[2]), Input: unescape(f[3]), Output: unescape(f[4])}
	}
	var rows []lang.Instruction
	add := func(section, name, summary string) {
		rows = append(rows, lang.Instruction{Section: section, Name: name, Summary: summary, Example: byRow[[2]string{name}]})
	}
	for _, form := range forms {
		add("Literals and control", form[0], form[1])
	}
	for _, in := range runtime.Instructions() {
		rows = append(rows, lang.Instruction{
			Section: in.Section, Name: in.Name, Operands: shownOperands(in), Result: shownResults(in), Summary: in.Summary,
			Example: byRow[[2]string{in.Name, in.Operands}],
		})
	}
	for _, mode := range "uUlLfFcCiIpPtTsSeEnN3#" {
		summary := generatorSummary(string(mode))
		if mode == '3' || mode == '#' {
			summary += ", and likewise for 1 to 10 with " + map[rune]string{'3': "`1234567890`", '#': "`!@#$%^&*()`"}[mode]
		}
		add("Generators", "g"+string(mode), summary)
	}
	for _, constant := range runtime.Constants() {
		add("Constants", constant.Name, constant.Summary)
	}
	return rows
}

// forms holds the name and the summary of what is neither in the table nor a generator.
var forms = [][2]string{
	{"123", "an integer; a leading 0 is an integer of its own, and 10 is 1 and 0"},
	{"1!5", "a float, with ! for the point; a trailing 0 is an integer of its own"},
	{"'a", "a string of one character"},
	{".ab", "a string of two characters"},
	{`"…"`, "a string; a back quote before 0 to 5 is NUL, a line end, a tab, CR, VT or FF, and before a quote or a back quote is that"},
	{"\"`x\"", "a template: the instruction after the back quote runs, and what it leaves is popped into the string"},
	{`"…`, "a string that the program ends in, which is printed"},
	{`"…"!`, "a crammed array of integers"},
	{`"…"%`, "a crammed integer"},
	{"{…}", "a block; each of f F g k K m o w W ends one too"},
	{"}", "outside of blocks, starts the program over, or ends it if it has a G"},
	{"G", gotoSummary},
	{"\t", "a comment, up to the line end"},
	{"i…", "first in a program, keeps the input from being evaluated"},
	{"m…", "first in a program whose input is not evaluated, goes over its lines, as f and F do"},
}

// shownOperands names the kinds of the operands, from the deepest to the top.
func shownOperands(in runtime.Instruction) string {
	words := strings.Fields(strings.NewReplacer("full", "arr", "empty", "[]", "scalar", "num|block", "data|none", "no-block", "data", "num|arr").Replace(in.Operands))
	if len(words) > 0 && words[0] == "none" {
		return "a lone " + words[1]
	}
	return strings.Join(words, " ")
}

func shownResults(in runtime.Instruction) string {
	var words []string
	for word := range strings.FieldsSeq(in.Results) {
		words = append(words, resultWords[word].shown)
	}
	return strings.Join(words, " ")
}
