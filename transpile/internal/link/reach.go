package link

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/q7go/q7go/transpile/internal/link/index"
	"github.com/q7go/q7go/transpile/internal/parallel"
)

// A decl is a declaration of the runtime or of the program.
type decl struct {
	index.Decl
	file   string // from the top of the runtime; empty in the program
	folder string // of that file
	source []byte // of that file
	uses   []index.Use
	kept   bool
}

// A reacher finds what a program needs. It reads a package once that is mentioned.
type reacher struct {
	runtime
	program *program
	loaded  map[string]bool
	decls   map[index.Symbol]*decl
	called  map[receiver][]*decl // the methods that the program may call
	kept    []*decl
}

// A receiver is a type, as part of a Machine or anywhere else.
type receiver struct {
	index.Symbol
	inMachine bool
}

// reach returns the declarations that a program needs, in the order of their files.
func (r runtime) reach(p *program) ([]*decl, error) {
	x := &reacher{
		runtime: r, program: p,
		loaded: map[string]bool{}, decls: map[index.Symbol]*decl{}, called: map[receiver][]*decl{},
	}
	x.kept = slices.Clone(p.decls)
	for i := 0; i < len(x.kept); i++ { //nolint:intrange // the list grows
		for _, u := range x.kept[i].uses {
			if u.Kind != index.Reference && u.Kind != index.Embedding {
				continue
			}
			if err := x.load(u.Package); err != nil {
				return nil, err
			}
			if x.decls[u.Symbol] == nil {
				return nil, fmt.Errorf("%s has no %s", path.Join(r.root, u.Package), u.Name)
			}
			x.keep(x.decls[u.Symbol])
			x.keep(x.called[receiver{u.Symbol, false}]...)
			if u.Name == "Machine" || u.Kind == index.Embedding {
				x.keep(x.called[receiver{u.Symbol, true}]...)
			}
		}
	}
	return slices.SortedFunc(slices.Values(x.kept[len(p.decls):]), func(a, b *decl) int {
		return cmp.Or(cmp.Compare(a.folder, b.folder), cmp.Compare(a.file, b.file), a.Start-b.Start)
	}), nil
}

func (x *reacher) keep(decls ...*decl) {
	for _, d := range decls {
		if !d.kept {
			d.kept, d.uses = true, d.Uses(d.folder)
			x.kept = append(x.kept, d)
		}
	}
}

func (x *reacher) load(folder string) error {
	if x.loaded[folder] {
		return nil
	}
	x.loaded[folder] = true
	files, _ := fs.Glob(x.sources, path.Join(folder, "*.go"))
	for _, file := range parallel.Map(slices.DeleteFunc(files, isTest), x.read) {
		if file.err != nil {
			return file.err
		}
		for i := range file.decls {
			x.add(&file.decls[i])
		}
	}
	return nil
}

// An indexedFile is the declarations of a file of the runtime, or the reason that they cannot be had.
type indexedFile struct {
	decls []decl
	err   error
}

func (r runtime) read(file string) indexedFile {
	source, err := fs.ReadFile(r.sources, file)
	if err != nil {
		return indexedFile{err: err}
	}
	stored, _ := fs.ReadFile(r.indexes, file+index.Extension) // a missing one is stale
	indexed, err := index.Decode(source, stored)
	if err != nil {
		return indexedFile{err: fmt.Errorf("rt/%s: %w: run go generate ./transpile/internal/link", file, err)}
	}
	decls, folder := make([]decl, len(indexed)), path.Dir(file)
	for i, d := range indexed {
		decls[i] = decl{Decl: d, file: file, folder: folder, source: source}
	}
	return indexedFile{decls: decls}
}

func isTest(file string) bool { return strings.HasSuffix(file, "_test.go") }

func (x *reacher) add(d *decl) {
	for _, name := range d.Names {
		x.decls[index.Symbol{Package: d.folder, Name: name}] = d
		typeName, method, isMethod := strings.Cut(name, ".")
		for _, inMachine := range []bool{false, true} {
			if isMethod && x.program.mayCall(method, d.Arity, inMachine) {
				r := receiver{index.Symbol{Package: d.folder, Name: typeName}, inMachine}
				x.called[r] = append(x.called[r], d)
			}
		}
	}
}
