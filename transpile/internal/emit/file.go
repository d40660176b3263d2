// Package emit writes a lowered program as Go source that imports the runtime.
//
// Text from the user reaches the output in two ways only: as a quoted string,
// and through the comment and directive functions of text.go.
package emit

import (
	"fmt"
	"path"

	"github.com/dave/jennifer/jen"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// Options describe the file to write.
type Options struct {
	// Package and Func name the package and the function to generate. With no
	// Func it is package main, with a func main.
	Package, Func string
	// Header is the text of the first comment.
	Header string
	// Name and Source are the program's, for error messages and comments.
	Name, Source string
	// Skipped is how many lines of the file come before Source.
	Skipped int
	// Lines adds line directives that point into the program.
	Lines bool
	// Provenance, if not nil, adds marks for [CutOrigins].
	Provenance *Provenance
}

// File returns the formatted Go for a program that package opt has run on.
func File(program *ir.Program, options Options) ([]byte, error) {
	if options.Func == "" {
		options.Package = "main"
	}
	f := &file{
		Options: options, out: jen.NewFile(options.Package),
		globals: map[ir.Expr]string{}, taken: newNames(nil),
	}
	if options.Lines {
		f.lines = indexLines(options.Source)
	}
	if options.Provenance != nil {
		f.origins = options.Provenance.origins(program)
	}
	for _, line := range commentLines(options.Header) {
		f.out.HeaderComment(line)
	}
	f.entry(program.Main)
	funcs := program.Funcs()
	f.nameGlobals(funcs)
	for _, fn := range funcs {
		f.out.Line()
		f.function(fn)
	}
	f.out.Line()
	for _, data := range f.data {
		f.out.Var().Id(f.globals[data]).Op("=").Add((&function{file: f}).typed(data.Value))
	}
	f.out.Line()
	f.out.Const().Id(f.globals[ir.Source]).Op("=").Add(quoteLines(options.Source))

	code, err := render(f.out)
	if err != nil {
		return nil, fmt.Errorf("internal error: the generated Go is not valid: %.200s", err.Error())
	}
	return groupImports(code), nil
}

// A file is the state of one call of File.
type file struct {
	Options
	out     *jen.File
	lines   lineIndex
	origins map[ir.Stmt][]rt.Pos
	taken   *names
	globals map[ir.Expr]string
	data    []*ir.Data
}

// entry writes the function that users call.
func (f *file) entry(body *ir.Func) {
	fields := []jen.Code{
		jen.Id("Name").Op(":").Lit(f.Name),
		jen.Id("Source").Op(":").Id(f.global(ir.Source, ir.Source.Name)),
		jen.Id("Body").Op(":").Id(f.global(body, "run")),
	}
	if f.Skipped > 0 {
		fields = append(fields, jen.Id("Skipped").Op(":").Lit(f.Skipped))
	}
	program := f.qual(ir.Runtime, "Program").Values(fields...)
	if f.Func == "" {
		f.out.Func().Id("main").Params().Block(f.qual(ir.Runtime, "Main").Call(program))
		return
	}
	f.out.Comment(comment(fmt.Sprintf("%s runs the program %s.", f.Func, f.Name)))
	f.out.Func().Id(f.Func).Params(
		jen.Id("ctx").Qual("context", "Context"),
		jen.Id("stdin").Qual("io", "Reader"),
		jen.Id("stdout").Qual("io", "Writer"),
	).Error().Block(
		jen.Return(f.qual(ir.Runtime, "Call").Call(jen.Id("ctx"), jen.Id("stdin"), jen.Id("stdout"), program)),
	)
}

// nameGlobals names all that the functions refer to, before any local is named
// that could hide it.
func (f *file) nameGlobals(funcs []*ir.Func) {
	var visit func(e ir.Expr)
	visit = func(e ir.Expr) {
		if data, ok := e.(*ir.Data); ok && f.globals[e] == "" {
			f.global(data, data.Name)
			f.data = append(f.data, data)
			for part := range ir.Parts(data.Value) {
				visit(part)
			}
		}
	}
	for _, fn := range funcs {
		f.global(fn, fn.Name)
		for e := range fn.Body.Exprs() {
			visit(e)
		}
	}
}

// global returns the package-level name of a function, of data or of the source.
// In a shared package it ends in an underscore and the generated function's
// name. Hints have no underscore, so no two programs can arrive at one name.
func (f *file) global(e ir.Expr, hint string) string {
	name, ok := f.globals[e]
	if !ok {
		name = f.taken.fresh(hint)
		if f.Func != "" {
			name += "_" + f.Func
		}
		f.globals[e] = name
	}
	return name
}

// qual refers to a name of another package, or to a predeclared one.
func (f *file) qual(pkg, name string) *jen.Statement {
	if pkg == "" {
		return jen.Id(name)
	}
	f.out.ImportName(pkg, path.Base(pkg))
	return jen.Qual(pkg, name)
}

func (f *file) typeName(t ir.Type) *jen.Statement {
	if t.Prefix == "" {
		return f.qual(t.Pkg, t.Name)
	}
	return jen.Op(t.Prefix).Add(f.qual(t.Pkg, t.Name))
}
