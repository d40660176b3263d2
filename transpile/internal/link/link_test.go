package link

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"github.com/q7go/q7go/transpile/internal/link/indexer"
)

// tricky returns the runtime in testdata/tricky.txtar, and a reader of its other files.
var tricky = sync.OnceValues(func() (runtime, func(name string) []byte) {
	files := must(txtar.FS(must(txtar.ParseFile("testdata/tricky.txtar"))))
	sources, indexes := must(fs.Sub(files, "rt")), fstest.MapFS{}
	for name, text := range must(indexer.Index("example.com/rt", sources)) {
		indexes[name] = &fstest.MapFile{Data: text}
	}
	return runtime{"example.com/rt", sources,
		indexes}, func(name string) []byte { return must(fs.ReadFile(files, name)) }
})

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestLinkedProgramRuns(t *testing.T) {
	t.Parallel()
	x, read := tricky()
	linked := must(x.link(read("main.go"), Options{}))
	run := exec.Command("go", "run", "main.go")
	run.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(run.Dir, "main.go"), linked, 0o666); err != nil {
		t.Fatal(err)
	}
	if got, err := run.CombinedOutput(); err != nil || !bytes.Equal(got, read("stdout")) {
		t.Errorf("%v, printed\n%s\nwant\n%s\nfrom\n%s", err, got, read("stdout"), linked)
	}
}

func TestLinkedText(t *testing.T) {
	x, read := tricky()
	linked := must(x.link(read("main.go"), Options{}))
	text := string(linked)
	if strings.Contains(strings.ToLower(text), "unused") {
		t.Errorf("what the program does not reach is linked:\n%s", text)
	}
	if !strings.HasPrefix(text, "// Code generated for a test. DO NOT EDIT.\n") ||
		strings.Index(text, "func main") > strings.Index(text, "type ") {
		t.Errorf("the header and the program do not come first:\n%s", text)
	}
	if !strings.Contains(text, "//go:noinline\nfunc rtUpper(") {
		t.Error("a directive is lost")
	}
	if !bytes.Equal(must(format.Source(linked)), linked) {
		t.Error("gofmt would change the result")
	}
	for range 10 {
		if !bytes.Equal(must(x.link(read("main.go"), Options{})), linked) {
			t.Fatal("two links differ")
		}
	}
}

func TestRuntimeKeepsItsOwnLines(t *testing.T) {
	x, _ := tricky()
	program := "package main\n\nimport \"example.com/rt\"\n\nfunc main() { /*line prog.q7:3:4*/ rt.Upper(\"\") }\n"
	set := token.NewFileSet()
	f := must(parser.ParseFile(set, "main.go", must(x.link([]byte(program), Options{Lines: true})), 0))
	for name, want := range map[string]string{"main": "prog.q7:3:5", "rtUpper": "example.com/rt/rt.go:26"} {
		for _, d := range f.Decls {
			if function, ok := d.(*ast.FuncDecl); ok && function.Name.Name == name {
				if got := set.Position(function.Body.List[0].Pos()).String(); got == want {
					want = ""
				} else {
					t.Logf("%s is at %s", name, got)
				}
			}
		}
		if want != "" {
			t.Errorf("%s is not at %s", name, want)
		}
	}
}

func TestMissingPackage(t *testing.T) {
	_, err := File([]byte("package main\n\nimport \"github.com/q7go/q7go/rt/cobol\"\n\nvar _ cobol.Card\n"), Options{})
	if err == nil || !strings.Contains(err.Error(), "github.com/q7go/q7go/rt/cobol has no Card") {
		t.Errorf("got %v", err)
	}
}
