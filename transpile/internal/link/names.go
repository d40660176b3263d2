package link

import (
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// names says what things are called in the linked file. Every name that it
// makes up occurs nowhere else in that file, so nothing can hide or capture it.
type names struct {
	taken   map[string]bool
	symbols map[symbol]string
	imports map[imported]string

	// An embedded field is called after its type, so it changes name with it.
	// Syntax cannot tell it from other fields of that name: they change too,
	// in each package that can see one of them.
	embedded  map[string][]symbol
	declarers map[string][]*pkg
}

// chooseNames names the runtime's declarations, as rtFail in an executable and
// as rtFail_Square beside a function Square, and the packages that stay imported.
func chooseNames(program *pkg, runtime []*decl, function string) *names {
	n := &names{
		taken:     map[string]bool{},
		symbols:   map[symbol]string{},
		imports:   map[imported]string{},
		embedded:  map[string][]symbol{},
		declarers: map[string][]*pkg{},
	}
	all := slices.Concat(program.decls, runtime)
	for _, d := range all {
		n.note(d)
	}
	for name := range program.named {
		n.taken[name] = true
		n.symbols[symbol{program, name}] = name
	}
	n.nameImports(program, all)

	suffix := ""
	if function != "" {
		suffix = "_" + function
	}
	for _, d := range runtime {
		p := d.file.pkg
		for _, name := range declaredNames(d.node) {
			n.symbols[symbol{p, name.Name}] = n.fresh(packageName(p.path)+capitalize(name.Name), suffix)
		}
	}
	return n
}

// note records the names that a declaration keeps.
func (n *names) note(d *decl) {
	u := d.uses()
	for _, name := range u.locals {
		n.taken[name] = true
	}
	for _, name := range u.declared {
		n.taken[name] = true
		n.declarers[name] = append(n.declarers[name], d.file.pkg)
	}
	for _, i := range u.imports {
		n.taken[i.name] = true
	}
	for _, s := range u.embedded {
		n.embedded[s.name] = append(n.embedded[s.name], s)
	}
}

// nameImports leaves each import its name, unless the program or another import has it.
func (n *names) nameImports(program *pkg, all []*decl) {
	claimed := map[string]bool{}
	for _, d := range all {
		for _, i := range d.uses().imports {
			if n.imports[i.imported] != "" {
				continue
			}
			name := i.name
			if claimed[name] || program.named[name] != nil {
				name = n.fresh(name, "")
			}
			n.imports[i.imported], claimed[name] = name, true
		}
	}
}

// fresh returns stem and suffix, with a number between them if that is taken.
func (n *names) fresh(stem, suffix string) string {
	name := stem + suffix
	for i := 2; n.taken[name]; i++ {
		name = stem + strconv.Itoa(i) + suffix
	}
	n.taken[name] = true
	return name
}

// field returns the new name of a field that code in p mentions, if it has one.
func (n *names) field(name string, p *pkg) (string, bool) {
	types := n.embedded[name]
	if len(types) == 0 || !slices.ContainsFunc(n.declarers[name], p.canSee) {
		return "", false
	}
	visible := slices.IndexFunc(types, func(s symbol) bool { return p.canSee(s.pkg) })
	return n.symbols[types[max(visible, 0)]], true
}

func capitalize(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + name[size:]
}
