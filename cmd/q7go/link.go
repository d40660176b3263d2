package main

import (
	"errors"
	"fmt"
	"net/url"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/permalink"
)

func newLinkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "link [flags] program",
		Short: "Print a permalink that runs a program",
		Long: `Print a link that holds a program, its input and its cases, and runs it on
opening. Nothing is uploaded. Every command takes such a link in place of a file.`,
		Example: `  q7go link --input tests.txt --cases lines answer.stax
  q7go link --base https://example.com/playground/ hello.q7`,
	}
	in := newInput(cmd)
	in.addInputFlag("a `file` with the input, or - for standard input")
	in.addCasesFlag()
	base := addBaseFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		source, err := in.read(args)
		if err != nil {
			return err
		}
		in.options.Sample = in.sample
		link, err := source.Link(in.options, in.mode)
		if err != nil {
			return fmt.Errorf("--input: %w", err)
		}
		link.HasInput = link.HasInput || in.link.HasInput
		_, err = fmt.Println(link.URL(base.String()))
		return err
	}
	return cmd
}

// A baseFlag is the value of --base.
type baseFlag string

func addBaseFlag(cmd *cobra.Command) *baseFlag {
	base := new(baseFlag)
	cmd.Flags().Var(base, "base", "the `URL` of the page that opens the link (default: "+permalink.StaxSite+" for Stax, or else "+permalink.Playground+")")
	return base
}

func (b *baseFlag) String() string { return string(*b) }
func (b *baseFlag) Type() string   { return "URL" }

func (b *baseFlag) Set(value string) error {
	page, err := url.Parse(value)
	if err != nil || !page.IsAbs() || !permalink.Is(value) {
		return errors.New("it must be a URL that starts with https://, http:// or file://")
	}
	*b = baseFlag(page.String())
	return nil
}
