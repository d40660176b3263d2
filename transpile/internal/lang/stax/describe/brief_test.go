package describe

import (
	"strings"
	"testing"
	"unicode/utf8"

	runtime "github.com/q7go/q7go/rt/stax"
)

// concrete returns each list of operands that an observer may be told of for a row.
func concrete(row string) []string {
	lists := []string{""}
	for word := range strings.FieldsSeq(row) {
		var longer []string
		for _, list := range lists {
			for kind := range strings.FieldsSeq("int frac float empty full block none") {
				if takes(word, kind) {
					longer = append(longer, list+" "+kind)
				}
			}
		}
		lists = longer
	}
	return lists
}

// briefWidth is the most characters that an explanation spends on a meaning.
const briefWidth = 48

func TestEachMeaningHasAFewWords(t *testing.T) {
	used := map[string]bool{}
	for _, in := range runtime.Instructions() {
		for _, operands := range concrete(in.Operands) {
			text := brief(in.Name, operands)
			used[in.Name+text] = true
			if n := utf8.RuneCountInString(text); n > briefWidth || n == 0 && in.Name != "i" {
				t.Errorf("%s on %s needs a brief, in place of %q", in.Name, in.Operands, text)
				break
			}
		}
		for _, b := range in.Briefs {
			if !used[in.Name+b.Text] {
				t.Errorf("the brief of %s on %s is never used", in.Name, b.Operands)
			}
		}
	}
}
