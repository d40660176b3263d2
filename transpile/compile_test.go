package transpile

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/format"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/q7go/q7go/rt"
)

// A sample holds, for one language, the pieces that these tests build programs from.
type sample struct {
	language    string
	print       string   // a format that prints a string literal
	loop        string   // a format that puts text where it has no effect, in a loop that input controls
	open, close string   // brackets that nest
	pieces      []string // the first reads input, and any series of the others can follow it
}

var samples = []sample{
	{"q7", `"%s"`, `N["%s"PN]`, "(", ")", []string{
		"N", "s3+", "s7*", "vs1000003sl%", "(1s+)", "p", `s"a"Po`, "v2sl%(l)l", "s{1s+}~o", "s3[v1sl-]o",
	}},
	{"ly", `"%s"&o`, `n["%s"&on]`, "[", "]", []string{
		"n", "3+", "7*(1000003)%", ":u", "s>lp<", ":2%[p1+0]p", ":f+", "3[1-]p",
	}},
	{"kipple", `"%s">o`, `(i i>a "%s">o)`, "(i ", ")", []string{
		"i>a ", "a+3 ", "a>b ", "b>a ", "(b>a) ", "a-1 ", "a>o ", "7>c ", "(c-1 c?) ", "a? ",
	}},
	{"stax", `"%s"`, `F"%s"P`, "{", "}", []string{
		" ", "3+", "7*1000003%", "Q", "c2%{^}{h}?", "3{+}F", "c$%+", "X x+ ",
	}},
}

func compile(tb testing.TB, name, language, program string, options Options) []byte {
	tb.Helper()
	source, err := Read(name, []byte(program), language)
	if err != nil {
		tb.Fatal(err)
	}
	code, err := source.Compile(options)
	if err != nil {
		tb.Fatal(err)
	}
	return code
}

// typeCheck returns the syntax of self-contained files that compile as one package.
func typeCheck(t *testing.T, standard types.Importer, sources ...[]byte) []*ast.File {
	t.Helper()
	set := token.NewFileSet()
	var files []*ast.File
	for i, code := range sources {
		file, err := parser.ParseFile(set, fmt.Sprint(i, ".go"), code, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			t.Fatalf("%v\n%.3000s", err, code)
		}
		if formatted, _ := format.Source(code); !bytes.Equal(formatted, code) {
			t.Errorf("gofmt would change\n%.3000s", code)
		}
		files = append(files, file)
	}
	if _, err := (&types.Config{Importer: standard}).Check("p", set, files, nil); err != nil {
		t.Fatal(err)
	}
	return files
}

// The command builds Go that imports the runtime, so whole programs meet the linker here.
func TestLinkedProgramsCompile(t *testing.T) {
	t.Parallel()
	standard := importer.Default()
	paths, _ := filepath.Glob("../fixtures/bench/programs/*.*")
	if len(paths) == 0 {
		t.Fatal("no programs")
	}
	for _, path := range paths {
		program, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			typeCheck(t, standard, compile(t, path, "", string(program), Options{}))
		})
	}
}

func TestHelloWorldIsSmall(t *testing.T) {
	for _, s := range samples {
		code := compile(t, "hello", s.language, fmt.Sprintf(s.print, "Hello, World!"), Options{})
		if lines := bytes.Count(code, []byte("\n")); lines > 700 {
			t.Errorf("%s: %d lines", s.language, lines)
		}
	}
}

func TestMachineHasOnlyTheFieldsInUse(t *testing.T) {
	for program, want := range map[string]bool{`"hi"`: false, "L{|6m": true} {
		if got := bytes.Contains(compile(t, "p", "stax", program, Options{}), []byte("\tprimes ")); got != want {
			t.Errorf("%s: the machine has primes: %v", program, got)
		}
	}
}

