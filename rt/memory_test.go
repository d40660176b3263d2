package rt

import (
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestMemoryLimit(t *testing.T) {
	const limit = 8 << 20
	const outOfMemory = "p:2:2: out of memory: the limit is 8388608 bytes"
	allocate := func(p *Process, size int) []byte {
		p.Reserve(size, 4)
		return make([]byte, size)
	}
	endless := readerFunc(func(b []byte) (int, error) { return copy(b, strings.Repeat("a", len(b))), nil })
	for _, c := range []struct {
		name string
		body func(*Process)
		want string
	}{
		{"endless pushing", func(p *Process) {
			for stack := []int64{}; ; {
				stack = append(Grow(p, stack, 1, 4), 1)
			}
		}, outOfMemory},
		{"many small values", func(p *Process) {
			var kept [10 * limit / 1024][]byte
			for i := range kept {
				kept[i] = allocate(p, 1024)
			}
			runtime.KeepAlive(&kept)
		}, outOfMemory},
		{"garbage does not count", func(p *Process) {
			for range 100 {
				runtime.KeepAlive(allocate(p, limit/8))
			}
		}, ""},
		{"half the limit", func(p *Process) { runtime.KeepAlive(allocate(p, limit/2)) }, ""},
		{"one huge value", func(p *Process) { p.Reserve(limit+1, 4) }, outOfMemory},
		{"a product that overflows", func(p *Process) { p.ReserveEach(math.MaxInt64/2, 16, 4) }, outOfMemory},
		{"a negative count", func(p *Process) { p.ReserveEach(math.MinInt64, 16, 4) }, ""},
		{"huge growth", func(p *Process) { Grow(p, []byte{1}, math.MaxInt, 4) }, outOfMemory},
		{"an endless line", func(p *Process) { p.ReadLine(4) }, outOfMemory},
		{"endless bytes", func(p *Process) { p.ReadBytes(4) }, outOfMemory},
	} {
		runtime.GC()
		if _, err := call(WithMaxMemory(t.Context(), limit), endless, c.body); message(err) != c.want {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}
}

func TestHostsMemoryDoesNotCount(t *testing.T) {
	host := make([]byte, 64<<20)
	_, err := call(WithMaxMemory(t.Context(), 4<<20), nil, func(p *Process) {
		for range 100 {
			runtime.KeepAlive(Grow(p, []byte(nil), 1<<18, 0))
		}
	})
	if err != nil {
		t.Error(err)
	}
	runtime.KeepAlive(host)
}

func TestGrowKeepsElementsAndDoubles(t *testing.T) {
	moves := 0
	var s []int
	_, err := call(t.Context(), nil, func(p *Process) {
		for i := range 4096 {
			room := cap(s)
			s = append(Grow(p, s, 1, 0), i)
			if cap(s) != room {
				moves++
			}
		}
	})
	if err != nil || moves != 11 || s[1] != 1 || s[4095] != 4095 {
		t.Errorf("%d moves, and %v", moves, err)
	}
}

func TestWordsAreSeparateAndCounted(t *testing.T) {
	_, err := call(WithMaxMemory(t.Context(), 1<<20), nil, func(p *Process) {
		var kept [][]int64
		for n := 1; ; n = n%100 + 1 {
			words := p.Words(n, 0)
			if len(words) != n || cap(words) != n || words[0] != 0 || words[n-1] != 0 {
				t.Errorf("%d words are %v, with room for %d", n, words, cap(words))
				return
			}
			words[0], words[n-1] = 1, 1
			kept = append(kept, words)
			runtime.KeepAlive(kept)
		}
	})
	if !strings.Contains(message(err), "out of memory") {
		t.Errorf("got %v", err)
	}
}

func TestCopy(t *testing.T) {
	for _, size := range []int{0, 5, 1 << 15, 1<<16 + 3} {
		from, to := make([]int, size), make([]int, size+1)
		for i := range from {
			from[i] = i + 1
		}
		Copy(to, from)
		if !slices.Equal(to, slices.Concat(from, []int{0})) {
			t.Errorf("%d elements are copied wrongly", size)
		}
	}
}
