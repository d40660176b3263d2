package link

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// A writer assembles the linked file from pieces of source text.
type writer struct {
	bytes.Buffer
	names *names
	lines bool
}

// write returns the program and then the runtime's declarations, not yet formatted.
func write(program *pkg, runtime []*decl, options Options) []byte {
	w := &writer{names: chooseNames(program, runtime, options.Func), lines: options.Lines}
	f := program.files[0]
	body := f.syntax.Name.End()
	w.Write(f.source(f.syntax.FileStart, body))
	for _, d := range f.syntax.Decls {
		if group, ok := d.(*ast.GenDecl); ok && group.Tok == token.IMPORT {
			body = group.End()
		}
	}
	w.imports()
	w.copy(f, body, f.syntax.FileEnd, program.decls...)

	var current *pkg
	for len(runtime) > 0 {
		if p := runtime[0].file.pkg; p != current {
			current = p
			fmt.Fprintf(w, "\n// What the program needs of %s.\n", p.path)
		}
		n := 1
		for n < len(runtime) && runtime[n].group != nil && runtime[n].group == runtime[0].group {
			n++
		}
		w.declaration(runtime[:n])
		runtime = runtime[n:]
	}
	return w.Bytes()
}

// imports writes the standard library's packages, and then those of other modules.
func (w *writer) imports() {
	var standard, others strings.Builder
	for _, i := range slices.SortedFunc(maps.Keys(w.names.imports), func(a, b imported) int {
		return cmp.Or(cmp.Compare(a.path, b.path), cmp.Compare(a.name, b.name))
	}) {
		block := &standard
		if host, _, _ := strings.Cut(i.path, "/"); strings.Contains(host, ".") {
			block = &others
		}
		if name := w.names.imports[i]; name != packageName(i.path) {
			block.WriteString(name + " ")
		}
		fmt.Fprintf(block, "%q\n", i.path)
	}
	if len(w.names.imports) > 0 {
		fmt.Fprintf(w, "\n\nimport (\n%s\n%s)", &standard, &others)
	}
}

// declaration writes one declaration, or what is kept of one group. Its doc
// comment speaks of the old names, so only the directives in it stay.
func (w *writer) declaration(parts []*decl) {
	first := parts[0]
	w.WriteString("\n")
	if function, ok := first.node.(*ast.FuncDecl); ok && function.Doc != nil {
		for _, comment := range function.Doc.List {
			if strings.HasPrefix(comment.Text, "//go:") {
				w.WriteString(comment.Text + "\n")
			}
		}
	}
	if w.lines {
		fmt.Fprintf(w, "//line %s:%d\n", first.file.lines.Name(), first.file.lines.Line(first.node.Pos()))
	}
	if first.group != nil {
		w.WriteString(first.group.Tok.String() + " ")
	}
	if len(parts) > 1 {
		w.WriteString("(\n")
		defer w.WriteString(")\n")
	}
	for _, d := range parts {
		w.copy(d.file, d.node.Pos(), d.node.End(), d)
		w.WriteString("\n")
	}
}

// An edit replaces a node's text.
type edit struct {
	node ast.Node
	text string
}

// copy writes a stretch of a file, with new names in the declarations that it holds.
func (w *writer) copy(f *file, from, to token.Pos, decls ...*decl) {
	var edits []edit
	for _, d := range decls {
		u := d.uses()
		for _, s := range u.symbols {
			edits = append(edits, edit{s.node, w.names.symbols[s.symbol]})
		}
		for _, i := range u.imports {
			edits = append(edits, edit{i.node, w.names.imports[i.imported]})
		}
		for _, field := range u.fields {
			if name, ok := w.names.field(field.Name, f.pkg); ok {
				edits = append(edits, edit{field, name})
			}
		}
	}
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(a.node.Pos(), b.node.Pos()) })
	for _, e := range edits {
		w.Write(f.source(from, e.node.Pos()))
		w.WriteString(e.text)
		from = e.node.End()
	}
	w.Write(f.source(from, to))
}
