package ly

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
)

// longStack returns a stack of random bytes that were pushed one at a time, and its values.
func longStack(p *rt.Process, random *rand.Rand, size int) (s *Stack, values []Value) {
	s = NewStrip().Right(p, 0)
	for range size {
		v := OfSmall(random.Int64N(256))
		s.Push(p, v, 0)
		values = append(values, v)
	}
	return s, values
}

// capacity returns how many bytes a stack keeps for its values.
func capacity(s *Stack) int {
	if s.inTwoPiles() {
		return 8 * (cap(s.words) + cap(s.lower.words))
	}
	return 8 * cap(s.words)
}

func TestLongStacksKeepBytes(t *testing.T) {
	const size = 16 * longPile
	seven := OfSmall(7)
	inProcess(t, func(p *rt.Process) {
		for name, use := range map[string]func(*Stack){
			"push":      func(s *Stack) { s.Push(p, seven, 0) },
			"pop":       func(s *Stack) { s.Take(p, 0) },
			"drain":     func(s *Stack) { s.Drain(p, 0) },
			"duplicate": func(s *Stack) { s.Duplicate(p, 0) },
			"index":     func(s *Stack) { s.IndexIn(s.Table(), 5, 0) },
			"swap":      func(s *Stack) { s.Swap(p, 5, -9, 0) },
			"exchange":  func(s *Stack) { s.Exchange(p, 255, 5, -1, 0) },
			"queue":     func(s *Stack) { s.Reverse(p, 0); s.Push(p, s.Take(p, 0), 0) },
			"sort":      func(s *Stack) { s.Sort(p, 0) },
			"sum":       func(s *Stack) { s.Sum(p, 0) },
			"search":    func(s *Stack) { s.Contains(OfFloat(0.5)) },
			"text":      func(s *Stack) { s.PushText(p, "déjà", 0); s.PushText(p, "vu", 0) },
			"list":      func(s *Stack) { s.PushAll(p, []int64{0, 255}, 0) },
			"range":     func(s *Stack) { s.PushRange(p, num.Of(0), num.Of(255), 0) },
			"digits":    func(s *Stack) { s.PushDigits(p, num.Of(2026), 0) },
			"copy":      func(s *Stack) { other := NewStrip(); other.Append(p, s, 0); s.pile = other.pile },
		} {
			s, _ := longStack(p, rand.New(rand.NewPCG(1, 2)), size)
			for range 3 {
				use(s)
			}
			if got := capacity(s); got > 3*size {
				t.Errorf("%s: %d values take %d bytes", name, s.Len(), got)
			}
		}
	})
}

// Stacks near each length at which the storage changes must behave as plain lists.
func TestLongStackActsAsList(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	inProcess(t, func(p *rt.Process) {
		for round := range 12 {
			s, want := longStack(p, random, 2*longPile-round%2*random.IntN(20)+round%3)
			if round%4 == 0 {
				s.Append(p, s, 0)
				want = append(want, want...)
			}
			for round%3 == 2 && len(want) > longPile+3 {
				s.Take(p, 0)
				want = want[:len(want)-1]
			}
			actAsList(t, p, random, s, want, 40, round%5 == 0)
		}
	})
}

// A stack that hovers at a limit, or that now and then holds a larger value, must not be converted each time.
func TestStorageSeldomChanges(t *testing.T) {
	inProcess(t, func(p *rt.Process) {
		for _, visitor := range []Value{OfSmall(1), OfSmall(256)} {
			s, changes := NewStrip(), 0
			s.PushText(p, strings.Repeat("a", 2*longPile), 0)
			for range 1000 {
				for _, v := range slices.Concat([]Value{visitor, None(), None()}, valuesOf("twenty more characters")) {
					was := s.isPacked()
					if v == None() {
						s.Take(p, 0)
					} else {
						s.Push(p, v, 0)
					}
					changes += int(Bit(was != s.isPacked()))
				}
			}
			if changes > 3 {
				t.Errorf("with %v the storage changed %d times", visitor, changes)
			}
		}
	})
}

func TestLinesStayPackedForAFewPushes(t *testing.T) {
	inProcess(t, func(p *rt.Process) {
		s := NewStrip()
		s.packLine(p, "a short line", 0)
		s.Push(p, s.Take(p, 0), 0)
		s.Push(p, OfSmall('!'), 0)
		if !s.isPlain() {
			t.Error("three accesses unpacked the line")
		}
		for range leastPatience {
			s.Push(p, s.Take(p, 0), 0)
		}
		if s.isPacked() || !slices.Equal(contents(s), valuesOf("a short line!")) {
			t.Errorf("the stack is %v (packed: %v)", contents(s), s.isPacked())
		}
	})
}

func TestReverseBytes(t *testing.T) {
	const all = "the quick brown fox jumps over a lazy dog"
	for n := range len(all) {
		got, want := []byte(all[:n]), []byte(all[:n])
		reverseBytes(got)
		slices.Reverse(want)
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// A line is drained and printed without a look at its bytes, but only until one is stored in it.
func TestStoredBytesAreSeen(t *testing.T) {
	inProcess(t, func(p *rt.Process) {
		for name, store := range map[string]func(*Stack){
			"push":     func(s *Stack) { s.Push(p, Value{}, 0) },
			"exchange": func(s *Stack) { s.Exchange(p, 0, s.Len()-1, -1, 0) },
			"list":     func(s *Stack) { s.PushAll(p, []int64{0}, 0) },
		} {
			s := NewStrip()
			s.packLine(p, strings.Repeat("a", longPile+1), 0)
			store(s)
			s.Push(p, OfSmall('b'), 0)
			if top, text, _ := s.Drain(p, 0); top != 'b' || len(text) > 0 || !s.isPacked() {
				t.Errorf("%s: the run is %d and %d more", name, top, len(text))
			}
		}
	})
}
