package service

import (
	"bytes"
	"fmt"
	"sync"
	"time"
	"unicode/utf8"
)

const (
	// mostOutput is how many bytes a run may print, apart from those that it clears away.
	mostOutput = 8 << 20
	// longLine is as far back as a carriage return reaches.
	longLine = 4 << 10
	// After its first prints, which go out at once, a run's output is gathered for a while.
	eagerUpdates = 64
	updateDelay  = 8 * time.Millisecond

	clearSequence = "\x1b[H\x1b[2J" // what the runtime makes of Stax's form feed
)

var errTooMuchOutput = fmt.Errorf("the program was stopped: it has printed more than %d MiB", mostOutput>>20)

// An update changes the output of a case.
type update struct {
	Kind  string `json:"kind"`
	Clear bool   `json:"clear"` // first drop all of it
	Text  string `json:"text"`  // to add for good
	Line  string `json:"line"`  // follows that, in place of the last update's
}

// A screen is a terminal that knows the form feed and the carriage return. It
// sends its changes in batches, so that no flood of prints can flood the page.
type screen struct {
	send func(event any)
	stop func(cause error) // is called when there is too much output

	mutex   sync.Mutex
	cleared bool
	text    []byte // that is final, and not yet sent
	line    []byte // up to the cursor
	under   []byte // the line as it was before its last carriage return
	earlier int    // bytes that earlier cases have left on the page
	size    int    // of this case's final text
	updates int
	changed bool
	timer   *time.Timer
}

func (s *screen) Write(output []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.earlier+s.size > mostOutput {
		s.stop(errTooMuchOutput) // the runtime ignores an error of debugging output
		return 0, errTooMuchOutput
	}
	for _, b := range bytes.ReplaceAll(output, []byte(clearSequence), []byte("\f")) {
		switch {
		case b == '\f':
			s.cleared, s.text, s.line, s.under, s.size = true, s.text[:0], s.line[:0], nil, 0
		case b == '\r':
			s.line, s.under = nil, s.shownLine()
		case b == '\n':
			s.commit(append(s.shownLine(), b))
		case len(s.line) >= longLine && utf8.RuneStart(b):
			s.commit(s.line)
			fallthrough
		default:
			s.line = append(s.line, b)
		}
	}
	s.changed = true
	if s.updates < eagerUpdates {
		s.update()
	} else if s.timer == nil {
		s.timer = time.AfterFunc(updateDelay, s.flush)
	}
	return len(output), nil
}

func (s *screen) commit(line []byte) {
	s.text, s.size = append(s.text, line...), s.size+len(line)
	s.line, s.under = s.line[:0], nil
}

// shownLine returns the line with what it has not yet overwritten.
func (s *screen) shownLine() []byte {
	rest := s.under
	for n := 0; len(rest) > 0 && n < len(s.line); n++ {
		if utf8.RuneStart(s.line[n]) {
			_, size := utf8.DecodeRune(rest)
			rest = rest[size:]
		}
	}
	return append(s.line, rest...)
}

func (s *screen) update() {
	if s.changed {
		s.send(update{"output", s.cleared, string(s.text), string(s.shownLine())})
		s.changed, s.cleared, s.text = false, false, s.text[:0]
		s.updates++
	}
}

// flush sends what is waiting.
func (s *screen) flush() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.timer != nil {
		s.timer.Stop()
		s.timer = nil
	}
	s.update()
}

// endCase leaves the output on the page, and starts on an empty screen.
func (s *screen) endCase() {
	s.flush()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.earlier += s.size + len(s.shownLine())
	s.line, s.under, s.size = nil, nil, 0
}
