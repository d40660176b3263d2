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
		for range 1000 {
			s := NewStrip().Right(p, 0)
			for range 3 { // a later line takes over the memory of the earlier
				line := strings.Repeat("+-*/%,.!", 300)[random.IntN(8):][:1+random.IntN(1<<random.IntN(12)+30)]
				s.pack(p, line, 0)
				actAsList(t, p, random, s, valuesOf(line), 6)
				s.Clear()
			}
		}
	})
}

func TestOnlyPlainLinesOnEmptyStacksArePacked(t *testing.T) {
	lines := []string{"plain", "né", "a\x00b", "", "plain again", "on top"}
	body := func(p *rt.Process) {
		s, want := NewStrip(), []Value(nil)
		for _, line := range lines {
			if line != "on top" {
				s.Clear()
				want = nil
			}
			s.PackLine(p, 0)
			want = append(want, valuesOf(line)...)
			if isPacked := s.tagged == packed; isPacked != strings.HasPrefix(line, "plain") || !slices.Equal(contents(s), want) {
				t.Errorf("%q gives %v (packed: %v)", line, contents(s), isPacked)
			}
		}
	}
	if err := rt.Call(t.Context(), strings.NewReader(strings.Join(lines, "\n")), nil, rt.Program{Body: body}); err != nil {
		t.Fatal(err)
	}
}

func contents(s *Stack) []Value {
	values := make([]Value, s.Len())
	for i := range values {
		values[i] = s.Index(int64(i), 0)
	}
	return values
}

// takeRun returns what TakeText or TakeRun pops, the top last.
func takeRun(p *rt.Process, s *Stack, asText bool) (run []Value) {
	var top int64
	if asText {
		var below []byte
		top, below = s.TakeText(p, 0)
		run = valuesOf(string(below))
	} else {
		var below []int64
		top, below = s.TakeRun(p, 0)
		for _, n := range below {
			run = append(run, OfSmall(n))
		}
	}
	if top != 0 {
		run = append(run, OfSmall(top))
	}
	return run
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
		case choice < 82 && small:
			run := takeRun(p, s, random.IntN(2) == 0)
			if !slices.Equal(run, want[n-len(run):]) || slices.Contains(run, Value{}) || len(run) > maxRun+1 || len(run) == 0 && want[n-1].word != 0 {
				t.Errorf("step %d: the run of %v is %v", step, want, run)
			}
			want = want[:n-len(run)]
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
		if got := contents(s); !slices.Equal(got, want) || len(want) > 0 && s.Top() != want[len(want)-1] {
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
