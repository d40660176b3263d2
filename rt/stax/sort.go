package stax

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Sort sorts the array.
func Sort(s Site, a Array) Array {
	if a.bits == 0 || a.bits == rangeBits && a.store.span.step >= 0 {
		return a
	}
	if a.width() == valueWidth {
		return SortByKeys(s, a, a)
	}
	st := s.relocate(a, byteWidth, 0, 0, false)
	s.sort(st.size(), func() {
		slices.Sort(st.bytes)
		slices.Sort(st.ints)
	})
	return st.window(0, st.size())
}

// sort calls f, which cannot poll, and parks the run if it has many elements to sort.
func (s Site) sort(count int64, f func()) {
	if count > 1<<14 {
		s.m.Park(f)
	} else {
		f()
	}
}

// A keyed is the index of an element, with a number that stands for its key.
type keyed struct{ key, index int64 }

// sortedIndices returns the indices of the keys in their order. Equal keys keep theirs.
func (s Site) sortedIndices(keys Array) []keyed {
	items := allocate[keyed](s, keys.Len(), keys.Len())
	small, texts := true, true
	for i, key := range s.each(keys) {
		items[i], small = keyed{key.bits, i}, small && key.ref == nil
		if texts {
			items[i].key, texts = textKey(key)
		}
	}
	if small {
		s.sort(keys.Len(), func() {
			slices.SortFunc(items, func(a, b keyed) int {
				if a.key != b.key {
					return cmp.Compare(a.key, b.key)
				}
				return cmp.Compare(a.index, b.index)
			})
		})
		return items
	}
	slices.SortFunc(items, func(a, b keyed) int {
		if s.m.Poll(); texts && a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		if texts && a.key&keyLengths <= keyBytes {
			return cmp.Compare(a.index, b.index)
		}
		return cmp.Or(s.compare(keys.At(a.index), keys.At(b.index), byOrder), cmp.Compare(a.index, b.index))
	})
	return items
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
	return s.tabulate(a.Len(), func(i int64) Value { return a.At(order[i].index) })
}

// Ranks gives the index that each element would have if a were sorted.
func Ranks(s Site, a Array) Array {
	ranks := s.newStore(intWidth, a.Len(), a.Len())
	for rank, item := range s.sortedIndices(a) {
		ranks.ints[item.index] = int64(rank)
	}
	return ranks.window(0, a.Len())
}

// ordered reports whether no element compares to the next as wrong.
func (s Site) ordered(a Array, wrong int) bool {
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
