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
	tokens := strings.Split("x y i _ , ; ~ n Y t T c c d X s ? M C ^ v H h J ! + - * / % = < > 0 1 2 7 A U 5N 3037000500 9223372036854775807 9223372036854775808N 1!5 .ab {H} {c}", " ")
	random := rand.New(rand.NewPCG(5, 6))
	for range 1500 {
		source := "1 2 3 " + []string{"", "{", "2{", "2R3{"}[random.IntN(4)]
		for range 1 + random.IntN(8) {
			source += tokens[random.IntN(len(tokens))] + " "
		}
		if strings.Contains(source, "* ") && (strings.Contains(source, "303") || strings.Contains(source, "922")) && strings.ContainsAny(source, "{.") {
			continue // it may repeat something that often
		}
		if strings.Count(source, "{") > strings.Count(source, "}") {
			source += "mK"[strings.Count(source, "2R3"):][:1]
		}
		program, err := syntax.Parse(source + "L|u")
		if err != nil {
			t.Fatal(err)
		}
		run := func(observe rt.Observer) string {
			var output strings.Builder
			err := rt.Call(t.Context(), strings.NewReader("4 9"), &output, rt.Program{Source: source, Body: InterpretObserved(program, false, observe)})
			return fmt.Sprint(&output, err)
		}
		if got, want := run(nil), run(func(rt.Step) {}); got != want {
			t.Fatalf("%s gives %s, but by the table %s", source, got, want)
		}
	}
}
