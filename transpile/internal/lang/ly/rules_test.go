package ly

import (
	"regexp"
	"strings"
	"testing"

	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
)

// Each rule has a program, and patterns that its Go must and must not match.
var rules = []struct{ name, source, has, lacks string }{
	{"range", "n(1000)%:*3+u", `PrintInt\(\w+\*\w+ \+ 3\)`, `Mul`},
	{"range, of R", "0nR3[:Iu,]", `Small\(\)`, `PrintNumber`},
	{"range, of &+", "nS&+u", `PrintInt\(stack\.Sum`, `PrintNumber`},
	{"modular product", "n(1000000000000037)%:*7+(1000000000000037)%u", `MulAddMod\(\w+, \w+, 7, `, `num\.Mul\(`},
	{"counter", "0>1[<`>n]<u", `\w+\+\+`, `Add`},
	{"truth", "nnL![7u0]", `if !num\.Less`, `Bit`},
	{"comparison", "n(1000)%9G[p(10)-7%u0]", `\) % 7`, `Mod64`},
	{"divides", "n2/3%[p7u0]", `ly\.Divides\(3, `, `ModFloat`},
	{"power", "n2^2(64)^%u", `num\.Mul(?s:.*)ly\.Constant\("18446744073709551616"\)`, `Pow`},
	{"window", "1>2>3<<u>>u", `PrintInt\(1\)\s+p\.PrintInt\(3\)`, `Right`},
	{"data", `"abc"y0I+i1234i&u`, `PushText\(p, "abc(?s:.*)PushAll\(p, \[\]int64\{1, 2, 3, 4\}`,
		`Push\(p, ly.OfSmall\(2\)`},
	{"slot", "nnn02W2NIu", `PrintNumber\(p, ly\.OfInt`, `Index|Swap`},
	{"temporary spill", "i3[:Iu,]", `\w+--`, `Sub`},
	{"store", "in[p7n(128)Wpn]&u", `stack\.Exchange\w*\(.*p, 7, `, `Swap`},
	{"drain", "1(999)R[u]", `stack\.Drain\(`, `TakeNonzero`},
	{"drain, of text", "i[a[o]i]", `stack\.TakeText\(`, `Drain`},
	{"table", ">1(200)R<i[sp>lI`l1NWp<]>&u", `IndexIn\(table`, `\.Index\(|\.Exchange\(`},
	{"whole", "nn&:r&s&+ulau", `num\.Add`, `Append|Reverse|Sum|Load`},
	{"text", `"Hé"&o`, `Print\("Hé"\)`, `Push`},
	{"once", "n[p7u0]", `if ly\.ReadNumber`, `for |Poll`},
	{"test", "(100)[:u,]", `\w+--`, `Sub`},
	{"test, in memory", "i[`:u2%$p]", `stack\.TakeNonzero\(`, `Pop\(|Top\(`},
	{"guard", "n[:3*u,]", `ly\.FitsUint31(?s:.*)PrintInt\(\w+ \* 3\)(?s:.*)num\.Mul`, `Push`},
	{"guard, of what is in reach", "nn[:3*u,]pu", `if ly\.FitsUint31\(\w+\) \{`, `&&`},
	{"break", "1[n[n!$n[2$]7u]p8u]", `for `, `breaks`},
	{"inline", "Q{n:*}7Qu", `PrintInt\(49\)`, `Descend|NewStrip`},
	{"reuse", "D{S&+u;}0(99)[sD+l,]pu", `NewStrip(?s:.*)for (?s:.*)Clear`, `for (?s:.*)NewStrip`},
	{"in place", "1(99)[sfl*f,]pu", `num\.MulInPlace`, `num\.Mul\(`},
}

func TestDeclarations(t *testing.T) { langtest.Declarations(t, routine.Runtime) }

func TestRules(t *testing.T) {
	for _, rule := range rules {
		t.Run(rule.name, func(t *testing.T) {
			has, lacks := regexp.MustCompile(rule.has), regexp.MustCompile(rule.lacks)
			applied := func(code string) bool { return has.MatchString(code) && !lacks.MatchString(code) }
			if code := langtest.Go(t, Language, rule.source, lang.Options{}); !applied(code) {
				t.Errorf("want %s and no %s in\n%s", has, lacks, code)
			}
			if code := langtest.Go(t, Language, rule.source, lang.Options{NoOpt: true}); applied(code) {
				t.Errorf("NoOpt leaves the rule on:\n%s", code)
			}
		})
	}
}

