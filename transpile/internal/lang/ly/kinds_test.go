package ly

import (
	"math/big"
	"testing"
)

// Every result of an operation must lie in the span, and so in the kinds, that is computed for it.
func TestSpansHoldTheirResults(t *testing.T) {
	var edges []int64
	for _, shift := range []int{0, 2, 31, 32, 53, 54, 61, 62} {
		for offset := int64(-1); offset <= 1; offset++ {
			edges = append(edges, 1<<shift+offset, -1<<shift+offset)
		}
	}
	floorMod := func(z, y, x *big.Int) *big.Int {
		if z.Mod(y, x); x.Sign() < 0 && z.Sign() != 0 {
			z.Add(z, x)
		}
		return z
	}
	holds := func(s span, n *big.Int) bool {
		f := new(big.Float).SetInt(n)
		return big.NewFloat(s.low).Cmp(f) <= 0 && f.Cmp(big.NewFloat(s.high)) <= 0
	}
	c := &compiler{}
	for _, op := range []operator{
		{name: "+", span: span.plus, fold: (*big.Int).Add}, {name: "-", span: span.minus, fold: (*big.Int).Sub},
		{name: "*", span: span.times, fold: (*big.Int).Mul}, {name: "%", span: span.modulo, fold: floorMod},
	} {
		for _, y := range edges {
			for _, x := range edges {
				if x == 0 {
					continue
				}
				want := op.fold(new(big.Int), big.NewInt(y), big.NewInt(x))
				exact := op.span(c.spanOf(constant(y)), c.spanOf(constant(x)))
				widened := op.span(spanOfKinds(constant(y).Kinds), spanOfKinds(constant(x).Kinds))
				for _, s := range []span{exact, widened} {
					if !holds(s, want) || !holds(spanOfKinds(s.kinds()), want) || s.kinds().Within(small) && !want.IsInt64() {
						t.Errorf("%d %s %d = %v is outside %v", y, op.name, x, want, s)
					}
				}
			}
		}
	}
}
