package stax

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/lang/stax/pipeline"
)

// A link writes code that works on the top value.
type link struct {
	write                  func() string
	takesArray, givesArray bool
}

// A chainer writes chains of meanings on arrays. It reads the table, so a new
// stream definition meets all the others without a word here.
type chainer struct {
	author
	defined []link    // the meanings with a stream definition, and the loops with blocks
	others  []link    // the other meanings on arrays
	pairs   [][2]link // of a producer and a consumer, that are still to be written
}

func newChainer(seed uint64) *chainer {
	c := &chainer{author: author{Rand: rand.New(rand.NewPCG(seed, 20))}}
	for _, m := range meaning.All() {
		if len(m.Kinds) == 0 || m.Effect > runtime.Partial || slices.Contains(m.Kinds, lattice.None) {
			continue
		}
		l := link{
			write:      func() string { return c.apply(m) },
			takesArray: m.Kinds[len(m.Kinds)-1]&lattice.Full != 0,
			givesArray: len(m.Returns) > 0 && m.Returns[0] == abi.ArrayType,
		}
		if pipeline.Rules().Has(m) {
			c.defined = append(c.defined, l)
		} else if l.takesArray {
			c.others = append(c.others, l)
		}
	}
	for _, loop := range []string{
		"{…m", "{…m", "{…m", "{…f", "{…f", "{+…}C", "{…o", "{…}|I", "{…}h", "{…}T", "{…}t", "2/M", "3BM", "c{+…K",
		"{…}/", "{…}(", "{<…})", "{…}E", "{…}e", "x{…}&", "x%r7&", "{%R{…mm:f",
		"{…g4", "3{…gN", "{D{…mgi", "{D{…mgp", "{{…}{D}gs", "2{D{…mge",
	} {
		c.defined = append(c.defined, c.loop(loop, true))
	}
	for _, loop := range []string{"{+…k", "Z{…+F", "{…PF0", "zs{…]+F", "{…}I", "{…mJ", "{…f!", "{…f{1P}M0"} {
		c.defined = append(c.defined, c.loop(loop, false))
	}
	return c
}

// loop returns a link whose block may overflow, cancel, print, fail or keep state.
func (c *chainer) loop(form string, givesArray bool) link {
	write := func() string {
		return strings.Replace(form, "…", c.pick(
			"", "^", "H", "J", "N", "2%", "3%", "i+", "c*", "!", "|+", "h", "%", "r", "E", "$", "]", "c\\", "R", "2/", ":#",
			"c2>C", "c|cd", "c3%!C", "Q", "q", "c2=C^Q", "u", "v3s|%d", "y+Y", "Yd y", "|Y+", "x@", "x%+", "x|++", "xuh+", "_+",
			"4611686018427387904*", "9223372036854775806+", "E|+", "E:-|+", "{^m", "{2%f%", "1 2 3 3l@",
			"5%|F", "9%5#", "7%3-u", "4%|p", "i", "_", "_]",
		), 1)
	}
	return link{write, true, givesArray}
}

