package syntax

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

// spell writes operators in one canonical way.
func spell(ops []Op) string {
	var words []string
	for _, op := range ops {
		operand := fmt.Sprint(op.Number)
		if op.Pops {
			operand = op.From.String()
		}
		switch op.Kind {
		case Push, Add, Subtract:
			words = append(words, fmt.Sprintf("%v%c%s", op.Stack, "<+-"[op.Kind], operand))
		case Text:
			words = append(words, fmt.Sprintf(`%v<"%s"`, op.Stack, op.Bytes))
		case Clear:
			words = append(words, op.Stack.String()+"?")
		case Loop:
			words = append(words, fmt.Sprintf("(%v %s)", op.Stack, spell(op.Body)))
		}
	}
	return strings.Join(words, " ")
}

func TestParse(t *testing.T) {
	for source, want := range map[string]string{
		"a>b<c?":                     "b<a b<c c?",
		"1>A+22>b-@":                 "a<1 a+22 b<22 b-@",
		"(a>b)(c(d?))":               "(a b<a) (c (d d?))",
		"word+12th x9>y":             "d+12 y<9",
		`"ab">a b<"cd">c`:            `a<"ba" b<"cd" c<"dc"`,
		`"#(">a # "a>b` + "\nb?":     `a<"(#" b?`,
		`"a>b" ""<a a<""`:            `a<""`,
		`"é">o`:                      "o<\"\xa9\xc3\"",
		"2147483647>a 00000000007>a": "a<2147483647 a<7",
		"99999999999 a?99999999999":  "a?",
		"é>a `>a [>a {>a a#\n>b":     "",
	} {
		program, err := Parse(source)
		if err != nil {
			t.Errorf("%q: %v", source, err)
		} else if got := spell(program.Ops); got != want {
			t.Errorf("%q parses as %q, want %q", source, got, want)
		}
	}
}

func TestSkippedOperators(t *testing.T) {
	program, err := Parse(`a> 5<a a+"x" 1? -b b< `)
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	for _, warning := range program.Skipped {
		fmt.Fprintln(&got, warning.At, warning.Message)
	}
	want := `1 > has no stack on its right, and is skipped
4 < has no stack on its left, and is skipped
8 + has no stack or number on its right, and is skipped
14 ? has no stack on its left, and is skipped
16 - has no stack on its left, and is skipped
20 < has no stack or number on its right, and is skipped
`
	if got.String() != want || len(program.Ops) > 0 {
		t.Errorf("parsed %q, with the warnings\n%swant\n%s", spell(program.Ops), &got, want)
	}
}

func TestErrors(t *testing.T) {
	for source, want := range map[string]rt.Fault{
		"(a (b)":        {At: 0, Message: "this ( is never closed"},
		"(a))":          {At: 3, Message: "this ) closes no loop"},
		"a? ( a)":       {At: 3, Message: "a stack's name must follow ( directly"},
		"(1>a)":         {At: 0, Message: "a stack's name must follow ( directly"},
		"(":             {At: 0, Message: "a stack's name must follow ( directly"},
		`o<"abc`:        {At: 2, Message: "this string is never closed"},
		"a+2147483648":  {At: 2, Message: "this number is past 2147483647"},
		" 2147483648>a": {At: 1, Message: "this number is past 2147483647"},

		strings.Repeat("(a", rt.MaxNesting+1): {At: 2 * rt.MaxNesting, Message: "loops nest more than 1000 deep"},
	} {
		if _, err := Parse(source); !errors.Is(err, want) {
			t.Errorf("%.20q: got %#v, want %#v", source, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`"ab">a<1 (a-1 a>b? (b+@ 0>b?)) # c` + "\n5< o<\"é\"")
	f.Fuzz(func(t *testing.T, source string) {
		program, err := Parse(source)
		if err != nil {
			if fault, ok := errors.AsType[rt.Fault](err); !ok || int(fault.At) >= len(source) {
				t.Fatalf("the error %#v has no place in the source", err)
			}
			return
		}
		var check func(ops []Op)
		check = func(ops []Op) {
			for _, op := range ops {
				if op.Start > op.At || op.At >= op.End || strings.IndexAny(source[op.At:op.End], "<>+-?(") != 0 {
					t.Fatalf("%+v is not at an operator", op)
				}
				check(op.Body)
			}
		}
		check(program.Ops)
		canonical := spell(program.Ops)
		if again, err := Parse(canonical); err != nil || spell(again.Ops) != canonical {
			t.Fatalf("%q does not parse as itself: %v", canonical, err)
		}
	})
}
