package stax

import (
	"math"
	"slices"
)

// These kernels stand in for general functions where an array holds only small integers.
// Each serves both storages, and takes its result from the current region.

// stored returns an array that is no range, with the elements of a. A long range stays one.
func (s Site) stored(a Array) Array {
	if a.bits != rangeBits || a.Len() > maxPooledLen {
		return a
	}
	return s.writeProgression(a.store.span.first, a.store.span.step, a.Len())
}

// writeProgression stores the elements of a range.
func (s Site) writeProgression(first, step, count int64) Array {
	if Small(first).width()|Small(first+step*(count-1)).width() == byteWidth {
		return progressionOf(s, first, step, count, MakeBytes)
	}
	return progressionOf(s, first, step, count, MakeInts)
}

func progressionOf[T compact](s Site, first, step, count int64, create maker[T]) Array {
	a, to := create(s, count)
	for i := range to {
		to[i] = T(first)
		first += step
	}
	return a
}

// denseSpan returns the least of some integers, and how many values lie from there to the greatest. It
// reports whether those are at most perElement for each, so that a table of them beats hashing or sorting.
func denseSpan(ints []int64, perElement int64) (low, span int64, dense bool) {
	low, high := ints[0], ints[0]
	for _, n := range ints {
		low, high = min(low, n), max(high, n)
	}
	return low, high - low + 1, uint64(high-low) < uint64(min(perElement*int64(len(ints)), maxLen))
}

// A bitSet holds integers from low on.
type bitSet struct {
	low   int64
	words []uint64
}

func (s Site) newBitSet(low, span int64) bitSet {
	return bitSet{low, allocate[uint64](s, span/64+1, span/64+1)}
}

// add puts in an integer, which must lie in the set's span. It returns 1 if that is new, and else 0.
func (set bitSet) add(n int64) int64 {
	word, bit := &set.words[uint64(n-set.low)/64], uint64(n-set.low)%64
	added := ^*word >> bit & 1
	*word |= 1 << bit
	return int64(added)
}

func (set bitSet) has(n int64) bool {
	word, bit := uint64(n-set.low)/64, uint64(n-set.low)%64
	return word < uint64(len(set.words)) && set.words[word]>>bit&1 != 0
}

// uniqueDense is [Unique] for integers within a span.
func uniqueDense(s Site, ints []int64, low, span int64) Array {
	met := s.newBitSet(low, span)
	a, distinct := MakeInts(s, min(int64(len(ints)), span+1))
	var count int64
	for _, n := range ints {
		distinct[count] = n
		count += met.add(n)
	}
	return Shorten(s, a, count)
}

// filterCompact keeps the elements that pass a test.
func filterCompact[T compact](s Site, elements []T, create maker[T], keep func(Value) bool) Array {
	a, kept := create(s, int64(len(elements)))
	var count int64
	for _, e := range elements {
		s.m.Poll()
		kept[count] = e
		count += Bit(keep(Small(int64(e))))
	}
	return Shorten(s, a, count)
}

// withoutCompact removes the elements that are n.
func withoutCompact[T compact](s Site, elements []T, create maker[T], n int64) Array {
	a, kept := create(s, int64(len(elements)))
	var count int64
	for _, e := range elements {
		kept[count] = e
		count += Bit(int64(e) != n)
	}
	return Shorten(s, a, count)
}

// indicesCompact gives the indices of the elements that are n, or of the others.
func (s Site) indicesCompact(a Array, n int64, equal bool) (indices Array, ok bool) {
	a = s.stored(a)
	if bytes, ok := a.bytes(); ok {
		return indicesAmong(s, bytes, n, equal), true
	}
	if ints, ok := a.ints(); ok {
		return indicesAmong(s, ints, n, equal), true
	}
	return indices, false
}

func indicesAmong[T compact](s Site, elements []T, n int64, equal bool) Array {
	if len(elements) <= 256 {
		return writeIndices(s, elements, n, equal, int64(len(elements)), MakeBytes)
	}
	var count int64
	for _, e := range elements {
		count += Bit(int64(e) == n == equal)
	}
	return writeIndices(s, elements, n, equal, count+1, MakeInts)
}

// writeIndices writes each index before it knows whether to keep it, so it needs room for one too many.
func writeIndices[T, I compact](s Site, elements []T, n int64, equal bool, room int64, create maker[I]) Array {
	a, indices := create(s, room)
	var count int64
	for i, e := range elements {
		indices[count] = I(i)
		count += Bit(int64(e) == n == equal)
	}
	return Shorten(s, a, count)
}

