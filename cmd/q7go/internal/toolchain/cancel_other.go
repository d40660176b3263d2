//go:build !unix

package toolchain

import "os/exec"

// cancelWithChildren has nothing to do here: a console interrupts all its processes.
func cancelWithChildren(*exec.Cmd) {}
