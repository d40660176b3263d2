package stax

import "slices"

// Unique keeps the first of each distinct element.
func Unique(s Site, a Array) Array {
	if a.bits == rangeBits && a.store.span.step != 0 {
		return a
	}
	if bytes, ok := a.bytes(); ok {
		var seen [256]bool
		distinct := make([]byte, 0, len(seen))
		for _, b := range bytes {
			if !seen[b] {
				seen[b], distinct = true, append(distinct, b)
			}
		}
		return s.ofBytes(distinct)
	}
	return s.list(s.catalogOf(a).items...)
}

// IsUniform tests whether there is exactly one distinct element.
func IsUniform(s Site, a Array) bool { return Unique(s, a).Len() == 1 }

// Without removes the elements that equal b.
func Without(s Site, a Array, b Value) Array {
	return s.filtered(a, func(v Value) bool { return !Equal(s, v, b) })
}

// Difference removes the elements that are in b, and the arrays whose first element
// is.
func Difference(s Site, a, b Array) Array {
	if a.bits == 0 || b.bits == 0 {
		return a
	}
	unwanted := s.catalogOf(b)
	return s.filtered(a, func(v Value) bool {
		return !unwanted.has(v) && (!v.Is(KindFull) || !unwanted.has(v.Array().At(0)))
	})
}

// Intersection keeps the elements of a that are in b.
func Intersection(s Site, a Value, b Array) Array {
	return s.filtered(s.asArray(a), s.catalogOf(b).has)
}

// SymmetricDifference keeps the elements of each array that the other lacks.
func SymmetricDifference(s Site, a, b Array) Array {
	return Concat(s, Difference(s, a, b), Difference(s, b, a))
}

// IsSuperset tests whether a has every element of b.
func IsSuperset(s Site, a, b Array) bool { return Difference(s, b, a).bits == 0 }

// SameSet tests whether the arrays have the same distinct elements.
func SameSet(s Site, a, b Array) bool { return SameMultiset(s, Unique(s, a), Unique(s, b)) }

// SameMultiset tests whether the arrays differ only in their order.
func SameMultiset(s Site, a, b Array) bool {
	return a.Len() == b.Len() && MultisetDifference(s, a, b.Value()).bits == 0
}

// MultisetDifference removes one element for each that is in b, or the first that is
// b.
func MultisetDifference(s Site, a Array, b Value) Array {
	unwanted := s.bagOf(s.asArray(b))
	return s.filtered(a, func(v Value) bool { return !unwanted.take(v) })
}

// MultisetIntersection keeps each element of a at most as often as it is in b.
func MultisetIntersection(s Site, a, b Array) Array { return s.filtered(a, s.bagOf(b).take) }

// MultisetUnion appends the elements of b that a does not have as often.
func MultisetUnion(s Site, a, b Array) Array {
	return Concat(s, a, MultisetDifference(s, b, a.Value()))
}

// MultisetXor keeps the elements of each array that the other does not have as often.
func MultisetXor(s Site, a, b Array) Array {
	return Concat(s, MultisetDifference(s, a, b.Value()), MultisetDifference(s, b, a.Value()))
}

// ofFrequency returns the distinct elements whose count is the one that pick chooses.
func (s Site) ofFrequency(a Array, pick func([]int64) int64) Array {
	if a.bits == 0 {
		return a
	}
	all, chosen := s.bagOf(a), s.builder(0)
	wanted := pick(all.counts)
	for id, count := range all.counts {
		if count == wanted {
			chosen.Add(all.items[id])
		}
	}
	return chosen.Array()
}

// Modes gives the most frequent elements, sorted.
func Modes(s Site, a Array) Array { return Sort(s, s.ofFrequency(a, slices.Max)) }

// Rarest gives the least frequent elements, sorted.
func Rarest(s Site, a Array) Array { return Sort(s, s.ofFrequency(a, slices.Min)) }

// Mode gives the most frequent element: of several, the last to turn up; of none, -∞.
func Mode(s Site, a Array) Value {
	if a.bits == 0 {
		return infinity(-1)
	}
	return Last(s, s.ofFrequency(a, slices.Max))
}

// translate replaces each element of a that is a key with the value at the key's last index.
func (s Site) translate(a, keys, values Array) Array {
	known := &catalog{site: s}
	replacements := allocate[Value](s, keys.Len(), keys.Len())
	for i, key := range s.each(keys) {
		id, _ := known.add(key)
		replacements[id] = values.atOr(i, key)
	}
	return s.mapped(a, func(v Value) Value {
		if id := known.find(v); id >= 0 {
			return replacements[id]
		}
		return v
	})
}

// Translate takes b as pairs, and replaces each element that is the first of a pair
// with the second.
func Translate(s Site, a Value, b Array) Array {
	return s.translate(s.asArray(a), EveryNth(s, b, 2), EveryNth(s, DropFirst(s, b), 2))
}

// RingTranslate replaces each element that is in b with the one after it there, or
// after the last with the first.
func RingTranslate(s Site, a, b Array) Array { return s.translate(a, b, RotateLeft(s, b)) }

// trim removes from one end the elements that equal b, or an element of b.
func (s Site) trim(a Array, b Value, atEnd bool) Array {
	unwanted := s.asArray(b)
	return s.trimWhile(a, atEnd, func(v Value) bool { return IndexOf(s, unwanted, v) >= 0 })
}

// trimWhile removes from one end the elements that pass a test.
func (s Site) trimWhile(a Array, atEnd bool, test func(Value) bool) Array {
	from, to := int64(0), a.Len()
	for ; !atEnd && from < to && test(a.At(from)); from++ {
		s.m.Poll()
	}
	for ; atEnd && from < to && test(a.At(to-1)); to-- {
		s.m.Poll()
	}
	return s.slice(a, from, to)
}

// TrimElementsLeft removes from the start the elements that are b, or are in it.
func TrimElementsLeft(s Site, a Array, b Value) Array { return s.trim(a, b, false) }

// TrimElementsRight removes from the end the elements that are b, or are in it.
func TrimElementsRight(s Site, a Array, b Value) Array { return s.trim(a, b, true) }

// TrimElements removes from both ends the elements that are b, or are in it.
func TrimElements(s Site, a Array, b Value) Array { return s.trim(s.trim(a, b, false), b, true) }
