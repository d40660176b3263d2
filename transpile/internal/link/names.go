package link

import (
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/q7go/q7go/transpile/internal/link/index"
)

// names says what things are called in the linked file. Every name that it
// makes up occurs nowhere else in that file, so nothing can hide or capture it.
type names struct {
	taken   map[string]bool
	symbols map[index.Symbol]string
	imports map[index.Symbol]string
	fields  map[string]index.Symbol // an embedded field changes name with its type
}

// chooseNames names the runtime's declarations, as rtFail in an executable and
// as rtFail_Square beside a function Square, and the packages that stay imported.
func chooseNames(root string, p *program, kept []*decl, function string) *names {
	n := &names{
		maps.Clone(p.identifiers), map[index.Symbol]string{}, map[index.Symbol]string{}, map[string]index.Symbol{},
	}
	var imports []index.Symbol
	for _, d := range slices.Concat(p.decls, kept) {
		for _, u := range d.uses {
			switch u.Kind {
			case index.Local:
				n.taken[u.Name] = true
			case index.Embedding:
				n.fields[u.Name] = u.Symbol
			case index.Import:
				imports = append(imports, u.Symbol)
			}
		}
	}
	for _, i := range imports {
		switch {
		case n.imports[i] != "":
		case n.taken[i.Name]:
			n.imports[i] = n.fresh(path.Base(root), i.Name, "")
		default:
			n.imports[i], n.taken[i.Name] = i.Name, true
		}
	}
	suffix := ""
	if function != "" {
		suffix = "_" + function
	}
	for _, d := range kept {
		for _, name := range d.Names {
			if !strings.Contains(name, ".") {
				symbol := index.Symbol{Package: d.folder, Name: name}
				n.symbols[symbol] = n.fresh(path.Base(path.Join(root, d.folder)), name, suffix)
			}
		}
	}
	return n
}

// fresh joins a package's name, a name and a suffix, with a number before the suffix if that is taken.
func (n *names) fresh(pkg, name, suffix string) string {
	first, size := utf8.DecodeRuneInString(name)
	stem := pkg + string(unicode.ToUpper(first)) + name[size:]
	name = stem + suffix
	for i := 2; n.taken[name]; i++ {
		name = stem + strconv.Itoa(i) + suffix
	}
	n.taken[name] = true
	return name
}

// of returns the new text of a use, or "" if that stays as it is.
func (n *names) of(u index.Use) string {
	switch {
	case u.Start == u.End:
		return ""
	case u.Kind == index.Import:
		return n.imports[u.Symbol]
	case u.Kind == member:
		return n.symbols[n.fields[u.Name]]
	}
	return n.symbols[u.Symbol]
}
