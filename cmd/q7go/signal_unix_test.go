//go:build unix

package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// start runs q7go in a process group of its own, and returns a reader of its output.
func start(t *testing.T, stdin string, args ...string) (*exec.Cmd, *bufio.Reader) {
	t.Helper()
	cmd := exec.Command("q7go", args...) // TestMain puts it on the path
	cmd.Stdin = strings.NewReader(stdin)
	cmd.Env = append(os.Environ(), "Q7GO_CACHE="+t.TempDir())
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) })
	return cmd, bufio.NewReader(stdout)
}

// terminate signals q7go alone, requires that it dies of that and leaves no child, and returns the rest of its output.
func terminate(t *testing.T, cmd *exec.Cmd, stdout io.Reader) string {
	t.Helper()
	if err := cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	watchdog := time.AfterFunc(time.Minute, func() {
		t.Error("the output is still open a minute after the signal")
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	})
	defer watchdog.Stop()
	rest, _ := io.ReadAll(stdout)
	_ = cmd.Wait()
	if cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGTERM {
		t.Errorf("q7go ended with %v", cmd.ProcessState)
	}
	if err := syscall.Kill(-cmd.Process.Pid, 0); !errors.Is(err, syscall.ESRCH) {
		t.Error("a child is left running")
	}
	return string(rest)
}

func TestSignalEndsTheProgramAndLosesNoOutput(t *testing.T) {
	// The program counts without end, so its output shows any gap, and ends with a whole line.
	for _, args := range [][]string{
		{"run", "--cases", "lines", "--lang", "stax", "-e", "WiP"},
		{"run", "#c=WiP&i=1"},
		{"eval", "--cases", "lines", "--lang", "stax", "-e", "WiP"},
	} {
		t.Run(strings.Join(args[:2], " "), func(t *testing.T) {
			t.Parallel()
			cmd, stdout := start(t, "1\n2\n", args...)
			if _, err := stdout.Peek(1); err != nil {
				t.Fatal(err)
			}
			output, n := terminate(t, cmd, stdout), 0
			for line := range strings.Lines(output) {
				if line != strconv.Itoa(n)+"\n" {
					t.Fatalf("line %d is %q", n, line)
				}
				n++
			}
		})
	}
}

func TestSignalEndsACompiledTest(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "a.txtar")
	// The first program's verdict is the cue. The second is then being built or run.
	if err := os.WriteFile(path, []byte("-- a.q7 --\nh\n-- b.q7 --\n1[]\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd, stdout := start(t, "", "test", "--compiled", "--timeout", "1h", path)
	if _, err := stdout.ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	time.Sleep(time.Second)
	terminate(t, cmd, stdout)
}
