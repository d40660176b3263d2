package stax

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/stax/syntax"
)

// An observed run takes no shortcuts, so it checks one that does.
func TestShortcutsAgreeWithTheTable(t *testing.T) {
	tokens := strings.Split("x y i _ , ; ~ n Y t T c c d X s ? M C ^ v H h J ! + - * / % = < > 0 1 2 7 A U 5N 3037000500 9223372036854775807 9223372036854775808N 1!5 .ab {H} {c} 2l @ |+ ] E |^ 3%R 2R{i+m", " ")
	// The last loops have items of several kinds, and rounds that keep no arrays.
	loops := []string{"", "{…m", "2{…m", "2R3{…K", "4{…f", "3R2 1!5 3R4l{…m", "3R{…o", "Ld4{E…]|uPF", "Ld4{EX…YdFx y"}
	random := rand.New(rand.NewPCG(5, 6))
	for range 4000 {
		opening, loop, _ := strings.Cut(loops[random.IntN(len(loops))], "…")
		source := "1 2 3 " + opening
		for range 1 + random.IntN(8) {
			source += tokens[random.IntN(len(tokens))] + " "
		}
		if strings.Contains(source, "* ") && (strings.Contains(source, "303") || strings.Contains(source, "922")) && strings.ContainsAny(source, "{.") {
			continue // it may repeat something that often
		}
		if opening != "" {
			source += loop
		}
		agreesWithTable(t, source+"L|u")
	}
}

func TestFormulasAgreeWithTheTable(t *testing.T) {
	sources := []string{"200R", "130R2!5+150R+", "99R{Rm", "70R{$m5+", "z", "3R"}
	blocks := []string{"c*7%", "i+x*", "3 1 4 3l@", "h", "h^", "|+2%", "_s-", "u|+", "5-u", "d.ab", "%3%|F", "y%+"}
	for _, source := range sources {
		for _, block := range blocks {
			for _, loop := range []string{"m", "f", "o"} {
				agreesWithTable(t, "2{Xd"+source+"{"+block+loop+"|uPF")
			}
		}
	}
}

func agreesWithTable(t *testing.T, source string) {
	t.Helper()
	program, err := syntax.Parse(source)
	if err != nil {
		t.Fatal(err)
	}
	run := func(observe rt.Observer) string {
		var output strings.Builder
		body := InterpretObserved(program, false, observe)
		err := rt.Call(t.Context(), strings.NewReader("4 9"), &output, rt.Program{Source: source, Body: body})
		return fmt.Sprint(&output, err)
	}
	if got, want := run(nil), run(func(rt.Step) {}); got != want {
		t.Fatalf("%s gives %s, but by the table %s", source, got, want)
	}
}
