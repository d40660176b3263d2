package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/internal/textfile"
	"github.com/q7go/q7go/permalink"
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

	mode cases.Mode

	link   permalink.Link // that the program came in, if any
	sample *string        // with all its cases
}

// newInput adds --lang, --compat and -e to a command.
func newInput(cmd *cobra.Command) *input {
	in := &input{cmd: cmd}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&in.code, "code", "e", "", "take the program from this `text`, not from a file")
	flags.StringVar(&in.language, "lang", "",
		"the program's `language` (default: by its extension; "+defaultLanguage+" for -e and -)")
	flags.BoolVar(&in.options.Compat, "compat", false,
		"follow the author's interpreter where it departs from the specification")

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
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name,
		cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// addCompilerFlags adds the flags of the commands that generate code.
func (in *input) addCompilerFlags() {
	flags := in.cmd.Flags()
	flags.BoolVar(&in.options.NoOpt, "no-opt", false, "turn the optimisations off")
	flags.BoolVar(&in.options.Lines, "lines", false,
		"add line directives, so that profiles and debuggers show the program")
	in.addInputFlag("a `file` with a sample of the input, for whose shape the code is made fast")
}

// addInputFlag adds --input, whose file [input.read] reads.
func (in *input) addInputFlag(usage string) {
	in.cmd.Flags().StringVar(&in.samplePath, "input", "", usage)
}

// addCasesFlag adds --cases.
func (in *input) addCasesFlag() {
	in.cmd.Flags().Var((*modeFlag)(&in.mode), "cases",
		"divide the input into cases: `lines`, blocks that empty lines separate, or none")
	completeFlag(in.cmd, "cases", string(cases.Lines), string(cases.Blocks), noCases)
}

// readSample takes the sample from the file after --input, or else from a link.
// The compiler gets its first case.
func (in *input) readSample(source *transpile.Source) (err error) {
	var sample []byte
	switch {
	case in.cmd.Flags().Changed("input") && in.samplePath == "-":
		sample, err = textfile.ReadAll(os.Stdin, "standard input")
	case in.cmd.Flags().Changed("input"):
		sample, err = textfile.ReadFile(in.samplePath)
	case in.link.Input != "":
		sample = source.Inputs(in.link.Input, cases.Whole)[0]
	default:
		in.sample, in.options.Sample = nil, nil
		return nil
	}
	var inputs [][]byte
	if err == nil {
		inputs, err = source.Cases(sample, in.mode)
	}
	if err != nil {
		return fmt.Errorf("--input: %w", err)
	}
	in.sample, in.options.Sample = new(string(sample)), new(string(inputs[0]))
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
	source, err := in.readProgram(args)
	if err != nil {
		return nil, err
	}
	return source, in.readSample(source)
}

func (in *input) readProgram(args []string) (*transpile.Source, error) {
	switch literal := in.cmd.Flags().Changed("code"); {
	case literal && len(args) == 0:
		return decode("-e", strings.NewReader(in.code), cmp.Or(in.language, defaultLanguage))
	case literal:
		return nil, usagef("-e takes the place of a file, but %q is given too", args[0])
	case len(args) == 0:
		return nil, usagef("no program: give a file, a link, - for standard input, or -e")
	case len(args) > 1:
		return nil, usagef("one program at a time: %q follows %q", args[1], args[0])
	}
	if _, err := os.Stat(args[0]); err != nil && permalink.Is(args[0]) {
		return in.readLink(args[0])
	}
	return in.readFile(args[0])
}

// readLink returns the program in a link, whose settings hold where no flag says otherwise.
func (in *input) readLink(text string) (_ *transpile.Source, err error) {
	if in.link, err = permalink.Parse(text); err != nil {
		return nil, err
	}
	flags, link := in.cmd.Flags(), in.link
	if !flags.Changed("compat") {
		in.options.Compat = link.Compat
	}
	if !flags.Changed("cases") {
		in.mode = link.Cases
	}
	link.Language = cmp.Or(in.language, link.Language)
	return transpile.ReadLink(link)
}

// readFile returns the program in a file, or for "-" on standard input.
func (in *input) readFile(path string) (*transpile.Source, error) {
	if path == "-" {
		return decode("stdin", os.Stdin, cmp.Or(in.language, defaultLanguage))
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return decode(path, file, in.language)
}

// decode reads no more than it takes to tell that a program is too large.
func decode(name string, r io.Reader, language string) (*transpile.Source, error) {
	file, err := io.ReadAll(io.LimitReader(r, transpile.MaxSourceSize+1))
	if err != nil {
		return nil, err
	}
	return transpile.Read(name, file, language)
}

// warn prints the program's warnings.
func (in *input) warn(source *transpile.Source) { report(source.Warnings(in.options)...) }

// warnOf prints the differences that a run has met. If there are none, it prints the program's warnings.
func (in *input) warnOf(source *transpile.Source, differences []*transpile.Diagnostic) {
	report(differences...)
	if len(differences) == 0 {
		in.warn(source)
	}
}

// arguments returns those of the program: what follows "--", or else what its link holds.
func (in *input) arguments(passed []string) []string {
	if len(passed) > 0 {
		return passed
	}
	return in.link.Args()
}

// compile returns the Go for the one program that -e or the arguments name.
func (in *input) compile(args []string) ([]byte, error) {
	source, err := in.read(args)
	if err != nil {
		return nil, err
	}
	code, err := compileToGo(source, in.options)
	if err != nil {
		return nil, err
	}
	in.warn(source)
	return code, nil
}
