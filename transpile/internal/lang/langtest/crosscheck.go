package langtest

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/transpile/internal/emit"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// batch is how many cases are built into one executable.
const batch = 100

// Crosscheck requires the same output, error and position from the evaluator,
// from unoptimised code and from optimised code, which must also pass go vet.
// Every case must parse and end; [Generate] gives random ones that do. After the
// first batch it builds only optimised code, so that thousands of cases can run.
func Crosscheck(t *testing.T, language *lang.Language, cases []Case) {
	t.Helper()
	first := true
	for some := range slices.Chunk(cases, batch) {
		var runs []run
		for _, c := range some {
			want := Eval(t, language, c)
			runs = append(runs, run{Case: c, want: want})
			if first {
				runs = append(runs, run{Case: c, want: want, noOpt: true})
			}
		}
		compare(t, language, runs, first)
		first = false
	}
}

// CrosscheckTiny is [Crosscheck] with tiny thresholds, so that short programs are
// compiled in the ways that are meant for long ones. Each case has other thresholds.
func CrosscheckTiny(t *testing.T, language *lang.Language, cases []Case) {
	t.Helper()
	random := rand.New(rand.NewPCG(Seed(), 0))
	first := true
	for some := range slices.Chunk(cases, batch) {
		var runs []run
		for _, c := range some {
			noOpt := random.IntN(8) == 0
			runs = append(runs, run{Case: c, want: Eval(t, language, c), noOpt: noOpt, tiny: random.Uint64() | 1})
		}
		compare(t, language, runs, first)
		first = false
	}
}

// tinyThresholds divides each threshold by a number that depends on the seed and on the
// threshold. Some keep their value, since a tiny one can hide the code behind another.
func tinyThresholds(seed uint64) func(lang.Threshold) int {
	divisors := []int{1, 1, 10, 30, 100, 300, 1000, 10_000}
	return func(standard lang.Threshold) int {
		choice := rand.NewPCG(seed, uint64(standard)).Uint64() % uint64(len(divisors))
		return max(int(standard)/divisors[choice], 1)
	}
}

// compare builds the runs into one executable, and requires their results. Unless
// it is thorough, it builds in the quickest way and leaves out go vet.
func compare(t *testing.T, language *lang.Language, runs []run, thorough bool) {
	t.Helper()
	for i, got := range execute(t, language, runs, thorough) {
		if got != runs[i].want {
			t.Errorf("%v:\ncompiled  %.400q\nevaluated %.400q", runs[i], got, runs[i].want)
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
	tiny  uint64 // the seed of its thresholds, or 0 for the standard ones
	want  Result
}

func (r run) String() string {
	return fmt.Sprintf("%.2000q on %.200q, compat %v, sample %q, no-opt %v, thresholds %d",
		r.Source, r.Input, r.Compat, r.Sample, r.noOpt, r.tiny)
}

func (r run) options() lang.Options {
	options := lang.Options{Compat: r.Compat, NoOpt: r.noOpt}
	if r.Sample != "" {
		options.Sample = []byte(r.Sample)
	}
	if r.tiny != 0 {
		options.Thresholds = tinyThresholds(r.tiny)
	}
	return options
}

// driver runs each generated function, and writes the results. Its timeout only
// turns a hang into a failure.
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
		ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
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
		code, err := generate(language, r.Source, r.options(), emit.Options{Package: "main", Func: name})
		if err != nil {
			t.Fatalf("%v: %v", r, err)
		}
		write(name+".go", string(code))
		fmt.Fprintf(&table, "\t{%s, %q},\n", name, r.Input)
	}
	write("main.go", fmt.Sprintf(driver, ir.Runtime, &table, seed, maxDepth, maxMemory))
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
	encoded := command(t, dir, runs, filepath.Join(dir, "cases.exe"))
	if err := gob.NewDecoder(bytes.NewReader(encoded)).Decode(&results); err != nil {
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
				t.Errorf("Case%d is %v", i, r)
			}
		}
		t.Fatalf("%s: %v\n%.3000s", cmd, err, &stderr)
	}
	return output
}
