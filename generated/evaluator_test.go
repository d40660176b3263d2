package generated

import (
	"context"
	"io"
	"testing"

	"github.com/q7go/q7go/generated/internal/fixture"
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile"
)

func TestExamplesInTheEvaluator(t *testing.T) {
	for _, language := range transpile.Languages() {
		examples, err := fixture.Load("../fixtures/" + language.Name)
		if err != nil {
			t.Fatal(err)
		}
		for _, example := range examples {
			t.Run(example.File, func(t *testing.T) {
				t.Parallel()
				source, err := transpile.Read(example.File, example.Program, "")
				if err != nil {
					t.Fatal(err)
				}
				program, err := source.Load(transpile.Options{})
				if err != nil {
					t.Fatal(err)
				}
				example.Check(t, func(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
					return rt.Call(ctx, stdin, stdout, program)
				})
			})
		}
	}
}
