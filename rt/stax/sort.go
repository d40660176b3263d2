package stax

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"unsafe"
)

// Sort sorts the array.
func Sort(s Site, a Array) Array {
	if a.bits == 0 || a.bits == rangeBits && a.store.span.step >= 0 {
		return a
	}
	switch a.width() {
	case valueWidth:
		return SortByKeys(s, a, a)
	case byteWidth:
		bytes, _ := a.bytes()
		sorted, to := MakeBytes(s, a.Len())
		sortBytes(to, bytes)
		return sorted
	}
	sorted, to := MakeInts(s, a.Len())
	if ints, ok := a.ints(); ok && len(ints) <= insertionSortLen {
		insertionSort(to, ints)
		return sorted
	}
	sorted.store.write(sorted.bits>>32, a)
	if len(to) < radixSortLen {
		slices.Sort(to)
	} else if low, span, dense := denseSpan(to, 1); dense {
		countingSort(to, low, allocate[int32](s, span, span))
	} else {
		radixSort(s, to)
	}
	return sorted
}

// insertionSortLen is the length up to which an insertion sort is the quickest.
const insertionSortLen = 24

// insertionSort sorts while it copies.
func insertionSort[T compact](to, from []T) {
	to = to[:len(from)]
	for i, e := range from {
		for ; i > 0 && to[i-1] > e; i-- {
			to[i] = to[i-1]
		}
		to[i] = e
	}
}

// countingSort sorts elements that are from low on. It needs a zero for each value that they may have.
func countingSort(elements []int64, low int64, counts []int32) {
	for _, e := range elements {
		counts[e-low]++
	}
	for offset, count := range counts {
		for i := range elements[:count] {
			elements[i] = low + int64(offset)
		}
		elements = elements[count:]
	}
}

func sortBytes(to, from []byte) {
	if len(from) <= insertionSortLen {
		insertionSort(to, from)
		return
	}
	// The values that occur are found by their bits, so a short string does not pay for all 256.
	var counts [256]int32
	var occurs [4]uint64
	for _, b := range from {
		counts[b]++
		occurs[b/64] |= 1 << (b % 64)
	}
	for i, word := range occurs {
		for ; word != 0; word &= word - 1 {
			b := byte(64*i + bits.TrailingZeros64(word))
			for n := range to[:counts[b]] {
				to[n] = b
			}
			to = to[counts[b]:]
		}
	}
}

// radixSortLen is the length from which a radix sort is the quicker.
const radixSortLen = 1 << 10

// radixSort sorts items by their keys, stably. It skips the digits in which all keys agree.
func radixSort[T int64 | keyed](s Site, items []T) {
	const digitBits = 11
	// Both types start with their key. A method or a parameter would cost a call for each item.
	key := func(item T) int64 { return *(*int64)(unsafe.Pointer(&item)) }
	var differing uint64
	for _, item := range items {
		differing |= uint64(key(item) ^ key(items[0]))
	}
	from, to := items, allocate[T](s, int64(len(items)), int64(len(items)))
	for differing != 0 {
		shift := bits.TrailingZeros64(differing)
		differing &^= (1<<digitBits - 1) << shift
		digit := func(item T) uint64 { return uint64(key(item)^math.MinInt64) >> shift % (1 << digitBits) }
		var starts [1<<digitBits + 1]int32
		for _, item := range from {
			starts[digit(item)+1]++
		}
		for d := range 1 << digitBits {
			starts[d+1] += starts[d]
		}
		for _, item := range from {
			s.m.Poll()
			d := digit(item)
			to[starts[d]] = item
			starts[d]++
		}
		from, to = to, from
	}
	copy(items, from)
}

// A keyed is the index of an element, with a number that stands for its key.
type keyed struct{ key, index int64 }

