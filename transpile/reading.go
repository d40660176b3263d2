package transpile

import (
	"cmp"
	"errors"
	"slices"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/inspect"
)

// A Format is a layout of [Source.Explain].
type Format string

// The formats.
const (
	Text     Format = "text"     // one instruction a line, indented by block
	Terminal Format = "terminal" // the same, in colour
	Markdown Format = "markdown" // a code-golf answer: the byte count, a staircase of instructions, and a link
)

// Explanation holds the choices of [Source.ExplainWith].
type Explanation struct {
	Format Format
	// Width is the most characters on a line of the listing, 80 by default.
	Width int
	// Cases divides the options' Sample.
	Cases cases.Mode
	// Types shows what the compiler knows after each instruction, in place of an example value.
	Types bool
	// Base is the page that Markdown links to, as for [permalink.Link.URL].
	Base string
}

// maxAnalysed is the size of the longest program on which explain runs the compiler unasked.
// That takes kilobytes for each instruction, and adds little to what the run shows.
const maxAnalysed = 4 << 10

// Explain is [Source.ExplainWith] with no choice but the format.
func (s *Source) Explain(options Options, format Format) (string, error) {
	return s.ExplainWith(options, Explanation{Format: format})
}

// ExplainWith returns the program with what each instruction does, and an example
// of its result. It finds those by running the options' Sample in the evaluator,
// within limits on steps, time and memory. With no sample it takes a small input
// of the likeliest shape. The text is for people, and may change from one version
// to the next.
func (s *Source) ExplainWith(options Options, e Explanation) (_ string, err error) {
	if e.Format != Text && e.Format != Terminal && e.Format != Markdown {
		return "", badOption("unknown format %q; the choices are %s, %s and %s", e.Format, Text, Terminal, Markdown)
	}
	defer s.finish(&err)
	p := inspect.Program{Language: s.language, Source: s.text, Code: s.Code(), Packed: s.packed != "", Size: s.Size(), Width: e.Width}
	gather := inspect.Gather
	if len(s.text) > maxAnalysed && !e.Types {
		gather = inspect.Outline
	}
	if p.Steps, err = gather(s.language, s.text, options.forLanguage()); err != nil {
		return "", err
	}
	if options.Sample == nil {
		if p.RunLikeliest(options.forLanguage()); p.Run.Guess.Input != "" {
			options.Sample = new(p.Run.Guess.Input)
		}
		e.Cases = cases.Whole
	} else {
		inputs, err := s.Cases(options.sample(), e.Cases)
		if err != nil {
			return "", err
		}
		p.RunSample(options.forLanguage(), inputs)
	}
	if e.Format != Markdown {
		return p.Listing(e.Format == Terminal, e.Types), nil
	}
	link, err := s.Link(options, e.Cases)
	if err != nil {
		return "", err
	}
	return p.Markdown(link.URL(e.Base)), nil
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
