package meaning

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/types"
)

func TestEachResultHasAKnownWord(t *testing.T) {
	used := map[string]bool{}
	for _, m := range All() {
		for name := range strings.FieldsSeq(m.Results) {
			used[name] = true
			if Shown(name) == "" && !slices.Contains([]string{OnStacks, Flows, Stops, TakesRest}, name) {
				t.Errorf("%s has the result %q", m.Name, name)
			}
		}
	}
	for _, group := range words {
		for name := range group {
			if !used[name] {
				t.Errorf("no row has the result %q", name)
			}
		}
	}
}

// typeOfValue returns the type that describes a value best.
func typeOfValue(v runtime.Value) types.Type {
	switch {
	case v.Is(runtime.KindInt) && v.Int().Fits():
		return lattice.IntIn(types.Exactly(v.Clamp()))
	case v.Is(runtime.KindInt) && v.Clamp() < 0:
		return lattice.IntIn(types.AtMost(v.Clamp()))
	case v.Is(runtime.KindInt):
		return lattice.IntIn(types.AtLeast(v.Clamp()))
	case v.Is(runtime.KindFull):
		a := v.Array()
		elem := typeOfValue(a.At(a.Len() - 1))
		for i := range min(a.Len(), 100) {
			elem = elem.Join(typeOfValue(a.At(i)))
		}
		return lattice.ArrayOf(elem, types.Exactly(a.Len()))
	}
	return types.Of(lattice.FromRuntime(v.Kind()))
}

// samples holds values of all kinds, as data.
var samples = []string{
	"0", "1", "2", "-3", "300", "-9223372036854775808", "4294967296", "-99999999999999999999", "3/2", "2.5", "-∞",
	"[]", "[0]", "[3 3 0 -1]", "[6 -9 12]", `"ÿß"`, `[[1 2] [3]]`, `[[-7]]`, `"a b"`, "[1 -2 4294967296]", "[2.5 1/2]",
	"[99999999999999999999]", `["ab" "" "c"]`, "[[1.5] [2 -1]]", "[1 [[2] 1/3]]",
}

// Generated code unboxes a result as the table's word for it says, without a look,
// and moves what is said not to fail.
func TestResultsAndEffectsAreAsTheirRowsSay(t *testing.T) {
	for _, m := range All() {
		if len(m.words) == 0 || len(m.Params) != len(m.Kinds) {
			continue
		}
		forOperands(m, nil, func(operands []string) {
			var silent bool
			body := func(p *rt.Process) { checkResults(t, p, m, operands, &silent) }
			// A few meanings take for ever on a huge integer. The timeout only ends those.
			ctx, cancel := context.WithTimeout(rt.WithMaxMemory(t.Context(), 1<<20), time.Second)
			defer cancel()
			err := rt.Call(ctx, nil, nil, rt.Program{Body: body})
			says := func(part string) bool { return err != nil && strings.Contains(err.Error(), part) }
			exhausted := says("out of memory") || says("too large") || ctx.Err() != nil
			if says("internal error") || err != nil && silent && !exhausted {
				t.Errorf("%s on %v: %v", m.Routine.Name, operands, err)
			}
		})
	}
}

// forOperands calls f with samples that a meaning takes, from the top down: with all, or with many if there are too many.
func forOperands(m *Meaning, operands []string, f func([]string)) {
	if len(operands) == len(m.Kinds) {
		f(operands)
		return
	}
	others := map[string]types.Kinds{
		"3/2": lattice.Fraction, "2.5": lattice.Float, "-∞": lattice.Float, "[]": lattice.Empty,
	}
	for i, sample := range samples {
		kind := cmp.Or(others[sample], lattice.Full)
		if !strings.ContainsAny(sample, `/.["∞`) {
			kind = lattice.Integer
		}
		chosen := len(m.Kinds) < 3 || (i+len(strings.Join(operands, "")))%len(m.Kinds) == 0
		if m.Kinds[len(operands)]&kind != 0 && chosen {
			forOperands(m, append(operands, sample), f)
		}
	}
}

func checkResults(t *testing.T, p *rt.Process, m *Meaning, operands []string, silent *bool) {
	site := runtime.NewMachine(p, "", 0).At(0)
	var values []runtime.Value
	var known []flow.Value
	for i := range operands {
		if !m.Swapped {
			i = len(operands) - 1 - i
		}
		v := runtime.Data(site, i, operands[i])
		values, known = append(values, v), append(known, flow.Value{Type: typeOfValue(v)})
	}
	*silent = m.IsSilent(known...)
	want := m.ResultTypes(known...)
	for i, result := range m.Invoke(site, values...) {
		got := typeOfValue(result)
		if want[i] != lattice.TruthValue && !got.Within(want[i]) {
			t.Errorf("%s on %v gives %v, which is not %s", m.Routine.Name, operands, got, m.Results)
		}
	}
}
