package ly

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
)

// text returns v as it prints.
func text(p *rt.Process, v Value, at rt.Pos) string {
	if v.isFloat() {
		return formatFloat(v.Float())
	}
	return num.Text(p, v.Int(), at)
}

// formatFloat writes the shortest digits that read back as f, laid out as in Python.
func formatFloat(f float64) string {
	switch size := math.Abs(f); {
	case math.IsNaN(f):
		return "nan"
	case math.IsInf(f, 1):
		return "inf"
	case math.IsInf(f, -1):
		return "-inf"
	case size >= 1e16 || size < 1e-4 && f != 0:
		return strconv.FormatFloat(f, 'e', -1, 64)
	case f == math.Trunc(f):
		return strconv.FormatFloat(f, 'f', 1, 64)
	}
	return strconv.FormatFloat(f, 'f', -1, 64)
}

// Literal returns the integer that a program spells with these digits.
func Literal(p *rt.Process, digits string, at rt.Pos) num.Int {
	n, _ := num.Parse(p, digits, at)
	return n
}

// Constant is [Literal] for a variable of the program's package. The digits must be few.
func Constant(digits string) num.Int {
	n, _ := new(big.Int).SetString(digits, 10)
	return num.OfBig(n)
}

// CountDigits returns how many digits v prints with.
func CountDigits(p *rt.Process, v Value, at rt.Pos) (count int64) {
	if v.ref == nil {
		return int64(decimalLength(uint64(max(v.word, -v.word)))) // right for the least int64 too
	}
	for _, c := range text(p, v, at) {
		count += Bit('0' <= c && c <= '9')
	}
	return count
}

// decimalLength counts the digits of n, which is at most 2^63.
func decimalLength(n uint64) int {
	count := bits.Len64(n|1) * 1233 >> 12 // 1233/4096 is about log10(2), so this is right or 1 too few
	return count + int(Bit(n|1 >= powersOfTen[count]))
}

var powersOfTen = [...]uint64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
}

// CountCharacters returns how many characters v prints with.
func CountCharacters(p *rt.Process, v Value, at rt.Pos) int64 {
	if v.ref == nil {
		return CountDigits(p, v, at) + Bit(v.word < 0)
	}
	return int64(len(text(p, v, at)))
}

// PushDigits pushes the digits of n, the last on top.
func (s *Stack) PushDigits(p *rt.Process, n num.Int, at rt.Pos) {
	if n.Clamp() < 0 {
		rt.Fail(at, "a negative number cannot be split into digits")
	}
	rest := uint64(n.Clamp())
	first, count := len(s.words), decimalLength(rest)
	if !n.Fits() || count > cap(s.words)-first {
		for _, c := range num.Text(p, n, at) {
			s.Push(p, OfSmall(int64(c-'0')), at)
		}
		return
	}
	s.words = s.words[:first+count]
	digits := s.words[first:]
	for i := count; i >= 2; i, rest = i-2, rest/100 { // two at a time, since each division waits for the last
		pair := &digitPairs[rest%100]
		digits[i-2], digits[i-1] = int64(pair[0]), int64(pair[1])
	}
	if count%2 == 1 {
		digits[0] = int64(rest)
	}
}

// digitPairs holds the tens and the units of each number below 100.
var digitPairs = func() (pairs [100][2]uint8) {
	for n := range uint8(len(pairs)) {
		pairs[n] = [2]uint8{n / 10, n % 10}
	}
	return pairs
}()

// Join empties s, and returns the integer that its values spell together.
func (s *Stack) Join(p *rt.Process, at rt.Pos) num.Int {
	s.flatten(p, at)
	s.unpackIfFree()
	defer s.Clear()
	if n, ok := s.joinDigits(); ok {
		return num.Of(n)
	}
	var all strings.Builder
	for i := range s.size() {
		part := text(p, s.get(i), at)
		p.Reserve(2*len(part), at)
		all.WriteString(part)
	}
	n, ok := num.Parse(p, all.String(), at)
	if !ok {
		rt.Fail(at, "the stack does not spell an integer")
	}
	return n
}

// joinDigits joins what is most often joined: a few single digits.
func (l *pile) joinDigits() (n int64, ok bool) {
	if len(l.words) == 0 || len(l.words) > 18 || l.tagged > 0 {
		return 0, false
	}
	for _, digit := range l.words {
		if digit < 0 || digit > 9 {
			return 0, false
		}
		n = n*10 + digit
	}
	return n, true
}
