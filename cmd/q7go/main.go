// Q7go compiles Microscript II, Ly, Kipple and Stax programs to Go.
//
// Run q7go --help for its commands, or read docs/command.md.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/transpile"
)

func main() {
	os.Exit(execute(os.Args[1:]))
}

// newCommand returns the bare form, with each subcommand on a line of its own.
func newCommand() *cobra.Command {
	root := newTranspileCommand()
	root.AddCommand(
		newBuildCommand(),
		newRunCommand(),
		newEvalCommand(),
		newTestCommand(),
		newExplainCommand(),
		newVetCommand(),
		newLinkCommand(),
		newStaxCommand(),
	)
	root.InitDefaultCompletionCmd()
	standardize(root, version())
	root.SetVersionTemplate("q7go {{.Version}}\n")
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	return root
}

// standardize gives a command, and each one below it, the flag --version and
// exit status 2 for wrong arguments.
func standardize(cmd *cobra.Command, version string) {
	cmd.Version = version
	if !cmd.Runnable() {
		cmd.Args = cobra.NoArgs
		cmd.RunE = func(*cobra.Command, []string) error { return usagef("%s needs a command", cmd.Name()) }
	}
	if validate := cmd.Args; validate != nil {
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			if err := validate(cmd, args); err != nil {
				return usageError{err}
			}
			return nil
		}
	}
	for _, sub := range cmd.Commands() {
		standardize(sub, version)
	}
}

// version returns what the go command recorded of this build: a release, a
// commit as a pseudo-version, or "(devel)".
func version() string {
	module := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	return cmp.Or(module, "(devel)") + " " + runtime.Version() + " " + runtime.GOOS + "/" + runtime.GOARCH
}

// A usageError is a wrong command line. It gives exit status 2.
type usageError struct{ error }

func usagef(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

// An exitStatus ends a command that has already said all that it has to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// execute runs a command line, reports its error, and returns its exit status.
func execute(args []string) (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintln(os.Stderr, "q7go: internal error:", cause)
			status = 1
		}
	}()
	root := newCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	if caught, ok := errors.AsType[signalError](err); ok {
		return caught.raise()
	}
	if diagnostic, ok := errors.AsType[*transpile.Diagnostic](err); ok {
		report(diagnostic)
		return 1
	}
	fmt.Fprintln(os.Stderr, "q7go:", harmless(err.Error()))
	if _, ok := errors.AsType[usageError](err); ok || errors.Is(err, transpile.ErrOption) {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return 2
	}
	return 1
}

// harmless keeps a file name or an argument in a message from steering the terminal.
func harmless(message string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, message)
}

// report prints diagnostics on standard error, each with its source line and caret.
func report(diagnostics ...*transpile.Diagnostic) {
	for _, d := range diagnostics {
		fmt.Fprintln(os.Stderr, strings.TrimSpace(d.Error()+"\n"+d.Excerpt))
	}
}
