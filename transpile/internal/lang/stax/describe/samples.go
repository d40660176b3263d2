package describe

import (
	"regexp"
	"slices"
	"strings"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

var (
	integerLines = lang.Sample{Shape: "integers, one on each line", Input: "12\n7\n30\n"}
	// evaluatesLines matches a program that starts with a loop that starts with e.
	evaluatesLines = regexp.MustCompile(`^[mfFwW{],?e`)
)

// Samples returns small inputs, in the order in which published answers take them.
// A line of text and an array
// suit the same programs, so the program's own instructions decide between those.
func Samples(source string) []lang.Sample {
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
