package link

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/go/packages"

	"github.com/q7go/q7go/transpile/internal/link/index"
	"github.com/q7go/q7go/transpile/internal/link/indexer"
)

// files returns the content of every file of a tree but the tests, by name.
func files(tree fs.FS) map[string][]byte {
	all := map[string][]byte{}
	must(0, fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !isTest(name) {
			all[name], err = fs.ReadFile(tree, name)
		}
		return err
	}))
	return all
}

func TestIndexIsCurrent(t *testing.T) {
	t.Parallel()
	r := embedded()
	want, stored, sources := must(indexer.Index(r.root, os.DirFS("../../../rt"))), files(r.indexes), files(r.sources)
	for name, text := range want {
		file := strings.TrimSuffix(name, index.Extension)
		if !bytes.Equal(stored[name], text) {
			t.Errorf("the index of rt/%s is stale: run go generate ./transpile/internal/link", file)
		}
		if sources[file] == nil {
			t.Errorf("rt/sources.go does not embed %s", file)
		}
	}
	if len(stored) > len(want) || len(sources) > len(want) {
		t.Errorf("%d indexes and %d sources are embedded for %d files", len(stored), len(sources), len(want))
	}
}

func TestStaleIndexIsRefused(t *testing.T) {
	r := embedded()
	r.sources = fstest.MapFS{"errors.go": {Data: []byte("package rt\n")}}
	_, err := r.link([]byte("package p\n\nimport \"github.com/q7go/q7go/rt\"\n\nvar _ rt.Pos\n"), Options{})
	if err == nil || !strings.Contains(err.Error(), "rt/errors.go: its index is stale: run go generate") {
		t.Errorf("got %v", err)
	}
}

func TestIndexerRefusesWhatCannotBeLinked(t *testing.T) {
	t.Parallel()
	source := "//go:build unix\n\npackage rt\n\nimport . \"io\"\n\nvar _ = EOF\n\nfunc init() {}\n"
	_, err := indexer.Index("example.com/rt", fstest.MapFS{"rt.go": {Data: []byte(source)}})
	for _, want := range []string{
		"rt.go:3:1: a file with a build constraint", "rt.go:5:8: a dot", "rt.go:9:1: an init function",
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

type importer map[string]*types.Package

func (i importer) Import(path string) (*types.Package, error) { return i[path], nil }

// All of the runtime, linked twice into one package, must compile, be formatted and export nothing.
func TestTwoCopiesOfEverything(t *testing.T) {
	t.Parallel()
	r, everything := embedded(), &decl{}
	for name, source := range files(r.sources) {
		for _, d := range must(index.Decode(source, must(fs.ReadFile(r.indexes, name+index.Extension)))) {
			for _, symbol := range d.Names {
				use := index.Use{Kind: index.Reference, Symbol: index.Symbol{Package: path.Dir(name), Name: symbol}}
				everything.uses = append(everything.uses, use)
			}
		}
	}
	p := must(readProgram([]byte("package p\n"), r.root))
	kept := must(r.reach(&program{decls: []*decl{everything}}))

	set := token.NewFileSet()
	var copies []*ast.File
	for _, function := range []string{"F", "aFunctionWithQuiteALongName"} {
		text := write(r.root, p, kept, Options{Func: function})
		if formatted := must(format.Source(text)); !bytes.Equal(text, formatted) {
			t.Errorf("gofmt would change the linked runtime:\n%s", cmp.Diff(string(text), string(formatted)))
		}
		copies = append(copies, must(parser.ParseFile(set, function+".go", text, parser.SkipObjectResolution)))
	}
	var paths []string
	for _, spec := range copies[0].Imports {
		paths = append(paths, strings.Trim(spec.Path.Value, `"`))
	}
	imports := importer{}
	for _, p := range must(packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, paths...)) {
		imports[p.PkgPath] = p.Types
	}
	config := &types.Config{Importer: imports, Error: func(err error) { t.Error(err) }}
	linked, _ := config.Check("p", set, copies, nil)
	if i := slices.IndexFunc(linked.Scope().Names(), token.IsExported); i >= 0 {
		t.Errorf("the linked runtime exports %s", linked.Scope().Names()[i])
	}
}
