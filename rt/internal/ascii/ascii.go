// Package ascii tells text in which each byte is a character, and which so needs no decoding.
package ascii

import (
	"encoding/binary"
	"strings"
)

// HighBits has, for each byte of a word, the bit that no ASCII character has.
const HighBits = 0x8080808080808080

// Valid reports whether text is all ASCII.
func Valid(text string) bool {
	var all uint64
	for ; len(text) >= 32 && all&HighBits == 0; text = text[32:] {
		all |= word(text) | word(text[8:]) | word(text[16:]) | word(text[24:])
	}
	for ; len(text) >= 8 && all&HighBits == 0; text = text[8:] {
		all |= word(text)
	}
	for i := range min(len(text), 8) {
		all |= uint64(text[i])
	}
	return all&HighBits == 0
}

// Plain reports whether text is all ASCII, and has no 0.
func Plain(text string) bool { return Valid(text) && strings.IndexByte(text, 0) < 0 }

func word(text string) uint64 { return binary.LittleEndian.Uint64([]byte(text[:8])) }
