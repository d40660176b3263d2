package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/testfile"
	"github.com/q7go/q7go/transpile"
)

// A catalogue is what the page knows before any WebAssembly has arrived.
// web/src/catalogue.d.ts has its type.
type catalogue struct {
	Languages []language `json:"languages"`
	HasTable  bool       `json:"hasTable"`
}

type language struct {
	Name       string            `json:"name"`
	Title      string            `json:"title"`
	Extensions []string          `json:"extensions"`
	Examples   []example         `json:"examples"`
	Reference  []transpile.Entry `json:"reference"`
}

type example struct {
	Name  string `json:"name"`
	Code  string `json:"code"`
	Input string `json:"input"`
}

// newCatalogue takes the examples from the fixtures, whose results the tests check.
func newCatalogue(fixtures string) (c catalogue, err error) {
	for _, l := range transpile.Languages() {
		entry := language{Name: l.Name, Title: l.Title, Extensions: l.Extensions}
		if entry.Reference, err = transpile.Reference(l.Name); err != nil {
			return c, err
		}
		paths, _ := filepath.Glob(filepath.Join(fixtures, l.Name, "*.txtar"))
		for _, path := range paths {
			e, succeeds, err := readExample(path)
			if err != nil {
				return c, err
			}
			if succeeds {
				entry.Examples = append(entry.Examples, e)
			}
		}
		c.Languages = append(c.Languages, entry)
	}
	return c, nil
}

func readExample(path string) (_ example, succeeds bool, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return example{}, false, err
	}
	programs, err := testfile.Parse(path, data)
	if err != nil {
		return example{}, false, err
	}
	p := programs[0]
	source, err := transpile.Read(p.File, p.Code, p.Language)
	if err != nil {
		return example{}, false, err
	}
	link, err := source.Link(transpile.Options{Sample: &p.Cases[0].Stdin}, cases.Whole)
	return example{strings.TrimSuffix(filepath.Base(path), ".txtar"), link.Code, link.Input}, p.Cases[0].Stderr == "", err
}
