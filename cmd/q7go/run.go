package main

import (
	"github.com/spf13/cobra"

	"github.com/q7go/q7go/cmd/q7go/internal/toolchain"
)

func newRunCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run [flags] program [-- arguments]",
		Short: "Build a program, once, and run it",
		Long: `Build a program and run it, with q7go's streams, signals and exit status.
The executable is kept in the user's cache folder, or in $Q7GO_CACHE, so later
runs start at once.`,
		Example: `  echo 27 | q7go run collatz.q7
  Q7GO_SEED=1 q7go run dice.stax -- first second`,
	}
	in := newInput(cmd)
	in.addCompilerFlags()
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		own, passed := in.splitArguments(args)
		source, err := in.read(own)
		if err != nil {
			return err
		}
		executable, err := cachePath(in)
		if err != nil {
			return err
		}
		if !useCached(executable) {
			code, err := source.Compile(in.options)
			if err != nil {
				return err
			}
			err = store(executable, func(path string) error {
				return build(code, path, toolchain.Options{Debug: in.options.Lines, ForHost: true})
			})
			if err != nil {
				return err
			}
		}
		in.warn(source)
		return become(executable, passed)
	}
	return cmd
}
