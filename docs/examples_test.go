package docs

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/transpile"
)

// A block is one fenced block of a page.
type block struct {
	line           int
	kind, argument string
	text           string
}

var fenced = regexp.MustCompile("(?ms)^```(\\S*) ?([^\n]*)\n(.*?)^```$")

func blocks(page string) (all []block) {
	for _, at := range fenced.FindAllStringSubmatchIndex(page, -1) {
		all = append(all, block{1 + strings.Count(page[:at[0]], "\n"), page[at[2]:at[3]], page[at[4]:at[5]], page[at[6]:at[7]]})
	}
	return all
}

func TestExamples(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("the examples are written for bash")
	}
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	bin := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", bin, "../cmd/q7go").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	env := append(os.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"), "Q7GO_CLONE="+root, "Q7GO_CACHE="+t.TempDir())
	pages, _ := filepath.Glob("*.md")
	readme, _ := filepath.Glob("../*.md")
	for _, path := range append(pages, readme...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			p := page{T: t, path: path, root: root, dir: t.TempDir(), env: env, blocks: blocks(string(text))}
			for _, b := range p.blocks {
				p.check(b)
			}
		})
	}
}

// A page is the test of one page.
type page struct {
	*testing.T
	path, root, dir string
	env             []string
	blocks          []block
}

func (p page) check(b block) {
	excerpted, isExcerpt := strings.CutPrefix(b.argument, "from=")
	switch {
	case b.kind == "console" && b.argument == "root":
		p.run(b, p.root)
	case b.kind == "console":
		p.run(b, p.dir)
	case isExcerpt:
		text, err := os.ReadFile(filepath.Join(p.dir, excerpted))
		if err != nil {
			text, err = os.ReadFile(filepath.Join(p.root, excerpted))
		}
		if err != nil || !matches("...\n"+b.text+"...\n", string(text)) {
			p.Errorf("%s:%d: no excerpt of %s (%v):\n%s", p.path, b.line, excerpted, err, text)
		}
	case b.argument != "":
		path := filepath.Join(p.dir, b.argument)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			p.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(b.text), 0o666); err != nil {
			p.Fatal(err)
		}
	}
	isProgram := slices.ContainsFunc(transpile.Languages(), func(l transpile.Language) bool { return l.Name == b.kind })
	isUsed := b.argument != "" && slices.ContainsFunc(p.blocks, func(other block) bool {
		return (other.kind == "console" || other.kind == "go") && strings.Contains(other.text, b.argument)
	})
	if isProgram && !isUsed && !isExcerpt {
		p.Errorf("%s:%d: nothing runs this program", p.path, b.line)
	}
}

// run runs a console block as one script, with a NUL after each command's output.
func (p page) run(b block, dir string) {
	var commands, want []string
	for line := range strings.Lines(b.text) {
		last := len(commands) - 1
		switch {
		case strings.HasPrefix(line, "$ "):
			commands, want = append(commands, line[2:]), append(want, "")
		case last < 0:
			p.Fatalf("%s:%d: a console block starts with \"$ \"", p.path, b.line)
		case strings.HasPrefix(line, "> ") && want[last] == "":
			commands[last] += line[2:]
		default:
			want[last] += line
		}
	}
	shell := exec.Command("bash", "-c", strings.Join(commands, `status=$?; printf '\0'; (exit $status)`+"\n"))
	shell.Dir, shell.Env = dir, p.env
	output, _ := shell.CombinedOutput() // a failure shows in what it prints
	got := strings.Split(string(output), "\x00")
	if len(got) != len(commands) {
		p.Fatalf("%s:%d: the block ended early:\n%s", p.path, b.line, output)
	}
	for i, command := range commands {
		if !matches(want[i], got[i]) {
			p.Errorf("%s:%d: $ %sprinted\n%s\nwant\n%s", p.path, b.line, command, got[i], want[i])
		}
	}
}

// matches reports whether text is what pattern shows, dots standing for anything.
func matches(pattern, text string) bool {
	if text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	var expression strings.Builder
	for line := range strings.Lines(pattern) {
		if bare := strings.TrimSpace(line); bare == "..." || bare == "// ..." {
			expression.WriteString(`(?:.*\n)*`)
		} else {
			expression.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, `.*`))
		}
	}
	return regexp.MustCompile(`\A` + expression.String() + `\z`).MatchString(text)
}

func TestMatches(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		want          bool
	}{
		{"", "", true},
		{"", "a", false},
		{"a\n", "a", true},
		{"a\n", "a\nb\n", false},
		{"a\n...\nd\n", "a\nb\nc\nd\n", true},
		{"a...d\n", "abcd\n", true},
		{"a...d\n", "ab\ncd\n", false},
		{"a.c\n", "abc\n", false},
	} {
		if got := matches(c.pattern, c.text); got != c.want {
			t.Errorf("matches(%q, %q) = %v", c.pattern, c.text, got)
		}
	}
}
