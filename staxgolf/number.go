package staxgolf

import (
	"math/big"
	"slices"
	"sync"

	"github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
)

// symbols are the digits of crammed arrays.
const symbols = " !#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_abcdefghijklmnopqrstuvwxyz{|}"

var constants = sync.OnceValue(stax.Constants)

// constantsFor returns the constants whose literals are the wanted one.
func constantsFor(wanted func(syntax.Node) bool) (spellings []spelling) {
	for _, c := range constants() {
		if c.Name != "V?" && wanted(c.Literal) { // V? differs between implementations
			spellings = append(spellings, spelling{c.Name})
		}
	}
	return spellings
}

func equal(a, b *big.Int) bool { return a.Cmp(b) == 0 }

func plus(n *big.Int, d int64) *big.Int { return new(big.Int).Add(n, big.NewInt(d)) }

func integer(n *big.Int) spelling { return shortest(integerSpellings(n)) }

func small(n int) spelling { return integer(big.NewInt(int64(n))) }

// integerSpellings adds to the direct spellings those that are one instruction from one.
func integerSpellings(n *big.Int) []spelling {
	if n.Sign() < 0 {
		spellings := integerConstants(n)
		for _, s := range integerSpellings(new(big.Int).Neg(n)) {
			spellings = append(spellings, s.then("N"))
		}
		return spellings
	}
	spellings := slices.Concat(numerals(n), formulas(n))
	if n.BitLen() <= 6 { // two digits are as short as it gets
		return spellings
	}
	// A neighbour's numeral is at most one character shorter, which the instruction takes back.
	near := func(neighbour *big.Int, instruction string) {
		for _, s := range formulas(neighbour) {
			spellings = append(spellings, s.then(instruction))
		}
	}
	near(plus(n, -1), "^")
	near(plus(n, 1), "v")
	if n.Bit(0) == 0 {
		near(new(big.Int).Rsh(n, 1), "H")
	}
	return spellings
}

func integerConstants(n *big.Int) []spelling {
	return constantsFor(func(c syntax.Node) bool { return c.Kind == syntax.Integer && equal(c.Ints[0], n) })
}

// numerals returns the decimal and the crammed literal for n, where each may be the shorter.
func numerals(n *big.Int) (spellings []spelling) {
	if n.IsUint64() && n.Uint64() != 10 { // which is 1 and 0
		spellings = append(spellings, spelling{n.String()})
	}
	if n.BitLen() > 16 {
		spellings = append(spellings, spelling{`"` + syntax.CramNumber(n) + `"%`})
	}
	return spellings
}

// formulas returns the constants and the powers that are n, which is not negative.
func formulas(n *big.Int) []spelling {
	spellings := integerConstants(n)
	if n.Cmp(big.NewInt(100)) < 0 {
		return spellings
	}
	if root := squareRoot(n); root != nil {
		spellings = append(spellings, integer(root).then("J"))
	}
	twos := int(n.TrailingZeroBits())
	if twos == n.BitLen()-1 {
		spellings = append(spellings, small(twos).then("|2"))
	}
	if equal(n, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(twos)), nil)) {
		spellings = append(spellings, small(twos).then("|A"))
	}
	return spellings
}

// squareRoot returns nil unless n is a square. Small primes rule out most n, in linear time.
func squareRoot(n *big.Int) *big.Int {
	for _, prime := range []int64{3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41} {
		if big.Jacobi(n, big.NewInt(prime)) < 0 {
			return nil
		}
	}
	if root := new(big.Int).Sqrt(n); equal(new(big.Int).Mul(root, root), n) {
		return root
	}
	return nil
}

