package langtest

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/q7go/q7go/transpile/internal/emit"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

const (
	// patience is how long the evaluator may take before a case counts as endless.
	patience = 100 * time.Millisecond
	// batch is how many cases are built into one executable.
	batch = 100
)

// Crosscheck requires the same output, error and position from the evaluator,
// from unoptimised code and from optimised code, which must also pass go vet.
// It leaves out the cases that do not parse or do not end within the limits, and
// fails if those are more than half. After the first batch it builds only
// optimised code, and in the quickest way, so that thousands of cases can run.
func Crosscheck(t *testing.T, language *lang.Language, cases []Case) {
	t.Helper()
	var kept []run
	for _, c := range cases {
		if _, err := language.Load(c.Source, lang.Options{Compat: c.Compat}, nil); err != nil {
			continue
		}
		if want, ended := Eval(language, c, patience); ended {
			kept = append(kept, run{Case: c, want: want})
		}
	}
	if 2*len(kept) < len(cases) {
		t.Fatalf("only %d of %d cases parse and end", len(kept), len(cases))
	}
	t.Logf("checking %d of %d cases", len(kept), len(cases))
	first := slices.Clone(kept[:min(len(kept), batch)])
	batches := slices.Collect(slices.Chunk(kept[len(first):], batch))
	for _, r := range kept[:len(first)] {
		first = append(first, run{r.Case, true, r.want})
	}
	for n, runs := range slices.Insert(batches, 0, first) {
		for i, got := range execute(t, language, runs, n == 0) {
			if r := runs[i]; got != r.want {
				t.Errorf("%#v, no-opt %v:\ncompiled  %.400q\nevaluated %.400q", r.Case, r.noOpt, got, r.want)
			}
		}
	}
}

// Run compiles the cases, optimised, into one executable and returns their results.
func Run(t *testing.T, language *lang.Language, cases ...Case) []Result {
	t.Helper()
	runs := make([]run, len(cases))
	for i, c := range cases {
		runs[i].Case = c
	}
	return execute(t, language, runs, true)
}

// A run is one way of compiling a case.
type run struct {
	Case
	noOpt bool
	want  Result
}

// driver runs each generated function, and writes the results. Its memory limit
// is above the evaluator's, since the two do not allocate alike.
const driver = `package main

import (
	"context"
	"encoding/gob"
	"io"
	"os"
	"strings"
	"time"

	%q
)

var runs = []struct {
	f     func(context.Context, io.Reader, io.Writer) error
	input string
}{
%s}

func main() {
	results := make([]struct{ Output, Error string }, len(runs))
	for i, run := range runs {
		ctx, cancel := context.WithTimeout(context.Background(), 20*time.Second)
		ctx = rt.WithMaxMemory(rt.WithMaxDepth(rt.WithSeed(ctx, %d), %d), %d)
		var output strings.Builder
		if err := run.f(ctx, strings.NewReader(run.input), &output); err != nil {
			results[i].Error = err.Error()
		}
		results[i].Output = output.String()
		cancel()
	}
	if err := gob.NewEncoder(os.Stdout).Encode(results); err != nil {
		panic(err)
	}
}
`

func execute(t *testing.T, language *lang.Language, runs []run, thorough bool) []Result {
	t.Helper()
	dir := t.TempDir()
	defer os.RemoveAll(dir)
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var table strings.Builder
	for i, r := range runs {
		name := fmt.Sprintf("Case%d", i)
		options := lang.Options{Compat: r.Compat, NoOpt: r.noOpt}
		if r.Sample != "" {
			options.Sample = []byte(r.Sample)
		}
		code, err := generate(language, r.Source, options, emit.Options{Package: "main", Func: name})
		if err != nil {
			t.Fatalf("%#v: %v", r.Case, err)
		}
		write(name+".go", string(code))
		fmt.Fprintf(&table, "\t{%s, %q},\n", name, r.Input)
	}
	write("main.go", fmt.Sprintf(driver, ir.Runtime, &table, seed, maxDepth, 16*maxMemory))
	write("go.mod", "module cases\n\ngo 1.26.0\n")

	root := strings.TrimSpace(string(command(t, "", runs, "go", "list", "-m", "-f", "{{.Dir}}", path.Dir(ir.Runtime))))
	command(t, dir, runs, "go", "work", "init", ".", root)
	flags := "-gcflags=-dwarf=false -N -l"
	if thorough {
		flags = "-gcflags=-dwarf=false"
		command(t, dir, runs, "go", "vet", ".")
	}
	command(t, dir, runs, "go", "build", "-ldflags=-s", flags, "-o", "cases.exe", ".")
	var results []Result
	if err := gob.NewDecoder(bytes.NewReader(command(t, dir, runs, filepath.Join(dir, "cases.exe")))).Decode(&results); err != nil {
		t.Fatal(err)
	}
	return results
}

// command returns a command's output. If it fails, the test ends, with the cases that it blames.
func command(t *testing.T, dir string, runs []run, name string, args ...string) []byte {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	output, err := cmd.Output()
	if err != nil {
		for i, r := range runs {
			if strings.Contains(stderr.String(), fmt.Sprintf("Case%d.go", i)) {
				t.Errorf("Case%d is %.1000q, compat %v, no-opt %v", i, r.Source, r.Compat, r.noOpt)
			}
		}
		t.Fatalf("%s: %v\n%.3000s", cmd, err, &stderr)
	}
	return output
}
