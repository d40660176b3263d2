package stax

import (
	"slices"
	"unsafe"
)

// Unique keeps the first of each distinct element.
func Unique(s Site, a Array) Array {
	if a.bits == rangeBits && a.store.span.step != 0 {
		return a
	}
	if bytes, ok := a.bytes(); ok {
		return uniqueCompact(s, bytes, MakeBytes)
	}
	if ints, ok := a.ints(); ok && len(ints) <= shortLen {
		return uniqueCompact(s, ints, MakeInts)
	}
	if ints, ok := a.ints(); ok {
		if low, span, dense := denseSpan(ints, 64); dense {
			return uniqueDense(s, ints, low, span)
		}
	}
	distinct := s.catalogOf(a)
	if int64(len(distinct.items)) == a.Len() {
		return a
	}
	return s.list(distinct.items...)
}

// uniqueCompact is [Unique] for bytes, or for a few integers. It searches only
// for an integer whose lowest byte it has met before.
func uniqueCompact[T compact](s Site, elements []T, create maker[T]) Array {
	a, distinct := create(s, int64(min(len(elements), 256)))
	count, ok := uniqueNearby(distinct, elements)
	if ok {
		return a.store.window(a.bits>>32, a.bits>>32+int64(count))
	}
	var met [256]bool
	count = 0
	for _, e := range elements {
		if !met[byte(e)] || unsafe.Sizeof(e) > 1 && !slices.Contains(distinct[:count], e) {
			met[byte(e)], distinct[count] = true, e
			count++
		}
	}
	return a.store.window(a.bits>>32, a.bits>>32+int64(count))
}

// uniqueNearby copies the distinct ones of a few elements, without a branch that
// would be hard to predict. It is right if they differ by less than 64.
func uniqueNearby[T compact](distinct, elements []T) (count int, ok bool) {
	if len(elements) == 0 || len(elements) > len(distinct) {
		return 0, false
	}
	var met uint64
	low, high := int64(elements[0]), int64(elements[0])
	for _, e := range elements {
		distinct[count] = e
		count += int(^met >> (uint64(e) % 64) & 1)
		met |= 1 << (uint64(e) % 64)
		low, high = min(low, int64(e)), max(high, int64(e))
	}
	return count, uint64(high-low) < 64
}

// IsUniform tests whether there is exactly one distinct element.
func IsUniform(s Site, a Array) bool {
	if a.bits != 0 && a.IsCompact() {
		return s.firstOther(a, a.At(0).bits) < 0
	}
	return Unique(s, a).Len() == 1
}

// Without removes the elements that equal b.
func Without(s Site, a Array, b Value) Array {
	if bytes, ok := a.bytes(); ok && b.ref == nil {
		return withoutCompact(s, bytes, MakeBytes, b.bits)
	}
	if ints, ok := a.ints(); ok && b.ref == nil {
		return withoutCompact(s, ints, MakeInts, b.bits)
	}
	return s.filtered(a, func(v Value) bool { return !Equal(s, v, b) })
}

// Difference removes the elements that are in b, and the arrays whose first element
// is.
func Difference(s Site, a, b Array) Array {
	if a.bits == 0 || b.bits == 0 {
		return a
	}
	if x, y, ok := bothBytes(a, b); ok {
		return s.filterBytes(x, y, false)
	}
	if kept, ok := s.filterInts(a, b, false); ok {
		return kept
	}
	unwanted := s.catalogOf(b)
	return s.filtered(a, func(v Value) bool {
		return !unwanted.has(v) && (!v.Is(KindFull) || !unwanted.has(v.Array().At(0)))
	})
}

// Intersection keeps the elements of a that are in b.
func Intersection(s Site, a Value, b Array) Array {
	elements := s.asArray(a)
	if x, y, ok := bothBytes(elements, b); ok {
		return s.filterBytes(x, y, true)
	}
	if kept, ok := s.filterInts(elements, b, true); ok {
		return kept
	}
	return s.filtered(elements, s.catalogOf(b).has)
}

