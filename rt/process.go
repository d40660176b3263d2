package rt

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"sync/atomic"
	"time"
)

// A Program is a compiled or parsed program, ready to run any number of times.
type Program struct {
	// Name and Source serve error messages only.
	Name, Source string
	// Skipped is how many lines of the file come before Source: a #! line.
	Skipped int
	Body    func(*Process)
}

// A Tracer receives each step of an evaluator: the instruction's extent in the
// source, and the state after it. In code built at run time, at and end are
// [Here] and text is the instruction.
type Tracer func(at, end Pos, text, state string)

// A Process is one run of a program. Only the goroutine that runs the
// program's body may use it.
type Process struct {
	// mailbox is used through the functions of package atomic, which cost Poll
	// less of the inliner's budget than a type's methods.
	mailbox int32        //nolint:modernize // see above
	ceiling atomic.Int32 // calls deeper than this, or far shallower, take Descend's slow path
	parked  atomic.Bool  // all output is out, and the body cannot poll

	// At is the position that [Here] stands for.
	At Pos

	output  []byte
	flushAt int // the length of output that takes a print down its slow path
	credit  int // bytes that Reserve may grant before the next audit

	flusher   flusher
	terminal  bool // stdout is one
	nextFrame time.Time

	pollsLeft  int32 // until the next yield; see cooperative
	sliceStart time.Time

	ctx      context.Context
	stdin    io.Reader
	stdout   io.Writer
	gate     gate
	input    textInput
	random   *rand.Rand
	maxDepth int32 // 0 until the first call
	stack    stackGauge
	usage    usage
}

// The panic values that end a program without a Fault.
type (
	halted  struct{}
	stopped struct{}
	broken  struct{ err error }
)

// Call runs a program as a function. It returns the first error of the program
// (an [*Error]), of stdin or of stdout, or the context's error soon after the
// context ends. A nil stdin is empty, and a nil stdout discards.
//
// No Read or Write starts after it has returned. One that is blocked when the context
// ends is left behind; one on a buffer or a reader of package bytes or strings never is.
func Call(ctx context.Context, stdin io.Reader, stdout io.Writer, program Program) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if stdout == nil {
		stdout = io.Discard
	}
	terminal, _ := ctx.Value(setting{terminalSetting}).(bool)
	p := &Process{ctx: ctx, stdin: stdin, stdout: stdout, terminal: terminal}
	return p.supervise(program, time.Duration(p.limit(patienceSetting, int64(50*time.Millisecond))))
}

// supervise runs the program, on a goroutine of its own if the context can end.
// When it does, it asks the body to stop, and waits for it to write its output,
// unless it is parked or takes longer than patience.
func (p *Process) supervise(program Program, patience time.Duration) error {
	if p.ctx.Done() == nil {
		return p.run(program)
	}
	done := make(chan error, 1)
	go func() { done <- p.run(program) }()
	select {
	case err := <-done:
		return err
	case <-p.ctx.Done():
	}
	p.post(stopRequest)
	await(patience, func() bool { return len(done) > 0 || p.parked.Load() })
	if len(done) > 0 {
		return <-done
	}
	p.gate.close()
	return p.ctx.Err()
}

// run runs the body, then writes what is left of its output.
func (p *Process) run(program Program) error {
	err := p.attempt(program, program.Body)
	if failure := p.attempt(program, (*Process).Flush); failure != nil {
		return failure
	}
	return err
}

// attempt calls f and returns the error that its panic stands for.
func (p *Process) attempt(program Program, f func(*Process)) (err error) {
	defer func() {
		switch end := recover().(type) {
		case nil, halted:
		case stopped:
			err = p.ctx.Err()
		case broken:
			err = end.err
		case Fault:
			if end.At == Here {
				end.At = p.At
			}
			failure := end.Locate(program.Name, program.Source)
			failure.Line += program.Skipped
			err = failure
		default:
			err = fmt.Errorf("%s: internal error: %v", program.Name, end)
		}
	}()
	f(p)
	return nil
}

// Halt ends the program without an error.
func Halt() {
	panic(halted{})
}
