package service

import (
	"fmt"
	"unicode/utf8"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile"
)

// A file is one that the reader has chosen, for a program in some language.
type file struct {
	Name     string `json:"name"`
	Language string `json:"language"`
	Bytes    []byte `json:"bytes"`
}

// readProgram decodes a source file as the command does.
func readProgram(f file) (string, error) {
	source, err := transpile.Read(f.Name, f.Bytes, f.Language)
	if err != nil {
		return "", err
	}
	return source.Code(), nil
}

// readInput returns the text that gives a program the input which the file would.
func readInput(f file) (string, error) {
	source, err := Program{Language: f.Language}.read()
	if err != nil {
		return "", err
	}
	link, err := source.Link(transpile.Options{Sample: new(string(f.Bytes))}, cases.Whole)
	if err != nil {
		return "", fmt.Errorf("%s: %w", f.Name, err)
	}
	if !utf8.ValidString(link.Input) {
		return "", fmt.Errorf("%s is not UTF-8, and the page can hold only text", f.Name)
	}
	return link.Input, nil
}

// save returns the bytes of a program's file. Those of packed Stax are the ones that it is scored by.
func save(p Program) ([]byte, error) {
	packed, rest := syntax.FromText(p.Code)
	if p.Language == "stax" && rest == "" && syntax.IsPacked(packed) {
		return packed, nil
	}
	return []byte(p.Code), nil
}
