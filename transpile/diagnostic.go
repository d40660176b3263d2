package transpile

import (
	"errors"
	"fmt"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/inspect"
)

// Severity says how much a [Diagnostic] matters.
type Severity string

// The severities, from the gravest.
const (
	Error   Severity = "error"   // the program is wrong
	Warning Severity = "warning" // the program runs, but hardly as its author meant
	Note    Severity = "note"    // the program may well be right, but its author should know
)

// A Diagnostic is a finding about one place in a program.
type Diagnostic struct {
	File     string   `json:"file"`
	Line     int      `json:"line"`   // from 1
	Column   int      `json:"column"` // from 1, in code points
	Severity Severity `json:"severity"`
	Message  string   `json:"message"`
	// Excerpt is the source line, or a window of it, and below it a caret. It
	// is empty if there is no text to show.
	Excerpt string `json:"excerpt"`
}

// Error returns "file:line:column: message", with the severity before the
// message unless it is [Error].
func (d *Diagnostic) Error() string {
	message := d.Message
	if d.Severity != Error {
		message = string(d.Severity) + ": " + message
	}
	return fmt.Sprintf("%s:%d:%d: %s", d.File, d.Line, d.Column, message)
}

// diagnose places faults in the source.
func (s *Source) diagnose(severity Severity, faults ...rt.Fault) (placed []*Diagnostic) {
	index := inspect.NewLocator(s.text, s.skipped)
	for _, fault := range faults {
		e := index.Locate(s.name, fault)
		if s.text == "" {
			e.Excerpt = ""
		}
		placed = append(placed, &Diagnostic{File: e.File, Line: e.Line, Column: e.Column, Severity: severity,
			Message: e.Message, Excerpt: e.Excerpt})
	}
	return placed
}

// finish is deferred by each entry point that runs a language's code. It turns
// a fault into a [*Diagnostic], and a panic into an error.
func (s *Source) finish(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%s: internal error: %v", s.name, cause)
	}
	if fault, ok := errors.AsType[rt.Fault](*err); ok {
		*err = s.diagnose(Error, fault)[0]
	}
}

// ErrOption matches, in [errors.Is], each error that is caused by the caller's
// choices and not by the program: an unknown language, a name that Go forbids.
var ErrOption = errors.New("invalid option")

type optionError string

func (e optionError) Error() string        { return string(e) }
func (e optionError) Is(target error) bool { return target == ErrOption }

func badOption(format string, args ...any) error {
	return optionError(fmt.Sprintf(format, args...))
}
