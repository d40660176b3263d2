package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"time"
)

// patience is how long a program that is told to stop may take to deliver its output.
const patience = 10 * time.Second

// A signalError is a signal that has ended a command.
type signalError struct{ signal syscall.Signal }

func (e signalError) Error() string { return e.signal.String() }

// raise dies of the signal, as an executable does, so that a shell can tell. Where
// that is impossible it returns the status by which shells report one.
func (e signalError) raise() (status int) {
	self, err := os.FindProcess(os.Getpid())
	if err == nil && self.Signal(e.signal) == nil {
		time.Sleep(time.Second)
	}
	return 128 + int(e.signal)
}

// withSignals returns a context that the first signal ends, with a [signalError] as
// its cause. A second signal, like one after stop, ends q7go at once.
func withSignals(parent context.Context) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(parent)
	arrived := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(arrived, s)
		}
	}
	go func() {
		select {
		case s := <-arrived:
			signal.Stop(arrived)
			cancel(signalError{s.(syscall.Signal)})
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		signal.Stop(arrived)
		cancel(nil)
	}
}

// newChild returns a command for a compiled program. When the context ends, the program is
// asked to stop, which makes it write what it has printed, and is killed if it does not.
func newChild(ctx context.Context, executable string, args ...string) *exec.Cmd {
	child := exec.CommandContext(ctx, executable, args...)
	child.WaitDelay = patience
	child.Cancel = func() error {
		if _, signalled := errors.AsType[signalError](context.Cause(ctx)); signalled {
			// A terminal signals the child too, and a second signal would cut its output short.
			time.Sleep(100 * time.Millisecond)
		}
		if err := child.Process.Signal(syscall.SIGTERM); err != nil {
			return child.Process.Kill() // Windows has no other way
		}
		return nil
	}
	return child
}
