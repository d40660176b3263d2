package ly

import (
	"context"
	"io"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/ly"
	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// warnings names --compat in a program that was most likely written for the author's interpreter.
func warnings(source string, options lang.Options) (found []rt.Fault) {
	program, err := syntax.Parse(source)
	if err != nil || options.Compat {
		return nil
	}
	if !uses(program.Code, 'o', 'u', syntax.Whole+'o', syntax.Whole+'u') {
		const message = "the program has no o or u, so it prints nothing; with --compat it prints its stack at the end"
		found = append(found, rt.Fault{Message: message})
	}
	if uses(program.Code, 'r', 'a', whole+'+', whole+'o', whole+'u', whole+':', whole+'s') {
		found = append(found, unfilledStack(source)...)
	}
	return found
}

// unfilledStack returns the first instruction that is sure to meet an empty stack before anything
// is read, if --compat would fill that stack. Every run is the same up to its first read or random
// number, so the evaluator can tell, within a few steps.
func unfilledStack(source string) (found []rt.Fault) {
	const (
		maxSteps  = 20_000
		maxMemory = 1 << 20
	)
	fills := []string{"r", "a", "&+", "&o", "&u", "&:", "&s"}
	steps := 0
	body, _ := ly.LoadObserved(source, false, func(step rt.Step) {
		if step.Done {
			return
		}
		steps++
		if slices.Contains(fills, step.Text) && step.Memory.Latest(1) == "[]" {
			message := step.Text + " meets an empty stack, and reads nothing; with --compat it first reads the input"
			found = append(found, rt.Fault{At: step.At, Message: message})
		}
		if found != nil || steps > maxSteps || step.Text == "?" || step.Text == "w" {
			rt.Halt()
		}
	})
	ctx := rt.WithMaxMemory(context.Background(), maxMemory)
	// A read fails, which ends the run as any other error does.
	_ = rt.Call(ctx, unreadable{}, nil, rt.Program{Source: source, Body: body})
	return found
}

type unreadable struct{}

func (unreadable) Read([]byte) (int, error) { return 0, io.ErrNoProgress }
