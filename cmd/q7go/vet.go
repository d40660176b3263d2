package main

import (
	"encoding/json"
	"errors"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/transpile"
)

func newVetCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "vet [flags] program...",
		Short: "Report what is sure to fail, without running it",
		Long: `Report the instructions that fail whenever they are reached, code that cannot be
reached, and the places where --compat changes the meaning. A syntax error or a
sure failure gives exit status 1; the rest are notes.`,
		Example: `  q7go vet *.q7 *.stax
  q7go vet --json --lang ly - < draft`,
	}
	in := newInput(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print the findings on standard output, as a JSON array")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		programs := [][]string{args}
		if len(args) > 1 && !cmd.Flags().Changed("code") {
			programs = slices.Collect(slices.Chunk(args, 1))
		}
		found := []*transpile.Diagnostic{} // not nil, which JSON would show as null
		var problems []error
		for _, program := range programs {
			more, err := vet(*in, program)
			found, problems = append(found, more...), append(problems, err)
		}

		if *asJSON {
			encoder := json.NewEncoder(os.Stdout)
			encoder.SetEscapeHTML(false)
			encoder.SetIndent("", "  ")
			problems = append(problems, encoder.Encode(found))
		} else {
			for _, d := range found {
				report(d)
			}
		}
		err := errors.Join(problems...)
		isError := func(d *transpile.Diagnostic) bool { return d.Severity == transpile.Error }
		if err == nil && slices.ContainsFunc(found, isError) {
			return exitStatus(1)
		}
		return err
	}
	return cmd
}

// vet returns the findings on one program. A file that cannot be decoded is a finding too.
// The flags are a copy, because a link changes them.
func vet(in input, args []string) ([]*transpile.Diagnostic, error) {
	source, err := in.read(args)
	if d, ok := errors.AsType[*transpile.Diagnostic](err); ok {
		return []*transpile.Diagnostic{d}, nil
	}
	if err != nil {
		return nil, err
	}
	return source.Vet(in.options)
}
