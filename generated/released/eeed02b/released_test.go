package eeed02b

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/generated/internal/fixture"
	"github.com/q7go/q7go/permalink"
	"github.com/q7go/q7go/transpile"
)

func TestReleasedCodeRuns(t *testing.T) {
	fixture.CheckAll(t, "testdata", map[string]fixture.Func{
		"q7_backtrack":      Q7Backtrack,
		"q7_built":          Q7Built,
		"q7_dispatch":       Q7Dispatch,
		"q7_josephus":       Q7Josephus,
		"q7_table":          Q7Table,
		"ly_functions":      LyFunctions,
		"ly_reverse":        LyReverse,
		"ly_search":         LySearch,
		"ly_tape":           LyTape,
		"ly_failure":        LyFailure,
		"kipple_multiply":   KippleMultiply,
		"kipple_table":      KippleTable,
		"stax_editdistance": StaxEditdistance,
		"stax_harmonic":     StaxHarmonic,
		"stax_pascal":       StaxPascal,
		"stax_sieve":        StaxSieve,
		"stax_template":     StaxTemplate,
		"stax_words":        StaxWords,
	})
}

// Each link stands with what the release printed when it ran that link.
func TestPrintedLinksRun(t *testing.T) {
	file, err := os.ReadFile("testdata/links.json")
	var printed []struct{ Link, Output string }
	if err == nil {
		err = json.Unmarshal(file, &printed)
	}
	if err != nil || len(printed) == 0 {
		t.Fatal("no links: ", err)
	}
	for _, p := range printed {
		if got, err := run(t, p.Link); got != p.Output || err != nil {
			t.Errorf("%s prints %q with %v, want %q", p.Link, got, err, p.Output)
		}
	}
}

func run(t *testing.T, text string) (string, error) {
	link, err := permalink.Parse(text)
	if err != nil {
		return "", err
	}
	source, err := transpile.ReadLink(link)
	if err != nil {
		return "", err
	}
	program, err := source.Load(transpile.Options{Compat: link.Compat})
	if err != nil {
		return "", err
	}
	var output strings.Builder
	failed := func(number int, err error) { t.Errorf("%s fails in case %d: %v", text, number, err) }
	err = cases.Run(t.Context(), cases.Of(program), source.Inputs(link.Input, link.Cases), link.Cases, &output, failed)
	return output.String(), err
}
