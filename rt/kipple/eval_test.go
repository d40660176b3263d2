package kipple

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/q7go/q7go/internal/rttest"
	"github.com/q7go/q7go/rt"
)

func evaluate(ctx context.Context, source, input string, trace rt.Tracer) (string, error) {
	body, err := Load(source, trace)
	if err != nil {
		return "", err
	}
	var output strings.Builder
	err = rt.Call(ctx, strings.NewReader(input), &output, rt.Program{Name: "a.k", Source: source, Body: body})
	return output.String(), err
}

// A traced run joins no phrases, so each case checks both forms of the code.
func TestEvaluate(t *testing.T) {
	const showA = " (a>@ (@>o) 32>o)"
	for _, c := range []struct{ source, input, want string }{
		{"(i>o)", "\xef\xbb\xbf\xff\r\n\x00", "\xef\xbb\xbf\xff\r\n\x00"},
		{"(i>o)", strings.Repeat("long input ", 1000), strings.Repeat("long input ", 1000)},
		{"(i>r)(r>o)", "abc", "cba"},
		{"1>a<2 a+a" + showA, "", " 1 4"},
		{"1>a<2 a-a" + showA, "", " 1 0"},
		{"a+a a-b b>a" + showA, "", " 0 0 0"},
		{"2147483647>a+1" + showA, "", " 2147483647 -2147483648"},
		{"321>o a-191 a>o", "", "AA"},
		{"5>@ @+1 (@>o)", "", "554"},
		{`0>@? "1">@ (@>o)`, "", "049"},
		{`"ab">a (a>@) (@>o)`, "", "9798"},
		{"7>a 0>a? 1>a?" + showA, "", " 1"},
		{"7>a+1 a>a" + showA, "", " 7 8"},
		{"7>b-2 b>a b>a" + showA, "", " 5 7"},
		{"7>a b>a? 3>b>a?" + showA, "", " 3"},
		{"1>b<2>a b>a 0>a? b>a" + showA, "", " 1"},
		{"3>n (n+0 n>a n-1 n?)" + showA, "", " 3 2 1"},
		{"1>f<1 (f 5>a 0>f?)" + showA, "", " 5"},
		{"1>f<1 (f 5>a f>z (b 0>f?))" + showA, "", " 5 5"},
		{"7>a (b 0>a) a?" + showA, "", " 7"},
		{"7>a (b a+1) a>a" + showA, "", " 7"},
	} {
		for _, trace := range []rt.Tracer{nil, func(_, _ rt.Pos, _, _ string) {}} {
			if got, err := evaluate(t.Context(), c.source, c.input, trace); got != c.want || err != nil {
				t.Errorf("%s (traced: %v) prints %q, %v; want %q", c.source, trace != nil, got, err, c.want)
			}
		}
	}
}

func TestDigitsOfEveryLength(t *testing.T) {
	values := []int32{math.MinInt32, math.MaxInt32}
	for power := int64(1); power < math.MaxInt32; power *= 10 {
		values = append(values, int32(power), int32(power-1), int32(-power))
	}
	err := rt.Call(t.Context(), nil, nil, rt.Program{Body: func(p *rt.Process) {
		for _, v := range values {
			if got, want := string(PushDigits(p, []int32{'x'}, v, 0)), "x"+strconv.Itoa(int(v)); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
}

func TestInputIsReadOnlyIfNamed(t *testing.T) {
	broken := errors.New("read")
	for source, want := range map[string]error{"65>o this is no stack": nil, "i?": broken} {
		body, _ := Load(source, nil)
		if err := rt.Call(t.Context(), iotest.ErrReader(broken), nil, rt.Program{Body: body}); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", source, err, want)
		}
	}
}

func TestTraceShowsTheTopOfADeepStack(t *testing.T) {
	var got string
	trace := func(at, _ rt.Pos, text, state string) { got = fmt.Sprint(at, " ", text, " ", state) }
	if _, err := evaluate(t.Context(), "i>@", "abcdefghij", trace); err != nil {
		t.Fatal(err)
	}
	if want := "0 i>@ i=[… 98 99 100 101 102 103 104 105] @=[49 48 54]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEndlessPushingFails(t *testing.T) {
	for source, column := range map[string]int{"1>a (a 1>a)": 9, `1>a (a "text">b)`: 14, "1>a (a 1>@)": 9} {
		_, err := evaluate(rt.WithMaxMemory(t.Context(), 1<<20), source, "", nil)
		e, ok := errors.AsType[*rt.Error](err)
		if !ok || e.Column != column || !strings.HasPrefix(e.Message, "out of memory") {
			t.Errorf("%s ends with %v, want out of memory in column %d", source, err, column)
		}
	}
}

func TestEndlessProgramsStop(t *testing.T) {
	for _, source := range []string{"1>a (a)", "1>a (a>a)", "1>a (a>b 0>b? a+1 a?)"} {
		body, err := Load(source, nil)
		if err != nil {
			t.Fatal(err)
		}
		rttest.Stops(t, source, "7", func(p *rt.Process) {
			p.Print("7") // Kipple itself prints only as it ends
			body(p)
		})
	}
}
