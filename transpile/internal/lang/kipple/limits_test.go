package kipple

import (
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
)

// None of these programs reads what it pushes, so the optimiser must take care to store it.
func TestEndlessPushingMeetsTheLimit(t *testing.T) {
	cases := []langtest.Case{
		{Source: "1>a (a a+1)"}, {Source: "5>a (a a-2 a?)"}, {Source: "1>a (a 3>n (n 1>b n-1 n?))"},
	}
	positions := []string{"1:9", "1:9", "1:16"}
	for i, got := range langtest.Run(t, Language, cases...) {
		if want := "prog:" + positions[i] + ": out of memory"; !strings.HasPrefix(got.Error, want) {
			t.Errorf("%s ends with %q, want %s", cases[i].Source, got.Error, want)
		}
	}
}

func TestEveryLoopPolls(t *testing.T) {
	for _, options := range []lang.Options{{}, {NoOpt: true}} {
		code := langtest.Go(t, Language, "(i>a (a a-1 a?)) 1>b (b)", options)
		if loops, polls := strings.Count(code, "\tfor "), strings.Count(code, ".Poll()"); loops != 3 || polls != 3 {
			t.Errorf("%d loops and %d polls in\n%s", loops, polls, code)
		}
	}
}

func TestConstantsBecomeData(t *testing.T) {
	for name, source := range map[string]string{
		"one string":   `"` + strings.Repeat("x", 500_000) + `">o`,
		"many strings": strings.Repeat(`"text">a `, 5_000) + "(a>o)",
		"bytes":        strings.Repeat("40>a97>a", 5_000) + "(a>o)",
		"digits":       strings.Repeat("1234>@ ", 5_000) + "(@>o)",
	} {
		if code := langtest.Go(t, Language, source, lang.Options{}); strings.Count(code, "\n") > 40 {
			t.Errorf("%s: the Go has %d lines", name, strings.Count(code, "\n"))
		}
	}
}

func TestHotLoopOfLargeProgramIsOnLocals(t *testing.T) {
	for _, source := range langtest.Placements(strings.Repeat("(i>a>b) (b>i+1 i>z) ", 750),
		"i>r (r 9>n (n k+1 n-1 n?) r-1 r?) k>o ") {
		code := langtest.Go(t, Language, source, lang.Options{})
		onLocals := strings.Count(code, "kipple.")
		if onLocals > 2*int(loopBudget) || !strings.Contains(code, "stacks.Take(") ||
			!strings.Contains(code, "// (n k+1") {
			t.Errorf("%d operations are on locals, %d are calls, and the deepest loop is on locals: %v", onLocals,
				strings.Count(code, "stacks."), strings.Contains(code, "// (n k+1"))
		}
	}
}

// An analysis that started each inner loop afresh would not end here.
func TestDeepestNesting(t *testing.T) {
	source := strings.Repeat("(i>a b+1 ", rt.MaxNesting) + strings.Repeat("a>o)", rt.MaxNesting) + "b>o"
	if loops := strings.Count(langtest.Go(t, Language, source, lang.Options{}), ".Poll()"); loops != 1 {
		t.Errorf("%d loops are left; each but the innermost ends with i empty", loops)
	}
}
