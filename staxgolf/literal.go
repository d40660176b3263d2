// Package staxgolf finds short ways to write Stax values and programs.
//
// It lists the spellings of a value: plain, compressed and crammed literals,
// constants, and those followed by a few instructions that touch nothing else.
// For a program it then searches for the spellings that are shortest together,
// since some need a space between them and some cannot be packed.
package staxgolf

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/q7go/q7go/rt/stax/syntax"
)

// A Result is a piece of code.
type Result struct {
	Code string // packed code is in the characters of the code page
	Size int    // in bytes, as golfers score it
	// Notes say why it may not be as short as it could be.
	Notes []string
}

// A spelling is the tokens that push one value.
type spelling []string

func (s spelling) then(tokens ...string) spelling { return slices.Concat(s, tokens) }

func (s spelling) String() string { return new(suffix).after(s).text }

// shortest prefers the first of equals, so lists start with the plainest.
func shortest(spellings []spelling) spelling {
	best, least := spellings[0], len(spellings[0].String())
	for _, s := range spellings[1:] {
		if length := len(s.String()); length < least {
			best, least = s, length
		}
	}
	return best
}

// A speller lists spellings, and notes what held it back.
type speller struct {
	compressor func() (*syntax.Compressor, error)
	notes      []string
}

func newSpeller() *speller { return &speller{compressor: sync.OnceValues(syntax.NewCompressor)} }

func (s *speller) note(text string) {
	if !slices.Contains(s.notes, text) {
		s.notes = append(s.notes, text)
	}
}

func (s *speller) result(spellings []spelling) Result {
	code := shortest(spellings).String()
	return Result{code, len(code), s.notes}
}

// Integer returns the shortest code that pushes an integer.
func Integer(n *big.Int) Result { return newSpeller().result(integerSpellings(n)) }

// Integers returns the shortest code that pushes an array of integers.
func Integers(array []*big.Int) Result {
	s := newSpeller()
	return s.result(s.array(array))
}

// String returns the shortest code that pushes a string.
func String(text string) Result {
	s := newSpeller()
	return s.result(s.text(text))
}

var (
	numeral = regexp.MustCompile(`^-?(0|[1-9]\d*)$`)
	array   = regexp.MustCompile(`^\[[-\d,\s]*\]$`)
	// list leaves out 1,000, which is more likely text.
	list = regexp.MustCompile(`^-?\d+(,\s+-?\d+)+$`)
)

// Literal is [Integer] for a numeral such as -12, [Integers] for an array such
// as [1, 2, 3], [1 2 3] or 1, 2, 3, and [String] for any other text. Quotes round a text
// are not part of it, and make a string of anything.
func Literal(value string) (Result, error) {
	switch {
	case !utf8.ValidString(value):
		return Result{}, errors.New("the value is not UTF-8")
	case numeral.MatchString(value):
		return Integer(decimal(value)), nil
	case array.MatchString(value), list.MatchString(value):
		var elements []*big.Int
		for word := range strings.FieldsSeq(strings.ReplaceAll(strings.Trim(value, "[]"), ",", " ")) {
			n, ok := new(big.Int).SetString(word, 10)
			if !ok {
				return Result{}, fmt.Errorf("the array's element %d, %q, is no integer", len(elements)+1, word)
			}
			elements = append(elements, n)
		}
		return Integers(elements), nil
	case strings.HasPrefix(value, "[") && strings.Trim(value, "[]-0123456789./, ") == "":
		return Result{}, errors.New("an array must be flat, closed, and of integers; put quotes round it for a string")
	case len(value) >= 2 && value[0] == '"' && value[len(value)-1] == '"':
		return String(unescapes.Replace(value[1 : len(value)-1])), nil
	}
	return String(value), nil
}

// unescapes are those of a string in Stax's input.
var unescapes = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\n`, "\n")

// decimal reads a numeral by halves, since [big.Int.SetString] takes quadratic time.
func decimal(numeral string) *big.Int {
	if digits, negative := strings.CutPrefix(numeral, "-"); negative {
		n := decimal(digits)
		return n.Neg(n)
	}
	const chunk = 1000
	var chunks []*big.Int
	for end := len(numeral); end > 0; end -= chunk {
		n, _ := new(big.Int).SetString(numeral[max(end-chunk, 0):end], 10)
		chunks = append(chunks, n)
	}
	slices.Reverse(chunks)
	return fromDigits(chunks, new(big.Int).Exp(big.NewInt(10), big.NewInt(chunk), nil))
}
