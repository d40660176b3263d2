// Package rttest has the checks that the tests of every evaluator share.
package rttest

import (
	"context"
	"errors"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/q7go/q7go/rt"
)

// Cancel runs a program that prints and does not end, and requires that cancelling ends
// the call, with output that matches the pattern want as a whole. The output is the cue
// to cancel, since on a busy machine a deadline could pass before the program starts.
func Cancel(t *testing.T, source, want string, body func(*rt.Process)) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	out := cancelOnWrite{cancel: cancel}
	err := rt.Call(ctx, nil, &out, rt.Program{Source: source, Body: body})
	out.mu.Lock()
	defer out.mu.Unlock()
	if got := out.text.String(); !regexp.MustCompile("^(?:"+want+")$").MatchString(got) ||
		!errors.Is(err, context.Canceled) {
		t.Errorf("%.40q prints %.80q and ends with %v", source, got, err)
	}
}

// Stops is [Cancel], and requires too that the body stops, which the call's error does not show.
func Stops(t *testing.T, source, want string, body func(*rt.Process)) {
	t.Helper()
	stopped := make(chan struct{})
	Cancel(t, source, want, func(p *rt.Process) {
		defer close(stopped)
		body(p)
	})
	select {
	case <-stopped:
	case <-time.After(time.Minute):
		t.Errorf("%.40q runs on after it is cancelled", source)
	}
}

type cancelOnWrite struct {
	cancel context.CancelFunc
	mu     sync.Mutex // Call may leave a Write behind
	text   strings.Builder
}

func (w *cancelOnWrite) Write(text []byte) (int, error) {
	defer w.cancel()
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.text.Write(text)
}
