package rt

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"io/fs"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"github.com/q7go/q7go/rt/internal/ascii"
)

const inputBuffer = 64 << 10

// textInput is the input as text. Lines are checked and converted a buffer at a
// time, and handed out as parts of that buffer.
type textInput struct {
	source  io.Reader // of UTF-8
	lines   string    // whole lines that are ready
	partial []byte    // the start of the line after them, with room to read more
	reused  []byte    // all of the buffer, unless the program may have kept a part
	invalid bool      // the line after them is not UTF-8
	plain   bool      // all the lines are; see [Process.LineIsPlain]
	sawLF   bool
}

// ReadLine returns the next line of input without its line end, and whether
// there was one. Input is UTF-8, or UTF-16 with a byte-order mark; the mark
// and the CR of a CRLF are dropped, and other bytes are an error. In an input
// that has no LF, CR is the line end.
func (p *Process) ReadLine(at Pos) (line string, ok bool) {
	line, ok = p.BorrowLine(at)
	p.input.reused = nil
	return line, ok
}

// BorrowLine is [Process.ReadLine] for a caller that is done with the line before
// it reads again. The memory is then used again, which is far cheaper than new memory.
func (p *Process) BorrowLine(at Pos) (line string, ok bool) {
	in := &p.input
	if in.lines == "" {
		p.readLines(at)
	}
	if end := strings.IndexByte(in.lines, '\n'); end >= 0 {
		line, in.lines = in.lines[:end], in.lines[end+1:]
		return line, true
	}
	line, in.lines = in.lines, ""
	return line, line != ""
}

// LineIsPlain reports whether the line that was read last is ASCII with no NUL.
// That is mostly known without a look at it.
func (p *Process) LineIsPlain(line string) bool { return p.input.plain || ascii.Plain(line) }

// ReadText returns the rest of the input, read as by [Process.ReadLine] but
// with its line ends.
func (p *Process) ReadText(at Pos) string {
	in := &p.input
	ready := in.lines
	if !in.invalid {
		in.accept(p.readAll(p.textSource(), in.partial, at))
	}
	in.check(at)
	if ready != "" {
		p.Reserve(len(ready)+len(in.lines), at)
	}
	ready, in.lines, in.partial, in.reused = ready+in.lines, "", nil, nil
	return ready
}

// ReadBytes returns all of the input, unchanged. A program uses either this or
// the functions that read text.
func (p *Process) ReadBytes(at Pos) []byte { return p.readAll(&rawInput{p: p}, nil, at) }

// readAll returns start with the rest of source. A file is read into one buffer
// of its size; a stream is read in blocks, which are joined once.
func (p *Process) readAll(source io.Reader, start []byte, at Pos) []byte {
	var blocks [][]byte
	size, total := max(p.inputSize()+1, inputBuffer), 0
	for ; ; size = inputBuffer {
		p.ReserveEach(size+int64(len(start)), 1, at)
		block := make([]byte, int(size)+len(start))
		filled := copy(block, start)
		n, err := io.ReadFull(source, block[filled:])
		blocks, total, start = append(blocks, block[:filled+n]), total+filled+n, nil
		if err != nil {
			break
		}
	}
	if len(blocks) == 1 {
		return blocks[0]
	}
	p.Reserve(total, at)
	return bytes.Join(blocks, nil)
}

// inputSize returns the size of standard input if that is a regular file, and otherwise 0.
func (p *Process) inputSize() int64 {
	if file, ok := p.stdin.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

func (p *Process) textSource() io.Reader {
	if p.input.source == nil {
		p.input.source = decode(bufio.NewReader(&rawInput{p: p}))
	}
	return p.input.source
}

// readLines makes at least one line ready, unless the input has ended.
func (p *Process) readLines(at Pos) {
	in := &p.input
	in.check(at)
	buffer, end := in.partial, 0
	if in.reused != nil {
		buffer = append(in.reused[:0], buffer...)
	}
	for end == 0 {
		if len(buffer) == cap(buffer) {
			buffer = Grow(p, buffer, inputBuffer, at)
			in.reused = buffer
		}
		room := buffer[len(buffer):cap(buffer)]
		n, err := p.textSource().Read(room)
		if err != nil {
			end = len(buffer)
			break
		}
		if last := bytes.LastIndexByte(room[:n], '\n'); last >= 0 {
			end = len(buffer) + last + 1
		}
		buffer = buffer[:len(buffer)+n]
	}
	in.partial = buffer[end:]
	in.accept(buffer[:end])
	if in.lines == "" {
		in.check(at)
	}
}

// accept makes whole lines ready, up to the first that is not UTF-8. It takes over text.
func (in *textInput) accept(text []byte) {
	in.sawLF = in.sawLF || bytes.IndexByte(text, '\n') >= 0
	if first := bytes.IndexByte(text, '\r'); first >= 0 {
		converted := text[:first]
		for i, b := range text[first:] {
			switch next := first + i + 1; {
			case b == '\r' && !in.sawLF:
				converted = append(converted, '\n')
			case b != '\r' || next == len(text) || text[next] != '\n':
				converted = append(converted, b)
			}
		}
		text = converted
	}
	in.lines = unsafe.String(unsafe.SliceData(text), len(text))
	in.plain = ascii.Plain(in.lines)
	in.invalid = !in.plain && !utf8.Valid(text)
	if in.invalid {
		valid := 0
		for {
			line, _, _ := bytes.Cut(text[valid:], []byte("\n"))
			if !utf8.Valid(line) {
				break
			}
			valid += len(line) + 1
		}
		in.lines = in.lines[:valid]
	}
}

func (in *textInput) check(at Pos) {
	if in.invalid {
		Fail(at, "the input's encoding is neither UTF-8 nor UTF-16 with a byte-order mark")
	}
}

// rawInput reads standard input for a process, parked, so that a prompt shows
// first. It ends the program on any error but the end of the input.
type rawInput struct {
	p   *Process
	err error // due once the bytes that came with it are used up
}

func (in *rawInput) Read(buffer []byte) (n int, err error) {
	for n == 0 && in.err == nil && in.p.stdin != nil {
		in.p.Park(func() {
			in.p.gate.pass(in.p.stdin, func() { n, in.err = in.p.stdin.Read(buffer) })
		})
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
func decode(in *bufio.Reader) io.Reader {
	switch {
	case skip(in, "\xef\xbb\xbf"):
	case skip(in, "\xff\xfe"):
		return &utf16Input{in: in, order: binary.LittleEndian}
	case skip(in, "\xfe\xff"):
		return &utf16Input{in: in, order: binary.BigEndian}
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
	r = utf16.DecodeRune(r, u.unit())
	if r != utf8.RuneError {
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
