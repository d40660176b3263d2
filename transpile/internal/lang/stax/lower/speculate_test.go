package lower

import (
	"strings"
	"testing"

	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
)

// A short preview guesses wrongly, a longer one rightly, and the longest leaves nothing to guess.
func TestPreviewNeverChangesTheGo(t *testing.T) {
	language := &lang.Language{Compile: Compile}
	for _, source := range []string{
		"1 2+P,{c*P}F",
		"9{P}F1P,R{H}m|+",
		"9{c*P}F",
		"1 2+,+",
		strings.Repeat("0,{{c1=Cc2%{3*^}{h}?s^sWdFP", 2),
	} {
		want := langtest.Go(t, language, source, withPreview(1_000_000))
		for _, steps := range []int{1, 4, 12, 40} {
			if langtest.Go(t, language, source, withPreview(steps)) != want {
				t.Errorf("%q: a preview of %d steps changes the Go", source, steps)
			}
		}
	}
}

func withPreview(steps int) lang.Options {
	return lang.Options{Thresholds: func(standard lang.Threshold) int {
		if standard == previewSteps {
			return steps
		}
		return int(standard)
	}}
}
