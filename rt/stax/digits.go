package stax

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt/num"
	"github.com/q7go/q7go/rt/stax/internal/radix"
)

const (
	decimalDigits = "0123456789"
	lowerLetters  = "abcdefghijklmnopqrstuvwxyz"
	upperLetters  = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	digitSymbols  = decimalDigits + lowerLetters
)

// Digits gives the digits of the absolute value of a in base b; a base below 2 gives
// only the last.
func Digits(s Site, a, b num.Int) Array {
	base := b.Clamp()
	switch {
	case base == 0:
		s.fail("the base is zero")
	case base < 2:
		return Singleton(s, Modulo(s, OfInt(s.abs(a)), OfInt(b)))
	case a.Fits() && b.Fits():
		return s.smallDigits(unsigned(a.Clamp()), uint64(base))
	case b.Fits():
		var digits []int64
		s.reserve(int64(a.BitLen()/(b.BitLen()-1)), 8)
		s.long(a, func() { digits = radix.Digits(a.Big(), base) })
		return s.tabulate(int64(len(digits)), func(i int64) Value { return Small(digits[i]) })
	}
	digits := s.builder(0)
	for a = s.abs(a); a.Clamp() != 0 || digits.Len() == 0; a = s.div(a, b) {
		digits.Add(OfInt(s.mod(a, b)))
	}
	return Reverse(s, digits.Array())
}

// long calls f, which cannot poll, and parks the run if n is so large that f may take long.
func (s Site) long(n num.Int, f func()) {
	if n.BitLen() > 1<<12 {
		s.m.Park(f)
	} else {
		f()
	}
}

func (s Site) smallDigits(n, base uint64) Array {
	if base > 256 {
		var wide [8]Value
		first := len(wide)
		for ; n != 0 || first == len(wide); n /= base {
			first--
			wide[first] = Small(int64(n % base))
		}
		return s.list(wide[first:]...)
	}
	switch base {
	case 2:
		return s.binaryBytes(n)
	case 10:
		return s.decimalBytes(n, 0)
	}
	var digits [64]byte
	first := len(digits)
	for ; n > math.MaxUint32; n /= base {
		first--
		digits[first] = byte(n % base)
	}
	// For 32 bits, a product with the reciprocal gives the quotient exactly.
	for reciprocal := math.MaxUint64/base + 1; n != 0 || first == len(digits); {
		quotient, _ := bits.Mul64(n, reciprocal)
		first--
		n, digits[first] = quotient, byte(n-quotient*base)
	}
	return s.ofBytes(digits[first:])
}

// FromDigits reads a as digits in base b.
func FromDigits(s Site, a Array, b num.Int) (n num.Int) {
	if a.Len() > 64 && a.IsCompact() && b.Fits() {
		digits := allocate[int64](s, a.Len(), a.Len())
		for i, v := range s.each(a) {
			digits[i] = v.bits
		}
		size := a.Len()*int64(bits.Len64(unsigned(b.Clamp())-1)) + 128
		return num.Compute(s.m.Process, size, s.at, func(z *big.Int) { z.Set(radix.Number(digits, b.Clamp())) })
	}
	if bytes, ok := a.bytes(); ok && uint64(b.Clamp()) <= 256 && len(bytes)*bits.Len64(uint64(b.Clamp()-1)) < 63-8 {
		var small int64
		for _, digit := range bytes {
			small = small*b.Clamp() + int64(digit)
		}
		return num.Of(small)
	}
	if ints, ok := a.ints(); ok && b.Fits() {
		if small, fits := horner(ints, b.Clamp()); fits {
			return num.Of(small)
		}
	}
	for _, digit := range s.each(a) {
		n = s.add(s.mul(n, b), s.integer(digit))
	}
	return n
}

// horner reads digits in a base, unless that overflows.
func horner(digits []int64, base int64) (n int64, fits bool) {
	for _, digit := range digits {
		high, fits := num.Mul64(n, base)
		n = high + digit
		if !fits || (n^high)&(n^digit) < 0 {
			return 0, false
		}
	}
	return n, true
}

// integer returns an element that must be an integer.
func (s Site) integer(v Value) num.Int {
	s.count(v)
	return v.Int()
}

// DecimalDigits gives the decimal digits of the absolute value.
func DecimalDigits(s Site, a num.Int) Array {
	if a.Fits() {
		return s.decimalBytes(unsigned(a.Clamp()), 0)
	}
	return Digits(s, a, num.Of(10))
}

// BinaryDigits gives the binary digits of the absolute value.
func BinaryDigits(s Site, a num.Int) Array { return Digits(s, a, num.Of(2)) }

// FromBinaryDigits reads a as binary digits.
func FromBinaryDigits(s Site, a Array) num.Int { return FromDigits(s, a, num.Of(2)) }

