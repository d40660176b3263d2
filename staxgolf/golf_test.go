package staxgolf

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile"
)

// useTable installs a table in which e is short after any two characters, and capitals are long.
func useTable(t *testing.T) {
	const letters = "e tahoTEAHO"
	tree := ""
	for _, letter := range letters[:len(letters)-1] {
		tree += string(letter) + "1" // a comb: 0, 10, 110 and so on
	}
	table := map[string]string{}
	for _, a := range letters + "." {
		for _, b := range letters {
			table[string(a)+string(b)] = tree + "O0"
		}
	}
	data, _ := json.Marshal(table)
	path := filepath.Join(t.TempDir(), "table.json")
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	t.Setenv("Q7GO_STAX_TABLE", path)
}

// run returns a program's output, with its error's message, and whether it ended within the limits.
func run(t *testing.T, code, input string, maxSteps int) (output string, ended bool) {
	source, err := transpile.Read("a.stax", []byte(code), "")
	if err != nil {
		t.Fatalf("%q: %v", code, err)
	}
	steps := 0
	program, err := source.Observe(transpile.Options{}, func(rt.Step) {
		steps++
		if steps > maxSteps {
			rt.Halt()
		}
	})
	if err != nil {
		t.Fatalf("%q: %v", code, err)
	}
	ctx, cancel := context.WithTimeout(rt.WithMaxMemory(t.Context(), 1<<20), 10*time.Second)
	defer cancel()
	var printed strings.Builder
	err = rt.Call(ctx, strings.NewReader(input), &printed, program)
	if failure, ok := errors.AsType[*rt.Error](err); ok {
		return printed.String() + failure.Message, !strings.Contains(failure.Message, "memory")
	}
	if err != nil {
		t.Fatalf("%q: %v", code, err)
	}
	return printed.String(), steps <= maxSteps
}

func TestLiterals(t *testing.T) {
	useTable(t)
	for value, want := range map[string]string{
		"7": "7", "10": "A", "-1": "U", "-25": "25N", "1000": "Vk", "999": "999", "10000": "AJJ", "999999": "VMv",
		"914472839218475": `"/2GZba<("%`, "2305843009213693952": "61|2",
		"[]": "z", "[0]": "0]", "[0,0]": "V%", "[1, 2, 3]": "123E", "[0 1 2]": "12EZ+", "[82 -6]": `"&j;"!`, "[97 98]": ".ab",
		"[1000 1001 1002]": `"wf%&"!`, "[-8 -8 -8 -8 -8]": "8N]5*",
		"": "z", "a": "'a", `"12"`: ".12", "007": `"007"`, "aeiou": "Vv", "x\"`y": "\"x`\"``y\"", `"1\n2"`: "\"1\n2\"", "-=-=-=-=": ".-=4*",
		"eeeeee e": "`N%`",
	} {
		if got, err := Literal(value); got.Code != want || got.Size != len(want) || err != nil {
			t.Errorf("%s is written %+v, %v; want %s", value, got, err, want)
		}
	}
	for _, value := range []string{"[1 2", "[[1]]", "[1.5]", "[1-2]", "\xff"} {
		if got, err := Literal(value); err == nil {
			t.Errorf("%q is written %s", value, got.Code)
		}
	}
}

func TestCaseIsSearched(t *testing.T) {
	useTable(t)
	for text, change := range map[string]string{"THE HAT AT THE TOE": "`^", "The Hat At The Toe Tea": "`:."} {
		if got := String(text).Code; !strings.HasSuffix(got, change) {
			t.Errorf("%s is written %s", text, got)
		}
	}
}

func TestAMissingTableIsNoted(t *testing.T) {
	t.Setenv("Q7GO_STAX_TABLE", filepath.Join(t.TempDir(), "none"))
	if got := String("the hat"); got.Code != `"the hat"` || len(got.Notes) != 1 {
		t.Errorf("got %+v", got)
	}
}