// firstOther returns the index of the first element that is not n, or -1.
func firstOther[T compact](elements []T, n int64) int64 {
	for i, e := range elements {
		if int64(e) != n {
			return int64(i)
		}
	}
	return -1
}

// orderedCompact is [Site.ordered].
func orderedCompact[T compact](elements []T, wrong int) bool {
	for i := 1; i < len(elements); i++ {
		if wrong > 0 && elements[i-1] > elements[i] || wrong < 0 && elements[i-1] < elements[i] {
			return false
		}
	}
	return true
}

// strided keeps every element that is a multiple of a step from the first.
func strided[T element](s Site, elements []T, create maker[T], step int64) Array {
	a, to := create(s, (int64(len(elements))-1)/step+1)
	for i := range to {
		to[i] = elements[int64(i)*step]
	}
	return a
}

// stuttered repeats each element a number of times that is not negative.
func stuttered[T element](s Site, elements []T, create maker[T], times int64) Array {
	a, to := create(s, scale(int64(len(elements)), times))
	for _, e := range elements {
		s.m.Poll()
		for i := range to[:times] {
			to[i] = e
		}
		to = to[times:]
	}
	return a
}

// overlaid keeps the greater of the two elements at each index.
func overlaid[T compact](s Site, x, y []T, create maker[T]) Array {
	if len(x) < len(y) {
		x, y = y, x
	}
	a, to := create(s, int64(len(x)))
	for i, e := range y {
		to[i] = max(x[i], e)
	}
	copy(to[len(y):], x[len(y):])
	return a
}

// runElements keeps the first of each run of equal elements.
func runElements[T compact](s Site, elements []T, create maker[T]) Array {
	a, kept := create(s, int64(len(elements)))
	var count int64
	for i, e := range elements {
		kept[count] = e
		count += Bit(i == 0 || e != elements[i-1])
	}
	return Shorten(s, a, count)
}

// fewRunLengths gives the lengths of the runs among fewer than 256 elements.
func fewRunLengths[T compact](s Site, elements []T) Array {
	a, lengths := MakeBytes(s, int64(len(elements)))
	var count int64
	var length byte
	for i, e := range elements {
		starts := Bit(i == 0 || e != elements[i-1])
		count, length = count+starts, length*byte(1-starts)+1
		lengths[count-1] = length
	}
	return Shorten(s, a, count)
}

// fewRanks is [Ranks] for so few elements that comparing all pairs beats sorting.
func fewRanks[T compact](s Site, elements []T) Array {
	a, ranks := MakeBytes(s, int64(len(elements)))
	for i, e := range elements {
		var rank int64
		for _, before := range elements[:i] {
			rank += Bit(before <= e)
		}
		for _, after := range elements[i+1:] {
			rank += Bit(after < e)
		}
		ranks[i] = byte(rank)
	}
	return a
}

// fewOfFrequency is [Site.ofFrequency] for so few integers that comparing all pairs beats a catalog.
func fewOfFrequency(s Site, ints []int64, sign int64) Array {
	a, chosen := MakeInts(s, int64(len(ints)))
	count, best := int64(0), int64(math.MinInt64)
	for i, n := range ints {
		if slices.Contains(ints[:i], n) {
			continue
		}
		var score int64
		for _, later := range ints[i:] {
			score += sign * Bit(later == n)
		}
		if score > best {
			count, best = 0, score
		}
		chosen[count] = n
		count += Bit(score == best)
	}
	return Shorten(s, a, count)
}

// indexOfInts returns the first index at which a short part occurs, or -1.
func indexOfInts[T compact](elements []T, part []int64) int64 {
	for at := 0; at+len(part) <= len(elements); at++ {
		matched := 0
		for matched < len(part) && int64(elements[at+matched]) == part[matched] {
			matched++
		}
		if matched == len(part) {
			return int64(at)
		}
	}
	return -1
}

// bothInts returns the elements of two arrays that are stored compactly, if neither is a long range.
func (s Site) bothInts(a, b Array) (x, y []int64, ok bool) {
	if !a.IsCompact() || !b.IsCompact() || max(a.Len(), b.Len()) > maxPooledLen {
		return nil, nil, false
	}
	x, _ = s.smallInts(a)
	y, _ = s.smallInts(b)
	return x, y, true
}

// fewAgreeing gives the indices at which a few elements are equal, or at which they differ.
func fewAgreeing[T compact](s Site, x, y []T, equal bool) Array {
	a, indices := MakeBytes(s, int64(min(len(x), len(y))))
	var count int64
	for i := range indices {
		indices[count] = byte(i)
		count += Bit(x[i] == y[i] == equal)
	}
	return Shorten(s, a, count)
}
