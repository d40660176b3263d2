package link

import (
	"slices"
	"testing"
)

func TestInParallelKeepsTheOrder(t *testing.T) {
	got := inParallel([]string{"a", "bcd", "", "ef"}, func(s string) int { return len(s) })
	if want := []int{1, 3, 0, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestInParallelPanicsInTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "odd" {
			t.Errorf("recovered %v", cause)
		}
	}()
	inParallel([]int{2, 3, 4}, func(n int) int {
		if n%2 == 1 {
			panic("odd")
		}
		return n
	})
}
