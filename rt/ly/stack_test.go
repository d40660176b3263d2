package ly

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/q7go/q7go/rt"
)

func inProcess(t *testing.T, body func(*rt.Process)) {
	t.Helper()
	if err := rt.Call(context.Background(), nil, nil, rt.Program{Body: body}); err != nil {
		t.Fatal(err)
	}
}

// Whatever its piles hold, a stack must behave as a plain list.
func TestStackActsAsList(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	huge := OfInt(Constant("100000000000000000000"))
	inProcess(t, func(p *rt.Process) {
		s, want := NewStrip().Right(p, 0), []Value{}
		for step := range 40_000 {
			v := OfSmall(random.Int64N(50))
			if step/2000%2 == 0 && random.IntN(8) == 0 {
				v = []Value{huge, OfFloat(random.Float64()), OfFloat(float64(v.word))}[random.IntN(3)]
			}
			switch choice, n := random.IntN(200), len(want); {
			case choice < 70 || n == 0:
				s.Push(p, v, 0)
				want = append(want, v)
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
	})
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
		if s.lower == nil || moved > 10*size || s.Top() != OfSmall(size) {
			t.Errorf("three turns of %d values moved %d, and left %v on top", size, moved, s.Top())
		}
	})
}
