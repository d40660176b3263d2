package rt

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// The clock is synctest's, so the machine's load has no say in these times.
func TestStopsWithin100Milliseconds(t *testing.T) {
	const tick = time.Millisecond
	for name, step := range map[string]func(*Process){
		"poll":       func(p *Process) { time.Sleep(tick); p.Poll() },
		"descend":    func(p *Process) { time.Sleep(tick); p.Descend(1, 0) },
		"reserve":    func(p *Process) { time.Sleep(tick); p.Reserve(auditStep/4, 0) },
		"sleep":      func(p *Process) { p.Sleep(time.Hour) },
		"park":       func(p *Process) { p.Park(func() { time.Sleep(time.Hour) }) },
		"read":       func(p *Process) { p.ReadLine(0) },
		"read bytes": func(p *Process) { p.ReadBytes(0) },
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), time.Second)
			defer cancel()
			silent := readerFunc(func([]byte) (int, error) { time.Sleep(time.Hour); return 0, nil })
			start := time.Now()
			got, err := call(ctx, silent, func(p *Process) {
				for p.Print("before"); ; {
					step(p)
				}
			})
			if late := time.Since(start) - time.Second; got != "before" || !errors.Is(err, context.DeadlineExceeded) || late > 100*time.Millisecond {
				t.Errorf("%s: got %q and %v, %v late", name, got, err, late)
			}
			time.Sleep(2 * time.Hour) // synctest fails if the body outlives this
		})
	}
}

func TestBlockedWriterIsLeftBehind(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		var writes atomic.Int32
		blocked := writerFunc(func(b []byte) (int, error) { writes.Add(1); time.Sleep(time.Hour); return len(b), nil })
		start := time.Now()
		err := Call(ctx, nil, blocked, program(func(p *Process) {
			p.Print("first")
			p.Flush()
			p.Print("second")
		}))
		late := time.Since(start) - time.Second
		time.Sleep(3 * time.Hour)
		if !errors.Is(err, context.DeadlineExceeded) || late > 100*time.Millisecond || writes.Load() != 1 {
			t.Errorf("got %v, %v late, after %d writes", err, late, writes.Load())
		}
	})
}

func TestEndedContextRunsNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got, err := call(ctx, nil, func(p *Process) { p.Print("ran") }); got != "" || !errors.Is(err, context.Canceled) {
		t.Errorf("got %q and %v", got, err)
	}
}

func TestSleepShowsOutputFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		var times []time.Duration
		clock := writerFunc(func(b []byte) (int, error) { times = append(times, time.Since(start)); return len(b), nil })
		err := Call(context.Background(), nil, clock, program(func(p *Process) { p.Print("a"); p.Sleep(time.Minute); p.Print("b") }))
		if !slices.Equal(times, []time.Duration{0, time.Minute}) || err != nil {
			t.Errorf("wrote at %v, with %v", times, err)
		}
	})
}

func TestSeed(t *testing.T) {
	draw := func(ctx context.Context) string {
		got, _ := call(ctx, nil, func(p *Process) { p.PrintInt(p.Random().Int64()); p.PrintInt(p.Random().Int64()) })
		return got
	}
	ctx := t.Context()
	if a, b := draw(WithSeed(ctx, 0)), draw(WithSeed(ctx, 0)); a != b {
		t.Errorf("one seed gave %s and %s", a, b)
	}
	if a, b := draw(WithSeed(ctx, 1)), draw(WithSeed(ctx, 2)); a == b {
		t.Errorf("two seeds gave %s", a)
	}
	if a, b := draw(ctx), draw(ctx); a == b {
		t.Errorf("no seed gave %s twice", a)
	}
}

func TestArgs(t *testing.T) {
	body := func(p *Process) { p.Print(strings.Join(p.Args(), "|")) }
	if got, _ := call(WithArgs(t.Context(), "a", "b c"), nil, body); got != "a|b c" {
		t.Errorf("got %q", got)
	}
	if got, _ := call(t.Context(), io.MultiReader(), body); got != "" {
		t.Errorf("a function sees the host's arguments: %q", got)
	}
}
