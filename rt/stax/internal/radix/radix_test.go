package radix

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAgreesWithMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, base := range []int64{2, 3, 10, 36} {
		for _, size := range []int{1, short, short + 1, 1000} {
			digits, text := make([]int64, size), make([]byte, size)
			for i := range digits {
				digits[i] = max(r.Int64N(base), int64(1-i))
				text[i] = "0123456789abcdefghijklmnopqrstuvwxyz"[digits[i]]
			}
			want, _ := new(big.Int).SetString(string(text), int(base))
			if got := Number(digits, base); got.Cmp(want) != 0 {
				t.Errorf("%s in base %d is %v, want %v", text, base, got, want)
			}
			if got := Digits(want.Neg(want), base); !slices.Equal(got, digits) {
				t.Errorf("%v in base %d is %v, want %v", want, base, got, digits)
			}
		}
	}
}
