package transpile

import (
	"fmt"
	"testing"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/permalink"
)

func TestCodeAndSize(t *testing.T) {
	for _, c := range []struct {
		name, file, code string
		size             int
	}{
		{"a.q7", "1P\r\n\r\n", "1P", 2},
		{"a.q7", "'\n", "'\n", 2},
		{"a.ly", "1u # é\n", "1u # é", 7},
		{"a.stax", "ÇΔ\n", "ÇΔ", 2},
		{"a.stax", "\x80\xff\n", "ÇΔ◙", 3},
	} {
		if s := readProgram(t, c.name, c.file); s.Code() != c.code || s.Size() != c.size {
			t.Errorf("%q is %q, of %d bytes", c.file, s.Code(), s.Size())
		}
	}
}

func TestInputSurvivesALink(t *testing.T) {
	for _, c := range []struct {
		name, stdin string
		mode        cases.Mode
		typed, back string
	}{
		{"a.stax", "\xef\xbb\xbfa\r\n\r\n", cases.Whole, "a\n", `["a\n\n"]`},
		{"a.q7", "\xff\xfea\x00\n\x00\n\x00b\x00", cases.Lines, "a\n\nb", `["a\n" "\n" "b\n"]`},
		{"a.k", "\xff\r\n", cases.Whole, "\xff\r\n", `["\xff\r\n"]`},
		{"a.k", "a\r\nb\r\n", cases.Lines, "a\nb", `["a" "b"]`},
	} {
		link, err := readProgram(t, c.name, "1").Link(Options{Sample: &c.stdin}, c.mode)
		if err != nil || link.Input != c.typed {
			t.Fatalf("%q is typed %q, %v", c.stdin, link.Input, err)
		}
		link, _ = permalink.Parse(link.URL(""))
		s, err := ReadLink(link)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprintf("%q", s.Inputs(link.Input, link.Cases)); got != c.back {
			t.Errorf("%q comes back as %s", c.stdin, got)
		}
	}
}
