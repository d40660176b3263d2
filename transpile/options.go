package transpile

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/emit"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// Runtime says how generated code gets the runtime.
type Runtime string

// The choices of [Options.Runtime].
const (
	Inline Runtime = "inline" // the file holds the part of the runtime that it reaches
	Import Runtime = "import" // the file imports github.com/q7go/q7go/rt
)

// Options are the choices of one compilation. The zero value gives the
// optimised, self-contained source of an executable. Only Compat changes what
// a program means.
type Options struct {
	// Compat follows the author's interpreter where it departs from the specification.
	Compat bool
	// NoOpt turns the optimisations off.
	NoOpt bool
	// Lines adds line directives, so that profiles and debuggers show the program.
	Lines bool
	// Sample, if not nil, is an example of the program's input. The code is made
	// fast for input of its shape, and still takes any other.
	Sample *string

	// Func, if not empty, asks for this function in place of an executable:
	//
	//	func Name(ctx context.Context, stdin io.Reader, stdout io.Writer) error
	Func string
	// Package is the name of Func's package, "main" by default.
	Package string
	// Runtime is by default [Import] for a function and [Inline] for an executable.
	Runtime Runtime

	// Command is how the file's first line says that it was generated, "q7go" by default.
	Command string
}

func (o Options) forLanguage() lang.Options {
	return lang.Options{Compat: o.Compat, NoOpt: o.NoOpt, Sample: o.sample()}
}

// sample returns the sample's bytes, which are nil only if there is no sample.
func (o Options) sample() []byte {
	if o.Sample == nil {
		return nil
	}
	return append([]byte{}, *o.Sample...)
}

// complete checks the options and fills in their defaults.
func (o Options) complete() (Options, error) {
	if o.Package == "" {
		o.Package = "main"
	}
	if o.Command == "" {
		o.Command = "q7go"
	}
	if o.Runtime == "" {
		o.Runtime = Import
		if o.Func == "" {
			o.Runtime = Inline
		}
	}
	switch {
	case o.Runtime != Inline && o.Runtime != Import:
		return o, badOption("unknown runtime %q; the choices are %s and %s", o.Runtime, Inline, Import)
	case !token.IsIdentifier(o.Package) || o.Package == "_":
		return o, badOption("the package name %q is no Go identifier", o.Package)
	case o.Func == "" && o.Package != "main":
		return o, badOption("package %s needs a function name: only package main is an executable", o.Package)
	case o.Func != "" && !token.IsIdentifier(o.Func):
		return o, badOption("the function name %q is no Go identifier", o.Func)
	case o.Func == "_" || emit.Reserved(o.Func):
		return o, badOption("the function name %q is taken by Go or by the generated code", o.Func)
	}
	return o, nil
}
