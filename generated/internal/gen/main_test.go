package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/q7go/q7go/transpile"
)

func TestFilesAreCurrent(t *testing.T) {
	for _, language := range transpile.Languages() {
		t.Run(language.Name, func(t *testing.T) {
			want, err := generate("../../../fixtures/"+language.Name, language)
			if err != nil {
				t.Fatal(err)
			}
			dir := "../../" + language.Name
			if present, _ := os.ReadDir(dir); len(present) != len(want) {
				t.Errorf("%d files, want %d: run make generate", len(present), len(want))
			}
			for name, text := range want {
				committed, _ := os.ReadFile(filepath.Join(dir, name))
				if diff := cmp.Diff(string(committed), string(text)); diff != "" {
					t.Errorf("%s is stale: run make generate\n%s", name, diff)
				}
			}
		})
	}
}
