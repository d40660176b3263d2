package transpile

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/inspect"
)

//go:generate go test -run "^(TestReferencePages|TestReadingGolden)$" -rewrite

var rewrite = flag.Bool("rewrite", false, "rewrite the reference pages and the golden files of explain, vet and trace")

// checkGolden compares a file with what it should hold, or with -rewrite makes it so.
func checkGolden(t *testing.T, path, want string) {
	t.Helper()
	if *rewrite {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if diff := cmp.Diff(string(got), want); diff != "" {
		t.Errorf("%s differs (%v); if that is meant, run make generate (-file +now):\n%s", path, err, diff)
	}
}

func TestReferencePages(t *testing.T) {
	for _, l := range registry {
		checkGolden(t, filepath.Join("..", "docs", "reference", l.Name+".md"), inspect.ReferencePage(l))
	}
}

func TestReferenceExamples(t *testing.T) {
	ctx, cancel := context.WithTimeout(rt.WithSeed(t.Context(), 1), time.Minute)
	defer cancel()
	for _, l := range registry {
		for _, row := range l.Reference() {
			example := row.Example
			body, err := l.Load(example.Program, Options{}.forLanguage(), nil)
			var output strings.Builder
			if err == nil {
				err = rt.Call(ctx, strings.NewReader(example.Input), &output, rt.Program{Source: example.Program, Body: body})
			}
			if err != nil || output.String() != example.Output || example.Program == "" || row.Summary == "" {
				t.Errorf("%s %s (%s): %q prints %q, %v; want %q", l.Name, row.Name, row.Summary, example.Program, &output, err, example.Output)
			}
		}
	}
}
