package rt

import (
	"context"
	"io"
	"strings"
)

// testSource is the source of every test program. Offset 4 is line 2, column 2.
const testSource = "ab\ncde"

func program(body func(*Process)) Program {
	return Program{Name: "p", Source: testSource, Body: body}
}

// call runs body, and returns what it printed and its error.
func call(ctx context.Context, stdin io.Reader, body func(*Process)) (string, error) {
	var stdout strings.Builder
	err := Call(ctx, stdin, &stdout, program(body))
	return stdout.String(), err
}

func message(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(b []byte) (int, error) { return f(b) }

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }
