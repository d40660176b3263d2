package value

import (
	"math"
	"testing"

	"github.com/q7go/q7go/rt/num"
	"github.com/q7go/q7go/transpile/internal/types"
)

// Package types tests the other operations on intervals.
func TestIntervalsHoldTheirResults(t *testing.T) {
	edges := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 61, -7, -1, 0, 1, 5, 1<<61 + 1, math.MaxInt64}
	var intervals []types.Interval
	for i, low := range edges {
		intervals = append(intervals, types.AtLeast(low), types.AtMost(low))
		for _, high := range edges[i:] {
			intervals = append(intervals, types.Between(low, high))
		}
	}
	for _, ys := range intervals {
		for _, y := range edges {
			if !ys.Has(y) {
				continue
			}
			if y != 0 && !rangeOf(withoutZero(IntegersIn(ys))).Has(y) {
				t.Errorf("%v without zero lacks %d", ys, y)
			}
			for _, xs := range intervals {
				rests, between := remainders(ys, xs), Spanning(ys, xs)
				for _, x := range edges {
					if xs.Has(x) &&
						(x != 0 && !rests.Has(num.Mod64(y, x)) || y <= x && !types.Between(y, x).Within(between)) {
						t.Errorf("%d of %v and %d of %v: remainders %v, range %v", y, ys, x, xs, rests, between)
					}
				}
			}
		}
	}
}
