package stax

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
)

// rules gives for each rule a program, what its Go has by that rule, and what it then lacks.
var rules = []struct{ name, source, input, has, lacks string }{
	{"shape", "{J7%m|+", "9", "m.Speculate(onIntegers)", "InputDepth"},
	{"shape", "{J7%m|+", "-1 9", "m.Speculate(onList)", ""},
	{"shape", "~R{;*m|+,d", "3 4", `input2 := stax.Expect(m.TakeInput(), "count")`, ""},
	{"shape", "L{j{em|+m|M", "1 2\n3 4.5", `m.ExpectInputs("[]ascii")`, "onIntegers"},
	{"shape", "m{|qJm|+", "ab\nc", "m.Speculate(onText)", ""},
	{"set", "999{E3R:Sf%", "", "met ", "stax.IsSuperset("},
	{"shape", "{{Jm|+m|u", "[[1 2] [3]]", "m.Speculate(onMatrix)", ""},
	{"restart", "{QJJJm|u", "300", "m.Speculate(", ""},
	{"restart", ",dL{eQm0 7&|u", strings.Repeat("1\n2\n3\n", 30) + "4.5\n6", "m.Speculate(", ""},
	{"restart", ",d1~L{Jm|u", strings.Repeat("1 2 3 ", 30) + "4.5 6", "m.Speculate(", ""},
	{"restart", "{|,JJJm|u", "3", "EndFrame", "Speculate"},
	{"view", "9R{Jm{^mc{HPF|u", "", "stax.Bytes(", ""},
	{"checked", "1]70{cHH+}*|u", "", "stax.Add64(", ""},
	{"arity", "{E*m|u", "[[1 2] [3 4] [5 6 7]]", ".Len() == 2", ""},
	{"arity", "{E+*m|u", "[[1 2 3] [4 5 6]]", ".Len() == 3", ""},
	{"region", "999{$r{oh49=f|u", "", "m.Release(mark)", ""},
	{"region", "1]99{Z+0+2B{|+7%m}*|u", "", "m.Release(mark, list)", ""},
	{"region", "99{$rm|u", "", "stax.Numeral(", "Release"},
	{"region", "z99{$r]+F|u", "", "stax.Numeral(", "Release"},
	{"path", "0]3*]3*9{3|%{^}&F{|uPF", "", "stax.Slot(", ""},
	{"source", "4R|T{hm|u", "", "stax.EachPermutation(", "stax.Permutations("},
	{"source", "6R3S{|+PF", "", "for i3 := range", "Combination"},
	{"source", "3R4r|*{E*PF", "", "for i2 := range", "CrossProduct"},
	{"source", "4R:e{|+PF", "", "for i3 := range", "Excerpts"},
	{"lines", "mj%", "a b\nc", "stax.FieldLen(", ""},
	{"stage", "99{J7%m|R{rPF", "", "length++", "RunLengthEncode"},
	{"stage", "Z99{E:-:G%+F", "", "make([]byte, 2)", "stax.Deltas("},
	{"reindex", "999{$cr=f%", "", "ok = false", ""},
	{"constant", `"ab"r"cd"+`, "", `"bacd"`, "stax.Concat("},
	{"constant", "Z9{3 1 4 1 4l@+F", "", "[]int64{3, 1, 4, 1}", "stax.List"},
	{"table", "Z99{E{|Fm|++F", "", "[]int64{1, 1, 2, 6, 24,", "stax.Factorial("},
	{"table", `99{$"13"-%m|u`, "", "table[", "stax.Difference("},
	{"collect", "Z99{E{2%f:-:d@+F", "", "stax.Shorten(", "stax.Deltas("},
	{"nested", "99{E{Jmm:f|+", "", "sum +=", "stax.MakeBytes("},
	{"in place", "0]99*9{A99a|R{^}&F|u", "", "InPlace(m.At(16), list, item2", ""},
	{"grow", "z99{E+F|u", "", "stax.AppendByte(", "stax.Concat("},
	{"float", "0! 9{:#u_|1*|a2!T+F", "", "math.Abs(", "stax.Invert"},
	{"seek", "Z99{E:-{0<}t{5<}h{2>}I+F", "", "found", "stax.Deltas("},
	{"columns", "Z999{E2/M{|+m|M+F", "", "width", ""},
	{"collect", "Z99{E:-1-cr=+F", "", "stax.Shorten(", ""},
	{"region", "999{99%!{_${oP}MF", "", "== 0 {\n\t\t\tm.Release(mark)", ""},
	{"counts", "1]{|R{rm:f}N|u", "9", "out.Add(", "stax.Ints("},
	{"stack", "z99{3%{_+}{1T}?F|u", "", "stax.PrefixInPlace(", ""},
	{"stack", "70R99{3%{_+}{c%P1T}?i9%!{Y}MFy+|u", "", "stax.Share(", ""},
	{"truth", "99{E{5>f!f%", "", "empty = false", "stax.Shorten("},
	{"generator", "9{1{c2%{3*^}{h}?gt%m|u", "", "wanted", ".Offer("},
	{"in place", "0]99*9{1&F|u", "", "stax.Filled(", "stax.Share("},
	{"region", "0 999{${o{49>f|m+F", "", "m.Release(mark)", ""},
	{"invariant", "9R{J7%mX9{xu@m|u", "", "if !known", ""},
	{"cell", "0]3*]3*9{3%c{^}&F{|uPF", "", "stax.AssignCellInPlace(", ""},
	{"digits", "9R3B{:bm|u", "", "*2", "FromBinaryDigits"},
	{"dispatch", `9|F$r"cd"+`, "", "stax.Concat(", "Mismatch"},
	{"interval", "9{J7%3*mP", "", "%7*3", "num."},
	{"interval", "9{5-2/8%mP", "", ">>1", "num."},
	{"test", "20GP}c1>{vcGsvG+}M", "", "n int64) num.Int", "num.Sub"},
	{"float", "0! 9{:#u+F", "", "float64(", "stax.Add"},
	{"power", "9{3#2|<m|+", "", "* 4", "Pow"},
	{"range", "9r{J+k", "", "for ", "Below"},
	{"guard", "e{^m|u", "\"[1 2]\"", ".IsCompact()", ""},
	{"fuse", "99{|pf{Jm{3%f|M", "", "max(best,", "NewBuilder"},
	{"fuse", "9{Jm{3%f{*k", "", "NothingToReduce", "NewBuilder"},
	{"fuse", "9{QHm{3%f%", "", "count++", "NewBuilder"},
	{"fuse", "{|pf{J7%m|+", "30", "// {|pf{J7%m|+", ""},
	{"fuse", "9{$mJ", "", ".Write(", "JoinWords"},
	{"fuse", "3{Qm{^Qm%", "", "NewBuilder", ""},
	{"fuse", "0Xd3{x+m{Xm|+x+", "", "stax.MakeBytes(", ""},
	{"rows", `9R4r\{E*m|+`, "", "%4", "stax.Zip("},
	{"rows", `9R4r|\{|Mm|u`, "", "max(", "stax.List("},
	{"rows", "9R{Jm2B{|+m|u", "", ".At(", "stax.Window"},
	{"rows", "20R12B{|uPF", "", "stax.Window(", "stax.Windows("},
	{"rows", `40R{JmXx\{EP xi^0&Xd PF`, "", "range", "stax.Zip("},
	{"rows", `0!N]c\{|+um|u`, "", "math.Inf(1)", "stax.Sum("},
	{"key", "9R{3%o|u", "", "SortByKeys", "NewBlock"},
	{"seek", "9R{5<}h|u", "", "stax.Window(", "NewBlock"},
	{"generator", "1{2%}{3*7%gu|u", "", ".Offer(", "NewBlock"},
	{"generator", "999{{E|+gpm|+", "", "previous", ".Offer("},
	{"key", "9R{3/}/{|+PF", "", "previous", "ByKeys"},
	{"key", "99E{=}){|uPF", "", "stax.Window(", "NewBlock"},
	{"dead push", "9m9R{i2%f|+", "", "stax.Assume(", "stax.PushAll("},
	{"dead push", "9F9R{i2%fd L|uP", "", ".Push(", ""},
	{"constant", `9{Vacr\$s@PF`, "", `"azbycx`, "stax.Zip("},
	{"table", "99{|H3|zPF", "", `"001002003`, ""},
	{"table", "m^{^m|+", "ab c", "+= table[", ""},
	{"digits", "99{:B2B{|Af%m|+", "", ">>", "stax.All("},
	{"source", "5R2|T{E-PF", "", "!= i", ""},
	{"float", "99{|Q@m|+", "", "math.Floor(", ""},
	{"inline", "{H}X3s!x!", "", "Small(12)", "func block"},
	{"call", "5{c{vx!H}M^}X!", "", "block(p, ", "NewBlock"},
	{"in place", "0]50*99{50%{^}&F|u", "", "AssignInPlace", ""},
	{"in place", "50rX50{dxii7*x@&XdFx|u", "", "AssignInPlace", ""},
	{"in place", "50r{^m5{dcYi0&y|+PF|u", "", "stax.Assign(", "AssignInPlace"},
	{"in place", "50r{^m5{di0&c2t~FL|u", "", "stax.Share(", ""},
	{"in place", "01 99{sn+}*", "", "num.AddInPlace", ""},
	{"literal", `3{"ab"s*m|u`, "", "stax.Literal(", ""},
	{"text", `"hi"P`, "", `PrintText(m.At(4), "hi")`, "Stop"},
}

