package rt

import (
	"io"
	"os"
	"strconv"
	"unicode/utf8"
)

const outputBuffer = 64 << 10

// Print writes text to the program's output.
func (p *Process) Print(text string) {
	for len(text) > outputBuffer {
		p.Print(text[:outputBuffer])
		p.Poll()
		text = text[outputBuffer:]
	}
	p.output = append(p.output, text...)
	p.flushIfFull()
}

// PrintByte writes one byte to the program's output.
func (p *Process) PrintByte(b byte) { p.printByte(b, (*Process).flushOrSchedule) }

// printByte takes its slow path as a parameter, which keeps it within the inliner's budget.
func (p *Process) printByte(b byte, flush func(*Process)) {
	p.output = append(p.output, b)
	if len(p.output) >= p.flushAt {
		flush(p)
	}
}

// PrintASCII prints the character with that code if it is ASCII and the buffer
// has room, and reports whether it did. It is the fast path of callers that Go inlines.
func (p *Process) PrintASCII(code int64) bool {
	if uint64(code) >= utf8.RuneSelf || len(p.output)+1 >= p.flushAt {
		return false
	}
	p.output = append(p.output, byte(code))
	return true
}

// PrintRune writes a code point to the program's output, as UTF-8.
func (p *Process) PrintRune(r rune) {
	p.output = utf8.AppendRune(p.output, r)
	p.flushIfFull()
}

// PrintInt writes an integer to the program's output, in decimal.
func (p *Process) PrintInt(n int64) {
	p.output = strconv.AppendInt(p.output, n, 10)
	p.flushIfFull()
}

func (p *Process) flushIfFull() {
	if len(p.output) >= p.flushAt {
		p.flushOrSchedule()
	}
}

// flushOrSchedule is reached when the buffer is full or has moved, and by the
// first print after a flush.
func (p *Process) flushOrSchedule() {
	if p.terminal || len(p.output) >= outputBuffer {
		p.Flush()
		return
	}
	p.flushAt = min(cap(p.output)+1, outputBuffer)
	p.watchOutput()
}

// Flush writes all pending output. If that fails, it ends the program.
func (p *Process) Flush() {
	if len(p.output) == 0 {
		return
	}
	f := &p.flusher
	f.Lock()
	defer f.Unlock()
	pending := p.output
	p.output, p.flushAt = p.output[:0], 0
	p.post(0)
	p.write(pending[f.stop():])
	if f.err != nil {
		panic(broken{f.err})
	}
}

// write writes to stdout, unless that has failed. The flusher must be locked.
func (p *Process) write(text []byte) {
	f := &p.flusher
	repeated := min(f.furthest-f.offset, int64(len(text)))
	f.offset += int64(len(text))
	f.furthest, text = max(f.furthest, f.offset), text[repeated:]
	if len(text) == 0 || f.err != nil {
		return
	}
	p.gate.pass(p.stdout, func() {
		var n int
		n, f.err = p.stdout.Write(text)
		if f.err == nil && n < len(text) {
			f.err = io.ErrShortWrite
		}
	})
}

// Rewind prepares for a program that starts over, and so prints again what it
// has printed. That much of its output is dropped.
func (p *Process) Rewind() {
	p.Flush()
	p.flusher.Lock()
	defer p.flusher.Unlock()
	p.flusher.offset = 0
}

// Debug writes a line of debugging output, after all pending output. A failure
// to write it is ignored.
func (p *Process) Debug(line string) {
	w, chosen := p.ctx.Value(setting{debugSetting}).(io.Writer)
	if !chosen {
		w = os.Stderr
	}
	p.Park(func() {
		p.gate.pass(w, func() { _, _ = io.WriteString(w, line+"\n") })
	})
}