// Spellings are run between values that it must leave alone.
func TestSpellingsPushTheirValues(t *testing.T) {
	useTable(t)
	random := rand.New(rand.NewPCG(1, 2))
	check := func(spellings []spelling, want string) {
		for _, s := range spellings {
			if got, _ := run(t, "77 "+s.String()+" 88L|u", "", 100); got != "[88, "+want+", 77]\n" {
				t.Fatalf("%s pushes %s, not %s", s, got, want)
			}
		}
	}
	show := func(array []*big.Int) string { return strings.ReplaceAll(fmt.Sprint(array), " ", ", ") }
	for range 60 {
		n := new(big.Int).Exp(big.NewInt(random.Int64N(24)-12), big.NewInt(random.Int64N(30)), nil)
		n = plus(n, random.Int64N(3)-1)
		check(integerSpellings(n), n.String())

		array := make([]*big.Int, random.IntN(7))
		low, span := []int64{0, 0, -30, 32, 1 << 40}[random.IntN(5)], []int64{1, 2, 10, 95, 5000}[random.IntN(5)]
		for i := range array {
			array[i] = big.NewInt(low + random.Int64N(span))
		}
		check([]spelling{shortest(newSpeller().array(array))}, show(array))
		check(numberSpellings(array)[:min(len(array)*3, len(numberSpellings(array)), 5)], show(array))

		alphabet := []rune([]string{"e tah", "TEA H", "e tTaA", "a`\"\n\t\r\x00\x01é😀"}[random.IntN(4)])
		text, codes := "", []*big.Int{}
		for range random.IntN(9) {
			r := alphabet[random.IntN(len(alphabet))]
			text, codes = text+string(r), append(codes, big.NewInt(int64(r)))
		}
		s := newSpeller()
		check(append(append(plainSpellings(text), repetitions(text)...), s.compressed(text)...), show(codes))
	}
}

func TestGolf(t *testing.T) {
	for source, want := range map[string]string{
		"R\tthe range\n{ J m\n|+": "R{Jm|+",
		"z18+21+21+35+":           `"j- Z"!`,
		"z A N+ Vk+ 1+ +":         `"Kwf%"!+`,
		"{ P },^^*":               "{P},^^*",
		"1 0 +":                   "10+",
		"1 2 +":                   "1 2+",
		"5 100":                   "5AJ",
		"0 5 !":                   "05 !",
		`"a" !`:                   "'a!",
		"{} g5":                   "{} g5",
		" m":                      " m",
		"\ni":                     "\ni",
		" i":                      "i",
		"'\n ":                    "Vn",
		"{1 }P":                   "{1 }P",
		"{ c }X d x !":            "{c}Xdx!",
		"{ } !":                   "{}!",
		"|? \t!":                  "|? \t!",
		"9 |'":                    "9 |'",
		`"|?" l`:                  `"|?" l`,
	} {
		got, err := Golf(source)
		if packed, _ := syntax.FromText(got.Code); syntax.IsPacked(packed) && got.Size == len(packed) && got.Size < len(want) {
			got.Code = syntax.Unpack(packed)
		}
		if got.Code != want || err != nil {
			t.Errorf("%q becomes %+v, %v; want %q", source, got, err, want)
		}
	}
}

func TestAStringThatEndsTheProgramIsCompressed(t *testing.T) {
	useTable(t)
	for source, want := range map[string]string{
		`"eeeeee e`:    "`N%",
		`3F"eeeeee e`:  "3F`N%`p",  // the open form would end each line
		`{P}"eeeeee e`: "{P}`N%`p", // or keep the block from running
	} {
		got, err := Golf(source)
		if code, _ := unpack(got.Code); code != want || err != nil {
			t.Errorf("%q becomes %q, %v; want %q", source, code, err, want)
		}
	}
}

