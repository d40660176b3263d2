package staxgolf

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/q7go/q7go/rt/stax/syntax"
)

// array returns the spellings of an array, which is also text if it is all ASCII.
func (s *speller) array(elements []*big.Int) []spelling {
	var text []byte
	for _, n := range elements {
		if !n.IsUint64() || n.Uint64() > unicode.MaxASCII {
			return numberSpellings(elements)
		}
		text = append(text, byte(n.Uint64()))
	}
	return slices.DeleteFunc(s.text(string(text)), func(s spelling) bool { return !isPackable(s.String()) })
}

// text returns the spellings of a string, which is also the array of its code points.
func (s *speller) text(text string) []spelling {
	var codes []*big.Int
	for _, r := range text {
		codes = append(codes, big.NewInt(int64(r)))
	}
	return slices.Concat(plainSpellings(text), s.compressed(text), repetitions(text), numberSpellings(codes))
}

var (
	escapeQuotes   = strings.NewReplacer("`", "``", `"`, "`\"")
	escapeControls = strings.NewReplacer("\x00", "`0", "\n", "`1", "\t", "`2", "\r", "`3", "\v", "`4", "\f", "`5")
)

// isVisible reports whether text can be copied from a screen.
func isVisible(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) })
}

func isPackable(code string) bool {
	return !strings.ContainsFunc(code, func(r rune) bool { return r < ' ' || r > '~' })
}

func plainSpellings(text string) []spelling {
	spellings := constantsFor(func(c syntax.Node) bool { return c.Kind == syntax.String && c.Text == text })
	if length := len([]rune(text)); isVisible(text) && (length == 1 || length == 2) {
		spellings = append(spellings, spelling{"'."[length-1:length] + text})
	}
	quoted := `"` + escapeQuotes.Replace(text) + `"`
	if escaped := escapeControls.Replace(quoted); isVisible(escaped) {
		spellings = append(spellings, spelling{escaped})
	}
	if strings.Contains(text, "\n") && isVisible(strings.ReplaceAll(text, "\n", "")) {
		spellings = append(spellings, spelling{quoted})
	}
	return spellings
}

// repetitions returns text as copies of its shortest period.
func repetitions(text string) (spellings []spelling) {
	if text == "" {
		return nil
	}
	period := 1
	for len(text)%period != 0 || text[period:] != text[:len(text)-period] {
		period++
	}
	if period == len(text) {
		return nil
	}
	for _, s := range plainSpellings(text[:period]) {
		spellings = append(spellings, s.then(small(len(text)/period)...).then("*"))
	}
	return spellings
}

var (
	compressible = regexp.MustCompile(`^[ !',\-.:?A-Za-z]{3,}$`)
	word         = regexp.MustCompile(`[A-Za-z]+`)
)

// caseChanges are the instructions that may give a text from one that compresses better.
var caseChanges = []struct {
	name  string
	apply func(string) string
}{
	{"^", strings.ToUpper},
	{"v", strings.ToLower},
	{":.", func(text string) string { return word.ReplaceAllStringFunc(strings.ToLower(text), capitalize) }},
}

func capitalize(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

// openCompressed returns the compressed string with no closing quote, which prints
// text as a line and pushes it. It must end the program.
func (s *speller) openCompressed(text string) (spellings []spelling) {
	for _, closed := range s.compressed(text) {
		if len(closed) == 1 && len(closed[0]) > len("``") {
			spellings = append(spellings, spelling{strings.TrimSuffix(closed[0], "`")})
		}
	}
	return spellings
}

func (s *speller) compressed(text string) (spellings []spelling) {
	if !compressible.MatchString(text) {
		return nil
	}
	compressor, err := s.compressor()
	if err != nil {
		s.note("no string was compressed: " + err.Error())
		return nil
	}
	if code, ok := compressor.Compress(text); ok {
		spellings = append(spellings, spelling{"`" + code + "`"})
	}
	for _, change := range caseChanges {
		if change.apply(text) != text {
			continue
		}
		if code, ok := compressor.CompressAnyCase(text); ok {
			spellings = append(spellings, spelling{"`" + code + "`", change.name})
		}
	}
	return spellings
}
