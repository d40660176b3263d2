package rt

import (
	"fmt"
	"sync"
	"time"
)

const (
	flushDelay = 50 * time.Millisecond
	// vacant fills the unused part of the output buffer. UTF-8 has no such byte;
	// if a program prints one, what follows waits for the next Flush.
	vacant = 0xff
)

// A flusher writes, on a timer, the output of a program that is busy elsewhere.
//
// The program cannot help: a lock in each print, or a call in Poll that returns,
// slows tight loops by up to a third. So prints append to the buffer unlocked, and
// the flusher takes the bytes up to the first vacant one. Those reads race with
// the prints, by design. While the flusher is unlocked a byte changes once at
// most, from vacant to its value, and Go's memory model has a racing read of a
// byte see one or the other. So the flusher may be late, but is never wrong.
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
	if len(f.buffer) != cap(p.output) {
		f.buffer = p.output[:cap(p.output)]
		vacate(f.buffer[len(p.output):])
	}
	if f.timer == nil {
		f.timer = time.AfterFunc(flushDelay, p.flushLate)
	} else if !f.running {
		f.timer.Reset(flushDelay)
	}
	f.running = true
}

// flushLate is the timer's function.
func (p *Process) flushLate() {
	f := &p.flusher
	f.Lock()
	defer f.Unlock()
	defer func() {
		if cause := recover(); cause != nil {
			f.err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	if f.running {
		text := filled(f.buffer[f.written:])
		f.written += len(text)
		p.write(text)
		f.timer.Reset(flushDelay)
	}
}

// stop stops the timer, and returns how much of the buffer it has written.
func (f *flusher) stop() (written int) {
	if f.running {
		f.timer.Stop()
	}
	written, f.written, f.running = f.written, 0, false
	return written
}

// filled returns a copy of the bytes before the first vacant one.
//
//go:norace
func filled(buffer []byte) (text []byte) {
	for _, b := range buffer {
		if b == vacant {
			break
		}
		text = append(text, b)
	}
	return text
}

func vacate(buffer []byte) {
	if len(buffer) > 0 {
		buffer[0] = vacant
	}
	for done := 1; done < len(buffer); done *= 2 {
		copy(buffer[done:], buffer[:done])
	}
}
