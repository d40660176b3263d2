package rt

import (
	"context"
	"errors"
	"io"
	"math"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func TestPrint(t *testing.T) {
	long := strings.Repeat("abc", outputBuffer)
	got, err := call(t.Context(), nil, func(p *Process) {
		p.PrintByte(0xff)
		p.PrintRune('€')
		p.Print(long)
		p.PrintInt(math.MinInt64)
	})
	if got != "\xff€"+long+"-9223372036854775808" || err != nil {
		t.Errorf("got %.20q, %d bytes, and %v", got, len(got), err)
	}
}

func TestOutputIsBuffered(t *testing.T) { synctest.Test(t, testOutputIsBuffered) }

func testOutputIsBuffered(t *testing.T) {
	writes := 0
	counter := writerFunc(func(b []byte) (int, error) { writes++; return len(b), nil })
	err := Call(t.Context(), nil, counter, program(func(p *Process) {
		for range 2*outputBuffer + 1 {
			p.PrintByte('a')
		}
	}))
	if writes != 3 || err != nil {
		t.Errorf("%d writes and %v", writes, err)
	}
}

func TestWriterError(t *testing.T) {
	full := errors.New("disk full")
	endless := func(p *Process) {
		for {
			p.Print("y\n")
		}
	}
	for _, c := range []struct {
		name         string
		body         func(*Process)
		result, want error
	}{
		{"at the end", func(p *Process) { p.Print("a") }, full, full},
		{"after a halt", func(p *Process) { p.Print("a"); Halt() }, full, full},
		{"in an endless loop", endless, full, full},
		{"short write", endless, nil, io.ErrShortWrite},
	} {
		writes := 0
		failing := writerFunc(func([]byte) (int, error) { writes++; return 0, c.result })
		if err := Call(t.Context(), nil, failing, program(c.body)); !errors.Is(err, c.want) || writes != 1 {
			t.Errorf("%s: got %v after %d writes", c.name, err, writes)
		}
	}
}

// busy takes a step each millisecond, for some time.
func busy(duration time.Duration, step func()) {
	for range duration / time.Millisecond {
		time.Sleep(time.Millisecond)
		step()
	}
}

// The clock is synctest's, so the machine's load has no say in these times.
func TestBusyProgramShowsItsOutput(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var mu sync.Mutex
		var shown strings.Builder
		stdout := writerFunc(func(b []byte) (int, error) { mu.Lock(); defer mu.Unlock(); return shown.Write(b) })
		want := ""
		err := Call(context.Background(), nil, stdout, program(func(p *Process) {
			// The buffer moves, overflows, and is used again.
			texts := []string{"1", "\x00é", strings.Repeat("a", 5000), strings.Repeat("b", outputBuffer), "\xffc", "d"}
			for _, text := range texts {
				p.PrintByte('>')
				p.Print(text)
				want += ">" + text
				busy(100*time.Millisecond, p.Poll)
				mu.Lock()
				if shown.String() != want {
					t.Errorf("after %.10q, %d of %d bytes are shown", text, shown.Len(), len(want))
				}
				mu.Unlock()
			}
			p.Print("e")
			busy(100*time.Millisecond, func() { p.Descend(1, 0) })
			mu.Lock()
			defer mu.Unlock()
			if shown.String() != want+"e" {
				t.Error("a program that only recurs does not show its output")
			}
		}))
		if shown.String() != want+"e" || err != nil {
			t.Errorf("at the end, %d bytes are shown, with %v", shown.Len(), err)
		}
	})
}

// This takes real time, so that the flusher reads while the program prints.
func TestFlusherKeepsEveryByteInOrder(t *testing.T) {
	var want []byte
	got, err := call(t.Context(), nil, func(p *Process) {
		for start, i := time.Now(), int64(0); time.Since(start) < 5*flushPeriod; i++ {
			p.Poll()
			if i%64 == 0 {
				p.PrintInt(i)
				want = strconv.AppendInt(want, i, 10)
			}
		}
	})
	if got != string(want) || err != nil {
		t.Errorf("got %d bytes and %v, want %d bytes", len(got), err, len(want))
	}
}

func TestLateWriteThatFailsEndsABusyProgram(t *testing.T) {
	full := errors.New("disk full")
	for want, stdout := range map[string]writerFunc{
		"disk full":             func([]byte) (int, error) { return 0, full },
		"internal error: wrong": func([]byte) (int, error) { panic("wrong") },
	} {
		synctest.Test(t, func(t *testing.T) {
			err := Call(context.Background(), nil, stdout, program(func(p *Process) {
				p.Print("a")
				busy(time.Second, p.Poll)
				t.Error("the program runs on")
			}))
			if !strings.HasSuffix(message(err), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		})
	}
}

func TestHotPathsInline(t *testing.T) {
	report, err := exec.Command("go", "build", "-gcflags=-m", ".").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, report)
	}
	for _, name := range []string{"Poll", "Descend", "Reserve"} {
		if !strings.Contains(string(report), "can inline (*Process)."+name+"\n") {
			t.Errorf("%s is not inlined", name)
		}
	}
}

func TestRewindDropsWhatIsPrintedAgain(t *testing.T) {
	long := strings.Repeat("abc", outputBuffer)
	got, err := call(t.Context(), nil, func(p *Process) {
		for _, attempt := range []string{long, "ab", long + "d", long + "de"} {
			p.Rewind()
			p.Print(attempt)
		}
	})
	if got != long+"de" || err != nil {
		t.Errorf("got %d bytes, want %d, and %v", len(got), len(long)+2, err)
	}
}
