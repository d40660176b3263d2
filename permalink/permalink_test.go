package permalink

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/q7go/q7go/cases"
)

// Links once printed must open for ever: add to these, and change none.
var printed = map[string]Link{
	"https://staxlang.xyz/#c=R%7C%2B":                         {Language: "stax", Code: "R|+"},
	"https://staxlang.xyz/#c=a+b&i=&a=1":                      {Language: "stax", Code: "a b", HasInput: true, Run: true},
	"https://staxlang.xyz/#p=80ff20&i=1%0A2%0A&a=1&m=2":       {Language: "stax", Code: "ÇΔ ", Input: "1\n2\n", HasInput: true, Run: true, Cases: cases.Lines},
	"http://localhost:8077/#l=ly&c=%28%C3%A9%29&m=1&compat=1": {Language: "ly", Code: "(é)", Cases: cases.Blocks, Compat: true},
}

func TestPrintedLinks(t *testing.T) {
	for text, want := range printed {
		if got, err := Parse(text); got != want || err != nil || !Is(text) {
			t.Errorf("%s gives %+v, %v", text, got, err)
		}
		if got := want.URL(""); got != text {
			t.Errorf("%+v gives %s", want, got)
		}
	}
}

func TestParseAsBrowsersDo(t *testing.T) {
	for fragment, want := range map[string]string{
		"#c=1;2=3#4":       "1;2=3#4",
		"#c=5 3%&m=7":      "5 3%",
		"#c=%7%25%zz%2":    "%7%%zz%2",
		"#c=%22a%0A":       "\"a\n",
		"#p=zz&c=1":        "1",
		"#c=&p=80":         "Ç",
		"#c=1&c=2":         "1",
		"#x=%zz&&y&c=é%20": "é ",
	} {
		if got, err := Parse(fragment); got.Code != want || err != nil {
			t.Errorf("%s gives %q, %v", fragment, got.Code, err)
		}
	}
}

func TestErrorsNameTheParameter(t *testing.T) {
	for fragment, want := range map[string]string{
		"https://example.com/": "parameter c or p",
		"#i=1":                 "parameter c nor p",
		"#c=%ff":               "parameter c is not UTF-8",
		"#c=1&compat=yes":      "parameter compat",
		"#p=80f":               "parameter p has an odd",
		"#p=8g":                "parameter p has a character",
		"#p=41":                "parameter p is no packed",
		"#p=80&l=ly":           "parameter p is for packed Stax",
	} {
		if _, err := Parse(fragment); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", fragment, err, want)
		}
	}
}

func FuzzRoundTrip(f *testing.F) {
	f.Add("#&=+% \n", "\xff&i=")
	f.Add("Ç☃", "")
	f.Fuzz(func(t *testing.T, code, input string) {
		_, _ = Parse("#" + code) // must not panic
		want := Link{Language: "stax", Code: code, Input: input, HasInput: true}
		if got, err := Parse(want.URL("page#old")); utf8.ValidString(code) && (got != want || err != nil) {
			t.Errorf("got %+v, %v", got, err)
		}
	})
}
