package stax

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// The strings share long starts and end in zeros, which is where their keys tie.
func TestStringsSortStablyAsWords(t *testing.T) {
	onMachine(t, func(s Site) {
		r := rand.New(rand.NewPCG(5, 6))
		for round := range 50 {
			letters := []rune{0, 'a', 0xff, 0x100}[:3+round%2]
			texts, keys, want := make([]string, 200), s.builder(0), make([]int64, 200)
			for i := range texts {
				texts[i], want[i] = strings.Repeat("a", r.IntN(8)), int64(i)
				for range r.IntN(4) {
					texts[i] += string(letters[r.IntN(len(letters))])
				}
				keys.Add(Text(s, texts[i]).Value())
			}
			slices.SortStableFunc(want, func(a, b int64) int { return strings.Compare(texts[a], texts[b]) })
			got := s.sortedIndices(keys.Array())
			if !slices.EqualFunc(got, want, func(item keyed, index int64) bool { return item.index == index }) {
				t.Errorf("%q sorts as %v, want the indices %v", texts, got, want)
			}
		}
	})
}
