package inspect

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

func TestMerge(t *testing.T) {
	passive := lang.Step{Passive: true}
	for name, c := range map[string]struct {
		notes []ir.Note
		want  Step
	}{
		"no note is dead code": {nil, Step{Dead: true}},
		"unless it is passive": {nil, Step{Step: passive}},
		"fails on every way":   {[]ir.Note{{Fails: "a"}, {Fails: "b"}}, Step{Fails: "a", Unsettled: true}},
		"fails on one way":     {[]ir.Note{{Fails: "a"}, {State: "s"}}, Step{States: []string{"s"}, Unsettled: true}},
		"fails where seen":     {[]ir.Note{{Fails: "a"}}, Step{Step: passive, Unsettled: true}},
		"two overloads":        {[]ir.Note{{Meaning: "a"}, {Meaning: "b"}, {Meaning: "a"}}, Step{Meanings: []string{"a", "b"}}},
		"one way unsettled":    {[]ir.Note{{Meaning: "a"}, {}}, Step{Meanings: []string{"a"}, Unsettled: true}},
		"remarks of any way":   {[]ir.Note{{Compat: "c"}, {Dynamic: "d"}}, Step{Compat: "c", Dynamic: "d", Unsettled: true}},
	} {
		if diff := cmp.Diff(c.want, merge(c.want.Step, c.notes), cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}
