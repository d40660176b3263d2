package stax

import (
	"math"
	"math/bits"
	"slices"

	"github.com/q7go/q7go/rt/internal/prime"
	"github.com/q7go/q7go/rt/num"
)

// IsPrime tests whether the absolute value is prime.
func IsPrime(s Site, a num.Int) bool {
	if a.Fits() {
		return prime.Test(unsigned(a.Clamp()))
	}
	return s.isLargePrime(s.abs(a))
}

// isLargePrime uses the Baillie-PSW test, which no known number fools.
func (s Site) isLargePrime(n num.Int) (probable bool) {
	test := func() { probable = n.Big().ProbablyPrime(0) }
	if n.BitLen() > 512 {
		s.m.Park(test)
	} else {
		test()
	}
	return probable
}

func (s Site) seekPrime(n num.Int, step int64) num.Int {
	for ; !IsPrime(s, n); s.m.Poll() {
		n = s.add(n, num.Of(step))
	}
	return n
}

// NextPrime gives the least prime that is at least a.
func NextPrime(s Site, a num.Int) num.Int { return s.seekPrime(a, 1) }

// PreviousPrime gives the greatest prime below a.
func PreviousPrime(s Site, a num.Int) num.Int { return s.seekPrime(s.sub(a, num.Of(1)), -1) }

// primesTo returns the primes in order, at least up to a limit. The run keeps them.
func (s Site) primesTo(limit int64) []int64 {
	m := s.m
	if len(m.primes) > 0 && m.primes[len(m.primes)-1] >= limit {
		return m.primes
	}
	// Sieving beyond the limit reaches a prime past it, and keeps rising limits cheap.
	size := min(limit, math.MaxInt64/2)/4*3 + 512
	composite := allocate[bool](s, size, size) // of the odd numbers
	m.primes = append(m.primes[:0], 2)
	for i := int64(1); i < size; i++ {
		if composite[i] {
			continue
		}
		m.Poll()
		m.primes = append(grow(s, m.primes, 1, 0), 2*i+1)
		for j := 2 * i * min(i+1, size); j < size; j += 2*i + 1 {
			composite[j] = true
		}
	}
	return m.primes
}

// NthPrime gives the ath prime, of which 2 is the 0th.
func NthPrime(s Site, a int64) int64 {
	if a < 0 {
		s.fail("the index of a prime is negative")
	}
	if a >= int64(len(s.m.primes)) {
		n := float64(a) + 6
		s.primesTo(int64(min(n*math.Log(n*math.Log(n)), 1<<62))) // Rosser's bound
	}
	return s.m.primes[a]
}

// trialLimit bounds the primes that are tried as divisors.
const trialLimit = 1 << 10

// Factors gives the prime factors of the absolute value, in order.
func Factors(s Site, a num.Int) Array {
	if n := unsigned(a.Clamp()); n < trialLimit*trialLimit {
		return s.smallFactors(uint32(n))
	}
	var few [16]Value
	factors := few[:0]
	n := s.abs(a)
	for _, p := range s.primesTo(trialLimit) {
		if p > trialLimit || p*p > n.Clamp() {
			break
		}
		if n.Fits() && n.Clamp()%p != 0 {
			continue
		}
		var times int64
		n, times = s.divideOut(n, num.Of(p))
		for s.reserve(times, valueSize); times > 0; times-- {
			factors = append(factors, Small(p))
		}
	}
	sorted := len(factors)
	for pending := []num.Int{n}; len(pending) > 0; {
		n, pending = pending[len(pending)-1], pending[:len(pending)-1]
		switch {
		case n.Clamp() <= 1:
		case n.Clamp() < trialLimit*trialLimit || IsPrime(s, n):
			factors = append(factors, OfInt(n))
		default:
			divisor := s.findDivisor(n)
			pending = append(pending, divisor, s.div(n, divisor))
		}
	}
	slices.SortFunc(factors[sorted:], s.order)
	return s.list(factors...)
}

// smallFactors is [Factors] for a number that trial division takes apart all the way.
func (s Site) smallFactors(n uint32) Array {
	a, factors := MakeInts(s, int64(bits.Len32(n)))
	factors = factors[:0]
	for ; n%2 == 0 && n > 0; n /= 2 {
		factors = append(factors, 2)
	}
	for _, prime := range s.primesTo(trialLimit)[1:] {
		p := uint32(prime)
		if p*p > n {
			break
		}
		for ; n%p == 0; n /= p {
			factors = append(factors, prime)
		}
	}
	if n > 1 {
		factors = append(factors, int64(n))
	}
	return Shorten(s, a, int64(len(factors)))
}

