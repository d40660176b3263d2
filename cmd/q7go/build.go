package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/cmd/q7go/internal/toolchain"
	"github.com/q7go/q7go/permalink"
	"github.com/q7go/q7go/transpile"
)

func newBuildCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "build [flags] program",
		Short: "Compile a program to a native executable",
		Long: `Compile a program to a native executable, for the system that GOOS and GOARCH
name. It needs a Go toolchain, but no module.`,
		Example: `  q7go build primes.q7
  GOOS=windows GOARCH=amd64 q7go build -o primes.exe primes.q7`,
	}
	in := newInput(cmd)
	in.addCompilerFlags()
	output := cmd.Flags().StringP("output", "o", "",
		"the executable's `file`, or its folder (default: the program's name, without its extension)")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		in.options = forBuilding(in.options)
		code, err := in.compile(args)
		if err != nil {
			return err
		}
		path := *output
		if path == "" || isFolder(path) || os.IsPathSeparator(path[len(path)-1]) {
			path = filepath.Join(path, executableName(args))
		}
		if isFolder(path) {
			return fmt.Errorf("%s is a folder: name the executable with -o", path)
		}
		if err := spareProgram(path, args); err != nil {
			return err
		}
		return buildThroughLinks(code, path, toolchain.Options{Debug: in.options.Lines})
	}
	return cmd
}

// forBuilding returns the options for Go that only the toolchain will see. That imports the runtime,
// which is then compiled once for all programs. A debugger is better served by one file.
func forBuilding(options transpile.Options) transpile.Options {
	if !options.Lines {
		options.Runtime = transpile.Import
	}
	return options
}

// executableName returns the default name of the executable for the target system.
func executableName(args []string) string {
	name := ""
	if len(args) > 0 && args[0] != "-" && !permalink.Is(args[0]) {
		name = strings.TrimSuffix(filepath.Base(args[0]), filepath.Ext(args[0]))
	}
	suffixes := map[string]string{"windows": ".exe", "wasip1": ".wasm", "js": ".wasm"}
	return cmp.Or(name, "program") + suffixes[toolchain.TargetOS()]
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// buildThroughLinks is build for a path that may be a link or an open stream,
// which the go command would replace.
func buildThroughLinks(code []byte, path string, options toolchain.Options) error {
	target, stream, err := followLinks(path)
	if err != nil {
		return err
	}
	if stream == nil {
		return build(code, target, options)
	}
	dir, err := os.MkdirTemp("", "q7go-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	target = filepath.Join(dir, "program")
	if err := build(code, target, options); err != nil {
		return err
	}
	executable, err := os.ReadFile(target)
	if err == nil {
		_, err = stream.Write(executable)
	}
	return err
}

// build runs the toolchain, and lets it clear up if a signal comes.
func build(code []byte, executable string, options toolchain.Options) error {
	ctx, stop := withSignals(context.Background())
	defer stop()
	return toolchain.Build(ctx, code, executable, options)
}
