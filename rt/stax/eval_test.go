package stax

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/q7go/q7go/internal/rttest"
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/stax/syntax"
)

// evaluate returns what a program prints, and after a bar its error.
func evaluate(ctx context.Context, t *testing.T, source string, input io.Reader) string {
	t.Helper()
	program, err := syntax.Parse(source)
	if err != nil {
		t.Fatalf("%q: %v", source, err)
	}
	var output strings.Builder
	if err := rt.Call(ctx, input, &output, rt.Program{Source: source, Body: Interpret(program, false, nil)}); err != nil {
		fmt.Fprint(&output, "|", err)
	}
	return strings.TrimSuffix(output.String(), "\n")
}

type example struct{ source, input, want string }

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		if got := evaluate(t.Context(), t, e.source, strings.NewReader(e.input)); got != e.want {
			t.Errorf("%q on %q gives %q, want %q", e.source, e.input, got, e.want)
		}
	}
}

// onMachine runs f as a program.
func onMachine(t *testing.T, f func(Site)) {
	t.Helper()
	if err := rt.Call(t.Context(), nil, nil, rt.Program{Body: func(p *rt.Process) { f(NewMachine(p, "", 0).At(0)) }}); err != nil {
		t.Fatal(err)
	}
}

func TestRowsOfANameAreToldApartFromTheTop(t *testing.T) {
	rows := Instructions()
	for i, a := range rows {
		if slices.Contains(a.OperandKinds(), 0) {
			t.Errorf("%s has the operands %q", a.Name, a.Operands)
		}
		for _, b := range rows[:i] {
			x, y := a.OperandKinds(), b.OperandKinds()
			overlap := a.Name == b.Name
			for depth := range min(len(x), len(y)) {
				overlap = overlap && x[depth]&y[depth] != 0
			}
			if overlap {
				t.Errorf("%s takes both %q and %q", a.Name, a.Operands, b.Operands)
			}
		}
	}
}

func TestInput(t *testing.T) {
	check(t, []example{
		{"L|u", "1 -2.5e1,3/-6 0x1F -0b11 ∞ [[] \"a\\n\\x41\\q\"]\n", "[[[], [97, 10, 65, 92, 113]], Infinity, -3, 31, -1/2, -25, 1]"},
		{"L|u", "1 [2", "[1]"},
		{"L|u", "1]", "[[49, 93]]"},
		{"L|u", "1/0", "[[49, 47, 48]]"},
		{"L|u", "1\n\n2\n\n", "[[49], [], [50]]"},
		{"L|u", "\"\"\"\na\nb\n\"\"\"\n", "[[97, 10, 98]]"},
		{"L|u", "\"\"\"\n\"\"\"", "[[]]"},
		{"x|X+PyP", "\ufeff4 5\r\n", "9\n4 5"},
		{"7Xd,x+", "1", "8"},
		{"_%", "ab\n", "2"},
		{"f%2=", "a\nbc\n", "bc"},
		{"F|dp", "", ""},
	})
	unread := iotest.ErrReader(errors.New("the input was read"))
	if got := evaluate(t.Context(), t, "3R{Jm|+", unread); got != "14" {
		t.Errorf("a program that needs no input gives %q", got)
	}
}

