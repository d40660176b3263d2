package stax

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

// Go's own numerals serve the common case, and must not bring their syntax along.
func TestNumerals(t *testing.T) {
	check(t, []example{
		{`"Zz"36|b`, "", "1295"},
		{`"-11"2|b`, "", "-3"},
		{`"+11"2|b`, "", "175"},
		{`"1_0"2|b`, "", "194"},
		{`"129"2|b`, "", "17"},
		{`"8000000000000000"|H`, "", "9223372036854775808"},
		{`"-8000000000000000"|H|H`, "", "-8000000000000000"},
		{`"-007"e`, "", "-7"},
		{`"1 2"e+`, "", "3"},
		{`"9223372036854775808"e`, "", "9223372036854775808"},
		{`255N16|b`, "", "-ff"},
		{`35 37|b`, "", "z"},
	})
}

func TestEightDigitsAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for range 20_000 {
		memory := make([]byte, 12)
		for i := range memory {
			memory[i] = "00112233445566778899/:- \x00\xb5\xff"[random.IntN(27)]
		}
		text := memory[:random.IntN(10)]
		want, err := strconv.ParseUint(string(text), 10, 64)
		got, ok := eightDigits(text)
		if ok != (err == nil && len(text) <= 8) || ok && uint64(got) != want {
			t.Fatalf("%q gives %d, %v", text, got, ok)
		}
	}
}
