package rt

import (
	"fmt"
	"sync"
	"time"
)

// flushPeriod is the time between two ticks of the flusher. Output waits for two at most.
const flushPeriod = 30 * time.Millisecond

// A flusher writes, on a timer, the output of a program that is busy elsewhere.
//
// Prints append to the buffer with no lock and no atomic, either of which would slow
// a loop that prints characters by a fifth. Instead each tick leaves a request in the
// process's mailbox, and the next [Process.Poll] answers with the output's length.
// The tick after that writes up to there: those bytes stay as they are until a Flush.
type flusher struct {
	sync.Mutex
	buffer  []byte // all of the array of Process.output
	written int    // how much of that the timer has written
	err     error  // of the first write that failed
	timer   *time.Timer
	running bool // the timer is

	offset   int64 // of the next write, in all of the output
	furthest int64 // the greatest so far; see [Process.Rewind]
}

// watchOutput gives the flusher the current buffer, and starts its timer.
func (p *Process) watchOutput() {
	f := &p.flusher
	f.Lock()
	defer f.Unlock()
	f.buffer = p.output[:cap(p.output)]
	if f.timer == nil {
		f.timer = time.AfterFunc(flushPeriod, p.flushLate)
	} else if !f.running {
		f.timer.Reset(flushPeriod)
	}
	f.running = true
}

// flushLate is the timer's function. A write that fails stops the program, whose
// last Flush then reports the error.
func (p *Process) flushLate() {
	f := &p.flusher
	f.Lock()
	defer f.Unlock()
	if !f.running {
		return
	}
	defer func() {
		if cause := recover(); cause != nil {
			f.err = fmt.Errorf("internal error: %v", cause)
		}
		if f.err != nil {
			p.post(stopRequest)
		}
	}()
	if length := int(p.post(lengthRequest)); length > f.written {
		text := f.buffer[f.written:length]
		f.written = length
		p.write(text)
	}
	f.timer.Reset(flushPeriod)
}

// stop stops the timer, and returns how much of the buffer it has written.
func (f *flusher) stop() (written int) {
	if f.running {
		f.timer.Stop()
	}
	written, f.written, f.running = f.written, 0, false
	return written
}
