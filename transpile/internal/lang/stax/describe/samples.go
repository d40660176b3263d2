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
	integerLines = lang.NewSample("integers, one on each line", "12\n7\n30", "4\n3")
	// evaluatesLines matches a program that starts with a loop that starts with e.
	evaluatesLines = regexp.MustCompile(`^[mfFwW{],?e`)
)

// Samples returns small inputs, in the order in which published answers take them.
// A line of text and an array suit the same programs, so the program's own instructions decide between those.
func Samples(source string) []lang.Sample {
	array := lang.NewSample("an array of integers", "[3 1 4 1 5]", "[3 1 4]")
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
		lang.NewSample("two integers", "12 8", "3 2"),
		lang.LinesOfWords,
		lang.NewSample("a matrix", "[[1 2 3] [4 5 6] [7 8 9]]", "[[1 2] [3 4]]"),
		lang.NewSample("an array and an integer", "[3 1 4 1 5] 2", "[3 1 4] 2"),
		lang.NewSample("an integer and an array", "2 [3 1 4 1 5]", "2 [3 1 4]"),
		lang.NewSample("two arrays", "[3 1 4] [2 7 1]", "[3 1] [2 7]"),
		lang.NewSample("three integers", "3 4 5"),
		lang.NewSample("a numeral as text", "\"2026\""),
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
			slices.ContainsFunc(runtime.Constants(), func(c runtime.Constant) bool {
				return c.Name == n.Text && c.Literal.Kind == syntax.String
			})
	})
}
