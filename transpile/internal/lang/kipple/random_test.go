package kipple

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/transpile/internal/lang/langtest"
)

// A generator writes random programs, most of which end.
type generator struct {
	*rand.Rand
	strings.Builder
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) printf(format string, args ...any) { fmt.Fprintf(g, format+" ", args...) }

// block writes statements. A loop seldom lets its body use its stack, or few would end.
func (g *generator) block(stacks []string, length, depth int) {
	for range length {
		a, b, n := pick(g, stacks...), pick(g, stacks...), pick(g, 0, 0, 0, 1, 1, 2, 3, 48, 300, 2147483647)
		if depth > 0 && len(stacks) > 2 && g.IntN(4) == 0 {
			g.loop(stacks, a, b, depth)
			continue
		}
		g.WriteString(strings.NewReplacer("A", a, "B", b, "N", fmt.Sprint(n)).Replace(pick(g,
			"N>A", "N>A", "A>B", "A>B", "A+N", "A-N", "A+B", "A-B", "A?", "A?", "A>B?", "0>A?", "A+0 A>B",
			`"k">A`, `A<"kipple"`, "N>A<1 N>A<N", "A>B A>B", "A>z", "(A>z)",
		)) + " ")
	}
}

func (g *generator) loop(stacks []string, a, b string, depth int) {
	others := slices.DeleteFunc(slices.Clone(stacks),
		func(s string) bool { return s == a || s == "@" && a != "@" && g.IntN(2) == 0 })
	body := func(stacks []string) { g.block(stacks, g.IntN(5), depth-1) }
	counter := string(rune('p' + depth))
	switch g.IntN(8) {
	case 0, 1: // an if
		g.printf("(%s", a)
		body(stacks)
		g.printf("0>%s?)", a)
	case 2: // an if with an else
		g.printf("1>%s (%s", counter, a)
		body(stacks)
		g.printf("0>%s? 0>%s?) %s (%[1]s", counter, a, pick(g, "", b+"?", b+"+1"))
		body(stacks)
		g.printf("0>%s?)", counter)
	case 3, 4: // a counted loop
		g.printf("%d>%s%s (%[2]s+0 %[2]s>%[4]s", 1+g.IntN(6), counter, pick(g, "", "?"), b)
		body(stacks)
		g.printf("%s-1 %[1]s?)", counter)
	case 5, 6: // a loop that drains its stack
		g.printf("(%s>%s", a, pick(g, others...))
		body(others)
		g.printf(")")
	default: // a loop that ends by luck, or when its fuel does
		g.printf("5>%s (%s", counter, a)
		body(stacks)
		g.printf("%s-1 %[1]s+0 %[1]s>x? 1>y (x 0>y? 0>x?) (y 0>%s? 0>y?))", counter, a)
	}
}

// program ends by showing all, a little or nothing of each stack, since that decides what is stored.
func (g *generator) program() string {
	g.Reset()
	g.block([]string{"a", "b", "c", "i", pick(g, "d", "o", "@")}, 2+g.IntN(14), 3)
	for _, s := range "abcdi" {
		g.WriteString(strings.ReplaceAll(pick(g,
			"", "S>@ (@>o)", "S>@ S>@ S>@ (@>o)", "(S 33>o 0>S?)", "S>z (S 33>o 0>S?)", "(S>@ (@>o) 32>o)",
		), "S", string(s)) + " 10>o ")
	}
	return g.String()
}

func randomCases(tb testing.TB, stream uint64, count int) []langtest.Case {
	tb.Helper()
	g := &generator{Rand: rand.New(rand.NewPCG(langtest.Seed(), stream))}
	return langtest.Generate(tb, Language, count, func() langtest.Case {
		return langtest.Case{Source: g.program(), Input: pick(g, "", "\x00", "\x01\x02", "a\x00\x03\x01b\x01")}
	})
}

func TestRandomPrograms(t *testing.T) {
	cases := randomCases(t, 1, langtest.Count(50))
	for _, row := range reference() {
		cases = append(cases, langtest.Case{Source: row.Example.Program, Input: row.Example.Input})
	}
	langtest.Crosscheck(t, Language, cases)
}

func TestTinyThresholds(t *testing.T) {
	langtest.CrosscheckTiny(t, Language, randomCases(t, 2, langtest.Count(40)))
}

func FuzzCompile(f *testing.F) {
	for _, c := range randomCases(f, 3, 10) {
		f.Add(c.Source)
	}
	f.Add("1>a (a) (b \"*/`\n\x00\">o) 2147483647>a+a")
	f.Fuzz(func(t *testing.T, source string) { langtest.TypeCheck(t, Language, source) })
}
