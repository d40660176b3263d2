package stax

import (
	"bytes"
	"math/bits"
	"slices"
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
	return s.slice(a, 0, count)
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
	return s.slice(a, 0, count)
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
	return s.slice(a, 0, count)
}

func (s Site) translateBytes(text, keys, values []byte) Array {
	var change [256]byte
	for i, key := range keys {
		if change[key] = 0; i < len(values) {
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

// agreeingBytes gives the indices at which a few bytes are equal, or at which they differ.
func (s Site) agreeingBytes(x, y []byte, equal bool) Array {
	a, indices := MakeBytes(s, int64(min(len(x), len(y))))
	var count int64
	for i := range indices {
		indices[count] = byte(i)
		count += Bit(x[i] == y[i] == equal)
	}
	return s.slice(a, 0, count)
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

// binaryBytes writes n in binary, with zero for 0 and the byte after it for 1.
func (s Site) binaryBytes(n uint64, zero byte) Array {
	a, to := MakeBytes(s, int64(bits.Len64(n|1)))
	for i := range slices.Backward(to) {
		to[i], n = zero+byte(n&1), n>>1
	}
	return a
}

// decimalBytes gives the decimal digits of n.
func (s Site) decimalBytes(n uint64) Array {
	count := int64(1)
	for rest := n; rest >= 10; rest /= 10 {
		count++
	}
	a, to := MakeBytes(s, count)
	for i := range slices.Backward(to) {
		to[i], n = byte(n%10), n/10
	}
	return a
}
