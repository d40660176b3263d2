package rt

import (
	"context"
	"io"
	"math/rand/v2"
	"time"
)

// setting is the key of a context value. It is an unnamed type, so that the
// copy of the runtime inside a self-contained function finds the same values.
type setting = struct{ Q7goSetting string }

// The settings' names are those of the environment variables that executables read.
const (
	seedSetting     = "Q7GO_SEED"
	depthSetting    = "Q7GO_MAX_DEPTH"
	memorySetting   = "Q7GO_MAX_MEMORY"
	argsSetting     = "args"
	debugSetting    = "debug"
	terminalSetting = "terminal"
	patienceSetting = "patience"
	// allowanceSetting bounds all that a run ever reserves. Tests set it, since
	// unlike the memory limit it does not depend on when garbage is collected.
	allowanceSetting = "allowance"
)

// WithSeed returns a context under which programs draw repeatable random numbers.
func WithSeed(ctx context.Context, seed int64) context.Context {
	return context.WithValue(ctx, setting{seedSetting}, seed)
}

// WithMaxDepth returns a context under which calls nest at most depth deep.
// Zero or less means the default, 500,000.
func WithMaxDepth(ctx context.Context, depth int) context.Context {
	return context.WithValue(ctx, setting{depthSetting}, int64(depth))
}

// WithMaxMemory returns a context under which a program may hold about this
// many bytes. Zero or less means the default: 2 GiB, or 1 GiB on 32-bit systems
// and WebAssembly.
func WithMaxMemory(ctx context.Context, bytes int64) context.Context {
	return context.WithValue(ctx, setting{memorySetting}, bytes)
}

// WithArgs returns a context under which programs see these command-line arguments.
func WithArgs(ctx context.Context, args ...string) context.Context {
	return context.WithValue(ctx, setting{argsSetting}, args)
}

// WithDebugOutput returns a context under which debugging output, such as
// Stax's dump, goes to w instead of standard error. A nil w discards it.
func WithDebugOutput(ctx context.Context, w io.Writer) context.Context {
	if w == nil {
		w = io.Discard
	}
	return context.WithValue(ctx, setting{debugSetting}, w)
}

// WithTerminal returns a context under which programs take their output for a
// terminal: each print is written at once, and Stax's animations are paced and
// clear the screen with ANSI escapes.
func WithTerminal(ctx context.Context) context.Context {
	return context.WithValue(ctx, setting{terminalSetting}, true)
}

// WithPatience returns a context under which a cancelled call waits this long for a
// slow writer to take what has been printed. Zero or less means the default, 50 ms.
func WithPatience(ctx context.Context, patience time.Duration) context.Context {
	return context.WithValue(ctx, setting{patienceSetting}, int64(patience))
}

// limit returns the named limit of this run.
func (p *Process) limit(name string, standard int64) int64 {
	if n, _ := p.ctx.Value(setting{name}).(int64); n > 0 {
		return n
	}
	return standard
}

// Args returns the program's command-line arguments.
func (p *Process) Args() []string {
	args, _ := p.ctx.Value(setting{argsSetting}).([]string)
	return args
}

// Random returns the run's source of random numbers.
func (p *Process) Random() *rand.Rand {
	if p.random == nil {
		seed, fixed := p.ctx.Value(setting{seedSetting}).(int64)
		if !fixed {
			seed = rand.Int64()
		}
		p.random = rand.New(rand.NewPCG(uint64(seed), 0))
	}
	return p.random
}
