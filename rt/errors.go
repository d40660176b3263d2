package rt

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Pos is a byte offset in a program's source.
type Pos int32

// Here stands for the position in [Process.At]. It serves code that has no
// place of its own in the source, such as code built at run time.
const Here Pos = -1

// MaxNesting is how deep brackets may nest in the source of any language.
const MaxNesting = 1000

// A Fault is an error in a program, before its position is resolved to a line
// and column. Parsers return one, and instructions panic with one.
type Fault struct {
	At      Pos
	Message string
}

func (f Fault) Error() string { return f.Message }

// Fail ends the program with a run-time error. It is inlined, so the Go
// compiler sees that it does not return and saves no registers around it.
func Fail(at Pos, message string) {
	panic(Fault{at, message})
}

// An Error is an error in a program, with its position.
type Error struct {
	File    string
	Line    int // from 1
	Column  int // from 1, in code points
	Message string
	// Excerpt is the source line, or a window of it, and below it a caret.
	Excerpt string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}

// Position returns where the error is. A function generated with an inline
// runtime has an Error type of its own; an interface with this method matches
// both in [errors.As].
func (e *Error) Position() (file string, line, column int) {
	return e.File, e.Line, e.Column
}

// Locate resolves the fault's position in the named source.
func (f Fault) Locate(file, source string) *Error {
	at := min(max(int(f.At), 0), len(source))
	before := source[strings.LastIndexByte(source[:at], '\n')+1 : at]
	after, _, _ := strings.Cut(source[at:], "\n")
	return &Error{
		File:    file,
		Line:    1 + strings.Count(source[:at], "\n"),
		Column:  1 + utf8.RuneCountInString(before),
		Message: f.Message,
		Excerpt: excerpt([]rune(before), []rune(after)),
	}
}

// excerpt shows a line with a caret under the first character of after.
func excerpt(before, after []rune) string {
	const window = 40
	if len(before) > window {
		before = append([]rune("…"), before[len(before)-window:]...)
	}
	if len(after) > window {
		after = append(after[:window], '…')
	}
	var line, margin strings.Builder
	for i, r := range append(before, after...) {
		pad := ' '
		if r == '\t' {
			pad = r
		} else if !unicode.IsGraphic(r) {
			r = utf8.RuneError // a program must not steer its reader's terminal
		}
		line.WriteRune(r)
		if i < len(before) {
			margin.WriteRune(pad)
		}
	}
	return line.String() + "\n" + margin.String() + "^"
}