// cramArray writes the numbers themselves or, with offsets, their differences.
//
// A symbol's lowest bit says that the number goes on, or in the very last symbol
// that the numbers are offsets. The first symbol of each has its sign as well, and
// so room for only half as many digits.
func cramArray(array []*big.Int, offsets bool) string {
	const base = 46
	var text []byte
	for i, n := range array {
		if offsets && i > 0 {
			n = new(big.Int).Sub(n, array[i-1])
		}
		var values []int64 // from the last symbol to the first, without their lowest bits
		rest, digit := new(big.Int).Abs(n), new(big.Int)
		for !rest.IsInt64() || rest.Int64() >= base/2 {
			rest.DivMod(rest, big.NewInt(base), digit)
			values = append(values, digit.Int64())
		}
		values = append(values, rest.Int64()<<1|stax.Bit(n.Sign() < 0))
		for k, value := range slices.Backward(values) {
			text = append(text, symbols[value<<1|stax.Bit(k > 0 || offsets && i == len(array)-1)])
		}
	}
	return `"` + string(text) + `"!`
}

// numberSpellings returns the spellings of an array that do not take it for text.
func numberSpellings(array []*big.Int) []spelling {
	if len(array) == 0 {
		return []spelling{{"z"}}
	}
	spellings := constantsFor(func(c syntax.Node) bool {
		return c.Kind == syntax.Integers && slices.EqualFunc(c.Ints, array, equal)
	})
	spellings = append(spellings, spelling{cramArray(array, false)}, spelling{cramArray(array, true)})
	first := integer(array[0])
	uniform := !slices.ContainsFunc(array, func(n *big.Int) bool { return !equal(n, array[0]) })
	switch {
	case len(array) == 1:
		spellings = append(spellings, first.then("]"))
	case len(array) == 2 && uniform:
		spellings = append(spellings, first.then("c", `\`))
	case len(array) == 2:
		for _, second := range integerSpellings(array[1]) {
			spellings = append(spellings, first.then(second...).then(`\`))
		}
	case uniform:
		spellings = append(spellings, first.then("]").then(small(len(array))...).then("*"))
	}

	// No numeral starts with a zero, so those are put in front of the digits.
	zeros := slices.IndexFunc(array, func(n *big.Int) bool { return n.Sign() != 0 })
	if zeros < 0 {
		return spellings
	}
	for _, digits := range digitSpellings(array[zeros:]) {
		switch zeros {
		case 0:
			spellings = append(spellings, digits)
		case 1:
			spellings = append(spellings, digits.then("Z", "+"))
		default:
			spellings = append(spellings, shortest(numberSpellings(array[:zeros])).then(digits...).then("+"))
		}
	}
	return spellings
}

// digitSpellings returns the array as the digits of one integer, in the least bases that hold it.
func digitSpellings(digits []*big.Int) (spellings []spelling) {
	// Converting takes more than linear time, and no golfed program has a longer number.
	const maxBits = 1 << 17
	greatest := slices.MaxFunc(digits, (*big.Int).Cmp)
	if slices.MinFunc(digits, (*big.Int).Cmp).Sign() < 0 || len(digits)*greatest.BitLen() > maxBits {
		return nil
	}
	tried := int64(10) // a greater base may be shorter to write
	if len(digits) > 2000 {
		tried = 1
	}
	for step := range tried {
		base := plus(greatest, step+1)
		n := fromDigits(digits, base)
		split := integer(base).then("|E")
		if short, ok := map[string]string{"2": ":B", "10": "E"}[base.String()]; ok {
			split = spelling{short}
		}
		for _, s := range integerSpellings(n) {
			spellings = append(spellings, s.then(split...))
		}
	}
	return spellings
}

// fromDigits returns the integer with these digits, the most significant first.
func fromDigits(digits []*big.Int, base *big.Int) *big.Int {
	if len(digits) == 1 {
		return digits[0]
	}
	high, low := digits[:len(digits)/2], digits[len(digits)/2:]
	n := new(big.Int).Exp(base, big.NewInt(int64(len(low))), nil)
	return n.Add(n.Mul(n, fromDigits(high, base)), fromDigits(low, base))
}
