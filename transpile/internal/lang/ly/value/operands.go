package value

import (
	"math/big"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/types"
)

// Operands are the top of the stack, X, and the value that was under it, Y.
type Operands struct{ Y, X flow.Value }

// Integers reports whether the operation is sure to be one on integers.
func (o Operands) Integers() bool { return (o.Y.Kinds | o.X.Kinds).Within(Integer) }

func (o Operands) int64s() bool { return IsInt64(o.Y.Type) && IsInt64(o.X.Type) }

// Ranges returns the intervals of the operands, where they are integers.
func (o Operands) Ranges() (y, x types.Interval) { return rangeOf(o.Y.Type), rangeOf(o.X.Type) }

// Floats reports whether the operation is sure to be one on floats.
func (o Operands) Floats() bool { return o.Y.Kinds == Float || o.X.Kinds == Float }

// constants returns the operands if both are int64 constants.
func (o Operands) constants() (y, x *big.Int, ok bool) {
	a, first := ConstantOf(o.Y)
	b, second := ConstantOf(o.X)
	if !first || !second {
		return nil, nil, false
	}
	return big.NewInt(a), big.NewInt(b), true
}
