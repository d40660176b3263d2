package ly

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/internal/ascii"
	"github.com/q7go/q7go/rt/num"
)

// Append pushes all values of another stack, or of s itself.
func (s *Stack) Append(p *rt.Process, from *Stack, at rt.Pos) {
	from.flatten(p, at)
	s.extend(p, &from.pile, at)
}

// PushAll pushes integers, in order.
func (s *Stack) PushAll(p *rt.Process, all []int64, at rt.Pos) { s.extend(p, &pile{words: all}, at) }

// PushText pushes the code points of text.
func (s *Stack) PushText(p *rt.Process, text string, at rt.Pos) {
	if s.extra != nil && len(text) >= s.size() {
		s.reversed = false
	}
	if ascii.Valid(text) {
		s.addBytes(p, asBytes(text), at)
		return
	}
	for _, r := range text {
		s.Push(p, OfSmall(int64(r)), at)
	}
}

// PushRange pushes the integers from low to high.
func (s *Stack) PushRange(p *rt.Process, low, high num.Int, at rt.Pos) {
	span := num.Sub(p, high, low, at).Clamp()
	if span < 0 {
		return
	}
	p.ReserveEach(span, 0, at)
	mayPack := OfInt(low).isByte() && OfInt(high).isByte() && s.wantsBytes(int(span)+1)
	if !mayPack {
		s.makeRoom(p, int(span)+1, at)
	}
	if mayPack || !low.Fits() || !high.Fits() {
		for i := range span + 1 {
			s.Push(p, OfInt(num.Add(p, low, num.Of(i), at)), at)
		}
		return
	}
	added := s.words[len(s.words):][:span+1]
	for i := range added {
		added[i] = low.Clamp() + int64(i)
	}
	s.words = s.words[:len(s.words)+len(added)]
}

// Sum returns the sum of all values, added from the bottom up.
func (s *Stack) Sum(p *rt.Process, at rt.Pos) (sum Value) {
	if s.tagged == 0 && !s.inTwoPiles() {
		var sizes int64
		for _, n := range s.words {
			sum.word, sizes = sum.word+n, sizes|(n^n>>63)
		}
		if sizes < 1<<31 && len(s.words) < 1<<30 { // so nothing has overflowed
			return sum
		}
		sum = Value{}
	}
	s.flatten(p, at)
	if s.isPacked() {
		for _, b := range s.bytes() {
			sum.word += int64(b)
		}
		return sum
	}
	for i := range s.words {
		sum = Add(p, sum, s.get(i), at)
	}
	return sum
}

// Contains reports whether a value of s equals v.
func (s *Stack) Contains(v Value) bool {
	return s.contains(v) || s.inTwoPiles() && s.lower.contains(v)
}

func (l *pile) contains(v Value) bool {
	if l.isPacked() && v.ref == nil {
		return v.isByte() && bytes.IndexByte(l.bytes(), byte(v.word)) >= 0
	}
	mixed := l.tagged
	if v.ref != nil {
		mixed = l.size()
	}
	for i := range mixed {
		if Equal(l.get(i), v) {
			return true
		}
	}
	return v.ref == nil && slices.Contains(l.words[mixed:], v.word)
}

// Sort puts the lowest value at the bottom. Equal values, such as 1 and 1.0,
// keep their order, and NaN sorts below every number.
func (s *Stack) Sort(p *rt.Process, at rt.Pos) {
	s.flatten(p, at)
	if s.isPacked() {
		sortBytes(s.bytes())
		return
	}
	perform := func(sort func()) { sort() }
	if len(s.words) > longSort {
		perform = p.Park
	}
	if s.tagged == 0 || s.sortsAsWords() {
		perform(func() { slices.Sort(s.words) })
		return
	}
	all := rt.Grow(p, []ranked(nil), len(s.words), at)
	for i := range s.words {
		all = append(all, ranked{s.get(i), i})
	}
	perform(func() { slices.SortFunc(all, compareRanked) })
	for i, r := range all {
		s.set(p, i, r.value, at)
	}
}

// sortBytes counts the bytes, unless they are too few to pay for the table.
func sortBytes(text []byte) {
	const few = 24
	if len(text) <= few {
		slices.Sort(text)
		return
	}
	var counts [256]int
	for _, b := range text {
		counts[b]++
	}
	for b := 0; len(text) > 0; b++ {
		for i := range counts[b] {
			text[i] = byte(b)
		}
		text = text[counts[b]:]
	}
}

// longSort is how many values take about a millisecond to sort.
const longSort = 20_000

// sortsAsWords reports whether l holds only floats without a sign, whose bits are in order.
func (l *pile) sortsAsWords() bool {
	for i := range l.words {
		if v := l.get(i); !v.isFloat() || v.word < 0 || math.IsNaN(v.Float()) {
			return false
		}
	}
	return true
}

// ranked is a value with its place before sorting, which makes the sort stable.
type ranked struct {
	value Value
	place int
}

func compareRanked(a, b ranked) int {
	sign := order(a.value, b.value)
	if sign == unordered {
		sign = int(Bit(a.value.ordered()) - Bit(b.value.ordered()))
	}
	return cmp.Or(sign, a.place-b.place)
}
