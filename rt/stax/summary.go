package stax

import (
	"bytes"
	"slices"

	"github.com/q7go/q7go/rt/num"
)

// Sum adds up the elements.
func Sum(s Site, a Array) (sum Value) {
	if a.bits == rangeBits {
		return Halve(s, Multiply(s, Add(s, First(s, a), Last(s, a)), Small(a.Len())))
	}
	if text, ok := a.bytes(); ok {
		for _, b := range text {
			sum.bits += int64(b)
		}
		return sum
	}
	if ints, ok := a.ints(); ok {
		if total, fits := sumInts(ints); fits {
			return Small(total)
		}
	}
	for _, v := range s.each(a) {
		sum = Plus(s, sum, v)
	}
	return sum
}

func sumInts(ints []int64) (sum int64, fits bool) {
	var overflow int64
	for _, n := range ints {
		next := sum + n
		sum, overflow = next, overflow|(next^sum)&(next^n)
	}
	return sum, overflow >= 0
}

// areHalfWords reports whether the integers fit 32 bits, so that no sum or difference of some of them overflows.
func areHalfWords(ints []int64) bool {
	return !slices.ContainsFunc(ints, func(n int64) bool { return n != int64(int32(n)) })
}

// Product multiplies the elements.
func Product(s Site, a Array) Value {
	if a.IsCompact() && a.Len() > shortLen {
		return OfInt(s.product(0, a.Len(), func(i int64) num.Int { return a.At(i).Int() }))
	}
	product := Small(1)
	for _, v := range s.each(a) {
		product = multiply(s, product, v, Site.times)
	}
	return product
}

// PrefixSums gives the sum of each prefix.
func PrefixSums(s Site, a Array) Array {
	if ints, ok := s.smallInts(a); ok && areHalfWords(ints) {
		sums, to := MakeInts(s, a.Len())
		var sum int64
		for i, n := range ints {
			sum += n
			to[i] = sum
		}
		return sums
	}
	var sum Value
	return s.tabulate(a.Len(), func(i int64) Value {
		if i == 0 {
			sum = a.At(0)
		} else {
			sum = Plus(s, sum, a.At(i))
		}
		return sum
	})
}

// Deltas subtracts each element from the next.
func Deltas(s Site, a Array) Array {
	if ints, ok := s.smallInts(a); ok && areHalfWords(ints) {
		deltas, to := MakeInts(s, a.Len()-1)
		for i := range to {
			to[i] = ints[i+1] - ints[i]
		}
		return deltas
	}
	return s.tabulate(a.Len()-1, func(i int64) Value { return s.minus(a.At(i+1), a.At(i)) })
}

// Mean gives the mean, as a fraction or a float.
func Mean(s Site, a Array) Value {
	if a.IsCompact() && a.bits != 0 {
		return s.reduced(Sum(s, a).Int(), num.Of(a.Len()))
	}
	return s.times(Invert(s, Small(a.Len())), Sum(s, a))
}

// Median gives the median, as a fraction or a float.
func Median(s Site, a Array) Value {
	if a.bits == 0 {
		return Rationalize(s, Value{})
	}
	outside := (a.Len() - 1) / 2
	return Mean(s, s.slice(Sort(s, a), outside, a.Len()-outside))
}

// extreme returns the first element beyond which there is none, in the direction of a sign.
func (s Site) extreme(a Array, sign int) Value {
	if a.bits == rangeBits {
		a = Ends(s, a)
	}
	if bytes, _ := a.bytes(); bytes != nil {
		return extremeOf(bytes, sign)
	}
	if ints, _ := a.ints(); ints != nil {
		return extremeOf(ints, sign)
	}
	best := infinity(-sign)
	for _, v := range s.each(a) {
		best = Beyond(s, best, v, sign)
	}
	return best
}

func extremeOf[T compact](elements []T, sign int) Value {
	if sign > 0 {
		return Small(int64(slices.Max(elements)))
	}
	return Small(int64(slices.Min(elements)))
}

// Beyond returns v if it lies beyond the best so far, in the direction of a
// sign, or else that. The first best is the infinity of the other sign.
func Beyond(s Site, best, v Value, sign int) Value {
	if best.ref == nil && v.ref == nil {
		if sign > 0 {
			return Small(max(best.bits, v.bits))
		}
		return Small(min(best.bits, v.bits))
	}
	// A huge integer is infinite as a float.
	if s.order(v, best) == sign || best == infinity(-sign) && v.Is(KindInt) {
		return v
	}
	return best
}

// Least gives the least element, or ∞ if there is none.
func Least(s Site, a Array) Value { return s.extreme(a, -1) }

// Greatest gives the greatest element, or -∞ if there is none.
func Greatest(s Site, a Array) Value { return s.extreme(a, 1) }

// Span subtracts the least element from the greatest.
func Span(s Site, a Array) Value { return subtract(s, Greatest(s, a), Least(s, a), Site.minus) }

// LeastIndices gives the indices of the least elements.
func LeastIndices(s Site, a Array) Array { return IndicesOf(s, a, Least(s, a)) }

// GreatestIndices gives the indices of the greatest elements.
func GreatestIndices(s Site, a Array) Array { return IndicesOf(s, a, Greatest(s, a)) }

// find returns the index of the first element that passes a test, or -1.
func (s Site) find(a Array, test func(Value) bool) int64 {
	for i, v := range s.each(a) {
		if test(v) {
			return i
		}
	}
	return -1
}

