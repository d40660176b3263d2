package transpile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
)

// MaxSourceSize is the size in bytes of the largest file that [Read] accepts.
const MaxSourceSize = 16 << 20

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// decode sets the source's text from the bytes of its file.
func (s *Source) decode(file []byte) (err error) {
	if len(file) > MaxSourceSize {
		return rt.Fault{Message: fmt.Sprintf("the program is larger than the limit of %d MiB", MaxSourceSize>>20)}
	}
	text, flaw := toUTF8(file)
	if first, rest := cutLine(text); bytes.HasPrefix(first, []byte("#!/")) && bytes.Contains(first, []byte("q7go")) {
		text, s.skipped = rest, 1
	}
	if s.language.Unpack != nil && flaw == "" {
		if s.text, s.size, err = s.language.Unpack(text); err != nil || s.size > 0 {
			s.packed = string(text)
			return err
		}
	}
	if n := validPrefix(text); n < len(text) {
		text, flaw = text[:n], fmt.Sprintf("the byte 0x%02X is not UTF-8: the file's encoding may be a legacy code page; save it as UTF-8", text[n])
	}
	s.text = lineEnds.Replace(string(text))
	s.size = len(s.text)
	if flaw != "" {
		return rt.Fault{At: rt.Pos(len(s.text)), Message: flaw}
	}
	return nil
}

// toUTF8 drops a byte-order mark, and converts the UTF-16 that one announces.
// If the file has a flaw, text is what comes before it.
func toUTF8(file []byte) (text []byte, flaw string) {
	starts := func(mark string) bool { return bytes.HasPrefix(file, []byte(mark)) }
	switch {
	case starts("\xef\xbb\xbf"):
		return file[3:], ""
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return nil, "the file's encoding is UTF-32; save it as UTF-8"
	case starts("\xff\xfe"):
		return fromUTF16(file[2:], binary.LittleEndian)
	case starts("\xfe\xff"):
		return fromUTF16(file[2:], binary.BigEndian)
	case looksWide(file):
		return nil, "the file's encoding seems to be UTF-16 without a byte-order mark; save it as UTF-8"
	}
	return file, ""
}

// fromUTF16 is strict, where the usual decoders would put U+FFFD into the program.
func fromUTF16(units []byte, order binary.ByteOrder) (text []byte, flaw string) {
	for ; len(units) >= 2; units = units[2:] {
		r := rune(order.Uint16(units))
		if utf16.IsSurrogate(r) {
			if len(units) < 4 {
				break
			}
			if r = utf16.DecodeRune(r, rune(order.Uint16(units[2:]))); r == utf8.RuneError {
				break
			}
			units = units[2:]
		}
		text = utf8.AppendRune(text, r)
	}
	if len(units) > 0 {
		flaw = "the file's encoding is UTF-16, but it has half a character here"
	}
	return text, flaw
}

// looksWide reports whether most pairs of bytes hold one NUL, on the same side.
// Such a file is often valid UTF-8, but would be misread as that.
func looksWide(file []byte) bool {
	pairs, high, low := len(file)/2, 0, 0
	for ; len(file) >= 2; file = file[2:] {
		if file[0] != 0 && file[1] == 0 {
			high++
		} else if file[0] == 0 && file[1] != 0 {
			low++
		}
	}
	return len(file) == 0 && pairs >= 2 && 4*max(high, low) >= 3*pairs
}

// validPrefix returns how much of text is UTF-8.
func validPrefix(text []byte) (n int) {
	for n < len(text) {
		r, size := utf8.DecodeRune(text[n:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		n += size
	}
	return n
}

// cutLine splits text at its first LF, CRLF or CR.
func cutLine(text []byte) (first, rest []byte) {
	end := bytes.IndexAny(text, "\r\n")
	if end < 0 {
		return text, nil
	}
	if bytes.HasPrefix(text[end:], []byte("\r\n")) {
		return text[:end], text[end+2:]
	}
	return text[:end], text[end+1:]
}
