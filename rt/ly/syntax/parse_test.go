package syntax

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

// spell writes a program back in a form that shows how it was read.
func spell(program *Program) string {
	var parts []string
	for _, in := range program.Code {
		switch in.Op {
		case Number, Character, Open, Close, Define, Return, Call:
			parts = append(parts, fmt.Sprintf("%c%d", in.Op, in.Arg))
		case String, LongNumber:
			parts = append(parts, fmt.Sprintf("%c%s", in.Op, program.Texts[in.Arg]))
		case Invalid:
			parts = append(parts, "invalid")
		default:
			parts = append(parts, strings.Repeat("&", int(in.Op/Whole))+string(rune(in.Op%Whole)))
		}
	}
	return strings.Join(parts, " ")
}

func TestParse(t *testing.T) {
	for source, want := range map[string]string{
		"12 é+":                 "01 02 +",
		"(1 2)(-3.5)()((4)[5])": "012 035 # 045",
		"(9223372036854775808)": "(9223372036854775808",
		`"a\"b\nc\d\\n"`:        "\"a\"b\nc\\d\\\n",
		"'['é'&o'":              "'91 '233 '38 o invalid",
		"&o&r& o&&+":            "&o r o &+",
		"1#[\"\n2":              "01 # 02",
		"[[]]":                  "[3 [2 ]1 ]0",
		"ff{f}f":                "f {3 f }1 X1",
		"A{}B{A}A{A}AB":         "{1 }0 {4 X0 }2 {7 X0 }5 X5 X2",
		"A{B{}B}B":              "{4 {2 }1 X1 }0",
		"o{}&o&u{}":             "{1 }0 X0 {4 }3",
		"(A{1})A{i}A":           "01 invalid",
		"{1}\xff":               "{2 01 }0",
	} {
		if program, err := Parse(source); err != nil || spell(program) != want {
			t.Errorf("Parse(%q) = %q, %v; want %q", source, spell(program), err, want)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	deep := strings.Repeat("[", rt.MaxNesting)
	if _, err := Parse(deep + strings.Repeat("]", rt.MaxNesting)); err != nil {
		t.Errorf("at the limit of nesting: %v", err)
	}
	for source, want := range map[string]rt.Fault{
		"1[2":       {At: 1, Message: "[ is never closed"},
		"f{":        {At: 1, Message: "{ is never closed"},
		"1)":        {At: 1, Message: ") has no ( to close"},
		"[(])":      {At: 2, Message: "] comes before the open ( is closed"},
		`1"a\"`:     {At: 1, Message: "the string is never closed"},
		deep + "f{": {At: 1001, Message: "brackets nest more than 1000 deep"},
	} {
		var got rt.Fault
		if _, err := Parse(source); !errors.As(err, &got) || got != want {
			t.Errorf("Parse(%.20q) fails with %v at %d, want %v at %d", source, err, got.At, want, want.At)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`1[2$]"a\"b"&o#c`, "F{n(12)+u}3F", "(A{[']]})", "é{i}é'"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		program, err := Parse(source)
		if err != nil {
			var fault rt.Fault
			if !errors.As(err, &fault) || fault.At < 0 || int(fault.At) >= len(source) {
				t.Fatalf("the error %v has no place in the source", err)
			}
			return
		}
		partners := map[Op]Op{Open: Close, Close: Open, Define: Return, Return: Define}
		var end rt.Pos
		for i, in := range program.Code {
			if in.At < end || in.End <= in.At || int(in.End) > len(source) {
				t.Fatalf("instruction %d is out of order", i)
			}
			end = in.End
			want, ok := partners[in.Op]
			if ok && (program.Code[in.Arg].Op != want || program.Code[in.Arg].Arg != int64(i)) {
				t.Fatalf("bracket %d has no partner", i)
			}
			if in.Op == Call && (program.Code[in.Arg].Op != Define || program.Code[in.Arg].Arg > int64(i)) {
				t.Fatalf("call %d is of no finished definition", i)
			}
			if in.Loop >= 0 && (program.Code[in.Loop].Op != Open || program.Code[in.Loop].Arg <= int64(i)) {
				t.Fatalf("instruction %d is outside its loop", i)
			}
		}
	})
}
