package main

import (
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/transpile"
)

func newExplainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain [flags] program",
		Short: "Print a program one annotated instruction a line",
		Long: `Print a program one instruction a line, indented by block, with what the
instruction does there and what the compiler knows after it. The text is in
colour on a terminal, unless NO_COLOR is set.`,
		Example: `  q7go explain collatz.q7
  q7go explain --format markdown --lang stax -e '10R|+'`,
	}
	in := newInput(cmd)
	in.addInputFlag("a `file` with a sample of the input")
	name := cmd.Flags().String("format", string(transpile.Text), "the `layout`: text, or markdown for a code-golf answer")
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
		text, err := source.Explain(in.options, format)
		if err != nil {
			return err
		}
		_, err = os.Stdout.WriteString(text)
		return err
	}
	return cmd
}

func wantsColour() bool {
	out, err := os.Stdout.Stat()
	return err == nil && out.Mode()&fs.ModeCharDevice != 0 && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}