// filterInts keeps the small integers that are among some others, or those that are not, if that takes no catalog.
func (s Site) filterInts(a, others Array, keepOthers bool) (kept Array, ok bool) {
	if !a.IsCompact() {
		return kept, false
	}
	if isQuickToSearch(others) {
		return s.filtered(a, func(v Value) bool { return IndexOf(s, others, v) >= 0 == keepOthers }), true
	}
	if others.bits == rangeBits || !others.IsCompact() {
		return kept, false
	}
	ints, _ := s.smallInts(others)
	low, span, dense := denseSpan(ints, 64)
	if !dense {
		return kept, false
	}
	set := s.newBitSet(low, span)
	for _, n := range ints {
		set.add(n)
	}
	return s.filtered(a, func(v Value) bool { return set.has(v.bits) == keepOthers }), true
}

// isQuickToSearch reports whether [IndexOf] beats a catalog: for a range, or a few small integers.
func isQuickToSearch(a Array) bool {
	return a.IsCompact() && a.Len() <= 2*shortCatalog || a.bits == rangeBits && a.store.span.step == 1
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
	if x, y, ok := bothBytes(a, s.asArray(b)); ok {
		return s.pairBytes(x, y, false)
	}
	unwanted := s.bagOf(s.asArray(b))
	return s.filtered(a, func(v Value) bool { return !unwanted.take(v) })
}

// MultisetIntersection keeps each element of a at most as often as it is in b.
func MultisetIntersection(s Site, a, b Array) Array {
	if x, y, ok := bothBytes(a, b); ok {
		return s.pairBytes(x, y, true)
	}
	return s.filtered(a, s.bagOf(b).take)
}

// MultisetUnion appends the elements of b that a does not have as often.
func MultisetUnion(s Site, a, b Array) Array {
	return Concat(s, a, MultisetDifference(s, b, a.Value()))
}

// MultisetXor keeps the elements of each array that the other does not have as often.
func MultisetXor(s Site, a, b Array) Array {
	return Concat(s, MultisetDifference(s, a, b.Value()), MultisetDifference(s, b, a.Value()))
}

// ofFrequency returns the most frequent elements for the sign 1, and the least for -1.
func (s Site) ofFrequency(a Array, sign int64) Array {
	if a.bits == 0 {
		return a
	}
	if bytes, ok := a.bytes(); ok {
		return s.bytesOfFrequency(bytes, sign)
	}
	if ints, ok := a.ints(); ok && len(ints) <= shortCatalog {
		return fewOfFrequency(s, ints, sign)
	}
	all, chosen := s.bagOf(a), s.builder(0)
	wanted := slices.Max(all.counts)
	if sign < 0 {
		wanted = slices.Min(all.counts)
	}
	for id, count := range all.counts {
		if count == wanted {
			chosen.Add(all.items[id])
		}
	}
	return chosen.Array()
}

// Modes gives the most frequent elements, sorted.
func Modes(s Site, a Array) Array { return Sort(s, s.ofFrequency(a, 1)) }

// Rarest gives the least frequent elements, sorted.
func Rarest(s Site, a Array) Array { return Sort(s, s.ofFrequency(a, -1)) }

// Mode gives the most frequent element: of several, the last to turn up; of none, -∞.
func Mode(s Site, a Array) Value {
	if a.bits == 0 {
		return infinity(-1)
	}
	return Last(s, s.ofFrequency(a, 1))
}

// translate replaces each element of a that is a key with the value at the key's last index.
func (s Site) translate(a, keys, values Array) Array {
	if bytes, ok := a.bytes(); ok {
		if from, to, ok := bothBytes(keys, values); ok {
			return s.translateBytes(bytes, from, to, 1)
		}
	}
	known := s.newCatalog(keys.Len())
	_, replacements := MakeValues(s, keys.Len())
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
	elements := s.asArray(a)
	if text, pairs, ok := bothBytes(elements, b); ok && len(pairs) > 1 {
		return s.translateBytes(text, pairs, pairs[1:], 2)
	}
	return s.translate(elements, EveryNth(s, b, 2), EveryNth(s, DropFirst(s, b), 2))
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
