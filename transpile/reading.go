package transpile

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/inspect"
	"github.com/q7go/q7go/transpile/internal/position"
)

// A Format is a layout of [Source.Explain].
type Format string

// The formats.
const (
	Text     Format = "text"     // one instruction a line, indented by block, with the inferred state
	Terminal Format = "terminal" // the same, in colour
	Markdown Format = "markdown" // a code-golf answer: the byte count, and a staircase of instructions
)

// Explain returns the program with what each instruction does at its place.
// The text is for people, and may change from one version to the next.
func (s *Source) Explain(options Options, format Format) (_ string, err error) {
	if format != Text && format != Terminal && format != Markdown {
		return "", badOption("unknown format %q; the choices are %s, %s and %s", format, Text, Terminal, Markdown)
	}
	defer s.finish(&err)
	steps, err := inspect.Gather(s.language, s.text, options.forLanguage())
	if err != nil {
		return "", err
	}
	p := inspect.Program{Language: s.language.Title, Source: s.text, Packed: s.packed, Size: s.size, Steps: steps}
	// The line end that an editor adds is not scored, unless an instruction takes it.
	taken := slices.ContainsFunc(steps, func(step inspect.Step) bool { return step.At < step.End && int(step.End) == len(s.text) })
	if s.packed == "" && strings.HasSuffix(s.text, "\n") && !taken {
		p.Size--
	}
	if format == Markdown {
		return p.Markdown(), nil
	}
	return p.Listing(format == Terminal), nil
}

// Vet returns what can be said against the program without running it, in
// source order. A syntax error, and an instruction that fails whenever it is
// reached, have the severity [Error]. Code that cannot be reached, and places
// where Compat matters, get a [Note]. The [Source.Warnings] are included.
func (s *Source) Vet(options Options) (found []*Diagnostic, err error) {
	defer s.finish(&err)
	steps, err := inspect.Gather(s.language, s.text, options.forLanguage())
	if fault, ok := errors.AsType[rt.Fault](err); ok {
		return s.diagnose(Error, fault), nil
	}
	if err != nil {
		return nil, err
	}
	failures, notes := inspect.Vet(steps)
	found = slices.Concat(s.diagnose(Error, failures...), s.Warnings(options), s.diagnose(Note, notes...))
	slices.SortStableFunc(found, func(a, b *Diagnostic) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return found, nil
}

// Trace is [Source.Load] for a program that writes a line to w at each step:
// the instruction's position, its text, and the state after it.
func (s *Source) Trace(options Options, w io.Writer) (rt.Program, error) {
	return s.load(options, inspect.Tracer(w, s.text, position.NewIndex(s.text, s.skipped)).Observer())
}
