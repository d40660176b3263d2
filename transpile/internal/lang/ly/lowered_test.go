package ly

import (
	"flag"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/q7go/q7go/transpile/internal/emit"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/opt"
)

var update = flag.Bool("rewrite", false, "rewrite testdata/lowered.golden")

// docs/architecture.md quotes the golden file, as no command shows code before the passes.
//
//go:generate go test -run TestLoweredForm -rewrite
func TestLoweredForm(t *testing.T) {
	const source, golden = "0n(100)%[s+l,]pu", "testdata/lowered.golden"
	program, err := compile(source, lang.Options{})
	if err != nil {
		t.Fatal(err)
	}
	opt.Run(program, lang.Options{NoOpt: true}) // only what emit cannot do without
	got, err := emit.File(program, emit.Options{Name: "sum.ly", Source: source})
	if err == nil && *update {
		err = os.WriteFile(golden, got, 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	want, _ := os.ReadFile(golden)
	if diff := cmp.Diff(string(want), string(got)); diff != "" {
		t.Errorf("run make generate (-want +got):\n%s", diff)
	}
}
