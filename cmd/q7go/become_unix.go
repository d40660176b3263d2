//go:build unix

package main

import (
	"os"
	"syscall"
)

// become replaces q7go with an executable, which so gets its streams, its
// signals and the last word on the exit status.
func become(executable string, args []string) error {
	err := syscall.Exec(executable, append([]string{executable}, args...), os.Environ())
	return &os.PathError{Op: "exec", Path: executable, Err: err}
}
