package rt

import (
	"runtime"
	"sync/atomic"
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

// The requests that other goroutines leave in a process's mailbox. Any other
// value in it is the length of the output at some moment since the last Flush.
const (
	lengthRequest = -1 // the flusher wants that length
	stopRequest   = -2 // the program must end; nothing replaces this
)

// Poll ends the program if its context has ended, and lets the flusher see its output.
// Every loop that can run long calls it. It costs one load and a branch that is
// seldom taken, and makes no call that returns, which would make loops spill registers.
func (p *Process) Poll() {
	if cooperative {
		p.pollsLeft--
		if p.pollsLeft < 0 {
			p.yield()
		}
		return
	}
	// Go takes the condition of a for to be likely, and so moves the rest out of the caller's loop.
	for atomic.LoadInt32(&p.mailbox) >= 0 {
		return // an if would slow tight loops by a quarter
	}
	if !atomic.CompareAndSwapInt32(&p.mailbox, lengthRequest, int32(len(p.output))) {
		panic(stopped{})
	}
}

// post puts a value in the mailbox, unless the program has been told to stop, and returns what was there.
func (p *Process) post(value int32) (previous int32) {
	for {
		previous = atomic.LoadInt32(&p.mailbox)
		if previous == stopRequest || atomic.CompareAndSwapInt32(&p.mailbox, previous, value) {
			break
		}
	}
	if value < 0 {
		p.ceiling.Store(-1) // so that a recursion with no loop in it polls too
	}
	return previous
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
		p.post(int32(len(p.output)))
		time.Sleep(time.Millisecond)
		p.sliceStart = time.Now()
	}
	// An atomic load is a call on WebAssembly, so Poll leaves it to here.
	if atomic.LoadInt32(&p.mailbox) == stopRequest {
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
