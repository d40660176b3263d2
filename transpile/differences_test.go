package transpile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/q7go/q7go/cases"
)

func differencesOf(t *testing.T, language, code, input string, compat bool) string {
	t.Helper()
	source, err := Read("a", []byte(code), language)
	if err != nil {
		t.Fatal(err)
	}
	found, err := source.Differences(Options{Compat: compat, Sample: &input}, cases.Whole)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, d := range found {
		lines = append(lines, fmt.Sprintf("%d: %s", d.Column, d.Message))
	}
	return strings.Join(lines, "\n")
}

// Each Stax program here gives another result in the author's interpreter, or fails there.
func TestDifferencesAreReportedWhereTheyAreMet(t *testing.T) {
	for _, c := range []struct {
		language, code, input string
		column                int
		want                  string
	}{
		{"stax", "5R|M", "", 3, "greatest element"},
		{"stax", "5R3(:s", "", 5, "greatest element"},
		{"stax", "5R2/{|Mm|u", "", 6, "greatest element"},
		{"stax", "2R3|r|u", "", 4, "negation"},
		{"stax", `"abc"4N(`, "", 8, "a second time"},
		{"stax", "2R3R*|u", "", 5, "as one element"},
		{"stax", "2R9|C|u", "", 4, "as one element"},
		{"stax", "1 23E2lM|u", "", 8, "row of one"},
		{"stax", `"bb a"j:a|u`, "", 8, "joined text"},
		{"stax", "2R0:$L|u", "", 4, "leaves the operand"},
		{"stax", "z:$L|u", "", 2, "leaves the operand"},
		{"stax", `"ab""c"2l2:$|u`, "", 11, "pads"},
		{"stax", "{}1 2?", "", 6, "falsy"},
		{"stax", "{|?}!", "", 2, "source of the block"},
		{"stax", "1P1k+", "", 4, "does not print"},
		{"stax", "{1P}N2P", "", 5, "no input is left"},
		{"stax", "2F{1C}D5P", "", 5, "cancels the loop"},
		{"stax", "1{^c3=Cg4|u", "", 7, "no more values"},
		{"stax", "{1{2%}g3^}!", "", 7, "may not see"},
		{"stax", "7N2N%", "", 5, "negative remainder"},
		{"stax", "1000!:A", "", 6, "logarithm"},
		{"stax", "VP|j", "", 3, "denominator"},
		{"stax", "U:C", "", 2, "NaN"},
		{"stax", "4R2/J|u", "", 5, "as one element"},
		{"stax", "2N{PF", "", 5, "fails"},
		{"stax", "0|<", "", 2, "lone integer"},
		{"stax", "{H}]|u", "", 5, "[object Object]"},
		{"stax", "3NR|u", "", 3, "fails"},
		{"stax", `"😀a""a"|q|u`, "", 8, "UTF-16"},
		{"stax", "|u", "\"a\x00b\"", 1, "NUL"},
		{"stax", "P}", "1 2", 2, "--compat"},
		{"ly", "&+u", "3\n4\n", 1, "fills an empty stack"},
		{"ly", "12&u", "", 3, "on a line"},
		{"ly", "&nu;", "3\n4\n", 1, "last on top"},
		{"ly", "5Ncu", "", 3, "counts a sign"},
		{"ly", "12u", "", 4, "stack that is left"},
		{"q7", "0[1p0]h", "", 2, "runs once"},
		{"q7", "2s2.0=", "", 6, "never equals"},
		{"q7", "-5", "", 1, "loses its sign"},
	} {
		got := differencesOf(t, c.language, c.code, c.input, false)
		if !strings.HasPrefix(got, fmt.Sprint(c.column, ": ")) || !strings.Contains(got, c.want) {
			t.Errorf("%s gives %q; want %q at column %d", c.code, got, c.want, c.column)
		}
		remains := differencesOf(t, c.language, c.code, c.input, true) != ""
		if remains == strings.Contains(got, "--compat") {
			t.Errorf("%s gives %q, and with --compat a warning: %v", c.code, got, remains)
		}
	}
}

func TestAgreeingRunsGetNoWarning(t *testing.T) {
	for language, programs := range map[string][]string{
		"stax": {
			"5Rr|M", "5R{m|M", "5RD|M", "7 2N%", "6N2N%", "1000:A", "0!75|j", "|?", "0{5R|M}M", `"ab"2:$`, "3R{C1m",
		},
		"ly":     {"123&+u", "67*u", "12u;"},
		"q7":     {"5", "1[0]", "0[]", "2s2="},
		"kipple": {"65>o"},
	} {
		for _, code := range programs {
			if got := differencesOf(t, language, code, "a\x00b\nc", false); got != "" {
				t.Errorf("%s gives %q", code, got)
			}
		}
	}
}

func TestLyWarnsOfAStackThatCompatWouldFill(t *testing.T) {
	for code, want := range map[string]int{
		"&+u": 1, "a&u": 1, "r&o": 1, "&:u": 1, "&su": 1, "&o": 1, "&u": 1, "1>au": 3, "3[,]p&+u": 6, `"a"&o&o`: 6,
		"1&+u": 0, "&n&+u": 0, "np&+u": 0, "+p&+u": 0, "0[>a]u": 0, "01?[p]&+u": 0, "1[]>au": 0,
	} {
		source, err := Read("a.ly", []byte(code), "")
		if err != nil {
			t.Fatal(err)
		}
		column := 0
		for _, w := range source.Warnings(Options{}) {
			column = w.Column
		}
		if column != want || source.Warnings(Options{Compat: true}) != nil {
			t.Errorf("%s warns at column %d, want %d", code, column, want)
		}
	}
}
