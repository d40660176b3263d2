package stax

import (
	"context"
	"reflect"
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

func TestEachLoweringHasAFunction(t *testing.T) {
	names := map[string]bool{}
	for _, meanings := range newTable().meanings {
		for _, m := range meanings {
			names[m.name] = true
		}
	}
	for name := range allLowerings() {
		if !names[name] {
			t.Errorf("no row has the function %s, which has a lowering", name)
		}
	}
	for name := range quiet {
		if !names[name] {
			t.Errorf("no row has the function %s, which is said to be quiet", name)
		}
	}
}

// kindsOf returns the kinds that describe a value best.
func kindsOf(v runtime.Value) types.Kinds {
	switch {
	case v.Is(runtime.KindInt) && v.Int().Fits():
		return constantOf(v.Clamp()).Kinds
	case v.Is(runtime.KindInt):
		return large
	case v.Is(runtime.KindFull):
		var held types.Kinds
		for i := range min(v.Array().Len(), 100) {
			held |= kindsOf(v.Array().At(i))
		}
		return arrayOf(held)
	}
	return fromRuntime(v.Kind())
}

func covers(kinds, exact types.Kinds) bool {
	if kinds&ofArrays != 0 {
		kinds |= ofStrings
	}
	return exact.Within(kinds) || kinds&truth != 0
}

// samples holds values of all kinds, as data.
var samples = []string{
	"0", "2", "-3", "4294967296", "-99999999999999999999", "3/2", "2.5", "[]", `"a b"`, "[1 -2 4294967296]", "[2.5 1/2]",
	"[99999999999999999999]", `["ab" "" "c"]`, "[[1.5] [2 -1]]", "[1 [[2] 1/3]]",
}

// Generated code unboxes a result as the table's word for it says, without a look.
func TestResultsAreOfTheirKinds(t *testing.T) {
	for _, meanings := range newTable().meanings {
		for _, m := range meanings {
			if len(m.results) == 0 || m.Results == flows || len(m.params) != len(m.kinds) {
				continue
			}
			forOperands(m, nil, func(operands []string) {
				ctx, cancel := context.WithTimeout(rt.WithMaxMemory(t.Context(), 1<<20), time.Second)
				defer cancel()
				err := rt.Call(ctx, nil, nil, rt.Program{Body: func(p *rt.Process) { checkResults(t, p, m, operands) }})
				if err != nil && (strings.Contains(err.Error(), "internal error") || quiet[m.name] && !strings.Contains(err.Error(), "out of memory")) {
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
		kind := map[bool]types.Kinds{true: integer}[!strings.ContainsAny(sample, `/.["`)] |
			map[string]types.Kinds{"3/2": fraction, "2.5": float, "[]": empty}[sample]
		if kind == 0 {
			kind = full
		}
		if m.kinds[len(operands)]&kind != 0 && (len(m.kinds) < 3 || (i+len(strings.Join(operands, "")))%2 == 0) {
			forOperands(m, append(operands, sample), f)
		}
	}
}

func checkResults(t *testing.T, p *rt.Process, m *meaning, operands []string) {
	site := runtime.NewMachine(p, "", 0).At(0)
	f := reflect.ValueOf(m.Func)
	args, known := []reflect.Value{reflect.ValueOf(site)}, []flow.Value(nil)
	for i := range operands {
		if !m.Swapped {
			i = len(operands) - 1 - i
		}
		v := runtime.Data(site, i, operands[i])
		known = append(known, flow.ValueOf(kindsOf(v), nil))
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
	for i, result := range f.Call(args) {
		var got types.Kinds
		switch r := result.Interface().(type) {
		case runtime.Value:
			got = kindsOf(r)
		case runtime.Array:
			got = kindsOf(r.Value())
		case num.Int:
			got = kindsOf(runtime.OfInt(r))
		case int64:
			got = constantOf(r).Kinds
		case float64:
			got = float
		}
		if word := strings.Fields(m.Results)[i]; !covers(resultKinds(word, m.results[i], known), got) {
			t.Errorf("%s on %v gives the kinds %b, which is not %s", m.name, operands, got, word)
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
