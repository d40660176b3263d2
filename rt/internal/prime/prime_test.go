package prime

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestAgainstBig(t *testing.T) {
	// Among these are the first numbers that fool each smaller set of bases.
	numbers := []uint64{2047, 1373653, 25326001, 3215031751, 4759123141, 3825123056546413051, math.MaxInt64 - 24, 1 << 63}
	random := rand.New(rand.NewPCG(7, 8))
	for n := range uint64(3000) {
		numbers = append(numbers, n, random.Uint64()>>(1+n%50)|1)
	}
	for _, n := range numbers {
		if want := new(big.Int).SetUint64(n).ProbablyPrime(0); Test(n) != want {
			t.Errorf("%d: want %v", n, want)
		}
	}
}
