package types

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

var landmarks = []int64{
	math.MinInt64, math.MinInt64 + 1, -1 << 32, -7, -1, 0, 1, 2, 255, 256, 1 << 31, 1 << 62, math.MaxInt64,
}

func randomInterval(r *rand.Rand) Interval {
	a, b := landmarks[r.IntN(len(landmarks))], landmarks[r.IntN(len(landmarks))]
	finite := Between(min(a, b), max(a, b))
	return []Interval{{}, AtLeast(a), AtMost(a), Integers, Exactly(a), finite, finite}[r.IntN(7)]
}

func randomType(r *rand.Rand) Type {
	switch r.IntN(6) {
	case 0:
		return Type{}
	case 1:
		return Any
	}
	return Type{Kinds: Kinds(r.IntN(8)), Range: randomInterval(r), Len: randomInterval(r)}.WithElem(randomType(r))
}

func TestLatticeLaws(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		a, b, c := randomType(r), randomType(r), randomType(r)
		for law, holds := range map[string]bool{
			"join commutes":         a.Join(b) == b.Join(a),
			"meet commutes":         a.Meet(b) == b.Meet(a),
			"join associates":       a.Join(b).Join(c) == a.Join(b.Join(c)),
			"meet associates":       a.Meet(b).Meet(c) == a.Meet(b.Meet(c)),
			"absorption":            a.Join(a.Meet(b)) == a && a.Meet(a.Join(b)) == a,
			"join is above":         a.Within(a.Join(b)) && b.Within(a.Join(b)),
			"join is the least":     !a.Within(c) || !b.Within(c) || a.Join(b).Within(c),
			"meet is the greatest":  !c.Within(a) || !c.Within(b) || c.Within(a.Meet(b)),
			"antisymmetry":          a == b || !a.Within(b) || !b.Within(a),
			"bottom and top":        a.Join(Type{}) == a && a.Meet(Any) == a,
			"widening is above":     a.Join(b).Within(a.Widen(b)),
			"coarsening is above":   a.Within(a.Coarsen()),
			"coarsening is settled": a.Coarsen().Coarsen() == a.Coarsen(),
		} {
			if !holds {
				t.Fatalf("%s fails for\n%v\n%v\n%v", law, a, b, c)
			}
		}
	}
}

func TestWideningEnds(t *testing.T) {
	for name, step := range map[string]func(Type) Type{
		"counting up":   func(t Type) Type { t.Range = t.Range.Add(Exactly(1)); return t },
		"counting down": func(t Type) Type { t.Range = t.Range.Sub(Exactly(1)); return t },
		"nesting":       func(t Type) Type { return Type{Kinds: 2, Len: Exactly(1)}.WithElem(t) },
	} {
		current := Type{Kinds: 1, Range: Exactly(5)}
		for steps := 0; !step(current).Within(current); steps++ {
			current = current.Widen(step(current))
			if steps > 8 {
				t.Fatalf("%s still widens, to %v", name, current)
			}
		}
	}
}

// members returns some integers of an interval, with its ends and some beyond int64.
func members(i Interval) (list []*big.Int) {
	for _, n := range landmarks {
		if i.Has(n) {
			list = append(list, big.NewInt(n))
		}
	}
	for _, end := range []bound{i.low(), i.high()} {
		if end.beyond != 0 {
			list = append(list, new(big.Int).Lsh(big.NewInt(int64(end.beyond)), 70))
		}
	}
	return list
}

func TestArithmeticHoldsEveryResult(t *testing.T) {
	pick := func(sign int) func(z, x, y *big.Int) *big.Int {
		return func(_, x, y *big.Int) *big.Int { return map[bool]*big.Int{true: x, false: y}[x.Cmp(y) == sign] }
	}
	r := rand.New(rand.NewPCG(3, 4))
	for _, op := range []struct {
		name     string
		abstract func(i, j Interval) Interval
		concrete func(z, x, y *big.Int) *big.Int
		divisors Interval
	}{
		{"+", Interval.Add, (*big.Int).Add, Integers},
		{"-", Interval.Sub, (*big.Int).Sub, Integers},
		{"*", Interval.Mul, (*big.Int).Mul, Integers},
		{"/", Interval.Div, (*big.Int).Div, AtLeast(1)}, {"%", Interval.Mod, (*big.Int).Mod, AtLeast(1)},
		{"min", Interval.Min, pick(-1), Integers}, {"max", Interval.Max, pick(1), Integers},
		{
			"abs", func(i, _ Interval) Interval { return i.Abs() },
			func(z, x, _ *big.Int) *big.Int { return z.Abs(x) }, Integers,
		},
	} {
		for range 1000 {
			i, j := randomInterval(r), randomInterval(r).Meet(op.divisors)
			result := op.abstract(i, j)
			for _, x := range members(i) {
				for _, y := range members(j) {
					z := op.concrete(new(big.Int), x, y)
					if z.IsInt64() && !result.Has(z.Int64()) ||
						!z.IsInt64() && result.lowBeyond != int8(z.Sign()) && result.highBeyond != int8(z.Sign()) {
						t.Fatalf("%v %s %v is %v, which lacks %v %[2]s %[6]v", i, op.name, j, result, x, y)
					}
				}
			}
		}
	}
}

func TestArithmeticIsExactWhereItFits(t *testing.T) {
	for _, c := range [][2]Interval{
		{Between(1, 2).Add(Between(10, 20)), Between(11, 22)},
		{Between(-3, 2).Mul(Between(10, 20)), Between(-60, 40)},
		{Naturals.Mod(Exactly(7)), Between(0, 6)},
		{Between(-7, 9).Div(Exactly(2)), Between(-4, 4)},
		{Int64s.Add(Exactly(1)), AtLeast(math.MinInt64 + 1)},
	} {
		if c[0] != c[1] {
			t.Errorf("got %v, want %v", c[0], c[1])
		}
	}
}