func TestRules(t *testing.T) {
	for _, r := range rules {
		tight := strings.NewReplacer(" ", "").Replace
		code := tight(langtest.Go(t, Language, r.source, lang.Options{}))
		if !strings.Contains(code, tight(r.has)) || r.lacks != "" && strings.Contains(code, tight(r.lacks)) {
			t.Errorf("rule %s: %q should have %q and lack %q:\n%s", r.name, r.source, r.has, r.lacks, langtest.Go(t, Language, r.source, lang.Options{}))
		}
		plain := langtest.Go(t, Language, r.source, lang.Options{NoOpt: true})
		for _, sign := range []string{"Speculate", "IsCompact", "InPlace", "NewBuilder", "NewGenerator"} {
			if strings.Contains(plain, sign) {
				t.Errorf("rule %s: without optimisation, %q has %s", r.name, r.source, sign)
			}
		}
	}
}

func TestRulesKeepTheMeaning(t *testing.T) {
	var cases []langtest.Case
	for _, r := range rules {
		cases = append(cases, langtest.Case{Source: r.source, Input: r.input})
	}
	for _, source := range []string{"{1P}~", "z|'1+", "1~2{c{3~}Md}*x{^m|u", "\"`{\"", "3{1C}{2}?{3}", "3{0*R4611686018427387904*|+m|u"} {
		cases = append(cases, langtest.Case{Source: source})
	}
	// These are large, and so mostly threads.
	for _, source := range []string{
		"%s {J7%%m|+ 2D Qh", "2D%s Q{^g2P", "%s GP}%[1]s 1!5\"`_ `i`+\"P 99999999999999999999\"$`_\"!L|u}", "{%s 2%%C_m|u \"ab",
		"%s \"`{\"P|X8=C}", "3{%s H}*\"G\"lP}%[1]s é",
	} {
		cases = append(cases, langtest.Case{Source: fmt.Sprintf(source, strings.Repeat("cd{}!", maxNodes/3)), Input: "5"})
	}
	langtest.Crosscheck(t, Language, cases)
}