// sortedIndices returns the indices of the keys in their order. Equal keys keep theirs.
// The next sort may use the same memory.
func (s Site) sortedIndices(keys Array) []keyed {
	items := grow(s, s.m.keys[:0], keys.Len(), keys.Len())[:keys.Len()]
	if cap(items) <= maxPooledValues {
		s.m.keys = items
	}
	small, texts := true, true
	for i, key := range s.each(keys) {
		items[i], small = keyed{key.bits, i}, small && key.ref == nil
		if texts {
			items[i].key, texts = textKey(key)
		}
	}
	byValue := func(a, b keyed) int {
		s.m.Poll()
		return cmp.Or(s.compare(keys.At(a.index), keys.At(b.index), byOrder), cmp.Compare(a.index, b.index))
	}
	switch {
	case !small && !texts:
		slices.SortFunc(items, byValue)
		return items
	case len(items) < radixSortLen:
		sortFew(items)
	default:
		radixSort(s, items)
	}
	// Long strings that start alike are still to be told apart.
	for from, to := 0, 1; texts && from < len(items); from, to = to, to+1 {
		for to < len(items) && items[to].key == items[from].key {
			to++
		}
		if items[from].key&keyLengths > keyBytes {
			slices.SortFunc(items[from:to], byValue)
		}
	}
	return items
}

func sortFew(items []keyed) {
	if len(items) > shortLen/4 {
		slices.SortFunc(items, func(a, b keyed) int {
			if a.key < b.key || a.key == b.key && a.index < b.index {
				return -1
			}
			return 1
		})
		return
	}
	for i, item := range items {
		for ; i > 0 && items[i-1].key > item.key; i-- {
			items[i] = items[i-1]
		}
		items[i] = item
	}
}

// A string's key is its first bytes, and below them its length, up to one more than those.
const (
	keyBytes   = 7
	keyLengths = 1<<4 - 1
)

// textKey returns a key that orders strings of bytes as far as their starts do,
// so that a sort seldom visits their memory. For other values it returns their bits.
func textKey(v Value) (key int64, ok bool) {
	if !v.Is(KindArray) {
		return v.bits, false
	}
	text, ok := v.Array().bytes()
	var start [8]byte
	copy(start[len(start)-keyBytes:], text)
	return int64(binary.BigEndian.Uint64(start[:]))*(keyLengths+1) + int64(min(len(text), keyBytes+1)), ok
}

// SortByKeys sorts an array by a key for each element.
func SortByKeys(s Site, a, keys Array) Array {
	order := s.sortedIndices(keys)
	if bytes, ok := a.bytes(); ok {
		return reordered(s, bytes, order, MakeBytes)
	}
	if ints, ok := a.ints(); ok {
		return reordered(s, ints, order, MakeInts)
	}
	if values, ok := a.values(); ok {
		return reordered(s, values, order, MakeValues)
	}
	return s.tabulate(a.Len(), func(i int64) Value { return a.At(order[i].index) })
}

func reordered[T element](s Site, elements []T, order []keyed, create maker[T]) Array {
	a, to := create(s, int64(len(order)))
	for i, item := range order {
		to[i] = elements[item.index]
	}
	return a
}

// Ranks gives the index that each element would have if a were sorted.
func Ranks(s Site, a Array) Array {
	if bytes, ok := a.bytes(); ok && a.Len() <= shortLen/2 {
		return fewRanks(s, bytes)
	}
	if ints, ok := a.ints(); ok && a.Len() <= shortLen/2 {
		return fewRanks(s, ints)
	}
	result, ranks := MakeInts(s, a.Len())
	for rank, item := range s.sortedIndices(a) {
		ranks[item.index] = int64(rank)
	}
	return result
}

// ordered reports whether no element compares to the next as wrong.
func (s Site) ordered(a Array, wrong int) bool {
	if bytes, ok := a.bytes(); ok {
		return orderedCompact(bytes, wrong)
	}
	if ints, ok := a.ints(); ok {
		return orderedCompact(ints, wrong)
	}
	for i, v := range s.each(DropFirst(s, a)) {
		if s.order(a.At(i), v) == wrong {
			return false
		}
	}
	return true
}

// NonDescending tests whether no element is greater than the next.
func NonDescending(s Site, a Array) bool { return s.ordered(a, 1) }

// NonAscending tests whether no element is less than the next.
func NonAscending(s Site, a Array) bool { return s.ordered(a, -1) }
