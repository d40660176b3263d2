package q7

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

// TestAppendAgainstStrings joins texts at both ends, and checks that none that shares a buffer changes.
func TestAppendAgainstStrings(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	withProcess(t, func(p *rt.Process) {
		values, model := []Value{String("")}, []string{""}
		for i := range 5000 {
			recent := max(0, len(values)-1-random.IntN(8)/6*random.IntN(20))
			if len(model[recent]) > 1000 {
				recent = 0
			}
			other := random.IntN(len(values))
			o, text := values[other], model[other]
			if random.IntN(20) > 0 {
				text = strconv.Itoa(i % (1 + random.IntN(30)))
				o = String(text)
			}
			add := []func(*rt.Process, Value, Value, rt.Pos) Value{Append, Prepend}[random.IntN(2)]
			if random.IntN(2) == 0 {
				values, model = append(values, add(p, values[recent], o, 0)), append(model, model[recent]+text)
			} else {
				values, model = append(values, add(p, o, values[recent], 0)), append(model, text+model[recent])
			}
		}
		for i, v := range values {
			if v.Text() != model[i] {
				t.Fatalf("text %d is %q, want %q", i, v.Text(), model[i])
			}
		}
	})
}

func TestGrowingAtBothEndsSeldomMoves(t *testing.T) {
	const rounds = 100_000
	withProcess(t, func(p *rt.Process) {
		v, moves := String(""), 0
		for last := 0; v.n < 2*rounds; last = len(v.ref.buffer.bytes) {
			v = Append(p, Append(p, String("("), v, 0), String(")"), 0)
			if len(v.ref.buffer.bytes) != last {
				moves++
			}
		}
		if v.Text() != strings.Repeat("(", rounds)+strings.Repeat(")", rounds) {
			t.Error("the text is wrong")
		}
		if size := len(v.ref.buffer.bytes); moves > 50 || size > 8*int(v.n) {
			t.Errorf("%d bytes moved %d times, into a buffer of %d", v.n, moves, size)
		}
	})
}

func TestPrependingALineAllocatesOnce(t *testing.T) {
	withProcess(t, func(p *rt.Process) {
		empty, letter := String(""), String("a")
		allocations := testing.AllocsPerRun(100, func() {
			for v := empty; v.n < lineSize; {
				v = Prepend(p, letter, v, 0)
			}
		})
		if allocations != 1 {
			t.Errorf("%v allocations", allocations)
		}
	})
}
