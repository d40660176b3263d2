package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/cmd/q7go/internal/toolchain"
	"github.com/q7go/q7go/transpile"
)

func newRunCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run [flags] program [-- arguments]",
		Short: "Build a program, once, and run it",
		Long: `Build a program and run it, with q7go's streams, signals and exit status.
The executable is kept in the user's cache folder, or in $Q7GO_CACHE, so later
runs start at once.`,
		Example: `  echo 27 | q7go run collatz.q7
  Q7GO_SEED=1 q7go run dice.stax -- first second
  seq 20 | q7go run --cases lines collatz.q7`,
	}
	in := newInput(cmd)
	in.addCompilerFlags()
	in.addCasesFlag()
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		own, passed := in.splitArguments(args)
		source, err := in.read(own)
		if err != nil {
			return err
		}
		executable, err := cachedExecutable(source, in.options)
		if err != nil {
			return err
		}
		in.warn(source)
		passed = in.arguments(passed)
		if !in.suppliesInput() {
			return become(executable, passed)
		}
		return in.runCases(cmd.Context(), source, func(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
			child := newChild(ctx, executable, passed...)
			child.Stdin, child.Stdout, child.Stderr = stdin, stdout, os.Stderr
			if in.mode == cases.Whole {
				child.Stdout = os.Stdout // so that it can tell a terminal
			}
			err := child.Run()
			if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
				return exitStatus(exit.ExitCode())
			}
			return err
		})
	}
	return cmd
}

// cachedExecutable returns the path of a program's executable, which it builds unless the cache has it.
func cachedExecutable(source *transpile.Source, options transpile.Options) (string, error) {
	executable, err := cachePath(source, options)
	if err != nil || useCached(executable) {
		return executable, err
	}
	code, err := compileToGo(source, forBuilding(options))
	if err != nil {
		return "", err
	}
	return executable, store(executable, func(path string) error {
		return build(code, path, toolchain.Options{Debug: options.Lines, ForHost: true})
	})
}
