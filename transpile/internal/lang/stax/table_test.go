package stax

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
	"github.com/q7go/q7go/transpile/internal/types"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
)

func TestEachRuleHasAFunction(t *testing.T) {
	unruled := map[string]bool{}
	for _, meanings := range newTable().meanings {
		for _, m := range meanings {
			unruled[m.name] = true
		}
	}
	for _, r := range allRules() {
		if name := nameOf(r.function); !unruled[name] {
			t.Errorf("%s is the function of no row, or has two rules", name)
		}
		delete(unruled, nameOf(r.function))
	}
}

func TestEachResultHasAKnownWord(t *testing.T) {
	used := map[string]bool{}
	for _, in := range runtime.Instructions() {
		for word := range strings.FieldsSeq(in.Results) {
			if used[word] = true; resultWords[word].of == nil && !slices.Contains([]string{onStacks, flows, stops, takesRest}, word) {
				t.Errorf("%s has the result %q", in.Name, word)
			}
		}
	}
	for word := range resultWords {
		if !used[word] {
			t.Errorf("no row has the result %q", word)
		}
	}
}

// typeOfValue returns the type that describes a value best.
func typeOfValue(v runtime.Value) types.Type {
	switch {
	case v.Is(runtime.KindInt) && v.Int().Fits():
		return constantOf(v.Clamp()).Type
	case v.Is(runtime.KindInt) && v.Clamp() < 0:
		return intIn(types.AtMost(v.Clamp()))
	case v.Is(runtime.KindInt):
		return intIn(types.AtLeast(v.Clamp()))
	case v.Is(runtime.KindFull):
		a := v.Array()
		elem := typeOfValue(a.At(a.Len() - 1))
		for i := range min(a.Len(), 100) {
			elem = elem.Join(typeOfValue(a.At(i)))
		}
		return arrayOf(elem, types.Exactly(a.Len()))
	}
	return types.Of(fromRuntime(v.Kind()))
}

// samples holds values of all kinds, as data.
var samples = []string{
	"0", "1", "2", "-3", "300", "-9223372036854775808", "4294967296", "-99999999999999999999", "3/2", "2.5", "-∞", "[]", "[0]", "[3 3 0 -1]", `"ÿß"`, `[[1 2] [3]]`, `[[-7]]`, `"a b"`, "[1 -2 4294967296]", "[2.5 1/2]",
	"[99999999999999999999]", `["ab" "" "c"]`, "[[1.5] [2 -1]]", "[1 [[2] 1/3]]",
}

// Generated code unboxes a result as the table's word for it says, without a look,
// and moves what is said not to fail.
func TestResultsAndEffectsAreAsTheirRowsSay(t *testing.T) {
	for _, meanings := range newTable().meanings {
		for _, m := range meanings {
			if len(m.results) == 0 || m.Results == flows || len(m.params) != len(m.kinds) {
				continue
			}
			forOperands(m, nil, func(operands []string) {
				ctx, cancel := context.WithTimeout(rt.WithMaxMemory(t.Context(), 1<<20), time.Second)
				defer cancel()
				var silent bool
				err := rt.Call(ctx, nil, nil, rt.Program{Body: func(p *rt.Process) { checkResults(t, p, m, operands, &silent) }})
				if err != nil && (strings.Contains(err.Error(), "internal error") || silent && !strings.Contains(err.Error(), "out of memory") && !strings.Contains(err.Error(), "too large")) {
					t.Errorf("%s on %v: %v", m.name, operands, err)
				}
			})
		}
	}
}

// forOperands calls f with samples that a meaning takes, from the top down: with all, or with many if there are too many.
func forOperands(m *meaning, operands []string, f func([]string)) {
	if len(operands) == len(m.kinds) {
		f(operands)
		return
	}
	for i, sample := range samples {
		kind := map[bool]types.Kinds{true: integer}[!strings.ContainsAny(sample, `/.["∞`)] |
			map[string]types.Kinds{"3/2": fraction, "2.5": float, "-∞": float, "[]": empty}[sample]
		if kind == 0 {
			kind = full
		}
		if m.kinds[len(operands)]&kind != 0 && (len(m.kinds) < 3 || (i+len(strings.Join(operands, "")))%len(m.kinds) == 0) {
			forOperands(m, append(operands, sample), f)
		}
	}
}

func checkResults(t *testing.T, p *rt.Process, m *meaning, operands []string, silent *bool) {
	site := runtime.NewMachine(p, "", 0).At(0)
	f := reflect.ValueOf(m.Func)
	args, known := []reflect.Value{reflect.ValueOf(site)}, []flow.Value(nil)
	for i := range operands {
		if !m.Swapped {
			i = len(operands) - 1 - i
		}
		v := runtime.Data(site, i, operands[i])
		known = append(known, flow.Value{Type: typeOfValue(v)})
		switch f.Type().In(len(args)) {
		case reflect.TypeFor[runtime.Array]():
			args = append(args, reflect.ValueOf(v.Array()))
		case reflect.TypeFor[num.Int]():
			args = append(args, reflect.ValueOf(v.Int()))
		case reflect.TypeFor[int64]():
			args = append(args, reflect.ValueOf(v.Clamp()))
		case reflect.TypeFor[float64]():
			args = append(args, reflect.ValueOf(v.Float()))
		default:
			args = append(args, reflect.ValueOf(v))
		}
	}
	*silent = m.isSilent(givenOf(known...))
	for i, result := range f.Call(args) {
		var got types.Type
		switch r := result.Interface().(type) {
		case runtime.Value:
			got = typeOfValue(r)
		case runtime.Array:
			got = typeOfValue(r.Value())
		case num.Int:
			got = typeOfValue(runtime.OfInt(r))
		case int64:
			got = constantOf(r).Type
		case float64:
			got = types.Of(float)
		}
		if !got.Within(m.resultTypes(givenOf(known...))[i]) {
			t.Errorf("%s on %v gives %v, which is not %s", m.name, operands, got, m.Results)
		}
	}
}

func TestUnpack(t *testing.T) {
	const source = `"Hello"P1 2+`
	raw, err := syntax.Pack(source)
	if err != nil {
		t.Fatal(err)
	}
	text := syntax.ToText(raw)
	for _, file := range []string{string(raw), text, text + "\r\n\n"} {
		if got, size, err := unpack([]byte(file)); got != source || size != len(raw) {
			t.Errorf("%q is %q, of %d bytes, %v", file, got, size, err)
		}
	}
	if _, size, err := unpack([]byte(source)); size != 0 || err != nil {
		t.Errorf("plain text is packed: %d, %v", size, err)
	}
	if _, _, err := unpack([]byte(text + "€")); err == nil || !strings.Contains(err.Error(), "'€', is not in") {
		t.Errorf("a stray character gives %v", err)
	}
	// These bytes happen to be UTF-8, but not for characters of the code page.
	if got, size, _ := unpack([]byte("\xd0\x96")); got != "/;\"" || size != 2 {
		t.Errorf("raw bytes are %q, of %d bytes", got, size)
	}
}
