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
	// Base is the page that Markdown links to, as for [permalink.Link.URL]. By default that is staxlang.xyz
	// for Stax, and tio.run, with the first case, for Ly and Kipple. No public page runs Microscript II.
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
func (s *Source) ExplainWith(options Options, e Explanation) (string, error) {
	text, _, err := s.Examine(options, e)
	return text, err
}

// Examine is [Source.ExplainWith], and also returns the [Source.Differences] of the run that it shows.
func (s *Source) Examine(options Options, e Explanation) (text string, differences []*Diagnostic, err error) {
	if e.Format != Text && e.Format != Terminal && e.Format != Markdown {
		return "", nil, badOption("unknown format %q; the choices are %s, %s and %s",
			e.Format, Text, Terminal, Markdown)
	}
	defer s.finish(&err)
	p, choices := s.inspected(), options.forLanguage()
	p.Width = e.Width
	gather := inspect.Gather
	if len(s.text) > maxAnalysed && !e.Types {
		gather = inspect.Outline
	}
	if p.Steps, err = gather(s.language, s.text, choices); err != nil {
		return "", nil, err
	}
	if options.Sample == nil {
		p.RunLikeliest(choices)
	} else if err := s.runSample(p, options, e.Cases); err != nil {
		return "", nil, err
	}
	if e.Format == Markdown {
		p.Shorten(choices)
	}
	differences = s.diagnose(Warning, p.Differences(choices)...)
	if e.Format != Markdown {
		return p.Listing(e.Format == Terminal, e.Types), differences, nil
	}
	if options.Sample == nil {
		e.Cases = cases.Whole
		if guess := p.Run.Guess.Input; guess != "" {
			options.Sample = &guess
		}
	}
	link, err := s.postedLink(options, e)
	if err != nil {
		return "", nil, err
	}
	return p.Markdown(link), differences, nil
}

// Differences runs the options' Sample, within the limits of [Source.ExplainWith]. It returns a warning for
// each place where the run meets a listed difference from the author's interpreter, which public pages run.
// One that Compat removes counts only if Compat would change the output.
func (s *Source) Differences(options Options, mode cases.Mode) (_ []*Diagnostic, err error) {
	if _, err := s.Load(options); err != nil {
		return nil, err
	}
	defer s.finish(&err)
	p := s.inspected()
	if err := s.runSample(p, options, mode); err != nil {
		return nil, err
	}
	return s.diagnose(Warning, p.Differences(options.forLanguage())...), nil
}

func (s *Source) inspected() *inspect.Program {
	return &inspect.Program{
		Language: s.language, Source: s.text, Code: s.Code(),
		Packed: s.packed != "", Size: s.Size(), Args: s.linkArgs(),
	}
}

func (s *Source) runSample(p *inspect.Program, options Options, mode cases.Mode) error {
	inputs, err := s.Cases(options.sample(), mode)
	if err == nil {
		p.RunSample(options.forLanguage(), inputs)
	}
	return err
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
