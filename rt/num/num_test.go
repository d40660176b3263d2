package num

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

func run(body func(p *rt.Process)) error {
	return rt.Call(context.Background(), nil, nil, rt.Program{Name: "test", Source: "abc", Body: body})
}

func mustRun(t *testing.T, body func(p *rt.Process)) {
	t.Helper()
	if err := run(body); err != nil {
		t.Fatal(err)
	}
}

// edges returns the integers around each boundary that a fast path tests.
func edges() (all []*big.Int) {
	for _, shift := range []uint{0, 2, 31, 32, 53, 62, 63, 64, 130, 1024} {
		for offset := int64(-2); offset <= 1; offset++ {
			n := new(big.Int).Lsh(big.NewInt(1), shift)
			n.Add(n, big.NewInt(offset))
			all = append(all, n, new(big.Int).Neg(n))
		}
	}
	return all
}

func fresh(b *big.Int) Int { return OfBig(new(big.Int).Set(b)) }

func check(t *testing.T, x *big.Int, op string, y *big.Int, got Int, want *big.Int) {
	t.Helper()
	if got.Big().Cmp(want) != 0 || got.Fits() != want.IsInt64() || got.Clamp() != OfBig(want).Clamp() {
		t.Errorf("%v %s %v = %v, want %v", x, op, y, got.Big(), want)
	}
}

func floorDiv(z, x, y *big.Int) *big.Int {
	r := new(big.Rat).SetFrac(x, y)
	return z.Div(r.Num(), r.Denom())
}

func floorMod(z, x, y *big.Int) *big.Int { return z.Sub(x, z.Mul(y, floorDiv(z, x, y))) }

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	for name, op := range map[string]struct {
		got  slowPath
		want func(z, x, y *big.Int) *big.Int
	}{
		"+": {Add, (*big.Int).Add}, "+=": {AddInPlace, (*big.Int).Add},
		"-": {Sub, (*big.Int).Sub}, "-=": {SubInPlace, (*big.Int).Sub},
		"*": {Mul, (*big.Int).Mul}, "*=": {MulInPlace, (*big.Int).Mul},
		"/": {Div, floorDiv}, "%": {Mod, floorMod},
	} {
		mustRun(t, func(p *rt.Process) {
			for _, x := range edges() {
				for _, y := range edges() {
					if y.Sign() == 0 && (name == "/" || name == "%") {
						continue
					}
					a, b := fresh(x), fresh(y)
					got := op.got(p, a, b, 0)
					check(t, x, name, y, got, op.want(new(big.Int), x, y))
					if !got.Fits() {
						clear(got.big.Bits()) // shows whether it shares memory
					}
					if b.Big().Cmp(y) != 0 || !strings.HasSuffix(name, "=") && a.Big().Cmp(x) != 0 {
						t.Errorf("%v %s %v changed an operand, or shares its memory", x, name, y)
					}
				}
			}
		})
	}
}

func TestMulAddMod(t *testing.T) {
	operands := slices.DeleteFunc(edges(), func(n *big.Int) bool { return n.Sign() <= 0 || !n.IsInt64() })
	for _, a := range operands {
		for _, b := range operands {
			for _, m := range operands {
				want := new(big.Int).Mul(a, b)
				want.Add(want, b).Mod(want, m)
				check(t, a, "× + mod", m, Of(MulAddMod(a.Int64(), b.Int64(), b.Int64(), m.Int64())), want)
			}
		}
	}
}

func TestComparisonsAndRatio(t *testing.T) {
	for _, x := range edges() {
		for _, y := range edges() {
			a, b, want := fresh(x), fresh(y), x.Cmp(y)
			if Compare(a, b) != want || Less(a, b) != (want < 0) || Equal(a, b) != (want == 0) {
				t.Errorf("%v and %v compare wrongly", x, y)
			}
			if f := b.Float(); CompareFloat(a, f) != new(big.Float).SetInt(x).Cmp(big.NewFloat(f)) {
				t.Errorf("%v and %v compare wrongly", x, f)
			}
			if y.Sign() != 0 {
				if want, _ := new(big.Rat).SetFrac(x, y).Float64(); Ratio(a, b) != want {
					t.Errorf("Ratio(%v, %v) = %v, want %v", x, y, Ratio(a, b), want)
				}
			}
		}
	}
}

