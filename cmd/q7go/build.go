package main

import (
	"os"
	"os/exec"
	"path/filepath"

	"github.com/spf13/cobra"
)

func newBuildCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "build [flags] program",
		Short: "Compile a program to a native executable",
	}
	in := newInput(cmd)
	in.addCompilerFlags()
	output := cmd.Flags().StringP("output", "o", "main", "the executable's `file`")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		code, err := in.compile(args)
		if err != nil {
			return err
		}
		dir, err := os.MkdirTemp("", "q7go-")
		if err != nil {
			return err
		}
		defer os.RemoveAll(dir)
		file := filepath.Join(dir, "main.go")
		if err := os.WriteFile(file, code, 0o666); err != nil {
			return err
		}
		build := exec.Command("go", "build", "-o", *output, file)
		build.Stderr = os.Stderr
		return build.Run()
	}
	return cmd
}
