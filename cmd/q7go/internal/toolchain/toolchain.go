// Package toolchain builds self-contained Go source with the go command.
package toolchain

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"time"
)

// The one module that generated code may need, for Stax's regular expressions.
// A test holds these to the project's go.mod and go.sum.
const (
	RegexpModule  = "github.com/dlclark/regexp2/v2"
	RegexpVersion = "v2.13.3"

	regexpSums = RegexpModule + " " + RegexpVersion + " h1:yaOp65mbYbiTPk4kYd3MLa35486bjjHC4PYxaojrRCY=\n" +
		RegexpModule + " " + RegexpVersion + "/go.mod h1:avUrQvPaLz2DrFNHJF0taWAFFX2C1GMSSoeiqFjcBmU=\n"

	goVersion = "1.26.0"
)

// NeedsRegexp reports whether code imports [RegexpModule]. The path may also
// stand in the program's own text, so a search would not do.
func NeedsRegexp(code []byte) bool {
	file, err := parser.ParseFile(token.NewFileSet(), "", code, parser.ImportsOnly)
	if err != nil {
		return false
	}
	for _, spec := range file.Imports {
		if spec.Path.Value == strconv.Quote(RegexpModule) {
			return true
		}
	}
	return false
}

// Options are the choices of one build.
type Options struct {
	// Debug keeps the symbols and the debugging information, which take longer to link.
	Debug bool
	// ForHost ignores GOOS and GOARCH, for an executable that must run here.
	ForHost bool
}

// Build compiles package main's one file to an executable. It works in a module
// of its own, so no module or workspace round the current folder has a say.
func Build(ctx context.Context, code []byte, executable string, options Options) error {
	goCommand, err := exec.LookPath("go")
	if err != nil {
		return errors.New("no Go toolchain is on the PATH: install Go " + goVersion + " or later, or use 'q7go eval', which needs none")
	}
	if executable, err = filepath.Abs(executable); err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "q7go-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := writeModule(dir, code); err != nil {
		return err
	}

	// -trimpath would build the standard library afresh for most users.
	args := []string{"build", "-mod=readonly", "-buildvcs=false", "-o", executable}
	if !options.Debug {
		args = append(args, "-gcflags=-dwarf=false", "-ldflags=-s -w")
	}
	build := exec.CommandContext(ctx, goCommand, args...)
	build.Dir = dir
	build.Env = append(build.Environ(), "GOWORK=off", "GO111MODULE=on", "GOTMPDIR="+dir)
	if options.ForHost {
		build.Env = append(build.Env, "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
	}
	build.WaitDelay = time.Second
	output, err := build.CombinedOutput()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if err != nil {
		// A compiler that ran out of memory goes on with a stack trace.
		output, _, _ = bytes.Cut(output, []byte("\n\n"))
		return fmt.Errorf("go build: %w\n%.2000s", err, bytes.TrimSpace(output))
	}
	return nil
}

func writeModule(dir string, code []byte) error {
	module := "module program\n\ngo " + goVersion + "\n"
	if NeedsRegexp(code) {
		module += "\nrequire " + RegexpModule + " " + RegexpVersion + "\n"
	}
	return errors.Join(
		os.WriteFile(filepath.Join(dir, "go.mod"), []byte(module), 0o666),
		os.WriteFile(filepath.Join(dir, "go.sum"), []byte(regexpSums), 0o666),
		os.WriteFile(filepath.Join(dir, "main.go"), code, 0o666))
}
