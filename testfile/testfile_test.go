package testfile

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestParse(t *testing.T) {
	first := []Case{{Line: 3, Stdin: "1\n\n", Stdout: "2\n\tx\n", loose: true}}
	archived := []Case{{Line: 4, Stdin: "1\n", Stdout: "2\n"}, {Line: 8, Stdin: "x\n", Stderr: "no\n"}}
	for path, c := range map[string]struct {
		text string
		want []Program
	}{
		"a.staxtest": {"\ufeff\tname: A\r\n\t# note\n\tin\n1\n\n\tout\n2\n\tout\n\tx\n\tstax\n^\n\n\tout\n\tstax\nz", []Program{
			{"A", 11, "program", "stax", []byte("^"), first},
			{"A", 12, "program", "stax", []byte(""), first},
			{"A", 15, "program", "stax", []byte("z"), []Case{{Line: 13, loose: true}}},
		}},
		"a.txtar": {"note\n-- a.ly --\nu\n-- stdin --\n1\n-- stdout --\n2\n-- stdin --\nx\n-- stderr --\nno\n", []Program{
			{"a.ly", 3, "a.ly", "", []byte("u\n"), archived},
		}},
	} {
		got, err := Parse(path, []byte(c.text))
		if diff := cmp.Diff(c.want, got, cmp.AllowUnexported(Case{})); diff != "" || err != nil {
			t.Errorf("%s: %v (-want +got):\n%s", path, err, diff)
		}
	}
}

func TestFilesReadAsSourceFilesDo(t *testing.T) {
	inUTF16 := func(text string) string {
		wide := "\xff\xfe"
		for _, b := range []byte(text) {
			wide += string(b) + "\x00"
		}
		return wide
	}
	for path, text := range map[string]string{
		"a.staxtest": "\tin\n1\n\tout\n2\n\tstax\n^\n",
		"a.txtar":    "-- a.ly --\nn`u\n-- stdin --\n1\n-- stdout --\n2\n",
	} {
		want, _ := Parse(path, []byte(text))
		crlf := strings.ReplaceAll(text, "\n", "\r\n")
		for _, variant := range []string{strings.ReplaceAll(text, "\n", "\r"), crlf, inUTF16(crlf)} {
			got, err := Parse(path, []byte(variant))
			if err != nil || !cmp.Equal(got, want, cmp.AllowUnexported(Case{})) {
				t.Errorf("%q gives %v, %v", variant, got, err)
			}
		}
	}
}

func TestCasesBeforeANameBelongToIt(t *testing.T) {
	got, err := Parse("a.staxtest", []byte("\tin\n1\n\tout\n2\n\tname:A\n\tin\n2\n\tout\n3\n\tstax\n^"))
	if err != nil || len(got) != 1 || got[0].Name != "A" || len(got[0].Cases) != 2 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestLongSectionsAreNotCopiedForEachLine(t *testing.T) {
	file := []byte("\tout\n" + strings.Repeat("line\n", 10_000) + "\tstax\n1")
	if allocations := testing.AllocsPerRun(1, func() { _, _ = Parse("a.staxtest", file) }); allocations > 100 {
		t.Errorf("10,000 lines take %.0f allocations", allocations)
	}
}

func TestFilesThatWouldCheckNothing(t *testing.T) {
	for _, c := range [][3]string{
		{"a.staxtest", "", "a.staxtest:1: the file holds no program"},
		{"a.staxtest", "\n    in\n", "a.staxtest:2: spaces stand where this marker needs a tab"},
		{"a.staxtest", "\tin\n1\n\tout\n1\n  stax\n1", "a.staxtest:5: spaces stand where"},
		{"a.staxtest", "\t\x00i\x00n\x00\n\x00", "a.staxtest:1: the file's encoding seems to be UTF-16"},
		{"a.txtar", "\xff\xfea\x00\n\x00b", "a.txtar:2: the file's encoding is UTF-16, but"},
		{"a.staxtest", "\tstax\n1", "a.staxtest:1: no case"},
		{"a.staxtest", "\tout\n\tstax\n1\n\tin\n\tname:b", "a.staxtest:4: no program"},
		{"a.txtar", "-- a.ly --\n-- stdot --\n", `a.txtar:2: "stdot" is neither`},
		{"a.txt", "", "a.txt: a test file's name"},
	} {
		if _, err := Parse(c[0], []byte(c[1])); err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("%q gives %v, want %s", c[1], err, c[2])
		}
	}
}

func TestCheck(t *testing.T) {
	echo := func(_ context.Context, stdin io.Reader, stdout io.Writer) error {
		_, err := io.Copy(stdout, stdin)
		return err
	}
	for want, c := range map[string]Case{
		"<nil>":               {Stdin: "a\n\n", Stdout: "a\n", loose: true},
		" a\n+":               {Stdin: "a\n\n", Stdout: "a\n"},
		"-a \n+a":             {Stdin: "a", Stdout: "a \n", loose: true},
		"the error differs":   {Stderr: "no\n"},
		"too much, and was s": {Stdin: strings.Repeat("a", 1<<20)},
	} {
		got := "<nil>"
		if err := c.Check(t.Context(), echo); err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