func TestNumbers(t *testing.T) {
	check(t, []example{
		{"2! 22N#P1! 6|A/P1! 15|A*P999999999999999!9P0!NP", "", "2.38418579101563E-7\n0.000001\n1E+15\n1E+15\n0"},
		{"1! 21|A*]1! 7|A/+VN+|u", "", "[1e+21, 1e-7, NaN]"},
		{"2!5 0jP0!001N2jP", "", "3\n-0.00"},
		{"7N2N%P7 2N%P7N2N/P3u0%P7!N2%P", "", "1\n1\n3\n1/3\n1"},
		{"63|2NXNPx1N/Px|aPxx|gPx|qP", "", "9223372036854775808\n9223372036854775808\n9223372036854775808\n9223372036854775808\n3037000499"},
		{"Vu^uXx*Px3N#PxxN+P", "", "1/18446744082299486209\n79228162569604569827557507073/1\n0/1"},
		{"61|2v|pP3215031751|pP3825123056546413051|pP89|2v|pP", "", "1\n0\n0\n1"},
		{"64|2^|fJP1000003J1000033*|fJP600851475143|fJP", "", "274177 67280421310721\n1000003 1000003 1000033\n71 839 1471 6857"},
		{"9999|6P7919|n%P90|5P4N|5P", "", "104729\n1000\n4660046610375530309\n2"},
		{"300|AXv:APx:APx5|L@Pxv3|N$%P1000!:AP", "", "299\n300\n429\n100\n3"},
		{"500|AvE|+P3 200#X7|E7|Ex=P2 200#2 70#|E|uP", "", "4500\n1\n[1152921504606846976, 0, 0]"},
		{"VP|jP1!N3/|jP", "", "74724506/23785549\n-1/3"},
	})
}

func TestWhereTheManualWins(t *testing.T) {
	check(t, []example{
		{"5R|M", "", "5"},
		{"2R3|r|u", "", "[-2, -1, 0, 1, 2]"},
		{"3R4N(%", "", "0"},
		{"1 23E2lM|u", "", "[[1, 2], [0, 3]]"},
		{`"bb a"j:a|u`, "", "[1]"},
		{"2{{1C}Dm|u", "", "[1, 2]"},
		{"{|?}!", "", "{|?}!"},
		{"5 1 2N|R|u", "", "[5, 3]"},
		{"{}1 2?", "", "1"},
		{"1{c3=C}{^g3|u", "", "[1, 2, 4]"},
	})
}

func TestControl(t *testing.T) {
	check(t, []example{
		{"1{2{3+}", "", "5"},
		{"GLJ}1G}2G}3", "", "3 2 1"},
		{"3R1{1C}&|uP2{d3R1{1C}&m%P", "", "[1, 2, 3]\n0"},
		{`"2G"lP,G}H`, "", "4"},
		{"\"{3/}\"l6s!", "", "2"},
		{"\"3`\"a\"l", "", "a"},
		{"7P\"0u\"l", "", "7\n|:1:7: division by zero"},
		{"1P{é}d2Pé", "", "1\n2\n|:1:9: unknown instruction \"é\""},
		{"1 2!5 3u&", "", "|:1:9: `&` cannot take a float and a fraction"},
		{"1P{}-", "", "1"},
		{"U]P", "", "|:1:3: expected a string, but an element is no code point"},
	})
}

func TestRegularExpressions(t *testing.T) {
	check(t, []example{
		{`"abc""(?<n>b)""[$` + "``" + `$'$$$<n>$01$2$]"R`, "", "a[ac$bb$2$]c"},
		{`"ab"z"-"R`, "", "-a-b-"},
		{`"a😀b"z|sJP"a,b""(,)|(;)"|sJPz z|s%P`, "", "a 😀 b\na , b\n0"},
		{`"😀b""b"|q|uP"a` + "`1" + `""a"|QP`, "", "[1]\n0"},
		{`"ab""(?<=a)."{i+}R`, "", "ab "},
		{`"a""a**"|Q`, "", "|:1:9: bad regular expression: nothing to repeat at character 3"},
		{`"abab""(a)b"{"ab""(a)b""$1"R+}R`, "", "abaaba"},
		{`"a""("|F`, "", "|:1:7: bad regular expression: unclosed ( at character 1"},
	})
}

func TestDeepValues(t *testing.T) {
	check(t, []example{
		{"97{]}250000*XPx|u%Px$Px]x]+u%P98{]}250000*cx=Px>P", "", "a\n500002\na\n1\n0\n1"},
		{"|u%", strings.Repeat("[", 250000) + strings.Repeat("]", 250000), "500000"},
		{"150000{c{vx!^}M}X!", "", "150000"},
		{"100000G}c{vG^}M", "", "100000"},
	})
}

