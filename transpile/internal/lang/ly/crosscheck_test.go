package ly

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/inspect"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
)

// The pieces of generated programs. In a frame, _ stands for a block.
var (
	literals = strings.Fields(`0 0 1 1 2 2 3 4 5 7 9 (42) 1N 7N 'a "Hi" "a\nb" n n 12/ 73/ 01/N 1(20)R
		(2147483647) (2147483648) (4294967295) (4294967296) (3037000500) (9007199254740993) 2(61)^ 2(62)^
		(9223372036854775807) (9223372036854775807)N, (9223372036854775808) (18446744073709551617)`)
	commands = strings.Fields("+ + - - * * / % % : : : f f p y ! N L G = ` ` , , < > < > s s l r a u c J ~ I W i ? ^ " +
		`&+ &: &s &u &n &p &o 2% 3* 2/ 1NI 2NI 0I 01W 1N2NW 2^ 3^ 2N^ :u :* :+ :- :/ :% sl sp :*S 9%R 9%(48)+o
		(1000003)% 2(62)^%:*7+(4294967311)% (9007199254740993)*(97)% 2(64)^% 7N% s+lf >+< <s>l
		n(4294967296)%:*u n9%2(62)^*u n3%(9223372036854775807)+u n3%N(9223372036854775807)-u n9%4-3%u
		(233)o 0/ 1NS 5L 5G 5L! (200)%9L >i< >i <i >ir >i&o >i0I >iy 0yW 1y,Wp 0f1NW`)
	frames = strings.Fields(`[_0]p [p_0]p [_1$] [_2$] [_p] [_] [_>] [_<] [_;] [_n$] [_y3%$0] [_:2%$0] [_3Gf,f$p0]
		>3[<_>,]p< <4[>_<,]p> >n9%[<_>,]p< >>0[<<_>>]<< 5[s_l,] 0[_]p 1[p_0]p >>>(70)[<<<_>>>,]<<<
		5L[p_0]p 3G![p_0]p (99)%:7%G[p_0]p >i[_p] >i[p_] i[>i]<[_&o<] >i[r[o>_<]i] >i[[sp>l_<]i] 1(6)R[sp>_<]
		1(20)Rrrr[sp>_<] 1(9)R[:u4=$p]&u 1(9)R[5%!$_] 1(4)R01(3)R[u>_<]
		>1(9)R<1(5)R[sp>lI3+l1NWp_<] >1(20)Rrr<1(5)R[sp>lNI7l2NWp<_] >>i<1(3)R[sp>9l,0Wp<_]<`)
	endings = []string{"", "&u", "&u", "0&u'|o>0&u'|o<<0&u", "0sl&u", "0u;"}
	inputs  = strings.Split("0,1,2,3,3,5,7,-6,-1,97,20,"+
		"2147483647,2147483648,9223372036854775807,-99999999999999999999,", ",")
)

type generator struct {
	*rand.Rand
	functions []string
}

func (g *generator) pick(from []string) string { return from[g.IntN(len(from))] }

func (g *generator) block(length, depth int) string {
	var b strings.Builder
	for range length {
		switch choice := g.IntN(100); {
		case choice < 38:
			b.WriteString(g.pick(literals))
		case choice < 46 && len(g.functions) > 0:
			b.WriteString(g.pick(g.functions))
		case 46 <= choice && choice < 52:
			b.WriteString(g.comparison())
		case choice < 87 || depth > 2:
			b.WriteString(g.pick(commands))
		default:
			b.WriteString(strings.Replace(g.pick(frames), "_", g.block(g.IntN(6), depth+1), 1))
		}
	}
	return b.String()
}

// comparison tests input against a bound, and then computes what goes wrong if its interval is off by one there.
func (g *generator) comparison() string {
	bound := 1 + g.IntN(2)
	near := bound - 1 + g.IntN(3)
	return fmt.Sprintf("n4%%%d%s[p:%d-5%%u:N%[3]d+5%%u0]p", bound, g.pick([]string{"L", "G", "L!", "G!"}), near)
}

func (g *generator) program() langtest.Case {
	c := langtest.Case{Compat: g.IntN(3) == 0}
	g.functions = nil
	for name := range strings.SplitSeq("ABCDE"[:max(0, g.IntN(12)-6)], "") {
		c.Source += name + "{" + strings.ReplaceAll(g.block(g.IntN(6), 1), "i", "") + "}"
		g.functions = append(g.functions, name)
	}
	for range g.IntN(16) {
		c.Input += g.pick(inputs) + "\n"
	}
	ending := g.pick(endings)
	if g.IntN(5) == 0 {
		ending = g.block(4, 0) + ending // which may fail
	}
	return langtest.Grow(Language, c, 2+g.IntN(16), func() string { return g.block(1, 0) }, ending)
}

// generated returns programs that end, most of them without an error.
func generated(tb testing.TB, stream uint64, count int) []langtest.Case {
	tb.Helper()
	g := &generator{Rand: rand.New(rand.NewPCG(langtest.Seed(), stream))}
	return langtest.Generate(tb, Language, count, g.program)
}

func TestGeneratedProgramsAgree(t *testing.T) {
	t.Parallel()
	langtest.Crosscheck(t, Language, generated(t, 7, langtest.Count(60)))
}