func falsy(v Value) bool { return !Truthy(v) }

// FirstTruthy gives the index of the first truthy element, or -1.
func FirstTruthy(s Site, a Array) int64 {
	if a.IsCompact() {
		return s.firstOther(a, 0)
	}
	return s.find(a, Truthy)
}

// firstOther returns the index of the first element of a compact array that is not n, or -1.
func (s Site) firstOther(a Array, n int64) int64 {
	if bytes, ok := a.bytes(); ok {
		return firstOther(bytes, n)
	}
	if ints, ok := a.ints(); ok {
		return firstOther(ints, n)
	}
	return s.find(a, func(v Value) bool { return v.bits != n })
}

// FirstFalsy gives the index of the first falsy element, or -1.
func FirstFalsy(s Site, a Array) int64 {
	if a.IsCompact() {
		return IndexOf(s, a, Small(0))
	}
	return s.find(a, falsy)
}

// Any tests whether any element is truthy.
func Any(s Site, a Array) bool { return FirstTruthy(s, a) >= 0 }

// All tests whether all elements are truthy.
func All(s Site, a Array) bool { return FirstFalsy(s, a) < 0 }

// TruthyIndices gives the indices of the truthy elements.
func TruthyIndices(s Site, a Array) Array {
	if indices, ok := s.indicesCompact(a, 0, false); ok {
		return indices
	}
	return s.indices(a.Len(), func(i int64) bool { return Truthy(a.At(i)) })
}

// FalsyIndices gives the indices of the falsy elements.
func FalsyIndices(s Site, a Array) Array {
	if indices, ok := s.indicesCompact(a, 0, true); ok {
		return indices
	}
	return s.indices(a.Len(), func(i int64) bool { return falsy(a.At(i)) })
}

// CountTruthy counts the truthy elements.
func CountTruthy(s Site, a Array) int64 {
	if a.IsCompact() {
		return a.Len() - CountEqual(s, a, Small(0))
	}
	return s.tally(a, Truthy)
}

func (s Site) tally(a Array, test func(Value) bool) (count int64) {
	for _, v := range s.each(a) {
		count += Bit(test(v))
	}
	return count
}

// Coalesce gets the first truthy element, or else the last.
func Coalesce(s Site, a Array) Value { return Element(s, a, Small(FirstTruthy(s, a))) }

// IndexOf gives the index of the first element that equals b, or -1.
func IndexOf(s Site, a Array, b Value) int64 {
	if text, ok := a.bytes(); ok && b.width() == byteWidth {
		return int64(bytes.IndexByte(text, byte(b.bits)))
	}
	if ints, ok := a.ints(); ok && b.ref == nil {
		return int64(slices.Index(ints, b.bits))
	}
	if a.bits == rangeBits && a.store.span.step == 1 && b.ref == nil {
		if r := a.store.span; b.bits >= r.first && uint64(b.bits-r.first) < uint64(r.count) {
			return b.bits - r.first
		}
		return -1
	}
	return s.find(a, func(v Value) bool { return Equal(s, v, b) })
}

// IndicesOf gives the indices of the elements that equal b.
func IndicesOf(s Site, a Array, b Value) Array {
	if b.ref == nil {
		if indices, ok := s.indicesCompact(a, b.bits, true); ok {
			return indices
		}
	}
	return s.indices(a.Len(), func(i int64) bool { return Equal(s, a.At(i), b) })
}

// IndexOfEach gives for each element of b its first index in a, or -1.
func IndexOfEach(s Site, a, b Array) Array {
	if text, wanted, ok := bothBytes(a, b); ok {
		return s.indexEachByte(text, wanted)
	}
	if x, y, ok := s.bothInts(a, b); ok && len(x) <= 2*shortCatalog {
		result, indices := MakeInts(s, b.Len())
		for i, n := range y {
			indices[i] = int64(slices.Index(x, n))
		}
		return result
	}
	known := s.catalogOf(a)
	_, first := MakeInts(s, int64(len(known.items)))
	for i := a.Len() - 1; i >= 0; i-- {
		if id := known.find(a.At(i)); id >= 0 {
			first[id] = i
		}
	}
	flat := a.IsCompact() || s.find(a, func(v Value) bool { return v.Is(KindArray) }) < 0
	return s.mapped(b, func(v Value) Value {
		switch id := known.find(v); {
		case v.Is(KindArray):
			return Small(Index(s, a, v.Array()))
		case !flat: // an array equals its first element, which no hash knows
			return Small(IndexOf(s, a, v))
		case id >= 0:
			return Small(first[id])
		}
		return Small(-1)
	})
}

// Count counts the elements that are b.
func Count(s Site, a Array, b Value) int64 {
	if a.IsCompact() {
		return CountEqual(s, a, b)
	}
	return s.tally(a, func(v Value) bool { return Equal(s, v, b) && !v.Is(KindArray) })
}

// CountEqual counts the elements that equal b.
func CountEqual(s Site, a Array, b Value) int64 {
	if text, ok := a.bytes(); ok && b.width() == byteWidth {
		return int64(bytes.Count(text, []byte{byte(b.bits)}))
	}
	if ints, ok := a.ints(); ok && b.ref == nil {
		var count int64
		for _, n := range ints {
			count += Bit(n == b.bits)
		}
		return count
	}
	return s.tally(a, func(v Value) bool { return Equal(s, v, b) })
}
