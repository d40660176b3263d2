package stax

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
)

// An author writes programs that get somewhere: it adds a phrase at a time, and
// mostly takes back one after which the evaluator fails or stops.
type author struct {
	*rand.Rand
	rows []runtime.Instruction
}

func newAuthor(seed uint64) author {
	a := author{Rand: rand.New(rand.NewPCG(seed, 5))}
	for _, in := range runtime.Instructions() {
		// The dump is not output, and the rest would swallow the other phrases.
		if in.Name != "|`" && in.Name != "W" && in.Results != meaning.TakesRest {
			a.rows = append(a.rows, in)
		}
	}
	return a
}

func (a author) pick(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a author) literal(word string) string {
	switch word {
	case "int":
		return a.pick("0 ", "1 ", "2 ", "2 ", "3 ", "4 ", "7 ", "U", "3N", "300 ")
	case "frac":
		return a.pick("3u", "4u5N*", "V0")
	case "float":
		return a.pick("2!5 ", "0! ", "1!5N")
	case "num":
		return a.pick(a.literal("int"), a.literal("int"), a.literal("frac"), a.literal("float"), "Vm", "9223372036854775807 ", "9223372036854775809N")
	case "empty":
		return "z"
	case "arr", "full":
		return a.pick("3R", "4r", "z", `"abca"`, `"12 -3"j`, "70r{7*13%m", "4611686018427387904 3\\", "9R3/", `"b a"j`, "3141E", "6R2/", "40R{Jm", "2!5 1 3u3l", "Vu]", "2 65#U\\")
	case "none":
		return ""
	}
	return a.literal(a.pick("int", "num", "arr"))
}

func (a author) code(size, depth int) string {
	var out strings.Builder
	for range 1 + a.IntN(size) {
		out.WriteString(a.phrase(depth))
	}
	return out.String()
}

// instruction writes a row of the table, with literals for some of its top operands.
func (a author) instruction(depth int) string {
	in := a.rows[a.IntN(len(a.rows))]
	words := strings.Fields(in.Operands)
	var out strings.Builder
	given := a.IntN(len(words) + 1)
	for i, word := range words {
		word = a.pick(strings.Split(word, "|")...)
		switch {
		case word != "block" && i >= given:
			out.WriteString(a.literal(word))
		case word != "block":
		case len(in.Name) == 1 && strings.ContainsAny(in.Name, "wmfFkKo"):
			out.WriteString("{" + a.code(3, depth-1))
		default:
			out.WriteString("{" + a.code(3, depth-1) + "}")
		}
	}
	return out.String() + in.Name
}

