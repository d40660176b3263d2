package ly

import "github.com/q7go/q7go/rt"

// A compiled loop that only pops a stack, or only indexes it, keeps the stack's
// words in a slice of its own, which Go holds in registers.

// Drain is [Stack.TakeNonzero] for a loop that does nothing else with s, and ends only
// when it returns 0. lent is the top of the stack, which s does without for that long:
// nil at first, and then what the last call returned.
func (s *Stack) Drain(p *rt.Process, lent []int64, at rt.Pos) (int64, []int64) {
	return s.drain(p, lent, at, (*Stack).drainSlow)
}

func (s *Stack) drain(p *rt.Process, lent []int64, at rt.Pos, slow func(*Stack, *rt.Process, []int64, rt.Pos) (int64, []int64)) (int64, []int64) {
	if n := len(lent) - 1; n >= 0 && lent[n] != 0 {
		return lent[n], lent[:n]
	}
	return slow(s, p, lent, at)
}

func (s *Stack) drainSlow(p *rt.Process, lent []int64, at rt.Pos) (top int64, rest []int64) {
	s.words = s.words[:len(s.words)+len(lent)]
	if top = s.TakeNonzero(p, at); top == 0 {
		return 0, nil
	}
	if s.tagged < len(s.words) {
		s.words, rest = s.words[:s.tagged], s.words[s.tagged:]
	}
	return top, rest
}

// Table returns the values of s if they are one slice of small integers, and
// otherwise nil. It stays valid while s is only indexed and swapped in.
func (s *Stack) Table() []int64 {
	if s.tagged != 0 || s.inTwoPiles() {
		return nil
	}
	return s.words
}

// IndexIn is [Stack.Index], given the stack's [Stack.Table].
func (s *Stack) IndexIn(table []int64, i int64, at rt.Pos) Value {
	return s.indexIn(table, i, at, (*Stack).indexSlow)
}

func (s *Stack) indexIn(table []int64, i int64, at rt.Pos, slow func(*Stack, int64, rt.Pos) Value) Value {
	if uint64(i) < uint64(len(table)) {
		return Value{word: table[i]}
	}
	return slow(s, i, at)
}

// ExchangeIn is [Stack.Exchange], given the stack's [Stack.Table].
func (s *Stack) ExchangeIn(table []int64, p *rt.Process, top, i, j int64, at rt.Pos) int64 {
	return s.exchangeIn(table, p, top, i, j, at, (*Stack).exchangeSlow)
}

func (s *Stack) exchangeIn(table []int64, p *rt.Process, top, i, j int64, at rt.Pos, slow func(*Stack, *rt.Process, int64, int64, int64, rt.Pos) int64) int64 {
	if uint64(i) < uint64(len(table)) && (j == -1 || j == int64(len(table))) {
		table[i], top = top, table[i]
		return top
	}
	return slow(s, p, top, i, j, at)
}
