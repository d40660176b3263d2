package transpile

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/inspect"
)

// casesVariable names more programs on which to check vet: a pattern of files
// LANG-*.jsonl, with a name, a program and its stdin on each line.
const casesVariable = "Q7GO_TEST_CASES"

// tracedDepth ends runaway recursion early, since each of its steps is traced.
const tracedDepth = 10_000

type vetCase struct{ Name, Program, Stdin, language string }

func vetCases(t *testing.T) (cases []vetCase) {
	cases = []vetCase{
		{"a final print that only x leads to", "N(x)h", "1", "q7"},
		{"a loop in code that is built from constants", "{0[1P0]}s{ }+~h", "", "q7"},
	}
	for _, l := range registry {
		for _, row := range l.Reference() {
			cases = append(cases, vetCase{"the example of " + row.Name, row.Example.Program, row.Example.Input, l.Name})
		}
	}
	pattern := os.Getenv(casesVariable)
	paths, _ := filepath.Glob(pattern)
	if pattern != "" && paths == nil {
		t.Fatalf("%s=%s matches no file", casesVariable, pattern)
	}
	for _, path := range paths {
		file, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range bytes.Lines(file) {
			var c vetCase
			if err := json.Unmarshal(line, &c); err != nil {
				t.Fatalf("%s: %v", path, err)
			}
			c.language, _, _ = strings.Cut(filepath.Base(path), "-")
			cases = append(cases, c)
		}
	}
	return cases
}

// The evaluator shares no analysis with the compiler, so its trace can refute what vet says.
func TestVetRaisesNoFalseAlarm(t *testing.T) {
	for _, c := range vetCases(t) {
		s, err := Read(c.Name, []byte(c.Program), c.language)
		if err != nil {
			t.Errorf("%s: %v", c.language, err)
			continue
		}
		standard, compat := checkFacts(t, s, Options{}, c.Stdin), checkFacts(t, s, Options{Compat: true}, c.Stdin)
		if standard.output == compat.output || standard.compatNoted && compat.compatNoted {
			continue
		}
		// A program that reads the clock differs from itself.
		if again, _ := evaluateFor(t, s, Options{}, c.Stdin, nil); again == standard.output {
			t.Errorf("%s, %s: --compat changes the output of %q, but vet does not say so",
				c.language, c.Name, c.Program)
		}
	}
}

type checkedRun struct {
	output      string
	compatNoted bool
}

// checkFacts runs a program, which must reach no dead step and get past no sure failure.
func checkFacts(t *testing.T, s *Source, options Options, stdin string) (run checkedRun) {
	complain := func(at rt.Pos, what string) {
		t.Errorf("%s, compat %v: %v\n%q", s.language.Name, options.Compat,
			s.diagnose(Error, rt.Fault{At: at, Message: what})[0], s.text)
	}
	steps, err := inspect.Gather(s.language, s.text, options.forLanguage())
	if err != nil {
		if _, loadErr := s.Load(options); loadErr == nil {
			complain(0, "vet rejects a program that loads: "+err.Error())
		}
		return run
	}

	passed := map[rt.Pos]bool{}
	output, failure := evaluateFor(t, s, options, stdin, func(at, _ rt.Pos, _, _ string) { passed[at] = true })
	run.output = output
	for _, step := range steps {
		run.compatNoted = run.compatNoted || step.Compat != ""
		if !step.Dead && step.Fails == "" {
			continue
		}
		place := s.diagnose(Error, rt.Fault{At: step.At})[0]
		failedHere := failure != nil && failure.Line == place.Line && failure.Column == place.Column
		if step.Dead && (passed[step.At] || failedHere) {
			complain(step.At, "said to be unreachable, but reached")
		} else if passed[step.At] {
			complain(step.At, "said to fail with "+step.Fails+", but passed")
		}
	}
	return run
}

// evaluateFor returns a program's output and its run-time error, if any.
func evaluateFor(t *testing.T, s *Source, options Options, stdin string, trace rt.Tracer) (string, *rt.Error) {
	program, err := s.load(options, trace.Observer())
	if err != nil {
		t.Errorf("vet accepts a program that does not load: %v", err)
		return "", nil
	}
	// With a context that cannot end, the tracer runs on this goroutine only.
	ctx := rt.WithMaxDepth(rt.WithSeed(context.WithoutCancel(t.Context()), 1), tracedDepth)
	var output strings.Builder
	failure, _ := errors.AsType[*rt.Error](rt.Call(ctx, strings.NewReader(stdin), &output, program))
	return output.String(), failure
}
