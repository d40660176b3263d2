package ly

import (
	"math"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A line that is kept on a new stack, or only drained, need not be widened. Its stack is
// packed: each of its words holds eight characters, none of them 0, and first holds their number.
// It has no spare room and counts as all tagged, so every fast path fails on it.
// The slow paths either work on the bytes or unpack them.

const (
	// packed is the value of pile.tagged in a packed stack.
	packed = math.MaxInt
	// maxPacked is the length of the longest packed stack that is popped, or reversed twice, without unpacking it.
	maxPacked = 256
)

// pack makes a plain line, which is not empty, the content of an empty stack.
func (s *Stack) pack(p *rt.Process, text string, at rt.Pos) {
	if n := (len(text) + 7) / 8; s.neverGrown() {
		s.words = p.Words(n, at)
	} else if n > cap(s.words) {
		s.words = p.Words(max(n, 2*cap(s.words)), at) // for later lines too
	}
	s.words, s.tagged, s.extra, s.first[0] = s.words[:cap(s.words)], packed, nil, int64(len(text))
	copy(s.bytes(), text)
}

// clearPacked empties a packed stack, which keeps its memory.
func (s *Stack) clearPacked() { s.words, s.tagged, s.extra = s.words[:0], 0, nil }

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
