package stax

import (
	"cmp"
	"slices"

	"github.com/q7go/q7go/rt/num"
)

// Reverse reverses the array.
func Reverse(s Site, a Array) Array {
	size := a.Len()
	if a.bits == rangeBits {
		return s.progression(a.At(size-1).bits, -a.store.span.step, size)
	}
	if size == 0 {
		return a
	}
	reversed := s.extended(empty(), size, a.width())
	from, to := reversed.bounds()
	st := reversed.store
	switch st.write(from, a); st.width() {
	case byteWidth:
		slices.Reverse(st.bytes[from:to])
	case intWidth:
		slices.Reverse(st.ints[from:to])
	default:
		slices.Reverse(st.values[from:to])
	}
	return reversed
}

// oriented returns a and n, or for a negative n, a reversed and -n.
func (s Site) oriented(a Array, n int64) (Array, int64) {
	if n < 0 {
		return Reverse(s, a), -max(n, -1<<62)
	}
	return a, min(n, 1<<62)
}

// scale multiplies counts that are not negative, and saturates.
func scale(a, b int64) int64 {
	if product, fits := num.Mul64(a, b); fits {
		return product
	}
	return 1<<63 - 1
}

// Repeat repeats a b times; a negative b reverses it too.
func Repeat(s Site, a Array, b int64) Array {
	if a, b = s.oriented(a, b); b == 1 || a.bits == 0 {
		return a
	}
	return RepeatTo(s, a, scale(a.Len(), b))
}

// RepeatTo repeats a up to length b.
func RepeatTo(s Site, a Array, b int64) Array {
	switch {
	case b <= a.Len():
		return s.slice(a, 0, b)
	case a.bits == 0:
		s.fail("the empty array cannot be repeated up to a length")
	}
	st := s.relocate(a, byteWidth, 0, b-a.Len(), false)
	for done := a.Len(); done < b; done *= 2 {
		s.m.Poll()
		st.write(done, st.window(0, min(done, b-done)))
	}
	return st.window(0, b)
}

// RepeatEach repeats each element |b| times.
func RepeatEach(s Site, a Array, b int64) Array {
	_, b = s.oriented(empty(), b)
	return s.tabulate(scale(a.Len(), b), func(i int64) Value { return a.At(i / b) })
}

// RepeatBy repeats each element as often as the next number in b says, which starts
// over.
func RepeatBy(s Site, a, b Array) Array {
	if b.bits == 0 && a.bits != 0 {
		s.fail("there are no counts to repeat the elements by")
	}
	result := s.builder(0)
	for i, v := range s.each(a) {
		_, times := s.oriented(empty(), s.count(b.At(i%b.Len())))
		result.repeat(v, times)
	}
	return result.Array()
}

// Mirror appends the reverse.
func Mirror(s Site, a Array) Array { return s.joined(a, Reverse(s, a)) }

// Palindromize appends the reverse, without repeating the last element.
func Palindromize(s Site, a Array) Array { return s.joined(a, DropFirst(s, Reverse(s, a))) }

// Surround puts b before and after a.
func Surround(s Site, a, b Value) Array { return s.joined(s.asArray(b), s.asArray(a), s.asArray(b)) }

// RotateLeftBy moves b elements from the start to the end.
func RotateLeftBy(s Site, a Array, b num.Int) Array {
	if a.bits == 0 {
		return a
	}
	start, end := SplitAt(s, a, s.mod(b, num.Of(a.Len())).Clamp())
	return Concat(s, end, start)
}

// RotateRightBy moves b elements from the end to the start.
func RotateRightBy(s Site, a Array, b num.Int) Array { return RotateLeftBy(s, a, s.neg(b)) }

// RotateLeft moves the first element to the end.
func RotateLeft(s Site, a Array) Array {
	if a.bits == 0 {
		return a
	}
	return Append(s, DropFirst(s, a), First(s, a))
}

// RotateRight moves the last element to the start.
func RotateRight(s Site, a Array) Array { return RotateLeftBy(s, a, num.Of(-1)) }

// LeftRotations lists all rotations to the left, a itself first.
func LeftRotations(s Site, a Array) Array {
	twice := s.joined(a, a)
	return s.rows(a.Len(), func(i int64) Array { return s.slice(twice, i, i+a.Len()) })
}

// RightRotations lists all rotations to the right, a itself first.
func RightRotations(s Site, a Array) Array {
	return RotateRight(s, Reverse(s, LeftRotations(s, a)))
}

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

// A keyed is the index of an element, with its key if that is a small integer.
type keyed struct{ key, index int64 }

// sortedIndices returns the indices of the keys in their order. Equal keys keep theirs.
func (s Site) sortedIndices(keys Array) []keyed {
	items := allocate[keyed](s, keys.Len(), keys.Len())
	small := true
	for i, key := range s.each(keys) {
		items[i], small = keyed{key.bits, i}, small && key.ref == nil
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
		return cmp.Or(s.compare(keys.At(a.index), keys.At(b.index), byOrder), cmp.Compare(a.index, b.index))
	})
	return items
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
