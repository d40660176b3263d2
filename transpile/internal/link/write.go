package link

import (
	"bytes"
	"fmt"
	"go/format"
	"path"
	"slices"
	"strings"

	"github.com/q7go/q7go/transpile/internal/link/index"
	"github.com/q7go/q7go/transpile/internal/parallel"
)

// write returns the program, with new imports, and then the runtime's declarations.
func write(root string, p *program, kept []*decl, options Options) []byte {
	names, groups := chooseNames(root, p, kept, options.Func), inGroups(slices.Concat(p.decls, kept))
	texts := parallel.Map(groups, names.text)

	var out bytes.Buffer
	out.Write(p.source[:p.clauseEnd])
	if len(names.imports) > 0 {
		fmt.Fprintf(&out, "\n\n%s", names.importDecl())
	}
	done := p.importsEnd
	for i, d := range p.decls {
		out.Write(p.source[done:d.Start])
		out.Write(texts[i])
		done = d.End
	}
	out.Write(p.source[done:])

	folder := ""
	for i := len(p.decls); i < len(groups); i++ {
		d := groups[i][0]
		if d.folder != folder {
			folder = d.folder
			fmt.Fprintf(&out, "\n// What the program needs of %s.\n", path.Join(root, folder))
		}
		if options.Lines {
			fmt.Fprintf(&out, "\n//line %s:%d", path.Join(root, d.file),
				1+bytes.Count(d.source[:d.Start], []byte("\n")))
		}
		fmt.Fprintf(&out, "\n%s\n", texts[i])
	}
	return out.Bytes()
}

// inGroups cuts declarations into those that are written as one. Each of the program's stands alone.
func inGroups(decls []*decl) (groups [][]*decl) {
	for len(decls) > 0 {
		size := groupSize(decls)
		groups, decls = append(groups, decls[:size]), decls[size:]
	}
	return groups
}

// groupSize returns how many declarations go with the first: the specs of a file's groups stay
// together, and so do a struct and its fields.
func groupSize(decls []*decl) (size int) {
	first := decls[0]
	if first.Keyword == index.Struct {
		for size = 1; size < len(decls) && decls[size].Keyword == index.Field; {
			size++
		}
		return size
	}
	for size < len(decls) && decls[size].inGroup() && decls[size].Keyword == first.Keyword &&
		decls[size].file == first.file {
		size++
	}
	return max(size, 1)
}

func (d *decl) inGroup() bool { return d.Keyword != "" && d.source[d.Start-1] == '\t' }

func (n *names) importDecl() []byte {
	var specs strings.Builder
	for i, name := range n.imports {
		if name == i.Name {
			name = ""
		}
		fmt.Fprintf(&specs, "%s %q\n", name, i.Package)
	}
	return formatted(fmt.Appendf(nil, "import (\n%s)", &specs)) // which sorts them
}

// text returns a declaration, or a group of specs, with the new names.
func (n *names) text(decls []*decl) (text []byte) {
	first := decls[0]
	if len(decls) > 1 || first.Keyword == index.Struct {
		for _, d := range decls {
			text = append(n.appendRenamed(text, d), '\n')
		}
		if first.Keyword == index.Struct {
			return formatted(fmt.Appendf(nil, "type %s}", text))
		}
		return formatted(fmt.Appendf(nil, "%s (\n%s)", first.Keyword, text))
	}
	if first.Keyword != "" {
		text = []byte(first.Keyword + " ")
	}
	text = n.appendRenamed(text, first)
	keepsIndentation := first.inGroup() && bytes.Contains(text, []byte("\n"))
	if first.Reformat || keepsIndentation || index.MayReflow(text) {
		return formatted(text)
	}
	return text
}

func (n *names) appendRenamed(text []byte, d *decl) []byte {
	source, done := d.source[d.Start:d.End], 0
	text = slices.Grow(text, len(source)*5/4) // new names are longer
	for _, u := range d.uses {
		if name := n.of(u); name != "" {
			text, done = append(append(text, source[done:u.Start]...), name...), u.End
		}
	}
	return append(text, source[done:]...)
}

func formatted(declaration []byte) []byte {
	const clause = "package p\n\n"
	text, err := format.Source(append([]byte(clause), declaration...))
	if err != nil {
		panic(err) // it parsed before its names were replaced
	}
	return bytes.TrimSpace(text[len(clause):])
}
