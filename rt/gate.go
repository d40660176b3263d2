package rt

import (
	"bytes"
	"runtime"
	"strings"
	"sync"
	"time"
)

// A gate stands between a run and its caller's streams. A cancelled call closes it
// before it returns, so a goroutine that is left behind cannot touch them.
type gate struct {
	mutex  sync.Mutex
	closed bool
	// The reads and writes that are under way: all of them, and those that cannot block.
	passing, passingInMemory int
}

// pass calls use, which reads or writes the stream, unless the gate is closed.
func (g *gate) pass(stream any, use func()) {
	inMemory := 0
	if isInMemory(stream) {
		inMemory = 1
	}
	g.mutex.Lock()
	if g.closed {
		g.mutex.Unlock()
		return
	}
	g.passing++
	g.passingInMemory += inMemory
	g.mutex.Unlock()

	defer func() {
		g.mutex.Lock()
		defer g.mutex.Unlock()
		g.passing--
		g.passingInMemory -= inMemory
	}()
	use()
}

// close shuts the gate, and waits for what has passed it. It gives up only on a
// stream that may be blocked.
func (g *gate) close() {
	const patience = 25 * time.Millisecond
	noneOf := func(count *int) func() bool {
		return func() bool {
			g.mutex.Lock()
			defer g.mutex.Unlock()
			return *count == 0
		}
	}
	g.mutex.Lock()
	g.closed = true
	g.mutex.Unlock()
	await(patience, noneOf(&g.passing))
	await(time.Duration(1<<62), noneOf(&g.passingInMemory))
}

func isInMemory(stream any) bool {
	switch stream := stream.(type) {
	case *bytes.Buffer, *bytes.Reader, *strings.Builder, *strings.Reader:
		return true
	case screen:
		return isInMemory(stream.terminal)
	}
	return false
}

// await waits until a condition holds or patience runs out. On a loaded machine that
// time can pass before another goroutine has run at all, so it also gives them a few turns.
func await(patience time.Duration, holds func() bool) {
	const turns = 3
	start := time.Now()
	for turn := 0; turn < turns || time.Since(start) < patience; turn++ {
		runtime.Gosched()
		if holds() {
			return
		}
		time.Sleep(time.Millisecond)
	}
}