// behaviours are programs with their input, and what they print and fail with.
var behaviours = [][4]string{
	{"n(4294967296)%:*u", "-1\n", "18446744065119617025"},
	{"F{nn-u}92F&u", "", "-7"},
	{"F{-}92F&u", "", "-7"},
	{"F{5-}F9F&u", "", "-5 -4"},
	{"F{nn}F&u", "", "0 0"},
	{"F{1u2;3}F&u", "", "1"},
	{"F{7s>8<l}5sFl&u", "", "5 7 7 5"},
	{"F{l}1sF", "", "", "prog:1:3: the backup cell is empty"},
	{`F{"ab"&o12/u}F&u`, "", "97 98 0.5"},
	{"F{&nr}123F&u", "", "3 2 1"},
	{"+{+1+}12+u", "", "4"},
	{"0[F{7}]pFu", "", "7"},
	{"F{9$1}1[F2$]&u", "", "1 1"},
	{"1uF{i}2u", "", "1", "prog:1:3: a function cannot contain i"},
	{"A{`}B{nAA}C{nBB}D{nCC}E{nDD}F{nEE}0Fu", "", "32"},
	{"1[1[1[n$7u0]8u0]9u0]", "2\n", "9"},
	{"2[1[1[n$7u0]8u1$]9u&pn]", "2\n1\n99\n", "9"},
	{"1[12/$]", "", "", "prog:1:6: an integer is needed, not a float"},
	{"1" + strings.Repeat(">2", 30) + strings.Repeat("<", 30) + "u", "", "1"},
	{"n[7s0]pl", "0\n", "", "prog:1:8: the backup cell is empty"},
	{"n[&s0]12n[s0]&pl&u", "5\n0\n", "5"},
	{"01>(99)[<s+lf>,]<pu", "", "218922995834555169026"},
	{"2(70)^1+:1+f&u", "", "1180591620717411303426 1180591620717411303425"},
	{"3(99)^n+:n+Lf1+pu", "1\n1\n", "1"},
	{"(" + strings.Repeat("9", 2000) + ")`cu", "", "2001"},
	{`"` + strings.Repeat("é", 2000) + `"yu`, "", "2000"},
	{"(55296)o", "", "", "prog:1:8: the number is not the code of a character"},
	{">i>i<&o>r&u<yu", "ab\ncd\n", "ab100 990"},
	{">i1NIu(98)~u:&u", "ab\n", "98197 98 98"},
	{"i(9223372036854775807):&+u", "", "18446744073709551614"},
	{"i3N1(4)R&+u", "", "7"},
	{"12 0 345[u]&u", "", "5431 2 0"},
	{"1(20)Rrrr[u]yu", "", "12345678910111213141516171819200"},
	{"1(5)R[sul3=$p]&u", "", "5431 2 3"},
	{">1(3)R<1(3)R[sp>l2*l,3Wp<]>&u", "", "2 4 6"},
	{"n[p7 7 0]p[p]8u", "1\n", "8"},
	{"0n0(99)^+R&u", "2\n", "0 1 2"},
	{"2(70)^n+:1+R&u", "0\n", "1180591620717411303424 1180591620717411303425"},
	{"7u'", "", "7", "prog:1:3: no character follows '"},
}

func TestKnownPrograms(t *testing.T) {
	t.Parallel()
	all := behaviours
	for _, row := range reference() {
		all = append(all, [4]string{row.Example.Program, row.Example.Input, row.Example.Output})
	}
	var cases []langtest.Case
	for _, b := range all {
		c := langtest.Case{Source: b[0], Input: b[1]}
		if got := langtest.Eval(t, Language, c); got != (langtest.Result{Output: b[2], Error: b[3]}) {
			t.Errorf("%.40s gives %q, want %q", b[0], got, b[2:])
		}
		cases = append(cases, c)
	}
	for _, rule := range rules {
		cases = append(cases, langtest.Case{Source: rule.source, Input: "7\n4\n0\n0\n"})
	}
	langtest.Crosscheck(t, Language, cases)
}

func TestWarnsOfSilence(t *testing.T) {
	for source, want := range map[string]int{"12+": 1, `"o"#u`: 1, "12+u": 0, "1&o": 0} {
		if got := warnings(source, lang.Options{}); len(got) != want {
			t.Errorf("%s has the warnings %v", source, got)
		}
	}
	if got := warnings("12+", lang.Options{Compat: true}); got != nil {
		t.Errorf("with --compat: %v", got)
	}
}
