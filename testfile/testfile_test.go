package testfile

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestParse(t *testing.T) {
	first := []Case{{Line: 3, Stdin: "1\n\n", Stdout: "2\n", loose: true}, {Line: 8, Stdout: "\tx\n", loose: true}}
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

func TestFilesThatWouldCheckNothing(t *testing.T) {
	for _, c := range [][3]string{
		{"a.staxtest", "", "a.staxtest:1: the file holds no program"},
		{"a.staxtest", "\n    in\n", "a.staxtest:1: the file holds no program"},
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
