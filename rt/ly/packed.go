package ly

import (
	"encoding/binary"
	"math"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A program that keeps its input puts each line on a new stack. Such a stack is
// packed: each of its words holds eight characters, and first holds their number.
// It has no spare room and counts as all tagged, so every fast path fails on it.
// The slow paths either work on the bytes or unpack them.

const (
	// packed is the value of pile.tagged in a packed stack.
	packed = math.MaxInt
	// maxPacked is the length of the longest packed stack that is popped or reversed without unpacking it.
	maxPacked = 256
	// highBits has the bit of each byte that no ASCII character has.
	highBits = 0x8080808080808080
)

// pack makes text the content of an empty stack that has never grown, if it is ASCII.
func (s *Stack) pack(p *rt.Process, text string, at rt.Pos) bool {
	if cap(s.words) != len(s.first) || len(s.words) > 0 || s.extra != nil || text == "" || !isASCII(text) {
		return false
	}
	s.words, s.tagged, s.first[0] = p.Words((len(text)+7)/8, at), packed, int64(len(text))
	copy(s.bytes(), text)
	return true
}

// bytes returns the values of a packed stack, of which there is at least one, and otherwise nil.
func (s *Stack) bytes() []byte {
	if s.tagged != packed {
		return nil
	}
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s.words))), s.first[0])
}

// unpack gives each value of a packed stack a word.
func (s *Stack) unpack(p *rt.Process, at rt.Pos) {
	if text := s.bytes(); text != nil {
		s.pile = pile{}
		s.PushText(p, asString(text), at)
	}
}

// asString returns bytes as a string, which must not be kept.
func asString(text []byte) string { return unsafe.String(unsafe.SliceData(text), len(text)) }

func isASCII(text string) bool {
	var all uint64
	for ; len(text) >= 8; text = text[8:] {
		all |= binary.LittleEndian.Uint64([]byte(text[:8]))
	}
	for _, b := range []byte(text) {
		all |= uint64(b)
	}
	return all&highBits == 0
}
