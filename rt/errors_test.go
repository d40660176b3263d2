package rt

import (
	"errors"
	"strings"
	"testing"
)

func TestLocate(t *testing.T) {
	long := strings.Repeat("a", 50) + "!" + strings.Repeat("b", 50)
	for _, c := range []struct {
		name, source   string
		at             Pos
		place, excerpt string
	}{
		{"first character", "abc", 0, "1:1", "abc\n^"},
		{"later line", "ab\ncd\nef", 4, "2:2", "cd\n ^"},
		{"line end", "ab\ncd", 2, "1:3", "ab\n  ^"},
		{"past the end", "ab", 9, "1:3", "ab\n  ^"},
		{"empty source", "", 0, "1:1", "\n^"},
		{"columns count code points", "é€x", 5, "1:3", "é€x\n  ^"},
		{"tabs keep the caret in line", "\ta\tb", 3, "1:4", "\ta\tb\n\t \t^"},
		{"no escape reaches the terminal", "\x1b[2J\u202e", 1, "1:2", "\ufffd[2J\ufffd\n ^"},
		{"window", long, 50, "1:51", "…" + long[10:90] + "…\n" + strings.Repeat(" ", 41) + "^"},
	} {
		got := Fault{c.at, "m"}.Locate("f", c.source)
		if got.Error() != "f:"+c.place+": m" || got.Excerpt != c.excerpt {
			t.Errorf("%s: got %v\n%s\nwant %s\n%s", c.name, got, got.Excerpt, c.place, c.excerpt)
		}
	}
}

func TestEnds(t *testing.T) {
	for _, c := range []struct {
		name string
		end  func(*Process)
		want string
	}{
		{"return", func(*Process) {}, ""},
		{"halt", func(*Process) { Halt() }, ""},
		{"fault", func(*Process) { Fail(4, "wrong") }, "p:2:2: wrong"},
		{"fault in code built at run time", func(p *Process) { p.At = 1; Fail(Here, "wrong") }, "p:1:2: wrong"},
		{"bug", func(*Process) { panic("oops") }, "p: internal error: oops"},
	} {
		got, err := call(t.Context(), nil, func(p *Process) { p.Print("before"); c.end(p) })
		if got != "before" || message(err) != c.want {
			t.Errorf("%s: got %q and %v, want %q", c.name, got, err, c.want)
		}
	}
}

func TestPositionCountsSkippedLines(t *testing.T) {
	failing := program(func(*Process) { Fail(4, "wrong") })
	failing.Skipped = 1
	var placed interface{ Position() (string, int, int) }
	if err := Call(t.Context(), nil, nil, failing); !errors.As(err, &placed) {
		t.Fatalf("%v has no position", err)
	}
	if file, line, column := placed.Position(); file != "p" || line != 3 || column != 2 {
		t.Errorf("got %s:%d:%d", file, line, column)
	}
}