// CustomBase writes a with the elements of b as its digits.
func CustomBase(s Site, a num.Int, b Array) Array {
	return ElementsAt(s, b, Digits(s, a, num.Of(b.Len())))
}

// hasSymbols reports whether every digit of a base has a symbol.
func hasSymbols(base num.Int) bool {
	return 2 <= base.Clamp() && base.Clamp() <= int64(len(digitSymbols))
}

// ToBase writes a in base b, with letters for the digits from 10 to 35.
func ToBase(s Site, a, b num.Int) Array {
	if a.Fits() && a.Clamp() >= 0 && hasSymbols(b) {
		text := s.smallDigits(uint64(a.Clamp()), uint64(b.Clamp()))
		digits, _ := text.bytes()
		for i, digit := range digits {
			digits[i] = digitSymbols[digit]
		}
		return text
	}
	if a.Fits() && hasSymbols(b) {
		var text [65]byte
		return s.ofBytes(strconv.AppendInt(text[:0], a.Clamp(), int(b.Clamp())))
	}
	text := s.mapped(Digits(s, a, b), func(digit Value) Value {
		if digit.bits >= int64(len(digitSymbols)) {
			s.fail("a digit is above 35, and has no letter")
		}
		return Small(int64(digitSymbols[digit.bits]))
	})
	if a.Clamp() < 0 {
		return Prepend(s, Small('-'), text)
	}
	return text
}

// shortNumeral reads a string that is nothing but the digits of a small integer, perhaps with a minus.
func shortNumeral(a Array, base int) (n int64, ok bool) {
	text, ok := a.bytes()
	if !ok || len(text) == 0 {
		return 0, false
	}
	sign := Bit(text[0] == '-')
	for _, char := range text[sign:] {
		digit := int64(char - '0')
		if digit > 9 {
			digit = int64((char|' ')-'a') + 10
		}
		if digit >= int64(base) || char < '0' || n >= math.MaxInt64/int64(len(digitSymbols)) {
			return 0, false
		}
		n = n*int64(base) + digit
	}
	return n * (1 - 2*sign), true
}

// FromBase reads the string a in base b; a character that is no digit or letter counts
// as its code.
func FromBase(s Site, a Array, b num.Int) num.Int {
	if hasSymbols(b) {
		if n, ok := shortNumeral(a, int(b.Clamp())); ok {
			return num.Of(n)
		}
	}
	a = Lower(s, a)
	sign := Bit(a.Len() > 0 && a.At(0).bits == '-')
	n := FromDigits(s, s.mapped(s.slice(a, sign, a.Len()), func(char Value) Value {
		if digit := strings.IndexRune(digitSymbols, rune(char.bits)); digit >= 0 {
			return Small(int64(digit))
		}
		return char
	}), b)
	if sign != 0 {
		return s.neg(n)
	}
	return n
}

// ToBinary writes a in binary.
func ToBinary(s Site, a num.Int) Array { return ToBase(s, a, num.Of(2)) }

// FromBinary reads a binary numeral.
func FromBinary(s Site, a Array) num.Int { return FromBase(s, a, num.Of(2)) }

// ToHex writes a in hexadecimal.
func ToHex(s Site, a num.Int) Array { return ToBase(s, a, num.Of(16)) }

// FromHex reads a hexadecimal numeral.
func FromHex(s Site, a Array) num.Int { return FromBase(s, a, num.Of(16)) }

// ToBase36 writes a in base 36.
func ToBase36(s Site, a num.Int) Array { return ToBase(s, a, num.Of(36)) }

// FromBase36 reads a numeral in base 36.
func FromBase36(s Site, a Array) num.Int { return FromBase(s, a, num.Of(36)) }

// FixedBinary writes a in binary, in b places.
func FixedBinary(s Site, a num.Int, b int64) Array { return ZeroFill(s, ToBinary(s, a).Value(), b) }

// FixedHex writes a in hexadecimal, in b places.
func FixedHex(s Site, a num.Int, b int64) Array { return ZeroFill(s, ToHex(s, a).Value(), b) }

// ZeroFill cuts the text of a to its last b characters, or fills it up with leading
// "0"s.
func ZeroFill(s Site, a Value, b int64) Array {
	var text Array
	if a.Is(KindArray) && a.Array().IsCompact() {
		text = a.Array()
	} else {
		text = Stringify(s, Singleton(s, a))
	}
	switch bytes, ok := text.bytes(); {
	case b < 0:
		return text
	case b <= text.Len():
		return PadLeft(s, text, b)
	case ok && b <= shortLen:
		filled, to := MakeBytes(s, b)
		for i := range len(to) - len(bytes) {
			to[i] = '0'
		}
		copy(to[len(to)-len(bytes):], bytes)
		return filled
	}
	return s.joined(Repeat(s, Text(s, "0"), b-text.Len()), text)
}
