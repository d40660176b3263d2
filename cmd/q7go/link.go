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
opening. Nothing is uploaded. Every command takes such a link in place of a file.
A warning marks each place where the author's interpreter, which staxlang.xyz and
tio.run use, would run the input in another way.`,
		Example: `  q7go link --input tests.txt --cases lines answer.stax
  q7go link --base https://tio.run/ answer.ly
  q7go link --base https://example.com/playground/ hello.q7`,
	}
	in := newInput(cmd)
	in.addInputFlag("a `file` with the input, or - for standard input")
	in.addCasesFlag()
	base := addBaseFlag(cmd, "or else "+permalink.Playground)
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
		address := link.URL(base.String())
		if address == "" {
			return usagef("--base: %v", link.CheckTIO())
		}
		if _, err := fmt.Println(address); err != nil {
			return err
		}
		// A program that does not parse can be shared too, and has no run to compare.
		differences, _ := source.Differences(in.options, in.mode)
		in.warnOf(source, differences)
		return nil
	}
	return cmd
}

// A baseFlag is the value of --base.
type baseFlag string

// addBaseFlag adds --base. others says where links lead by default, but for those of Stax.
func addBaseFlag(cmd *cobra.Command, others string) *baseFlag {
	base := new(baseFlag)
	usage := "the `URL` of the page that opens the link (default: " + permalink.StaxSite + " for Stax, " + others + ")"
	cmd.Flags().Var(base, "base", usage)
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
