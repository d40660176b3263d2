package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/testfile"
	"github.com/q7go/q7go/transpile"
)

func newTestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "test [flags] file|folder...",
		Short: "Run the programs in test files on their cases",
		Long: `Run the programs in .staxtest and .txtar files on their cases, and print each
program's size and a diff for each failure. Folders are searched for such files.
The exit status is 1 if anything fails.

In a .staxtest file, a line of a tab and "in" starts a case's input, one with "out"
its output, and after one with "stax" each line is a program. A .txtar archive has
programs, under lines such as "-- sum.ly --", and "-- stdin --" and "-- stdout --"
for each case.`,
		Example: `  q7go test answer.staxtest
  q7go test --compiled --timeout 1m fixtures`,
		Args: cobra.MinimumNArgs(1),
	}
	var (
		suite    testfile.Suite
		compiled bool
	)
	flags := cmd.Flags()
	flags.BoolVar(&compiled, "compiled", false, "build each program, as run does, and do not interpret it")
	flags.BoolVar(&suite.Options.Compat, "compat", false,
		"follow the author's interpreter where it departs from the specification")
	flags.DurationVar(&suite.Timeout, "timeout", 10*time.Second, "the time `limit` for each case")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if suite.Timeout <= 0 {
			return usagef("--timeout must be above 0")
		}
		ctx, err := rt.WithEnvironment(cmd.Context())
		if err != nil {
			return usageError{err}
		}
		ctx, stop := withSignals(ctx)
		defer stop()
		if compiled {
			suite.Prepare, suite.Workers = prepareExecutable, runtime.GOMAXPROCS(0)
		}
		var sum tally
		for outcome := range suite.Run(ctx, args) {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			sum.add(outcome)
		}
		fmt.Printf("%d passed, %d failed\n", sum.passed, sum.failed)
		return exitStatus(min(sum.failed, 1))
	}
	return cmd
}

// A tally counts cases. A file that cannot be read counts as one that fails.
type tally struct{ passed, failed int }

func (t *tally) add(o testfile.Outcome) {
	total := max(len(o.Cases), 1)
	failed := len(o.Failures)
	if o.Err != nil {
		failed = total
	}
	t.passed, t.failed = t.passed+total-failed, t.failed+failed

	if o.Cases == nil {
		fmt.Println("FAIL ", harmless(o.Err.Error()))
		return
	}
	verdict, count := "ok   ", counted(total, "case")
	if failed > 0 {
		verdict, count = "FAIL ", fmt.Sprintf("%d of %s", failed, count)
	}
	place := strings.TrimSpace(fmt.Sprintf("%s:%d %s", o.Path, o.Line, o.Name))
	fmt.Printf("%s %s: %s, %s\n", verdict, harmless(place), counted(o.Size, "byte"), count)
	if o.Err != nil {
		printIndented(o.Err.Error())
	}
	for _, failure := range o.Failures {
		printIndented(fmt.Sprintf("case %d, at line %d:\n%v",
			failure.Number, o.Cases[failure.Number-1].Line, failure.Err))
	}
}

func printIndented(text string) {
	const indent = "      "
	fmt.Println(indent + strings.ReplaceAll(harmless(text), "\n", "\n"+indent))
}

// prepareExecutable builds a program, and returns a function whose error is what the executable says as it fails.
func prepareExecutable(source *transpile.Source, options transpile.Options) (cases.Func, error) {
	executable, err := cachedExecutable(source, options)
	return func(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
		var stderr lastLines
		child := newChild(ctx, executable)
		child.Stdin, child.Stdout, child.Stderr = stdin, stdout, &stderr
		child.Env = append(os.Environ(), fmt.Sprint("Q7GO_SEED=", testfile.Seed))
		err := child.Run()
		if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
			return errors.New(strings.TrimSuffix(string(stderr), "\n"))
		}
		return err
	}, err
}

// lastLines keeps as many lines as an error and its excerpt take, and so drops a program's debugging output.
type lastLines []byte

func (l *lastLines) Write(text []byte) (int, error) {
	const kept = 3
	lines := bytes.SplitAfter(append(*l, text...), []byte("\n"))
	*l = bytes.Join(lines[max(len(lines)-kept-1, 0):], nil)
	return len(text), nil
}
