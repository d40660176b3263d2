package main

import (
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/transpile"
)

// input holds the flags that say which program a command works on, and what it means.
type input struct {
	cmd      *cobra.Command
	language string
	code     string
	options  transpile.Options
}

// newInput adds --lang, --compat and -e to a command.
func newInput(cmd *cobra.Command) *input {
	in := &input{cmd: cmd}
	cmd.Args = cobra.ArbitraryArgs
	flags := cmd.Flags()
	flags.StringVar(&in.language, "lang", "", "the program's `language` (default: by its extension)")
	flags.StringVarP(&in.code, "code", "e", "", "take the program from this `text`, not from a file")
	flags.BoolVar(&in.options.Compat, "compat", false, "follow the author's interpreter where it departs from the specification")
	return in
}

// addCompilerFlags adds the flags of the commands that generate code.
func (in *input) addCompilerFlags() {
	flags := in.cmd.Flags()
	flags.BoolVar(&in.options.NoOpt, "no-opt", false, "turn the optimisations off")
	flags.BoolVar(&in.options.Lines, "lines", false, "add line directives, so that profiles and debuggers show the program")
}

// read returns the one program that -e or the arguments name.
func (in *input) read(args []string) (*transpile.Source, error) {
	switch literal := in.cmd.Flags().Changed("code"); {
	case literal && len(args) == 0:
		return in.decode("-e", []byte(in.code))
	case literal:
		return nil, usagef("-e takes the place of a file, but %q is given too", args[0])
	case len(args) == 0:
		return nil, usagef("no program: give a file, - for standard input, or -e")
	case len(args) > 1:
		return nil, usagef("one program at a time: %q follows %q", args[1], args[0])
	}
	return in.readFile(args[0])
}

// readFile returns the program in a file, or for "-" on standard input.
func (in *input) readFile(path string) (*transpile.Source, error) {
	if path == "-" {
		file, err := io.ReadAll(os.Stdin)
		if err != nil {
			return nil, err
		}
		return in.decode("stdin", file)
	}
	file, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return transpile.Read(path, file, in.language)
}

// decode reads a program that has no file name to tell its language by.
func (in *input) decode(name string, file []byte) (*transpile.Source, error) {
	if in.language == "" {
		return transpile.Read(name, file, "q7")
	}
	return transpile.Read(name, file, in.language)
}

// warn prints the program's warnings.
func (in *input) warn(source *transpile.Source) {
	for _, warning := range source.Warnings(in.options) {
		report(warning)
	}
}

// compile returns the Go for the one program that -e or the arguments name.
func (in *input) compile(args []string) ([]byte, error) {
	source, err := in.read(args)
	if err != nil {
		return nil, err
	}
	code, err := source.Compile(in.options)
	if err != nil {
		return nil, err
	}
	in.warn(source)
	return code, nil
}

// splitAtDash separates q7go's arguments from those after "--", which are the program's.
func splitAtDash(cmd *cobra.Command, args []string) (own, passed []string) {
	if dash := cmd.ArgsLenAtDash(); dash >= 0 {
		return args[:dash], args[dash:]
	}
	return args, nil
}
