package transpile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/q7go/q7go/internal/textfile"
	"github.com/q7go/q7go/rt"
)

// MaxSourceSize is the size in bytes of the largest file that [Read] accepts.
const MaxSourceSize = textfile.MaxSourceSize

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// decode sets the source's text from the bytes of its file.
func (s *Source) decode(file []byte) (err error) {
	if len(file) > MaxSourceSize {
		return rt.Fault{Message: fmt.Sprintf("the program is larger than the limit of %d MiB", MaxSourceSize>>20)}
	}
	text, flaw := textfile.ToUTF8(file)
	if first, rest := cutLine(text); bytes.HasPrefix(first, []byte("#!/")) && bytes.Contains(first, []byte("q7go")) {
		text, s.skipped = rest, 1
	}
	if s.language.Unpack != nil && flaw == "" {
		s.text, s.size, err = s.language.Unpack(text)
		if err != nil || s.size > 0 {
			s.packed = string(text)
			return err
		}
		if s.isIndentedAndPacked(text) {
			return rt.Fault{
				Message: "the program is packed, but blanks stand before it, as in the source of a post; remove them",
			}
		}
	}
	if n := validPrefix(text); n < len(text) {
		text, flaw = text[:n], fmt.Sprintf("the byte 0x%02X is not UTF-8: "+
			"the file's encoding may be a legacy code page; save it as UTF-8", text[n])
	}
	s.text = lineEnds.Replace(string(text))
	s.size = len(s.text)
	if flaw != "" {
		return rt.Fault{At: rt.Pos(len(s.text)), Message: flaw}
	}
	return nil
}

// isIndentedAndPacked reports whether text is one line that would be packed without the blanks before it.
func (s *Source) isIndentedAndPacked(text []byte) bool {
	line := bytes.TrimRight(bytes.TrimLeft(text, " \t\r\n"), "\r\n")
	_, size, err := s.language.Unpack(line)
	return err == nil && size > 0 && utf8.Valid(line) && !bytes.ContainsAny(line, "\r\n")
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
