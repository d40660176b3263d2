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
type generator struct {
	*rand.Rand
	loads loading
}

// A loading says how a program may load its continuations. One hard case changes
// how all of a program's continuations are compiled, so most programs keep to the easier ones.
type loading int

const (
	never     loading = iota
	inPairs           // each C has its own L
	byPopping         // an L pops whatever is there
	asValues          // they pass through variables, stacks and queues
)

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
	if g.loads != never && g.IntN(2+2*(2-depth)) == 0 {
		return g.continuation(depth, wild)
	}
	if wild && g.IntN(8) == 0 {
		return g.text()
	}
	choice := g.IntN(31)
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
		return g.pick("~", "K", "f", "!", "=", "_", "e", "E", "@", ";", "R", "Q", "n", "a",
			"I", "F", "$v", "sl+", "l~", "Kp", "65Kp", "233KP", `s"a"+p`, `ss"%s-%s"fP`, `"é€ab"K`,
			`"a"s"banana"-`, `"an"s"banana"-`, `s""+`, `s""+K`, `s"é"+K`, "65Ksl+v",
			"66K`sl+v", "$s$+s2*", "sl=", "$+~")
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
	case choice < 29:
		return fmt.Sprintf(g.pick(
			"N({%s}v){%s}|~", "{%s}vN({%s}v)l~", "{%s}s{%s}s$++v~o~l~o~",
			"{%s}s{%s}+~", `"1s"s{%s}+s{%s}+s2*`, "{%s}s{%s}+vN({}v)l~", "{%s}sNs{%s }++~",
		), inner(), inner())
	}
	// Recursion, with its counter on the stack to the right.
	before, call := g.pick("", "s", "P", "o", "s>>s<<"), "l~"
	if g.loads != never {
		call = g.pick("l~", "Cl~0L", "Cl~0Ll~", "Cosl~#P0L")
	}
	return fmt.Sprintf("{>o<(>s<%s1s>o<- >s<%s%s)%s}v3>s<l~", before, call, inner(), g.pick("", inner()))
}

// continuation returns a phrase that saves or loads.
func (g generator) continuation(depth int, wild bool) string {
	inner := g.pick("oP", "o7s", "oo+sP", "a", "#P", "1s2s", ">o<v", "N(>)", "ooo9s8s7s6sa")
	if depth > 0 {
		inner = g.code(4, depth-1, wild) + g.pick("", inner)
	}
	forms := []string{"C%s0L", "C%s0L", "C%sN(0LP1x)0L", "Cv%slL", "C>s<%s>o<L", "CCv%slL0L", "2 [>s<C%s0L1s>o<-]"}
	if g.loads >= byPopping && g.IntN(2) == 0 {
		forms = []string{"C%s", "%s0L", "N(C)%s", "2 [>s<C%s1s>o<-]0L", "{C%s}~0L", "C%s{0L}~", "C%sN(0L)"}
	}
	if g.loads == asValues && g.IntN(2) == 0 {
		forms = []string{
			"Cs%s", "%sL", "Cs%sC=", "Cs$+v%sl~oL", "$vCsl+%sl~dl+oL%[1]sl~oL", "Cs$+%ss=", "CvN(Cv)%slL",
			"$vCsl+%sl~oLkPd", "$v2 [>s<Csl+%sl~oL1s>o<-]",
		}
	}
	return fmt.Sprintf(g.pick(forms...), inner)
}

// text returns a phrase that builds a string at either end, and uses it.
func (g generator) text() string {
	phrase := g.pick(`""`, `"é"`, "I", "Ns\"\"+", "70sN+K")
	for range 1 + g.IntN(4) {
		piece := g.pick(`"ab"`, "N", "F", "N?", "I", "l", "$", "{1}", "230sN+K", `Ns"(%s)"f`, `70s"xyz"*`,
			`Ns"-="*`, `Ns30*s"é"*`)
		phrase += g.pick("", "", "sv", "N(s+)")
		phrase += g.pick("s"+piece+"+", ">s<"+piece+"s>o<+", "v3[>s<"+piece+"sl+v1s>o<-]l",
			"v3[>s<"+piece+`sl+s"<"+v1s>o<-]l`)
	}
	return phrase + g.pick("", "P", "Q", "K", "s", "v", "?", `s"F"=`, "s=")
}

func (g generator) program() langtest.Case {
	wild := g.IntN(2) == 0
	g.loads = []loading{never, inPairs, inPairs, byPopping, asValues}[g.IntN(5)]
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
	g := generator{Rand: rand.New(rand.NewPCG(langtest.Seed(), 7))}
	langtest.Crosscheck(t, Language, langtest.Generate(t, Language, langtest.Count(100), g.program))
}

func TestTinyThresholds(t *testing.T) {
	t.Parallel()
	g := generator{Rand: rand.New(rand.NewPCG(langtest.Seed(), 8))}
	langtest.CrosscheckTiny(t, Language, langtest.Generate(t, Language, langtest.Count(40), g.program))
}

func FuzzPipeline(f *testing.F) {
	g := generator{Rand: rand.New(rand.NewPCG(2, 7))}
	for range 15 {
		f.Add(g.program().Source)
	}
	for _, row := range reference() {
		f.Add(row.Example.Program)
	}
	f.Fuzz(func(t *testing.T, source string) { langtest.TypeCheck(t, Language, source) })
}
