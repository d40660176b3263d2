package rt

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestNothingStartsAfterTheCallHasReturned(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for name, use := range map[string]func(*Process){
			"write": func(p *Process) { p.Print("late"); p.Flush() },
			"read":  func(p *Process) { p.ReadLine(0) },
			"debug": func(p *Process) { p.Debug("late") },
		} {
			var used atomic.Bool
			stream := func(b []byte) (int, error) { used.Store(true); return len(b), nil }
			ctx, cancel := context.WithCancel(WithDebugOutput(t.Context(), writerFunc(stream)))
			err := Call(ctx, readerFunc(stream), writerFunc(stream), program(func(p *Process) {
				cancel()
				time.Sleep(time.Minute) // as if it were not scheduled
				use(p)
			}))
			time.Sleep(time.Hour)
			if used.Load() || !errors.Is(err, context.Canceled) {
				t.Errorf("%s: the stream was used: %v; the error is %v", name, used.Load(), err)
			}
		}
	})
}

func TestGateWaitsForMemory(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		streams := map[any]bool{new(bytes.Buffer): true, strings.NewReader(""): true, new(io.PipeWriter): false}
		for stream, want := range streams {
			var g gate
			var finished atomic.Bool
			go g.pass(stream, func() { time.Sleep(time.Second); finished.Store(true) })
			synctest.Wait()
			g.close()
			if finished.Load() != want {
				t.Errorf("%T: waited %v, want %v", stream, !want, want)
			}
			time.Sleep(time.Second)
		}
	})
}

// The race detector is the judge of this test; see TestWithRaceDetector.
func TestManyCancelledCallsLeaveTheirBuffersAlone(t *testing.T) {
	var calls sync.WaitGroup
	for i := range 200 {
		calls.Go(func() {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			stdin, stdout := bytes.NewBufferString(strings.Repeat("line\n", 50_000)), new(bytes.Buffer)
			err := Call(ctx, stdin, stdout, program(func(p *Process) {
				for round := 0; ; round++ {
					if round == 100*i {
						cancel()
					}
					line, _ := p.ReadLine(0)
					p.Print(line)
					p.Poll()
				}
			}))
			if !errors.Is(err, context.Canceled) || strings.Trim(stdout.String(), "line") != "" {
				t.Errorf("got %v and %.20q", err, stdout)
			}
			stdin.Reset()
			stdout.Reset()
		})
	}
	calls.Wait()
}

func TestWithRaceDetector(t *testing.T) {
	if cgo, _ := exec.Command("go", "env", "CGO_ENABLED").Output(); string(cgo) != "1\n" {
		t.Skip("the race detector needs cgo")
	}
	report, err := exec.Command("go", "test", "-race", "-run", "ManyCancelled|Flusher|Busy", ".").CombinedOutput()
	if err != nil {
		t.Errorf("%v\n%s", err, report)
	}
}
