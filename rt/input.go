package rt

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"
)

const inputBuffer = 16 << 10

// ReadLine returns the next line of input without its line end, and whether
// there was one. Input is UTF-8, or UTF-16 with a byte-order mark; the mark
// and the CR of a CRLF are dropped, and other bytes are an error. In an input
// that has no LF, CR is the line end.
func (p *Process) ReadLine(at Pos) (line string, ok bool) {
	text := p.appendLine(p.line[:0], at)
	if len(text) <= inputBuffer {
		p.line = text
	}
	p.Reserve(len(text), at)
	return strings.TrimSuffix(string(text), "\n"), len(text) > 0
}

// ReadText returns the rest of the input, read as by [Process.ReadLine] but
// with its line ends.
func (p *Process) ReadText(at Pos) string {
	var text []byte
	for known := -1; known < len(text); {
		known, text = len(text), p.appendLine(text, at)
	}
	return unsafe.String(unsafe.SliceData(text), len(text))
}

// ReadBytes returns all of the input, unchanged. A program uses either this or
// the functions that read text.
func (p *Process) ReadBytes(at Pos) []byte {
	var all []byte
	for in := (&rawInput{p: p}); ; {
		all = Grow(p, all, inputBuffer, at)
		n, err := in.Read(all[len(all):cap(all)])
		if err != nil {
			return all
		}
		all = all[:len(all)+n]
	}
}

// appendLine appends the next line with its LF, or nothing at the end of the input.
func (p *Process) appendLine(text []byte, at Pos) []byte {
	first := p.input == nil
	if first {
		p.input = decode(bufio.NewReaderSize(&rawInput{p: p}, inputBuffer))
	}
	start := len(text)
	for more := true; more; {
		part, err := p.input.ReadSlice('\n')
		text, more = append(Grow(p, text, len(part), at), part...), errors.Is(err, bufio.ErrBufferFull)
	}
	if all := text[start:]; first && !bytes.HasSuffix(all, []byte("\n")) && bytes.IndexByte(all, '\r') >= 0 {
		p.Reserve(len(all), at)
		p.input = bufio.NewReader(strings.NewReader(strings.ReplaceAll(string(all), "\r", "\n")))
		return p.appendLine(text[:start], at)
	}
	if n := len(text) - len("\r\n"); n >= start && string(text[n:]) == "\r\n" {
		text = append(text[:n], '\n')
	}
	if !utf8.Valid(text[start:]) {
		Fail(at, "the input's encoding is neither UTF-8 nor UTF-16 with a byte-order mark")
	}
	return text
}

// rawInput reads standard input for a process, parked, so that a prompt shows
// first. It ends the program on any error but the end of the input.
type rawInput struct {
	p   *Process
	err error // due once the bytes that came with it are used up
}

func (in *rawInput) Read(buffer []byte) (n int, err error) {
	for n == 0 && in.err == nil && in.p.stdin != nil {
		in.p.Park(func() { n, in.err = in.p.stdin.Read(buffer) })
	}
	switch {
	case n > 0:
		return n, nil
	case in.err == nil || in.err == io.EOF: //nolint:errorlint // an error that wraps EOF is a failure
		return 0, io.EOF
	}
	panic(broken{in.err})
}

// decode drops a byte-order mark, and converts the UTF-16 that one announces.
func decode(in *bufio.Reader) *bufio.Reader {
	switch {
	case skip(in, "\xef\xbb\xbf"):
	case skip(in, "\xff\xfe"):
		return bufio.NewReader(&utf16Input{in: in, order: binary.LittleEndian})
	case skip(in, "\xfe\xff"):
		return bufio.NewReader(&utf16Input{in: in, order: binary.BigEndian})
	}
	return in
}

// skip consumes mark if it comes next. It looks a byte at a time, so that it
// never waits for more than the first line of an interactive input.
func skip(in *bufio.Reader, mark string) bool {
	for n := 1; n <= len(mark); n++ {
		if next, _ := in.Peek(n); string(next) != mark[:n] {
			return false
		}
	}
	_, err := in.Discard(len(mark))
	return err == nil
}

// utf16Input converts UTF-16 to UTF-8, a code point at a time. What is not
// UTF-16 becomes a byte that is not UTF-8.
type utf16Input struct {
	in      *bufio.Reader
	order   binary.ByteOrder
	pending string // converted, but not yet read
}

func (u *utf16Input) Read(buffer []byte) (int, error) {
	if u.pending == "" {
		if _, err := u.in.Peek(1); err != nil {
			return 0, err
		}
		u.pending = u.next()
	}
	n := copy(buffer, u.pending)
	u.pending = u.pending[n:]
	return n, nil
}

func (u *utf16Input) next() string {
	r := u.unit()
	if r >= 0 && !utf16.IsSurrogate(r) {
		return string(r)
	}
	if r = utf16.DecodeRune(r, u.unit()); r != utf8.RuneError {
		return string(r)
	}
	return "\xff"
}

// unit returns the next 16 bits, or -1 if the input ends first.
func (u *utf16Input) unit() rune {
	var pair [2]byte
	if _, err := io.ReadFull(u.in, pair[:]); err != nil {
		return -1
	}
	return rune(u.order.Uint16(pair[:]))
}
