package q7

import (
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
)

// TestRules checks what each optimisation, here and in package flow, does to the Go.
// The property test checks that none changes a result.
func TestRules(t *testing.T) {
	for _, test := range []struct{ name, source, has, lacks string }{
		{"constants fold", "6s7*", `p.Print("42")`, "Machine"},
		{"slots are typed locals", "NsF+", "float64(n)", "Stacks"},
		{"the selected stack is known", "Ns>Ns<o>+", "p.PrintInt(", "Stacks"},
		{"the ring turns where it is not", "N(>)#", "m.Turn(1)", "Value"},
		{"a loop is a for", "N[Pv1sl-]h", "for x != 0 {", "Value"},
		{"places with one value share a variable", "Nv[P1sl-v]h", "x--", "y :="},
		{"a loop that ends false is an if", "N[P0]h", "if n != 0 {", "for "},
		{"([ ]) is one loop", "N([v1sl-])h", "\n\tfor x != 0 {", "if "},
		{"a first iteration of another type is peeled", "0sN[v0.5+s1sl-]o_", "+= 0.5", "q7.Add"},
		{"a first iteration that fetches is peeled", `"a"KN[v1+s1sl-]o`, "n2++", "\t\t\tm.Stacks"},
		{"memory remembers its kinds", "N[sv1sl-]o+", "n + m.Stacks[0].Pop(", "q7.Add"},
		{"each queue has its own kinds", `Is$+sNs$+~os+`, "n2 + n2", "q7.Add"},
		{"a likely kind is guarded", "7sN(0.5)%", ".Int() % 7", "Machine"},
		{"small blocks are inlined", "{os*}vNsl~", "n * n", "func block"},
		{"recursion has typed arguments", "{o(v1sl-s>k<~o)s}>s<Ns>k<~o", "depth int32, x int64) int64", "Stacks"},
		{"a few blocks are told apart", "N({1}v)!({2}v)l~", ".Routine()", "SetRoutines"},
		{"many blocks go through the machine", strings.Repeat("N({1}v)", 9) + "l~", "SetRoutines", "UseEvaluator"},
		{"code that is only built needs no evaluator", "Is{}+", "q7.Append", "UseEvaluator"},
		{"built code that runs does", "Is{}+~", "UseEvaluator", "SetRoutines()"},
		{"an unused continuation is not made", "NC0L", "m.Save(", "m.Continuation"},
		{"a character that is only printed is not made", "NKph", "q7.PrintCharacter(", "q7.Character("},
		{"nor is a filled format", `Is1s"%s: %s"fPh`, `p.Print("1: ")`, "FillWith"},
		{"nor a sum of strings", `NsI+Ph`, "p.PrintInt(", "Append"},
		{"nor the string of a number that is split", `Ns""+Kah`, ".PushDigits(", "Append"},
		{"a string that grows at the front says so", "\"\"vN[K`sl+vN]lPh", "q7.Prepend(", "q7.Append("},
		{"one that grows at the end does not", `""vN[Ksl+vN]lPh`, "q7.Append(", "q7.Prepend("},
		{"runs of constants are data", strings.Repeat("1s2s", 100) + "a", "PushInts", "Push("},
	} {
		t.Run(test.name, func(t *testing.T) {
			code := langtest.Go(t, Language, test.source, lang.Options{})
			code = code[strings.Index(code, "func run"):strings.Index(code, "const source")]
			if !strings.Contains(code, test.has) || strings.Contains(code, test.lacks) {
				t.Errorf("want %q and no %q in\n%s", test.has, test.lacks, code)
			}
		})
	}
}

func TestNoOptKeepsNothing(t *testing.T) {
	if code := langtest.Go(t, Language, "6s7*", lang.Options{NoOpt: true}); !strings.Contains(code, "q7.Multiply") {
		t.Errorf("no general instruction in\n%s", code)
	}
}

// TestLargePrograms runs what is split into several functions, and what is nested to the limit.
func TestLargePrograms(t *testing.T) {
	t.Parallel()
	const deep = rt.MaxNesting
	langtest.Crosscheck(t, Language, []langtest.Case{
		{Source: "0s3[>s<" + strings.Repeat("N+s(P)v50sl%!(1s>o<-x)", 60) + "1s>o<-]a", Input: strings.Repeat("3\n", 200)},
		{Source: "{" + strings.Repeat("NP(N!(x))", 150) + "}vl~l~", Input: strings.Repeat("1\n", 499) + "0\n"},
	})
	for i, got := range langtest.Run(t, Language,
		langtest.Case{Source: strings.Repeat("N(", deep) + "7p", Input: strings.Repeat("1\n", deep)},
		langtest.Case{Source: "1v" + strings.Repeat("l[", deep) + "7p0v" + strings.Repeat("l]", deep) + "7"},
		langtest.Case{Source: strings.Repeat("{", deep) + "7p" + strings.Repeat("}~", deep)},
	) {
		if got != (langtest.Result{Output: "77"}) {
			t.Errorf("nested program %d: got %+v", i, got)
		}
	}
}
