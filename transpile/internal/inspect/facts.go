package inspect

import (
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// A Step is one instruction, with what is known of it.
type Step struct {
	lang.Step
	// Dead says that no run reaches it.
	Dead bool
	// Meanings are the overloads that apply where the types are known.
	Meanings []string
	// Unsettled says that on some way through they are not.
	Unsettled bool
	// States are what is known after it, on each different way through.
	States []string
	// Fails is its error, if it fails whenever it is reached.
	Fails string
	// Compat says how --compat may change it.
	Compat string
	// Dynamic says why a loop does not run on typed locals.
	Dynamic string
}

// Gather returns a program's instructions, in source order.
//
// A compiler may lower one instruction many times: once for each call of its
// block, or for the first iteration of a loop and for the rest. It leaves a note at
// each, and only what all the notes agree on holds for the instruction.
func Gather(language *lang.Language, source string, options lang.Options) ([]Step, error) {
	if language.Compile == nil {
		return Outline(language, source, options)
	}
	outline, err := language.Outline(source, options)
	if err != nil {
		return nil, err
	}
	options.Notes, options.NoOpt = true, false
	program, err := language.Compile(source, options)
	if err != nil {
		return nil, err
	}
	notes := map[rt.Pos][]ir.Note{}
	for _, note := range program.Notes() {
		notes[note.At] = append(notes[note.At], note)
	}
	steps := make([]Step, len(outline))
	for i, step := range outline {
		steps[i] = merge(step, notes[step.At])
	}
	return steps, nil
}

// Outline is [Gather] without the compiler, and so with nothing but each instruction's summary.
func Outline(language *lang.Language, source string, options lang.Options) ([]Step, error) {
	outline, err := language.Outline(source, options)
	steps := make([]Step, len(outline))
	for i, step := range outline {
		steps[i].Step = step
	}
	return steps, err
}

func merge(step lang.Step, notes []ir.Note) Step {
	meanings := distinct(notes, func(n ir.Note) string { return n.Meaning })
	failures := distinct(notes, func(n ir.Note) string { return n.Fails })
	merged := Step{
		Step:    step,
		Dead:    len(notes) == 0 && !step.Passive,
		States:  filled(distinct(notes, func(n ir.Note) string { return n.State })),
		Compat:  first(distinct(notes, func(n ir.Note) string { return n.Compat })),
		Dynamic: first(distinct(notes, func(n ir.Note) string { return n.Dynamic })),
	}
	merged.Unsettled = slices.Contains(meanings, "")
	merged.Meanings = filled(meanings)
	// A passive step may also run where the compiler cannot see it.
	if !slices.Contains(failures, "") && !step.Passive {
		merged.Fails = first(failures)
	}
	return merged
}

// distinct returns the different values of one field of the notes, in order.
func distinct(notes []ir.Note, field func(ir.Note) string) (values []string) {
	for _, note := range notes {
		if value := field(note); !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	return values
}

func filled(values []string) []string {
	return slices.DeleteFunc(values, func(v string) bool { return v == "" })
}

func first(values []string) string {
	values = filled(values)
	if len(values) == 0 {
		return ""
	}
	return values[0]
}
