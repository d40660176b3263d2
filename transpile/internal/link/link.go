// Package link makes generated Go self-contained: it replaces the imports of
// the runtime with just the declarations that the program reaches.
//
// Type-checking the runtime would take longer than all the rest of q7go, and
// would need a toolchain. So go generate does that (package indexer), and stores
// in rtindex what each declaration uses (package index). A link then has three steps:
//
//  1. Find what the program uses, from its syntax (program.go).
//  2. Follow the index from there (reach.go).
//  3. Give each kept name a new one that occurs nowhere else (names.go), and copy
//     the source text with those replaced (write.go).
package link

import (
	"embed"
	"fmt"
	"io/fs"

	"github.com/q7go/q7go/rt"
)

//go:generate go run ./genindex

//go:embed rtindex
var rtindex embed.FS

// Options are the choices of one link.
type Options struct {
	// Func is the name of the program's function, or empty for an executable.
	// Files with different names can share a package.
	Func string
	// Lines says that the program has line directives. The runtime's
	// declarations then get their own, or they would pass for the program's.
	Lines bool
}

// File returns a program's Go source with the runtime linked in.
func File(program []byte, options Options) ([]byte, error) {
	return embedded().link(program, options)
}

// A runtime is a tree of Go packages, with the index of each file.
type runtime struct {
	root             string // the import path of the top folder
	sources, indexes fs.FS
}

// embedded returns the runtime that q7go was built with.
func embedded() runtime {
	indexes, _ := fs.Sub(rtindex, "rtindex")
	return runtime{"github.com/q7go/q7go/rt", rt.Sources(), indexes}
}

func (r runtime) link(source []byte, options Options) ([]byte, error) {
	program, err := readProgram(source, r.root)
	if err != nil {
		return nil, fmt.Errorf("link: %w", err)
	}
	kept, err := r.reach(program)
	if err != nil {
		return nil, fmt.Errorf("link: %w", err)
	}
	return write(r.root, program, kept, options), nil
}
