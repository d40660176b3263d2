package transpile

import (
	"fmt"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/q7go/q7go/rt"
)

func readProgram(t *testing.T, name, text string) *Source {
	t.Helper()
	s, err := Read(name, []byte(text), "")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func explained(t *testing.T, s *Source, format Format) string {
	t.Helper()
	return explainedWith(t, s, nil, Explanation{Format: format})
}

func explainedWith(t *testing.T, s *Source, sample *string, choices Explanation) string {
	t.Helper()
	text, err := s.ExplainWith(Options{Sample: sample}, choices)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// Each archive holds a program, its input, and what the three commands make of them.
func TestReadingGolden(t *testing.T) {
	paths, _ := filepath.Glob("testdata/reading/*.txtar")
	covered := map[string]bool{}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		program, stdin := archive.Files[0], archive.Files[1]
		s := readProgram(t, program.Name, string(program.Data))
		covered[s.language.Name] = true

		var findings, trace strings.Builder
		found, err := s.Vet(Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, d := range found {
			fmt.Fprintln(&findings, d)
		}
		traced, err := s.Trace(Options{}, &trace)
		if err == nil {
			err = rt.Call(t.Context(), strings.NewReader(string(stdin.Data)), nil, traced)
		}
		if err != nil {
			fmt.Fprintln(&trace, err)
		}
		archive.Files = []txtar.File{
			program, stdin,
			{Name: "explain", Data: []byte(explained(t, s, Text))},
			{Name: "explain --types", Data: []byte(explainedWith(t, s, nil, Explanation{Format: Text, Types: true}))},
			{
				Name: "explain --input stdin --format markdown",
				Data: []byte(explainedWith(t, s, new(string(stdin.Data)), Explanation{Format: Markdown})),
			},
			{Name: "vet", Data: []byte(findings.String())},
			{Name: "eval --trace", Data: []byte(trace.String())},
		}
		checkGolden(t, path, string(txtar.Format(archive)))
	}
	for _, l := range registry {
		if !covered[l.Name] {
			t.Errorf("%s has no golden file: add an archive with a program and its stdin "+
				"to testdata/reading, and run make generate", l.Title)
		}
	}
}

func TestColourIsAllThatTerminalAdds(t *testing.T) {
	s := readProgram(t, "a.k", "(i>a a?) (b 1>b)")
	coloured, plain := explained(t, s, Terminal), explained(t, s, Text)
	stripped := regexp.MustCompile("\x1b\\[\\d+m").ReplaceAllString(coloured, "")
	if stripped != plain || coloured == plain {
		t.Errorf("in colour:\n%q\nwithout:\n%q", coloured, plain)
	}
}

func TestProgramTextStaysText(t *testing.T) {
	s := readProgram(t, "a.k", "\"\x1b[2J\u202e\n```\n\">o")
	for _, format := range []Format{Text, Markdown} {
		if text := explained(t, s, format); strings.ContainsAny(text, "\x1b\u202e") {
			t.Errorf("%s can steer a terminal: %q", format, text)
		}
	}
	if text := explained(t, s, Markdown); strings.Count(text, "````\n") != 4 {
		t.Errorf("the program can close its code block:\n%s", text)
	}
}

func TestExplanationsGrowLinearly(t *testing.T) {
	size := func(n int, format Format) int {
		return len(explained(t, readProgram(t, "a.k", strings.Repeat("(i>a ", n)+strings.Repeat(")", n)), format))
	}
	for _, format := range []Format{Text, Markdown} {
		if small, large := size(90, format), size(900, format); large > 12*small {
			t.Errorf("%s grows from %d to %d bytes at ten times the size", format, small, large)
		}
	}
}

func TestSkippedLineCounts(t *testing.T) {
	s := readProgram(t, "a.k", "#!/bin/q7go\n1>a (b 1>b)")
	var trace strings.Builder
	program, err := s.Trace(Options{}, &trace)
	if err != nil {
		t.Fatal(err)
	}
	if err := rt.Call(t.Context(), nil, nil, program); err != nil || !strings.HasPrefix(trace.String(), "2:1 ") {
		t.Errorf("the trace is %q, %v", &trace, err)
	}
	if found, err := s.Vet(Options{}); fmt.Sprint(found) != "[a.k:2:8: note: unreachable code]" {
		t.Errorf("vet finds %v, %v", found, err)
	}
}

func TestLikeliestShape(t *testing.T) {
	for program, want := range map[[2]string]string{
		{"a.stax", "R|+"}:   "an integer,",
		{"a.stax", "+"}:     "two integers",
		{"a.stax", "o:-"}:   "an array of integers",
		{"a.stax", "Vv-"}:   "a line of text",
		{"a.stax", "fjcu="}: "lines of words",
		{"a.stax", "AR|+"}:  "reads no input",
		{"a.stax", "5mJ"}:   "reads no input",
		{"a.stax", "meH"}:   "one on each line",
		{"a.q7", "NsN+"}:    "two integers",
		{"a.ly", "ir&o"}:    "a line of text",
	} {
		preface, _, _ := strings.Cut(explained(t, readProgram(t, program[0], program[1]), Text), "\n")
		if !strings.Contains(preface, want) {
			t.Errorf("%s: %s", program[1], preface)
		}
	}
}

func TestExplanationsFit(t *testing.T) {
	long := `"` + strings.Repeat("word ", 60) + `"`
	for _, program := range [][2]string{
		{"a.stax", long + "j{{{{{{{{{{{{{{r}!}!}!}!}!}!}!}!}!}!}!}!}!m3-zz1-*"},
		{"a.q7", "N[sC" + long + "Po]"},
	} {
		for _, choices := range []Explanation{
			{Format: Text, Width: 40}, {Format: Text, Width: 60, Types: true}, {Format: Markdown, Width: 80},
		} {
			text, err := readProgram(t, program[0], program[1]).ExplainWith(Options{}, choices)
			if err != nil {
				t.Fatal(err)
			}
			for line := range strings.SplitSeq(text, "\n") {
				if len([]rune(line)) > choices.Width && line != program[1] && !strings.HasPrefix(line, "[Run it]") {
					t.Errorf("%+v: %q is too long", choices, line)
				}
			}
		}
	}
}

func TestExplainingALongProgramTakesLittleMemory(t *testing.T) {
	text := strings.Repeat("n:[,:2%[u0]p]>", 2000)
	source, err := Read("long.ly", []byte(text), "")
	if err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err = source.Explain(Options{}, Text)
	runtime.ReadMemStats(&after)
	if perByte := (after.TotalAlloc - before.TotalAlloc) / uint64(len(text)); perByte > 6000 || err != nil {
		t.Errorf("each byte of source allocates %d, with %v", perByte, err)
	}
}