func TestEvaluatorIsLinkedOnlyForCodeBuiltAtRunTime(t *testing.T) {
	for _, c := range []struct {
		language, program string
		want              bool
	}{
		{"q7", `Ns{2s*P}*I[sI]a`, false},
		{"q7", `Is{1}+~`, true},
		{"stax", `R{c*m{2%f|+`, false},
		{"stax", `"1"+l`, true},
	} {
		code := compile(t, "p", c.language, c.program, Options{})
		if got := bytes.Contains(code, []byte("func syntaxParse")); got != c.want {
			t.Errorf("%s: the parser is linked: %v", c.program, got)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	standard := importer.Default()
	hostile := []string{
		"*/ func init() {} /*", "a*/b", "\n//go:build ignore\n", "\n//go:generate false\n",
		"\n//line a.go:0\n", "/*line :0*/",
		"\n// +build ignore\n", "\nimport \x00 C", "\ufeff\u2028\u202e\x1b\x7f", ":0", "%s%d",
	}
	for _, s := range samples {
		var sources [][]byte
		for i, text := range append(hostile, "`+nil+`", "\xff\xfe\r") {
			literal := strings.Map(func(r rune) rune {
				if r == '`' && s.language == "stax" { // its escape character
					return -1
				}
				return r
			}, text)
			options := Options{Func: fmt.Sprint("F", i), Runtime: Inline, Lines: i%2 == 0, Command: "q7go " + text}
			sources = append(sources, compile(t, text, s.language, fmt.Sprintf(s.loop, literal), options))
		}
		for i, file := range typeCheck(t, standard, sources...) {
			if !ast.IsGenerated(file) || file.Doc != nil {
				t.Errorf("%s: the header is broken:\n%.300s", s.language, sources[i])
			}
			for _, group := range file.Comments {
				for _, c := range group.List {
					if strings.HasPrefix(c.Text, "//go:") && c.Text != "//go:noinline" ||
						strings.HasPrefix(c.Text, "// +build") {
						t.Errorf("%s: the directive %s got in", s.language, c.Text)
					}
				}
			}
		}
	}
}

func TestFunctionsShareAPackage(t *testing.T) {
	var sources [][]byte
	names := []string{"Run", "run", "source", "rtFail", "Größe", "process", "A_b", "A"}
	for i, name := range names {
		s := samples[i%len(samples)]
		options := Options{Package: "p", Func: name, Runtime: Inline}
		sources = append(sources, compile(t, "p", s.language, fmt.Sprintf(s.loop, "a"), options))
	}
	typeCheck(t, importer.Default(), sources...)
}

func TestFunctionMayHaveTheNameOfAnImport(t *testing.T) {
	options := Options{Package: "time", Func: "time", Runtime: Inline}
	typeCheck(t, importer.Default(), compile(t, "p.q7", "", "NP", options))
}

func TestBadOptions(t *testing.T) {
	source, err := Read("p.q7", nil, "")
	if err != nil {
		t.Fatal(err)
	}
	for _, options := range []Options{
		{Func: "a b"}, {Func: "1a"}, {Func: "func"}, {Func: "_"},
		{Func: "init"}, {Func: "main"}, {Func: "len"}, {Func: "rt"},
		{Func: "F", Package: "a/b"}, {Func: "F", Package: "_"}, {Package: "p"}, {Runtime: "none"},
	} {
		if _, err := source.Compile(options); !errors.Is(err, ErrOption) {
			t.Errorf("%+v: got %v", options, err)
		}
	}
	for _, language := range []string{"", "cobol"} {
		if _, err := Read("p.txt", nil, language); !errors.Is(err, ErrOption) {
			t.Errorf("language %q: got %v", language, err)
		}
	}
}

func TestSameBytesEveryTime(t *testing.T) {
	for _, s := range samples {
		source, err := Read("p", fmt.Appendf(nil, s.loop, "a"), s.language)
		if err != nil {
			t.Fatal(err)
		}
		var results [4][]byte
		var compiles sync.WaitGroup
		for i := range results {
			compiles.Go(func() { results[i], _ = source.Compile(Options{}) })
		}
		compiles.Wait()
		for _, code := range results {
			if len(code) == 0 || !bytes.Equal(code, results[0]) {
				t.Errorf("%s: the results differ", s.language)
			}
		}
	}
}

// long returns a program of about this many bytes.
func (s sample) long(size int) string {
	random := rand.New(rand.NewPCG(1, 2))
	program := []byte(s.pieces[0])
	for len(program) < size {
		program = append(program, s.pieces[1+random.IntN(len(s.pieces)-1)]...)
	}
	return string(program)
}

// Bytes allocated stand in for time and memory, since the machine's load has no say in them.
func TestCostGrowsLinearly(t *testing.T) {
	for _, s := range samples {
		cost := func(size int) (code []byte, allocated uint64) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			code = compile(t, "p", s.language, s.long(size), Options{})
			runtime.ReadMemStats(&after)
			return code, after.TotalAlloc - before.TotalAlloc
		}
		_, small := cost(5_000)
		code, large := cost(50_000)
		if large > 15*small {
			t.Errorf("%s: ten times the program costs %d times as much", s.language, large/small)
		}
		typeCheck(t, importer.Default(), code)
	}
}

func BenchmarkCompile1KB(b *testing.B) {
	for _, s := range samples {
		b.Run(s.language, func(b *testing.B) {
			program := s.long(1000)
			for b.Loop() {
				compile(b, "p", s.language, program, Options{})
			}
		})
	}
}

func TestNestingLimit(t *testing.T) {
	for _, s := range samples {
		nested := func(depth int) string { return strings.Repeat(s.open, depth) + strings.Repeat(s.close, depth) }
		compile(t, "p", s.language, nested(rt.MaxNesting), Options{})
		for _, depth := range []int{rt.MaxNesting + 1, 1 << 20} {
			source, err := Read("p", []byte(nested(depth)), s.language)
			if err == nil {
				_, err = source.Compile(Options{})
			}
			if d, ok := errors.AsType[*Diagnostic](err); !ok || d.Column != rt.MaxNesting*len(s.open)+1 {
				t.Errorf("%s, %d deep: %v", s.language, depth, err)
			}
		}
	}
}

func TestOriginsFollowFoldedInstructions(t *testing.T) {
	for _, c := range []struct{ name, text, instruction, want string }{
		{"a.q7", "Ns3*s1+P\"\n//q7go:origins 1\"", "*", "*3 + 1"},
		{"a.q7", "N[vP1sl-]", "N", "ReadInt"},
		{"a.ly", "n[:u,]", ",", "1"},
		{"a.k", "(i>a a+7 a>o)", "(", "for "},
		{"a.stax", "999{|pf%", "|p", "Prime"},
		{"a.stax", "99{|pf%", "|p", "table["},
	} {
		s := readProgram(t, c.name, c.text)
		plain, _ := s.Compile(Options{Runtime: Import})
		code, origins, err := s.CompileMapped(Options{Runtime: Import})
		if err != nil || string(code) != string(plain) {
			t.Fatalf("%s: the map changes the code (%v):\n%s", c.text, err, code)
		}
		lines, found := strings.Split(string(code), "\n"), ""
		for _, o := range origins {
			if o.Offset == strings.Index(c.text, c.instruction) {
				found += lines[o.Line-1]
			}
		}
		if !strings.Contains(found, c.want) {
			t.Errorf("the %s of %s became %q, in\n%s", c.instruction, c.text, found, code)
		}
	}
}
