package langtest

import (
	"time"

	"github.com/q7go/q7go/transpile/internal/lang"
)

// Grow adds random phrases to a case's source, and then an ending. It takes back
// each phrase with which the program fails or does not soon end, so that even long
// programs run to their end.
func Grow(language *lang.Language, c Case, phrases int, phrase func() string, ending string) Case {
	const patience = 20 * time.Millisecond
	for tries := 4 * phrases; phrases > 0 && tries > 0; tries-- {
		longer := c
		longer.Source += phrase()
		if result, ended := Eval(language, longer, patience); ended && result.Error == "" {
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
