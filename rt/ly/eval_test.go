package ly

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/q7go/q7go/internal/rttest"
	"github.com/q7go/q7go/rt"
)

func evaluate(ctx context.Context, source, input string, trace rt.Tracer) (string, error) {
	body, err := Load(source, false, trace)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = rt.Call(ctx, strings.NewReader(input), &out, rt.Program{Name: "t", Source: source, Body: body})
	return out.String(), err
}

func TestNumbersBehaveAsInPython(t *testing.T) {
	const infinity = "(10)(308)^1/(10)*"
	for source, want := range map[string]string{
		"(10)(15)^1/ 1(10000)/ 01/N":              "1000000000000000.0 0.0001 -0.0",
		infinity + ":N" + infinity + ":-":         "inf -inf nan",
		"7N2/2% 72/2N% 42/2N%":                    "0.5 -0.5 -0.0",
		"(9007199254740993)(9007199254740992)1/G": "9007199254740993 1",
		"(9007199254740993)1/":                    "9007199254740992.0",
		"(10)(400)^(10)(399)^/":                   "10.0",
		"2 2N^ 2 12/^ 8N 31/^ 00^":                "0.25 1.4142135623730951 -512.0 1",
		"(9223372036854775807)N,:Nf,":             "9223372036854775808 -9223372036854775809",
		"22/ 1 01/N 0 2(70)^ 3N a":                "-3 -0.0 0 1.0 1 1180591620717411303424",
		"(12)Nc 72/c 0c 2(63)^Nc":                 "2 2 1 19",
		"1N 0(23)J":                               "-1023",
		"2(64)^,:,,fR":                            "18446744073709551613 18446744073709551614 18446744073709551615",
		"2(70)^:? 82/4?":                          "1180591620717411303424 4",
		"01/N[1u0] 01/N!":                         "-0.0 1",
	} {
		if got, err := evaluate(t.Context(), source+"&u", "", nil); got != want || err != nil {
			t.Errorf("%s prints %q, %v; want %q", source, got, err, want)
		}
	}
}

func TestInput(t *testing.T) {
	for _, c := range [][3]string{
		{"nnn&u", " +1_000 \n-٤٢\n99999999999999999999", "1000 -42 99999999999999999999"},
		{"9-u", "4\n", "5"},
		{"9-u", "", "-9"},
		{"-u", "\n4\n", "-4"},
		{"9%u", "4\n", "4"},
		{"Ju", "1\n23\n\n4\n", "123"},
		{"iii&u", "é\n\n", "233 0"},
	} {
		if got, err := evaluate(t.Context(), c[0], c[1], nil); got != c[2] || err != nil {
			t.Errorf("%s on %q prints %q, %v; want %q", c[0], c[1], got, err, c[2])
		}
	}
	for _, input := range []string{"\n", "1.5", "1__0", "_1", "1_", "-_1", "+-1", "1 2"} {
		if _, err := evaluate(t.Context(), "n", input, nil); err == nil {
			t.Errorf("n accepts %q", input)
		}
	}
}

func TestRandomCoversItsRange(t *testing.T) {
	for source, want := range map[string]string{
		">(200)[<2N2?>,]<a":              "-2 2",
		">(200)[<02(70)^?2(69)^Gfp>,]<a": "0 1",
	} {
		if got, err := evaluate(rt.WithSeed(t.Context(), 1), source+"0Iu' ou", "", nil); got != want || err != nil {
			t.Errorf("%s has the extremes %q, %v; want %q", source, got, err, want)
		}
	}
}

func TestRunawaysFail(t *testing.T) {
	ctx := rt.WithMaxDepth(rt.WithMaxMemory(t.Context(), 8<<20), 3)
	for source, want := range map[string]string{
		"1[1]":             "t:1:3: out of memory",
		"1[&:]":            "t:1:3: out of memory",
		"1[>1]":            "t:1:3: out of memory",
		"12(62)^R":         "t:1:8: out of memory",
		"12(99)^R":         "t:1:8: out of memory",
		"999^^":            "t:1:5: the integer is too large",
		"A{}A{A}A{A}A{A}A": "t:1:6: calls nest more than 3 deep",
	} {
		if _, err := evaluate(ctx, source, "", nil); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s fails with %v, want %s", source, err, want)
		}
	}
}

func TestCallsGoDeep(t *testing.T) {
	source := "A{7}" + strings.Repeat("A{A}", 100_000) + "Au"
	if got, err := evaluate(t.Context(), source, "", nil); got != "7" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestEndlessProgramsStop(t *testing.T) {
	for _, source := range []string{
		"7u1[]", "7u(9999)w", "7u3(3000000)^p1[]", "7uA{}" + strings.Repeat("A{AA}", 60) + "A",
	} {
		body, err := Load(source, false, nil)
		if err != nil {
			t.Fatal(err)
		}
		rttest.Stops(t, source, "7", body)
	}
}

func TestTrace(t *testing.T) {
	var got strings.Builder
	trace := func(at, _ rt.Pos, text, state string) { fmt.Fprintln(&got, at, text, state) }
	if _, err := evaluate(t.Context(), "1s[>>] 19R&s;", "", trace); err != nil {
		t.Fatal(err)
	}
	want := `0 1 *[1]
1 s *[1] backup 1
2 [ *[1] backup 1
3 > [1] *[] backup 1
4 > [1] [] *[] backup 1
5 ] [1] [] *[] backup 1
7 1 [1] [] *[1] backup 1
8 9 [1] [] *[1 9] backup 1
9 R [1] [] *[… 2 3 4 5 6 7 8 9] backup 1
10 &s [1] [] *[… 2 3 4 5 6 7 8 9] backup [… 2 3 4 5 6 7 8 9]
12 ; [1] [] *[… 2 3 4 5 6 7 8 9] backup [… 2 3 4 5 6 7 8 9]
`
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", got.String(), want)
	}
}

func TestDecimalLength(t *testing.T) {
	edges := slices.Clone(powersOfTen[:19])
	for shift := range 64 {
		edges = append(edges, 1<<shift)
	}
	for _, edge := range edges {
		for _, n := range []uint64{edge - 1, edge} {
			if got := decimalLength(n); got != len(strconv.FormatUint(n, 10)) {
				t.Errorf("%d has %d digits", n, got)
			}
		}
	}
}
