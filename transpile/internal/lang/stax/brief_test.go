package stax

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

func TestEachMeaningHasAFewWords(t *testing.T) {
	used := map[string]bool{}
	for _, in := range runtime.Instructions() {
		for _, operands := range concrete(in.Operands) {
			text := meaningOf(in.Name, operands)
			used[in.Name+text] = true
			if n := utf8.RuneCountInString(text); n > briefWidth || n == 0 && in.Name != "i" {
				t.Errorf("%s on %s needs a brief, in place of %q", in.Name, in.Operands, text)
				break
			}
		}
	}
	for _, b := range briefs {
		if !used[b.name+b.text] {
			t.Errorf("the brief of %s on %s fits no row", b.name, b.operands)
		}
	}
}
