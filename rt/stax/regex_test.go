package stax

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/q7go/q7go/rt"
)

var (
	nodeCases  = flag.Int("node", 0, "compare this many generated patterns with Node")
	keepAnswer = flag.Bool("keep", false, "with -node, store the cases as "+recordedCases)
)

const recordedCases = "testdata/patterns.jsonl"

// A patternCase is a pattern and a text, with what each instruction makes of them.
type patternCase struct {
	Pattern  string   `json:"pattern"`
	Text     string   `json:"text"`
	Invalid  bool     `json:"invalid,omitempty"`
	Replaced string   `json:"replaced,omitempty"`
	Parts    []string `json:"parts,omitempty"`
	Whole    bool     `json:"whole,omitempty"`
}

const replacement = "<$&|$1|$2|$3|$<n>|$10>"

// oracle completes the cases on its input, and drops those that take exponential time.
const oracle = `globalThis.complete = () => {
	try {
		c.replaced = c.text.replace(RegExp(c.pattern, "g"), "` + replacement + `");
		c.parts = c.text.split(RegExp(c.pattern)).filter(part => part !== undefined);
		c.whole = RegExp("^(?:" + c.pattern + ")$").test(c.text);
	} catch {
		c.invalid = true;
	}
};
const script = new vm.Script("complete()");
for (const line of fs.readFileSync(0, "utf8").trim().split("\n")) {
	globalThis.c = JSON.parse(line);
	try {
		script.runInThisContext({timeout: 20});
		console.log(JSON.stringify(c));
	} catch {}
}`

// TestPatternsAgreeWithNode holds the instructions to what Node answered or,
// with -node, to what it answers now.
func TestPatternsAgreeWithNode(t *testing.T) {
	answers, err := os.ReadFile(recordedCases)
	if *nodeCases > 0 {
		node := exec.Command("node", "-e", oracle)
		node.Stdin = bytes.NewReader(generateCases(*nodeCases))
		answers, err = node.Output()
	}
	if err != nil || len(answers) == 0 {
		t.Fatal("no cases: ", err)
	}
	var kept bytes.Buffer
	encoder := json.NewEncoder(&kept)
	encoder.SetEscapeHTML(false)
	for line := range bytes.Lines(answers) {
		var want patternCase
		if err := json.Unmarshal(line, &want); err != nil {
			t.Fatal(err)
		}
		if len(want.Parts) == 0 {
			want.Parts = nil
		}
		if got := runCase(t, want.Pattern, want.Text); !reflect.DeepEqual(got, want) {
			t.Errorf("got  %#v\nwant %#v", got, want)
		}
		_ = encoder.Encode(want)
	}
	t.Log(bytes.Count(answers, []byte("\n")), "cases")
	if *keepAnswer {
		if err := os.WriteFile(recordedCases, kept.Bytes(), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func runCase(t *testing.T, pattern, text string) patternCase {
	c := patternCase{Pattern: pattern, Text: text}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	err := rt.Call(ctx, nil, nil, rt.Program{Body: func(p *rt.Process) {
		s := NewMachine(p, "", 0).At(0)
		a, b := Text(s, text), Text(s, pattern)
		c.Replaced = s.goString(ReplaceMatches(s, a, b, Text(s, replacement)))
		for _, part := range s.each(SplitMatches(s, a, b)) {
			c.Parts = append(c.Parts, s.goString(part.Array()))
		}
		c.Whole = MatchesWhole(s, a, b)
	}})
	c.Invalid = err != nil
	if c.Invalid && !strings.Contains(err.Error(), "bad regular expression") {
		t.Errorf("%q: %v", pattern, err)
	}
	return c
}

// generateCases makes patterns of two kinds: well-formed ones that nest, and
// strings of tokens, which try the corners of the grammar.
func generateCases(count int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(words string) string {
		all := strings.Split(words, " ")
		return all[random.IntN(len(all))]
	}
	several := func(most int, part func() string) string {
		var all strings.Builder
		for range random.IntN(most + 1) {
			all.WriteString(part())
		}
		return all.String()
	}
	var nested func(depth int) string
	nested = func(depth int) string {
		return several(3, func() string {
			quantifier := pick("      * + ? *? +? ?? {2} {0,2} {1,2}? {2,} {0}")
			switch kind := random.IntN(10); {
			case kind < 4 && depth > 0:
				return pick("( ( ( (?: (?: (?= (?! (?<n>") + nested(depth-1) + ")" + quantifier
			case kind == 4 && depth > 0:
				return pick("(?<= (?<= (?<!") + nested(depth-1) + ")"
			case kind == 5:
				return pick(`| | | | ^ $ \b \B`)
			}
			return pick(`a a a b b c . . [ab] [^a] \w \W \d \s \1 \1 \2 \k<n> é € [b-€]`) + quantifier
		})
	}
	var lines bytes.Buffer
	for i := range count {
		c := patternCase{Pattern: nested(2) + nested(2), Text: several(7, func() string { return pick("a a a a a b b b c 1 - \n é €") })}
		if i%3 == 0 {
			c.Pattern = several(7, func() string {
				return pick(`\ \ \ \ [ [ ] ] [^ ( ) (? (?< (?<n> (?<\u006e> > < { } {1 {2,1} , - - * + ? | ^ $ . = ! : ` +
					`0 1 2 4 7 8 01 61 141 0061 a b B c d D f k k<n> n p s S t u v w x z A _`)
			})
			c.Text = several(12, func() string {
				return pick("a a b c k n p u x A 0 1 8 - _ , { } ] \\ < > \x01 \x02 \b \t \n \v \f \r \x1f \u00a0 \u2028 \ufeff")
			})
		}
		_ = json.NewEncoder(&lines).Encode(c)
	}
	return lines.Bytes()
}
