package flow

import "testing"

func TestChooseLoops(t *testing.T) {
	outer := &Candidate{Cost: 5}
	inner := &Candidate{Outer: outer, Cost: 5}
	branch := &Candidate{Cost: 1, Once: true}
	branchInBranch := &Candidate{Outer: branch, Cost: 1, Once: true}
	all := []*Candidate{branch, branchInBranch, {Cost: 9}, outer, inner, {Cost: 3}}
	for budget, want := range map[int]string{
		0: "......", 5: "....x.", 8: "....xx", 10: "...xx.", 13: "...xxx", 14: ".x.xxx", 24: "xxxxxx",
	} {
		for _, c := range all {
			c.Excluded = false
		}
		ChooseLoops(all, budget)
		got := ""
		for _, c := range all {
			got += map[bool]string{false: "x", true: "."}[c.Excluded]
		}
		if got != want {
			t.Errorf("a budget of %d chooses %s, want %s", budget, got, want)
		}
	}
	inner.Excluded, outer.Excluded = true, false
	ChooseLoops(all, 100)
	if !outer.Excluded {
		t.Error("a loop is chosen without the one in it")
	}
}
