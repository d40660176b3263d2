package rt

import (
	"runtime"
	"time"
)

// On WebAssembly there is one thread, and nothing preempts a goroutine. Timers
// fire and contexts end only if the program yields, so there polling yields.
const (
	cooperative = runtime.GOARCH == "wasm"
	// pollsPerClock is how many polls pass between two readings of the clock.
	pollsPerClock = 1024
	// timeSlice is how long a program runs between two yields.
	timeSlice = 40 * time.Millisecond
)

// Poll ends the program if its context has ended. Every loop that can run long
// calls it; it costs one load and a branch that is never taken.
func (p *Process) Poll() {
	if cooperative {
		if p.pollsLeft--; p.pollsLeft < 0 {
			p.yield()
		}
	} else if p.stopping.Load() {
		panic(stopped{})
	}
}

// pollSeldom is Poll for callers that may take long to come by again.
func (p *Process) pollSeldom() {
	p.pollsLeft = 0
	p.Poll()
}

// yield lets everything else run, once in each time slice. It sleeps, because
// JavaScript's events wait until every goroutine does.
func (p *Process) yield() {
	p.pollsLeft = pollsPerClock
	if p.sliceStart.IsZero() {
		p.sliceStart = time.Now()
	} else if time.Since(p.sliceStart) >= timeSlice {
		time.Sleep(time.Millisecond)
		p.sliceStart = time.Now()
	}
	// An atomic load is a call on WebAssembly, so Poll leaves it to here.
	if p.stopping.Load() {
		panic(stopped{})
	}
}

// Park calls f, which may take long and cannot poll: a read, a product of huge
// numbers. Pending output is written first, so the run can be given up at any
// moment of f without loss. f must not print.
func (p *Process) Park(f func()) {
	p.Flush()
	p.Poll()
	p.parked.Store(true)
	f()
	p.parked.Store(false)
	p.pollSeldom()
}

// Sleep pauses the program for d, or until its context ends.
func (p *Process) Sleep(d time.Duration) {
	p.Flush()
	select {
	case <-time.After(d):
	case <-p.ctx.Done():
		panic(stopped{})
	}
}