// findDivisor returns a proper divisor of an odd composite, by Pollard's rho
// method with Brent's search for the cycle.
func (s Site) findDivisor(n num.Int) num.Int {
	times := func(a, b num.Int) num.Int { return s.mod(s.mul(a, b), n) }
	if n.Fits() {
		m := prime.NewModulus(uint64(n.Clamp()))
		times = func(a, b num.Int) num.Int { return num.Of(int64(m.Mul(unsigned(a.Clamp()), unsigned(b.Clamp())))) }
	}
	// A batch of steps shares one greatest common divisor. If it takes in all factors at once, try smaller ones.
	for shift, batch := int64(1), int64(64); ; shift, batch = shift+1, max(batch/4, 1) {
		x, anchor, product, common := num.Of(2), num.Of(2), num.Of(1), num.Of(1)
		for step := int64(1); common.Clamp() == 1; step++ {
			x = s.sub(times(x, x), num.Of(shift))
			product = times(product, s.sub(x, anchor))
			if step%batch == 0 {
				s.m.Poll()
				common = GCD(s, product, n)
			}
			if step&(step-1) == 0 {
				anchor = x
			}
		}
		if !num.Equal(common, n) {
			return common
		}
	}
}

// DistinctFactors gives the distinct prime factors.
func DistinctFactors(s Site, a num.Int) Array { return RunElements(s, Factors(s, a)) }

// FactorPowers pairs each prime factor with its exponent.
func FactorPowers(s Site, a num.Int) Array { return RunLengthEncode(s, Factors(s, a)) }

// PrimeExponents gives the exponent in a of each prime, up to its greatest factor.
func PrimeExponents(s Site, a num.Int) Array {
	exponents := s.builder(0)
	for factor, times := range s.runs(Factors(s, a)) {
		index, _ := slices.BinarySearch(s.primesTo(factor.bits), factor.bits)
		exponents.repeat(Small(0), int64(index)-exponents.Len())
		exponents.Add(Small(times))
	}
	return exponents.Array()
}

// Totient counts the numbers up to a that have no factor in common with it.
func Totient(s Site, a num.Int) num.Int {
	count := s.abs(a)
	for factor := range s.runs(Factors(s, a)) {
		count = s.sub(count, s.div(count, factor.Int()))
	}
	return count
}

// Divisors gives the positive divisors, in order.
func Divisors(s Site, a num.Int) Array {
	if a.Clamp() == 0 {
		return empty()
	}
	if a.Fits() && a.Clamp() != math.MinInt64 {
		return s.smallDivisors(a)
	}
	divisors := []Value{Small(1)}
	for factor, times := range s.runs(Factors(s, a)) {
		more := times * int64(len(divisors))
		divisors = grow(s, divisors, more, 0)
		for i := range more {
			divisors = append(divisors, Multiply(s, divisors[i], factor))
		}
	}
	return Sort(s, s.list(divisors...))
}

// smallDivisors is [Divisors] for a number whose absolute value is an int64.
func (s Site) smallDivisors(a num.Int) Array {
	factors, _ := s.smallInts(Factors(s, a))
	count := int64(1)
	for rest := factors; len(rest) > 0; rest = rest[leadingRun(rest):] {
		count *= leadingRun(rest) + 1
	}
	all, divisors := MakeInts(s, count)
	divisors = append(divisors[:0], 1)
	from := 0 // a repeated factor multiplies only the divisors that its last turn made
	for i, factor := range factors {
		if i == 0 || factor != factors[i-1] {
			from = 0
		}
		to := len(divisors)
		for _, divisor := range divisors[from:to] {
			divisors = append(divisors, divisor*factor)
		}
		from = to
	}
	slices.Sort(divisors)
	return all
}

// Factorizations lists the ways to write a as a product of b factors.
func Factorizations(s Site, a num.Int, b int64) Array {
	// Each way so far ends in what is left to be split.
	ways := Singleton(s, Singleton(s, OfInt(a)).Value())
	for ; b > 1 && ways.Len() > 0; b-- {
		longer := s.builder(0)
		for _, way := range s.each(ways) {
			start, rest := UnconsRight(s, way.Array())
			for _, divisor := range s.each(Divisors(s, rest.Int())) {
				longer.Add(s.joined(start, Pair(s, divisor, Divide(s, rest, divisor))).Value())
			}
		}
		ways = longer.Array()
	}
	return ways
}
