package kipple

import (
	"regexp"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt/kipple/syntax"
	"github.com/q7go/q7go/transpile/internal/emit"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
	"github.com/q7go/q7go/transpile/internal/opt"
)

var (
	goBody  = regexp.MustCompile(`(?s)func run.*?\n}\n`)
	goNoise = regexp.MustCompile(`//.*|kipple\.|process, `)
)

func TestDeclarations(t *testing.T) { langtest.Declarations(t, runtime) }

// generate returns the body of the Go for a program, on one line and without comments.
func generate(t *testing.T, source string, enabled rules) string {
	t.Helper()
	parsed, err := syntax.Parse(source)
	if err != nil {
		t.Fatal(err)
	}
	program := &ir.Program{Main: lower(plan(parsed, enabled), parsed.ReadsInput, false, enabled)}
	opt.Run(program, lang.Options{})
	code, err := emit.File(program, emit.Options{Source: source})
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(goNoise.ReplaceAllString(goBody.FindString(string(code)), "")), " ")
}

// Each rule must remove something from the Go that is there without it.
func TestRules(t *testing.T) {
	for _, c := range []struct {
		name            string
		rule            rules
		source, removes string
	}{
		{"a loop on an empty stack goes", foldTests, "(a i>o)", `for `},
		{"a second ? goes", foldTests, "(i>o) o? o?", `== 0.*== 0`},
		{"a ? on 0 is no test of what is below", foldTests, "(i>a) 0>a? (a>o)", `Pour\(a`},
		{"a loop that empties its stack is an if", runOnce, "i>a? (a 65>o 0>a?)", `for `},
		{"an if that is always taken is its body", runOnce, "1>a (a 65>o 0>a?)", `Push`},
		{"two loops are if and else", joinElse, "i>c? 1>e (c 65>o 0>e? 0>c?) (e 66>o 0>e?)", `if .* if `},
		{"an else may follow a ?", joinElse, "i>c? 1>e (c 65>o 0>e 0>c?) e? (e 66>o 0>e?)", `if .* if `},
		{"a move loop is a copy", bulkMove, "(i>o)", `for `},
		{"a value that is popped at once is not stored", delayPushes, "i+1 i>o (i>o)", `Push\(i`},
		{"a stack of two values is scalars", shallowStacks, "1>a<2 (i>z a>t a>u t>a u>a) (a>@ (@>o))", `Pop\(a\)`},
		{"a counter is a scalar", unseenValues, "9>n (n 42>o n-1 n?)", `Push\(n`},
		{"a sum is a scalar", unseenValues, "(i s+i) s>o", `Push\(s`},
		{"a stack that is never read is nothing", unseenValues, "(i>z i>o)", `Push\(z`},
		{"a run of bytes is a string", constantRuns, "1>a<2 3>a<4 5>a (i>a) (a>o)", `Push\(a`},
		{"a run of numbers is a table", constantRuns, "1>a<2 3>a<4 500>a (i>a) (a>o)", `Push\(a`},
		{"constant output is printed", constantRuns, `"hi">o`, `Write`},
	} {
		removed := regexp.MustCompile(c.removes)
		if code := generate(t, c.source, allRules); removed.MatchString(code) {
			t.Errorf("%s: %s is left in\n%s", c.name, c.removes, code)
		}
		if code := generate(t, c.source, allRules&^c.rule); !removed.MatchString(code) {
			t.Errorf("%s: even without the rule, %s is not in\n%s", c.name, c.removes, code)
		}
	}
}

func TestRunawayStacks(t *testing.T) {
	for source, want := range map[string]string{
		"(i 1>a)":                          "a",
		"(i i+1)":                          "i",
		"(i>t i>z 1>i 1>a)":                "atz", // it shrinks, but never to nothing
		"(i i-2 i?)":                       "i",   // an even step may miss 0
		"(i i-1 i? i+0)":                   "i",
		"(i i-1 i>t t? t>i)":               "i",
		"(i i-1 i? i+0 i>f? (f i-1 0>f?))": "i",
		"(i (a>b) 1>a 2>a)":                "b",

		"(i>z 1>a)":                             "",
		"(i i+1 i>a i>z)":                       "",
		"(i 1>a i-1 i?)":                        "",
		"(i i-3 i>t i>z t>i? 1>a)":              "",
		"(i i+0 i>n (n i+1 i>a n-1 n?) i-1 i?)": "",
		"(i 0>a? 1>a)":                          "",
	} {
		parsed, err := syntax.Parse(source)
		if err != nil {
			t.Fatal(err)
		}
		var got strings.Builder
		for s := range plan(parsed, allRules)[0].runaway.all() {
			got.WriteString(s.String())
		}
		if got.String() != want {
			t.Errorf("%s may grow %q without end, want %q", source, &got, want)
		}
	}
}
