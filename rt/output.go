package rt

import (
	"io"
	"os"
	"strconv"
	"time"
	"unicode/utf8"
)

// Output is written once this much has gathered, or at the first poll after it has waited this long.
const (
	outputBuffer = 64 << 10
	flushDelay   = 50 * time.Millisecond
)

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
func (p *Process) PrintByte(b byte) {
	p.output = append(p.output, b)
	p.flushIfFull()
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

// flushOrSchedule is reached when the buffer is full, and by the first print
// while no flush is scheduled. So other prints never look at a clock.
func (p *Process) flushOrSchedule() {
	if p.terminal || len(p.output) >= outputBuffer {
		p.Flush()
		return
	}
	p.flushAt = outputBuffer
	p.flushTimer = time.AfterFunc(flushDelay, func() {
		p.outputDue.Store(true)
		p.interrupt()
	})
}

// Flush writes all pending output. If that fails, it ends the program.
func (p *Process) Flush() {
	pending := p.output
	p.output = p.output[:0]
	if len(pending) == 0 || p.detached.Load() {
		return
	}
	n, err := p.stdout.Write(pending)
	if err == nil && n < len(pending) {
		err = io.ErrShortWrite
	}
	if err != nil {
		panic(broken{err})
	}
}

// Debug writes a line of debugging output, after all pending output. A failure
// to write it is ignored.
func (p *Process) Debug(line string) {
	w, chosen := p.ctx.Value(setting{debugSetting}).(io.Writer)
	if !chosen {
		w = os.Stderr
	}
	p.Park(func() { _, _ = io.WriteString(w, line+"\n") })
}
