package main

import (
	"os"

	"github.com/spf13/cobra"
)

func newTranspileCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "q7go [flags] program",
		Short: "Compile Microscript II, Ly, Kipple and Stax to Go",
	}
	in := newInput(cmd)
	in.addCompilerFlags()
	flags := cmd.Flags()
	output := flags.StringP("output", "o", "", "write to this `file`, not to standard output")
	flags.StringVar(&in.options.Func, "func", "", "generate a function of this `name`, not an executable")
	flags.StringVar(&in.options.Package, "pkg", "", "the `name` of the function's package")
	flags.StringVar((*string)(&in.options.Runtime), "runtime", "", "inline or import")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		code, err := in.compile(args)
		if err != nil {
			return err
		}
		if *output != "" {
			return os.WriteFile(*output, code, 0o666)
		}
		_, err = os.Stdout.Write(code)
		return err
	}
	return cmd
}
