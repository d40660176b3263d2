package describe

import (
	"strings"
	"testing"

	runtime "github.com/q7go/q7go/rt/stax"
)

func TestEachUsualNameHasAMeaning(t *testing.T) {
	meanings := map[string]bool{}
	for _, in := range runtime.Instructions() {
		meanings[strings.TrimSpace(in.Name+" "+shownOperands(in))] = true
	}
	for key := range usualNames {
		if !meanings[key] {
			t.Errorf("the table has no %q", key)
		}
	}
}
