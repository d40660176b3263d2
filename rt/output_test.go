package rt

import (
	"context"
	"errors"
	"io"
	"math"
	"os/exec"
	"strings"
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

func TestOutputIsBuffered(t *testing.T) {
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

// The clock is synctest's, so the machine's load has no say in these times.
func TestBusyProgramShowsItsOutput(t *testing.T) {
	for name, step := range map[string]func(*Process){
		"loop":      (*Process).Poll,
		"recursion": func(p *Process) { p.Descend(1, 0) },
	} {
		synctest.Test(t, func(t *testing.T) {
			var printed time.Time
			writes := 0
			clock := writerFunc(func(b []byte) (int, error) {
				if writes++; time.Since(printed) > 100*time.Millisecond || string(b) != "ab" {
					t.Errorf("%s: %q came after %v", name, b, time.Since(printed))
				}
				return len(b), nil
			})
			err := Call(context.Background(), nil, clock, program(func(p *Process) {
				for i := range 3000 {
					if i%1000 == 0 {
						printed = time.Now()
						p.Print("a")
						p.PrintByte('b')
					}
					time.Sleep(time.Millisecond)
					step(p)
				}
			}))
			if writes != 3 || err != nil {
				t.Errorf("%s: %d writes and %v", name, writes, err)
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
