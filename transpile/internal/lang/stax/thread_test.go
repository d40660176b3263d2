package stax

import (
	"regexp"
	"strings"
	"testing"

	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
)

// maxNodes is the size of the largest program that is lowered in full.
const maxNodes = 3000

func TestHotLoopOfLargeProgramIsCompiled(t *testing.T) {
	filler := strings.Repeat("1{^}!d2{dF", maxNodes/8)
	multiplies := regexp.MustCompile(`num\.Of\(.*12345`) // on integers, not in a thread
	var cases []langtest.Case
	for _, source := range append(langtest.Placements(filler, "0 9{{12345*+FFP "), filler+"0 9F{12345*+FQ") {
		if code := langtest.Go(t, Language, source, lang.Options{}); !multiplies.MatchString(code) {
			t.Errorf("the loop at %d is not compiled", strings.Index(source, "12345"))
		}
		cases = append(cases, langtest.Case{Source: source})
	}
	langtest.Crosscheck(t, Language, []langtest.Case{cases[1], cases[3]})
}
