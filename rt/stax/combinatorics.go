package stax

import (
	"slices"
)

// Rows makes the rows of an array one at a time, for a loop that needs no more than one at once.
type Rows func() (row Array, ok bool)

// Next returns the next row, if there is one.
func (r Rows) Next() (row Array, ok bool) { return r() }

// all returns the array of the rows, of which there are at least count.
func (s Site) all(count int64, rows Rows) Array {
	all := s.builder(count)
	for row, ok := rows(); ok; row, ok = rows() {
		s.m.Poll()
		all.Add(row.Value())
	}
	return all.Array()
}

// picking returns the rows that have the elements of a at the indices that next gives in turn.
func (s Site) picking(a Array, next func() ([]int64, bool)) Rows {
	if bytes, ok := a.bytes(); ok {
		return picking(s, slices.Clone(bytes), next, MakeBytes)
	}
	if ints, ok := s.smallInts(a); ok {
		return picking(s, slices.Clone(ints), next, MakeInts)
	}
	return picking(s, s.elements(a), next, MakeValues)
}

func picking[T element](s Site, elements []T, next func() ([]int64, bool), create maker[T]) Rows {
	return func() (Array, bool) {
		indices, ok := next()
		row, to := create(s, int64(len(indices)))
		for i, index := range indices {
			to[i] = elements[index]
		}
		return row, ok
	}
}

func noRows() (Array, bool) { return empty(), false }

// firstIndices returns the integers from 0 to below count.
func (s Site) firstIndices(count int64) []int64 {
	if count < 0 {
		s.fail("the number of things to choose is negative")
	}
	indices := allocate[int64](s, count, count)
	for i := range indices {
		indices[i] = int64(i)
	}
	return indices
}

// choices gives each rising sequence of k indices below n in turn, in one slice. k is at most n.
func (s Site) choices(n, k int64) func() ([]int64, bool) {
	indices, started := s.firstIndices(k), false
	return func() ([]int64, bool) {
		if !started {
			started = true
			return indices, true
		}
		last := k - 1
		for last >= 0 && indices[last] == n-k+last {
			last--
		}
		if last < 0 {
			return nil, false
		}
		for next := indices[last] + 1; last < k; last, next = last+1, next+1 {
			indices[last] = next
		}
		return indices, true
	}
}

// Combinations lists the ways to choose b of the elements.
func Combinations(s Site, a Array, b int64) Array { return s.all(0, EachCombination(s, a, b)) }

// EachCombination gives the rows of [Combinations].
func EachCombination(s Site, a Array, b int64) Rows {
	if b > a.Len() {
		return noRows
	}
	return s.picking(a, s.choices(a.Len(), b))
}

// Subsets lists the ways to choose some of the elements, at least one.
func Subsets(s Site, a Array) Array { return s.all(1<<min(a.Len(), 62)-1, EachSubset(s, a)) }

// EachSubset gives the rows of [Subsets].
func EachSubset(s Site, a Array) Rows {
	var indices []int64
	next, size := int64(0), a.Len()
	return s.picking(a, func() ([]int64, bool) {
		for next == size {
			if len(indices) == 0 {
				return nil, false
			}
			next, indices = indices[len(indices)-1]+1, indices[:len(indices)-1]
		}
		indices = append(indices, next)
		next++
		return indices, true
	})
}

// Permutations lists the orderings of the elements.
func Permutations(s Site, a Array) Array { return Arrangements(s, a, a.Len()) }

// Arrangements lists the orderings of b of the elements, or of all if there are fewer.
func Arrangements(s Site, a Array, b int64) Array {
	count := int64(1)
	for i := int64(0); i < min(b, a.Len()) && count <= maxLen; i++ {
		count = scale(count, a.Len()-i)
	}
	return s.all(count, EachArrangement(s, a, b))
}

// EachPermutation gives the rows of [Permutations].
func EachPermutation(s Site, a Array) Rows { return EachArrangement(s, a, a.Len()) }

// EachArrangement gives the rows of [Arrangements].
func EachArrangement(s Site, a Array, b int64) Rows {
	if b < 0 {
		s.fail("the number of things to choose is negative")
	}
	indices, used, started := s.firstIndices(a.Len()), min(b, a.Len()), false
	return s.picking(a, func() ([]int64, bool) {
		if !started {
			started = true
			return indices[:used], true
		}
		// With the unused indices in their last order, the next permutation changes the used ones.
		slices.Reverse(indices[used:])
		return indices[:used], nextPermutation(indices)
	})
}

// nextPermutation puts the integers in their next order. After the last it puts
// them in the first, and returns false.
func nextPermutation(items []int64) bool {
	tail := len(items) - 1
	for tail > 0 && items[tail-1] >= items[tail] {
		tail--
	}
	if tail > 0 {
		above := len(items) - 1
		for items[tail-1] >= items[above] {
			above--
		}
		items[tail-1], items[above] = items[above], items[tail-1]
	}
	slices.Reverse(items[max(tail, 0):])
	return tail > 0
}

// NextPermutation gives the next ordering of the elements, or after the last the
// first.
func NextPermutation(s Site, a Array) Array {
	if ints, ok := s.smallInts(a); ok {
		next, to := MakeInts(s, a.Len())
		copy(to, ints)
		nextPermutation(to)
		return next
	}
	next, values := MakeValues(s, a.Len())
	next.store.write(0, a)
	tail := len(values) - 1
	for tail > 0 && !Less(s, values[tail-1], values[tail]) {
		tail--
	}
	if tail > 0 {
		above := len(values) - 1
		for above > tail && !Less(s, values[tail-1], values[above]) {
			above--
		}
		values[tail-1], values[above] = values[above], values[tail-1]
	}
	slices.Reverse(values[max(tail, 0):])
	return next
}

// CartesianProduct lists the ways to take one element from each array in a.
func CartesianProduct(s Site, a Array) Array {
	count := int64(1)
	for _, v := range s.each(a) {
		count = scale(count, s.row(v).Len())
	}
	return s.all(count, EachProduct(s, a))
}

// EachProduct gives the rows of [CartesianProduct], for an array of arrays.
func EachProduct(s Site, a Array) Rows {
	if !All(s, a) {
		return noRows
	}
	// The indices count in the factors' elements, all put in one array.
	starts := allocate[int64](s, a.Len()+1, a.Len()+1)
	for i, factor := range s.each(a) {
		starts[i+1] = starts[i] + factor.Array().Len()
	}
	indices, started := slices.Clone(starts[:a.Len()]), false
	return s.picking(Flatten(s, a), func() ([]int64, bool) {
		for i := len(indices) - 1; started && i >= 0; i-- {
			indices[i]++
			if indices[i] < starts[i+1] {
				return indices, true
			}
			indices[i] = starts[i]
		}
		first := !started
		started = true
		return indices, first
	})
}

// EachTuple gives the rows of [Tuples], and for a b that is not negative those of [CartesianPower].
func EachTuple(s Site, a Array, b int64) Rows {
	return EachProduct(s, RepeatTo(s, Singleton(s, a.Value()), b))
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
	next := s.choices(length-1, parts-1)
	for gaps, ok := next(); ok; gaps, ok = next() {
		s.m.Poll()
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
