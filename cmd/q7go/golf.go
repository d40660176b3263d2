package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/q7go/q7go/staxgolf"
	"github.com/q7go/q7go/transpile"
)

func newGolfCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "golf [flags] program",
		Short: "Print a Stax program in the shortest form that q7go can find",
		Long: `Print a Stax program without comments and spaces, with its literals shortened,
and packed if that is shorter. What would change the result is left alone, such
as a program that reads its own source.`,
		Example: `  q7go stax golf commented.stax > answer.stax
  q7go stax golf -e '1000 R { J m |+'`,
	}
	read := readStax(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		source, err := read(args)
		if err != nil {
			return err
		}
		if _, err := source.Load(transpile.Options{}); err != nil { // which places a syntax error in the file
			return err
		}
		result, err := staxgolf.Golf(source.Code())
		if err != nil {
			return err
		}
		return printGolfed(result)
	}
	return cmd
}

func newLiteralCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "literal value",
		Short: "Print the shortest Stax code for a string, an integer or an array of integers",
		Long: `Print the shortest code that pushes a value: a plain, compressed or crammed
literal or a constant, with an instruction or two after it where that is shorter.

A numeral is an integer. Numerals in brackets, or with a comma and a space between
them, are an array. Any other text is a string. Between double quotes anything is
a string, in which \n, \" and \\ are escapes.`,
		Example: `  q7go stax literal 'Hello, World!'
  q7go stax literal 914472839218475
  q7go stax literal '[1000, 1001, 1002]'
  q7go stax literal '"2026"'`,
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error { return printLiteral(args[0]) },
	}
	// A negative number looks like a group of flags.
	cmd.SetFlagErrorFunc(func(_ *cobra.Command, err error) error {
		if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
			if digits := unknown.GetSpecifiedShortnames(); digits != "" && strings.Trim(digits, "0123456789") == "" {
				return printLiteral("-" + digits)
			}
		}
		return usageError{err}
	})
	return cmd
}

func printLiteral(value string) error {
	result, err := staxgolf.Literal(value)
	if err != nil {
		return usageError{err}
	}
	return printGolfed(result)
}

// printGolfed keeps standard output to the code. Someone who watches is told its size too.
func printGolfed(result staxgolf.Result) error {
	_, err := fmt.Println(result.Code)
	for _, note := range result.Notes {
		fmt.Fprintln(os.Stderr, "q7go: note:", harmless(note))
	}
	if isTerminal(os.Stderr) {
		fmt.Fprintln(os.Stderr, counted(result.Size, "byte"))
	}
	return err
}

// counted returns a count with its noun.
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
