package ly

import (
	"encoding/binary"
	"math"
	"slices"
	"unicode/utf8"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A pile whose values are all from 0 to 255 may be packed: each of its words then holds eight
// of them. It has no spare words and counts as all tagged, so every fast path fails on it,
// and the slow paths work on the bytes.
//
// Words are quicker while they fit the cache, and bytes are smaller. So the length decides:
//
//   - A pile that runs out of room at twice longPile values is packed, if they all fit.
//   - A line of ASCII that is read onto an empty stack is packed, as it is often only printed or drained.
//   - A long pile stays packed until it is given a value that does not fit.
//   - A short one is unpacked by a push, and by any other access if it has the memory already.
//     A line lets its first few pushes and pops pass.
//
// Each change of storage is paid for by the pushes since the last one.

const (
	// packed, plus the number of values, is pile.tagged in a packed pile.
	packed = math.MaxInt/2 + 1
	// longPile is the least length at which a pile stays packed.
	longPile = 1 << 15
	// leastPatience is how many pushes and pops the shortest line stays packed for.
	leastPatience = 4
)

func (v Value) isByte() bool { return v.ref == nil && uint64(v.word) <= math.MaxUint8 }

func (l *pile) isPacked() bool { return l.tagged >= packed }

// isPlain reports whether l is known to be packed ASCII with no 0, as a line is when it has been read.
// Whatever may store another byte gives the pile an extra, if it has none.
func (l *pile) isPlain() bool { return l.isPacked() && l.extra == nil }

// bytes returns the values of a packed pile.
func (l *pile) bytes() []byte { return bytesOf(l.words, l.tagged-packed) }

// bytesOf returns the first n bytes of the memory of words.
func bytesOf(words []int64, n int) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), n)
}

// setPacked makes the first n bytes of a pile's memory its values. An empty pile is never packed.
func (l *pile) setPacked(n int) {
	if n == 0 {
		l.words, l.tagged = l.words[:0], 0
	} else {
		l.words, l.tagged = l.words[:cap(l.words)], packed+n
	}
}

// packLine makes a line of ASCII with no 0 the content of an empty stack.
// A stack that is used for line after line gets the memory to unpack them in.
func (s *Stack) packLine(p *rt.Process, line string, at rt.Pos) {
	n := len(line)
	switch {
	case s.neverGrown():
		s.words = p.Words((n+7)/8, at)
	case n < longPile && n+spare > cap(s.words):
		s.words = p.Words(max(n+spare, 2*cap(s.words)), at)
	case n > 8*cap(s.words):
		s.words = p.Words(n/8+spare, at)
	}
	s.extra, s.first[0] = nil, int64(leastPatience+n/16)
	s.setPacked(n)
	copy(s.bytes(), line)
}

// staysPacked reports whether s is packed, and one more push or pop should leave it so. For a short line, that holds
// until those have cost about what unpacking it would. They are counted in first, which a line leaves unused.
func (s *Stack) staysPacked() bool {
	n := s.tagged - packed
	if n <= 1 || n > longPile || !s.isPlain() {
		return n > longPile
	}
	s.first[0]--
	return s.first[0] >= 0
}

// takesByte reports whether a packed pile can store v as it is; see isPlain.
func (l *pile) takesByte(v Value) bool {
	return v.isByte() && (l.extra != nil || 0 < v.word && v.word < utf8.RuneSelf)
}

// wantsBytes reports whether n more values are better kept packed, if all fit.
func (l *pile) wantsBytes(n int) bool {
	if l.isPacked() {
		return l.size()+n >= longPile
	}
	return n > cap(l.words)-len(l.words) && len(l.words)+n >= 2*longPile
}

// fitsBytes reports whether every value is from 0 to 255.
func (l *pile) fitsBytes() bool {
	if l.isPacked() {
		return true
	}
	l.trim()
	return l.tagged == 0 && !slices.ContainsFunc(l.words, func(n int64) bool { return !OfSmall(n).isByte() })
}

// growPacked packs a pile that fits bytes, and adds n of them, which it returns for the caller to fill.
func (l *pile) growPacked(p *rt.Process, n int, at rt.Pos) []byte {
	l.needExtra(p, at) // see isPlain
	size := l.size()
	if !l.isPacked() {
		words := l.words
		l.setPacked(size)
		if size > 0 {
			narrow(l.bytes(), words)
		}
	}
	l.words = rt.Grow(p, l.words, (size+n+7)/8-len(l.words), at)
	l.setPacked(size + n)
	return l.bytes()[size:]
}

// unpack gives each value a word, if the pile is packed.
func (l *pile) unpack(p *rt.Process, at rt.Pos) {
	if !l.isPacked() {
		return
	}
	words, room := l.words, l.size()+spare
	if l.size() >= longPile {
		room = 2 * l.size() // or the next few pushes could pack it again
	}
	if room > cap(words) {
		words = rt.Grow(p, []int64(nil), room, at)
	}
	l.unpackTo(words)
}

// unpackIfFree unpacks a short pile that has the memory for it.
func (l *pile) unpackIfFree() {
	if l.isPacked() && l.size() < longPile && l.size()+spare <= cap(l.words) {
		l.unpackTo(l.words)
	}
}

func (l *pile) unpackTo(words []int64) {
	text := l.bytes()
	l.words, l.tagged = words[:len(text)], 0
	widen(l.words, text)
}

// widen stores each byte of text in a word. It goes backward, so both may start at the same address.
func widen(words []int64, text []byte) {
	const block = 8
	i := len(text)
	for ; i%block != 0; i-- {
		words[i-1] = int64(text[i-1])
	}
	for i -= block; i >= 0; i -= block {
		all, to := int64(binary.LittleEndian.Uint64(text[i:])), (*[block]int64)(words[i:])
		to[0], to[1], to[2], to[3] = all&0xff, all>>8&0xff, all>>16&0xff, all>>24&0xff
		to[4], to[5], to[6], to[7] = all>>32&0xff, all>>40&0xff, all>>48&0xff, all>>56&0xff
	}
}

// narrow stores each word in a byte. Both may start at the same address.
func narrow(text []byte, words []int64) {
	for i, n := range words {
		text[i] = byte(n)
	}
}

// reverseBytes reverses text, a word from each end at a time. The last two words may overlap.
func reverseBytes(text []byte) {
	const word = 8
	for ; len(text) >= word; text = text[word : len(text)-word] {
		last := text[len(text)-word:]
		front, back := binary.BigEndian.Uint64(text), binary.BigEndian.Uint64(last)
		binary.LittleEndian.PutUint64(text, back)
		binary.LittleEndian.PutUint64(last, front)
		if len(text) < 2*word {
			return
		}
	}
	slices.Reverse(text)
}

// asString returns bytes as a string, which must not be kept.
func asString(text []byte) string { return unsafe.String(unsafe.SliceData(text), len(text)) }

// asBytes returns a string as bytes, which must not be changed.
func asBytes(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }
