package stax

import "iter"

// Groups splits a into groups of b, the last perhaps shorter; a negative b reverses a
// first.
func Groups(s Site, a Array, b int64) Array {
	a, b = s.oriented(a, b)
	if b == 0 || a.bits == 0 {
		return empty()
	}
	return s.rows((a.Len()-1)/b+1, func(i int64) Array { return s.slice(a, i*b, i*b+b) })
}

// EveryNth keeps every bth element from the first; a negative b reverses a first.
func EveryNth(s Site, a Array, b int64) Array {
	a, b = s.oriented(a, b)
	if b == 0 || a.bits == 0 {
		return empty()
	}
	if bytes, ok := a.bytes(); ok {
		return strided(s, bytes, MakeBytes, b)
	}
	if ints, ok := a.ints(); ok {
		return strided(s, ints, MakeInts, b)
	}
	return s.tabulate((a.Len()-1)/b+1, func(i int64) Value { return a.At(i * b) })
}

// Chunks splits a into b parts of almost one size, the longer ones first.
func Chunks(s Site, a Array, b int64) Array {
	start := func(i int64) int64 { return i*(a.Len()/b) + min(i, a.Len()%b) }
	return s.rows(b, func(i int64) Array { return s.slice(a, start(i), start(i+1)) })
}

// GroupsOfSizes splits a into groups of the sizes in b, which start over.
func GroupsOfSizes(s Site, a, b Array) Array {
	groups := s.builder(0)
	for a.bits != 0 {
		before := a.Len()
		for _, size := range s.each(b) {
			s.expect(size, KindNumber, "an array of sizes")
			if a.bits != 0 {
				group, rest := SplitAt(s, a, max(Floor(s, size).Clamp(), 0))
				groups.Add(group.Value())
				a = rest
			}
		}
		if a.Len() == before {
			s.fail("no size of a group is positive")
		}
	}
	return groups.Array()
}

// Windows lists all runs of b neighbouring elements.
func Windows(s Site, a Array, b int64) Array {
	if b < 0 {
		s.fail("the length of the runs is negative")
	}
	return s.rows(a.Len()-b+1, func(i int64) Array { return Window(s, a, i, b) })
}

// Window returns the run of b elements that starts at index i.
func Window(s Site, a Array, i, b int64) Array { return window(s, a, i, i+b, Site.slice) }

func window(s Site, a Array, from, to int64, slow func(Site, Array, int64, int64) Array) Array {
	if a.bits < 0 || uint64(from) >= uint64(to) || uint64(to) > uint64(uint32(a.bits)) {
		return slow(s, a, from, to)
	}
	return Array{a.store, (a.bits>>32+from)<<32 | (to - from)}
}

// Prefixes lists the prefixes, the shortest first.
func Prefixes(s Site, a Array) Array {
	return s.rows(a.Len(), func(i int64) Array { return s.slice(a, 0, i+1) })
}

// Suffixes lists the suffixes, the longest first.
func Suffixes(s Site, a Array) Array {
	return s.rows(a.Len(), func(i int64) Array { return s.slice(a, i, a.Len()) })
}

// Excerpts lists all runs of neighbouring elements.
func Excerpts(s Site, a Array) Array {
	all := s.builder(scale(a.Len(), a.Len()) / 2)
	for from := range a.Len() {
		all.Extend(Prefixes(s, s.slice(a, from, a.Len())))
	}
	return all.Array()
}

// runs yields the first element and the length of each run of equal elements.
func (s Site) runs(a Array) iter.Seq2[Value, int64] {
	return func(yield func(Value, int64) bool) {
		for from := int64(0); from < a.Len(); {
			length := RunLength(s, a, from)
			if !yield(a.At(from), length) {
				return
			}
			from += length
		}
	}
}

// RunLength returns the length of the run of equal elements that starts at an index.
func RunLength(s Site, a Array, from int64) int64 {
	if bytes, ok := a.bytes(); ok {
		return leadingRun(bytes[from:])
	}
	if ints, ok := a.ints(); ok {
		return leadingRun(ints[from:])
	}
	to := from + 1
	for first := a.ValueAt(from); to < a.Len() && Equal(s, first, a.ValueAt(to)); to++ {
		s.m.Poll()
	}
	return to - from
}

func leadingRun[T compact](elements []T) int64 {
	length := 1
	for length < len(elements) && elements[length] == elements[0] {
		length++
	}
	return int64(length)
}

func (s Site) mapRuns(a Array, f func(first Value, length int64) Value) Array {
	b := s.builder(0)
	for first, length := range s.runs(a) {
		b.Add(f(first, length))
	}
	return b.Array()
}

// RunLengthEncode pairs the element of each run of equal ones with its length.
func RunLengthEncode(s Site, a Array) Array {
	return s.mapRuns(a, func(first Value, length int64) Value { return Pair(s, first, Small(length)).Value() })
}

// RunElements keeps the first of each run of equal elements.
func RunElements(s Site, a Array) Array {
	if bytes, ok := a.bytes(); ok {
		return runElements(s, bytes, MakeBytes)
	}
	if ints, ok := a.ints(); ok {
		return runElements(s, ints, MakeInts)
	}
	return s.mapRuns(a, func(first Value, _ int64) Value { return first })
}

// RunLengths gives the length of each run of equal elements.
func RunLengths(s Site, a Array) Array {
	if bytes, ok := a.bytes(); ok && a.Len() < 256 {
		return fewRunLengths(s, bytes)
	}
	if ints, ok := a.ints(); ok && a.Len() < 256 {
		return fewRunLengths(s, ints)
	}
	return s.mapRuns(a, func(_ Value, length int64) Value { return Small(length) })
}

// Flatten replaces each array in a with its elements.
func Flatten(s Site, a Array) Array {
	if a.IsCompact() {
		return a
	}
	rows, _ := a.values()
	flat := s.builder(totalLen(rows))
	for _, v := range s.each(a) {
		if v.Is(KindArray) {
			flat.Extend(v.Array())
		} else {
			flat.Add(v)
		}
	}
	return flat.Array()
}

// totalLen returns about how many elements some rows have in all.
func totalLen(rows []Value) (total int64) {
	for _, row := range rows {
		if row.isStored() {
			total += row.Array().Len()
		} else if !row.Is(KindEmpty) {
			total++
		}
	}
	return total
}

// zip pairs what two functions give for each index below count.
func (s Site) zip(count int64, left, right func(i int64) Value) Array {
	return s.rows(count, func(i int64) Array { return Pair(s, left(i), right(i)) })
}

// Zip pairs the elements of a with those of b, or with b; the shorter array starts
// over.
func Zip(s Site, a, b Value) Array {
	x, y := s.asArray(a), s.asArray(b)
	return s.zip(ZipLen(x.Len(), y.Len()),
		func(i int64) Value { return x.At(Wrap(i, x.Len())) },
		func(i int64) Value { return y.At(Wrap(i, y.Len())) })
}

// ZipLen returns how many pairs [Zip] makes of arrays of two lengths.
func ZipLen(a, b int64) int64 {
	if a == 0 || b == 0 {
		return 0
	}
	return max(a, b)
}

// ZipShort pairs the elements, as far as the shorter array goes.
func ZipShort(s Site, a, b Array) Array { return s.zip(min(a.Len(), b.Len()), a.At, b.At) }

// ZipEnds pairs the elements, with the ends of the arrays aligned.
func ZipEnds(s Site, a, b Array) Array {
	size := min(a.Len(), b.Len())
	return ZipShort(s, PadLeft(s, a, size), PadLeft(s, b, size))
}

// ZipFill pairs the elements, with c for those that the shorter array lacks.
func ZipFill(s Site, a, b Array, c Value) Array {
	return s.zip(max(a.Len(), b.Len()),
		func(i int64) Value { return a.atOr(i, c) },
		func(i int64) Value { return b.atOr(i, c) })
}

// atOr returns the element at an index, or fill if the array is too short.
func (a Array) atOr(i int64, fill Value) Value {
	if i < a.Len() {
		return a.At(i)
	}
	return fill
}

// Overlay keeps the greater of the two elements at each index.
func Overlay(s Site, a, b Array) Array {
	if x, y, ok := bothBytes(a, b); ok {
		return overlaid(s, x, y, MakeBytes)
	}
	if x, y, ok := s.bothInts(a, b); ok {
		return overlaid(s, x, y, MakeInts)
	}
	none := infinity(-1)
	return s.tabulate(max(a.Len(), b.Len()), func(i int64) Value {
		return Beyond(s, Beyond(s, none, a.atOr(i, none), 1), b.atOr(i, none), 1)
	})
}

// EqualIndices gives the indices at which the elements are equal.
func EqualIndices(s Site, a, b Array) Array { return s.agreeing(a, b, true) }

// UnequalIndices gives the indices at which the elements differ.
func UnequalIndices(s Site, a, b Array) Array { return s.agreeing(a, b, false) }

func (s Site) agreeing(a, b Array, equal bool) Array {
	count := min(a.Len(), b.Len())
	if x, y, ok := bothBytes(a, b); ok && count <= 256 {
		return fewAgreeing(s, x, y, equal)
	}
	if x, y, ok := s.bothInts(a, b); ok && count <= 256 {
		return fewAgreeing(s, x, y, equal)
	}
	return s.indices(count, func(i int64) bool { return Equal(s, a.At(i), b.At(i)) == equal })
}
