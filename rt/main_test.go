//go:build unix

package rt

import (
	"bufio"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"
)

// executables are the programs that the test binary can act as.
var executables = map[string]func(*Process){
	"hello": func(p *Process) { p.Print("hello " + strings.Join(p.Args(), " ")) },
	"fail":  func(p *Process) { p.Print("before\n"); Fail(4, "wrong") },
	"dice":  func(p *Process) { p.PrintInt(p.Random().Int64()) },
	"deep":  func(p *Process) { recurse(p, 0, 100) },
	"big":   func(p *Process) { p.Reserve(3<<20, 4) },
	"frames": func(p *Process) {
		var descend func(depth int32) byte
		descend = func(depth int32) byte {
			var frame [16 << 10]byte
			p.Descend(depth, 4)
			frame[int(depth)%len(frame)] = descend(depth + 1)
			return frame[depth%7]
		}
		descend(1)
	},
	"yes": func(p *Process) {
		for {
			p.Print("y\n")
		}
	},
	"spin": func(p *Process) {
		p.Print("pending\n")
		_, _ = os.Stderr.WriteString("ready\n")
		for {
			p.Poll()
		}
	},
	"ask": func(p *Process) {
		p.Print("pending\n")
		p.Flush()
		_, _ = os.Stderr.WriteString("ready\n")
		p.ReadLine(0)
	},
}

func TestMain(m *testing.M) {
	if body := executables[os.Getenv("RT_TEST_EXECUTABLE")]; body != nil {
		Main(program(body))
	}
	m.Run()
}

func executable(t *testing.T, name string, env ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), os.Args[0], "a", "-b")
	cmd.Env = append(append(os.Environ(), env...), "RT_TEST_EXECUTABLE="+name)
	return cmd
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestExecutable(t *testing.T) {
	const excerpt = "\ncde\n ^\n"
	for _, c := range []struct {
		name, env, want string
		status          int
	}{
		{"hello", "A=b", "hello a -b", 0},
		{"fail", "A=b", "before\np:2:2: wrong" + excerpt, 1},
		{"deep", "Q7GO_MAX_DEPTH=100", "", 0},
		{"deep", "Q7GO_MAX_DEPTH=99", "p:2:2: calls nest more than 99 deep" + excerpt, 1},
		{"frames", "A=b", "p:2:2: calls nest too deep for the stack" + excerpt, 1},
		{"big", "Q7GO_MAX_MEMORY=1G", "", 0},
		{"big", "Q7GO_MAX_MEMORY=2M", "p:2:2: out of memory: the limit is 2097152 bytes" + excerpt, 1},
	} {
		cmd := executable(t, c.name, c.env)
		if got, _ := cmd.CombinedOutput(); string(got) != c.want || cmd.ProcessState.ExitCode() != c.status {
			t.Errorf("%s %s: %v, printed %.300q", c.env, c.name, cmd.ProcessState, got)
		}
	}
}

func TestBadSettingIsWrongUsage(t *testing.T) {
	for _, env := range []string{"Q7GO_SEED=x", "Q7GO_SEED=1K", "Q7GO_MAX_DEPTH=0", "Q7GO_MAX_MEMORY=-1", "Q7GO_MAX_MEMORY=G", "Q7GO_MAX_MEMORY=9999999999G"} {
		cmd := executable(t, "hello", env)
		name, _, _ := strings.Cut(env, "=")
		if got, _ := cmd.CombinedOutput(); !strings.HasPrefix(string(got), name) || cmd.ProcessState.ExitCode() != 2 {
			t.Errorf("%s: %v, printed %q", env, cmd.ProcessState, got)
		}
	}
}

func TestSeedVariable(t *testing.T) {
	want, _ := call(WithSeed(t.Context(), -7), nil, executables["dice"])
	if got := must(executable(t, "dice", "Q7GO_SEED=-7").Output()); string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSignalLosesNoOutput(t *testing.T) {
	for _, name := range []string{"spin", "ask"} {
		for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
			var stdout strings.Builder
			cmd := executable(t, name)
			cmd.Stdout = &stdout
			must(cmd.StdinPipe())
			stderr := bufio.NewReader(must(cmd.StderrPipe()))
			must(0, cmd.Start())
			must(stderr.ReadString('\n'))
			must(0, cmd.Process.Signal(signal))
			noise := must(io.ReadAll(stderr))
			err := cmd.Wait()
			if died := cmd.ProcessState.Sys().(syscall.WaitStatus).Signal(); died != signal || stdout.String() != "pending\n" || len(noise) > 0 {
				t.Errorf("%s, %v: %v, printed %q and %q", name, signal, err, &stdout, noise)
			}
		}
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	for _, prelude := range []string{"", "trap '' PIPE; "} {
		cmd := executable(t, "yes")
		cmd.Path, cmd.Args = "/bin/sh", []string{"sh", "-c", prelude + `"$0" | head -n 2`, cmd.Path}
		if got, err := cmd.CombinedOutput(); string(got) != "y\ny\n" || err != nil {
			t.Errorf("%q: %v, printed %q", prelude, err, got)
		}
	}
}

func TestFullDiskIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer full.Close()
	var stderr strings.Builder
	cmd := executable(t, "hello")
	cmd.Stdout, cmd.Stderr = full, &stderr
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != 1 || !strings.Contains(stderr.String(), "no space left") {
		t.Errorf("%v, printed %q", err, &stderr)
	}
}

func TestTerminalSeesEachLine(t *testing.T) {
	cmd := executable(t, "spin")
	terminal, err := pty.Start(cmd)
	if err != nil {
		t.Skip(err)
	}
	defer terminal.Close()
	// The program's line must overtake the one that it writes unbuffered next.
	if line := must(bufio.NewReader(terminal).ReadString('\n')); line != "pending\r\n" {
		t.Errorf("the terminal first saw %q", line)
	}
	must(terminal.WriteString("\x03"))
	if err := cmd.Wait(); message(err) != "signal: interrupt" {
		t.Errorf("after Ctrl-C: %v", err)
	}
}

// On Windows a console and a pipe are the same file as the null device, so here
// that device, with their modes, stands for them.
func TestKindsOfOutput(t *testing.T) {
	null := must(os.Stat(os.DevNull))
	if isTerminal(null, "linux") || isPipe(null) || isTerminal(nil, "linux") || isPipe(nil) {
		t.Error("the null device, or a closed stream, passes for a terminal or a pipe")
	}
	if !isTerminal(null, "windows") {
		t.Error("a console on Windows is no terminal")
	}
	if pipe := (withMode{null, fs.ModeNamedPipe}); !isPipe(pipe) || isTerminal(pipe, "windows") {
		t.Error("a pipe on Windows is no pipe")
	}
}

type withMode struct {
	fs.FileInfo
	mode fs.FileMode
}

func (f withMode) Mode() fs.FileMode { return f.mode }
