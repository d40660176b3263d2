package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/rt"
)

func newEvalCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eval [flags] program [-- arguments]",
		Short: "Interpret a program at once, with no Go toolchain",
		Long: `Interpret a program. It starts at once and needs no Go toolchain, but a long
computation is much quicker with q7go run. A link brings its own input and cases.`,
		Example: `  q7go eval hello.q7
  q7go eval --lang stax -e '10R|+'
  q7go eval 'https://staxlang.xyz/#c=R%7C%2B&i=4%0A9&m=2'
  seq 20 | q7go eval --cases lines collatz.q7`,
	}
	in := newInput(cmd)
	in.addCasesFlag()
	trace := cmd.Flags().Bool("trace", false, "print each step and the state after it on standard error")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		own, passed := in.splitArguments(args)
		source, err := in.read(own)
		if err != nil {
			return err
		}
		var program rt.Program
		if *trace {
			program, err = source.Trace(in.options, os.Stderr)
		} else {
			program, err = source.Load(in.options)
		}
		if err != nil {
			return err
		}
		in.warn(source)
		passed = in.arguments(passed)
		if !in.suppliesInput() {
			return exitStatus(rt.Exec(program, passed))
		}
		ctx, err := rt.WithEnvironment(rt.WithArgs(cmd.Context(), passed...))
		if err != nil {
			return usageError{err}
		}
		if isTerminal(os.Stdout) {
			ctx = rt.WithTerminal(ctx)
		}
		return in.runCases(ctx, source, cases.Of(program))
	}
	return cmd
}
