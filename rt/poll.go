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

// Poll ends the program if its context has ended, and writes output that has
// waited long. Every loop that can run long calls it; it costs one load and a
// branch that is seldom taken.
func (p *Process) Poll() { p.poll((*Process).pollSlow) }

// poll takes its slow path as an argument, which the inliner counts as cheaper than a call.
func (p *Process) poll(slow func(*Process)) {
	if cooperative {
		if p.pollsLeft--; p.pollsLeft < 0 {
			slow(p)
		}
	} else if p.interrupted.Load() {
		slow(p)
	}
}

// pollSlow is Poll for callers that come by seldom.
func (p *Process) pollSlow() {
	if cooperative {
		p.yield()
	}
	// The flag is cleared before its causes are read, so that none is lost.
	p.interrupted.Store(false)
	if p.stopping.Load() {
		p.interrupted.Store(true)
		panic(stopped{})
	}
	if p.outputDue.Swap(false) {
		p.flushAt = 0
		p.Flush()
	}
}

// interrupt sends the body's next Poll or Descend down its slow path. Any
// goroutine may call it.
func (p *Process) interrupt() {
	p.interrupted.Store(true)
	p.ceiling.Store(-1)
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
	p.pollSlow()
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
