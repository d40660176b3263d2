package describe

import (
	"regexp"
	"strings"
	"testing"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

func TestOperandsAreNamed(t *testing.T) {
	number, array := lang.Operand{Role: "number", Value: "2"}, lang.Operand{Role: "array"}
	varying := lang.Operand{Role: "number", Value: "11", Varies: true}
	for _, c := range []struct {
		name, kinds string
		operands    []lang.Operand
		want        string
	}{
		{"%", "int int", []lang.Operand{varying, number}, "gives the remainder of the number by 2"},
		{"=", "full full", []lang.Operand{array, array}, "tests whether the first array equals the second"},
		{"@", "full int", []lang.Operand{array, varying}, "gets the element at index 11, modulo the length"},
		{"|F", "full full", []lang.Operand{array, array}, "lists the matches of the pattern"},
		{"|5", "int", []lang.Operand{number}, "gives the 2nd Fibonacci number"},
		{"|j", "int", []lang.Operand{number}, "makes a fraction of 2"},
	} {
		if got := lang.NameOperands(Meaning(c.name, c.kinds), c.operands); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s on %s is %q, want %q", c.name, c.kinds, got, c.want)
		}
	}
}

// A new summary may put a word after a that withPlaceholders does not know.
func TestNoLetterIsLeft(t *testing.T) {
	articles := regexp.MustCompile(`\{[#?]?[a-d]\}|from a to z|\ba (0|binary|block|carriage|count|debugger|float|form|fraction|frame|half|` +
		`hexadecimal|line|numeral|path|regular|space|square|table|value)\b`)
	for _, in := range runtime.Instructions() {
		for _, operands := range concrete(in.Operands) {
			if text := Meaning(in.Name, operands); letter.MatchString(articles.ReplaceAllString(text, "")) {
				t.Errorf("%s on %s: %s", in.Name, operands, text)
				break
			}
		}
	}
}
