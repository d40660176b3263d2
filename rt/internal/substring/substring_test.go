package substring

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

func all(t *testing.T, q Query) (found []int64) {
	t.Helper()
	err := rt.Call(t.Context(), nil, nil, rt.Program{Body: func(p *rt.Process) { found = slices.Collect(q.All(p, 0)) }})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestAgreesWithPlainSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	word := func(length int) (text string) {
		for range length {
			text += string("aab"[r.IntN(3)])
		}
		return text
	}
	for range 3000 {
		text, part := word(r.IntN(30)), word(1+r.IntN(6))
		q := InText(text, part)
		q.Overlap = r.IntN(2) == 0
		var want []int64
		for i := 0; i < len(text); i++ {
			if strings.HasPrefix(text[i:], part) {
				want = append(want, int64(i))
				if !q.Overlap {
					i += len(part) - 1
				}
			}
		}
		if got := all(t, q); !slices.Equal(got, want) {
			t.Fatalf("%q in %q, overlap %v: got %v, want %v", part, text, q.Overlap, got, want)
		}
	}
}

func TestComparisonsAreLinear(t *testing.T) {
	q := InText(strings.Repeat("a", 4000), strings.Repeat("a", 2000)+"b")
	var comparisons int64
	equal := q.Equal
	q.Equal = func(i, j int64) bool {
		comparisons++
		return equal(i, j)
	}
	if found := all(t, q); len(found) > 0 || comparisons > 2*(q.TextLen+q.PartLen) {
		t.Errorf("found %v with %d comparisons", found, comparisons)
	}
}
