package rt

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"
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
