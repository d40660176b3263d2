package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/rt"
)

func newEvalCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eval [flags] program [-- arguments]",
		Short: "Interpret a program at once, with no Go toolchain",
		Long: `Interpret a program. It starts at once and needs no Go toolchain, but a long
computation is much quicker with q7go run.`,
		Example: `  q7go eval hello.q7
  q7go eval --lang stax -e '10R|+'`,
	}
	in := newInput(cmd)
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
		return exitStatus(rt.Exec(program, passed))
	}
	return cmd
}