// apply writes a meaning, with all its operands but the deepest.
func (c *chainer) apply(m *meaning.Meaning) string {
	var out strings.Builder
	for i, word := range strings.Fields(m.Operands)[1:] {
		word = c.pick(strings.Split(word, "|")...)
		switch {
		case word == "int" || word == "num" || word == "scalar" || word != "arr" && word != "full" && c.IntN(2) == 0:
			out.WriteString(c.pick(" 0", " 1", " 2", " 2", " 3", " 3", "A", "U", "x%", "x%2/", " 1 x%-") + " ")
		case i == 0 && c.IntN(4) == 0:
			out.WriteString(c.pick("c", "cr", "c{^m", "cD"))
		default:
			out.WriteString(c.pick(c.source(), c.source(), "z", "1]", `" "`, `2 0\`, "1 5 2 300 4l", "4r", "x%]", "3R", "1 2 2 3l"))
		}
	}
	if len(m.Returns) == 2 {
		return out.String() + m.Name + c.pick("d", "2l", "Pr")
	}
	return out.String() + m.Name
}

// source writes an array that is not known while compiling: stored, indexed or sequential.
func (c *chainer) source() string {
	return c.pick(
		"x", "x", "x", "x", "xr", "xD", "x{^m", "x{3%m", "x{2%f", "x{Qm", "x{c1=Cm", "x%R", "x%r", "x|+E", "x%99*E:-", "x2/", "x2B",
		`xcr\`, "x{3%Rm", "x{$m", "x%5 2l", `"ab a"`, `"aB"cr\`, "x{9223372036854775800+m", "x{:#m",
	)
}

// chain writes the next pair of a producer and a consumer, with random links round it, and prints the result.
func (c *chainer) chain() string {
	if len(c.pairs) == 0 {
		for _, producer := range c.defined {
			for _, consumer := range c.defined {
				if producer.givesArray && consumer.takesArray {
					c.pairs = append(c.pairs, [2]link{producer, consumer})
				}
			}
		}
		c.Shuffle(len(c.pairs), func(i, j int) { c.pairs[i], c.pairs[j] = c.pairs[j], c.pairs[i] })
	}
	producer, last := c.pairs[0][0], c.pairs[0][1]
	c.pairs = c.pairs[1:]
	code := c.source()
	if !producer.takesArray {
		code = c.pick("x%", "x%3+", "x|+9%", "x%v")
	}
	code += producer.write() + c.pick("", "", "", "", "", "Y", "c%P", "1P", "c", "x%d") + last.write()
	for last.givesArray && c.IntN(2) == 0 {
		from := [][]link{c.defined, c.defined, c.others}[c.IntN(3)]
		if next := from[c.IntN(len(from))]; next.takesArray {
			code, last = code+next.write(), next
		}
	}
	return code + "]|uP"
}

func (c *chainer) program() langtest.Case {
	inputs := [][]string{
		{"[3 1 1 2]", "[0 5 -2 5 300]", "[]", "[7]", "[2 2]", "[1 0 0 4 4 1]", "[2147483647 -2147483648 9]", "[1 2.5]"},
		{`"ab  a"`, `"1 22"`, `""`, `"é a"`},
		{"[[1 2] [3 4]]", "[[1] [] [2 3 3]]", "[[5 0 5]]"},
	}[max(c.IntN(6)-3, 0)]
	p := langtest.Case{Source: "X0Yd", Input: c.pick(inputs...), Sample: inputs[0]}
	for range 3 {
		// A chain that fails would hide those after it, so it is mostly left out.
		longer := langtest.Case{Source: p.Source + c.chain(), Input: p.Input}
		result, ended := langtest.Probe(Language, longer)
		if ended && len(result.Output) < 20_000 && (result.Error == "" || c.IntN(4) == 0) {
			p.Source = longer.Source
		}
	}
	p.Source += c.pick("", "", "y]|uP", "1{dFx|uP", "L|uP", "|dP", "]|uP")
	return p
}

// generatorCase writes a generator of any mode, whose values may be large, or arrays that change in place.
func (c *chainer) generatorCase() langtest.Case {
	start := c.pick(
		"x%{h", "x%{^5t", "x%{c3=C^7t", "x%^{c+2 70#t", "x{D", "x{0{^3t}&", "x{1+5(", "x{2/{|+m", "x{0 1&r", "x%{:#h@", "x%{Q2/",
	)
	mode := c.pick("i", "I", "p", "P", "s", "u", "l", "e", "E")
	if mode == "e" || mode == "E" {
		start = strings.Replace(start, "{", c.pick(" 0{", " 3{", "x%{", "U{"), 1)
	} else if c.IntN(4) == 0 {
		start = strings.Replace(start, "{", "{]|u%5<}{", 1)
	}
	generator := start + "g" + mode
	source := c.pick("X"+generator+"]|uP", "X3{d"+generator+"m|uP", "X2F"+generator+"Y]|uP") + "x|uP"
	return langtest.Case{Source: source, Input: c.pick("[3 1 1 2]", "[0 5 -2 5 300 7 7 1]", "[]", "[7]")}
}

func TestGeneratorsAgreeWithEvaluator(t *testing.T) {
	c := newChainer(langtest.Seed())
	langtest.Crosscheck(t, Language, langtest.Generate(t, Language, langtest.Count(20), c.generatorCase))
}

// The evaluator runs each meaning's function, so this holds the definitions against those.
func TestFusedChainsAgreeWithEvaluator(t *testing.T) {
	c := newChainer(langtest.Seed())
	langtest.Crosscheck(t, Language, langtest.Generate(t, Language, langtest.Count(70), c.program))
}