// rowsAndUse writes code that makes rows of an array, and code that takes one of them apart.
func (a author) rowsAndUse() (rows, use string) {
	some := func() string {
		return a.pick(a.literal("arr"), a.literal("arr")+"X", "x", "c", `"[3 -1 2]"e`, "0!N]2*")
	}
	return some() + a.pick(some()+`\`, some()+`|\`, some()+"|*", "7\\", "1B", "2B", "3B", "12B", "i^B", "2/", "3/", "|[", "|]", "|R", ":2", "9(:e", "4(|T", "4(2|T", "5(S", "6(2S",
			"3(2|^", "3(2:$", "c2l:$", "c|(n|)3lM", "cr2lM", "c\\r", "2BD", "2/M", "2/{m"),
		a.pick("E", "E", "|+", ":*", "|m", "|M", "h", "H", "%", "", "xi7&XdE", "Y|+", "r", "E*", "E\\", "|(", "|)E", "B+", "N+", "i@", "X", "c+", "{H}m", "{+k", "{i+m", "u", "o", ":s", "{^F", "cr=", "rx=", ":b", "3|E", "i|E")
}

// arrayPhrase writes what speculation, ownership and regions must get right:
// aliases of an array that changes, rows that outlive their loop, integers that overflow.
func (a author) arrayPhrase(depth int) string {
	inner := func() string {
		if depth <= 0 {
			return a.pick("^", "", "H", "c+")
		}
		return a.code(2, depth-1)
	}
	return strings.NewReplacer("…", inner(), "§", a.literal("int")).Replace(a.pick(
		"c§7&", "90R9{3%{_+}{1T…}?F", "90R9{sN…d_+cYF", "90R5{+Nd_9&c…sF", "c§{^}&\\", "c5+s6+\\", "cXd x§9&x+", "zs{…+F", "zs{…]+F", "zs{…s+F", "0]s{nH+…+F", "zXd{x_+Xd…mx", "c{Xdx…mdx", "cY{yi_…&YdFy", "cY{y_@…y§i&Ydm",
		"§ §@", "1 0 §&", "0 1{…}&", "c0 0 7&\\", "c{r}m", "{c\\…m", "{]…m", "{$…m", "{Em", "{:Bm", "{R…m", "{e…m", "{j{em…m", "{+}C", "{…T}C", "c{…K", "c{\\K", "3{*K:f",
		"{…o", "{2%}/", "{…}j", "{…}J", "{…}E", "{…}t", "B", "N", "D", "D", "M", "r", "|(", ":+", ":-", "u", "o", "|N", "c|t", "c@", "c-", "c|&", "c*", "|R", ":s", "|m", "j", "J", "L", "_", "y", "x",
		"4611686018427387904*", "9223372036854775806+", "c*c*", "c*§t", "c*c+§%", "c*c*§/", "|a", "§:-", ":+", "§|%", "§:@", "§|>", "|2", "0 5:c", "1 4:b", "|+", ":J", "§:_",
		"§|r", "1 20 3|R", ":r", "RrD", "Rr", "80*", "1100:m", "{…}D", "{…}B", "{Bd…c%w", "{c%2<CDW", "c{h…}M", "c3>{…}{v}?", "{…|cm", "{…Qm", "{e}m{PF", "9223372036854775803 4{+F", "9223372036854775806N3{-F", "cr=", "{$cr=f", "crs=", "{E{Jm|+7%gu", "{|ah3+gl", ",", ";", "~", "|D"))
}

// inputs has several of each shape, and some that just miss it.
var inputs = [][]string{
	{"6\n", "0\n", "3", "3 5\n", "2 1 4\n", "-4\n", "1 2 3 4 5\n", strings.Repeat("3 1 ", 33) + "2", "70\n"},
	{"[3, 1, 2]\n", "[5 -1 0 5 300]", "[]", "[7]", "[2147483647 2147483648]", "[9223372036854775807 1]", "[1 2] [4 3 5]"},
	{"abca\n", "ab\nc\n", "1 2\n30 4\n", "#.#\n.#.\n##.\n", "to be or\n\nnot to be", "é ü\nx\n", "7\n8\n", strings.Repeat("12\n3\n", 33) + "4.5\n"},
	{"[[1 2] [3 4]]\n", "[[1 2 3] [4 5 6]]", "[[1] [] [2 3]]", "[\"ab\" \"c\"]"},
	{"[3 1 2] 2\n", "2 [4 0 4]\n", "\"abc\" 1\n", "[[1 2] \"a\"]\n", "2.5 1/3\n", "2.5\n", "[1.5 2.5]", ""},
}

func (a author) input() string { return a.pick(inputs[a.IntN(len(inputs))]...) }

func (a author) phrase(depth int) string {
	inner := func() string { return a.code(3, depth-1) }
	if a.IntN(3) == 0 {
		return a.arrayPhrase(depth)
	}
	choice := a.IntN(24)
	if depth <= 0 {
		choice = a.IntN(13)
	}
	switch {
	case choice < 1:
		return a.literal("any")
	case choice < 4:
		return a.pick("c", "c", "s", "d", "n", "b", "a", "x", "X", "y", "Y", "_", "i", "|i", "~", ",", ";", "Q", "|X", "Z", "]", "E")
	case choice < 8:
		return a.pick("", "c", "i", "x", "n", a.literal("num"), a.literal("int")) + a.pick("+", "+", "-", "*", "/", "%", "<", ">", "=", "t", "T", "I", "S", "#")
	case choice < 12:
		return a.pick("^", "v", "h", "H", "J", "N", "2%", "7%", "|e", "|p", "!", "$", "R", "r", "%", "|+", "|M", "c2>C", "|c", "i@", "i7&", "1{^}&")
	case choice < 13 && depth <= 0:
		return a.pick("2%C", "c3<", "3|<", "1|>", `"<`+"`_"+`>"`)
	case choice < 17:
		return a.instruction(depth)
	case choice < 20:
		source, use := a.pick("", "", "5 ", "4R"), ""
		if a.IntN(3) == 0 {
			source, use = a.rowsAndUse()
		}
		loop := func() string { return "{" + use + inner() + a.pick("m", "m", "f") }
		return source + loop() + a.pick("", loop()) + a.pick("", "|+", "%", "|M", "|m", "J", "|J", ":f", "{+k", "Z{+F", "{"+inner()+"F", "{"+inner()+"k")
	case choice < 22:
		return fmt.Sprintf(a.pick("c{%s}M", "c2>{%s}{^}?", "{%s}3*", "{%s}Yd y!", "{%s}D", "3~{%s,vc~w,d", "{i2>C%sW", "{%s}]h!", "{%s}{v}x?"), inner())
	}
	return fmt.Sprintf(a.pick("{%s", "{%s", "{2%%}{%s", "3{%s"), inner()) + "g" + a.pick("3", "3", "#", "u", "s", "n", "e", "i", "c", "l", "f", "t", "S")
}

