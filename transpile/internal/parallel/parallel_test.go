package parallel

import (
	"slices"
	"testing"
)

func TestMapKeepsTheOrder(t *testing.T) {
	for _, size := range []int{0, 1, 2, 1000} {
		var items, want []int
		for i := range size {
			items, want = append(items, i), append(want, i*i)
		}
		got := Map(items, func(n int) int { return n * n })
		if !slices.Equal(got, want) {
			t.Errorf("for %d items: got %v", size, got)
		}
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	for failing := range 3 {
		func() {
			defer func() {
				cause := recover()
				if cause != failing {
					t.Errorf("recovered %v, want %d", cause, failing)
				}
			}()
			tasks := slices.Repeat([]func(){func() {}}, 3)
			tasks[failing] = func() { panic(failing) }
			Do(tasks...)
		}()
	}
}
