// Package cases splits an input into test cases, and runs a program afresh on each.
package cases

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/q7go/q7go/rt"
)

// A Mode says how an input is divided into cases.
type Mode string

// The modes.
const (
	Whole  Mode = ""       // the input is one case
	Lines  Mode = "lines"  // each line is a case
	Blocks Mode = "blocks" // empty lines separate the cases, except between two lines of """
)

// Split returns the cases of an input, at least one. The input and its cases are
// as typed in a text box: each line end is an LF, and none closes the text.
func Split(input string, mode Mode) []string {
	all := SplitAfter(input, mode)
	if mode == Blocks {
		for i, block := range all {
			all[i] = strings.TrimSuffix(block, "\n")
		}
	}
	return all
}

// SplitAfter is [Split], but as on staxlang.xyz a block keeps the line end after
// its last line, if there is one and the block is not between lines of """.
func SplitAfter(input string, mode Mode) []string {
	switch mode {
	case Lines:
		return strings.Split(input, "\n")
	case Blocks:
		if blocks := splitBlocks(input); blocks != nil {
			return blocks
		}
		return []string{""}
	}
	return []string{input}
}

func splitBlocks(input string) (blocks []string) {
	for input = strings.TrimLeft(input, "\n"); input != ""; input = strings.TrimLeft(input, "\n") {
		length := 0
		if strings.HasPrefix(input, quotes+"\n") {
			length = quotedLength(input)
		}
		if length == 0 {
			length = strings.Index(input, "\n\n") + len("\n")
		}
		if length == 0 {
			length = len(input)
		}
		blocks, input = append(blocks, input[:length]), input[length:]
	}
	return blocks
}

const quotes = `"""`

// quotedLength returns the length of the """ block that text starts with, or 0 if it is not closed.
func quotedLength(text string) int {
	length := len(quotes + "\n")
	for line := range strings.Lines(text[length:]) {
		if strings.TrimSuffix(line, "\n") == quotes {
			return length + len(quotes)
		}
		length += len(line)
	}
	return 0
}

// A Func runs a program once. The functions that q7go generates are of this type.
type Func = func(ctx context.Context, stdin io.Reader, stdout io.Writer) error

// Of returns the function that calls a program.
func Of(program rt.Program) Func {
	return func(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
		return rt.Call(ctx, stdin, stdout, program)
	}
}

// Run runs a program on each input. Where there are cases, each output is ended
// as a line, and in mode [Blocks] an empty line stands between two. A case's error
// goes to failed, with the case's number from 1, and the rest still run. Only the
// end of the context and an error of stdout stop them, and are returned.
func Run(ctx context.Context, run Func, inputs [][]byte, mode Mode, stdout io.Writer,
	failed func(number int, err error)) error {
	out := &lineWriter{w: stdout}
	for i, input := range inputs {
		if i > 0 && mode == Blocks {
			fmt.Fprintln(out)
		}
		err := run(ctx, bytes.NewReader(input), out)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if out.inLine && mode != Whole {
			fmt.Fprintln(out)
		}
		if out.err != nil {
			return out.err
		}
		if err != nil {
			failed(i+1, err)
		}
	}
	return nil
}

// A lineWriter remembers whether its last line is open, and its first error.
type lineWriter struct {
	w      io.Writer
	inLine bool
	err    error
}

func (l *lineWriter) Write(text []byte) (n int, err error) {
	if l.err == nil && len(text) > 0 {
		n, l.err = l.w.Write(text)
		l.inLine = text[len(text)-1] != '\n'
	}
	return n, l.err
}

// Message returns a program's error as an executable reports it, with its excerpt if it has one.
func Message(err error) string {
	if failure, ok := errors.AsType[*rt.Error](err); ok {
		return failure.Error() + "\n" + failure.Excerpt
	}
	return err.Error()
}
