package describe

import (
	"regexp"
	"slices"
	"strings"
)

// The table's summaries call the operands a, b, c and d. The words round a letter tell how it can be replaced.
var (
	letter = regexp.MustCompile(`\b[a-d](th)?\b`)
	// afterOperand holds the words that follow the operand a, and never the article.
	afterOperand = strings.Fields(`above alone and as at b before by does ends equals for from has if in into is itself of
		on over radians starts that times to up values were with without`)
	// A number stands after one of these, or before one of those.
	beforeNumber = strings.Fields("base bit choose column index last length next power row")
	afterNumber  = strings.Fields("digits elements even factors neighbouring parts places positive radians things times values")
	nouns        = strings.Fields("expression grid pattern string")
)

// withPlaceholders marks the operands in a summary, for [lang.NameOperands].
func withPlaceholders(summary string, operands int) string {
	var marked strings.Builder
	copied := 0
	for _, match := range letter.FindAllStringIndex(summary, -1) {
		before, name, after := summary[:match[0]], summary[match[0]:match[1]], summary[match[1]:]
		previous, next := lastWord(before), firstWord(after)
		isArticle := name == "a" && (next != "" && !slices.Contains(afterOperand, next) || strings.HasPrefix(after, " 0"))
		if isArticle || int(name[0]-'a') >= operands || strings.HasPrefix(after, " to z") {
			continue
		}
		inFormula := strings.ContainsAny(before[max(len(before)-1, 0):], "/(|") || strings.HasPrefix(after, "(")
		form := ""
		switch {
		case inFormula, slices.Contains(beforeNumber, previous), slices.Contains(afterNumber, next),
			strings.HasSuffix(before, "groups of "), strings.HasSuffix(before, "steps of "),
			strings.HasPrefix(after, " of the "):
			form = "#"
		case slices.Contains(nouns, previous):
			form = "?"
		}
		marked.WriteString(summary[copied:match[0]] + "{" + form + name[:1] + "}" + name[1:])
		copied = match[1]
	}
	return marked.String() + summary[copied:]
}

var (
	leadingWord  = regexp.MustCompile(`^ ([a-z]+)`)
	trailingWord = regexp.MustCompile(`([a-z]+) $`)
)

// firstWord returns the word that follows a letter, unless punctuation or the end does.
func firstWord(after string) string { return strings.TrimSpace(leadingWord.FindString(after)) }

func lastWord(before string) string { return strings.TrimSpace(trailingWord.FindString(before)) }