// Lines are drained as bytes, in runs, unless they hold a NUL or a wide character.
func TestDrainedLinesAgree(t *testing.T) {
	t.Parallel()
	long := strings.Repeat("the quick brown fox ", 120)
	var cases []langtest.Case
	for _, source := range []string{
		"i[[o]i]", "i[r[o](10)oi]", "i[rrr[u]i]", "i[>i]<[[o]<]", "i[[sp>l+<]i]>", "i[[(120)-(7)f/u]i]", "i[a[o]i]",
		"i[(33)[o]i]", "i[1N[u]i]",
	} {
		for _, input := range []string{"a\n" + long + "\nbc\n" + long, "ab\ndéjà\nc\x00d\nef\n\nunread\n"} {
			cases = append(cases, langtest.Case{Source: source, Input: input})
		}
	}
	langtest.Crosscheck(t, Language, cases)
}

// A long stack of bytes is packed while a loop holds its table or drains it, and may be unpacked there.
func TestLongStacksAgree(t *testing.T) {
	t.Parallel()
	var cases []langtest.Case
	for _, source := range []string{
		">i<1(9)R[sp>lI`l1NWp<]>&+u", ">i<1(9)R[sp>lI(50)*l1NWp<]>&+u", "i0123[u]p&+u", "i12/p&:rr5Iu(300)a1NIu",
	} {
		cases = append(cases, langtest.Case{Source: source, Input: strings.Repeat("0123456789", 7000)})
	}
	langtest.Crosscheck(t, Language, cases)
}

func TestTinyThresholds(t *testing.T) {
	t.Parallel()
	langtest.CrosscheckTiny(t, Language, generated(t, 8, langtest.Count(60)))
}

// A break may leave compiled loops and then loops of the evaluator.
func TestBreaksOfLargeProgramsAgree(t *testing.T) {
	t.Parallel()
	large := *Language
	large.Compile = func(source string, options lang.Options) (*ir.Program, error) {
		options.Thresholds = func(t lang.Threshold) int {
			return cmp.Or(map[lang.Threshold]int{wholeBudget: 1, loopBudget: 70}[t], int(t))
		}
		return compile(source, options)
	}
	var cases []langtest.Case
	for _, source := range []string{
		"F{1[1[n$7u0]8u0]}123FFF&u", "1[1[1[n$7u0]8u0]9u>" + strings.Repeat("1p", 40) + "]",
	} {
		cases = append(cases, langtest.Case{Source: source, Input: "2\n"}, langtest.Case{Source: source, Input: "3\n"})
	}
	langtest.Crosscheck(t, &large, cases)
}

func TestHotLoopOfLargeProgramIsCompiled(t *testing.T) {
	filler := strings.Repeat("n+:u3[,]pn[n[7u0]0]", 10_000)
	for _, source := range langtest.Placements(filler, "n[n[9:*u,]p,]") {
		code := langtest.Go(t, Language, source, lang.Options{})
		if size := len(code) - len(source); size > 300_000 || !strings.Contains(code, "PrintInt(81)") {
			t.Errorf("the Go has %d bytes beside the source, or lacks the deepest loop", size)
		}
	}
}

func TestDeepestNestingWorks(t *testing.T) {
	t.Parallel()
	source := strings.Repeat("1[", rt.MaxNesting) + "7un$" + strings.Repeat("p0]", rt.MaxNesting) + "yu"
	want := langtest.Result{Output: "7" + "1000"}
	if got := langtest.Run(t, Language, langtest.Case{Source: source, Input: "1000"}); got[0] != want {
		t.Errorf("got %q, want %q", got[0], want)
	}
}

// What vet says must hold in a traced run, and it must not miss what --compat changes.
func TestNotesHold(t *testing.T) {
	t.Parallel()
	for _, c := range generated(t, 7, langtest.Count(250)) {
		options := lang.Options{Compat: c.Compat}
		steps, err := inspect.Gather(Language, c.Source, options)
		if err != nil {
			t.Fatal(err)
		}
		completed := map[rt.Pos]bool{}
		body, _ := load(c.Source, options,
			rt.Tracer(func(at, _ rt.Pos, _, _ string) { completed[at] = true }).Observer())
		ctx := rt.WithSeed(context.Background(), 1)
		err = rt.Call(ctx, strings.NewReader(c.Input), io.Discard, rt.Program{Source: c.Source, Body: body})
		failedAt := rt.Pos(-1)
		if failure := (*rt.Error)(nil); errors.As(err, &failure) {
			failedAt = rt.Pos(failure.Column - 1)
		}
		noted := false
		for _, step := range steps {
			if step.Dead && (completed[step.At] || step.At == failedAt) || step.Fails != "" && completed[step.At] {
				t.Errorf("%#v: a run contradicts %+v", c, step)
			}
			noted = noted || step.Compat != ""
		}
		if !noted {
			one := langtest.Eval(t, Language, c)
			other := langtest.Eval(t, Language, langtest.Case{Source: c.Source, Input: c.Input, Compat: !c.Compat})
			if one != other {
				t.Errorf("%#v: --compat turns %q into %q, and no note says so", c, one, other)
			}
		}
	}
}

func FuzzCompile(f *testing.F) {
	for _, c := range generated(f, 7, 8) {
		f.Add(c.Source)
	}
	f.Add("A{n[u;]&o}B{AA&n}\"*/`\n//go:x\"B[[n$]>]'")
	f.Fuzz(func(t *testing.T, source string) { langtest.TypeCheck(t, Language, source) })
}
