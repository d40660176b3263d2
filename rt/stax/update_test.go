package stax

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A version is an array, with a plain copy of what it must hold for ever.
type version struct {
	array Array
	want  []Value
}

// change makes a new version from two old ones, by an operation that may share or change a store.
func change(s Site, r *rand.Rand, a, b version) version {
	v := []Value{Small(r.Int64N(200)), Small(r.Int64N(200)), Small(-r.Int64N(200)), OfFloat(0.5)}[r.IntN(2+r.IntN(40)/37)]
	size := len(a.want)
	i := r.IntN(size + 1)
	switch choice := r.IntN(12); {
	case choice < 2:
		return version{Append(s, a.array, v), append(slices.Clone(a.want), v)}
	case choice < 3:
		return version{Prepend(s, v, a.array), append([]Value{v}, a.want...)}
	case choice < 4 && size+len(b.want) < 600:
		return version{Concat(s, a.array, b.array), slices.Concat(a.want, b.want)}
	case choice < 5:
		return version{DropFirst(s, a.array), a.want[min(1, size):]}
	case choice < 6:
		return version{PadRight(s, a.array, -1), a.want[:max(size-1, 0)]}
	}
	want := append(slices.Clone(a.want[:i]), v)
	want = append(want, a.want[min(i+1, size):]...)
	changed := Assign(s, a.array, int64(i), v)
	for range r.IntN(3) {
		j := r.IntN(len(want))
		changed, want[j] = AssignInPlace(s, changed, int64(j), v), v
	}
	return version{changed, want}
}

func TestArraysNeverChange(t *testing.T) {
	onMachine(t, func(s Site) {
		r := rand.New(rand.NewPCG(3, 4))
		for range 60 {
			first := []Array{empty(), s.progression(1, 1, 100), s.zeros(300)}[r.IntN(3)]
			versions := []version{{first, s.elements(first)}}
			for range 300 {
				// Mostly the latest, so that stores are revised many times over.
				a, b := versions[len(versions)-1], versions[r.IntN(len(versions))]
				if r.IntN(10) == 0 {
					a, b = b, a
				}
				versions = append(versions, change(s, r, a, b))
			}
			for _, i := range r.Perm(len(versions)) {
				if got := s.elements(versions[i].array); !slices.Equal(got, versions[i].want) {
					t.Errorf("version %d holds %v, want %v", i, got, versions[i].want)
					return
				}
			}
		}
	})
}

// Copying is what would make these quadratic, so memory measures their cost, and repeatably.
func TestCostIsLinear(t *testing.T) {
	allocated := func(source string, n int) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if got := evaluate(t.Context(), t, source, strings.NewReader(strconv.Itoa(n))); strings.Contains(got, "|") {
			t.Errorf("%q gives %s", source, got)
		}
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	for _, source := range []string{
		"zs{+F%", "zs{$+F%", "zs{s+F%", "zs{]+F%", "zs{dcYd1+F%", // append and prepend
		"R{^m{Dcw%", "R{^mx{|(}*h", "R{^mx{B+}*h", "R{^mx{Nd7+}*h", // queues and stacks
		"Rx{i7&}*h", "Rx{i{^}&}*h", "zx{ic&}*h", "Rx{cih@is&}*h", "RYx{dyi7&Y}*h", "R]x{0i7&}*%", // &
		"R{Jmu%", "R{]mu%", "R{Jmc-%", "R{JmxR|&%", "1s{^gn%",
	} {
		if small, large := allocated(source, 3000), allocated(source, 30000); large > 20*small {
			t.Errorf("%q allocates %d bytes, and at ten times the size %d", source, small, large)
		}
	}
}

func TestSmallNumbersDoNotAllocate(t *testing.T) {
	onMachine(t, func(s Site) {
		if n := testing.AllocsPerRun(100, func() {
			third := Invert(s, Small(3))
			Add(s, Multiply(s, third, Add(s, third, Small(7))), OfFloat(0.5))
		}); n != 0 {
			t.Errorf("they allocate %v times", n)
		}
	})
}
