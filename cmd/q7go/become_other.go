//go:build !unix

package main

import (
	"errors"
	"os"
	"os/exec"
	"os/signal"
)

// become runs an executable on q7go's streams, and ends with its exit status.
func become(executable string, args []string) error {
	child := exec.Command(executable, args...)
	child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, os.Stderr
	// The console interrupts the child too. q7go only has to outlive it.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	err := child.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exitStatus(exit.ExitCode())
	}
	return err
}
