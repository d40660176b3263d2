package num

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/q7go/q7go/rt"
)

const (
	// maxBits bounds an integer at about 40 million digits. Memory would allow
	// more, but a runaway product would then take hours to reach the limit.
	maxBits = 1 << 27
	// longWork is how many word products take about a millisecond.
	longWork = 1 << 20
	// bigOverhead is the size of a big.Int and of the spare words it asks for.
	bigOverhead = 64
)

// reserve announces an integer of that many bits, and fails if it is too large.
func reserve(p *rt.Process, size int64, at rt.Pos) {
	if size > maxBits {
		rt.Fail(at, "the integer is too large: the limit is 2^27 bits")
	}
	p.Reserve(int(size/8)+bigOverhead, at)
}

// perform calls f, parked if it takes long. work counts its word products.
func perform(p *rt.Process, work int64, f func()) {
	if work > longWork {
		p.Park(f)
	} else {
		f()
	}
}

// Compute returns the integer that f stores in z, for operations that this
// package lacks. size bounds the bits of the result and of the operands, and f
// may take time quadratic in it. Compute enforces the limits and can be cancelled.
func Compute(p *rt.Process, size int64, at rt.Pos, f func(z *big.Int)) Int {
	reserve(p, size, at)
	z := new(big.Int)
	perform(p, (size/64)*(size/64), func() { f(z) })
	return OfBig(z)
}

// words returns the length of a in machine words.
func (a Int) words() int64 {
	if a.big == nil {
		return 64 / bits.UintSize
	}
	return int64(len(a.big.Bits()))
}

// destination returns where to put a result of that many words: spare, if there is one.
func destination(p *rt.Process, spare *big.Int, words int64, at rt.Pos) *big.Int {
	if spare == nil {
		spare = new(big.Int)
	}
	if words > int64(cap(spare.Bits())) {
		reserve(p, words*bits.UintSize, at)
	}
	return spare
}

func addSlow(p *rt.Process, a, b Int, at rt.Pos) Int        { return addInto(p, nil, a, b, at) }
func addSlowInPlace(p *rt.Process, a, b Int, at rt.Pos) Int { return addInto(p, a.big, a, b, at) }
func subSlow(p *rt.Process, a, b Int, at rt.Pos) Int        { return subInto(p, nil, a, b, at) }
func subSlowInPlace(p *rt.Process, a, b Int, at rt.Pos) Int { return subInto(p, a.big, a, b, at) }
func mulSlow(p *rt.Process, a, b Int, at rt.Pos) Int        { return mulInto(p, nil, a, b, at) }
func mulSlowInPlace(p *rt.Process, a, b Int, at rt.Pos) Int { return mulInto(p, a.big, a, b, at) }

func addInto(p *rt.Process, spare *big.Int, a, b Int, at rt.Pos) Int {
	return OfBig(destination(p, spare, max(a.words(), b.words())+1, at).Add(a.Big(), b.Big()))
}

func subInto(p *rt.Process, spare *big.Int, a, b Int, at rt.Pos) Int {
	return OfBig(destination(p, spare, max(a.words(), b.words())+1, at).Sub(a.Big(), b.Big()))
}

func mulInto(p *rt.Process, spare *big.Int, a, b Int, at rt.Pos) Int {
	if product, fits := Mul64(a.clamped, b.clamped); fits && a.Fits() && b.Fits() {
		return Of(product)
	}
	if b.words() > 1 {
		spare = nil // math/big multiplies in place only by one word
	}
	z := destination(p, spare, a.words()+b.words(), at)
	perform(p, a.words()*b.words(), func() { z.Mul(a.Big(), b.Big()) })
	return OfBig(z)
}

func divSlow(p *rt.Process, a, b Int, at rt.Pos) Int {
	if a.Fits() && b.Fits() && b.clamped != 0 && a.clamped != math.MinInt64 {
		return Of(Div64(a.clamped, b.clamped))
	}
	quotient, _ := divide(p, a, b, at)
	return quotient
}

