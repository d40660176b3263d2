package emit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/q7go/q7go/rt"
)

// echoWidth is how many characters of source a comment shows.
const echoWidth = 72

// comment returns a line comment that shows text and can do nothing else. The
// space after the slashes rules out every directive but the old "+build".
func comment(text string) string {
	text = strings.TrimSpace(printable(text))
	if strings.HasPrefix(text, "+build") {
		text = strconv.Quote(text)
	}
	return strings.TrimSpace("// " + text)
}

func commentLines(text string) []string {
	var lines []string
	for line := range strings.Lines(text) {
		lines = append(lines, comment(strings.TrimPrefix(line, "//")))
	}
	return lines
}

// printable replaces white space with spaces, and what Go source cannot hold with U+FFFD.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsPrint(r):
			return utf8.RuneError
		}
		return r
	}, text)
}

// echo returns a comment that shows the start of a piece of source.
func echo(source string) string {
	shown := []rune(strings.Join(strings.Fields(source[:min(len(source), 16*echoWidth)]), " "))
	if len(shown) > echoWidth || len(source) > 16*echoWidth {
		shown = append(shown[:min(len(shown), echoWidth)], '…')
	}
	return comment(string(shown))
}

// quoteLines returns a string literal, with a line for each of a short text's.
func quoteLines(text string) *jen.Statement {
	lines := slices.Collect(strings.Lines(text))
	if len(lines) < 2 || len(lines) > 200 {
		return jen.Lit(text)
	}
	quoted := jen.Lit("")
	for _, line := range lines {
		quoted.Op("+").Line().Lit(line)
	}
	return quoted
}

// A lineIndex holds the offset at which each line of the source starts.
type lineIndex []int

func indexLines(source string) lineIndex {
	index, offset := lineIndex{0}, 0
	for line := range strings.Lines(source) {
		offset += len(line)
		if strings.HasSuffix(line, "\n") {
			index = append(index, offset)
		}
	}
	return index
}

// directive returns the line directive for a position. Like Go's, its column counts bytes.
func (index lineIndex) directive(name string, skipped int, at rt.Pos) string {
	offset := max(int(at), 0)
	line, _ := slices.BinarySearch(index, offset+1)
	name = strings.ReplaceAll(printable(name), "*/", "*_/")
	return fmt.Sprintf("/*line %s:%d:%d*/", name, skipped+line, offset-index[line-1]+1)
}
