package rt

import (
	"bytes"
	"io"
	"time"
)

const (
	framePeriod = time.Second / 60
	// clearScreen moves the cursor home and erases the display.
	clearScreen = "\x1b[H\x1b[2J"
)

// EndFrame writes all pending output. On a terminal it then waits for the next
// frame of an animation.
func (p *Process) EndFrame() {
	if !p.terminal {
		p.Flush()
		return
	}
	// Frames keep to a schedule, so the time to draw one does not add to its period.
	now := time.Now()
	p.nextFrame = p.nextFrame.Add(framePeriod)
	if p.nextFrame.Before(now) {
		p.nextFrame = now.Add(framePeriod)
	}
	p.Sleep(p.nextFrame.Sub(now))
}

// ClearOnFormFeed makes each form feed that is printed from now on clear the
// screen, if the output is a terminal.
func (p *Process) ClearOnFormFeed() {
	if p.terminal {
		p.stdout = screen{p.stdout}
	}
}

// A screen is a terminal that a form feed clears.
type screen struct{ terminal io.Writer }

func (s screen) Write(text []byte) (int, error) {
	if _, err := s.terminal.Write(bytes.ReplaceAll(text, []byte("\f"), []byte(clearScreen))); err != nil {
		return 0, err
	}
	return len(text), nil
}