func modSlow(p *rt.Process, a, b Int, at rt.Pos) Int {
	switch {
	case !a.Fits() && !b.Fits() && a.clamped > 0 && b.clamped > 0 && b.big.TrailingZeroBits() == uint(b.big.BitLen()-1):
		return lowBits(p, a, b.big.BitLen()-1, at)
	case !b.Fits() || b.clamped == 0:
	case a.Fits():
		return Of(Mod64(a.clamped, b.clamped))
	case b.clamped > 0 && b.clamped <= math.MaxInt:
		return Of(Mod64(int64(a.big.Sign())*int64(remainder(a.big.Bits(), uint(b.clamped))), b.clamped))
	}
	_, rest := divide(p, a, b, at)
	return rest
}

// lowBits returns a big a modulo 2ⁿ, which is how programs wrap at 64 bits.
func lowBits(p *rt.Process, a Int, n int, at rt.Pos) Int {
	reserve(p, int64(n), at)
	whole, words := n/bits.UintSize, a.big.Bits()
	words = slices.Clone(words[:min(len(words), whole+1)])
	if len(words) > whole {
		words[whole] &= 1<<(n%bits.UintSize) - 1
	}
	return OfBig(new(big.Int).SetBits(words))
}

// remainder divides a magnitude by one word, without building the quotient.
func remainder(magnitude []big.Word, divisor uint) (rest uint) {
	for _, word := range slices.Backward(magnitude) {
		_, rest = bits.Div(rest, uint(word), divisor)
	}
	return rest
}

func divide(p *rt.Process, a, b Int, at rt.Pos) (quotient, rest Int) {
	if b.clamped == 0 {
		rt.Fail(at, "division by zero")
	}
	p.Reserve(int(a.words()+b.words())*bits.UintSize/8+2*bigOverhead, at)
	q, r := new(big.Int), new(big.Int)
	perform(p, (a.words()-b.words()+1)*b.words(), func() { q.QuoRem(a.Big(), b.Big(), r) })
	if r.Sign() != 0 && (r.Sign() < 0) != (b.clamped < 0) {
		q.Sub(q, big.NewInt(1))
		r.Add(r, b.Big())
	}
	return OfBig(q), OfBig(r)
}

// Pow returns a to the power n, which is not negative.
func Pow(p *rt.Process, a, n Int, at rt.Pos) Int {
	exponent := n.clamped
	if -1 <= a.clamped && a.clamped <= 1 && exponent > 2 {
		exponent = 2 - int64(n.Big().Bit(0))
	}
	if a.Fits() {
		if power, fits := pow64(a.clamped, exponent); fits {
			return Of(power)
		}
	}
	logarithm := float64(a.BitLen())
	if a.Fits() {
		logarithm = math.Log2(math.Abs(float64(a.clamped)))
	}
	size := int64(min(logarithm*float64(exponent), maxBits)) + 1
	return Compute(p, size, at, func(z *big.Int) {
		if exponent == 1 {
			z.Set(a.Big())
			return
		}
		// Factors of two are a shift, which math/big would multiply out.
		twos := a.Big().TrailingZeroBits()
		z.Exp(new(big.Int).Rsh(a.Big(), twos), big.NewInt(exponent), nil)
		z.Lsh(z, twos*uint(exponent))
	})
}

func pow64(base, exponent int64) (power int64, fits bool) {
	for power, fits = 1, true; fits; base, fits = Mul64(base, base) {
		if exponent&1 != 0 {
			power, fits = Mul64(power, base)
		}
		exponent >>= 1
		if exponent == 0 || !fits {
			break
		}
	}
	return power, fits
}

// Lsh returns a × 2ⁿ. n is not negative.
func Lsh(p *rt.Process, a Int, n int64, at rt.Pos) Int {
	if a.Fits() && a.clamped<<n>>n == a.clamped {
		return Of(a.clamped << n)
	}
	reserve(p, int64(a.BitLen())+min(n, maxBits), at)
	return OfBig(new(big.Int).Lsh(a.Big(), uint(n)))
}

// Rsh returns a ÷ 2ⁿ, rounded down. n is not negative.
func Rsh(p *rt.Process, a Int, n int64, at rt.Pos) Int {
	if a.Fits() || n > int64(a.BitLen()) {
		return Of(a.clamped >> n)
	}
	reserve(p, int64(a.BitLen())-n, at)
	return OfBig(new(big.Int).Rsh(a.big, uint(n)))
}
