package q7

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
	"github.com/q7go/q7go/transpile/internal/types"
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
		{"only those that a value may be", strings.Repeat("{}", 20) + "N({1}v)!({2}v)l~", ".Routine()", "SetRoutines"},
		{"many blocks go through the machine", strings.Repeat("N({1}v)", 17) + "l~", "SetRoutines", "UseEvaluator"},
		{"code that is only built needs no evaluator", "Is{}+", "m.Append(", "UseEvaluator"},
		{"built code that runs does", "Is{}+~", "UseEvaluator", "SetRoutines()"},
		{"code built from constants is compiled", `0s{1+s}s{}+vNsl*oPh`, "n++", "Machine"},
		{"so is code built from constant text", `"s"s7s"N*"s{}+s{3s}+v+~`, "ReadInt", "Evaluator"},

		{"a known continuation is no code", "1sNs{Co0L}*o", `p.Print("1")`, "Machine"},
		{"it keeps the types", "NsNC0.5s0L+", ") + n", "q7.Add"},
		{"also as a value", "NsNCv0.5slL+", ") + n", "q7.Add"},
		{"and across a recursive call", "{o(v1sl-sC>k<~0Lo)}>s<Ns>k<~", "func block", "Machine"},
		{"memory that changes gets a mark", "IKCoP0Lah", ".Undo(mark)", "Checkpoint"},
		{"one that is never loaded is not kept", "N[sCoN]", "for ", "Checkpoint"},
		{"those that pile up are checkpoints", "N[CN]N[0Ls+PN]h", "m.Checkpoint(", "q7.Add"},
		{"one that is loaded from a queue is a snapshot", "$vNCsl+l~oLs+", "m.Capture(", "q7.Add"},
		{"which nothing else keeps, if no L pops", "$vN[Csl+l~oLN]h", "m.Capture(", "m.Save("},
		{"looking at a shared stack leaves it shared", "7s$vN[Csl+l~oLkPN]h", ".Top(", ".Pop("},
		{"an unused snapshot is not made a value", "$vCsl+N[CN]l~oL0Lh", "m.Save(", "Continuation(10)"},

		{"a character that is only printed is not made", "NKph", "q7.PrintCharacter(", "q7.Character("},
		{"nor is a filled format", `Is1s"%s: %s"fPh`, `p.Print("1: ")`, "pend"},
		{"nor one that is filled from a queue", `Ns$+v"<%s>"fPh`, `p.PrintInt(`, "pend"},
		{"nor a sum of strings", `NsI+v1lPh`, "p.PrintInt(", "Append"},
		{"nor the string of a number that is split", `Ns""+Kah`, ".PushDigits(", "Append"},
		{"nor a character that is compared", `"a"sNK=`, "== 97", "Character"},
		{"nor a padding", `IsNs" "*+Ph`, "q7.RepeatFrom(", "pend"},
		{"a string grows at the front", "\"\"vN[K`sl+vN]lPh", "m.PrependRune(", "Append"},
		{"or at the end", `""vN[Ksl+vN]lPh`, "m.AppendRune(", "Prepend"},
		{"by a number", `""sN[+sN]oPh`, "m.PrependInt(", "q7.Add"},
		{"by the pieces of a format", `""vN[s"<%s>"fsl+vN]lPh`, "m.AppendInt(", "Join"},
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

func TestDeclarations(t *testing.T) {
	langtest.Declarations(t, general, typed, strconvPackage, stringsPackage)
}

// unknown holds, for each type, code that sets x to a value of which the compiler knows only that type.
var unknown = map[types.Kinds]string{
	null: "l", integer: "N", float: "F", boolean: "N?", text: "I", code: "Is{}+", queue: "Ns$+", continuation: "C",
}

// TestEveryPairOfKindsIsTyped names each instruction that looks at its
// operands' kinds at run time, although they are known.
func TestEveryPairOfKindsIsTyped(t *testing.T) {
	for _, in := range byOp() {
		for xKinds, x := range unknown {
			for oKinds, o := range unknown {
				program, err := compile(o+"s"+x+in.name+"h", lang.Options{})
				if err != nil {
					t.Fatal(err)
				}
				if name := generalCall(program); name != "" {
					t.Errorf("%s on %s and %s calls %s", in.name, describeKinds(xKinds), describeKinds(oKinds), name)
				}
			}
		}
	}
	program, err := compile("N(F)s+", lang.Options{})
	if err != nil || generalCall(program) == "" {
		t.Errorf("no general call is found where the kinds are not known: %v", err)
	}
}

// generalCall returns the name of a general form that a program calls, if there is one.
func generalCall(program *ir.Program) string {
	for _, f := range program.Funcs() {
		for e := range f.Body.Exprs() {
			if op, ok := e.(*ir.Op); ok && slices.Contains(general.Routines(), op.Routine) {
				return op.Routine.Name
			}
		}
	}
	return ""
}

// TestEveryPairOfKindsAgrees runs each instruction on each pair of kinds, compiled and in the evaluator.
func TestEveryPairOfKindsAgrees(t *testing.T) {
	t.Parallel()
	var cases []langtest.Case
	for _, op := range slices.Sorted(maps.Keys(byOp())) {
		in := byOp()[op]
		if in.meanings[0].x == 0 && !strings.ContainsAny(in.name, "pQ?t") {
			continue
		}
		var source strings.Builder
		for _, x := range allKinds {
			for _, o := range allKinds {
				popped := o
				if in.meanings[0].o == 0 {
					popped = 0
				}
				if (popped != 0 || o == integer) && !in.resolve(x, popped, false).mismatch {
					fmt.Fprintf(&source, "%ss%s%s Pa", unknown[o], unknown[x], in.name)
				}
			}
		}
		cases = append(cases, langtest.Case{Source: source.String(), Input: strings.Repeat("3\n2\n2\n", 100)})
	}
	for i, c := range cases {
		if failure := langtest.Eval(t, Language, c).Error; failure != "" {
			t.Errorf("case %d, %s, does not reach its end: %s", i, c.Source, failure)
		}
	}
	langtest.Crosscheck(t, Language, cases)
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
		{
			Source: "0s3[>s<" + strings.Repeat("N+s(P)v50sl%!(1s>o<-x)", 60) + "1s>o<-]a",
			Input:  strings.Repeat("3\n", 200),
		},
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
