package rt

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
	"unicode/utf8"
)

const badEncoding = "p:2:2: the input's encoding is neither UTF-8 nor UTF-16 with a byte-order mark"

func inUTF16(text string, order binary.AppendByteOrder) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

func readLines(t *testing.T, stdin io.Reader) (lines []string, err error) {
	_, err = call(t.Context(), stdin, func(p *Process) {
		for line, ok := p.ReadLine(4); ok; line, ok = p.ReadLine(4) {
			lines = append(lines, line)
		}
	})
	return lines, err
}

func TestReadLine(t *testing.T) {
	long := strings.Repeat("é", inputBuffer*2)
	edge := strings.Repeat("a", inputBuffer-1)
	for _, c := range []struct {
		name, input string
		want        []string
		err         string
	}{
		{"empty", "", nil, ""},
		{"empty lines", "\n\n", []string{"", ""}, ""},
		{"no last line end", "a\nb", []string{"a", "b"}, ""},
		{"CRLF", "a\r\n\r\nb\r\n", []string{"a", "", "b"}, ""},
		{"CR", "a\r\rb\r", []string{"a", "", "b"}, ""},
		{"CR, but for the last line", long + "\rb", []string{long, "b"}, ""},
		{"a lone CR among other line ends is text", "a\rb\nc\rd", []string{"a\rb", "c\rd"}, ""},
		{"CRLF across two buffers", edge + "\r\nb", []string{edge, "b"}, ""},
		{"long line", long + "\r\nb", []string{long, "b"}, ""},
		{"mark", "\ufeffa\n\ufeffb", []string{"a", "\ufeffb"}, ""},
		{"only a mark", "\ufeff", nil, ""},
		{"starts like a mark", "\ufefe", []string{"\ufefe"}, ""},
		{"UTF-16 LE", inUTF16("é😀\r\n\u0a0a", binary.LittleEndian), []string{"é😀", "\u0a0a"}, ""},
		{"UTF-16 BE", inUTF16("é😀\r\n\ufffd", binary.BigEndian), []string{"é😀", "\ufffd"}, ""},
		{"code page", "a\ncaf\xe9\n", []string{"a"}, badEncoding},
		{"half a unit", inUTF16("a\n", binary.LittleEndian) + "b", []string{"a"}, badEncoding},
		{"half a pair", inUTF16("", binary.BigEndian) + "\xd8\x00\x00a", nil, badEncoding},
	} {
		for _, stdin := range []io.Reader{strings.NewReader(c.input), iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(c.input)))} {
			if got, err := readLines(t, stdin); !slices.Equal(got, c.want) || message(err) != c.err {
				t.Errorf("%s: got %.40q and %v", c.name, got, err)
			}
		}
	}
}

func TestReadTextAndBytes(t *testing.T) {
	input := "\ufeffa\r\nb\r\n" + strings.Repeat("c", 3*inputBuffer)
	text, err := call(t.Context(), strings.NewReader(input), func(p *Process) { p.ReadLine(0); p.Print(p.ReadText(0)) })
	if want := "b\n" + strings.Repeat("c", 3*inputBuffer); text != want || err != nil {
		t.Errorf("ReadText gave %.20q and %v", text, err)
	}
	input += "\xff"
	raw, err := call(t.Context(), iotest.DataErrReader(strings.NewReader(input)), func(p *Process) { p.Print(string(p.ReadBytes(0))) })
	if raw != input || err != nil {
		t.Errorf("ReadBytes gave %.20q and %v", raw, err)
	}
	if none, err := call(t.Context(), nil, func(p *Process) { p.Print(p.ReadText(0) + string(p.ReadBytes(0))) }); none != "" || err != nil {
		t.Errorf("a nil reader gave %q and %v", none, err)
	}
}

// Borrowed lines share a buffer, which must not be one that holds a kept line.
func TestKeptLinesOutliveBorrowedOnes(t *testing.T) {
	var input strings.Builder
	for i := range inputBuffer {
		fmt.Fprintln(&input, i)
	}
	kept := map[int]string{}
	_, err := call(t.Context(), strings.NewReader(input.String()), func(p *Process) {
		for i := range inputBuffer {
			if i%25_000 == 7 {
				kept[i], _ = p.ReadLine(0)
			} else if line, _ := p.BorrowLine(0); line != fmt.Sprint(i) {
				t.Errorf("line %d is %q", i, line)
			}
		}
	})
	for i, line := range kept {
		if line != fmt.Sprint(i) || err != nil {
			t.Errorf("line %d has become %q (error: %v)", i, line, err)
		}
	}
}

