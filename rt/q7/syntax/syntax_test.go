package syntax

import (
	"errors"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

func ops(p *Program) string {
	var list []byte
	for _, in := range p.Code {
		list = append(list, byte(in.Op))
	}
	return string(list)
}

func TestShape(t *testing.T) {
	for source, want := range map[string]string{
		"12 -3 - 4.":             "00-.",
		`'"s"a\"b"`:              `0s"`,
		"y z ) ] } é":            "",
		"([(":                    "([()])",
		"([)]s)":                 "([]s)",
		"[(]s":                   "[()]s",
		"[{]}]":                  "[{}]",
		"{[(}s":                  "{[()]}s",
		"(')'])":                 "(00)",
		`h"`:                     "h",
		"(x)sx{":                 "(x)sx",
		"{99999999999999999999}": "{\x00}",
	} {
		if p, err := Parse(source); err != nil || ops(p) != want {
			t.Errorf("%q: got %+v, %v; want %q", source, p, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for source, want := range map[string]rt.Fault{
		`1"a\"`:                {At: 1, Message: "this string is never closed"},
		`{"}`:                  {At: 1, Message: "this string is never closed"},
		"({{}":                 {At: 1, Message: "this code block is never closed"},
		"1'":                   {At: 1, Message: "a character must follow '"},
		"(9223372036854775808": {At: 1, Message: "this integer does not fit in 64 bits"},

		strings.Repeat("(", rt.MaxNesting+1): {At: rt.MaxNesting, Message: "brackets nest more than 1000 deep"},
	} {
		var got rt.Fault
		if _, err := Parse(source); !errors.As(err, &got) || got != want {
			t.Errorf("%.20q: got %+v, want %+v", source, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`{[("a\"'}`, "-1.5'é)]}", `("\`, "({(})"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		p, err := ParseBlock(source)
		if err != nil {
			return
		}
		var open []int
		for i, in := range p.Code {
			if in.At < 0 || in.At > in.End || int(in.End) > len(source) {
				t.Fatalf("instruction %d lies outside the source: %+v", i, in)
			}
			switch in.Op {
			case '(', '[', '{':
				open = append(open, i)
			case ')', ']', '}':
				opener := open[len(open)-1]
				open = open[:len(open)-1]
				if int(in.Partner) != opener || int(p.Code[opener].Partner) != i {
					t.Fatalf("brackets %d and %d are not partners", opener, i)
				}
			}
			if (in.Op == String || in.Op == '{') && len(p.Text(in)) > len(source) {
				t.Fatalf("instruction %d has more text than the source", i)
			}
		}
		if len(open) > 0 {
			t.Fatalf("brackets %v are left open", open)
		}
	})
}
