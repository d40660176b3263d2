// Package testfile reads files of programs with their test cases, and checks runs against them.
//
// A .staxtest file, the format of Stax's author, is divided by lines that start
// with a tab: name:TEXT names a test, in starts a case's input, out its output, and
// after stax each line is a program that must pass the cases before it. A tab and
// a # start a comment, and text before the first marker is one too.
// A second out goes on with the same output, and cases that stand before a name
// belong to that test, unless a program has taken them.
// Line ends that close an output are not compared.
//
// A .txtar archive holds programs, named with their languages' extensions, and the
// streams stdin, stdout and stderr; one that is missing is empty. A stream that
// comes a second time starts another case.
package testfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/internal/textfile"
	"github.com/q7go/q7go/rt"
)

// A Program is a program with the cases that it must pass.
type Program struct {
	Name     string // that of its test, which may be empty, or in an archive that of its file
	Line     int    // where it stands, from 1
	File     string // what its errors call it
	Language string // empty if File's extension tells
	Code     []byte
	Cases    []Case
}

// A Case is an input, and what a program must make of it.
type Case struct {
	Line          int // where it starts
	Stdin, Stdout string
	// Stderr is the program's error, with its excerpt, or empty if it must not fail.
	Stderr string

	loose bool // any number of line ends may close the output
}

var parsers = map[string]func(data []byte) ([]Program, error){".staxtest": parseStaxTest, ".txtar": parseArchive}

// Is reports whether a file's extension is that of a test file.
func Is(path string) bool { return parsers[strings.ToLower(filepath.Ext(path))] != nil }

// Parse returns the programs in a file, at least one, each with at least one case.
func Parse(path string, data []byte) ([]Program, error) {
	if !Is(path) {
		return nil, fmt.Errorf("%s: a test file's name ends in .staxtest or .txtar", path)
	}
	text, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s:%w", path, err)
	}
	programs, err := parsers[strings.ToLower(filepath.Ext(path))](text)
	if err == nil && len(programs) == 0 {
		err = atLine(1, "the file holds no program")
	}
	if err != nil {
		return nil, fmt.Errorf("%s:%w", path, err)
	}
	return programs, nil
}

// decode returns a file as UTF-8 with LF line ends. Other bytes stay, since a packed
// program or an input may hold them, and so does a lone CR in a file that has an LF.
func decode(data []byte) ([]byte, error) {
	text, flaw := textfile.ToUTF8(data)
	lineEnd := "\r\n"
	if !bytes.Contains(text, []byte("\n")) {
		lineEnd = "\r"
	}
	text = bytes.ReplaceAll(text, []byte(lineEnd), []byte("\n"))
	if flaw != "" {
		return nil, atLine(1+bytes.Count(text, []byte("\n")), "%s", flaw)
	}
	return text, nil
}

func atLine(line int, format string, args ...any) error {
	return fmt.Errorf("%d: %s", line, fmt.Sprintf(format, args...))
}

// Seed is the seed of random numbers under which cases are written.
const Seed = 1

// spareOutput is how much more than it should a program may print before it is stopped.
const spareOutput = 64 << 10

// Check runs a case. If it fails, the error shows the difference, or is that of the context.
func (c Case) Check(ctx context.Context, run cases.Func) error {
	output := &boundedBuffer{room: len(c.Stdout) + spareOutput}
	err := run(rt.WithSeed(ctx, Seed), strings.NewReader(c.Stdin), output)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if output.room < 0 {
		return fmt.Errorf("it printed over %d KiB too much, and was stopped", spareOutput>>10)
	}
	stderr := ""
	if err != nil {
		stderr = cases.Message(err) + "\n"
	}
	var report []string
	if want, got := c.normal(c.Stdout), c.normal(output.text.String()); got != want {
		report = append(report, difference(want, got))
	}
	if c.Stderr == "" && stderr != "" {
		report = append(report, stderr)
	} else if stderr != c.Stderr {
		report = append(report, "the error differs:\n"+difference(c.Stderr, stderr))
	}
	if report == nil {
		return nil
	}
	return errors.New(strings.TrimSuffix(strings.Join(report, ""), "\n"))
}

// normal ends the last line, as both formats must.
func (c Case) normal(output string) string {
	if c.loose {
		output = strings.TrimRight(output, "\n")
	}
	if output == "" || strings.HasSuffix(output, "\n") {
		return output
	}
	return output + "\n"
}

// difference returns a unified diff, cut short if it is long.
func difference(want, got string) string {
	const most = 40
	lines := strings.SplitAfter(string(diff.Diff("want", []byte(want), "got", []byte(got))), "\n")[1:] // the first repeats the next two
	if len(lines) > most {
		lines = append(lines[:most], "…\n")
	}
	return strings.Join(lines, "")
}

// A boundedBuffer fails a write for which it has no room.
type boundedBuffer struct {
	text strings.Builder
	room int
}

func (b *boundedBuffer) Write(text []byte) (int, error) {
	b.room -= len(text)
	if b.room < 0 {
		return 0, errors.New("too much output")
	}
	return b.text.Write(text)
}
