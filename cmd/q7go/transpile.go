package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/q7go/q7go/transpile"
)

func newTranspileCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "q7go [flags] program",
		Long: `q7go compiles programs to Go. With no command it prints the Go source: that of
an executable, which builds in an empty folder, or with --func that of a function.

A program is a file, a permalink, - for standard input, or the text after -e. Its
extension or --lang says which language it is in:

` + languageTable() + `
The exit status is 1 for an error in the program, and 2 for wrong usage.`,
		Example: `  q7go hello.q7 > main.go && go build main.go
  q7go --pkg greet --func Hello -o hello_q7.go hello.q7
  q7go run hello.q7`,
		SuggestionsMinimumDistance: 2,
	}
	in := newInput(cmd)
	in.addCompilerFlags()
	flags := cmd.Flags()
	output := flags.StringP("output", "o", "-", "write to this `file`, unless it is up to date")
	check := flags.Bool("check", false, "write nothing, and fail if the file after -o is stale")
	flags.StringVar(&in.options.Func, "func", "", "generate a function of this `name`, not an executable")
	flags.StringVar(&in.options.Package, "pkg", "",
		"the `name` of the function's package (default: $GOPACKAGE, or main)")
	flags.StringVar((*string)(&in.options.Runtime), "runtime", "",
		"`how` the code gets the runtime: inline, or import (the default with --func)")
	completeFlag(cmd, "runtime", string(transpile.Inline), string(transpile.Import))

	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if err := checkUsage(cmd, args); err != nil {
			return err
		}
		if *check && *output == "-" {
			return usagef("--check needs a file to check: name it with -o")
		}
		if err := spareProgram(*output, args); err != nil {
			return err
		}
		if in.options.Func != "" && in.options.Package == "" {
			in.options.Package = os.Getenv("GOPACKAGE")
		}
		in.options.Command = invocation(flags, args)
		code, err := in.compile(args)
		switch {
		case err != nil:
			return err
		case *check:
			return checkFile(*output, code)
		}
		if *output != "-" {
			return replaceFile(*output, code)
		}
		_, err = os.Stdout.Write(code)
		return err
	}
	return cmd
}

// checkUsage finds the mistakes that would otherwise pass for something else:
// an empty value for the default, and a misspelt command for a program.
func checkUsage(cmd *cobra.Command, args []string) error {
	for _, name := range []string{"func", "pkg", "output"} {
		if flag := cmd.Flag(name); flag.Changed && flag.Value.String() == "" {
			return usagef("--%s needs a name", name)
		}
	}
	if len(args) < 2 || filepath.Ext(args[0]) != "" || args[0] == "-" {
		return nil
	}
	if similar := cmd.SuggestionsFor(args[0]); len(similar) > 0 {
		return usagef("unknown command %q; did you mean %q?", args[0], similar[0])
	}
	return usagef("unknown command %q", args[0])
}

// invocation returns the command line for the generated file's header. It holds
// nothing of the machine: an absolute path is cut to its last element.
func invocation(flags *pflag.FlagSet, args []string) string {
	words := []string{"q7go"}
	flags.Visit(func(flag *pflag.Flag) {
		name, value := "--"+flag.Name, flag.Value.String()
		if flag.Shorthand != "" {
			name = "-" + flag.Shorthand
		}
		switch {
		case flag.Name == "check" || flag.Value.Type() == "bool" && value == "false":
		case flag.Value.Type() == "bool":
			words = append(words, name)
		case flag.Name == "output" || flag.Name == "input":
			words = append(words, name, quoteWord(portablePath(value)))
		default:
			words = append(words, name, quoteWord(value))
		}
	})
	for _, path := range args {
		words = append(words, quoteWord(portablePath(path)))
	}
	return strings.Join(words, " ")
}

func portablePath(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Base(path)
	}
	return filepath.ToSlash(path)
}

// quoteWord quotes a word as a go:generate line does, unless it is plain.
func quoteWord(word string) string {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("._-/", r)
	}
	if word == "" || strings.ContainsFunc(word, special) {
		return strconv.Quote(word)
	}
	return word
}

func languageTable() string {
	var table strings.Builder
	for _, l := range transpile.Languages() {
		fmt.Fprintf(&table, "  %-8s %-16s %s\n", l.Name, l.Title, strings.Join(l.Extensions, " "))
	}
	return table.String()
}
