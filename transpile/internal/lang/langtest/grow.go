package langtest

import (
	"testing"

	"github.com/q7go/q7go/transpile/internal/lang"
)

// Generate draws cases until it has count of them that parse and soon end.
func Generate(tb testing.TB, language *lang.Language, count int, draw func() Case) []Case {
	tb.Helper()
	var cases []Case
	for drawn := 0; len(cases) < count; drawn++ {
		if drawn > 2*count+10 {
			tb.Fatalf("only %d of %d cases parse and end", len(cases), drawn)
		}
		c := draw()
		if _, ended := Probe(language, c); ended {
			cases = append(cases, c)
		}
	}
	return cases
}

// Grow adds random phrases to a case's source, and then an ending. It takes back
// each phrase with which the program fails or does not soon end, so that even long
// programs run to their end.
func Grow(language *lang.Language, c Case, phrases int, phrase func() string, ending string) Case {
	for tries := 4 * phrases; phrases > 0 && tries > 0; tries-- {
		longer := c
		longer.Source += phrase()
		result, ended := Probe(language, longer)
		if ended && result.Error == "" {
			c, phrases = longer, phrases-1
		}
	}
	c.Source += ending
	return c
}

// Placements returns three large programs, with a loop at the start, in the middle and at the end.
func Placements(filler, loop string) []string {
	return []string{loop + filler + filler, filler + loop + filler, filler + filler + loop}
}
