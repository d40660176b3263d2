// Package toolchain builds generated Go with the go command.
package toolchain

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/q7go/q7go/internal/textfile"
)

// goVersion is the oldest Go that builds generated code.
const goVersion = "1.23"

// Options are the choices of one build.
type Options struct {
	// Debug keeps the symbols and the debugging information, which take longer to link.
	Debug bool
	// ForHost ignores GOOS and GOARCH, for an executable that must run here.
	ForHost bool
}

// TargetOS returns the GOOS that [Build] builds for, which `go env -w` may have set.
func TargetOS() string {
	env := exec.Command("go", "env", "GOOS")
	env.Env = append(env.Environ(), "GOWORK=off", "GO111MODULE=off", "GOTOOLCHAIN=local", "GOFLAGS=-modfile=")
	goos, err := env.Output()
	if err != nil {
		return runtime.GOOS // Build will say what is wrong
	}
	return string(bytes.TrimSpace(goos))
}

// Settings returns the user's settings that can change what [Build] makes for this
// system. It reads them as the go command does, which is quicker than asking it.
func Settings() string {
	var settings strings.Builder
	for name := range strings.FieldsSeq(`GOFLAGS GOEXPERIMENT GOTOOLCHAIN GOFIPS140 GOROOT CGO_ENABLED
		GO386 GOAMD64 GOARM GOARM64 GOMIPS GOMIPS64 GOPPC64 GORISCV64`) {
		fmt.Fprintf(&settings, "%s=%q\n", name, os.Getenv(name))
	}
	// This is the file of go env -w.
	config, _ := os.UserConfigDir()
	written, _ := textfile.ReadFile(cmp.Or(os.Getenv("GOENV"), filepath.Join(config, "go", "env")))
	settings.Write(written)
	return settings.String()
}

// Build compiles package main's one file, which may import the runtime, to an executable. It
// works in a module of its own, so no module or workspace round the current folder has a say.
func Build(ctx context.Context, code []byte, executable string, options Options) error {
	goCommand, err := exec.LookPath("go")
	if err != nil {
		return errors.New("no Go toolchain is on the PATH: install Go " + goVersion +
			" or later, or use 'q7go eval', which needs none")
	}
	if executable, err = filepath.Abs(executable); err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "q7go-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	// TMPDIR may be relative, and the go command runs in another folder.
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	if err := writeModule(dir, code); err != nil {
		return err
	}

	// -trimpath would build the standard library afresh for most users.
	// The flags override those in GOFLAGS that speak of the user's own module.
	args := []string{
		"build", "-mod=readonly", "-modfile=go.mod", "-overlay=" + overlayFile, "-pgo=off", "-buildvcs=false",
		"-o", executable,
	}
	if !options.Debug {
		args = append(args, "-gcflags=-dwarf=false", "-gcflags="+runtimeModule+"/...=-dwarf=false", "-ldflags=-s -w")
	}
	build := exec.CommandContext(ctx, goCommand, args...)
	build.Dir = dir
	build.Env = append(build.Environ(), "GOWORK=off", "GO111MODULE=on", "GOTMPDIR="+dir, "TMPDIR="+filepath.Dir(dir))
	if options.ForHost {
		build.Env = append(build.Env, "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
	}
	cancelWithChildren(build)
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