func TestLongRangesCompareAtOnce(t *testing.T) {
	const huge = "4611686018427387904"
	check(t, []example{
		{"Rc>", huge, "0"},
		{"Rc=", huge, "1"},
		{"cRs^R<", huge, "1"},
		{"cRs r>", huge, "1"},
		{"R]c=", huge, "1"},
	})
}

func TestRunaways(t *testing.T) {
	ctx := rt.WithMaxMemory(rt.WithMaxDepth(t.Context(), 1000), 4<<20)
	for source, want := range map[string]string{
		"G1": "1:1: calls nest", "{x!}X!": "1:3: calls nest", `"cl"cl`: "1:6: calls nest",
		"W1": "1:2: out of memory", "1Wc~": "1:4: out of memory", "'aWc+": "1:5: out of memory", "1W]": "1:3: out of memory",
		"Vm|AE": "too large", "Vu|F": "too large", "Vu|5": "too large", "1Vu|<": "too large", "VuHVu|C": "too large",
		"VuRr{m": "1:6: out of memory", "VuRE": "1:4: out of memory", "99|AR": "1:5: out of memory", "zVu(": "1:4: out of memory", "zVu1&": "1:5: out of memory",
		"99RS": "1:4: out of memory", "99R|T": "1:4: out of memory", "99R50S": "1:6: out of memory", "9RVk|^": "1:5: out of memory", "99R:!": "1:4: out of memory",
		"Vu|6": "1:3: out of memory", "1{Vu+gc": "1:6: out of memory", "1{c\\}99*|u": "1:9: out of memory",
	} {
		if got := evaluate(ctx, t, source, nil); !strings.Contains(got, want) {
			t.Errorf("%q gives %.80q, want %q", source, got, want)
		}
	}
}

func TestEndlessProgramsStop(t *testing.T) {
	for source, want := range map[string]string{
		"7pW": "7", "7p}": "7+", "7pVIf0": "7", "7p1{1C}{^gs": "7", "7p1{c\\}99*c=": "7", "7pVuJvhRr0I": "7",
		"7p'a40*\"(a*)*b\"|Q": "7", "7p89|2v107|2v*|f": "7", "7p9999|2:P": "7",
	} {
		program, err := syntax.Parse(source)
		if err != nil {
			t.Fatal(err)
		}
		rttest.Stops(t, source, want, Interpret(program, false, nil))
	}
}

// One primality test of this size cannot be interrupted, so the call must return without it.
func TestCancellingAbandonsAHugeOperation(t *testing.T) {
	const source = "7p99999|2:P"
	program, err := syntax.Parse(source)
	if err != nil {
		t.Fatal(err)
	}
	rttest.Cancel(t, source, "7", Interpret(program, false, nil))
}

func FuzzInput(f *testing.F) {
	for _, seed := range []string{`1 -2.5e1,3/-6 0x1F -0b11 [[] "a\n\x41\q"]`, "[1 [", `"\`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		onMachine(t, func(s Site) {
			values, ok := s.parseData(text)
			// Floats lose their kind when they are written, and infinities their name.
			written := s.goString(Unevaluate(s, s.list(values...)))
			if !ok || strings.ContainsAny(written, "Ie") {
				return
			}
			if again, ok := s.parseData(written); !ok || !Equal(s, again[0], s.list(values...).Value()) {
				t.Errorf("%q is %s, which reads as something else", text, written)
			}
		})
	})
}

func TestARunStartsCheaply(t *testing.T) {
	program, _ := syntax.Parse("1 2+")
	run := func() { _ = rt.Call(context.Background(), nil, nil, rt.Program{Body: Interpret(program, false, nil)}) }
	if allocations := testing.AllocsPerRun(10, run); allocations > 50 {
		t.Errorf("a run of three instructions allocates %.0f times", allocations)
	}
}
