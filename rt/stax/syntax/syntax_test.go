package syntax

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

// show writes nodes with a space between them, and each literal as its value.
func show(nodes []Node) string {
	var parts []string
	for _, n := range nodes {
		parts = append(parts, map[Kind]string{
			Instruction: n.Text, Integer: fmt.Sprint(n.Ints), Integers: fmt.Sprint(n.Ints, "!"), Float: fmt.Sprint(n.Float, "f"),
			String: fmt.Sprintf("%q", n.Text), Template: "<" + show(n.Body) + ">", Block: "(" + show(n.Body) + ")",
			Generator: fmt.Sprint("g", n.Text, n.Closed),
		}[n.Kind]+map[Ending]string{Printed: "p", Shown: "Q"}[n.Ending])
	}
	return strings.Join(parts, " ")
}

// smallTable has the paths 0 for a, 10 for b and 11 for c after the start, and after that the reverse.
const smallTable = `{". ": "a1b1c0", " a": "c1b1a0", " b": "c1b1a0", "ab": "c1b1a0", "ac": "x",
}`

func useTable(tb testing.TB, table string) {
	path := filepath.Join(tb.TempDir(), "table.json")
	if err := os.WriteFile(path, []byte(table), 0o666); err != nil {
		tb.Fatal(err)
	}
	tb.Setenv(tableVariable, path)
}

func TestParse(t *testing.T) {
	useTable(t, smallTable)
	for source, want := range map[string]string{
		"007 10 100 1!50 00!5 2!": "[0] [0] [7] [1] [0] [100] 1.5f [0] 0.5f 2f",
		"18446744073709551616":    "[18446744073709551616]",
		"'{.}é'":                  `"{" "}é" ""`,
		"|{V}:m|":                 "|{ V} :m |",
		"1\t\"{\n2\u00a0\n\n":     "[1] [2]",
		"{{am{b}f":                "((a) m (b)) f",
		"{{a}gu}g3":               "((a) gutrue) g3true",
		"{agu{":                   "(a) gufalse ()",
		"a}b}":                    "a } / b } / ",
		"\"a`1``\"\"b":            "\"a\\n`\" \"b\"p",
		"\"a`|i`7` \"":            `<"a" (|i) "" ([7]) "" () "">`,
		`"abc"% ""! "$(,"!`:       "[559647] []! [-143]!",
		`"&-"! "%%!"!`:            "[52]! [1 2 2]!",
		`"%%"! "%)"!`:             "[1 1]! [1 2]!",
		"`*` `\"` `%":             `"ab" "a" "ab"Q`,
	} {
		program, err := Parse(source)
		if err != nil {
			t.Errorf("%q: %v", source, err)
			continue
		}
		got := show(program.Main)
		for _, target := range program.Targets {
			got += " / " + show(target)
		}
		if got != want {
			t.Errorf("%q is %s, want %s", source, got, want)
		}
	}
}

func TestDirectives(t *testing.T) {
	for source, want := range map[string]Program{
		"i": {Raw: true}, " \tnote\n i": {Raw: true}, "\ni": {}, "1i": {},
		"m": {Lines: true}, " m": {}, "{\"`G\"}": {Goto: true}, "'G|G": {},
	} {
		if got, err := Parse(source); err != nil || got.Raw != want.Raw || got.Lines != want.Lines || got.Goto != want.Goto {
			t.Errorf("%q gives %+v, %v", source, got, err)
		}
	}
}

func checkFault(t *testing.T, source string, at rt.Pos, message string) {
	t.Helper()
	_, err := Parse(source)
	if fault, _ := errors.AsType[rt.Fault](err); fault.At != at || !strings.Contains(fault.Message, message) {
		t.Errorf("%.20q fails at %d with %v, want %q at %d", source, fault.At, err, message, at)
	}
}

