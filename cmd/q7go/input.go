package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/transpile"
)

// defaultLanguage is that of a program with no file name to tell by.
const defaultLanguage = "q7"

// input holds the flags that say which program a command works on, and what it means.
type input struct {
	cmd        *cobra.Command
	language   string
	code       string
	samplePath string
	options    transpile.Options

	// The name and the bytes of the program last read.
	name string
	file []byte
}

// newInput adds --lang, --compat and -e to a command.
func newInput(cmd *cobra.Command) *input {
	in := &input{cmd: cmd}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&in.code, "code", "e", "", "take the program from this `text`, not from a file")
	flags.StringVar(&in.language, "lang", "", "the program's `language` (default: by its extension; "+defaultLanguage+" for -e and -)")
	flags.BoolVar(&in.options.Compat, "compat", false, "follow the author's interpreter where it departs from the specification")

	var names, extensions []string
	for _, l := range transpile.Languages() {
		names = append(names, cobra.CompletionWithDesc(l.Name, l.Title))
		for _, extension := range l.Extensions {
			extensions = append(extensions, strings.TrimPrefix(extension, "."))
		}
	}
	completeFlag(cmd, "lang", names...)
	cmd.Args = cobra.ArbitraryArgs
	if cmd.Name() != "q7go" { // there, a filter would take the commands for extensions
		cmd.ValidArgsFunction = cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
	}
	return in
}

// completeFlag has the shell offer these values for a flag.
func completeFlag(cmd *cobra.Command, name string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// addCompilerFlags adds the flags of the commands that generate code.
func (in *input) addCompilerFlags() {
	flags := in.cmd.Flags()
	flags.BoolVar(&in.options.NoOpt, "no-opt", false, "turn the optimisations off")
	flags.BoolVar(&in.options.Lines, "lines", false, "add line directives, so that profiles and debuggers show the program")
	in.addInputFlag("a `file` with a sample of the input, for whose shape the code is made fast")
}

// addInputFlag adds --input, whose file [input.read] reads.
func (in *input) addInputFlag(usage string) {
	in.cmd.Flags().StringVar(&in.samplePath, "input", "", usage)
}

// readSample reads the file after --input, if there is one.
func (in *input) readSample() (err error) {
	if !in.cmd.Flags().Changed("input") {
		return nil
	}
	if in.options.Sample, err = os.ReadFile(in.samplePath); err != nil {
		return fmt.Errorf("--input: %w", err)
	}
	return nil
}

// splitArguments separates q7go's arguments from the program's, which follow
// "--". On a #! line, the program's own file follows it too.
func (in *input) splitArguments(args []string) (own, passed []string) {
	dash := in.cmd.ArgsLenAtDash()
	if dash < 0 {
		return args, nil
	}
	if dash == 0 && len(args) > 0 && !in.cmd.Flags().Changed("code") {
		dash = 1
	}
	return args[:dash], args[dash:]
}

// read returns the one program that -e or the arguments name.
func (in *input) read(args []string) (*transpile.Source, error) {
	if err := in.readSample(); err != nil {
		return nil, err
	}
	switch literal := in.cmd.Flags().Changed("code"); {
	case literal && len(args) == 0:
		return in.decode("-e", strings.NewReader(in.code), cmp.Or(in.language, defaultLanguage))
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
		return in.decode("stdin", os.Stdin, cmp.Or(in.language, defaultLanguage))
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return in.decode(path, file, in.language)
}

// decode reads no more than it takes to tell that a program is too large.
func (in *input) decode(name string, r io.Reader, language string) (_ *transpile.Source, err error) {
	in.name = name
	if in.file, err = io.ReadAll(io.LimitReader(r, transpile.MaxSourceSize+1)); err != nil {
		return nil, err
	}
	return transpile.Read(name, in.file, language)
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
