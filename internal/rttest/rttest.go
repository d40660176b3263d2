// Package rttest has the checks that the tests of every evaluator share.
package rttest

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/q7go/q7go/rt"
)

// Stops requires that a program which prints something and then runs without end
// stops when it is cancelled. Its output is the cue to cancel, since on a busy
// machine a deadline could pass before it starts.
func Stops(t *testing.T, source string, body func(*rt.Process)) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	// An error from Call does not show that the body has stopped.
	stopped := make(chan struct{})
	err := rt.Call(ctx, nil, cancelOnWrite(cancel), rt.Program{Source: source, Body: func(p *rt.Process) {
		defer close(stopped)
		body(p)
	}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("%.40q ends with %v", source, err)
	}
	select {
	case <-stopped:
	case <-time.After(time.Minute):
		t.Errorf("%.40q runs on after it is cancelled", source)
	}
}

type cancelOnWrite context.CancelFunc

func (cancel cancelOnWrite) Write(text []byte) (int, error) {
	cancel()
	return len(text), nil
}