func TestAProgramThatSeesItsTextIsOnlyPacked(t *testing.T) {
	const source = "1 0 + 1000000 |' P"
	got, err := Golf(source)
	if code, _ := unpack(got.Code); code != source || got.Size >= len(source) || len(got.Notes) != 1 || err != nil {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestExpand(t *testing.T) {
	useTable(t)
	for code, want := range map[string]string{
		"{`N%`m`N%":       `{"eeeeee e"m"eeeeee e"Q`,
		`1"abc"%2 "&j;"!`: "1 559647 2 z82+6N+",
		"òôτ≈σ":           "R{Jm|+",
	} {
		if got, err := Expand(code); got != want || err != nil {
			t.Errorf("%q becomes %q, %v; want %q", code, got, err, want)
		}
	}
}

// Work that copies or converts all that it has so far allocates in step with its time.
func TestWorkGrowsAsTheInputDoes(t *testing.T) {
	useTable(t)
	golf := func(code string) { _, _ = Golf(code) }
	literal := func(value string) { _, _ = Literal(value) }
	for _, c := range []struct {
		do     func(string)
		phrase string
	}{
		{literal, "the hat "}, {literal, "1234567"}, {literal, "é1"},
		{golf, "0 "}, {golf, "1234567"}, {golf, "z1+2+"}, {golf, "12+"},
	} {
		allocated := func(copies int) uint64 {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			c.do("1" + strings.Repeat(c.phrase, copies) + "1")
			runtime.ReadMemStats(&after)
			return after.TotalAlloc - before.TotalAlloc
		}
		if small, large := allocated(3000), allocated(12_000); large > 8*small {
			t.Errorf("four times as much of %q allocates %d bytes in place of %d", c.phrase, large, small)
		}
	}
}

func TestGolfKeepsResults(t *testing.T) {
	useTable(t)
	tokens := strings.Fields("0 1 5 10 100 256 1!5 2! ! % \"a\" \"tea\" \"ate\"! \"x\"% 'a .ab \"`c\" { { } } m f F k ? X x g3 gu i _ c s d + * P Q ] R |+ |u G é")
	tokens = append(tokens, " ", " ", " ", "\n", "\tnote\n", "| ", "' ", "'\n", "\"a\nb\"", `"THE HAT"`,
		"z", "z1+A+", "5N+", "\"eeee eeee", "00", "D", ",", "^")
	random := rand.New(rand.NewPCG(3, 4))
	shortened := 0
	for range 1500 {
		source := "3"[:random.IntN(2)]
		for range random.IntN(12) {
			source += tokens[random.IntN(len(tokens))] + " "[:random.IntN(2)]
		}
		if strings.HasPrefix(source, "é") {
			continue
		}
		got, err := Golf(source)
		if err != nil {
			continue
		}
		if got.Size < len(source) {
			shortened++
		}
		program, _ := syntax.Parse(source)
		if len(syntax.Code(program.Main)) == 0 || strings.Contains(got.Code[:min(len(got.Code), 3)], " é") {
			continue // it may start over for ever without a step, or it looks like an indented packed program
		}
		input := []string{"", "4", "ab\ncd", "[1 2] 3"}[random.IntN(4)]
		want, ended := run(t, source, input, 500)
		if !ended {
			continue
		}
		expanded, err := Expand(got.Code)
		if err != nil {
			t.Fatal(err)
		}
		// A block that is printed shows its literals as they are written.
		if output, _ := run(t, expanded, input, 5000); output != want && !strings.Contains(want, "{") {
			t.Fatalf("on %q, %q prints %q, but %q prints %q", input, source, want, expanded, output)
		}
		if output, _ := run(t, got.Code, input, 5000); output != want || got.Size > len(source) {
			t.Fatalf("on %q, %q prints %q, but %q prints %q", input, source, want, got.Code, output)
		}
	}
	if shortened < 900 {
		t.Errorf("only %d programs got shorter", shortened)
	}
}
