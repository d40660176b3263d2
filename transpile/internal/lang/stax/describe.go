package stax

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// rowsByName groups the runtime's table by instruction.
var rowsByName = sync.OnceValue(func() map[string][]runtime.Instruction {
	rows := map[string][]runtime.Instruction{}
	for _, in := range runtime.Instructions() {
		rows[in.Name] = append(rows[in.Name], in)
	}
	return rows
})

// meaningOf returns a few words on the row that takes these operands.
func meaningOf(name, operands string) string {
	rows := rowsByName()[name]
	if name == "i" { // the outline tells the directive from the index
		return ""
	}
	i := slices.IndexFunc(rows, func(row runtime.Instruction) bool { return takes(row.Operands, operands) })
	if i < 0 {
		return ""
	}
	for _, b := range briefs {
		if b.name == name && takes(b.operands, operands) {
			return b.text
		}
	}
	return firstClause(rows[i].Summary)
}

// takes reports whether operands are of the kinds that a row of the table names.
func takes(row, operands string) bool {
	want, got := runtime.Instruction{Operands: row}, runtime.Instruction{Operands: operands}
	return slices.EqualFunc(want.OperandKinds(), got.OperandKinds(), func(w, g runtime.Kind) bool { return g&^w == 0 })
}

func firstClause(summary string) string {
	clause, _, _ := strings.Cut(summary, ";")
	return clause
}

func roleOf(n *syntax.Node) lang.Role {
	switch n.Kind {
	case syntax.Integer, syntax.Integers, syntax.Float:
		return lang.Number
	case syntax.String, syntax.Template:
		return lang.Text
	case syntax.Block, syntax.Generator:
		return lang.Control
	}
	switch rows := rowsByName()[n.Text]; {
	case len(n.Text) == 1 && strings.ContainsAny(n.Text, "wWmfFkKG}?C"):
		return lang.Control
	case slices.Contains([]string{"x", "y", "X", "Y", "|x", "|y", "|X", "|Y", "_", "i", "|i"}, n.Text):
		return lang.Variable
	case summaries()[n.Text] == "":
		return lang.Invalid
	case rows == nil:
		return lang.Number // a constant
	}
	return ""
}

// isQuiet holds for what shows its own value, and for what leaves none.
func isQuiet(n *syntax.Node) bool {
	if n.Kind != syntax.Instruction {
		return n.Kind != syntax.Template && n.Kind != syntax.Generator
	}
	if slices.Contains([]string{"F", "w", "W", "C", "~", "|`"}, n.Text) {
		return true
	}
	return n.Text != "G" && !slices.ContainsFunc(rowsByName()[n.Text], func(row runtime.Instruction) bool { return row.Results != "" })
}

var (
	integerLines = lang.Sample{Shape: "integers, one on each line", Input: "12\n7\n30\n"}
	// evaluatesLines matches a program that starts with a loop that starts with e.
	evaluatesLines = regexp.MustCompile(`^[mfFwW{],?e`)
)

// samplesFor orders the shapes as published answers do. A line of text and an array
// suit the same programs, so the program's own instructions decide between those.
func samplesFor(source string) []lang.Sample {
	array := lang.Sample{Shape: "an array of integers", Input: "[3 1 4 1 5]\n"}
	flat := []lang.Sample{array, lang.ALineOfText}
	program, err := syntax.Parse(source)
	if err == nil && program.Raw {
		return []lang.Sample{lang.ALineOfText, lang.LinesOfWords, lang.AnInteger}
	}
	var first []lang.Sample
	switch {
	case evaluatesLines.MatchString(source):
		first = []lang.Sample{integerLines}
	case strings.HasPrefix(source, "L") || strings.Contains(source, "|D"):
		first = []lang.Sample{lang.LinesOfWords, integerLines}
	}
	if err == nil && handlesText(program.Main) {
		flat = []lang.Sample{lang.ALineOfText, array}
		if program.Lines {
			flat[0] = lang.LinesOfWords
		}
	}
	return append(first, []lang.Sample{
		lang.AnInteger, flat[0], flat[1],
		{Shape: "two integers", Input: "12 8\n"},
		lang.LinesOfWords,
		{Shape: "a matrix", Input: "[[1 2 3] [4 5 6] [7 8 9]]\n"},
		{Shape: "an array and an integer", Input: "[3 1 4 1 5] 2\n"},
		{Shape: "an integer and an array", Input: "2 [3 1 4 1 5]\n"},
		{Shape: "two arrays", Input: "[3 1 4] [2 7 1]\n"},
		{Shape: "three integers", Input: "3 4 5\n"},
		{Shape: "a numeral as text", Input: "\"2026\"\n"},
		integerLines,
	}...)
}

// handlesText reports whether code has a string, or an instruction that is mostly for strings.
func handlesText(code []syntax.Node) bool {
	return slices.ContainsFunc(code, func(n syntax.Node) bool {
		if n.Kind != syntax.Instruction {
			return n.Kind == syntax.String || handlesText(n.Body)
		}
		rows := rowsByName()[n.Text]
		forNumbers := func(row runtime.Instruction) bool {
			return row.Section != "Strings" && row.Section != "Regular expressions"
		}
		return n.Text == "j" || rows != nil && !slices.ContainsFunc(rows, forNumbers) ||
			slices.ContainsFunc(runtime.Constants(), func(c runtime.Constant) bool { return c.Name == n.Text && c.Literal.Kind == syntax.String })
	})
}