func TestSampleNeverChangesTheResult(t *testing.T) {
	var cases []langtest.Case
	// Some of these need only the type of x or y, for a failure or a comparison.
	for _, source := range []string{"3{dx0<PF", "3R{dxSF7P", "3{dy{127>f%PF", "2{dyh127>PF", "{H}m|u", "L{|uPF", "c{+}*P"} {
		for _, sample := range []string{"2.5", "7", "ab\ncd", "[1 2]"} {
			for _, input := range []string{"-4", "é"} {
				cases = append(cases, langtest.Case{Source: source, Input: input, Sample: sample})
			}
		}
	}
	langtest.Crosscheck(t, Language, cases)
}

func TestCarriesOnlyWhatItMayUse(t *testing.T) {
	for source, want := range map[string][]string{
		`9R{$mJ"11"#`: nil, "L%R3l": nil, "9R|+|f": nil, "2%!R": nil,
		"R": {"ReplaceMatches"}, "il": {"Execute"}, `"a"c|s`: {"SplitMatches"},
	} {
		code := langtest.Go(t, Language, source, lang.Options{})
		for _, costly := range []string{"ReplaceMatches", "SplitMatches", "stax.Matches", "Execute"} {
			if strings.Contains(code, costly) != slices.Contains(want, costly) {
				t.Errorf("%q should use just %v:\n%s", source, want, code)
			}
		}
	}
}

func TestLargeProgramsGrowLinearly(t *testing.T) {
	for _, phrase := range []string{"^", "c*7%", "{^}3*", "{i+mr", "D", ",D", "m", "c{v}M1C", `"a"+`, "G}", "{^g2h"} {
		size := func(copies int) int {
			return len(langtest.Go(t, Language, strings.Repeat(phrase, copies*maxNodes/len(phrase)), lang.Options{}))
		}
		if small, large := size(2), size(4); large > small*22/10 || large > maxNodes*500 {
			t.Errorf("the Go for %q grows from %d to %d bytes at twice the size", phrase, small, large)
		}
	}
}
