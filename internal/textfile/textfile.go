// Package textfile reads the files that people give to q7go: in the encodings that
// editors write, and only up to a limit, since a device or a pipe may never end.
package textfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxSize is the size in bytes of the largest input or test file that is read whole.
const MaxSize = 256 << 20

// MaxSourceSize is the size in bytes of the largest program.
const MaxSourceSize = 16 << 20

// ReadAll is [io.ReadAll] with the limit [MaxSize]. Its error calls the stream by name.
func ReadAll(r io.Reader, name string) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if len(data) > MaxSize {
		return nil, fmt.Errorf("%s is larger than the limit of %d MiB for what is read whole", name, MaxSize>>20)
	}
	return data, err
}

// ReadFile is [os.ReadFile] with the limit [MaxSize].
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return ReadAll(file, path)
}

// ToUTF8 drops a byte-order mark, and converts the UTF-16 that one announces.
// If the file has a flaw, text is what comes before it.
func ToUTF8(file []byte) (text []byte, flaw string) {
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
			r = utf16.DecodeRune(r, rune(order.Uint16(units[2:])))
			if r == utf8.RuneError {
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
