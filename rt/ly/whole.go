package ly

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/internal/ascii"
	"github.com/q7go/q7go/rt/num"
)

// Append pushes all values of another stack, or of s itself.
func (s *Stack) Append(p *rt.Process, from *Stack, at rt.Pos) {
	s.unpack(p, at)
	from.flatten(p, at)
	s.extend(p, from.pile, at)
}

// PushAll pushes integers, in order.
func (s *Stack) PushAll(p *rt.Process, all []int64, at rt.Pos) {
	s.unpack(p, at)
	s.extend(p, pile{words: all}, at)
}

// PushText pushes the code points of text.
func (s *Stack) PushText(p *rt.Process, text string, at rt.Pos) {
	s.unpack(p, at)
	if s.extra != nil && len(text) >= len(s.words) {
		s.reversed = false
	}
	if len(text) > cap(s.words)-len(s.words) {
		s.makeRoom(p, utf8.RuneCountInString(text), at)
	}
	words := s.words[:cap(s.words)]
	end := len(s.words)
	if len(text) <= len(words)-end && widenASCII(words[end:], text) {
		end += len(text)
	} else {
		for _, r := range text {
			words[end] = int64(r)
			end++
		}
	}
	s.words = s.words[:end]
}

// widenASCII stores each byte of text in a word, and reports whether all are ASCII.
// It works in blocks of eight, of which the last overlaps the one before.
func widenASCII(words []int64, text string) bool {
	const block = 8
	if len(text) < block {
		return false
	}
	var all uint64
	for next, last := 0, len(text)-block; next < len(text); next += block {
		i := min(next, last)
		from, to := text[i:i+block], (*[block]int64)(words[i:])
		all |= binary.LittleEndian.Uint64([]byte(from))
		to[0], to[1], to[2], to[3] = int64(from[0]), int64(from[1]), int64(from[2]), int64(from[3])
		to[4], to[5], to[6], to[7] = int64(from[4]), int64(from[5]), int64(from[6]), int64(from[7])
	}
	return all&ascii.HighBits == 0
}

// PushRange pushes the integers from low to high.
func (s *Stack) PushRange(p *rt.Process, low, high num.Int, at rt.Pos) {
	span := num.Sub(p, high, low, at).Clamp()
	if span < 0 {
		return
	}
	p.ReserveEach(span, 0, at)
	s.unpack(p, at)
	s.makeRoom(p, int(span)+1, at)
	if !low.Fits() || !high.Fits() {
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
	if table := s.Table(); table != nil {
		var sizes int64
		for _, n := range table {
			sum.word, sizes = sum.word+n, sizes|(n^n>>63)
		}
		if sizes < 1<<31 && len(table) < 1<<30 { // so nothing has overflowed
			return sum
		}
		sum = Value{}
	}
	s.flatten(p, at)
	for i := range s.words {
		sum = Add(p, sum, s.get(i), at)
	}
	return sum
}

// Contains reports whether a value of s equals v.
func (s *Stack) Contains(v Value) bool {
	if text := s.bytes(); text != nil {
		return slices.ContainsFunc(text, func(b byte) bool { return Equal(OfSmall(int64(b)), v) })
	}
	return s.contains(v) || s.inTwoPiles() && s.lower.contains(v)
}

func (l *pile) contains(v Value) bool {
	mixed := l.tagged
	if v.ref != nil {
		mixed = len(l.words)
	}
	for i := range mixed {
		if Equal(l.get(i), v) {
			return true
		}
	}
	return slices.Contains(l.words[mixed:], v.word)
}

// Sort puts the lowest value at the bottom. Equal values, such as 1 and 1.0,
// keep their order, and NaN sorts below every number.
func (s *Stack) Sort(p *rt.Process, at rt.Pos) {
	s.flatten(p, at)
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
