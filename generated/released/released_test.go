package released

import (
	"testing"

	"github.com/q7go/q7go/generated/internal/fixture"
)

func TestReleasedCodeRuns(t *testing.T) {
	fixture.CheckAll(t, "testdata", map[string]fixture.Func{
		"q7_backtrack":    Q7Backtrack,
		"q7_built":        Q7Built,
		"q7_fibonacci":    Q7Fibonacci,
		"q7_mean":         Q7Mean,
		"q7_underflow":    Q7Underflow,
		"ly_factorial":    LyFactorial,
		"ly_mean":         LyMean,
		"ly_root":         LyRoot,
		"ly_tape":         LyTape,
		"kipple_brackets": KippleBrackets,
		"kipple_reverse":  KippleReverse,
		"kipple_table":    KippleTable,
		"stax_code":       StaxCode,
		"stax_fibonacci":  StaxFibonacci,
		"stax_regex":      StaxRegex,
		"stax_sieve":      StaxSieve,
		"stax_squares":    StaxSquares,
		"stax_words":      StaxWords,
	})
}
