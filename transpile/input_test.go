package transpile_test

import (
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile"
)

// Every instruction that reads text gives one result, whatever ends the lines
// and whether or not the last is ended. Kipple reads raw bytes.
func TestLineEndsDoNotChangeResults(t *testing.T) {
	for _, c := range []struct {
		language, program string
		compat            bool
		input, want       string
	}{
		{"q7", "IQIQh", false, "a\nb", "\"a\"\n\"b\"\n"},
		{"q7", "NPN", false, "1\n2", "1\n2"},
		{"q7", "FPF", false, "1\n2.5", "1.0\n2.5"},
		{"ly", "iii&u", false, "a\nb", "97 98 0"},
		{"ly", "nn+u", false, "1\n2", "3"},
		{"ly", "+u", false, "1\n2", "3"},
		{"ly", "Ju", false, "1\n2", "12"},
		{"ly", "&n&u", false, "1 2\n3", "3 2 1"},
		{"ly", "&n", true, "1\n2", "1 2"},
		{"ly", "&o&o", true, "ab\ncd", "abcd"},
		{"stax", "_cr=", false, "level", "1\n"},
		{"stax", "_%", false, "ab\ncd", "5\n"},
		{"stax", "y%", false, "ab\ncd", "2\n"},
		{"stax", "x+", false, "3 4", "7\n"},
		{"stax", "mr", false, "ab\ncd", "ba\ndc\n"},
		{"stax", "L%", false, "ab\n\ncd", "3\n"},
		{"stax", "%", false, "\"\"\"\na\nb\n\"\"\"", "3\n"},
		{"stax", "i%", false, "123", "3\n"},
	} {
		source, err := transpile.Read("p", []byte(c.program), c.language)
		if err != nil {
			t.Fatal(err)
		}
		program, err := source.Load(transpile.Options{Compat: c.compat})
		if err != nil {
			t.Fatal(err)
		}
		for _, end := range []string{"\n", "\r\n", "\r"} {
			open := strings.ReplaceAll(c.input, "\n", end)
			for _, input := range []string{open, open + end} {
				var got strings.Builder
				err := rt.Call(t.Context(), strings.NewReader(input), &got, program)
				if got.String() != c.want || err != nil {
					t.Errorf("%s %q on %q gives %q and %v, want %q", c.language, c.program, input, &got, err, c.want)
				}
			}
		}
	}
}