func TestSyntaxErrors(t *testing.T) {
	useTable(t, smallTable)
	checkFault(t, "1\"a`", 3, "middle of an escape")
	checkFault(t, `1"é"%`, 1, "a crammed literal cannot hold 'é'")
	checkFault(t, "1`a\nb`", 1, `a compressed string cannot hold '\n'`)
	checkFault(t, "`(`", 0, `no valid tree for "ac"`)
	checkFault(t, strings.Repeat("{", rt.MaxNesting+1), rt.MaxNesting, "nest more than")
	if _, err := Parse(strings.Repeat("{", rt.MaxNesting)); err != nil {
		t.Errorf("at the limit: %v", err)
	}
}

func TestTableIsFoundOrAskedFor(t *testing.T) {
	useTable(t, "<html>")
	checkFault(t, "1`*`", 1, "is no such table")
	t.Setenv(tableVariable, "")
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	checkFault(t, "1`*`", 1, "`q7go stax table`")

	path, err := StoredTable()
	if err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(smallTable), 0o666)); err != nil {
		t.Fatal(err)
	}
	if program, err := Parse("`*`"); err != nil || program.Main[0].Text != "ab" {
		t.Errorf("with the stored table: %+v, %v", program, err)
	}
}

func TestPack(t *testing.T) {
	// 33 + 65×95 is 0x1840, and 94 + 94×95×95 + 94×95 is 0xD151E.
	for source, want := range map[string]string{"Aa": "\x98\x40", "~~~": "\x8d\x15\x1e", "!\"": "\x80\xbf"} {
		if got, err := Pack(source); string(got) != want {
			t.Errorf("%q packs to %q, %v; want %q", source, got, err, want)
		}
	}
	for _, source := range []string{"", " 1", "1\n2", "é"} {
		if _, err := Pack(source); err == nil {
			t.Errorf("%q packs", source)
		}
	}
}

func FuzzParse(f *testing.F) {
	useTable(f, smallTable)
	for _, seed := range []string{"{{a}gu}g3 1!50'", "\"a`|i`7` \"!\t\n`*`", "00 0}.a"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		program, err := Parse(source)
		if fault, ok := errors.AsType[rt.Fault](err); err != nil {
			if !ok || fault.At < 0 || int(fault.At) >= len(source) {
				t.Fatalf("%v has no position", err)
			}
			return
		}
		var end rt.Pos
		for _, part := range append([][]Node{program.Main}, program.Targets...) {
			for _, n := range part {
				if n.At < end || n.End <= n.At || source[n.At:n.End] != n.Source {
					t.Fatalf("after %d comes %+v", end, n)
				}
				end = n.End
			}
		}
	})
}

func FuzzUnpack(f *testing.F) {
	f.Add([]byte("\x98\x40"))
	f.Add([]byte("\xff\x00\x00"))
	f.Fuzz(func(t *testing.T, packed []byte) {
		if back, rest := FromText(ToText(packed)); string(back) != string(packed) || rest != "" {
			t.Fatalf("as text and back, it is %q and %q", back, rest)
		}
		if !IsPacked(packed) {
			return
		}
		source := Unpack(packed)
		if again, err := Pack(source); source != "" && (err != nil || len(again) > len(packed) || Unpack(again) != source) {
			t.Fatalf("%q packs to %q, %v", source, again, err)
		}
	})
}

func FuzzLiterals(f *testing.F) {
	f.Add("$(,", "a1b1c0")
	f.Add("~~ ~", "a0")
	f.Fuzz(func(t *testing.T, text, tree string) {
		numbers, err := Uncram(text, CrammedArray)
		if one, other := Uncram(text, CrammedNumber); (err == nil) != (other == nil) || err == nil && (len(numbers) > len(text) || len(one) != 1) {
			t.Fatalf("uncrammed, it is %v, %v and %v, %v", numbers, err, one, other)
		}
		trees := table{". ": tree}
		for _, a := range " abc" {
			for _, b := range "abc" {
				trees[string([]rune{a, b})] = tree
			}
		}
		// A symbol holds fewer than 7 bits, and a character takes at least one.
		if plain, err := trees.decompress(text); err == nil && len(plain) > 7*len(text) {
			t.Fatalf("decompressed, it is %q", plain)
		}
	})
}
