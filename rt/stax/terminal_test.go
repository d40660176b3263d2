package stax

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/q7go/q7go/rt"
)

func TestAnimation(t *testing.T) {
	const spinner = "60{d|:'a12]+p|,F"
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		if got := evaluate(t.Context(), t, spinner, nil); got != strings.Repeat("\fa\f", 60) || time.Since(start) != 0 {
			t.Errorf("a pipe got %q in %v", got, time.Since(start))
		}
		got := evaluate(rt.WithTerminal(t.Context()), t, spinner, nil)
		if took := time.Since(start).Round(time.Millisecond); got != strings.Repeat("\x1b[H\x1b[2Ja\x1b[H\x1b[2J", 60) || took != time.Second {
			t.Errorf("a terminal got %q in %v", got, took)
		}
	})
}

func TestHostChoosesWhereTheDumpGoes(t *testing.T) {
	var dump strings.Builder
	if got := evaluate(rt.WithDebugOutput(t.Context(), &dump), t, "7|`", nil); got != "7" || !strings.HasPrefix(dump.String(), "main=(7)") {
		t.Errorf("printed %q and dumped %q", got, &dump)
	}
}
