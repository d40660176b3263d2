package q7

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

// mixedLoop returns a loop whose values change their kinds, and whose tests their answers, as it goes round.
// It ends with the input.
func mixedLoop(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	var body strings.Builder
	for range 1 + random.IntN(40) {
		number := pick("l", "l", "k", "o", "N", "F", "#", "0 ", "1 ", "-3 ", "2.5 ", "")
		switch random.IntN(8) {
		case 0, 1, 2:
			body.WriteString(pick("s", "s", "", "d") + number + pick("+", "+", "- ", "*", "*") + pick("", "v"))
		case 3:
			body.WriteString(pick("7s", "Ns", "Fs", "-1s") + number + pick("/", "%") + pick("", "v"))
		case 4:
			body.WriteString(pick("s", "s", "v", "`", "<", ">", "P", "|", "&", "t~", "Cs0Lo"))
		case 5:
			test := pick("2sN%(", "3sN%!(", "s=(", "k=!(", "l(")
			body.WriteString(test + number + pick("", "v", "s", "x", "P") + ")" + number)
		case 6:
			body.WriteString(pick("{s+}~", "2s{>l}*", "{`1}s2*", `"3sl*v"s{}+~`, "s$+~o", "2sN%({1}s)|~t", "?_"))
		default:
			body.WriteString(pick("2sN%(Fv)", "3sN%(Nv)", "3sN%(Fs)", "3[>s<N`1s>o<-]"))
		}
	}
	code := body.String()
	if random.IntN(2) == 0 { // as built code, of which each run may have a text of its own
		code = strconv.Quote("N"+code) + pick("s{}+", `s{ }+s#s{}++`) + "~"
	}
	return "3s{99s{NsFs}*>}*NvN[N" + code + "PlPN]a>a>a"
}

// An observed run folds no constant, knows no kind, and keeps no value out of its place.
func TestTranslationAgreesWithObservedRun(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	var input strings.Builder
	for range 900 {
		fmt.Fprintln(&input, 1+random.IntN(12))
	}
	run := func(source string, compat bool, observe rt.Observer) string {
		body, err := LoadObserved(source, compat, observe)
		if err != nil {
			t.Fatalf("%q: %v", source, err)
		}
		var out strings.Builder
		err = rt.Call(t.Context(), strings.NewReader(input.String()), &out, rt.Program{Source: source, Body: body})
		return fmt.Sprint(out.String(), err)
	}
	for i := range 60 {
		source, compat := mixedLoop(random), i%4 == 0
		if got, want := run(source, compat, nil), run(source, compat, func(rt.Step) {}); got != want {
			t.Fatalf("%q, compat %v: got\n%s\nwant\n%s", source, compat, got, want)
		}
	}
}

// Without limits to its forks, each of these paths would get operations of its own.
func TestTranslationStaysSmall(t *testing.T) {
	source := "0v5000[>s<" + strings.Repeat("2R(1sl+v)2R(0.5s)2R(1s)#(s+)", 10) + "1s>o<-]h"
	ctx := rt.WithMaxMemory(rt.WithSeed(t.Context(), 1), 16<<20)
	if _, err := eval(ctx, t, source, "", false); err != nil {
		t.Error(err)
	}
}
