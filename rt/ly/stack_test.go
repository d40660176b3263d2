package ly

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

func inProcess(t *testing.T, body func(*rt.Process)) {
	t.Helper()
	if err := rt.Call(context.Background(), nil, nil, rt.Program{Body: body}); err != nil {
		t.Fatal(err)
	}
}

// Whatever its piles hold, and whether or not it is packed, a stack must behave as a plain list.
func TestStackActsAsList(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	inProcess(t, func(p *rt.Process) {
		actAsList(t, p, random, NewStrip().Right(p, 0), nil, 40_000)
		for range 3000 {
			s, line := NewStrip().Right(p, 0), strings.Repeat("+-*/%,.!", 40)[random.IntN(8):][:1+random.IntN(1<<random.IntN(9)+30)]
			if !s.pack(p, line, 0) {
				t.Errorf("%q is not packed", line)
			}
			actAsList(t, p, random, s, valuesOf(line), 6)
		}
	})
}

func valuesOf(text string) (values []Value) {
	for _, r := range text {
		values = append(values, OfSmall(int64(r)))
	}
	return values
}

// actAsList does random things to a stack and to the list of its values.
func actAsList(t *testing.T, p *rt.Process, random *rand.Rand, s *Stack, want []Value, steps int) {
	huge := OfInt(Constant("100000000000000000000"))
	for step := range steps {
		v := OfSmall(random.Int64N(50))
		if step/2000%2 == 0 && random.IntN(8) == 0 {
			v = []Value{huge, OfFloat(random.Float64()), OfFloat(float64(v.word))}[random.IntN(3)]
		}
		small := v.ref == nil && !slices.ContainsFunc(want, func(w Value) bool { return w.ref != nil })
		switch choice, n := random.IntN(200), len(want); {
		case choice < 66 || n == 0:
			s.Push(p, v, 0)
			want = append(want, v)
		case choice < 68 && n < 40:
			text := []string{"a", "nine long", "déjà vu again"}[random.IntN(3)]
			s.PushText(p, text, 0)
			want = append(want, valuesOf(text)...)
		case choice < 75 && small:
			i := random.IntN(n)
			if got := s.Exchange(p, v.word, int64(i), -1, 0); got != want[i].word {
				t.Errorf("step %d: Exchange gave %d, want %v", step, got, want[i])
			}
			want[i] = v
		case choice < 90 && small:
			if got := s.TakeNonzero(p, 0); got != want[n-1].word {
				t.Errorf("step %d: TakeNonzero gave %d, want %v", step, got, want[n-1])
			} else if got != 0 {
				want = want[:n-1]
			}
		case choice < 150:
			s.Take(p, 0)
			want = want[:n-1]
		case choice < 170:
			s.Reverse(p, 0)
			slices.Reverse(want)
		case choice < 180:
			i, j := random.IntN(n), random.IntN(n)
			s.Swap(p, int64(i), int64(j-n*random.IntN(2)), 0)
			want[i], want[j] = want[j], want[i]
		case choice < 188:
			s.Duplicate(p, 0)
			want = append(want, want[n-1])
		case choice < 190 && n < 40:
			s.Append(p, s, 0)
			want = append(want, want...)
		case choice == 190:
			s.Sort(p, 0)
			slices.SortStableFunc(want, order)
		case s.Contains(v) != slices.ContainsFunc(want, func(w Value) bool { return Equal(v, w) }):
			t.Errorf("step %d: Contains is wrong", step)
		}
		got := make([]Value, s.Len())
		for i := range got {
			got[i] = s.Index(int64(i), 0)
		}
		if !slices.Equal(got, want) || len(want) > 0 && s.Top() != want[len(want)-1] {
			t.Errorf("step %d: the stack is %v, want %v", step, got, want)
			return
		}
	}
}

// Turning a stack over to reach its bottom must not move the values between.
func TestRotationMovesEachValueOnce(t *testing.T) {
	inProcess(t, func(p *rt.Process) {
		const size = 100_000
		s, moved := NewStrip(), 0
		s.PushRange(p, Constant("1"), Constant("100000"), 0)
		for range 3 * size {
			s.Reverse(p, 0)
			if len(s.words) == 0 {
				moved += size
			}
			v := s.Take(p, 0)
			s.Reverse(p, 0)
			s.Push(p, v, 0)
		}
		if !s.inTwoPiles() || moved > 10*size || s.Top() != OfSmall(size) {
			t.Errorf("three turns of %d values moved %d, and left %v on top", size, moved, s.Top())
		}
	})
}
