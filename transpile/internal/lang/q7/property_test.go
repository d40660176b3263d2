package q7

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/q7go/q7go/transpile/internal/lang/langtest"
)

// A generator writes programs that mostly run to their end: loops count down,
// and the stacks start with something on them.
type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) literal(wild bool) string {
	if !wild {
		return g.pick("0 ", "1 ", "2 ", "3 ", "7 ", "-5 ", "100 ", "9223372036854775807 ", "0.5 ", "N")
	}
	return g.pick("0 ", "2 ", "-0.0 ", "2.5 ", `""`, `"ab"`, `"%s,%s"`, `"12"`, `"1s"`, "$", "'a", "1?", "0?", "#", "l")
}

func (g generator) code(size, depth int, wild bool) string {
	var out strings.Builder
	for range 1 + g.IntN(size) {
		out.WriteString(g.phrase(depth, wild))
	}
	return out.String()
}

func (g generator) phrase(depth int, wild bool) string {
	inner := func() string { return g.code(6, depth-1, wild) }
	choice := g.IntN(30)
	if depth == 0 {
		choice = g.IntN(20)
	}
	switch {
	case choice < 4:
		return g.literal(wild) + g.pick("", "s", "s", "v")
	case choice < 9:
		return g.pick("s", "s", "s", "o", "k", "d", "v", "l", "`", "<", ">", "P", "p", "#")
	case choice < 15:
		return g.pick("", "s", "s", "sl") + g.pick("", g.literal(wild)) + g.pick("+", "+", "- ", "*", "/", "%")
	case choice < 16:
		return g.pick("x", "(x)", "(x)", "k(h)", "?_", "s=_", "t", "|", "&")
	case choice < 20 && wild:
		return g.pick("~", "K", "f", "!", "=", "_", "e", "E", "@", ";", "R", "Q", "n", "a", "C", "Cs", "L", "Cv1s0L", "I", "F", "$v", "sl+", "l~",
			"Kp", "65Kp", "233KP", `s"a"+p`, `ss"%s-%s"fP`, `"é€ab"K`, `"a"s"banana"-`, `"an"s"banana"-`, `s""+`, `s""+K`, `s"é"+K`, "65Ksl+v", "66K`sl+v", "$s$+s2*", "sl=", "$+~")
	case choice < 20:
		return g.pick("sP", "ss", ">s<", "<s>", "lPo")
	case choice < 23:
		return g.pick("(", "!(", "k(", "l(") + inner() + ")"
	case choice < 24:
		return g.pick("3 ", "N", "0 ") + "[>s<" + inner() + "1s>o<-]"
	case choice < 25:
		return g.pick("3v["+inner()+"1sl-v]", "["+inner()+"0]", "#[o"+g.pick("P", "v", ">s<")+"#]")
	case choice < 27:
		return fmt.Sprintf(g.pick("{%s}~", "{%s}v", "{%s}vl~l~", "{%s}s3*", "Ns{%s}*", "{%s}s"), inner())
	case choice < 28:
		return fmt.Sprintf(g.pick("N({%s}v){%s}|~", "{%s}s{%s}+~", "{%s}vN({%s}v)l~"), inner(), inner())
	}
	// Recursion, with its counter on the stack to the right.
	return fmt.Sprintf("{>o<(>s<%s1s>o<- >s<l~%s)%s}v3>s<l~", g.pick("", "s", "P", "o", "s>>s<<"), inner(), g.pick("", inner()))
}

func (g generator) program() langtest.Case {
	wild := g.IntN(2) == 0
	var source strings.Builder
	for range 3 {
		for range g.IntN(7) {
			source.WriteString(g.literal(wild) + "s")
		}
		source.WriteString(">")
	}
	input := strings.Repeat(g.pick("2\n0\n3\n", "1\n", "0\n4\n"), 30)
	ending := "PlPa>a>a"
	if g.IntN(5) == 0 {
		ending = g.code(3, 1, wild) + ending // which may fail
	}
	start := langtest.Case{Source: source.String() + "4v", Input: input, Compat: g.IntN(4) == 0}
	return langtest.Grow(Language, start, 1+g.IntN(10), func() string { return g.phrase(2, wild) }, ending)
}

func TestCompiledAgreesWithEvaluator(t *testing.T) {
	t.Parallel()
	g := generator{rand.New(rand.NewPCG(langtest.Seed(), 7))}
	langtest.Crosscheck(t, Language, langtest.Generate(t, Language, langtest.Count(100), g.program))
}

func TestTinyThresholds(t *testing.T) {
	t.Parallel()
	g := generator{rand.New(rand.NewPCG(langtest.Seed(), 8))}
	langtest.CrosscheckTiny(t, Language, langtest.Generate(t, Language, langtest.Count(40), g.program))
}

func FuzzPipeline(f *testing.F) {
	g := generator{rand.New(rand.NewPCG(2, 7))}
	for range 15 {
		f.Add(g.program().Source)
	}
	for _, row := range reference() {
		f.Add(row.Example.Program)
	}
	f.Fuzz(func(t *testing.T, source string) { langtest.TypeCheck(t, Language, source) })
}
