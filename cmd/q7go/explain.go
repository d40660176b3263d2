package main

import (
	"os"
	"strconv"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/q7go/q7go/permalink"
	"github.com/q7go/q7go/transpile"
)

func newExplainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain [flags] program",
		Short: "Print a program one annotated instruction a line",
		Long: `Print a program one instruction a line, with what the instruction does and an
example of its result. Those come from a short run on the sample that --input or
a link gives, or else on a small input of the likeliest shape. The text is in
colour on a terminal, unless NO_COLOR is set. A warning marks each place where
the author's interpreter would run the sample in another way.`,
		Example: `  q7go explain collatz.q7
  q7go explain --input words.txt --format markdown --lang stax -e 'fjcu='`,
	}
	in := newInput(cmd)
	in.addInputFlag("a `file` with a sample of the input, to run the program on")
	in.addCasesFlag()
	base := addBaseFlag(cmd, permalink.TIO+" for Ly and Kipple")
	types := cmd.Flags().Bool("types", false,
		"show what the compiler knows after each instruction, in place of an example")
	name := cmd.Flags().String("format", string(transpile.Text),
		"the `layout`: text, or markdown for a code-golf answer")
	completeFlag(cmd, "format", string(transpile.Text), string(transpile.Markdown))
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		format := transpile.Format(*name)
		if format != transpile.Text && format != transpile.Markdown {
			return usagef("unknown format %q; the choices are %s and %s", format, transpile.Text, transpile.Markdown)
		}
		if format == transpile.Text && wantsColour() {
			format = transpile.Terminal
		}
		source, err := in.read(args)
		if err != nil {
			return err
		}
		choices := transpile.Explanation{Format: format, Cases: in.mode, Types: *types, Base: base.String()}
		if format != transpile.Markdown {
			choices.Width = terminalWidth()
		}
		in.options.Sample = in.sample
		text, differences, err := source.Examine(in.options, choices)
		if err != nil {
			return err
		}
		_, err = os.Stdout.WriteString(text)
		in.warnOf(source, differences)
		return err
	}
	return cmd
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func wantsColour() bool {
	return isTerminal(os.Stdout) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// terminalWidth returns $COLUMNS, or else the width of standard output, or else 0.
func terminalWidth() int {
	columns, err := strconv.Atoi(os.Getenv("COLUMNS"))
	if err != nil {
		columns, _, _ = term.GetSize(int(os.Stdout.Fd()))
	}
	return columns
}
