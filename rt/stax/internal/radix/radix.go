// Package radix converts between integers and their digits in any base. It
// halves long numerals, because going digit by digit takes quadratic time.
package radix

import "math/big"

// short is the length up to which a numeral is converted digit by digit.
const short = 32

// Number returns the integer with these digits, the most significant first.
func Number(digits []int64, base int64) *big.Int {
	return powers{1: big.NewInt(base)}.number(digits)
}

// Digits returns the digits of |n|, the most significant first. Zero has none.
// The base is at least 2.
func Digits(n *big.Int, base int64) []int64 {
	p := powers{1: big.NewInt(base)}
	digits := make([]int64, n.BitLen()/(p[1].BitLen()-1)+1)
	p.fill(digits, new(big.Int).Abs(n))
	for len(digits) > 0 && digits[0] == 0 {
		digits = digits[1:]
	}
	return digits
}

// powers holds the powers of a base that have been needed, by exponent.
type powers map[int]*big.Int

func (p powers) get(exponent int) *big.Int {
	if p[exponent] == nil {
		p[exponent] = new(big.Int).Mul(p.get(exponent/2), p.get(exponent-exponent/2))
	}
	return p[exponent]
}

func (p powers) number(digits []int64) *big.Int {
	if len(digits) > short {
		low := len(digits) / 2
		n := p.number(digits[:len(digits)-low])
		return n.Add(n.Mul(n, p.get(low)), p.number(digits[len(digits)-low:]))
	}
	n, digit := new(big.Int), new(big.Int)
	for _, d := range digits {
		n.Add(n.Mul(n, p[1]), digit.SetInt64(d))
	}
	return n
}

// fill stores the digits of n, which it destroys.
func (p powers) fill(digits []int64, n *big.Int) {
	rest := new(big.Int)
	if len(digits) > short {
		low := len(digits) / 2
		n.QuoRem(n, p.get(low), rest)
		p.fill(digits[:len(digits)-low], n)
		p.fill(digits[len(digits)-low:], rest)
		return
	}
	for i := len(digits) - 1; n.Sign() != 0; i-- {
		n.QuoRem(n, p[1], rest)
		digits[i] = rest.Int64()
	}
}
