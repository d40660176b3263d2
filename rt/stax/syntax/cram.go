package syntax

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/q7go/q7go/rt/stax/internal/radix"
)

// Uncram returns the integers that the text of a crammed literal stands for:
// just one if the ending is [CrammedNumber].
func Uncram(text string, ending Ending) ([]*big.Int, error) {
	digits, err := printableDigits(text, "\"`", "a crammed literal")
	if err != nil {
		return nil, err
	}
	if ending != CrammedNumber {
		return uncramArray(digits), nil
	}
	for i := range digits {
		digits[i]++ // the numeral is bijective: it has no digit for zero
	}
	return []*big.Int{radix.Number(digits, 93)}, nil
}

// CramNumber returns the text of the crammed literal for n, which is not negative.
func CramNumber(n *big.Int) string {
	const base = 93
	digits := radix.Digits(n, base)
	// The numeral has no digit for zero, so a zero borrows from its left.
	for i := len(digits) - 1; i > 0; i-- {
		if digits[i] <= 0 {
			digits[i] += base
			digits[i-1]--
		}
	}
	var text []byte
	for _, digit := range digits {
		if digit == 0 { // the first, which has lent all that it had
			continue
		}
		char := byte(' ' + digit - 1)
		for _, skipped := range []byte("\"`") {
			if char >= skipped {
				char++
			}
		}
		text = append(text, char)
	}
	return string(text)
}

// uncramArray reads symbols whose lowest bit says that the number goes on. The
// next bit of a number's first symbol is its sign, and the rest are digits in
// base 46. If the very last symbol goes on, the numbers are differences.
func uncramArray(symbols []int64) []*big.Int {
	var numbers []*big.Int
	for i := 0; i < len(symbols); i++ {
		negative, digits := symbols[i]&2 != 0, []int64{symbols[i] >> 2}
		for symbols[i]&1 != 0 && i+1 < len(symbols) {
			i++
			digits = append(digits, symbols[i]>>1)
		}
		n := radix.Number(digits, 46)
		if negative {
			n.Neg(n)
		}
		numbers = append(numbers, n)
	}
	for i := 1; i < len(numbers) && symbols[len(symbols)-1]&1 != 0; i++ {
		numbers[i].Add(numbers[i], numbers[i-1])
	}
	return numbers
}

// printableDigits numbers the printable ASCII characters, less some, from 0.
func printableDigits(text, except, what string) ([]int64, error) {
	digits := make([]int64, len(text))
	for i, r := range text {
		if r < ' ' || r > '~' || strings.ContainsRune(except, r) {
			return nil, fmt.Errorf("%s cannot hold %q", what, r)
		}
		digits[i] = int64(r - ' ')
		for _, skipped := range except {
			if skipped < r {
				digits[i]--
			}
		}
	}
	return digits, nil
}