// Most buffers here hold only plain lines, and a few hold one that is not.
func TestLineIsPlain(t *testing.T) {
	filler := strings.Repeat("plain\n", inputBuffer/2)
	_, err := call(t.Context(), strings.NewReader(filler+"é\n"+filler+"a\x00\n"+filler), func(p *Process) {
		for line, ok := p.BorrowLine(0); ok; line, ok = p.BorrowLine(0) {
			if p.LineIsPlain(line) != (line == "plain") {
				t.Errorf("%q is misjudged", line)
			}
		}
	})
	if err != nil {
		t.Error(err)
	}
}

func TestReadTextOfFile(t *testing.T) {
	text, name := strings.Repeat("a line\r\n", inputBuffer), filepath.Join(t.TempDir(), "input")
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	var before, after runtime.MemStats
	got, err := call(t.Context(), file, func(p *Process) {
		runtime.ReadMemStats(&before)
		all := p.ReadText(0)
		runtime.ReadMemStats(&after)
		p.Print(all)
	})
	if used := after.TotalAlloc - before.TotalAlloc; got != strings.ReplaceAll(text, "\r", "") || err != nil || used > uint64(len(text))*3/2 {
		t.Errorf("got %.20q and %v, with %d bytes allocated for %d", got, err, used, len(text))
	}
}

func TestReaderError(t *testing.T) {
	cut := fmt.Errorf("connection cut: %w", io.EOF)
	once := func() io.Reader {
		failed := false
		return readerFunc(func(b []byte) (int, error) {
			if failed {
				return 0, io.EOF
			}
			failed = true
			return copy(b, "a\nb"), cut
		})
	}
	if got, err := readLines(t, once()); !slices.Equal(got, []string{"a"}) || !errors.Is(err, cut) {
		t.Errorf("ReadLine gave %q and %v", got, err)
	}
	if _, err := call(t.Context(), once(), func(p *Process) { p.ReadBytes(0) }); !errors.Is(err, cut) {
		t.Errorf("ReadBytes gave %v", err)
	}
}

// A terminal has one line ready at a time, and can be read again after its end.
func TestInteractiveInput(t *testing.T) {
	var transcript strings.Builder
	answers := []string{"\n", "", "2\n"}
	terminal := readerFunc(func(b []byte) (int, error) {
		if len(answers) == 0 {
			transcript.WriteString("^D")
			return 0, io.EOF
		}
		answer := answers[0]
		answers = answers[1:]
		transcript.WriteString(answer)
		return copy(b, answer), nil
	})
	err := Call(t.Context(), terminal, &transcript, program(func(p *Process) {
		for range 4 {
			p.Print("? ")
			p.ReadLine(0)
		}
	}))
	if want := "? \n? 2\n? ^D? "; transcript.String() != want || err != nil {
		t.Errorf("got %q and %v, want %q", &transcript, err, want)
	}
}

// FuzzInput holds the reader, fed in pieces, against decoding all at once.
func FuzzInput(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\ufeff\r\r\n", "\xff", "\xff\xfe\x00\xd8", inUTF16("😀\r\n", binary.BigEndian), inUTF16("a\n", binary.LittleEndian)} {
		f.Add([]byte(seed), uint8(1))
	}
	f.Fuzz(func(t *testing.T, input []byte, piece uint8) {
		whole := bytes.NewReader(input)
		pieces := readerFunc(func(b []byte) (int, error) { return whole.Read(b[:min(len(b), int(piece)+1)]) })
		got, err := call(t.Context(), pieces, func(p *Process) { p.Print(p.ReadText(4)) })
		want, valid := decodeAll(input)
		if valid && (got != want || err != nil) || !valid && message(err) != badEncoding {
			t.Errorf("got %q and %v, want %q (valid: %v)", got, err, want, valid)
		}
	})
}

func decodeAll(input []byte) (text string, valid bool) {
	text, valid = strings.TrimPrefix(string(input), "\ufeff"), utf8.Valid(input)
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(input) >= 2 && order.Uint16(input) == 0xfeff {
			units := make([]uint16, len(input)/2-1)
			for i := range units {
				units[i] = order.Uint16(input[2*i+2:])
			}
			runes := utf16.Decode(units)
			text, valid = string(runes), len(input)%2 == 0 && slices.Equal(utf16.Encode(runes), units)
		}
	}
	if !strings.Contains(text, "\n") {
		return strings.ReplaceAll(text, "\r", "\n"), valid
	}
	return strings.ReplaceAll(text, "\r\n", "\n"), valid
}
