package num

import (
	"math"
	"math/bits"

	"github.com/q7go/q7go/rt"
)

// A slowPath finishes an operation whatever its operands.
type slowPath func(p *rt.Process, a, b Int, at rt.Pos) Int

// Add returns a + b.
func Add(p *rt.Process, a, b Int, at rt.Pos) Int { return add(p, a, b, at, addSlow) }

// AddInPlace is [Add] for an a that nothing will use again: it may overwrite a.
func AddInPlace(p *rt.Process, a, b Int, at rt.Pos) Int { return add(p, a, b, at, addSlowInPlace) }

func add(p *rt.Process, a, b Int, at rt.Pos, slow slowPath) Int {
	sum := a.clamped + b.clamped
	if a.big != nil || b.big != nil || (sum < a.clamped) != (b.clamped < 0) {
		return slow(p, a, b, at)
	}
	return Int{clamped: sum}
}

// Sub returns a - b.
func Sub(p *rt.Process, a, b Int, at rt.Pos) Int { return sub(p, a, b, at, subSlow) }

// SubInPlace is [Sub] for an a that nothing will use again: it may overwrite a.
func SubInPlace(p *rt.Process, a, b Int, at rt.Pos) Int { return sub(p, a, b, at, subSlowInPlace) }

func sub(p *rt.Process, a, b Int, at rt.Pos, slow slowPath) Int {
	difference := a.clamped - b.clamped
	if a.big != nil || b.big != nil || (difference > a.clamped) != (b.clamped < 0) {
		return slow(p, a, b, at)
	}
	return Int{clamped: difference}
}

// Neg returns -a.
func Neg(p *rt.Process, a Int, at rt.Pos) Int { return neg(p, a, at, subSlow) }

func neg(p *rt.Process, a Int, at rt.Pos, slow slowPath) Int {
	if a.big != nil || a.clamped == math.MinInt64 {
		return slow(p, Int{}, a, at)
	}
	return Int{clamped: -a.clamped}
}

// Mul returns a × b.
func Mul(p *rt.Process, a, b Int, at rt.Pos) Int { return mul(p, a, b, at, mulSlow) }

// MulInPlace is [Mul] for an a that nothing will use again: it may overwrite a.
func MulInPlace(p *rt.Process, a, b Int, at rt.Pos) Int { return mul(p, a, b, at, mulSlowInPlace) }

// A negative or clamped operand makes the unsigned product too large, unless the other is 0.
func mul(p *rt.Process, a, b Int, at rt.Pos, slow slowPath) Int {
	high, low := bits.Mul64(uint64(a.clamped), uint64(b.clamped))
	if high != 0 || low >= math.MaxInt64 {
		return slow(p, a, b, at)
	}
	return Int{clamped: int64(low)}
}

// Div returns a ÷ b, rounded down. It fails if b is 0.
func Div(p *rt.Process, a, b Int, at rt.Pos) Int { return div(p, a, b, at, divSlow) }

// A clamped divisor gives the same quotient and remainder as the real one: both exceed a.
func div(p *rt.Process, a, b Int, at rt.Pos, slow slowPath) Int {
	if uint64(a.clamped) >= math.MaxInt64 || b.clamped <= 0 {
		return slow(p, a, b, at)
	}
	return Int{clamped: a.clamped / b.clamped}
}

// Mod returns the remainder of [Div], which has the sign of b. It fails if b is 0.
func Mod(p *rt.Process, a, b Int, at rt.Pos) Int { return mod(p, a, b, at, modSlow) }

func mod(p *rt.Process, a, b Int, at rt.Pos, slow slowPath) Int {
	if uint64(a.clamped) >= math.MaxInt64 || b.clamped <= 0 {
		return slow(p, a, b, at)
	}
	return Int{clamped: a.clamped % b.clamped}
}

// Mul64 returns a × b, and whether that fits an int64.
func Mul64(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-a>>63&b-b>>63&a == int64(low)>>63
}

// MulAddMod returns (a × b + c) mod m, for a product that may not fit an int64.
// No operand is negative, and m is not 0.
func MulAddMod(a, b, c, m int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	low, carry := bits.Add64(low, uint64(c), 0)
	high += carry
	switch {
	case high == 0 || m&(m-1) == 0:
		return int64(low % uint64(m))
	default:
		return int64(bits.Rem64(high, low, uint64(m)))
	}
}

// Div64 returns a ÷ b, rounded down. b is not 0, and the quotient fits an int64.
func Div64(a, b int64) int64 {
	if a^b < 0 && a%b != 0 {
		return a/b - 1
	}
	return a / b
}

// Mod64 returns the remainder of [Div64], which has the sign of b. b is not 0.
func Mod64(a, b int64) int64 {
	r := a % b
	if r^b < 0 && r != 0 {
		return r + b
	}
	return r
}
