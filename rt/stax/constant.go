package stax

import (
	"math"
	"math/big"

	"github.com/q7go/q7go/rt/num"
	"github.com/q7go/q7go/rt/stax/syntax"
)

// A Constant is an instruction that stands for a literal.
type Constant struct {
	Name    string
	Literal syntax.Node
	Summary string
}

// Constants lists the instructions that stand for literals.
func Constants() []Constant {
	text := func(name, text, summary string) Constant {
		return Constant{name, syntax.Node{Kind: syntax.String, Text: text}, summary}
	}
	pattern := func(name, pattern string) Constant { return text(name, pattern, "the regular expression "+pattern) }
	integer := func(name string, n int64, summary string) Constant {
		return Constant{name, syntax.Node{Kind: syntax.Integer, Ints: []*big.Int{big.NewInt(n)}}, summary}
	}
	float := func(name string, f float64, summary string) Constant {
		return Constant{name, syntax.Node{Kind: syntax.Float, Float: f}, summary}
	}
	pi := float64(math.Pi) // not a constant, so that each step is rounded
	return []Constant{
		integer("A", 10, "10"),
		integer("U", -1, "-1"),
		integer("VB", 256, "256"),
		integer("Vk", 1000, "1,000"),
		integer("VM", 1_000_000, "1,000,000"),
		integer("Vm", 1<<31-1, "2³¹ - 1"),
		integer("Vu", 1<<32, "2³²"),
		float("V2", 0.5, "0.5"),
		float("VT", 10, "10 as a float"),
		float("V3", num.PowFloat(2, 1.0/12), "the ratio of a semitone, the 12th root of 2"),
		float("VD", math.Sqrt2, "√2"),
		float("VE", math.Sqrt(3), "√3"),
		float("Ve", math.E, "e"),
		float("VP", pi, "π"),
		float("Vq", pi/2, "π/2"),
		float("V/", pi/3, "π/3"),
		float("VS", pi*4/3, "4π/3"),
		float("Vt", pi*2, "2π"),
		float("VI", math.Inf(1), "∞"),
		float("Vi", math.Inf(-1), "-∞"),
		float("VN", math.NaN(), "NaN"),
		{"V%", syntax.Node{Kind: syntax.Integers, Ints: []*big.Int{{}, {}}}, "[0, 0]"},
		text("Va", lowerLetters, "the letters in lower case"),
		text("VA", upperLetters, "the letters in upper case"),
		text("Vl", lowerLetters+upperLetters, "the letters in lower and then in upper case"),
		text("Vd", decimalDigits, "the digits"),
		text("Vw", decimalDigits+lowerLetters, "the digits, and the letters in lower case"),
		text("VW", decimalDigits+upperLetters, "the digits, and the letters in upper case"),
		text("VL", decimalDigits+lowerLetters+upperLetters, "the digits, and the letters in lower and then in upper case"),
		text("Vh", decimalDigits+"abcdef", "the hexadecimal digits in lower case"),
		text("VH", decimalDigits+"ABCDEF", "the hexadecimal digits in upper case"),
		text("V6", upperLetters+lowerLetters+decimalDigits+"+/", "the digits of base 64"),
		text("Vv", "aeiou", "the vowels in lower case"),
		text("VV", "AEIOU", "the vowels in upper case"),
		text("Vy", "aeiouy", "the vowels and y in lower case"),
		text("VY", "AEIOUY", "the vowels and Y in upper case"),
		text("Vc", "bcdfghjklmnpqrstvwxyz", "the consonants in lower case"),
		text("VC", "BCDFGHJKLMNPQRSTVWXYZ", "the consonants in upper case"),
		text("Vz", "bcdfghjklmnpqrstvwxz", "the consonants but y in lower case"),
		text("VZ", "BCDFGHJKLMNPQRSTVWXZ", "the consonants but Y in upper case"),
		text("Vb", "()[]{}<>", "the brackets"),
		text("Vn", "\n", "a line end"),
		text("Vs", " \t\r\n\v", "the white space of ASCII"),
		text("Vp", string([]rune(syntax.CodePage)[' ':'~'+1]), "the printable characters of ASCII"),
		text("Vx", syntax.CodePage, "the characters of packed programs"),
		text("V:", "http://", "http://"),
		text("V;", "https://", "https://"),
		text("V?", "Stax 1.2.1, as implemented by q7go", "the name of this implementation"),
		pattern("V!", "[a-z]"),
		pattern("V@", "[A-Z]"),
		pattern("V#", "[a-zA-Z]"),
		pattern("V$", "[a-z]+"),
		pattern("V)", "[A-Z]+"),
		pattern("V^", "[a-zA-Z]+"),
		pattern("V&", "[a-z]*"),
		pattern("V*", "[A-Z]*"),
		pattern("V(", "[a-zA-Z]*"),
	}
}

// ZeroFraction pushes the fraction 0/1.
func ZeroFraction(s Site) Value { return Rationalize(s, Value{}) }

// Source pushes the source of the program.
func Source(s Site) Array { return Text(s, s.m.source) }

// Arguments pushes the arguments of the executable.
func Arguments(s Site) Array {
	args := s.m.Args()
	return s.rows(int64(len(args)), func(i int64) Array { return Text(s, args[i]) })
}

// Literal is [Text] for a string that the run keeps in a slot, to use it again.
func Literal(s Site, slot int, text string) Array { return literal(s, slot, text, makeLiteral) }

func literal(s Site, slot int, text string, slow func(Site, int, string) Array) Array {
	if slot < len(s.m.constants) && s.m.constants[slot].ref != nil {
		return s.m.constants[slot].Array()
	}
	return slow(s, slot, text)
}

func makeLiteral(s Site, slot int, text string) Array { return s.kept(slot, text, literalText).Array() }

// Data returns the value that text in the form of the input stands for, and
// keeps it as [Literal] does.
func Data(s Site, slot int, text string) Value { return s.kept(slot, text, literalData) }

func literalText(s Site, text string) Value { return Text(s, text).Value() }

func literalData(s Site, text string) Value {
	values, _ := s.parseData(text)
	if values[0].Is(KindArray) { // in its narrowest storage, which is how loops will view it
		return s.list(s.elements(values[0].Array())...).Value()
	}
	return values[0]
}

func (s Site) kept(slot int, text string, build func(Site, string) Value) Value {
	m := s.m
	for len(m.constants) <= slot {
		m.constants = append(m.constants, Value{})
	}
	if m.constants[slot].ref == nil {
		s.outsideRegions(func() { m.constants[slot] = build(s, text) })
	}
	return m.constants[slot]
}

func (s Site) ofBigs(ints []*big.Int) Array {
	return s.tabulate(int64(len(ints)), func(i int64) Value { return OfInt(num.OfBig(ints[i])) })
}

// Uncram returns the integers that a template stands for as a crammed array, or
// as an array of just one crammed number.
func Uncram(s Site, text Array, single bool) Array {
	ending := syntax.CrammedArray
	if single {
		ending = syntax.CrammedNumber
	}
	s.reserve(text.Len(), 64)
	source := s.goString(text)
	var ints []*big.Int
	var err error
	if s.m.Park(func() { ints, err = syntax.Uncram(source, ending) }); err != nil {
		s.fail(err.Error())
	}
	return s.ofBigs(ints)
}

// uncrammed returns the value of a template, which may be a crammed array or a crammed number.
func (s Site) uncrammed(text Array, array, number bool) Value {
	switch {
	case array:
		return Uncram(s, text, false).Value()
	case number:
		return Uncram(s, text, true).At(0)
	}
	return text.Value()
}
