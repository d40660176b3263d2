package stax

import (
	"bytes"
	"math/bits"
	"slices"

	"github.com/q7go/q7go/rt/internal/ascii"
)

// These kernels stand in for general functions where all operands are stored as
// bytes, as text and digits are. A table of 256 entries takes the place of a catalog.

// bothBytes returns the elements of two arrays, if both are stored as bytes.
func bothBytes(a, b Array) (x, y []byte, ok bool) {
	x, xIsBytes := a.bytes()
	y, yIsBytes := b.bytes()
	return x, y, xIsBytes && yIsBytes
}

// filterBytes keeps the bytes that are among some others, or those that are not.
func (s Site) filterBytes(text, others []byte, keepOthers bool) Array {
	var among [256]bool
	for _, b := range others {
		among[b] = true
	}
	a, kept := MakeBytes(s, int64(len(text)))
	var count int64
	for _, b := range text {
		kept[count] = b
		count += Bit(among[b] == keepOthers)
	}
	return Shorten(s, a, count)
}

// pairBytes pairs each byte with an equal one of some others, while those last. It
// keeps the bytes that have found one, or those that have not.
func (s Site) pairBytes(text, others []byte, keepPaired bool) Array {
	var left [256]int32
	for _, b := range others {
		left[b]++
	}
	a, kept := MakeBytes(s, int64(len(text)))
	var count int64
	for _, b := range text {
		left[b]--
		kept[count] = b
		count += Bit(left[b] >= 0 == keepPaired)
	}
	return Shorten(s, a, count)
}

// bytesOfFrequency is [Site.ofFrequency] for some bytes.
func (s Site) bytesOfFrequency(text []byte, sign int64) Array {
	var counts [256]int32
	for _, b := range text {
		counts[b]++
	}
	wanted := sign * int64(counts[text[0]])
	for _, b := range text {
		wanted = max(wanted, sign*int64(counts[b]))
	}
	a, kept := MakeBytes(s, int64(min(len(text), len(counts))))
	var count int64
	for _, b := range text {
		if sign*int64(counts[b]) == wanted {
			kept[count], counts[b] = b, 0
			count++
		}
	}
	return Shorten(s, a, count)
}

// translateBytes replaces keys with values. Both are read in steps of a stride.
func (s Site) translateBytes(text, keys, values []byte, stride int) Array {
	var change [256]byte
	for i := 0; i < len(keys); i += stride {
		key := keys[i]
		change[key] = 0
		if i < len(values) {
			change[key] = key ^ values[i]
		}
	}
	a, to := MakeBytes(s, int64(len(text)))
	for i, b := range text {
		to[i] = b ^ change[b]
	}
	return a
}

// indexEachByte gives for each wanted byte its first index in text, or -1.
func (s Site) indexEachByte(text, wanted []byte) Array {
	var after [256]int32
	for i, b := range slices.Backward(text) {
		after[b] = int32(i + 1)
	}
	a, indices := MakeInts(s, int64(len(wanted)))
	for i, b := range wanted {
		indices[i] = int64(after[b] - 1)
	}
	return a
}

// replaceBytes replaces each occurrence of a part that is not empty.
func (s Site) replaceBytes(a Array, text, part, with []byte) Array {
	count := int64(bytes.Count(text, part))
	if count == 0 {
		return a
	}
	size := int64(len(text)) + count*int64(len(with)-len(part))
	s.checkLen(size)
	replaced, to := MakeBytes(s, size)
	for range count {
		i := bytes.Index(text, part)
		to = to[copy(to, text[:i]):]
		to, text = to[copy(to, with):], text[i+len(part):]
	}
	copy(to, text)
	return replaced
}

// binaryBytes gives the binary digits of n.
func (s Site) binaryBytes(n uint64) Array {
	a, to := MakeBytes(s, int64(bits.Len64(n|1)))
	for i := range slices.Backward(to) {
		to[i], n = byte(n&1), n>>1
	}
	return a
}

// decimalBytes gives the decimal digits of n, with zero for 0 and the bytes after it for the others.
func (s Site) decimalBytes(n uint64, zero byte) Array {
	count := int64(1)
	for power := uint64(10); count < 19 && power <= n; power *= 10 {
		count++
	}
	a, to := MakeBytes(s, count)
	for i := range slices.Backward(to) {
		to[i], n = zero+byte(n%10), n/10
	}
	return a
}

// recased puts the letters of an ASCII string that start from one byte in their other case. A 0 becomes a space.
func (s Site) recased(a Array, first byte) (recased Array, ok bool) {
	text, ok := a.bytes()
	if !ok || !ascii.Valid(borrow(text)) {
		return recased, false
	}
	recased, to := MakeBytes(s, a.Len())
	for i, b := range text {
		to[i] = b ^ ' '*byte(Bit(b-first < 26)|Bit(b == 0))
	}
	return recased, true
}