func TestPowersShiftsAndText(t *testing.T) {
	mustRun(t, func(p *rt.Process) {
		for _, x := range edges() {
			check(t, nil, "-", x, Neg(p, fresh(x), 0), new(big.Int).Neg(x))
			for _, n := range []int64{0, 1, 2, 3, 31, 62, 63, 64, 65} {
				y := big.NewInt(n)
				power := new(big.Int).Exp(x, y, nil)
				check(t, x, "^", y, Pow(p, fresh(x), Of(n), 0), power)
				check(t, x, "<<", y, Lsh(p, fresh(x), n, 0), new(big.Int).Lsh(x, uint(n)))
				check(t, x, ">>", y, Rsh(p, fresh(x), n, 0), new(big.Int).Rsh(x, uint(n)))
				parsed, _ := Parse(p, Text(p, OfBig(power), 0), 0)
				check(t, x, "^ through text", y, parsed, power)
			}
		}
		for _, text := range []string{"", "-", "+-1", "1 ", "0x1", "1_0", "9999999999999999999999a9"} {
			if _, ok := Parse(p, text, 0); ok {
				t.Errorf("Parse accepts %q", text)
			}
		}
		if got := Pow(p, Of(-1), Add(p, OfFloat(1e30), Of(1), 0), 0); got != Of(-1) {
			t.Errorf("-1 to a huge odd power = %v", got.Big())
		}
	})
}

func TestFailuresHavePositions(t *testing.T) {
	for want, body := range map[string]func(*rt.Process){
		"1:1: division by zero":         func(p *rt.Process) { Div(p, Of(1), Of(0), 0) },
		"1:2: division by zero":         func(p *rt.Process) { Mod(p, OfFloat(1e30), Of(0), 1) },
		"1:1: the integer is too large": func(p *rt.Process) { Pow(p, Of(9), Of(387420489), 0) },
		"1:2: the integer is too large": func(p *rt.Process) { Pow(p, Of(2), OfFloat(1e30), 1) },
		"1:3: the integer is too large": func(p *rt.Process) { Lsh(p, Of(1), math.MaxInt64, 2) },
		"1:4: the integer is too large": func(p *rt.Process) { a := Lsh(p, Of(1), maxBits/2, 0); Mul(p, a, a, 3) },
	} {
		if err := run(body); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestInPlaceDoesNotAllocate(t *testing.T) {
	mustRun(t, func(p *rt.Process) {
		a := OfFloat(1e30)
		allocations := testing.AllocsPerRun(20, func() {
			a = SubInPlace(p, AddInPlace(p, MulInPlace(p, a, Of(2), 0), Of(3), 0), Of(1), 0)
		})
		if allocations != 0 {
			t.Errorf("%v allocations a round", allocations)
		}
	})
}

func sameFloat(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

func TestModFloatEqualsMathMod(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	values := []float64{
		0, 1, 2, 7, 0.1, 2.5, 1 << 53, 1 << 63, 5e-324, 3e-310, math.MaxFloat64, math.Inf(1), math.NaN(),
	}
	for range 40 {
		values = append(values, math.Float64frombits(random.Uint64()), random.Float64()*1000)
	}
	for _, v := range values {
		values = append(values, -v)
	}
	for _, x := range values {
		for _, y := range values {
			if got, want := ModFloat(x, y), math.Mod(x, y); !sameFloat(got, want) {
				t.Errorf("ModFloat(%v, %v) = %v, want %v", x, y, got, want)
			}
		}
	}
}

func TestPowFloatIsCorrectlyRounded(t *testing.T) {
	exact := func(x float64, n int64) {
		r := new(big.Rat).SetFloat64(x)
		if n < 0 {
			r.Inv(r)
		}
		e := big.NewInt(max(n, -n))
		want, _ := r.SetFrac(new(big.Int).Exp(r.Num(), e, nil), new(big.Int).Exp(r.Denom(), e, nil)).Float64()
		if got := PowFloat(x, float64(n)); got != want {
			t.Errorf("PowFloat(%v, %d) = %v, want %v", x, n, got, want)
		}
	}
	for n := int64(-330); n <= 310; n++ {
		exact(10, n)
		exact(-2, n*4+1)
	}
	random := rand.New(rand.NewPCG(2, 2))
	for range 1000 {
		exact(random.Float64()*40-20, random.Int64N(200)-100)
		fraction, y := 0.75+random.Float64()/2, random.Float64()*600-300
		got := PowFloat(fraction*4, y)
		if want := powPrecise(fraction, 2, y, math.Ilogb(got)); got != want {
			t.Errorf("PowFloat(%v, %v) = %v, want %v", fraction*4, y, got, want)
		}
	}
	for _, c := range [][3]float64{{81, 0.25, 3}, {-8, 0.5, math.NaN()}, {-1, 1e300, 1}, {2, -1075, 0},
		{0, -3, math.Inf(1)}} {
		if got := PowFloat(c[0], c[1]); !sameFloat(got, c[2]) {
			t.Errorf("PowFloat(%v, %v) = %v, want %v", c[0], c[1], got, c[2])
		}
	}
}
