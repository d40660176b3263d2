package transpile

import (
	"context"
	"io"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/inspect"
)

// Observe is [Source.Load] for a program that tells observe of each step.
func (s *Source) Observe(options Options, observe rt.Observer) (rt.Program, error) {
	return s.load(options, observe)
}

// Trace is [Source.Load] for a program that writes a line to w at each step:
// the instruction's position, its text, and the state after it.
func (s *Source) Trace(options Options, w io.Writer) (rt.Program, error) {
	return s.Observe(options, inspect.Tracer(w, s.text, inspect.NewLocator(s.text, s.skipped)).Observer())
}

// A pause shows this many values of each stack, in about this many characters each.
const (
	pausedValues = 64
	pausedWidth  = 120
)

// A Pause is a program that is about to run an instruction.
type Pause struct {
	// Start and End are the instruction's byte offsets in [Source.Text], and Line
	// and Column its place in the file. In code built at run time all are -1.
	Start, End, Line, Column int
	Instruction              string
	// Steps is how many instructions have been started before it.
	Steps int64
	State rt.State
}

// A Stepper runs a program an instruction at a time. Its methods must not be
// called at once; to interrupt one, end the context.
type Stepper struct {
	index  *inspect.Locator
	cancel context.CancelFunc
	resume chan func(rt.Step) bool // says at which step to pause next
	pauses chan Pause
	ended  chan struct{} // closed once err is set
	err    error
}

// Start returns a stepper that has not run anything yet. The streams and the
// context are as for [rt.Call]. The caller must close it.
func (s *Source) Start(ctx context.Context, options Options, stdin io.Reader, stdout io.Writer) (*Stepper, error) {
	stepper := &Stepper{
		index:  inspect.NewLocator(s.text, s.skipped),
		resume: make(chan func(rt.Step) bool), pauses: make(chan Pause), ended: make(chan struct{}),
	}
	var (
		process  *rt.Process
		steps    int64
		pausesAt func(rt.Step) bool
	)
	wait := func() {
		select {
		case pausesAt = <-stepper.resume:
		case <-ctx.Done():
			rt.Halt()
		}
	}
	program, err := s.Observe(options, func(step rt.Step) {
		if step.Done {
			return
		}
		steps++
		if !pausesAt(step) {
			return
		}
		pause := stepper.describe(step, steps-1)
		process.Flush()
		select {
		case stepper.pauses <- pause:
		case <-ctx.Done():
		}
		wait()
	})
	if err != nil {
		return nil, err
	}
	body := program.Body
	program.Body = func(p *rt.Process) {
		process = p
		wait()
		body(p)
	}
	ctx, stepper.cancel = context.WithCancel(ctx)
	go func() {
		defer close(stepper.ended)
		stepper.err = rt.Call(ctx, stdin, stdout, program)
		if stepper.err == nil {
			stepper.err = ctx.Err()
		}
	}()
	return stepper, nil
}

func (s *Stepper) describe(step rt.Step, steps int64) Pause {
	pause := Pause{
		Start: int(step.At), End: int(step.End), Line: -1, Column: -1,
		Instruction: step.Text, Steps: steps, State: step.Memory.State(pausedValues, pausedWidth),
	}
	if step.At != rt.Here {
		pause.Line, pause.Column = s.index.Resolve(step.At)
	}
	return pause
}

// Step runs up to the next instruction: the first, at the first call. All output
// so far has then been written. It reports false once the program has ended.
func (s *Stepper) Step() (Pause, bool) {
	return s.runUntil(func(rt.Step) bool { return true })
}

// Continue is [Stepper.Step], but runs on to a breakpoint: Stax's debug
// instruction, or an instruction that covers one of these byte offsets.
func (s *Stepper) Continue(breakpoints ...int) (Pause, bool) {
	breakpoints = slices.Clone(breakpoints)
	return s.runUntil(func(step rt.Step) bool {
		end := step.End
		if step.Text != "" && step.Text[0] == '{' { // a block's instructions are steps of their own
			end = min(end, step.At+1)
		}
		return step.Break || slices.ContainsFunc(breakpoints, func(at int) bool {
			return int(step.At) <= at && at < int(end)
		})
	})
}

func (s *Stepper) runUntil(pausesAt func(rt.Step) bool) (Pause, bool) {
	select {
	case s.resume <- pausesAt:
	case <-s.ended:
	}
	select {
	case pause := <-s.pauses:
		return pause, true
	case <-s.ended:
		return Pause{}, false
	}
}

// Err returns the error of a program that has ended, as [rt.Call] would.
func (s *Stepper) Err() error {
	select {
	case <-s.ended:
		return s.err
	default:
		return nil
	}
}

// Close ends the program, if it has not ended.
func (s *Stepper) Close() {
	s.cancel()
	<-s.ended
}