func (a author) program() langtest.Case {
	c := langtest.Case{Input: a.input()}
	c.Sample = a.pick("", "", c.Input, c.Input, c.Input, a.input())
	show := a.pick("L|uPx]|uP", "]|uP|d{]|uP}*", "]|uP|d{]|uP}*")
	var targets string
	if a.IntN(4) == 0 {
		targets = a.pick("}"+a.code(3, 1), "}c0>{v"+a.code(2, 1)+"G}M", "}"+a.code(2, 1)+"G}"+a.code(2, 1))
	}
	for range 3 + a.IntN(12) {
		phrase := a.phrase(2)
		if targets != "" && a.IntN(3) == 0 {
			phrase = a.pick("G", "3G", "{Gm")
		}
		longer := langtest.Case{Source: c.Source + phrase + "L|uP'.P" + targets, Input: c.Input}
		result, ended := langtest.Probe(Language, longer)
		if ended && len(result.Output) < 8000 && (strings.HasSuffix(result.Output, "]\n.\n") || a.IntN(30) == 0) {
			c.Source += phrase
		}
	}
	c.Source += a.pick(show, show, show, show, "", "m"+a.code(2, 1), "f"+a.code(2, 1), "3D"+a.code(2, 1)+"Q", "k+", "g3"+a.code(2, 0), "cK+")
	if c.Source != "" { // or it would start over for ever, without a step to count
		c.Source += targets
	}
	return c
}

func TestCompiledAgreesWithEvaluator(t *testing.T) {
	a := newAuthor(langtest.Seed())
	langtest.Crosscheck(t, Language, langtest.Generate(t, Language, langtest.Count(25), a.program))
}

func TestTinyThresholds(t *testing.T) {
	a := newAuthor(langtest.Seed() + 1<<32)
	cases := langtest.Generate(t, Language, langtest.Count(25), a.program)
	langtest.CrosscheckTiny(t, Language, cases)
}

func TestProbeBoundsWorkThatHasNoSteps(t *testing.T) {
	const huge = "9223372036854775803"
	for _, source := range []string{huge + "D", "1{W", "1 " + huge + "{gn", huge + "rJ"} {
		_, ended := langtest.Probe(Language, langtest.Case{Source: source})
		if ended {
			t.Errorf("%q is taken to end", source)
		}
	}
}

// One of these is split where it cancels, and the other where it returns.
func TestLongBlocksBuild(t *testing.T) {
	langtest.Crosscheck(t, Language, []langtest.Case{
		{Source: "3RX{c!C" + strings.Repeat("x@", 10) + "o|u"},
		{Source: "3RX{dc{" + strings.Repeat("x@", 12) + "}M" + strings.Repeat("x%", 28) + strings.Repeat("| ", 8) + "})|uP"},
	})
}

func FuzzPipeline(f *testing.F) {
	a := newAuthor(2)
	for range 30 {
		f.Add(a.code(8, 2))
	}
	f.Add(`"a` + "`{`g`'`}`|" + `"!}}G`)
	langtest.TypeCheck(f, Language, "") // loads the runtime, which is slow enough to pass for a hang
	f.Fuzz(func(t *testing.T, source string) { langtest.TypeCheck(t, Language, source) })
}
