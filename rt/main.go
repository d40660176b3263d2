package rt

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// Main runs a program as an executable, on the standard streams, and exits.
func Main(program Program) {
	os.Exit(Exec(program, os.Args[1:]))
}

// Exec is [Main] with the arguments given, and the exit status returned.
func Exec(program Program, args []string) int {
	ctx, err := WithEnvironment(WithArgs(context.Background(), args...))
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 2
	}
	ctx, caught := withSignals(ctx)
	out, _ := os.Stdout.Stat()
	p := &Process{ctx: ctx, stdin: os.Stdin, stdout: os.Stdout, terminal: isTerminal(out, runtime.GOOS),
		usage: usage{alone: true}}
	// A pipe's reader may be slow to take the last output; a second signal does not wait for it.
	err = p.supervise(program, 10*time.Second)

	var failure *Error
	var stream *fs.PathError
	switch {
	case ctx.Err() != nil:
		return raise(<-caught)
	case err == nil:
		return 0
	case errors.As(err, &failure):
		fmt.Fprintf(os.Stderr, "%v\n%s\n", failure, failure.Excerpt)
	case errors.As(err, &stream) && stream.Op == "write" && isPipe(out):
		// The reader has gone, as head does when it has seen enough.
	default:
		fmt.Fprintln(os.Stderr, err)
	}
	return 1
}

// WithEnvironment adds the settings that executables take from the environment:
// Q7GO_SEED, Q7GO_MAX_DEPTH and Q7GO_MAX_MEMORY.
func WithEnvironment(ctx context.Context) (context.Context, error) {
	for _, name := range []string{seedSetting, depthSetting, memorySetting} {
		text := os.Getenv(name)
		if text == "" {
			continue
		}
		digits, shift := text, 0
		if unit := strings.IndexByte("KMG", text[len(text)-1]); unit >= 0 && name == memorySetting {
			digits, shift = text[:len(text)-1], 10*(unit+1)
		}
		n, err := strconv.ParseInt(digits, 10, 64-shift)
		if err != nil || n <= 0 && name != seedSetting {
			return nil, fmt.Errorf("%s=%q is not valid: a seed is an integer, a limit is a positive one, and memory may end in K, M or G", name, text)
		}
		ctx = context.WithValue(ctx, setting{name}, n<<shift)
	}
	return ctx, nil
}

// withSignals returns a context that the first SIGINT or SIGTERM ends, and a
// channel that then delivers that signal.
func withSignals(ctx context.Context) (context.Context, <-chan os.Signal) {
	if runtime.GOARCH == "wasm" {
		return ctx, nil // it has no signals, and package signal panics
	}
	ctx, cancel := context.WithCancel(ctx)
	arrived, caught := make(chan os.Signal, 1), make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		if !signal.Ignored(s) {
			signal.Notify(arrived, s)
		}
	}
	go func() {
		s := <-arrived
		signal.Stop(arrived)
		caught <- s
		cancel()
	}()
	return ctx, caught
}

// raise dies of a signal, so that a shell can tell. Where that is impossible
// it returns the status by which shells report one.
func raise(s os.Signal) int {
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(time.Second)
	}
	if s == os.Interrupt {
		return 130
	}
	return 143
}

// isTerminal reports whether a file, which may be nil, is a character device
// other than the null device. Windows gives its devices and pipes no identity,
// so there os.SameFile holds for any two, and NUL has to pass for a terminal.
func isTerminal(file fs.FileInfo, goos string) bool {
	if file == nil || file.Mode()&fs.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return goos == "windows" || err != nil || !os.SameFile(file, null)
}

// isPipe reports whether a file, which may be nil, has a reader that can go away.
func isPipe(file fs.FileInfo) bool {
	return file != nil && file.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0
}
