package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/internal/textfile"
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile"
)

// A modeFlag is the value of --cases.
type modeFlag cases.Mode

// noCases overrides a link's mode.
const noCases = "none"

func (m *modeFlag) String() string { return string(*m) }
func (m *modeFlag) Type() string   { return "mode" }

func (m *modeFlag) Set(value string) error {
	switch mode := cases.Mode(value); mode {
	case cases.Lines, cases.Blocks:
		*m = modeFlag(mode)
	case noCases:
		*m = modeFlag(cases.Whole)
	default:
		return fmt.Errorf("the choices are %s, %s and %s", cases.Lines, cases.Blocks, noCases)
	}
	return nil
}

// suppliesInput reports whether the program gets anything but q7go's own standard input.
func (in *input) suppliesInput() bool { return in.link.HasInput || in.mode != cases.Whole }

// inputs returns the cases of the link's input, or else of standard input.
func (in *input) inputs(source *transpile.Source) ([][]byte, error) {
	if in.link.HasInput {
		return source.Inputs(in.link.Input, in.mode), nil
	}
	stdin, err := textfile.ReadAll(os.Stdin, "standard input")
	if err != nil {
		return nil, err
	}
	return source.Cases(stdin, in.mode)
}

// runCases runs the program on each case, and reports those that fail. An error
// that is an [exitStatus] has been reported by the executable itself.
func (in *input) runCases(ctx context.Context, source *transpile.Source, run cases.Func) error {
	inputs, err := in.inputs(source)
	if err != nil {
		return err
	}
	ctx, stop := withSignals(rt.WithPatience(ctx, patience))
	defer stop()
	var status exitStatus
	err = cases.Run(ctx, run, inputs, in.mode, os.Stdout, func(number int, err error) {
		own, reported := errors.AsType[exitStatus](err)
		status = max(status, own, 1)
		if !reported {
			fmt.Fprintln(os.Stderr, cases.Message(err))
		}
		if in.mode != cases.Whole {
			fmt.Fprintf(os.Stderr, "q7go: case %d of %d failed\n", number, len(inputs))
		}
	})
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case err != nil:
		return err
	}
	return status
}
