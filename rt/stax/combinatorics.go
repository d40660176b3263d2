package stax

import (
	"iter"
	"slices"
)

// pick returns the elements of a at some indices.
func (s Site) pick(a Array, indices []int64) Value {
	var few [shortLen]Value
	picked := few[:0]
	for _, i := range indices {
		picked = append(picked, a.At(i))
	}
	return s.list(picked...).Value()
}

// choices yields each rising sequence of k indices below n, in order, in one slice.
func (s Site) choices(n, k int64) iter.Seq[[]int64] {
	return func(yield func([]int64) bool) {
		if k < 0 {
			s.fail("the number of things to choose is negative")
		}
		if k > n {
			return
		}
		indices := allocate[int64](s, k, k)
		for last, next := int64(-1), int64(0); ; next = indices[last+1] + 1 {
			for s.m.Poll(); last+1 < k; next++ {
				last++
				indices[last] = next
			}
			if !yield(indices) {
				return
			}
			for last >= 0 && indices[last] == n-k+last {
				last--
			}
			if last--; last < -1 {
				return
			}
		}
	}
}

// Combinations lists the ways to choose b of the elements.
func Combinations(s Site, a Array, b int64) Array {
	all := s.builder(0)
	for indices := range s.choices(a.Len(), b) {
		all.Add(s.pick(a, indices))
	}
	return all.Array()
}

// Subsets lists the ways to choose some of the elements, at least one.
func Subsets(s Site, a Array) Array {
	count := int64(1)<<min(a.Len(), 62) - 1
	var indices []int64
	next := int64(0)
	return s.tabulate(count, func(int64) Value {
		for next == a.Len() {
			next, indices = indices[len(indices)-1]+1, indices[:len(indices)-1]
		}
		indices = append(indices, next)
		next++
		return s.pick(a, indices)
	})
}

// Permutations lists the orderings of the elements.
func Permutations(s Site, a Array) Array { return Arrangements(s, a, a.Len()) }

// Arrangements lists the orderings of b of the elements, or of all if there are fewer.
func Arrangements(s Site, a Array, b int64) Array {
	if b < 0 {
		s.fail("the number of things to choose is negative")
	}
	size := a.Len()
	indices := allocate[int64](s, size, size)
	b = min(b, size)
	count := int64(1)
	for i := range size {
		if indices[i] = i; i < b {
			count = scale(count, size-i)
		}
	}
	return s.tabulate(count, func(int64) Value {
		picked := s.pick(a, indices[:b])
		// With the unused indices in their last order, the next permutation changes the used ones.
		slices.Reverse(indices[b:])
		nextPermutation(indices, func(x, y int64) bool { return x < y })
		return picked
	})
}

// nextPermutation puts the items in their next order, or after the last in the first.
func nextPermutation[T any](items []T, less func(a, b T) bool) {
	tail := len(items) - 1
	for tail > 0 && !less(items[tail-1], items[tail]) {
		tail--
	}
	if tail > 0 {
		above := len(items) - 1
		for above > tail && !less(items[tail-1], items[above]) {
			above--
		}
		items[tail-1], items[above] = items[above], items[tail-1]
	}
	slices.Reverse(items[max(tail, 0):])
}

// NextPermutation gives the next ordering of the elements, or after the last the
// first.
func NextPermutation(s Site, a Array) Array {
	values := s.elements(a)
	nextPermutation(values, func(x, y Value) bool { return Less(s, x, y) })
	return s.list(values...)
}

// CartesianProduct lists the ways to take one element from each array in a.
func CartesianProduct(s Site, a Array) Array {
	count := int64(1)
	for _, v := range s.each(a) {
		count = scale(count, s.row(v).Len())
	}
	tuple := allocate[Value](s, a.Len(), a.Len())
	return s.rows(count, func(n int64) Array {
		for i := a.Len() - 1; i >= 0; i-- {
			factor := a.At(i).Array()
			tuple[i], n = factor.At(n%factor.Len()), n/factor.Len()
		}
		return s.list(tuple...)
	})
}

// Tuples lists all arrays of length b over the elements of a.
func Tuples(s Site, a Array, b int64) Array {
	return CartesianProduct(s, RepeatTo(s, Singleton(s, a.Value()), b))
}

// CartesianPower lists all arrays of length |b| over the elements of a.
func CartesianPower(s Site, a Array, b int64) Array {
	return CartesianProduct(s, Repeat(s, Singleton(s, a.Value()), b))
}

// CrossProduct pairs each element of a with each of b.
func CrossProduct(s Site, a, b Array) Array {
	return CartesianProduct(s, Pair(s, a.Value(), b.Value()))
}

// SelfCrossProduct pairs each element with each.
func SelfCrossProduct(s Site, a Array) Array { return CrossProduct(s, a, a) }

// cuts lists the ways to cut a length into parts, as what part makes of each.
func (s Site) cuts(all *Builder, length, parts int64, part func(from, to int64) Value) {
	if parts > length {
		return
	}
	if parts < 1 {
		s.fail("the number of parts is not positive")
	}
	pieces := allocate[Value](s, parts, parts)
	for gaps := range s.choices(length-1, parts-1) {
		from := int64(0)
		for i, gap := range gaps {
			pieces[i], from = part(from, gap+1), gap+1
		}
		pieces[parts-1] = part(from, length)
		all.Add(s.list(pieces...).Value())
	}
}

// Compositions lists the ways to write a as a sum of b positive integers.
func Compositions(s Site, a, b int64) Array {
	all := s.builder(0)
	s.cuts(&all, a, b, func(from, to int64) Value { return Small(to - from) })
	return all.Array()
}

// Partitions lists the ways to split a into b parts.
func Partitions(s Site, a Array, b int64) Array {
	all := s.builder(0)
	s.cuts(&all, a.Len(), b, func(from, to int64) Value { return s.slice(a, from, to).Value() })
	return all.Array()
}

// AllPartitions lists the ways to split a into parts.
func AllPartitions(s Site, a Array) Array {
	all := s.builder(1 << min(a.Len(), 62) / 2)
	for parts := range a.Len() {
		all.Extend(Partitions(s, a, parts+1))
	}
	return all.Array()
}
