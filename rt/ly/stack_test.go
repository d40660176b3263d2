package ly

import (
	"context"
	"fmt"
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
		actAsList(t, p, random, NewStrip().Right(p, 0), nil, 40_000, true)
		for range 1000 {
			s := NewStrip().Right(p, 0)
			for range 3 { // a later line takes over the memory of the earlier
				line := strings.Repeat("+-*/%,.!", 300)[random.IntN(8):][:1+random.IntN(1<<random.IntN(12)+30)]
				s.packLine(p, line, 0)
				actAsList(t, p, random, s, valuesOf(line), 6, random.IntN(2) == 0)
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
			s.ReadLine(p, 0)
			want = append(want, valuesOf(line)...)
			isPacked := s.isPacked()
			if isPacked != strings.HasPrefix(line, "plain") || !slices.Equal(contents(s), want) {
				t.Errorf("%q gives %v (packed: %v)", line, contents(s), isPacked)
			}
		}
	}
	err := rt.Call(t.Context(), strings.NewReader(strings.Join(lines, "\n")), nil, rt.Program{Body: body})
	if err != nil {
		t.Fatal(err)
	}
}

// contents returns a stack's values, and leaves its storage as it is.
func contents(s *Stack) []Value {
	values := make([]Value, s.Len())
	for i := range values {
		l, place := s.locate(int64(i), 0)
		values[i] = l.get(place)
	}
	return values
}

// takeRun returns what one of the three methods for runs pops, the top last.
func takeRun(p *rt.Process, s *Stack, form int) (run []Value) {
	var top int64
	var text []byte
	var words []int64
	switch form {
	case 0:
		top, text, words = s.Drain(p, 0)
	case 1:
		top, text = s.TakeText(p, 0)
	default:
		top, words = s.TakeRun(p, 0)
	}
	for _, b := range text {
		run = append(run, OfSmall(int64(b)))
	}
	for _, n := range words {
		run = append(run, OfSmall(n))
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

// actAsList does random things to a stack and to the list of its values. Unless mixed is set, it adds only bytes.
func actAsList(t *testing.T, p *rt.Process, random *rand.Rand, s *Stack, want []Value, steps int, mixed bool) {
	huge := OfInt(Constant("100000000000000000000"))
	for step := range steps {
		v := OfSmall(random.Int64N(50))
		if mixed && step/2000%2 == 0 && random.IntN(8) == 0 {
			v = []Value{huge, OfSmall(256), OfFloat(random.Float64()), OfFloat(float64(v.word))}[random.IntN(4)]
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
			run := takeRun(p, s, random.IntN(3))
			stopsEarly := len(run) == 0 && want[n-1].word != 0
			if !slices.Equal(run, want[n-len(run):]) || slices.Contains(run, Value{}) || len(run) > maxRun+1 ||
				stopsEarly {
				t.Errorf("step %d: the run of %v is %v", step, want, run)
			}
			want = want[:n-len(run)]
		case choice < 90 && small:
			if got := s.TakeNonzero(p, 0); got != want[n-1].word {
				t.Errorf("step %d: TakeNonzero gave %d, want %v", step, got, want[n-1])
			} else if got != 0 {
				want = want[:n-1]
			}
		case choice < 100:
			i := random.IntN(n)
			if got := s.Index(int64(i-n*random.IntN(2)), 0); got != want[i] {
				t.Errorf("step %d: Index gave %v, want %v", step, got, want[i])
			}
		case choice < 150:
			if got := s.Take(p, 0); got != want[n-1] {
				t.Errorf("step %d: Take gave %v, want %v", step, got, want[n-1])
			}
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
		case choice == 191 && small:
			var sum int64
			for _, w := range want {
				sum += w.word
			}
			if got := s.Sum(p, 0); got != OfSmall(sum) {
				t.Errorf("step %d: Sum gave %v, want %d", step, got, sum)
			}
		case s.Contains(v) != slices.ContainsFunc(want, func(w Value) bool { return Equal(v, w) }):
			t.Errorf("step %d: Contains is wrong", step)
		}
		if got := contents(s); !slices.Equal(got, want) || len(want) > 0 && s.Top() != want[len(want)-1] {
			t.Errorf("step %d: the stack is %.400s, want %.400s", step, fmt.Sprint(got), fmt.Sprint(want))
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
