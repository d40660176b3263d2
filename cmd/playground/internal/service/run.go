package service

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"time"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile"
)

// mostMemory leaves room for garbage in what browsers grant a worker.
const mostMemory = 512 << 20

// A resumption says how far a program is to run.
type resumption struct {
	// Step is one instruction. Otherwise it runs to a breakpoint.
	Step        bool  `json:"step"`
	Breakpoints []int `json:"breakpoints"`
}

type launch struct {
	Program
	// Debug, if not nil, runs it in the stepper.
	Debug *resumption `json:"debug"`
}

// The events of a run, apart from an [update].
type (
	caseStart struct {
		Kind  string `json:"kind"`
		Label string `json:"label"` // the start of its input
		Count int    `json:"count"` // of all cases
	}
	failure struct {
		Kind    string `json:"kind"`
		Message string `json:"message"`
	}
	pause struct {
		Kind        string   `json:"kind"`
		From        int      `json:"from"` // -1 in code built at run time
		To          int      `json:"to"`
		Instruction string   `json:"instruction"`
		Steps       int64    `json:"steps"`
		State       rt.State `json:"state"`
	}
)

type outcome struct {
	Milliseconds float64 `json:"milliseconds"`
	Cases        int     `json:"cases"`
	Failures     int     `json:"failures"`
}

// A runner runs one program at a time. The page stops it by ending the worker.
type runner struct{ resume chan resumption }

func (r *runner) proceed(how resumption) (bool, error) {
	select {
	case r.resume <- how:
		return true, nil
	default:
		return false, nil
	}
}

func (r *runner) run(l launch, send func(any)) (outcome, error) {
	start := time.Now()
	source, err := l.read()
	if err != nil {
		return outcome{}, err
	}
	program, err := source.Load(l.options())
	if err != nil {
		return outcome{}, err
	}
	ctx := rt.WithArgs(rt.WithTerminal(rt.WithMaxMemory(context.Background(), mostMemory)), l.Args...)
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	out, run := &screen{send: send, stop: stop}, cases.Of(program)
	ctx = rt.WithDebugOutput(ctx, out)
	if l.Debug != nil {
		ctx, run = rt.WithDebugOutput(ctx, nil), r.debugger(l, source, out)
	}

	inputs := source.Inputs(l.Input, l.Cases)
	result := outcome{Cases: len(inputs)}
	for _, input := range inputs {
		const labelSize = 60
		send(caseStart{"case", string(bytes.TrimSuffix(input[:min(len(input), labelSize)], []byte("\n"))), len(inputs)})
		err := run(ctx, bytes.NewReader(input), out)
		err = cmp.Or(context.Cause(ctx), err)
		if out.endCase(); err != nil {
			result.Failures++
			send(failure{"failure", describe(err)})
		}
		if ctx.Err() != nil {
			break
		}
	}
	result.Milliseconds = float64(time.Since(start).Microseconds()) / 1000
	return result, nil
}

// debugger returns a function that runs a case, and waits for the page at each pause.
func (r *runner) debugger(l launch, source *transpile.Source, out *screen) cases.Func {
	how, o := *l.Debug, newOffsets(l.Program, source)
	return func(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
		stepper, err := source.Start(ctx, l.options(), stdin, stdout)
		if err != nil {
			return err
		}
		defer stepper.Close()
		for {
			at, paused := advance(stepper, how, o)
			if !paused {
				return stepper.Err()
			}
			event := pause{"pause", -1, -1, at.Instruction, at.Steps, at.State}
			if at.Start >= 0 {
				event.From, event.To = o.toUnits(at.Start), o.toUnits(at.End)
			}
			out.flush()
			out.send(event)
			how = <-r.resume
		}
	}
}

func advance(stepper *transpile.Stepper, how resumption, o offsets) (transpile.Pause, bool) {
	if how.Step {
		return stepper.Step()
	}
	var breakpoints []int
	for _, units := range how.Breakpoints {
		if at := o.toBytes(units); at >= 0 {
			breakpoints = append(breakpoints, at)
		}
	}
	return stepper.Continue(breakpoints...)
}
