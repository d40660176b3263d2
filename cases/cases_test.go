package cases

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

func TestSplit(t *testing.T) {
	for _, c := range []struct {
		input string
		mode  Mode
		want  []string
	}{
		{"a\n\nb", Whole, []string{"a\n\nb"}},
		{"", Lines, []string{""}},
		{"a\n\nb\n", Lines, []string{"a", "", "b", ""}},
		{"", Blocks, []string{""}},
		{"\n\na\nb\n\n\n\nc\n \nd\n\n", Blocks, []string{"a\nb", "c\n \nd"}},
		{"\"\"\"\na\n\nb\n\"\"\"\n\nc", Blocks, []string{"\"\"\"\na\n\nb\n\"\"\"", "c"}},
		{"\"\"\"\n\n\"\"\"", Blocks, []string{"\"\"\"\n\n\"\"\""}},
		{"\"\"\"\na\n\nb", Blocks, []string{"\"\"\"\na", "b"}},
	} {
		if got := Split(c.input, c.mode); !slices.Equal(got, c.want) {
			t.Errorf("Split(%q, %q) = %q, want %q", c.input, c.mode, got, c.want)
		}
	}
}

func TestSplitAfterKeepsTheLineEndOfABlock(t *testing.T) {
	for input, want := range map[string][]string{
		"ab\n\ncd":                       {"ab\n", "cd"},
		"ab\n\n\ncd\n":                   {"ab\n", "cd\n"},
		"\"\"\"\na\n\nb\n\"\"\"\nc\n\nd": {"\"\"\"\na\n\nb\n\"\"\"", "c\n", "d"},
	} {
		if got := SplitAfter(input, Blocks); !slices.Equal(got, want) {
			t.Errorf("%q gives %q, want %q", input, got, want)
		}
	}
}

func echo(_ context.Context, stdin io.Reader, stdout io.Writer) error {
	if n, err := io.Copy(stdout, stdin); n > 0 || err != nil {
		return err
	}
	return errors.New("no input")
}

func TestRunGoesOnAfterAFailure(t *testing.T) {
	for mode, want := range map[Mode]string{Lines: "a\nb\n", Blocks: "a\n\n\nb\n"} {
		var output strings.Builder
		var failed []int
		err := Run(t.Context(), echo, [][]byte{[]byte("a"), nil, []byte("b\n")}, mode, &output, func(n int, _ error) { failed = append(failed, n) })
		if err != nil || output.String() != want || !slices.Equal(failed, []int{2}) {
			t.Errorf("%s: printed %q, failed %v, %v", mode, &output, failed, err)
		}
	}
}

func TestRunStopsWhenOutputFails(t *testing.T) {
	reader, writer := io.Pipe()
	reader.Close()
	err := Run(t.Context(), echo, [][]byte{[]byte("a"), nil}, Lines, writer, func(n int, _ error) { t.Errorf("case %d is blamed", n) })
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
