package transpile

import (
	"encoding/binary"
	"errors"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

// savedForms returns a text in each way that editors and shells save it.
func savedForms(text string) map[string]string {
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	return map[string]string{
		"clean":            text,
		"byte-order mark":  "\ufeff" + text,
		"CRLF":             windows,
		"UTF-16 LE":        inUTF16("\ufeff"+windows, binary.LittleEndian),
		"UTF-16 BE":        inUTF16("\ufeff"+text, binary.BigEndian),
		"no last line end": strings.TrimSuffix(text, "\n"),
	}
}

func evaluate(t *testing.T, name, file, stdin string) (string, error) {
	source, err := Read(name, []byte(file), "")
	if err != nil {
		return "", err
	}
	program, err := source.Load(Options{})
	if err != nil {
		return "", err
	}
	var stdout strings.Builder
	err = rt.Call(t.Context(), strings.NewReader(stdin), &stdout, program)
	return stdout.String(), err
}

func TestProgramsAsPeopleSaveThem(t *testing.T) {
	for _, c := range []struct{ name, program, want string }{
		{"a.Q7", "\"é\n😀\"\n", "é\n😀"},
		{"a.LY", "# one\n\"é\n😀\"&o\n", "é\n😀"},
		{"a.K", "# one\n\"é\n😀\">o\n", "é\n😀"},
		{"a.Stax", "i\"é\n😀\"\n", "é\n😀\n"},
		{"packed.stax", "ƒ═▼┌⌐┼ƒµZ╚▀∩\n", "Hello, World!\n"},
	} {
		forms := savedForms(c.program)
		forms["CR"] = strings.ReplaceAll(c.program, "\n", "\r")
		forms["extra line ends"] = c.program + "\r\n\n"
		for form, file := range savedForms("#!/usr/bin/env -S q7go run --\n" + c.program) {
			forms["#! and "+form] = file
		}
		for form, file := range forms {
			if got, err := evaluate(t, c.name, file, ""); got != c.want || err != nil {
				t.Errorf("%s, %s: got %q and %v", c.name, form, got, err)
			}
		}
	}
}

func TestInputAsPeopleSaveIt(t *testing.T) {
	for name, program := range map[string]string{"a.q7": "NsN+Ph", "a.ly": "nn+u(10)o", "a.stax": "L{em|+"} {
		for form, stdin := range savedForms("40\n2\n") {
			if got, err := evaluate(t, name, program, stdin); got != "42\n" || err != nil {
				t.Errorf("%s, %s: got %q and %v", name, form, got, err)
			}
		}
	}
}

func TestOnlyOurFirstLineIsSkipped(t *testing.T) {
	for file, want := range map[string]string{
		"#!/bin/q7go":        "",
		"#!/bin/q7go\n\n1":   "\n1",
		"#!/bin/sh\nq7go":    "#!/bin/sh\nq7go",
		"#! q7go\n1":         "#! q7go\n1",
		"\n#!/bin/q7go\n1":   "\n#!/bin/q7go\n1",
		"'\x00":              "'\x00",
		"\ufeff'\x00'\x00":   "'\x00'\x00",
		"\"a\x00\x00\x00b\"": "\"a\x00\x00\x00b\"",
	} {
		if s, err := Read("a.q7", []byte(file), ""); err != nil || s.text != want {
			t.Errorf("%q: got %+v and %v", file, s, err)
		}
	}
}

func TestBadFiles(t *testing.T) {
	for _, c := range []struct{ file, want string }{
		{"1\r\n\"caf\xe9\"", "a:2:5: the byte 0xE9 is not UTF-8: the file's encoding may be a legacy code page"},
		{"#!/bin/q7go\n1\xff", "a:2:2: the byte 0xFF is not UTF-8"},
		{
			inUTF16("12P\r\n", binary.LittleEndian),
			"a:1:1: the file's encoding seems to be UTF-16 without a byte-order mark",
		},
		{inUTF16("\"a€bc\"", binary.BigEndian), "a:1:1: the file's encoding seems to be UTF-16 without"},
		{"\xff\xfe\x00\x001\x00\x00\x00", "a:1:1: the file's encoding is UTF-32"},
		{"\xff\xfe1\x002", "a:1:2: the file's encoding is UTF-16, but it has half a character here"},
		{"\xfe\xff\x001\xd8\x00\x002", "a:1:2: the file's encoding is UTF-16, but"},
		{strings.Repeat("1", MaxSourceSize+1), "a:1:1: the program is larger than the limit of 16 MiB"},
	} {
		for _, l := range registry {
			_, err := Read("a", []byte(c.file), l.Name)
			if d, ok := errors.AsType[*Diagnostic](err); !ok || !strings.HasPrefix(d.Error(), c.want) {
				t.Errorf("%s, %.20q: got %v, want %s", l.Name, c.file, err, c.want)
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, file := range savedForms("#!/bin/q7go\n\"é😀\"\n") {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		s, err := Read("a.q7", file, "")
		if _, placed := errors.AsType[*Diagnostic](err); err != nil && !placed {
			t.Fatal(err)
		}
		if err == nil && (!utf8.ValidString(s.text) || strings.Contains(s.text, "\r")) {
			t.Errorf("the languages would get %q", s.text)
		}
	})
}
