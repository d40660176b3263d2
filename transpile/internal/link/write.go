package link

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/format"
	"go/token"
	"iter"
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

// write returns the program and then the runtime's declarations.
func write(program *pkg, runtime []*decl, options Options) []byte {
	w := &writer{names: chooseNames(program, runtime, options.Func), lines: options.Lines}
	w.program(program)
	var current *pkg
	for parts, text := range w.declarations(runtime) {
		if p := parts[0].file.pkg; p != current {
			current = p
			fmt.Fprintf(w, "\n// What the program needs of %s.\n", p.path)
		}
		w.WriteString("\n")
		w.directives(parts[0])
		w.Write(text)
		w.WriteString("\n")
	}
	return w.Bytes()
}

// declarations yields each declaration, or what is kept of each group, with its new text.
func (w *writer) declarations(decls []*decl) iter.Seq2[[]*decl, []byte] {
	return func(yield func([]*decl, []byte) bool) {
		groups := slices.Collect(byGroup(decls))
		for i, text := range inParallel(groups, w.declaration) {
			if !yield(groups[i], text) {
				return
			}
		}
	}
}

// byGroup yields each declaration alone, or with the others of its group.
func byGroup(decls []*decl) iter.Seq[[]*decl] {
	return func(yield func([]*decl) bool) {
		for len(decls) > 0 {
			n := 1
			for n < len(decls) && decls[n].group != nil && decls[n].group == decls[0].group {
				n++
			}
			if !yield(decls[:n]) {
				return
			}
			decls = decls[n:]
		}
	}
}

// program writes the program with new imports, and with all its comments.
func (w *writer) program(p *pkg) {
	f := p.files[0]
	done := f.syntax.Name.End()
	w.Write(f.source(f.syntax.FileStart, done))
	w.imports()
	for _, d := range f.syntax.Decls {
		if group, ok := d.(*ast.GenDecl); ok && group.Tok == token.IMPORT {
			done = group.End()
		}
	}
	for parts, text := range w.declarations(p.decls) {
		whole := parts[0].node
		if parts[0].group != nil {
			whole = parts[0].group
		}
		w.Write(f.source(done, whole.Pos()))
		w.Write(text)
		done = whole.End()
	}
	w.Write(f.source(done, f.syntax.FileEnd))
}

// imports writes the standard library's packages, and then those of other modules.
func (w *writer) imports() {
	var standard, others []string
	for _, i := range slices.SortedFunc(maps.Keys(w.names.imports), func(a, b imported) int {
		return cmp.Or(cmp.Compare(a.path, b.path), cmp.Compare(a.name, b.name))
	}) {
		spec := fmt.Sprintf("%q\n", i.path)
		if name := w.names.imports[i]; name != packageName(i.path) {
			spec = name + " " + spec
		}
		if host, _, _ := strings.Cut(i.path, "/"); strings.Contains(host, ".") {
			others = append(others, spec)
		} else {
			standard = append(standard, spec)
		}
	}
	if len(w.names.imports) > 0 {
		w.WriteString("\n\n")
		w.Write(formatted(fmt.Appendf(nil, "import (\n%s\n%s)", strings.Join(standard, ""), strings.Join(others, ""))))
	}
}

// directives writes all that stays of a doc comment, whose prose speaks of the
// old names, and the line directive if one is wanted.
func (w *writer) directives(d *decl) {
	w.Write(d.directives)
	if w.lines {
		fmt.Fprintf(w, "//line %s:%d\n", d.file.lines.Name(), d.line)
	}
}

// declaration returns the text of one declaration, or what is kept of one group.
func (w *writer) declaration(parts []*decl) []byte {
	first := parts[0]
	text := w.renamed(first)
	for _, d := range parts[1:] {
		text = append(append(text, '\n'), w.renamed(d)...)
	}
	switch {
	case len(parts) > 1:
		return formatted(fmt.Appendf(nil, "%s (\n%s\n)", first.group.Tok, text))
	case first.group != nil:
		return formatted(fmt.Appendf(nil, "%s %s", first.group.Tok, text))
	case first.file.needsFormatting(first.node):
		return formatted(text)
	}
	return text
}

func formatted(declaration []byte) []byte {
	const clause = "package p\n\n"
	text, err := format.Source(append([]byte(clause), declaration...))
	if err != nil {
		panic(err) // it parsed before its names were replaced
	}
	return bytes.TrimSpace(text[len(clause):])
}

// renamed returns a declaration's text with the new names.
func (w *writer) renamed(d *decl) (text []byte) {
	type edit struct {
		node ast.Node
		name string
	}
	var edits []edit
	u := d.uses()
	for _, s := range u.symbols {
		edits = append(edits, edit{s.node, w.names.symbols[s.symbol]})
	}
	for _, i := range u.imports {
		edits = append(edits, edit{i.node, w.names.imports[i.imported]})
	}
	for _, field := range u.fields {
		if name, ok := w.names.field(field.Name, d.file.pkg); ok {
			edits = append(edits, edit{field, name})
		}
	}
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(a.node.Pos(), b.node.Pos()) })
	done := d.node.Pos()
	for _, e := range edits {
		text = append(append(text, d.file.source(done, e.node.Pos())...), e.name...)
		done = e.node.End()
	}
	return append(text, d.file.source(done, d.node.End())...)
}
